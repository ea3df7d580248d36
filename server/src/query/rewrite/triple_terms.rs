//! This part of the rewrite makes a triple term that cannot exist match nothing. spareval fills the
//! bound variables into `<<( ?s ?p ?o )>>` before it looks the term up. If that gives a literal as
//! the subject, say, it yields an error in place of a row, and `EXISTS` and `LIMIT` count that as a
//! match. So such a pattern runs only behind a guard.

use oxrdf::{NamedNode, Variable};
use spargebra::algebra::{Expression, GraphPattern};
use spargebra::term::{NamedNodePattern, TermPattern, TriplePattern};

use super::algebra::{filter, join, not_exists};
use crate::query::queryable::{CANNOT_BE_PREDICATE, CANNOT_BE_SUBJECT};

pub fn bgp(patterns: Vec<TriplePattern>) -> GraphPattern {
    let single = |mut triple: TriplePattern| {
        let guard = Guard::of([&mut triple.subject, &mut triple.object]);
        guard.around(GraphPattern::Bgp { patterns: vec![triple] })
    };
    patterns.into_iter().map(single).reduce(join).unwrap_or_default()
}

#[derive(Default)]
pub struct Guard {
    is_impossible: bool,
    tests: Vec<Expression>,
}

impl Guard {
    /// Also turns the blank nodes of `terms` into variables, so that the guard can name them.
    pub fn of(terms: [&mut TermPattern; 2]) -> Self {
        let mut guard = Self::default();
        terms.into_iter().for_each(|term| guard.add(term));
        guard
    }

    pub fn around(self, pattern: GraphPattern) -> GraphPattern {
        if self.is_impossible {
            return GraphPattern::Values { variables: Vec::new(), bindings: Vec::new() };
        }
        match self.tests.into_iter().reduce(|all, test| Expression::And(all.into(), test.into())) {
            Some(test) => {
                let left = filter(GraphPattern::default(), test);
                GraphPattern::Lateral { left: left.into(), right: pattern.into() }
            }
            None => pattern,
        }
    }

    fn add(&mut self, term: &mut TermPattern) {
        match term {
            TermPattern::BlankNode(node) => {
                *term = Variable::new_unchecked(format!("blank {}", node.as_str())).into();
            }
            TermPattern::Triple(triple) => {
                self.add(&mut triple.subject);
                self.add(&mut triple.object);
                match &triple.subject {
                    TermPattern::Variable(subject) => self.exclude(subject, CANNOT_BE_SUBJECT),
                    TermPattern::Literal(_) | TermPattern::Triple(_) => self.is_impossible = true,
                    TermPattern::NamedNode(_) | TermPattern::BlankNode(_) => {}
                }
                if let NamedNodePattern::Variable(predicate) = &triple.predicate {
                    self.exclude(predicate, CANNOT_BE_PREDICATE);
                }
            }
            TermPattern::NamedNode(_) | TermPattern::Literal(_) | TermPattern::Variable(_) => {}
        }
    }

    /// Asks the dataset. With a function such as `isIRI` here, the planner would no longer hand
    /// the bindings of other patterns to this one, and so would use no index for it.
    fn exclude(&mut self, variable: &Variable, relation: &str) {
        let triple = TriplePattern {
            subject: variable.clone().into(),
            predicate: NamedNode::new_unchecked(relation).into(),
            object: variable.clone().into(),
        };
        self.tests.push(not_exists(GraphPattern::Bgp { patterns: vec![triple] }));
    }
}
