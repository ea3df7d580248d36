//! `sh:class` wants each value to be an instance of a class, or of one of its subclasses.

use super::prelude::*;

pub const CLASS: Component =
    Component::new("Class", "class", |reader, _, class| compiled(Class(reader.iri(class)?)))
        .repeatable();

struct Class(Constant);

impl Constraint for Class {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        run.require(focus, faults, |run, value| run.is_instance(value, run.node(self.0)));
    }

    fn wants(&self, words: Wording) -> String {
        format!("an instance of {}", words.constant(self.0))
    }
}
