//! This module works out the white space around statements that a rewrite adds, removes or changes,
//! since only the statements themselves are formatted.

use ropey::Rope;

use crate::format::{Style, Surroundings};
use crate::syntax::{Span, TextEdit};

pub fn replacement(
    text: &Rope,
    span: Span,
    formatted: &str,
    level: usize,
    style: Style,
) -> TextEdit {
    let surroundings = Surroundings::of(text, span);
    let framed = surroundings.frame(formatted, [level; 2], style);
    if span.is_empty() {
        // The spaces before the place may be the end of a comment.
        return TextEdit::new(span, format!("{}{framed}", style.line_end));
    }
    TextEdit::new(surroundings.span, framed)
}

/// Of the gaps before and after `span`, one is left.
pub fn removal(text: &Rope, span: Span, style: Style) -> TextEdit {
    let spaces = text.bytes_at(span.start).reversed().take_while(u8::is_ascii_whitespace).count();
    let (before, after) = (Span::new(span.start - spaces, span.start), space_after(text, span.end));
    let (above, below) = (line_breaks(text, before), line_breaks(text, after));
    let previous = text.chars_at(text.byte_to_char(before.start)).prev();
    let breaks = match (previous, text.get_byte(after.end)) {
        (None | Some('\u{FEFF}'), _) => return TextEdit::new(before.cover(after), ""),
        (Some('{'), _) | (_, None | Some(b'}')) => above.max(below).min(1),
        _ => above.max(below),
    };
    let last_line = |gap: Span| {
        let start = text.line_to_byte(text.byte_to_line(gap.end)).max(gap.start);
        String::from(text.byte_slice(start..gap.end))
    };
    let indentation = match (breaks, below) {
        (0, _) => " ".to_owned(),
        (_, 0) => last_line(before),
        _ => last_line(after),
    };
    // Spaces at the end of the line before may belong to a comment.
    let is_space = |byte: &u8| above > 0 && matches!(byte, b' ' | b'\t');
    let start = before.start + text.bytes_at(before.start).take_while(is_space).count();
    TextEdit::new(Span::new(start, after.end), style.line_end.repeat(breaks) + &indentation)
}

/// Whether the next line goes on with more than a `}`.
pub fn is_followed_closely(text: &Rope, span: Span) -> bool {
    let gap = space_after(text, span.end);
    line_breaks(text, gap) == 1 && text.get_byte(gap.end).is_some_and(|next| next != b'}')
}

pub fn space_after(text: &Rope, offset: usize) -> Span {
    Span::new(offset, offset + text.bytes_at(offset).take_while(u8::is_ascii_whitespace).count())
}

pub fn line_breaks(text: &Rope, span: Span) -> usize {
    text.byte_to_line(span.end) - text.byte_to_line(span.start)
}
