//! This module tells lints, completion and hover about common vocabularies. Its tables are compiled
//! in, so nothing is fetched, and it knows nothing of documents.

mod prefixes;
mod suggest;
mod terms;

pub use prefixes::{common_prefixes, expand, intended_namespace};
pub use suggest::{is_plain_typo, is_unknown, replacement};
pub use terms::{TermInfo, TermKind, VOCABULARIES, Vocabulary, lookup, split};
