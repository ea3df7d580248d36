//! This module gives a diagnostic its line, column and excerpt, so that it can be printed after the
//! file's text is dropped.

use std::ops::Range;

use ropey::Rope;

use crate::document::Reported;
use crate::syntax::characters::is_unprintable;
use crate::syntax::lines::last_line;

/// Characters shown on either side of the place, in a long line.
const CONTEXT: usize = 100;

/// From 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineColumn {
    pub line: usize,
    pub column: usize,
}

impl LineColumn {
    pub const FIRST: Self = Self { line: 1, column: 1 };

    /// The place after `text`, which starts here and does not end between CR and LF.
    pub fn after(self, text: &str) -> Self {
        match last_line(text) {
            (0, _) => Self { column: self.column + text.chars().count(), ..self },
            (breaks, last) => Self { line: self.line + breaks, column: 1 + last.chars().count() },
        }
    }
}

pub struct Located {
    pub reported: Reported,
    pub start: LineColumn,
    pub end: LineColumn,
    /// The first line of the place, or the part of it that is near, safe for a terminal.
    pub excerpt: String,
    /// The place in `excerpt`, in bytes.
    pub marked: Range<usize>,
}

impl Located {
    /// `text` starts at `origin`.
    pub fn new(reported: Reported, text: &Rope, origin: LineColumn) -> Self {
        let span = reported.diagnostic.span;
        let [first, last] = [span.start, span.end].map(|offset| text.byte_to_char(offset));
        let [start, end] = [first, last].map(|character| {
            let line = text.char_to_line(character);
            let first_column = if line == 0 { origin.column } else { 1 };
            LineColumn {
                line: origin.line + line,
                column: first_column + character - text.line_to_char(line),
            }
        });
        let line_start = text.line_to_char(text.char_to_line(first));
        let shown_from = first.saturating_sub(CONTEXT).max(line_start);
        let mut excerpt = String::from(if shown_from > line_start { "…" } else { "" });
        let mut marked = excerpt.len()..excerpt.len();
        let line =
            text.chars_at(shown_from).take_while(|character| !matches!(character, '\n' | '\r'));
        for (index, character) in (shown_from..).zip(line) {
            if index == first + CONTEXT {
                excerpt.push('…');
                break;
            }
            excerpt.push(if is_unprintable(character) && character != '\t' {
                '\u{FFFD}'
            } else {
                character
            });
            marked.start = if index < first { excerpt.len() } else { marked.start };
            marked.end = if index < last { excerpt.len() } else { marked.end };
        }
        Self { reported, start, end, excerpt, marked }
    }
}
