//! `sh:minLength` and `sh:maxLength` want the text of each value to have so many characters.

use super::prelude::*;

pub const MIN_LENGTH: Component = Component::new("MinLength", "minLength", |reader, _, length| {
    compiled(Length::AtLeast(reader.count(length)?))
});
pub const MAX_LENGTH: Component = Component::new("MaxLength", "maxLength", |reader, _, length| {
    compiled(Length::AtMost(reader.count(length)?))
});

enum Length {
    AtLeast(usize),
    AtMost(usize),
}

impl Constraint for Length {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        run.require(focus, faults, |run, value| {
            text_of(run.term(value)).is_some_and(|text| match *self {
                Self::AtLeast(least) => text.chars().count() >= least,
                Self::AtMost(most) => text.chars().count() <= most,
            })
        });
    }

    fn wants(&self, _: Wording) -> String {
        let (relation, count) = match *self {
            Self::AtLeast(least) => ("at least", least),
            Self::AtMost(most) => ("at most", most),
        };
        format!("{relation} {count} character{}", if count == 1 { "" } else { "s" })
    }
}

/// What SPARQL's `STR` gives.
pub fn text_of(term: &Term) -> Option<&str> {
    term.as_literal().map(|literal| &*literal.text).or(term.as_iri())
}
