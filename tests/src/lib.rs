//! This library holds what the black-box tests and the benchmark share. It never links the server:
//! that is only run, and its results are judged by oxttl or by what a generator knows that it
//! wrote. Helpers panic with the reason, as assertions do.

pub mod binary;
pub mod catalogue;
pub mod dataset;
pub mod files;
pub mod generate;
pub mod lsp;
pub mod manifest;
pub mod shapes;
pub mod slips;
pub mod tokens;

mod failures;

pub use failures::check_each;

/// The base IRI of `tests/cases` and of generated documents.
pub const BASE: &str = "http://example.org/base/";

/// How long to wait before calling the server hung. It is no measure of speed.
pub const PATIENCE: std::time::Duration = std::time::Duration::from_secs(120);
