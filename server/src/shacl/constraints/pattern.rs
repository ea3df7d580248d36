//! `sh:pattern` wants the text of each value to match a regular expression, under `sh:flags`.

use regex::Regex;

use super::length::text_of;
use super::prelude::*;
use crate::shacl::xpath_regex;

pub const PATTERN: Component = Component::new("Pattern", "pattern", read);

struct Pattern {
    written: Constant,
    regex: Regex,
}

fn read(reader: &Reader, shape: &Shape, pattern: Parameter) -> Compiled {
    let mut flags = "";
    if let Some(parameter) = reader.optional(shape.node, "flags")? {
        flags = reader.string(parameter)?;
        if !flags.chars().all(|flag| "smixq".contains(flag)) {
            return Err(reader.must_be(parameter, "made of the letters s, m, i, x and q"));
        }
    }
    let regex = xpath_regex::compile(reader.string(pattern)?, flags)
        .map_err(|reason| pattern.problem(format!("this pattern cannot be run: {reason}")))?;
    compiled(Pattern { written: pattern.value(), regex })
}

impl Constraint for Pattern {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        run.require(focus, faults, |run, value| {
            text_of(run.term(value)).is_some_and(|text| self.regex.is_match(text))
        });
    }

    fn wants(&self, words: Wording) -> String {
        format!("a match for the pattern {}", words.constant(self.written))
    }
}
