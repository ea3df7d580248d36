//! `sh:not` wants no value to conform to a shape.

use super::prelude::*;

pub const NOT: Component =
    Component::new("Not", "not", |reader, _, shape| compiled(Not([reader.shape(shape)?])))
        .repeatable();

struct Not([ShapeId; 1]);

impl Constraint for Not {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        run.require(focus, faults, |run, value| !run.conforms(self.0[0], value));
    }

    fn wants(&self, words: Wording) -> String {
        format!("anything but {}", words.shape(self.0[0]))
    }

    fn shapes(&self) -> &[ShapeId] {
        &self.0
    }
}
