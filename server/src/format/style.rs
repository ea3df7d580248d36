//! A [`Style`] holds what the formatter needs to know besides the text: the settings, and the line
//! end. The line end is no setting, since each file keeps its own.

use ropey::Rope;

use super::lexemes::lexemes;
use crate::syntax::Syntax;
use crate::workspace::{FormatSettings, Indent, StyleName};

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub name: StyleName,
    pub line_end: &'static str,
    pub(super) indent: Indent,
    pub(super) line_width: usize,
    /// Whether every statement has one line, as in N-Triples.
    pub(super) is_line_based: bool,
}

impl Style {
    /// The settings, with the line end that `text` uses.
    pub fn new(settings: FormatSettings, syntax: Syntax, text: &Rope) -> Self {
        Self {
            name: settings.style,
            line_end: line_end_of(text),
            indent: settings.indent,
            line_width: settings.line_width,
            is_line_based: syntax.is_line_based(),
        }
    }

    pub fn write_indentation(self, level: usize, out: &mut String) {
        match self.indent {
            Indent::Spaces(count) => out.extend(std::iter::repeat_n(' ', level * count)),
            Indent::Tab => out.extend(std::iter::repeat_n('\t', level)),
        }
    }

    pub(super) fn indentation_width(self, level: usize) -> usize {
        const TAB_WIDTH: usize = 4;
        match self.indent {
            Indent::Spaces(count) => level * count,
            Indent::Tab => level * TAB_WIDTH,
        }
    }
}

/// The first one outside strings. Past a long start without any, the first one at all.
fn line_end_of(text: &Rope) -> &'static str {
    const SEARCHED_CHARACTERS: usize = 32 * 1024;
    let head = String::from(text.slice(..SEARCHED_CHARACTERS.min(text.len_chars())));
    let broken = lexemes(&head).find(|lexeme| lexeme.breaks > 0);
    let line = broken.map_or(1, |lexeme| text.byte_to_line(lexeme.span.start));
    if line == 0 || line >= text.len_lines() {
        return "\n";
    }
    let mut ending = text.bytes_at(text.line_to_byte(line)).reversed();
    match (ending.next(), ending.next()) {
        (Some(b'\n'), Some(b'\r')) => "\r\n",
        (Some(b'\r'), _) => "\r",
        _ => "\n",
    }
}
