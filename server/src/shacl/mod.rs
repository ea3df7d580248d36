//! This module validates data against SHACL shapes, for `validate`, `check` and the editor. It knows
//! nothing of the protocol.
//!
//! [`Shapes`] are compiled once. A [`Validator`] indexes the data, finds the violations, follows
//! edits, and gives [`Findings`] at their places or the standard report. A [`Guide`] and a [`Lookup`] tell
//! the editor's features what the shapes ask of a node.

mod blank_nodes;
mod compile;
mod conformance;
mod constraints;
mod defect;
mod findings;
mod graph;
mod guide;
mod imports;
mod index;
mod lookup;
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

pub use defect::{Defect, DefectKind};
pub use findings::{Filter, Finding, Findings};
pub use guide::{Applied, Guide};
pub use index::Source;
pub use lookup::Lookup;
pub use shape_files::{shapes_among, shapes_for};
pub use shapes::{ShapeId, Shapes};
pub use validator::Validator;
pub use wording::{Wording, with_further};
