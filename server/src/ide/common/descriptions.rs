//! Hover, hints and completion learn a name's label, comment and types here, from all known files.
//! Of several labels, the one nearest to the user's language wins.

use std::sync::Arc;

use crate::document::{Key, Label, ParsedSegment, is_label};
use crate::expand::{Literal, Term, Triple, iris};
use crate::workspace::Context;

/// A name can be the subject of half a file; this many segments describe it well enough.
const MOST_SEGMENTS: usize = 6;

#[derive(Default)]
pub struct Description {
    pub label: Option<Arc<Literal>>,
    pub comment: Option<Arc<Literal>>,
    pub types: Vec<Term>,
}

pub fn describe(context: &Context, name: &Term) -> Description {
    let mut triples = about(context, name);
    triples.extend(beside_best_label(context, name));
    let best = |is_wanted: fn(&Triple) -> bool| {
        let texts = triples.iter().filter(|triple| is_wanted(triple));
        let texts = texts.filter_map(|triple| triple.object.as_literal());
        texts
            .min_by_key(|text| distance(text.language.as_deref(), &context.settings.language))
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
    texts: impl Iterator<Item = Label<'a>>,
    wanted: &str,
) -> Option<Label<'a>> {
    texts.min_by_key(|text| distance(text.language, wanted))
}

/// Like [`in_best_language`], for literals.
pub fn best_text<'a>(
    texts: impl Iterator<Item = &'a Literal>,
    wanted: &str,
) -> Option<&'a Literal> {
    texts.min_by_key(|text| distance(text.language.as_deref(), wanted))
}

fn distance(language: Option<&str>, wanted: &str) -> u8 {
    fn primary(tag: &str) -> &str {
        tag.split('-').next().unwrap_or(tag)
    }
    match language {
        Some(tag) if tag.split("--").next() == Some(wanted) => 0,
        Some(tag) if primary(tag) == primary(wanted) => 1,
        None => 2,
        Some(tag) if primary(tag) == "en" => 3,
        Some(_) => 4,
    }
}

fn about(context: &Context, name: &Term) -> Vec<Triple> {
    let key = Key::subject(name);
    let parsed_segments = context
        .files_sharing(name)
        .flat_map(|file| file.document.holders(key).map(|segment| file.document.parsed(segment)));
    parsed_segments.take(MOST_SEGMENTS).flat_map(|parsed| triples_of(&parsed, name)).collect()
}

/// Each language often has a file of its own, so the user's may lie beyond [`MOST_SEGMENTS`].
fn beside_best_label(context: &Context, name: &Term) -> Vec<Triple> {
    const MOST_LABELLING_SEGMENTS: usize = 1024;
    let key = Key::label(name);
    let segments = (context.files_sharing(name).map(|file| &file.document))
        .flat_map(|document| document.holders(key).map(move |segment| (document, segment)));
    let best = segments.take(MOST_LABELLING_SEGMENTS).min_by_key(|(document, segment)| {
        let symbols = document.symbols(*segment).filter(|(symbol, _)| symbol.has_name(name));
        let labels = symbols.flat_map(|(symbol, _)| symbol.labels());
        labels
            .map(|label| distance(label.language, &context.settings.language))
            .min()
            .unwrap_or(u8::MAX)
    });
    best.map(|(document, segment)| triples_of(&document.parsed(segment), name)).unwrap_or_default()
}

fn triples_of(parsed: &ParsedSegment, name: &Term) -> Vec<Triple> {
    parsed.expansion.triples.iter().filter(|triple| triple.subject == *name).cloned().collect()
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
