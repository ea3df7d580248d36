//! This module finds the `owl:imports` that no given file answers. Nothing is ever fetched, so the
//! user must hear that those triples are missing.

use std::collections::BTreeSet;

use super::index::Index;
use super::validator::Validator;
use super::vocabulary::{IMPORTS, SH, VERSION_IRI};
use crate::syntax::printable;

impl Validator {
    /// One line for each IRI.
    pub fn notes_on_imports(&self) -> Vec<String> {
        let both = [&self.shapes.index, &self.data];
        let imported = both.into_iter().flat_map(|Index { graph, .. }| {
            let triples = graph.iri(IMPORTS).into_iter().flat_map(|own| graph.with_predicate(own));
            triples.filter_map(|[.., object]| graph.term(object).as_iri())
        });
        let is_missing = |iri: &&str| {
            let bare = iri.trim_end_matches(['#', '/']);
            let spellings = [bare.to_owned(), format!("{bare}#"), format!("{bare}/")];
            !spellings.iter().any(|iri| iri == SH || both.iter().any(|index| answers(index, iri)))
        };
        let note = |iri| {
            printable(&format!("no given file answers owl:imports <{iri}>, and nothing is fetched"))
        };
        BTreeSet::from_iter(imported).into_iter().filter(is_missing).map(note).collect()
    }
}

/// Whether a file is at `iri`, describes it, or is that version of an ontology.
fn answers(Index { graph, sources, .. }: &Index, iri: &str) -> bool {
    let is_stated = |node| {
        let is_version = |own| graph.subjects(own, node).next().is_some();
        !graph.outgoing(node).is_empty() || graph.iri(VERSION_IRI).is_some_and(is_version)
    };
    graph.iri(iri).is_some_and(is_stated) || sources.iter().any(|own| own.file.url.as_str() == iri)
}
