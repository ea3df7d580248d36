//! A [`PropertyGraph`] is what a dataset says, as nodes and relationships that have properties.
//! `expand --to cypher` writes it, and the preview draws it. docs/converting.md has the mapping.

mod build;
mod in_place;
mod names;
mod value;

use std::sync::Arc;

pub use in_place::InPlace;
pub use value::{Losses, Value};

use crate::expand::Term;

/// The label of every node.
pub const RESOURCE: &str = "Resource";
/// The key of a node's IRI or blank node label.
pub const URI: &str = "uri";

/// Each `source` is the index of a quad that the part comes from.
pub struct PropertyGraph {
    pub nodes: Vec<Node>,
    pub relationships: Vec<Relationship>,
    pub losses: Losses,
}

pub struct Node {
    /// An IRI, a blank node or a triple term.
    pub term: Term,
    pub uri: String,
    /// Besides [`RESOURCE`].
    pub labels: Vec<Arc<str>>,
    /// Besides [`URI`].
    pub properties: Vec<Property>,
    /// The first quad about it, or else the first that mentions it.
    pub source: usize,
}

pub struct Relationship {
    /// Indexes of nodes.
    pub from: usize,
    pub to: usize,
    /// Cypher calls this its type.
    pub kind: Arc<str>,
    pub properties: Vec<Property>,
    pub source: usize,
}

pub struct Property {
    pub key: Arc<str>,
    /// At least one, and all of one type. Several make a list.
    pub values: Vec<Value>,
}
