//! A [`Violation`] is one validation result, of any severity. It names triples rather than spans,
//! so it stays right when the text around them moves.

use smallvec::SmallVec;

use super::graph::{Id, Triple};
use super::reads::Check;
use super::segment::Part;
use super::shapes::{Rule, ShapeId, Shapes};
use crate::expand::Term;

pub struct Violation {
    /// The shape whose target led here.
    pub root: ShapeId,
    pub shape: ShapeId,
    /// The number among the shape's rules.
    pub rule: usize,
    pub focus: Id,
    pub fault: Fault,
}

/// What a constraint says of a violation.
pub struct Fault {
    /// The result's `sh:value`.
    pub value: Option<Term>,
    /// The text that is to blame. With none, that is the focus node.
    pub marks: SmallVec<[Mark; 1]>,
    /// How many of the marks, in the order of the text, are not to blame.
    pub allowed: usize,
    pub detail: Detail,
}

#[derive(Clone, Copy)]
pub struct Mark {
    pub triple: Triple,
    pub part: Part,
}

pub enum Detail {
    None,
    Count(usize),
    /// A second node that the message names.
    Other(Id),
    /// The check that failed.
    Cause(Check),
    /// The result's path, in place of the shape's.
    Predicate(Id),
    /// The variables that a query bound.
    Solution(Box<[(Box<str>, Term)]>),
}

impl Fault {
    /// For something that is missing, of which there are only `count`.
    pub fn lack(count: usize) -> Self {
        Self { value: None, marks: SmallVec::new(), allowed: 0, detail: Detail::Count(count) }
    }

    pub fn with(self, detail: Detail) -> Self {
        Self { detail, ..self }
    }

    pub fn count(&self) -> usize {
        if let Detail::Count(count) = self.detail { count } else { 0 }
    }

    /// What a query bound to a variable.
    pub fn binding(&self, variable: &str) -> Option<&Term> {
        let Detail::Solution(bindings) = &self.detail else { return None };
        bindings.iter().find(|(name, _)| **name == *variable).map(|(_, term)| term)
    }
}

impl Violation {
    pub fn rule<'a>(&self, shapes: &'a Shapes) -> &'a Rule {
        &shapes[self.shape].rules[self.rule]
    }
}
