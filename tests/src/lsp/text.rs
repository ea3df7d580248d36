//! This module counts positions and applies edits for the test client, without the server's code.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct TextEdit {
    pub range: Range,
    pub new_text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
}

impl Encoding {
    pub fn position(self, text: &str, offset: usize) -> Position {
        let starts = line_starts(text).take_while(|&start| start <= offset);
        let (line, start) = starts.enumerate().last().unwrap();
        Position { line, character: text[start..offset].chars().map(|c| self.width(c)).sum() }
    }

    pub fn range(self, text: &str, span: std::ops::Range<usize>) -> Range {
        Range { start: self.position(text, span.start), end: self.position(text, span.end) }
    }

    /// Panics at a position that is not in the text, since a server must not send one.
    #[track_caller]
    pub fn offset(self, text: &str, position: Position) -> usize {
        self.offset_in_line(text, line_starts(text).nth(position.line), position)
    }

    #[track_caller]
    fn offset_in_line(self, text: &str, start: Option<usize>, position: Position) -> usize {
        let Some(start) = start else { panic!("{position:?} is past the last line") };
        let (mut offset, mut column) = (start, 0);
        for character in text[start..].chars().take_while(|c| !matches!(c, '\n' | '\r')) {
            if column >= position.character {
                break;
            }
            offset += character.len_utf8();
            column += self.width(character);
        }
        assert_eq!(column, position.character, "{position:?} is past its line or in a character");
        offset
    }

    #[track_caller]
    pub fn span(self, text: &str, range: Range) -> std::ops::Range<usize> {
        assert!(range.start <= range.end, "{range:?} is backwards");
        self.offset(text, range.start)..self.offset(text, range.end)
    }

    /// The text after edits that all refer to the text before. Panics if they overlap.
    #[track_caller]
    pub fn apply(self, text: &str, edits: &[TextEdit]) -> String {
        let mut edits: Vec<_> = edits.iter().collect();
        edits.sort_by_key(|edit| edit.range.start);
        let (mut result, mut copied) = (String::new(), 0);
        let starts: Vec<usize> = line_starts(text).collect();
        let offset = |at: Position| self.offset_in_line(text, starts.get(at.line).copied(), at);
        for edit in edits {
            assert!(edit.range.start <= edit.range.end, "{edit:?} is backwards");
            let span = offset(edit.range.start)..offset(edit.range.end);
            assert!(copied <= span.start, "{edit:?} overlaps the edit before it");
            result += &text[copied..span.start];
            result += &edit.new_text;
            copied = span.end;
        }
        result + &text[copied..]
    }

    fn width(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
        }
    }
}

fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
    let ends = ends.filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n'));
    std::iter::once(0).chain(ends.map(|at| at + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_end_at_lf_crlf_and_cr_only() {
        let text = "a\nb\r\nc\r🌻\u{2028}x";
        for (encoding, character) in [(Encoding::Utf8, 7), (Encoding::Utf16, 3)] {
            let position = Position { line: 3, character };
            assert_eq!(encoding.position(text, text.len() - 1), position);
            assert_eq!(encoding.offset(text, position), text.len() - 1);
        }
    }
}
