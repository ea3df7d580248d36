//! What is valid but probably not meant. Knows nothing of ropes, files or settings.
//!
//! A segment is reviewed once, alone. What only the whole document can decide is left as
//! [`Claim`]s, which are judged again without parsing when other segments change.

mod characters;
mod claims;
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
pub use claims::{Claim, ClaimKey, Held, judge};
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
    pub claims: Box<[Claim]>,
    /// The codes and topics of findings that this segment voids, in the whole document.
    pub waivers: Box<[(Code, Arc<str>)]>,
}

#[derive(Default)]
struct Review {
    findings: Vec<Finding>,
    claims: Vec<Claim>,
    /// About nodes that only one statement can hold, and so judged at once.
    local_claims: Vec<Claim>,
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
    let Review { mut findings, claims, local_claims, waivers } = review;
    let local = claims::sorted(local_claims);
    let held = |key| Claim::find(&local, key).map_or(Held::Nowhere, |_| Held::NotEarlier);
    findings.extend(judge(&local, held));
    findings.sort_by(|left, right| left.order().cmp(&right.order()));
    let claims = claims::sorted(claims);
    (Notes { findings: findings.into(), claims, waivers: waivers.into() }, is_claimed)
}
