//! This module reads the comments that start with `# turtle12:`, for the lint that checks them and
//! for `document`, which obeys them. The tree has no comments, so the segment is lexed again, but
//! only if it holds that word.

use memchr::memmem;

use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::TokenKind;
use crate::syntax::{Code, Span};

pub const MARKER: &str = "turtle12:";

/// A control comment that is not the formatter's.
pub struct ControlComment {
    pub span: Span,
    pub is_for_file: bool,
    /// The words between its brackets. There are none if it is malformed.
    pub names: Vec<Span>,
}

impl ControlComment {
    /// `comment` starts at `offset`. `None` if it is any other comment.
    pub fn read(offset: usize, comment: &str) -> Option<Self> {
        let command =
            comment.trim_start_matches('#').trim_start().strip_prefix(MARKER)?.trim_start();
        let mut words =
            command.split([' ', '\t', ':', ',', ';', '.']).filter(|word| !word.is_empty());
        if let (Some("fmt"), Some("off" | "on")) = (words.next(), words.next()) {
            return None;
        }
        let (keyword, rest) = command.split_once('[').unwrap_or_default();
        let is_for_file = keyword.trim_end() == "ignore-file";
        let list = rest.split_once(']').filter(|_| is_for_file || keyword.trim_end() == "ignore");
        let (mut names, mut start) = (Vec::new(), offset + comment.len() - rest.len());
        for part in list.unwrap_or_default().0.split(',') {
            let name = Span::new(0, part.trim().len())
                .shifted(start + part.len() - part.trim_start().len());
            names.extend((!name.is_empty()).then_some(name));
            start += part.len() + 1;
        }
        Some(Self { span: Span::new(offset, offset + comment.len()), is_for_file, names })
    }

    /// The lints that it names. Any other name has no effect.
    pub fn lints(&self, text: &str) -> impl Iterator<Item = Code> {
        let codes = self.names.iter().filter_map(|name| Code::from_name(&text[name.range()]));
        codes.filter(|code| code.lint().is_some())
    }
}

/// In order. `repaired` has the spans of the broken statements of `text`.
pub fn control_comments(text: &str, repaired: &[Span]) -> Vec<ControlComment> {
    let mut found = Vec::new();
    if memmem::find(text.as_bytes(), MARKER.as_bytes()).is_none() {
        return found;
    }
    // A broken statement is lexed alone, so that its unclosed quote hides no later comment.
    let cuts = repaired.iter().flat_map(|unit| [unit.start, unit.end]);
    let mut start = 0;
    for end in cuts.chain([text.len()]) {
        let (lexer, mut cursor) = (Lexer::new(&text[..end]), Cursor::at(start));
        loop {
            let mut gap = cursor.offset;
            let token = lexer.next_without_lookahead(&mut cursor);
            for line in text[gap..token.span.start].split_inclusive(['\n', '\r']) {
                let comment = line.find('#').map(|at| (gap + at, line[at..].trim_end()));
                found.extend(
                    comment.and_then(|(offset, comment)| ControlComment::read(offset, comment)),
                );
                gap += line.len();
            }
            if token.kind == TokenKind::End {
                break;
            }
        }
        start = end;
    }
    found
}
