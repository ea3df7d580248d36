//! What is known offline about common vocabularies. Knows nothing of documents.

mod facts;
mod prefixes;
mod suggest;

pub use facts::{Facts, TermKind, VOCABULARIES, Vocabulary, lookup, split};
pub use prefixes::{common_prefixes, expand, intended_namespace};
pub use suggest::{is_plain_typo, is_unknown, replacement};
