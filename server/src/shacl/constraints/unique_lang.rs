//! `sh:uniqueLang` wants no two values to share a language tag.

use super::prelude::*;

pub const UNIQUE_LANG: Component = Component::new("UniqueLang", "uniqueLang", |reader, _, flag| {
    if reader.boolean(flag)? { compiled(UniqueLang) } else { Ok(None) }
})
.for_property_shapes();

struct UniqueLang;

impl Constraint for UniqueLang {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        let mut tagged: Vec<(&str, Id)> = focus
            .values
            .iter()
            .filter_map(|&value| Some((tag_of(run.term(value))?, value)))
            .collect();
        tagged.sort_unstable();
        for alike in
            tagged.chunk_by(|left, right| left.0 == right.0).filter(|alike| alike.len() > 1)
        {
            let values: Vec<Id> = alike.iter().map(|(_, value)| *value).collect();
            faults.push(run.excess(focus, &values, 1).with(Detail::Other(values[0])));
        }
    }

    fn wants(&self, _: Wording) -> String {
        "at most one for each language".to_owned()
    }

    fn found(&self, found: &Found) -> String {
        let tag = match found.violation.fault.detail {
            Detail::Other(value) => tag_of(found.data.term(value)),
            _ => None,
        };
        format!(
            "{} has several values of {} in @{}",
            found.focus(),
            found.path(),
            tag.unwrap_or("")
        )
    }
}

fn tag_of(term: &Term) -> Option<&str> {
    term.as_literal()?.language.as_deref()
}
