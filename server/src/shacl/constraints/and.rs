//! `sh:and` wants each value to conform to all of some shapes.

use super::prelude::*;

pub const AND: Component =
    Component::new("And", "and", |reader, _, list| compiled(And(reader.shape_list(list)?)))
        .repeatable();

struct And(Vec<ShapeId>);

impl Constraint for And {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        for &value in &focus.values {
            if let Some(&failed) = self.0.iter().find(|&&shape| !run.conforms(shape, value)) {
                faults.push(run.fault(focus, value).with(Detail::Cause((failed, value))));
            }
        }
    }

    fn wants(&self, words: Wording) -> String {
        words.shapes(&self.0, "and")
    }

    fn shapes(&self) -> &[ShapeId] {
        &self.0
    }
}
