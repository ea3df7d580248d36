//! These helpers build and inspect pieces of spargebra's algebra for every part of the rewrite.

use std::mem;

use oxrdf::{Literal, NamedNode, Variable};
use spargebra::algebra::{Expression, Function, GraphPattern};
use spargebra::term::GroundTerm;

use crate::query::lexical::seal_literal;

/// Keeps the planner from moving a filter into `pattern`, or running it again for each row of a
/// join. It does neither across a `LIMIT`.
pub fn fence(pattern: &mut GraphPattern) {
    let inner = Box::new(mem::take(pattern));
    *pattern = GraphPattern::Slice { inner, start: 0, length: Some(usize::MAX) };
}

pub fn extend(pattern: &mut GraphPattern, variable: Variable, expression: Expression) {
    *pattern = GraphPattern::Extend { inner: Box::new(mem::take(pattern)), variable, expression };
}

pub fn join(left: GraphPattern, right: GraphPattern) -> GraphPattern {
    GraphPattern::Join { left: left.into(), right: right.into() }
}

pub fn filter(inner: GraphPattern, expr: Expression) -> GraphPattern {
    GraphPattern::Filter { expr, inner: inner.into() }
}

pub fn not_exists(pattern: GraphPattern) -> Expression {
    Expression::Not(Expression::Exists(pattern.into()).into())
}

/// Balanced, so that a long list makes no deep tree.
pub fn any_of(mut tests: Vec<Expression>) -> Expression {
    if tests.len() <= 1 {
        return tests.pop().unwrap_or_else(|| Literal::from(false).into());
    }
    let second_half = tests.split_off(tests.len() / 2);
    Expression::Or(any_of(tests).into(), any_of(second_half).into())
}

pub fn call(name: &str, arguments: Vec<Expression>) -> Expression {
    Expression::FunctionCall(Function::Custom(NamedNode::new_unchecked(name)), arguments)
}

pub fn take(expression: &mut Expression) -> Expression {
    mem::replace(expression, Literal::from(false).into())
}

pub fn in_scope(pattern: &GraphPattern) -> Vec<Variable> {
    let mut variables = Vec::new();
    pattern.on_in_scope_variable(|variable| variables.push(variable.clone()));
    variables.sort();
    variables.dedup();
    variables
}

pub fn seal_ground_term(term: &mut GroundTerm) {
    match term {
        GroundTerm::Literal(literal) => *literal = seal_literal(literal.clone()),
        GroundTerm::Triple(triple) => seal_ground_term(&mut triple.object),
        GroundTerm::NamedNode(_) => {}
    }
}
