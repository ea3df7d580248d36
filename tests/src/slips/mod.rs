//! This module makes single slips in valid files, for tests and the benchmark to score the repairs.

mod habits;
mod kinds;
mod trial;

use std::ops::Range;

pub use kinds::{Kind, all as kinds};
pub use trial::{Outcome, Sampling, run};

/// One edit that an author might make by mistake.
#[derive(Clone, Debug)]
pub struct Slip {
    pub span: Range<usize>,
    pub new_text: String,
    /// Where else it is fair to report it: the opener that is left unclosed, or the end of the
    /// token before a gap. It is never after `span`.
    pub anchor: usize,
    /// A message names the slip if it holds one of these.
    pub clues: &'static [&'static str],
}

impl Slip {
    pub fn apply(&self, text: &str) -> String {
        [&text[..self.span.start], &self.new_text, &text[self.span.end..]].concat()
    }
}
