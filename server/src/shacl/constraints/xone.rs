//! `sh:xone` wants each value to conform to exactly one of some shapes.

use super::prelude::*;

pub const XONE: Component =
    Component::new("Xone", "xone", |reader, _, list| compiled(Xone(reader.shape_list(list)?)))
        .repeatable();

struct Xone(Vec<ShapeId>);

impl Constraint for Xone {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        for &value in &focus.values {
            let count = self.0.iter().filter(|&&shape| run.conforms(shape, value)).count();
            if count != 1 {
                faults.push(run.fault(focus, value).with(Detail::Count(count)));
            }
        }
    }

    fn wants(&self, words: Wording) -> String {
        format!("exactly one of {}", words.shapes(&self.0, "and"))
    }

    fn found(&self, found: &Found) -> String {
        format!(
            "{}, which fits {} of the choices",
            found.has_value(),
            found.violation.fault.count()
        )
    }

    fn shapes(&self) -> &[ShapeId] {
        &self.0
    }
}
