//! `sh:hasValue` wants one term to be among the values.

use super::prelude::*;

pub const HAS_VALUE: Component =
    Component::new("HasValue", "hasValue", |_, _, term| compiled(HasValue(term.value())))
        .repeatable();

struct HasValue(Constant);

impl Constraint for HasValue {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        if focus.values.binary_search(&run.node(self.0)).is_err() {
            faults.push(Fault::lack(0));
        }
    }

    fn wants(&self, words: Wording) -> String {
        format!("the value {}", words.constant(self.0))
    }

    fn found(&self, found: &Found) -> String {
        match found.path().is_empty() {
            true => found.has_value(),
            false => format!("{} {}", found.has_count(), found.words.constant(self.0)),
        }
    }
}
