//! `sh:languageIn` wants each value to have a language tag within one of some ranges.

use super::prelude::*;
use crate::syntax::printable;

pub const LANGUAGE_IN: Component = Component::new("LanguageIn", "languageIn", |reader, _, list| {
    let range = |member| Ok(reader.string(member)?.to_ascii_lowercase());
    compiled(LanguageIn(reader.list(list)?.into_iter().map(range).collect::<Result<_, Problem>>()?))
});

struct LanguageIn(Vec<String>);

impl Constraint for LanguageIn {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        run.require(focus, faults, |run, value| {
            let tag = run.term(value).as_literal().and_then(|literal| literal.language.as_deref());
            tag.is_some_and(|tag| self.0.iter().any(|range| is_within(tag, range)))
        });
    }

    fn wants(&self, _: Wording) -> String {
        let tags = self.0.iter().map(|range| format!("@{}", printable(range)));
        format!("a text in {}", listed(tags, self.0.len(), "or"))
    }
}

/// As SPARQL's `langMatches`.
fn is_within(tag: &str, range: &str) -> bool {
    range == "*"
        || tag.strip_prefix(range).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
}
