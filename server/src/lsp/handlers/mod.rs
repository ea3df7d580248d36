//! Each handler converts from the protocol, calls a feature, and converts back.

pub mod action_forms;
pub mod code_actions;
pub mod completion;
pub mod formatting;
pub mod inlay_hints;
pub mod lookup;
pub mod preview;
pub mod query;
pub mod references;
pub mod rewrites;
pub mod semantic_tokens;
pub mod structure;
pub mod symbols;
