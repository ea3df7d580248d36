//! This module validates data against SHACL shapes, for `validate`, `check` and the editor. It knows
//! nothing of the protocol.
//!
//! [`Shapes`] are compiled once. A [`Validator`] indexes the data, finds the violations, follows
//! edits, and gives [`Findings`] at their places or the standard report.

mod blank_nodes;
mod compile;
mod conformance;
mod constraints;
mod findings;
mod graph;
mod imports;
mod index;
mod order;
mod parameters;
mod path;
mod queries;
mod reads;
mod report;
mod run;
mod segment;
mod shape_files;
mod shapes;
mod targets;
#[cfg(test)]
mod tests;
mod validator;
mod violation;
mod vocabulary;
mod wording;
mod xpath_regex;

pub use findings::{Filter, Finding, Findings};
pub use index::Source;
#[allow(unused_imports, reason = "completion, hover and quick fixes are to call it")]
pub use shape_files::{shapes_among, shapes_for};
pub use shapes::Shapes;
pub use validator::Validator;
