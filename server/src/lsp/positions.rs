//! Handlers convert between byte offsets and the protocol's positions here. Editors differ in the
//! unit of a column, and in whether a lone CR ends a line.

use ropey::Rope;
use tower_lsp::lsp_types::{Position, Range};

use crate::syntax::Span;
use crate::workspace::{File, LoneCrs};

/// How an editor counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoding {
    pub unit: ColumnUnit,
    pub line_ends: LineEnds,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ColumnUnit {
    Utf8,
    #[default]
    Utf16,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LineEnds {
    /// LF, CRLF and CR, as the protocol says.
    #[default]
    Any,
    /// A lone CR is a character of its line.
    Lf,
}

#[derive(Clone, Copy)]
pub struct Positions<'a> {
    pub text: &'a Rope,
    pub encoding: Encoding,
    /// Where the rope ends a line and the editor does not.
    pub uncounted: &'a [usize],
}

impl<'a> Positions<'a> {
    pub fn of(file: &'a File, encoding: Encoding) -> Self {
        let text = file.document.text();
        let uncounted = match encoding.line_ends {
            LineEnds::Any => &[],
            LineEnds::Lf => file.uncounted_crs.get_or_init(|| LoneCrs::of(text)).offsets(),
        };
        Self { text, encoding, uncounted }
    }

    /// A position beyond its line means the end of the line; beyond the text, the end of that.
    pub fn offset(self, position: Position) -> usize {
        let (number, column) = (position.line as usize, position.character as usize);
        let Some(start) = self.line_start(number) else { return self.text.len_bytes() };
        let end = self.line_start(number + 1).map_or(self.text.len_bytes(), |next| {
            // In a file of mixed line ends, such an editor shows the CR of a CRLF, and can edit it.
            let is_crlf = next >= start + 2 && self.text.byte(next - 2) == b'\r';
            next - if is_crlf && self.encoding.line_ends == LineEnds::Any { 2 } else { 1 }
        });
        let line = self.text.byte_slice(start..end);
        let character = match self.encoding.unit {
            ColumnUnit::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
            ColumnUnit::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
        };
        start + line.char_to_byte(character)
    }

    pub fn span(self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    pub fn position(self, offset: usize) -> Position {
        let line = self.line(offset);
        let start = self.line_start(line).unwrap_or(offset);
        let column = match self.encoding.unit {
            ColumnUnit::Utf8 => offset - start,
            ColumnUnit::Utf16 => self.text.byte_slice(start..offset).len_utf16_cu(),
        };
        Position::new(line as u32, column as u32)
    }

    pub fn range(self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// The editor's number for the line that holds `offset`.
    pub fn line(self, offset: usize) -> usize {
        self.text.byte_to_line(offset) - self.uncounted.partition_point(|&at| at < offset)
    }

    /// Where the editor's line `number` starts, if it has one.
    fn line_start(self, number: usize) -> Option<usize> {
        let own_number = number + self.uncounted.partition_point(|&at| self.line(at) < number);
        (own_number < self.text.len_lines()).then(|| self.text.line_to_byte(own_number))
    }
}
