//! `sh:pattern` wants the text of each value to match a regular expression, under `sh:flags`.

use std::sync::OnceLock;

use super::length::text_of;
use super::prelude::*;
use crate::shacl::xpath_regex::Regex;

pub const PATTERN: Component = Component::new("Pattern", "pattern", read);

struct Pattern {
    parameter: Parameter,
    regex: Regex,
    /// A pattern that has run away is not tried again, since each value could take as long.
    failure: OnceLock<Problem>,
}

fn read(reader: &Reader, shape: &Shape, pattern: Parameter) -> Compiled {
    let mut flags = "";
    if let Some(parameter) = reader.optional(shape.node, "flags")? {
        flags = reader.string(parameter)?;
        if !flags.chars().all(|flag| "smixq".contains(flag)) {
            return Err(reader.must_be(parameter, "made of the letters s, m, i, x and q"));
        }
    }
    let regex = Regex::new(reader.string(pattern)?, flags)
        .map_err(|reason| cannot_run(pattern, &reason))?;
    compiled(Pattern { parameter: pattern, regex, failure: OnceLock::new() })
}

fn cannot_run(pattern: Parameter, reason: &str) -> Problem {
    pattern.problem(format!("this pattern cannot be run: {reason}"))
}

impl Pattern {
    /// `None` once it has failed.
    fn is_match(&self, text: &str) -> Option<bool> {
        if self.failure.get().is_some() {
            return None;
        }
        let fail =
            |reason: String| self.failure.get_or_init(|| cannot_run(self.parameter, &reason));
        self.regex.is_match(text).map_err(fail).ok()
    }
}

impl Constraint for Pattern {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        run.require(focus, faults, |run, value| {
            let outcome = text_of(run.term(value)).map_or(Some(false), |text| self.is_match(text));
            run.trace.is_unsure |= outcome.is_none();
            outcome.unwrap_or(true)
        });
    }

    fn failure(&self) -> Option<&Problem> {
        self.failure.get()
    }

    fn wants(&self, words: Wording) -> String {
        format!("a match for the pattern {}", words.constant(self.parameter.value()))
    }
}
