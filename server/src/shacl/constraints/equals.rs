//! `sh:equals` wants the values to be just those of another property of the focus node.

use super::prelude::*;
use crate::shacl::segment::Part;
use crate::shacl::violation::Mark;

pub const EQUALS: Component =
    Component::new("Equals", "equals", |reader, _, other| compiled(Equals(reader.iri(other)?)))
        .repeatable();

struct Equals(Constant);

impl Constraint for Equals {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        let predicate = run.node(self.0);
        let others: Vec<Id> = run.objects(focus.node, predicate).collect();
        run.require(focus, faults, |_, value| others.binary_search(&value).is_ok());
        for &other in others.iter().filter(|other| focus.values.binary_search(other).is_err()) {
            faults.push(Fault {
                value: Some(run.term(other).clone()),
                marks: [Mark { triple: [focus.node, predicate, other], part: Part::Object }].into(),
                allowed: 0,
                detail: Detail::Other(predicate),
            });
        }
    }

    fn wants(&self, words: Wording) -> String {
        format!("the same values as {}", words.constant(self.0))
    }

    fn found(&self, found: &Found) -> String {
        let Detail::Other(predicate) = found.violation.fault.detail else {
            return found.has_value();
        };
        let has = format!("{} has {} {}", found.focus(), found.node(predicate), found.value());
        match found.path() {
            path if path.is_empty() => has,
            path => format!("{has}, which {path} lacks"),
        }
    }
}
