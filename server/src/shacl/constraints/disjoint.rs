//! `sh:disjoint` wants no value to be one of another property of the focus node as well.

use super::prelude::*;

pub const DISJOINT: Component = Component::new("Disjoint", "disjoint", |reader, _, other| {
    compiled(Disjoint(reader.iri(other)?))
})
.repeatable();

struct Disjoint(Constant);

impl Constraint for Disjoint {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        let others: Vec<Id> = run.objects(focus.node, run.node(self.0)).collect();
        run.require(focus, faults, |_, value| others.binary_search(&value).is_err());
    }

    fn wants(&self, words: Wording) -> String {
        format!("no value that {} has too", words.constant(self.0))
    }
}
