//! Between byte offsets and the protocol's positions, and between our types and its.

use ropey::Rope;
use tower_lsp::lsp_types as lsp;

use crate::document::Reported;
use crate::ide::Location;
use crate::syntax::{Severity, Span, TextEdit};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

#[derive(Clone, Copy)]
pub struct Positions<'a> {
    pub text: &'a Rope,
    pub encoding: Encoding,
}

impl Positions<'_> {
    /// A position beyond its line means the end of the line; beyond the text, the end of that.
    pub fn offset(self, position: lsp::Position) -> usize {
        let (number, column) = (position.line as usize, position.character as usize);
        let Some(line) = self.text.get_line(number) else { return self.text.len_bytes() };
        let ending = line
            .chars_at(line.len_chars())
            .reversed()
            .take_while(|last| matches!(last, '\n' | '\r'));
        let line = line.slice(..line.len_chars() - ending.count());
        let character = match self.encoding {
            Encoding::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
            Encoding::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
        };
        self.text.line_to_byte(number) + line.char_to_byte(character)
    }

    pub fn span(self, range: lsp::Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    pub fn position(self, offset: usize) -> lsp::Position {
        let line = self.text.byte_to_line(offset);
        let start = self.text.line_to_byte(line);
        let column = match self.encoding {
            Encoding::Utf8 => offset - start,
            Encoding::Utf16 => self.text.byte_slice(start..offset).len_utf16_cu(),
        };
        lsp::Position::new(line as u32, column as u32)
    }

    pub fn range(self, span: Span) -> lsp::Range {
        lsp::Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn edits(self, edits: impl IntoIterator<Item = TextEdit>) -> Vec<lsp::TextEdit> {
        edits.into_iter().map(|edit| lsp::TextEdit::new(self.range(edit.span), edit.text)).collect()
    }

    pub fn diagnostic(self, Reported { diagnostic, severity }: Reported) -> lsp::Diagnostic {
        let name = diagnostic.code.name();
        let tag = match () {
            () if name.starts_with("unused-") => Some(lsp::DiagnosticTag::UNNECESSARY),
            () if name.starts_with("deprecated-") => Some(lsp::DiagnosticTag::DEPRECATED),
            () => None,
        };
        lsp::Diagnostic {
            range: self.range(diagnostic.span),
            severity: Some(match severity {
                Severity::Hint => lsp::DiagnosticSeverity::HINT,
                Severity::Info => lsp::DiagnosticSeverity::INFORMATION,
                Severity::Warning => lsp::DiagnosticSeverity::WARNING,
                Severity::Error => lsp::DiagnosticSeverity::ERROR,
            }),
            code: Some(lsp::NumberOrString::String(name.to_owned())),
            source: Some("turtle12".to_owned()),
            message: diagnostic.message,
            tags: tag.map(|tag| vec![tag]),
            ..lsp::Diagnostic::default()
        }
    }
}

pub fn location(place: &Location, encoding: Encoding) -> lsp::Location {
    let positions = Positions { text: place.file.document.text(), encoding };
    lsp::Location::new(place.file.url.clone(), positions.range(place.span))
}

pub fn markdown(value: String) -> lsp::MarkupContent {
    lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value }
}
