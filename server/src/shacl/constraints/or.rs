//! `sh:or` wants each value to conform to at least one of some shapes.

use super::prelude::*;

pub const OR: Component =
    Component::new("Or", "or", |reader, _, list| compiled(Or(reader.shape_list(list)?)))
        .repeatable();

struct Or(Vec<ShapeId>);

impl Constraint for Or {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        run.require(focus, faults, |run, value| {
            self.0.iter().any(|&shape| run.conforms(shape, value))
        });
    }

    fn wants(&self, words: Wording) -> String {
        words.shapes(&self.0, "or")
    }

    fn shapes(&self) -> &[ShapeId] {
        &self.0
    }
}
