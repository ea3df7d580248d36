//! A [`Picture`] is a set of triples as people draw them: literals and types inside their node, a
//! list as one node, reifiers on their edge, and named graphs as boxes. The preview and
//! `expand --to dot` both show it. It knows nothing of documents, and has no geometry.

mod dot;
mod draw;
mod ids;
mod lists;
mod properties;

pub use dot::write_dot;
pub use draw::{Source, draw, name_of, shortened};
pub use ids::combined;
pub use properties::draw_property_graph;

use serde::Serialize;

use crate::expand::Term;
use crate::syntax::Span;

/// It stays the same through edits elsewhere, so that the preview can leave things where they are.
pub type Id = u64;

#[derive(Default)]
pub struct Picture {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// A reifier or a triple term, and the edge that it stands for.
    pub attachments: Vec<(Id, Id)>,
    pub graphs: Vec<Graph>,
    /// The hidden ones too.
    pub predicates: Vec<Predicate>,
}

/// A name has a node in each graph that uses it, so that a box holds just what its graph says.
#[derive(Default)]
pub struct Node {
    pub id: Id,
    /// See [`name_of`].
    pub name: Option<String>,
    pub label: String,
    pub kind: NodeKind,
    pub graph: Option<Id>,
    /// Types come first.
    pub rows: Vec<Row>,
    pub span: Span,
    pub is_focused: bool,
    /// Whether the document has triples with this node that are not drawn.
    pub has_more: bool,
    /// The members of a class.
    pub count: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum NodeKind {
    #[default]
    Iri,
    Blank,
    /// Only where something hangs on its edge.
    Literal,
    List,
    Reifier,
    Triple,
    Class,
    /// The classes that an overview has no room for.
    OtherClasses,
}

impl NodeKind {
    fn of(term: &Term) -> Self {
        match term {
            Term::Iri(_) => Self::Iri,
            Term::Blank(_) | Term::Fresh(_) => Self::Blank,
            Term::Literal(_) => Self::Literal,
            Term::Triple(_) => Self::Triple,
        }
    }
}

pub struct Row {
    pub kind: RowKind,
    /// A predicate, or a place in a list.
    pub key: String,
    pub value: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum RowKind {
    Type,
    Item,
    Value,
}

#[derive(Default)]
pub struct Edge {
    pub id: Id,
    pub source: Id,
    pub target: Id,
    pub label: String,
    /// In its own graph.
    pub is_asserted: bool,
    /// The properties of a property graph's relationship, or each predicate between two classes.
    pub rows: Vec<Row>,
    pub span: Span,
    pub is_focused: bool,
    /// Between classes: the names of its predicates, and how many triples the edge stands for.
    pub summary: Option<(Vec<String>, usize)>,
}

pub struct Graph {
    pub id: Id,
    pub name: Option<String>,
    pub label: String,
}

pub struct Predicate {
    pub name: String,
    pub label: String,
    pub count: usize,
}
