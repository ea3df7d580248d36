//! This pass over a JSON-LD document finds its prefixes, the keys that expansion will drop, and the
//! contexts that oxjsonld could not process within bounds.
//!
//! It does not apply contexts exactly: a scoped context counts wherever its term is defined. So it
//! can miss a dropped key, but does not name one that is kept.

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Map, Value};

use crate::convert::import::{Importer, LONGEST_NAMESPACE};
use crate::syntax::quote;

/// Terms that are defined by one another. oxjsonld recurses on them.
const LONGEST_CHAIN: usize = 64;
const KEYWORDS: &str = "@context @direction @graph @id @included @index @language @list @nest \
                        @none @reverse @set @type @value";

type Object = Map<String, Value>;
/// A key, and what is wrong with it.
type Refusal<'a> = (&'a str, String);

/// Declares the prefixes, and gives each key that is dropped, with the reason.
pub fn survey<'a>(
    json: &'a Value,
    importer: &mut Importer,
) -> Result<Vec<(&'a str, &'static str)>, Refusal<'a>> {
    let mut survey =
        Survey { importer, contexts: Vec::new(), seen: FxHashSet::default(), dropped: Vec::new() };
    survey.value(json)?;
    Ok(survey.dropped)
}

struct Survey<'a, 'b> {
    importer: &'b mut Importer,
    contexts: Vec<&'a Object>,
    seen: FxHashSet<&'a str>,
    dropped: Vec<(&'a str, &'static str)>,
}

impl<'a> Survey<'a, '_> {
    fn value(&mut self, value: &'a Value) -> Result<(), Refusal<'a>> {
        let object = match value {
            Value::Array(items) => return items.iter().try_for_each(|item| self.value(item)),
            Value::Object(object) => object,
            _ => return Ok(()),
        };
        let outer = self.contexts.len();
        object.get("@context").map_or(Ok(()), |context| self.enter(context))?;
        for (key, value) in object.iter().filter(|(key, _)| *key != "@context") {
            self.member(key, value)?;
        }
        self.contexts.truncate(outer);
        Ok(())
    }

    fn member(&mut self, key: &'a str, value: &'a Value) -> Result<(), Refusal<'a>> {
        let definition = self.contexts.iter().rev().find_map(|context| context.get(key));
        let has_vocabulary = || {
            self.contexts.iter().any(|context| context.get("@vocab").is_some_and(Value::is_string))
        };
        let reason = match definition {
            _ if key.starts_with('@') && !KEYWORDS.split(' ').any(|known| known == key) => {
                "is not a keyword of a node or a value"
            }
            None if !key.contains([':', '@']) && !has_vocabulary() => "is not defined in a context",
            _ if key == "@value" => return Ok(()),
            None => return self.value(value),
            // A term that is defined as null is dropped on purpose.
            Some(term) if term.is_null() || term == "@value" || term["@type"] == "@json" => {
                return Ok(());
            }
            Some(term) => {
                return match value.as_object().filter(|_| is_map(&term["@container"])) {
                    Some(map) => map.values().try_for_each(|value| self.value(value)),
                    None => self.value(value),
                };
            }
        };
        if !value.is_null() && self.seen.insert(key) {
            self.dropped.push((key, reason));
        }
        Ok(())
    }

    fn enter(&mut self, context: &'a Value) -> Result<(), Refusal<'a>> {
        let terms = match context {
            Value::Array(parts) => return parts.iter().try_for_each(|part| self.enter(part)),
            Value::Object(terms) => terms,
            _ => return Ok(()),
        };
        let mut lengths = FxHashMap::default();
        for (term, definition) in terms {
            let iri = definition.as_str().or(definition["@id"].as_str()).unwrap_or_default();
            if iri.len() > LONGEST_NAMESPACE {
                let message = format!("this IRI is longer than {LONGEST_NAMESPACE} bytes");
                return Err((term, message));
            }
            if chain_length(terms, term, LONGEST_CHAIN, &mut lengths).is_none() {
                let reason =
                    format!("is defined by itself, or by over {LONGEST_CHAIN} terms in turn");
                return Err((term, format!("{} {reason}", quote(term))));
            }
            if iri.ends_with(['/', '#', ':']) || definition["@prefix"] == true {
                self.importer.declare(term, iri);
            }
            self.enter(&definition["@context"])?;
        }
        if let Some(vocabulary) = terms.get("@vocab").and_then(Value::as_str) {
            self.importer.declare("", vocabulary);
        }
        self.contexts.push(terms);
        Ok(())
    }
}

/// Whether a term with this container has a map as its value, whose keys are data.
fn is_map(container: &Value) -> bool {
    match container {
        Value::Array(kinds) => kinds.iter().any(is_map),
        kind => matches!(kind.as_str(), Some("@language" | "@index" | "@id" | "@type")),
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
