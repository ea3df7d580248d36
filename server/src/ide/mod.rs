//! One module for each feature: offsets in, plain data out. Knows nothing of the protocol.

pub mod completion;
pub mod construct;
mod context;
pub mod definition;
pub mod descriptions;
pub mod fixes;
pub mod hover;
pub mod markdown;
pub mod neighbourhood;
pub mod preview;
pub mod rewrites;

pub use context::{Context, Location};
