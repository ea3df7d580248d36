//! This module tells lints, completion and hover about common vocabularies. Its tables are compiled
//! in, so nothing is fetched, and it knows nothing of documents.

mod near_miss;
mod position;
mod prefixes;
mod suggest;
mod terms;
mod words;

pub use near_miss::{LONGEST_NAME, LetterSet, NearMiss, NearMissIndex, near_miss, numbers};
pub use position::Position;
pub use prefixes::{common_prefixes, expand, intended_namespace, meanings, second_meanings};
pub use suggest::{is_plain_typo, is_unknown, replacement};
pub use terms::{TermInfo, TermKind, VOCABULARIES, Vocabulary, is_in_complete, lookup, split};
pub use words::{AUXILIARIES, words};
