//! `sh:lessThan` and `sh:lessThanOrEquals` want each value to come before each value of another
//! property of the focus node. Each pair that does not is a result.

use std::cmp::Ordering;

use super::prelude::*;
use crate::shacl::order::are_in_order;

pub const LESS_THAN: Component = Component::new("LessThan", "lessThan", |reader, _, other| {
    compiled(LessThan { other: reader.iri(other)?, test: Ordering::is_lt, relation: "less than" })
})
.repeatable()
.for_property_shapes();
pub const LESS_THAN_OR_EQUALS: Component =
    Component::new("LessThanOrEquals", "lessThanOrEquals", |reader, _, other| {
        compiled(LessThan {
            other: reader.iri(other)?,
            test: Ordering::is_le,
            relation: "no more than",
        })
    })
    .repeatable()
    .for_property_shapes();

struct LessThan {
    other: Constant,
    test: fn(Ordering) -> bool,
    relation: &'static str,
}

impl Constraint for LessThan {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        for other in run.objects(focus.node, run.node(self.other)) {
            for &value in &focus.values {
                if !are_in_order(run.term(value), run.term(other), self.test) {
                    faults.push(run.fault(focus, value).with(Detail::Other(other)));
                }
            }
        }
    }

    fn wants(&self, words: Wording) -> String {
        format!("{} {}", self.relation, words.constant(self.other))
    }

    fn found(&self, found: &Found) -> String {
        let Detail::Other(other) = found.violation.fault.detail else { return found.has_value() };
        format!(
            "{} and {} {}",
            found.has_value(),
            found.words.constant(self.other),
            found.node(other)
        )
    }
}
