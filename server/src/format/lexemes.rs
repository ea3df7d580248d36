//! This module splits a text into its tokens and comments, for the formatter and the rewrites. The
//! syntax tree has neither comments nor punctuation, so they are read again here.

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

impl Lexeme {
    /// The span, without the white space at the end of a comment.
    pub fn trimmed(self, text: &str) -> Span {
        match self.kind {
            Some(_) => self.span,
            None => {
                let length = text[self.span.range()].trim_end_matches([' ', '\t']).len();
                Span::new(0, length).shifted(self.span.start)
            }
        }
    }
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

/// The lexemes of a text that may start with a byte order mark.
pub(super) fn file_lexemes(text: &str) -> impl Iterator<Item = Lexeme> {
    let start = mark_length(text);
    lexemes(&text[start..]).map(move |lexeme| Lexeme { span: lexeme.span.shifted(start), ..lexeme })
}

/// The length of the byte order mark, if `text` starts with one.
pub(super) fn mark_length(text: &str) -> usize {
    text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len()
}

/// What stays in order unless it is sorted: comments, every token but `.`, `;` and `,`, and the end.
pub(super) fn anchors(text: &str) -> impl Iterator<Item = Span> {
    let is_kept = |lexeme: &Lexeme| !lexeme.kind.is_some_and(TokenKind::is_separator);
    file_lexemes(text).filter(is_kept).map(|lexeme| lexeme.trimmed(text))
}
