//! `sh:qualifiedMinCount` and `sh:qualifiedMaxCount` want so many values to conform to the
//! `sh:qualifiedValueShape`. With `sh:qualifiedValueShapesDisjoint`, a value counts only if it
//! conforms to no sibling shape.

use super::prelude::*;

pub const QUALIFIED_MIN_COUNT: Component =
    Component::new("QualifiedMinCount", "qualifiedMinCount", |reader, shape, count| {
        read(reader, shape, Bound::AtLeast(reader.count(count)?))
    });
pub const QUALIFIED_MAX_COUNT: Component =
    Component::new("QualifiedMaxCount", "qualifiedMaxCount", |reader, shape, count| {
        read(reader, shape, Bound::AtMost(reader.count(count)?))
    });

struct Qualified {
    /// The qualified value shape, and then its siblings.
    shapes: Vec<ShapeId>,
    bound: Bound,
}

enum Bound {
    AtLeast(usize),
    AtMost(usize),
}

fn read(reader: &Reader, shape: &Shape, bound: Bound) -> Compiled {
    let Some(own) = reader.optional(shape.node, "qualifiedValueShape")? else { return Ok(None) };
    if shape.path.is_none() {
        return Err(own.problem("sh:qualifiedValueShape needs a property shape, with an sh:path"));
    }
    let mut shapes = vec![reader.shape(own)?];
    if reader.flag(shape.node, "qualifiedValueShapesDisjoint")? {
        let siblings = (reader.uses("property", shape.node))
            .flat_map(|parent| reader.values(parent.owner(), "property"))
            .flat_map(|property| reader.values(property.value(), "qualifiedValueShape"));
        for sibling in siblings.filter(|sibling| sibling.value() != own.value()) {
            shapes.push(reader.shape(sibling)?);
        }
    }
    compiled(Qualified { shapes, bound })
}

impl Constraint for Qualified {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        let counts = |&value: &Id| {
            run.conforms(self.shapes[0], value)
                && !self.shapes[1..].iter().any(|&sibling| run.conforms(sibling, value))
        };
        let counted: Vec<Id> = focus.values.iter().copied().filter(counts).collect();
        match self.bound {
            Bound::AtLeast(least) if counted.len() < least => {
                faults.push(Fault::lack(counted.len()))
            }
            Bound::AtMost(most) if counted.len() > most => {
                faults.push(run.excess(focus, &counted, most))
            }
            _ => {}
        }
    }

    fn wants(&self, words: Wording) -> String {
        let (relation, count) = match self.bound {
            Bound::AtLeast(least) => ("at least", least),
            Bound::AtMost(most) => ("at most", most),
        };
        let only = if self.shapes.len() > 1 { ", and fits no sibling shape" } else { "" };
        format!("{relation} {count} that is {}{only}", words.shape(self.shapes[0]))
    }

    fn found(&self, found: &Found) -> String {
        format!("{} of the right kind", found.has_count())
    }

    fn shapes(&self) -> &[ShapeId] {
        &self.shapes
    }
}
