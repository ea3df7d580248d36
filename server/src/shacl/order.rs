//! This module compares literals as SPARQL's `<` does, for the constraints on ranges and pairs.

use std::cmp::Ordering;
use std::str::FromStr;

use oxsdatatypes::{Date, DateTime};

use super::wording::datatype_of;
use crate::expand::{Literal, Term, iris};
use crate::lint::is_well_typed;
use crate::query::{is_ordered, to_oxrdf};

/// Whether the two can be compared, and their order passes `test`.
pub fn are_in_order(left: &Term, right: &Term, test: fn(Ordering) -> bool) -> bool {
    let (Term::Literal(first), Term::Literal(second)) = (left, right) else { return false };
    let texts = [&*first.text, &*second.text];
    // The commonest datatypes are compared here, which is many times as quick as asking the engine.
    let quickly = match [first, second].map(|own| datatype_of(own).strip_prefix(iris::XSD)) {
        [Some("integer"), Some("integer")] => compare::<i64>(texts),
        [Some("date"), Some("date")] => compare::<Date>(texts),
        [Some("dateTime"), Some("dateTime")] => compare::<DateTime>(texts),
        _ => None,
    };
    if let Some(order) = quickly {
        return order.is_some_and(test);
    }
    // The engine would also take any two equal terms for ordered.
    let has_value = |own: &Literal| {
        datatype_of(own).starts_with(iris::XSD) && is_well_typed(&own.text, datatype_of(own))
    };
    has_value(first)
        && has_value(second)
        && (to_oxrdf(left).zip(to_oxrdf(right)))
            .is_some_and(|(left, right)| is_ordered(&left, &right, test) == Some(true))
}

/// `None` if either cannot be parsed.
fn compare<T: FromStr + PartialOrd>([left, right]: [&str; 2]) -> Option<Option<Ordering>> {
    Some(left.parse::<T>().ok()?.partial_cmp(&right.parse().ok()?))
}
