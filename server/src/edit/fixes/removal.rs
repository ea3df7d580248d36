//! This module removes text for fixes. It keeps the comments inside what it removes.

use crate::document::Document;
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::TokenKind;
use crate::syntax::{Span, TextEdit};

pub fn erase(document: &Document, span: Span) -> Vec<TextEdit> {
    let text = document.slice(span);
    let (lexer, mut cursor) = (Lexer::new(&text), Cursor::at(0));
    let (mut pieces, mut start, mut end) = (Vec::new(), 0, 0);
    loop {
        let token = lexer.next(&mut cursor);
        let is_last = token.kind == TokenKind::End;
        let next = if is_last { text.len() } else { token.span.start };
        if text[end..next].contains('#') {
            pieces.push(Span::new(start, end));
            start = next;
        }
        if is_last {
            break;
        }
        end = token.span.end;
    }
    pieces.push(Span::new(start, text.len()));
    let pieces = pieces.into_iter().filter(|piece| !piece.is_empty());
    pieces.map(|piece| deletion(document, piece.shifted(span.start))).collect()
}

fn deletion(document: &Document, span: Span) -> TextEdit {
    let text = document.text();
    let start = text.line_to_byte(text.byte_to_line(span.start));
    let end = text.line_to_byte(text.byte_to_line(span.end) + 1);
    let is_blank = |from, to| text.byte_slice(from..to).chars().all(char::is_whitespace);
    if is_blank(start, span.start) && is_blank(span.end, end) {
        return TextEdit::new(Span::new(start, end), "");
    }
    // The tokens on either side must not run together.
    let is_gap = |offset| text.get_byte(offset).is_none_or(|byte| b" \t\r\n,;".contains(&byte));
    let stay_apart = span.start == start || is_gap(span.start - 1) || is_gap(span.end);
    TextEdit::new(span, if stay_apart { "" } else { " " })
}
