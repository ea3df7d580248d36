//! Each file here is one constraint component, or a pair that mirror each other: how its parameter
//! is read, what it checks, and how that is put into words. [`COMPONENTS`] lists them.
//! `sh:property` has no results of its own, so a run follows that by itself.

mod and;
mod class;
mod closed;
mod datatype;
mod declared;
mod disjoint;
mod equals;
mod has_value;
mod language_in;
mod length;
mod less_than;
mod max_count;
mod min_count;
mod node;
mod node_kind;
mod not;
mod one_of;
mod or;
mod pattern;
mod qualified;
mod range;
mod reifier_shape;
mod sparql;
mod unique_lang;
mod xone;

pub use declared::DeclaredComponent;
pub use sparql::ConstraintQuery;

use prelude::*;

/// What every component needs.
mod prelude {
    pub use super::{Compiled, Component, Constraint, compiled};
    pub use crate::expand::Term;
    pub use crate::shacl::graph::Id;
    pub use crate::shacl::parameters::{Parameter, Problem, Reader};
    pub use crate::shacl::run::{Focus, Run};
    pub use crate::shacl::shapes::{Constant, Shape, ShapeId};
    pub use crate::shacl::violation::{Detail, Fault};
    pub use crate::shacl::wording::{Found, Wording, listed};
}

pub const COMPONENTS: &[Component] = &[
    class::CLASS,
    datatype::DATATYPE,
    node_kind::NODE_KIND,
    min_count::MIN_COUNT,
    max_count::MAX_COUNT,
    range::MIN_EXCLUSIVE,
    range::MIN_INCLUSIVE,
    range::MAX_EXCLUSIVE,
    range::MAX_INCLUSIVE,
    length::MIN_LENGTH,
    length::MAX_LENGTH,
    pattern::PATTERN,
    language_in::LANGUAGE_IN,
    unique_lang::UNIQUE_LANG,
    equals::EQUALS,
    disjoint::DISJOINT,
    less_than::LESS_THAN,
    less_than::LESS_THAN_OR_EQUALS,
    not::NOT,
    and::AND,
    or::OR,
    xone::XONE,
    node::NODE,
    qualified::QUALIFIED_MIN_COUNT,
    qualified::QUALIFIED_MAX_COUNT,
    closed::CLOSED,
    has_value::HAS_VALUE,
    one_of::IN,
    reifier_shape::REIFIER_SHAPE,
    reifier_shape::REIFICATION_REQUIRED,
    sparql::SPARQL,
];

pub trait Constraint: Send + Sync {
    /// It must read the data through `run`, and read the same whatever the order of the values.
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>);

    /// What can follow "the shape wants", such as "at least 1".
    fn wants(&self, words: Wording) -> String;

    /// The first half of a message.
    fn found(&self, found: &Found) -> String {
        found.has_value()
    }

    /// The shapes that it checks nodes against.
    fn shapes(&self) -> &[ShapeId] {
        &[]
    }

    /// The nodes that it checks against them.
    fn nodes_for_shapes(&self, _: &mut Run, focus: &Focus) -> Vec<Id> {
        focus.values.clone()
    }

    fn query(&self) -> Option<&ConstraintQuery> {
        None
    }

    /// Why it could not be run on the data, if that has happened.
    fn failure(&self) -> Option<&Problem> {
        None
    }

    /// The `sh:sourceConstraint` of its results.
    fn source(&self) -> Option<Constant> {
        None
    }

    /// The messages of its results, given those of its shape.
    fn messages<'a>(&'a self, of_shape: &'a [Constant]) -> &'a [Constant] {
        of_shape
    }
}

/// `None` if the parameter asks for nothing, as `sh:closed false` does.
pub type Compiled = Result<Option<Box<dyn Constraint>>, Problem>;

pub fn compiled(constraint: impl Constraint + 'static) -> Compiled {
    Ok(Some(Box::new(constraint)))
}

pub struct Component {
    /// What stands between `sh:` and `ConstraintComponent` in its IRI.
    pub name: &'static str,
    pub parameter: &'static str,
    pub scope: Scope,
    /// Whether a shape may have several values for the parameter.
    pub may_repeat: bool,
    /// The shape has its path by then, and nothing else.
    pub read: fn(&Reader, &Shape, Parameter) -> Compiled,
}

#[derive(PartialEq, Eq)]
pub enum Scope {
    AllShapes,
    PropertyShapes,
}

impl Component {
    const fn new(
        name: &'static str,
        parameter: &'static str,
        read: fn(&Reader, &Shape, Parameter) -> Compiled,
    ) -> Self {
        Self { name, parameter, scope: Scope::AllShapes, may_repeat: false, read }
    }

    const fn repeatable(self) -> Self {
        Self { may_repeat: true, ..self }
    }

    const fn for_property_shapes(self) -> Self {
        Self { scope: Scope::PropertyShapes, ..self }
    }
}
