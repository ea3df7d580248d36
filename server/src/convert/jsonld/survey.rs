//! This pass over a JSON-LD document finds its prefixes, the keys that only look like keywords, and
//! the contexts that oxjsonld could not process within bounds.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Map, Value};

use crate::convert::import::LONGEST_NAMESPACE;
use crate::syntax::quote;

/// Terms that are defined by one another. oxjsonld recurses on them.
const LONGEST_CHAIN: usize = 64;
const KEYWORDS: &str = "@direction @graph @id @included @index @language @list @nest @none \
                        @reverse @set @type";

type Object = Map<String, Value>;
/// A key, and what is wrong with it.
type Refusal<'a> = (&'a str, String);

#[derive(Default)]
pub struct Survey {
    pub prefixes: Vec<(String, String)>,
    /// Such as `@ID`, or `@annotation` of JSON-LD-star.
    pub false_keywords: BTreeSet<String>,
    /// The terms whose values are JSON literals, and so may hold anything.
    json_terms: FxHashSet<String>,
}

pub fn survey(json: &Value) -> Result<Survey, Refusal<'_>> {
    let mut survey = Survey::default();
    survey.value(json).map(|()| survey)
}

impl Survey {
    fn value<'a>(&mut self, value: &'a Value) -> Result<(), Refusal<'a>> {
        let object = match value {
            Value::Array(items) => return items.iter().try_for_each(|item| self.value(item)),
            Value::Object(object) => object,
            _ => return Ok(()),
        };
        self.context(&value["@context"])?;
        for (key, value) in object {
            if key == "@context" || key == "@value" || self.json_terms.contains(key) {
                continue;
            }
            if key.starts_with('@') && !KEYWORDS.split(' ').any(|known| known == key) {
                self.false_keywords.insert(key.clone());
            }
            self.value(value)?;
        }
        Ok(())
    }

    fn context<'a>(&mut self, context: &'a Value) -> Result<(), Refusal<'a>> {
        let terms = match context {
            Value::Array(parts) => return parts.iter().try_for_each(|part| self.context(part)),
            Value::Object(terms) => terms,
            _ => return Ok(()),
        };
        let mut lengths = FxHashMap::default();
        for (term, definition) in terms {
            let iri = definition.as_str().or(definition["@id"].as_str()).unwrap_or_default();
            if iri.len() > LONGEST_NAMESPACE {
                return Err((term, format!("this IRI is longer than {LONGEST_NAMESPACE} bytes")));
            }
            if chain_length(terms, term, LONGEST_CHAIN, &mut lengths).is_none() {
                let reason =
                    format!("is defined by itself, or by over {LONGEST_CHAIN} terms in turn");
                return Err((term, format!("{} {reason}", quote(term))));
            }
            if iri.ends_with(['/', '#', ':']) || definition["@prefix"] == true {
                self.prefixes.push((term.clone(), iri.to_owned()));
            }
            self.json_terms.extend((definition["@type"] == "@json").then(|| term.clone()));
            self.context(&definition["@context"])?;
        }
        let vocabulary = context["@vocab"].as_str();
        self.prefixes.extend(vocabulary.map(|namespace| (String::new(), namespace.to_owned())));
        Ok(())
    }
}

/// How many terms must be defined in turn to define `term`, unless that is over `most`.
fn chain_length<'a>(
    terms: &'a Object,
    term: &'a str,
    most: usize,
    known: &mut FxHashMap<&'a str, usize>,
) -> Option<usize> {
    let Some(definition) = terms.get(term) else { return Some(0) };
    if let Some(&length) = known.get(term) {
        return Some(length).filter(|&length| length <= most);
    }
    let parts = ["@id", "@type", "@reverse", "@index"].map(|key| &definition[key]);
    let names = parts.into_iter().chain([definition]).filter_map(Value::as_str).chain([term]);
    let mut longest = 0;
    for name in names.filter(|name| !name.starts_with('@')) {
        let prefix = name.split_once(':').filter(|(_, rest)| !rest.starts_with("//"));
        for used in prefix.map(|(prefix, _)| prefix).into_iter().chain([name]) {
            if used != term {
                longest = longest.max(chain_length(terms, used, most.checked_sub(1)?, known)?);
            }
        }
    }
    known.insert(term, longest + 1);
    Some(longest + 1)
}
