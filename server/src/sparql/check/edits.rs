//! This module writes a repair as an edit to the text, with the spaces that an author would type.

use crate::sparql::kind::Kind;
use crate::sparql::lexer::line_length;
use crate::syntax::{Span, TextEdit};

const BLANKS: [char; 2] = [' ', '\t'];

/// Puts `kind` into `gap`, which lies between two tokens. `opener` is where its partner starts.
pub fn insertion(text: &str, gap: Span, kind: Kind, opener: Option<usize>) -> TextEdit {
    let spelling = kind.spelling();
    let line_end = gap.start + line_length(&text[gap.range()]);
    let ends_line = line_end < gap.end || gap.end == text.len();
    let after_previous = |text: String| TextEdit::new(Span::empty(gap.start), text);
    let before_next = |text: String| TextEdit::new(Span::empty(gap.end), text);
    match (kind, opener) {
        (Kind::CloseBrace, Some(opener))
            if ends_line && text[opener..gap.start].contains(['\n', '\r']) =>
        {
            let line = text[..opener].rsplit(['\n', '\r']).next().unwrap_or_default();
            let indent = &line[..line.len() - line.trim_start_matches(BLANKS).len()];
            TextEdit::new(Span::empty(line_end), format!("{}{indent}}}", line_break(text)))
        }
        (Kind::CloseParen | Kind::Comma, _) => after_previous(spelling.to_owned()),
        (Kind::OpenParen, _) => before_next(spelling.to_owned()),
        (Kind::OpenBrace, _) if ends_line => after_previous(" {".to_owned()),
        (Kind::Dot | Kind::Semicolon, _) if gap.is_empty() => {
            after_previous(format!(" {spelling} "))
        }
        _ if kind.is_closer() || matches!(kind, Kind::Dot | Kind::Semicolon) => {
            after_previous(format!(" {spelling}"))
        }
        _ if gap.is_empty() && gap.start > 0 => before_next(format!(" {spelling} ")),
        _ => before_next(format!("{spelling} ")),
    }
}

/// Takes out the token at `span`, and the spaces before it if nothing then runs together.
pub fn removal(text: &str, span: Span) -> TextEdit {
    let before = text[..span.start].trim_end_matches(BLANKS);
    let is_set_off = text[span.end..].chars().next().is_none_or(char::is_whitespace);
    let starts_line = before.is_empty() || before.ends_with(['\n', '\r']);
    let start = if is_set_off && !starts_line { before.len() } else { span.start };
    TextEdit::new(Span::new(start, span.end), "")
}

fn line_break(text: &str) -> &'static str {
    let rest = &text[line_length(text)..];
    ["\r\n", "\r"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("\n")
}
