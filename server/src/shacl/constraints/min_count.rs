//! `sh:minCount` wants at least so many values.

use super::prelude::*;

pub const MIN_COUNT: Component = Component::new("MinCount", "minCount", |reader, _, count| {
    compiled(MinCount(reader.count(count)?))
})
.for_property_shapes();

struct MinCount(usize);

impl Constraint for MinCount {
    fn check(&self, _: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        if focus.values.len() < self.0 {
            faults.push(Fault::lack(focus.values.len()));
        }
    }

    fn wants(&self, _: Wording) -> String {
        format!("at least {}", self.0)
    }

    fn found(&self, found: &Found) -> String {
        found.has_count()
    }
}
