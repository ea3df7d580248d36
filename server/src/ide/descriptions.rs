//! What the known files say about a name: its label, comment and types.

use std::sync::Arc;

use super::Context;
use crate::document::{Key, is_label};
use crate::expand::{Literal, Term, Triple, iris};

/// A name can be the subject of half a file; this many segments describe it well enough.
const MOST_SEGMENTS: usize = 6;

#[derive(Default)]
pub struct Description {
    pub label: Option<Arc<Literal>>,
    pub comment: Option<Arc<Literal>>,
    pub types: Vec<Term>,
}

pub fn describe(context: &Context, name: &Term) -> Description {
    let mut triples = about(context, name, Key::subject(name));
    if !triples.iter().any(is_label) {
        triples.extend(about(context, name, Key::label(name)));
    }
    let best = |is_wanted: fn(&Triple) -> bool| {
        let texts = triples.iter().filter(|triple| is_wanted(triple));
        in_best_language(
            texts.filter_map(|triple| triple.object.as_literal()),
            &context.settings.language,
        )
        .cloned()
    };
    let mut types: Vec<Term> = Vec::new();
    for triple in triples.iter().filter(|triple| triple.predicate.is_iri(iris::TYPE)) {
        if triple.object.as_iri().is_some() && types.len() < 8 && !types.contains(&triple.object) {
            types.push(triple.object.clone());
        }
    }
    Description { label: best(is_label), comment: best(is_comment), types }
}

/// The first in the user's language, else in one of its variants, in none, in English, or in any.
pub fn in_best_language<'a>(
    texts: impl Iterator<Item = &'a Arc<Literal>>,
    wanted: &str,
) -> Option<&'a Arc<Literal>> {
    fn primary(tag: &str) -> &str {
        tag.split('-').next().unwrap_or(tag)
    }
    texts.min_by_key(|text| match text.language.as_deref() {
        Some(tag) if tag.split("--").next() == Some(wanted) => 0,
        Some(tag) if primary(tag) == primary(wanted) => 1,
        None => 2,
        Some(tag) if primary(tag) == "en" => 3,
        Some(_) => 4,
    })
}

fn about(context: &Context, name: &Term, key: Key) -> Vec<Triple> {
    let parts = context
        .files_sharing(name)
        .flat_map(|file| file.document.holders(key).map(|segment| file.document.part(segment)));
    let mut found = Vec::new();
    for part in parts.take(MOST_SEGMENTS) {
        found.extend(
            part.expansion.triples.iter().filter(|triple| triple.subject == *name).cloned(),
        );
    }
    found
}

fn is_comment(triple: &Triple) -> bool {
    const PREDICATES: [&str; 5] = [
        "http://www.w3.org/2000/01/rdf-schema#comment",
        "http://www.w3.org/2004/02/skos/core#definition",
        "http://purl.org/dc/terms/description",
        "https://schema.org/description",
        "http://schema.org/description",
    ];
    triple.predicate.as_iri().is_some_and(|predicate| PREDICATES.contains(&predicate))
}
