//! This module defines `=`, `<` and their kin for a rewritten query. spareval's own operators do
//! not know booleans, long numbers or NaN, nor triple terms whose subjects differ.

use std::cmp::Ordering;

use oxrdf::vocab::xsd;
use oxrdf::{Literal, Term};
use spareval::{ExpressionTerm, QueryEvaluator};
use sparopt::algebra::Expression;

use super::numbers::Number;
use super::ordering::sort_key;

/// `None` is a type error.
pub fn equal(left: &Term, right: &Term) -> Option<bool> {
    match (left, right) {
        (Term::Literal(left), Term::Literal(right)) => {
            match (Number::of(left), Number::of(right)) {
                (Some(left), Some(right)) => Some(left.compare(right) == Some(Ordering::Equal)),
                // Against what is no number, one number is as good as another.
                (Some(_), None) => ask_engine(Expression::Equal, &0.into(), right),
                (None, Some(_)) => ask_engine(Expression::Equal, left, &0.into()),
                (None, None) if is_text(left) && is_text(right) => Some(left == right),
                (None, None) => ask_engine(Expression::Equal, left, right),
            }
        }
        (Term::Triple(left), Term::Triple(right)) => Some(
            left.subject == right.subject
                && left.predicate == right.predicate
                && equal(&left.object, &right.object)?,
        ),
        _ => Some(left == right),
    }
}

/// Whether the order of the two passes `test`. `None` is a type error.
pub fn is_ordered(left: &Term, right: &Term, test: fn(Ordering) -> bool) -> Option<bool> {
    match (left, right) {
        (Term::Literal(left), Term::Literal(right)) => {
            match (Number::of(left), Number::of(right)) {
                (Some(left), Some(right)) => Some(left.compare(right).is_some_and(test)),
                _ => compare_literals(left, right).map(test),
            }
        }
        (Term::Triple(left), Term::Triple(right)) => {
            let start = |triple: &oxrdf::Triple| {
                [triple.subject.clone().into(), triple.predicate.clone().into()]
                    .map(|part| sort_key(&part))
            };
            match (start(left).cmp(&start(right)), &left.object, &right.object) {
                (Ordering::Equal, left @ Term::Literal(_), right @ Term::Literal(_))
                | (Ordering::Equal, left @ Term::Triple(_), right @ Term::Triple(_)) => {
                    is_ordered(left, right, test)
                }
                (Ordering::Equal, left, right) => Some(test(sort_key(left).cmp(&sort_key(right)))),
                (decided, ..) => Some(test(decided)),
            }
        }
        _ => (left == right).then(|| test(Ordering::Equal)),
    }
}

fn is_text(literal: &Literal) -> bool {
    literal.datatype() == xsd::STRING || literal.language().is_some()
}

fn compare_literals(left: &Literal, right: &Literal) -> Option<Ordering> {
    let value = |literal: &Literal| ExpressionTerm::from(Term::from(literal.clone()));
    Some(match (value(left), value(right)) {
        (ExpressionTerm::BooleanLiteral(left), ExpressionTerm::BooleanLiteral(right)) => {
            bool::from(left).cmp(&right.into())
        }
        (ExpressionTerm::StringLiteral(left), ExpressionTerm::StringLiteral(right)) => {
            left.cmp(&right)
        }
        _ if ask_engine(Expression::Less, left, right)? => Ordering::Less,
        _ if ask_engine(Expression::Less, right, left)? => Ordering::Greater,
        _ => Ordering::Equal,
    })
}

type Operator = fn(Box<Expression>, Box<Expression>) -> Expression;

/// spareval has no other way to call its comparisons.
fn ask_engine(operator: Operator, left: &Literal, right: &Literal) -> Option<bool> {
    let [left, right] = [left, right].map(|side| Box::new(Expression::Literal(side.clone())));
    QueryEvaluator::new().evaluate_effective_boolean_value_expression(&operator(left, right), [])
}
