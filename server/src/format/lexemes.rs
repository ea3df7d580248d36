//! The tokens of a text, with the comments between them.

use crate::syntax::Span;
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::TokenKind;

#[derive(Clone, Copy)]
pub struct Lexeme {
    /// `None` for a comment.
    pub kind: Option<TokenKind>,
    pub span: Span,
    /// Line breaks since the lexeme before.
    pub breaks: usize,
}

/// Ends with [`TokenKind::End`].
pub fn lexemes(text: &str) -> impl Iterator<Item = Lexeme> {
    let (lexer, bytes) = (Lexer::new(text), text.as_bytes());
    let mut offset = 0;
    std::iter::from_fn(move || {
        let mut breaks = 0;
        loop {
            match bytes.get(offset) {
                None if offset > bytes.len() => return None,
                Some(b'\r') if bytes.get(offset + 1) == Some(&b'\n') => {}
                Some(b'\n' | b'\r') => breaks += 1,
                Some(b' ' | b'\t') => {}
                _ => break,
            }
            offset += 1;
        }
        let (kind, span) = match &bytes[offset..] {
            rest @ [b'#', ..] => {
                let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
                (None, Span::new(offset, offset + length))
            }
            _ => {
                let token = lexer.peek(Cursor::at(offset));
                (Some(token.kind), token.span)
            }
        };
        offset = span.end + usize::from(kind == Some(TokenKind::End));
        Some(Lexeme { kind, span, breaks })
    })
}

/// What formatting keeps in order: comments, every token but `.`, `;` and `,`, and the end.
pub(super) fn anchors(text: &str) -> impl Iterator<Item = Span> {
    let body = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let kept = lexemes(body).filter(|lexeme| !lexeme.kind.is_some_and(TokenKind::is_separator));
    kept.map(move |lexeme| lexeme.span.shifted(text.len() - body.len()))
}
