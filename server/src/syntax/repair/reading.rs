//! A reading in progress, which also notes how badly the layout fits it.

use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::recognizer::{Expect, Frames, Outcome, Recognizer};
use crate::syntax::scan::is_stray_brace;
use crate::syntax::token::{Token, TokenKind};

#[derive(Clone, Copy)]
pub struct Reading {
    pub cursor: Cursor,
    pub recognizer: Recognizer,
    pub previous: Token,
    /// Of the line on which the current statement starts, or the last one did.
    pub statement_indent: Option<u16>,
    /// On the scale of the costs of repairs.
    pub misfit: u32,
}

impl Reading {
    pub fn new(cursor: Cursor, recognizer: Recognizer) -> Self {
        Self { cursor, recognizer, previous: Token::default(), statement_indent: None, misfit: 0 }
    }

    pub fn advance(&mut self, lexer: &Lexer, frames: &mut Frames) -> (Token, Outcome) {
        let token = lexer.next(&mut self.cursor);
        if is_stray_brace(lexer, &self.recognizer, token.kind, self.cursor) {
            return (token, Outcome::Refused);
        }
        (token, self.take(token, frames))
    }

    pub fn take(&mut self, token: Token, frames: &mut Frames) -> Outcome {
        self.misfit += self.misfit_of(token);
        if self.recognizer.is_between_units() {
            self.statement_indent = Some(token.indent);
        }
        let outcome = self.recognizer.take(token, frames);
        if outcome == Outcome::UnitEnded && token.kind == TokenKind::OpenCurly {
            self.statement_indent = None;
        }
        self.previous = token;
        outcome
    }

    fn misfit_of(&self, token: Token) -> u32 {
        let Some(statement_indent) = self.statement_indent else { return 0 };
        let is_punctuation = token.kind.is_closer()
            || token.kind.is_separator()
            || matches!(token.kind, TokenKind::End | TokenKind::OpenCurly);
        if !token.starts_line() || is_punctuation {
            return 0;
        }
        if self.recognizer.is_between_units() {
            return if token.indent > statement_indent { 12 } else { 0 };
        }
        let looks_like_subject = token.indent <= statement_indent;
        let looks_like_predicate = self.recognizer.settled() == Expect::Object
            && self.previous.kind.is_iri()
            && self.previous.starts_line()
            && token.indent <= self.previous.indent;
        25 * u32::from(looks_like_subject || looks_like_predicate) + 8 * u32::from(token.breaks > 1)
    }
}
