//! This module makes the picture of the gathered triples, and marks the nodes that can be opened.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Query;
use super::gather::{Gathered, nodes_of};
use crate::convert::property_graph::InPlace;
use crate::document::Cancelled;
use crate::expand::{Mode, Term};
use crate::picture::{self, Picture, Source};

/// Also gives the warnings of a property graph.
pub fn draw(gathered: &Gathered, query: &Query) -> Result<(Picture, Vec<String>), Cancelled> {
    let (document, chosen) = (gathered.document, Vec::from_iter(gathered.triples()));
    let sources = chosen.iter().map(|(parsed, index, is_focused)| {
        let triple = &parsed.expansion.triples[*index];
        let ends = [0, 2].map(|part| parsed.tree.node(triple.nodes[part]).span());
        let speller = query.iris.speller(document, parsed, triple.span.start);
        Source { triple, ends, speller, is_focused: *is_focused }
    });
    let sources: Vec<Source> = sources.collect();
    let (mut picture, warnings) = if query.is_property_graph {
        let mut in_place = InPlace::default();
        for of_segment in chosen.chunk_by(|left, right| Arc::ptr_eq(&left.0, &right.0)) {
            in_place.note(&of_segment[0].0.expansion.triples);
        }
        let spelling = (&*document.last_scope().prefixes, document.blank_prefix());
        picture::draw_property_graph(&sources, &query.hidden, &in_place, spelling)
    } else {
        let is_asserted =
            |terms: [&Term; 3], graph: Option<&Term>| gathered.place_of(terms, graph).is_some();
        (picture::draw(&sources, &query.hidden, &is_asserted), Vec::new())
    };
    if sources.len() < document.row_count(Mode::Rdf12) {
        let names: FxHashSet<&Term> = sources.iter().flat_map(|own| nodes_of(own.triple)).collect();
        let mut unfinished = FxHashSet::default();
        for name in names.into_iter().filter(|name| !name.is_local()) {
            if gathered.has_more(name)? {
                unfinished.extend(picture::name_of(name));
            }
        }
        for node in &mut picture.nodes {
            node.has_more = node.name.as_ref().is_some_and(|name| unfinished.contains(name));
        }
    }
    Ok((picture, warnings))
}
