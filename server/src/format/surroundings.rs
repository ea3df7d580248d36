//! This module fits formatted statements into text that stays as it is, for range formatting and the
//! rewrites. They get lines of their own, so that a comment at their end hides nothing after it.

use ropey::Rope;

use super::Style;
use crate::syntax::Span;

pub struct Surroundings {
    /// The statements, with the spaces around them and a comment on their last line.
    pub span: Span,
    pub starts_line: bool,
    /// The first byte of what follows on the last line.
    pub follower: Option<u8>,
}

impl Surroundings {
    pub fn of(text: &Rope, statements: Span) -> Self {
        let is_space = |byte: &u8| matches!(byte, b' ' | b'\t');
        let is_in_line = |byte: &u8| !matches!(byte, b'\n' | b'\r');
        let Span { mut start, mut end } = statements;
        start -= text.bytes_at(start).reversed().take_while(is_space).count();
        end += text.bytes_at(end).take_while(is_space).count();
        if text.get_byte(end) == Some(b'#') {
            end += text.bytes_at(end).take_while(is_in_line).count();
        }
        let before = text.chars_at(text.byte_to_char(start)).prev();
        Self {
            span: Span::new(start, end),
            starts_line: matches!(before, None | Some('\n' | '\r' | '\u{FEFF}')),
            follower: text.get_byte(end).filter(is_in_line),
        }
    }

    /// The text for [`Self::span`], which gives `formatted` lines of its own. The levels are
    /// those of its first line and of a statement after it.
    pub fn frame(&self, formatted: &str, [first, next]: [usize; 2], style: Style) -> String {
        let mut text = String::from(if self.starts_line { "" } else { style.line_end });
        style.write_indentation(first, &mut text);
        text.push_str(formatted);
        if let Some(follower) = self.follower {
            text.push_str(style.line_end);
            style.write_indentation(if follower == b'}' { 0 } else { next }, &mut text);
        }
        text
    }
}
