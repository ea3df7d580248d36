//! `sh:minExclusive`, `sh:minInclusive`, `sh:maxExclusive` and `sh:maxInclusive` want each value to
//! lie on one side of a bound. A value that cannot be compared with it does not.

use std::cmp::Ordering;

use super::prelude::*;
use crate::shacl::order::are_in_order;

pub const MIN_EXCLUSIVE: Component =
    Component::new("MinExclusive", "minExclusive", |reader, _, bound| {
        read(reader, bound, Ordering::is_gt, "more than")
    });
pub const MIN_INCLUSIVE: Component =
    Component::new("MinInclusive", "minInclusive", |reader, _, bound| {
        read(reader, bound, Ordering::is_ge, "no less than")
    });
pub const MAX_EXCLUSIVE: Component =
    Component::new("MaxExclusive", "maxExclusive", |reader, _, bound| {
        read(reader, bound, Ordering::is_lt, "less than")
    });
pub const MAX_INCLUSIVE: Component =
    Component::new("MaxInclusive", "maxInclusive", |reader, _, bound| {
        read(reader, bound, Ordering::is_le, "no more than")
    });

struct Range {
    bound: Term,
    test: fn(Ordering) -> bool,
    relation: &'static str,
}

fn read(
    reader: &Reader,
    parameter: Parameter,
    test: fn(Ordering) -> bool,
    relation: &'static str,
) -> Compiled {
    match reader.term(parameter.value()) {
        bound @ Term::Literal(_) => compiled(Range { bound: bound.clone(), test, relation }),
        _ => Err(reader.must_be(parameter, "a literal")),
    }
}

impl Constraint for Range {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        run.require(focus, faults, |run, value| {
            are_in_order(run.term(value), &self.bound, self.test)
        });
    }

    fn wants(&self, words: Wording) -> String {
        format!("{} {}", self.relation, words.term(&self.bound))
    }
}
