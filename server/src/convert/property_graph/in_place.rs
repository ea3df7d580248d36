//! [`InPlace`] records what `:a [ _:p => :since 2020 ] :b` says about one use of a predicate. The
//! triples alone do not show which use a description was written at.

use rustc_hash::FxHashMap;

use crate::expand::{Term, Triple};

/// For each triple, the triples with a literal value that describe its predicate there.
#[derive(Default)]
pub struct InPlace(FxHashMap<[Term; 3], Vec<[Term; 3]>>);

impl InPlace {
    /// Takes the triples of one segment.
    pub fn note(&mut self, triples: &[Triple]) {
        let owned = |triple: &Triple| triple.terms().map(Term::clone);
        // All the triples of a list come from one node, so that alone would be a poor key.
        let mut descriptions: FxHashMap<_, Vec<&Triple>> = FxHashMap::default();
        for triple in triples.iter().filter(|triple| triple.object.as_literal().is_some()) {
            descriptions.entry((triple.nodes[0], &triple.subject)).or_default().push(triple);
        }
        for triple in triples {
            let described = descriptions.get(&(triple.nodes[1], &triple.predicate));
            for description in described.into_iter().flatten() {
                self.0.entry(owned(triple)).or_default().push(owned(description));
            }
        }
    }

    pub(super) fn of(&self, triple: [&Term; 3]) -> &[[Term; 3]] {
        if self.0.is_empty() {
            return &[];
        }
        self.0.get(&triple.map(Term::clone)).map_or(&[], Vec::as_slice)
    }
}
