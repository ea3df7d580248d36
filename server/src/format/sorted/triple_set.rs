//! This module tells whether sorting has kept the triples. Brackets number their blank nodes in
//! the order of the text, so those nodes are compared by the triples around them.

use rustc_hash::FxHashSet;

use crate::document::ParsedSegment;
use crate::expand::{Fresh, Term, Triple};
use crate::format::Unformatted;
use crate::format::digest::{self, Digest};
use crate::format::fingerprint::Reader;

/// The triples of a text, without their order, their repetitions or their blank nodes' numbers.
#[derive(Default)]
pub struct TripleSet {
    seen: FxHashSet<u64>,
    /// Of the triples without fresh nodes.
    ground: Digest,
    others: Vec<Triple>,
}

impl TripleSet {
    pub fn of(text: &str, reader: Reader) -> Result<Self, Unformatted> {
        let mut set = Self::default();
        reader.read(text, |batch| {
            batch.into_iter().for_each(|(_, mut segment)| set.add(&mut segment.parsed));
        })?;
        Ok(set)
    }

    /// Takes the triples out of `parsed`.
    pub fn add(&mut self, parsed: &mut ParsedSegment) {
        for mut triple in std::mem::take(&mut parsed.expansion.triples) {
            let terms = || triple.terms().into_iter().chain(&triple.graph);
            let hash = terms().fold(0, |seed, term| term.digest(seed));
            if !self.seen.insert(hash) {
                continue;
            }
            if terms().any(has_fresh_node) {
                if let Some(Term::Fresh(Fresh::Graph(number))) = triple.graph {
                    triple.graph = Some(Term::Fresh(Fresh::Node(!number)));
                }
                self.others.push(triple);
            } else {
                self.ground += hash;
            }
        }
    }

    pub fn digest(&self) -> Digest {
        self.ground + digest::of_triples(&self.others)
    }
}

fn has_fresh_node(term: &Term) -> bool {
    match term {
        Term::Fresh(_) => true,
        Term::Triple(parts) => parts.iter().any(has_fresh_node),
        _ => false,
    }
}
