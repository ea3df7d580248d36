//! The features of the language server, one to a module: byte offsets in, plain data out. They know
//! nothing of the protocol or of each other; what they share is in `common`.

pub mod common;
pub mod completion;
pub mod definition;
#[cfg(test)]
mod edit_tests;
pub mod folding;
pub mod graph;
pub mod highlight;
pub mod hover;
pub mod inlay_hints;
pub mod neighbourhood;
pub mod outline;
pub mod preview;
pub mod ready_queries;
pub mod references;
pub mod rename;
pub mod selection;
pub mod semantic_tokens;
pub mod workspace_symbols;

pub use crate::workspace::{Context, Location};
