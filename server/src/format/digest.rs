//! A digest is a hash of triples or comments that is the same in any order. Digests add up, so the
//! rewrites and the sorted style can check that what left one place arrived at another.

use std::num::Wrapping;

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_64;

use super::lexemes::file_lexemes;
use crate::expand::{Fresh, Term, Triple};

pub type Digest = Wrapping<u64>;

/// For each fresh node, a hash of the triples around it.
type Colours = FxHashMap<u64, Digest>;

/// The same in any order, and for any numbering of fresh nodes. It takes whole statements.
pub fn of_triples(triples: &[Triple]) -> Digest {
    /// Fixed, to keep a long list linear. Fresh nodes that differ only further away hash alike.
    const ROUNDS: usize = 4;
    let (mut colours, mut total) = (Colours::default(), Digest::default());
    for _ in 0..ROUNDS {
        let mut refined = Colours::default();
        total = Digest::default();
        for triple in triples {
            let terms = triple.terms().into_iter().chain(&triple.graph);
            let mut fresh = Vec::new();
            let hash = terms.fold(0, |seed, term| hash(term, seed, &colours, &mut fresh));
            total += hash;
            for (position, node) in (1..).zip(fresh) {
                *refined.entry(node).or_default() += hash.rotate_left(position);
            }
        }
        if refined.is_empty() {
            break;
        }
        colours = refined;
    }
    total
}

pub fn of_comments(text: &str) -> Digest {
    let comments = file_lexemes(text).filter(|lexeme| lexeme.kind.is_none());
    comments.map(|comment| Wrapping(xxh3_64(text[comment.trimmed(text).range()].as_bytes()))).sum()
}

fn hash(term: &Term, seed: u64, colours: &Colours, fresh: &mut Vec<u64>) -> u64 {
    match term {
        Term::Fresh(Fresh::Node(node)) => {
            fresh.push(*node);
            Term::Fresh(Fresh::Node(colours.get(node).map_or(0, |colour| colour.0))).digest(seed)
        }
        Term::Triple(parts) => {
            !parts.iter().fold(!seed, |seed, part| hash(part, seed, colours, fresh))
        }
        _ => term.digest(seed),
    }
}
