//! [`Shapes`] is a shapes graph, compiled into plain structs. It does not depend on any data, so
//! validation and the editor's features share one.

use std::ops::Index as Indexing;
use std::sync::Arc;

use super::constraints::Constraint;
use super::index::{Index, Place};
use super::parameters::{Parameter, Problem};
use super::path::Path;
use super::segment::Part;
use super::vocabulary::SH;
use crate::expand::{Prefixes, Term};
use crate::syntax::Severity;
use crate::workspace::Location;

/// A term of the shapes graph. The same term has another number in the data graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Constant(pub super::graph::Id);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ShapeId(pub u32);

#[derive(Default)]
pub struct Shapes {
    /// The shapes graph itself.
    pub index: Index,
    /// Those of all its files. The first file wins.
    pub prefixes: Arc<Prefixes>,
    pub all: Vec<Shape>,
    /// The shapes that have targets.
    pub targeting: Vec<ShapeId>,
    pub problems: Vec<Problem>,
}

/// A deactivated shape has no targets, rules or properties.
pub struct Shape {
    pub node: Constant,
    /// What messages call it: its own IRI, or that of the nearest shape that holds it.
    pub name: Option<Constant>,
    /// `None` for a node shape.
    pub path: Option<Path>,
    pub targets: Vec<Target>,
    pub rules: Vec<Rule>,
    /// The values of `sh:property`.
    pub properties: Vec<ShapeId>,
    /// Whether a part of it could not be compiled, so that nothing is known to conform to it.
    pub is_broken: bool,
    /// Whether it or a shape that it refers to has a SPARQL query.
    pub needs_query: bool,
}

#[derive(Clone, Copy)]
pub enum Target {
    Node(Parameter),
    Class(Constant),
    SubjectsOf(Constant),
    ObjectsOf(Constant),
}

/// A constraint, with what its validation results say of it.
pub struct Rule {
    pub constraint: Box<dyn Constraint>,
    pub parameter: Parameter,
    /// The IRI of its constraint component.
    pub component: Term,
    pub severity: Term,
    /// The literals of `sh:message`.
    pub messages: Vec<Constant>,
    /// Whether it runs a SPARQL query, be it through another shape.
    pub needs_query: bool,
}

impl Indexing<ShapeId> for Shapes {
    type Output = Shape;

    fn index(&self, id: ShapeId) -> &Shape {
        &self.all[id.0 as usize]
    }
}

impl Shapes {
    pub fn term(&self, constant: Constant) -> &Term {
        self.index.graph.term(constant.0)
    }

    pub fn place(&self, parameter: Parameter) -> Option<Place> {
        self.index.place(parameter.0, Part::Property)
    }

    pub fn location(&self, parameter: Parameter) -> Option<Location> {
        let Place { source, span } = self.place(parameter)?;
        Some(Location { file: self.index.sources[source].file.clone(), span })
    }
}

impl Shape {
    /// The shapes that it refers to.
    pub fn nested(&self) -> impl Iterator<Item = ShapeId> {
        let of_rules = self.rules.iter().flat_map(|rule| rule.constraint.shapes());
        self.properties.iter().chain(of_rules).copied()
    }
}

impl Rule {
    /// A severity of the author's own counts as an error.
    pub fn level(&self) -> Severity {
        match self.severity.as_iri().and_then(|iri| iri.strip_prefix(SH)) {
            Some("Warning") => Severity::Warning,
            Some("Info") => Severity::Info,
            Some("Debug" | "Trace") => Severity::Hint,
            _ => Severity::Error,
        }
    }
}
