//! One module for each feature: offsets in, plain data out. Knows nothing of the protocol.

pub mod bounds;
pub mod completion;
pub mod definition;
mod descriptions;
#[cfg(test)]
mod edit_tests;
pub mod folding;
mod graph_blocks;
pub mod highlight;
pub mod hover;
pub mod inlay_hints;
pub mod markdown;
pub mod neighbourhood;
pub mod occurrences;
mod one_line;
pub mod outline;
pub mod preview;
pub mod ready_queries;
pub mod references;
pub mod rename;
pub mod selection;
pub mod semantic_tokens;
pub mod workspace_symbols;

pub use crate::workspace::{Context, Location};
