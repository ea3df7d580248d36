//! One module for each feature: offsets in, plain data out. Knows nothing of the protocol.

pub mod completion;
pub mod construct;
mod context;
pub mod definition;
pub mod descriptions;
pub mod fixes;
pub mod hover;
mod local_name;
pub mod markdown;
pub mod neighbourhood;
pub mod occurrences;
mod one_line;
pub mod preview;
pub mod references;
pub mod rename;
pub mod rewrites;
pub mod workspace_symbols;

pub use context::{Context, Location};
