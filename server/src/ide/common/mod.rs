pub mod bounds;
pub mod descriptions;
pub mod graph_blocks;
pub mod markdown;
pub mod occurrences;
pub mod one_line;
pub mod resolve;
pub mod term_display;
