//! This module labels blank nodes for validation. The labels keep the nodes of two files apart, and
//! do not change when another segment is edited. A file that holds both shapes and data gives its
//! nodes the same labels in both graphs.

use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::expand::{Fresh, Term};

/// The label for a blank node of the segment with the address `segment`, in the file with the hash
/// `file`. `None` for any other term.
pub fn labelled(term: &Term, file: u64, segment: usize) -> Option<Term> {
    let hashed = |number: u64, seed: u64| xxh3_64_with_seed(&number.to_le_bytes(), seed);
    let label = match term {
        Term::Blank(label) => format!("w{file:x}_{label}"),
        Term::Fresh(Fresh::Node(number)) => {
            format!("n{:x}", hashed(*number, hashed(segment as u64, file)))
        }
        Term::Fresh(Fresh::Graph(number)) => format!("g{:x}", hashed(*number, file)),
        _ => return None,
    };
    Some(Term::Blank(label.into()))
}

/// The label for the node that stands for a triple term, in the modes that have none.
pub fn labelled_triple_term(term: &Term) -> Option<Term> {
    match term {
        Term::Fresh(Fresh::TripleTerm(hash)) => Some(Term::Blank(format!("t{hash:x}").into())),
        _ => None,
    }
}

pub fn stands_for_triple_term(term: &Term) -> bool {
    matches!(term, Term::Blank(label) if label.starts_with('t'))
}

/// The label that the author wrote, if any.
pub fn written_label(label: &str) -> Option<&str> {
    Some(label.strip_prefix('w')?.split_once('_')?.1)
}
