//! A [`Candidate`] is one proposed repair: a span of the text, the tokens to read in its place, a
//! cost and a message.

use smallvec::SmallVec;

use super::reading::{Reading, Run};
use super::{ErrorSite, Patch, Step};
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::recognizer::{Expect, Frames, Outcome};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Diagnostic, Span, apply_edits};

/// A possible repair: `span` is read as `tokens`.
pub struct Candidate {
    /// The step from which the reading differs.
    pub at: usize,
    pub span: Span,
    pub tokens: SmallVec<[TokenKind; 8]>,
    /// How unlikely the slip is, from the table in `costs.rs`.
    pub cost: u32,
    pub message: Message,
}

type Explain = fn(ErrorSite, &Candidate) -> Diagnostic;

pub enum Message {
    Deferred(Explain),
    Ready(Box<Diagnostic>),
    /// The first token is `span` as the diagnostic's first fix leaves it.
    Respelled(Box<Diagnostic>),
}

impl Candidate {
    pub fn new(at: usize, span: Span, tokens: &[TokenKind], cost: u32, error: Diagnostic) -> Self {
        Self { at, span, tokens: tokens.into(), cost, message: Message::Ready(Box::new(error)) }
    }

    /// Most repairs lose, so a message that takes work is made only for the chosen one.
    pub fn lazy(at: usize, span: Span, tokens: &[TokenKind], cost: u32, explain: Explain) -> Self {
        Self { at, span, tokens: tokens.into(), cost, message: Message::Deferred(explain) }
    }

    pub fn respelled(at: usize, span: Span, kind: TokenKind, cost: u32, error: Diagnostic) -> Self {
        let message = Message::Respelled(Box::new(error));
        Self { at, span, tokens: [kind][..].into(), cost, message }
    }

    pub fn diagnostic(&self, site: ErrorSite) -> Diagnostic {
        match &self.message {
            Message::Deferred(describe) => describe(site, self),
            Message::Ready(diagnostic) | Message::Respelled(diagnostic) => (**diagnostic).clone(),
        }
    }

    /// The same repair, with `diagnostic` as its message.
    pub fn with_diagnostic(self, diagnostic: Diagnostic) -> Self {
        let message = match self.message {
            Message::Respelled(_) => Message::Respelled(Box::new(diagnostic)),
            _ => Message::Ready(Box::new(diagnostic)),
        };
        Self { message, ..self }
    }

    /// The reading just after the repair.
    pub fn apply(&self, step: Step, frames: &mut Frames) -> (Reading, Outcome) {
        let mut reading = step.before;
        let mut token = Token { span: self.span, ..step.token };
        if self.span == Span::empty(step.before.cursor.offset) {
            token.breaks = 0;
        } else {
            // If nothing takes the token's place, the next one starts its line.
            let is_at_line_start = self.tokens.is_empty() && token.starts_line();
            reading.cursor = Cursor::on_line_of(step.token, self.span.end, is_at_line_start);
        }
        let mut outcome = Outcome::Accepted;
        for &kind in &self.tokens {
            if outcome != Outcome::Accepted {
                return (reading, Outcome::Refused);
            }
            outcome = reading.take(Token { kind, ..token }, frames);
            token.breaks = 0;
        }
        reading.run = match self.tokens[..] {
            [mark @ (TokenKind::Comma | TokenKind::Semicolon)] if self.span.is_empty() => {
                Some(Run::starting_at(step.token, mark, &reading, frames))
            }
            [] if step.token.kind == TokenKind::Comma
                && reading.recognizer.settled() == Expect::Item =>
            {
                Some(Run::starting_at(step.token, TokenKind::Comma, &reading, frames))
            }
            _ => None,
        };
        (reading, outcome)
    }

    pub fn patch(&self, lexer: &Lexer) -> Patch {
        let mut words: Vec<&str> = self.tokens.iter().map(|kind| kind.spelling()).collect();
        let respelling = self.respelling(lexer);
        if let Some(text) = &respelling {
            words[0] = text;
        }
        let is_placeholder = respelling.is_none();
        Patch { span: self.span, text: words.join(" ").into(), is_placeholder }
    }

    fn respelling(&self, lexer: &Lexer) -> Option<String> {
        let Message::Respelled(diagnostic) = &self.message else { return None };
        let text = apply_edits(lexer.text(), self.span, &diagnostic.fixes.first()?.edits);
        let token = Lexer::new(&text).peek(Cursor::at(0));
        let is_whole = token.span.len() == text.len() || self.tokens.len() > 1;
        (token.kind == self.tokens[0] && is_whole).then(|| text[token.span.range()].to_owned())
    }
}
