//! These helpers each serve more than one feature, and import none.

pub mod descriptions;
pub mod graph_blocks;
pub mod limits;
pub mod markdown;
pub mod occurrences;
pub mod one_line;
pub mod query_names;
pub mod resolve;
pub mod statements;
pub mod term_display;
