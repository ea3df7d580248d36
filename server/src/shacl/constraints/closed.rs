//! `sh:closed` wants each value to have only the properties that the shape lists, and those of
//! `sh:ignoredProperties`.

use rustc_hash::FxHashSet;

use super::prelude::*;
use crate::shacl::segment::Part;
use crate::shacl::violation::Mark;

pub const CLOSED: Component = Component::new("Closed", "closed", read);

/// The properties that are allowed.
struct Closed(FxHashSet<Constant>);

fn read(reader: &Reader, shape: &Shape, flag: Parameter) -> Compiled {
    if !reader.boolean(flag)? {
        return Ok(None);
    }
    let mut allowed = FxHashSet::default();
    if let Some(list) = reader.optional(shape.node, "ignoredProperties")? {
        for member in reader.list(list)? {
            allowed.insert(reader.iri(member)?);
        }
    }
    for property in reader.values(shape.node, "property").map(Parameter::value) {
        match reader.values(property, "path").next() {
            Some(path) => drop(allowed.insert(path.value())),
            None if reader.flag(property, "deactivated")? => {}
            // That is reported. Meanwhile every use of the property that was meant would be, too.
            None => return Ok(None),
        }
    }
    compiled(Closed(allowed))
}

impl Constraint for Closed {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        for &value in &focus.values {
            for (predicate, object) in run.description(value) {
                if !run.constant(predicate).is_some_and(|own| self.0.contains(&own)) {
                    faults.push(Fault {
                        value: Some(run.term(object).clone()),
                        marks: [Mark { triple: [value, predicate, object], part: Part::Object }]
                            .into(),
                        allowed: 0,
                        detail: Detail::Predicate(predicate),
                    });
                }
            }
        }
    }

    fn wants(&self, _: Wording) -> String {
        "only the properties that it lists".to_owned()
    }

    fn found(&self, found: &Found) -> String {
        let subject = found.violation.fault.marks[0].triple[0];
        format!("{} has {} {}", found.node(subject), found.path(), found.value())
    }
}
