//! `sh:in` wants each value to be a member of a list.

use rustc_hash::FxHashSet;

use super::prelude::*;

pub const IN: Component = Component::new("In", "in", |reader, _, list| {
    let members: Vec<Constant> = reader.list(list)?.into_iter().map(Parameter::value).collect();
    compiled(In { set: members.iter().copied().collect(), members })
});

struct In {
    members: Vec<Constant>,
    set: FxHashSet<Constant>,
}

impl Constraint for In {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        run.require(focus, faults, |run, value| {
            run.constant(value).is_some_and(|own| self.set.contains(&own))
        });
    }

    fn wants(&self, words: Wording) -> String {
        listed(self.members.iter().map(|&member| words.constant(member)), self.members.len(), "or")
    }
}
