//! `sh:node` wants each value to conform to a node shape.

use super::prelude::*;

pub const NODE: Component =
    Component::new("Node", "node", |reader, _, shape| compiled(Node([reader.node_shape(shape)?])))
        .repeatable();

struct Node([ShapeId; 1]);

impl Constraint for Node {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        for &value in &focus.values {
            if !run.conforms(self.0[0], value) {
                faults.push(run.fault(focus, value).with(Detail::Cause((self.0[0], value))));
            }
        }
    }

    fn wants(&self, words: Wording) -> String {
        words.shape(self.0[0])
    }

    fn shapes(&self) -> &[ShapeId] {
        &self.0
    }
}
