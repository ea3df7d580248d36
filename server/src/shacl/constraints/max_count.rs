//! `sh:maxCount` wants at most so many values. The first one too many is to blame.

use super::prelude::*;

pub const MAX_COUNT: Component = Component::new("MaxCount", "maxCount", |reader, _, count| {
    compiled(MaxCount(reader.count(count)?))
})
.for_property_shapes();

struct MaxCount(usize);

impl Constraint for MaxCount {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        if focus.values.len() > self.0 {
            faults.push(run.excess(focus, &focus.values, self.0));
        }
    }

    fn wants(&self, _: Wording) -> String {
        if self.0 == 0 { "none".to_owned() } else { format!("at most {}", self.0) }
    }

    fn found(&self, found: &Found) -> String {
        found.has_count()
    }
}
