//! From text to trees and syntax errors. Knows nothing of prefixes, IRIs or triples.
//!
//! [`scan`] cuts off a segment and repairs its slips; [`parse`] gives the repaired text to tree-sitter.

pub mod characters;
mod code;
mod diagnostic;
mod dialect;
mod foreign;
pub mod lexer;
pub mod lines;
mod parse;
pub mod recognizer;
mod repair;
mod scan;
mod skeleton;
mod span;
pub mod token;
mod tree;

pub use code::{Code, CodeSet, Severity};
pub use diagnostic::{Diagnostic, Fix, TextEdit, apply_edits, printable, quote};
pub use dialect::{Syntax, check_dialect};
pub use lexer::is_number;
pub use parse::parse;
pub use repair::{assumption_of, bare_value, percent_encoding, takes_text};
pub use scan::{Place, Scan, scan};
pub use span::Span;
pub use tree::{Field, Kind, Node, NodeId, Tree};
