//! This layer turns text into trees and syntax errors. It knows nothing of prefixes, IRIs or
//! triples.
//!
//! [`scan`] cuts off a segment and repairs its slips. Two readers then give the same [`Tree`]:
//! [`IncrementalParse`] for a segment that is being edited, and [`parse`] for any other.

mod builder;
pub mod characters;
mod code;
mod diagnostic;
mod dialect;
mod foreign;
mod grammar;
mod language;
pub mod lexer;
pub mod lines;
mod lint_registry;
mod parse;
pub mod recognizer;
mod repair;
mod scan;
mod span;
pub mod token;
mod tree;
mod unit;

pub use code::{Code, CodeSet, Severity};
pub use diagnostic::{Diagnostic, Fix, Sureness, TextEdit, apply_edits, printable, quote};
pub use dialect::check_dialect;
pub use grammar::IncrementalParse;
pub use language::Syntax;
pub use lexer::is_number;
pub(crate) use lint_registry::with_lints;
pub use parse::parse;
pub use repair::{assumption_of, bare_value, percent_encoding, takes_text};
pub use scan::{Scan, scan};
pub use span::Span;
pub use tree::{Field, Kind, Node, NodeId, Tree};
pub use unit::Place;
