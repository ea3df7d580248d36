//! What is valid but probably not meant. Knows nothing of ropes, files or settings.
//!
//! A segment is reviewed once, alone. What only the whole document can decide is left as
//! [`Fact`]s, which are judged again without parsing when other segments change.

mod characters;
mod facts;
mod finding;
mod lexical;
mod prefixes;
mod terms;
mod triples;
mod units;
mod versions;
mod wording;

use std::sync::Arc;

pub use characters::{byte_order_mark, byte_order_mark_warning};
pub use facts::{Fact, FactKey, Held, judge};
pub use finding::{Detail, Finding};
pub use lexical::is_well_typed;
pub use units::Subject;
pub use versions::VERSIONS;
pub use wording::Surroundings;

use crate::syntax::Code;

/// What is kept of a segment's review.
pub struct Notes {
    /// By code, topic and place.
    pub findings: Box<[Finding]>,
    /// By key and place.
    pub facts: Box<[Fact]>,
    /// The codes and topics of findings that this segment voids, in the whole document.
    pub waivers: Box<[(Code, Arc<str>)]>,
}

#[derive(Default)]
struct Review {
    findings: Vec<Finding>,
    facts: Vec<Fact>,
    /// About nodes that only one statement can hold, and so judged at once.
    local_facts: Vec<Fact>,
    waivers: Vec<(Code, Arc<str>)>,
}

/// Also tells of each triple whether a claim has its key, without a graph.
pub fn review(subject: &Subject) -> (Notes, Vec<bool>) {
    let mut review = Review::default();
    let units = subject.units();
    prefixes::review(subject, &units, &mut review);
    let has_faulty_name = terms::has_faulty_name(subject);
    for unit in units.iter().filter(|unit| !unit.has_slip) {
        versions::review(subject, unit, &mut review);
        terms::review(subject, unit, has_faulty_name, &mut review);
        characters::review(subject, unit, &mut review);
    }
    if has_faulty_name {
        terms::waive_defined(subject, &mut review);
    }
    let is_claimed = triples::review(subject, &units, &mut review);
    let Review { mut findings, facts, local_facts, waivers } = review;
    let local = facts::sorted(local_facts);
    let held = |key| Fact::find(&local, key).map_or(Held::Nowhere, |_| Held::NotEarlier);
    findings.extend(judge(&local, held));
    findings.sort_by(|left, right| left.order().cmp(&right.order()));
    let facts = facts::sorted(facts);
    (Notes { findings: findings.into(), facts, waivers: waivers.into() }, is_claimed)
}
