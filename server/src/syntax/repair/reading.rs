//! A [`Reading`] is the recognizer's state during recovery, with a note of the current predicate
//! and object.
//!
//! It adds up how badly the line breaks and indentation fit, so that repairs can be compared by
//! layout.

use super::conventions::{are_alike, is_class_name};
use super::costs;
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::recognizer::{Expect, Frames, Outcome, Recognizer};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::unit::is_stray_brace;

#[derive(Clone, Copy)]
pub struct Reading {
    pub cursor: Cursor,
    pub recognizer: Recognizer,
    pub previous: Token,
    /// Of the line on which the current statement starts, or the last one did.
    pub statement_indent: Option<u16>,
    /// On the scale of the costs of repairs.
    pub layout_cost: u32,
    /// The predicate whose objects are being read, unless brackets have been closed since.
    pub predicate: Option<Token>,
    /// The first token of the last object, or its closing bracket.
    pub object: Token,
    /// Whether the author has put a comma between the objects of this predicate.
    pub has_commas: bool,
    pub run: Option<Run>,
}

/// A row of objects or predicates in which a repair has added a separator, or a list from which
/// it has removed a comma.
#[derive(Clone, Copy)]
pub struct Run {
    mark: TokenKind,
    /// Of the line of the first item that lacked its separator.
    indent: u16,
    /// Of the brackets around the row.
    depth: u16,
    has_repeated: bool,
}

impl Run {
    pub fn starting_at(item: Token, mark: TokenKind, reading: &Reading, frames: &Frames) -> Self {
        Self { mark, indent: item.indent, depth: reading.depth(frames), has_repeated: false }
    }
}

impl Reading {
    pub fn new(cursor: Cursor, recognizer: Recognizer) -> Self {
        Self {
            cursor,
            recognizer,
            previous: Token::default(),
            statement_indent: None,
            layout_cost: 0,
            predicate: None,
            object: Token::default(),
            has_commas: false,
            run: None,
        }
    }

    pub fn advance(&mut self, lexer: &Lexer, frames: &mut Frames) -> (Token, Outcome) {
        let token = lexer.next(&mut self.cursor);
        if is_stray_brace(lexer, &self.recognizer, token.kind, self.cursor) {
            return (token, Outcome::Refused);
        }
        if self.expects_predicate() && is_class_name(token, lexer) {
            self.layout_cost += costs::CLASS_AS_PREDICATE;
        }
        let ends_run = |run: Run| {
            let is_weaker = token.kind == TokenKind::Comma;
            (token.kind.is_closer() || (token.kind.is_separator() && !is_weaker))
                && run.depth == self.depth(frames)
        };
        if self.run.is_some_and(ends_run) {
            self.run = None;
        }
        self.has_commas |= token.kind == TokenKind::Comma;
        (token, self.take(token, frames))
    }

    /// Takes the separator of the run before `token`, if that is its next item, or skips `token`
    /// if it is another comma in a list. Gives the mark, and how much less likely the run has become.
    pub fn continue_run(
        &mut self,
        token: Token,
        lexer: &Lexer,
        frames: &mut Frames,
    ) -> Option<(TokenKind, u32)> {
        let run = self.run.filter(|run| run.depth == self.depth(frames))?;
        if self.recognizer.settled() == Expect::Item {
            let is_extra = token.kind == TokenKind::Comma;
            return is_extra.then(|| (lexer.next(&mut self.cursor).kind, 0));
        }
        let is_in_line = token.starts_line() && token.indent == run.indent;
        let is_item = match run.mark {
            TokenKind::Comma => {
                let is_term = token.kind.is_name()
                    || token.kind.is_literal()
                    || matches!(token.kind, TokenKind::OpenSquare | TokenKind::OpenReified);
                is_term && (is_in_line || !token.starts_line())
            }
            _ => is_in_line && (token.kind.is_iri() || token.kind == TokenKind::A),
        };
        let stands_apart = token.span.start > self.cursor.offset;
        if !is_item || !stands_apart || self.recognizer.settled() != Expect::AfterObject {
            return None;
        }
        let cost = match () {
            () if run.has_repeated => 0,
            () if is_in_line => costs::AGAIN_ON_ALIGNED_LINE,
            () if !are_alike(self.object, token, lexer) => costs::AGAIN_BEFORE_UNLIKE_OBJECT,
            () if self.has_commas => costs::AGAIN_AMONG_COMMAS,
            () => costs::AGAIN_BEFORE_LIKE_OBJECT,
        };
        self.run = Some(Run { has_repeated: true, ..run });
        let outcome = self.take(Token { kind: run.mark, breaks: 0, ..token }, frames);
        (outcome == Outcome::Accepted).then_some((run.mark, cost))
    }

    /// Whether the predicate starts a line, which suggests that the next one does too.
    pub fn has_predicate_per_line(&self) -> bool {
        self.predicate.is_some_and(Token::starts_line)
    }

    pub fn expects_predicate(&self) -> bool {
        use Expect::*;
        matches!(
            self.recognizer.settled(),
            Predicate | PredicateOrEnd | AfterSemicolon | SquareStart | InnerPredicate
        )
    }

    pub fn expects_object(&self) -> bool {
        use Expect::*;
        matches!(self.recognizer.settled(), Object | InnerObject | Item | FirstItem)
    }

    fn depth(&self, frames: &Frames) -> u16 {
        self.recognizer.frame(frames).map_or(0, |frame| frame.depth as u16)
    }

    pub fn take(&mut self, token: Token, frames: &mut Frames) -> Outcome {
        self.layout_cost += self.layout_cost_of(token);
        if self.recognizer.is_between_units() {
            self.statement_indent = Some(token.indent);
        }
        if token.kind.is_closer() {
            (self.predicate, self.object) = (None, token);
        } else if self.expects_predicate() && !token.kind.is_separator() {
            (self.predicate, self.has_commas) = (Some(token), false);
        } else if self.expects_object() {
            self.object = token;
        }
        let outcome = self.recognizer.take(token, frames);
        if outcome == Outcome::UnitEnded && token.kind == TokenKind::OpenCurly {
            self.statement_indent = None;
        }
        self.previous = token;
        outcome
    }

    fn layout_cost_of(&self, token: Token) -> u32 {
        let Some(statement_indent) = self.statement_indent else { return 0 };
        let is_punctuation = token.kind.is_closer()
            || token.kind.is_separator()
            || matches!(token.kind, TokenKind::End | TokenKind::OpenCurly);
        if !token.starts_line() || is_punctuation {
            return 0;
        }
        if self.recognizer.is_between_units() {
            return if token.indent > statement_indent { costs::INDENTED_SUBJECT } else { 0 };
        }
        let looks_like_subject = token.indent <= statement_indent;
        let looks_like_predicate = self.recognizer.settled() == Expect::Object
            && self.previous.kind.is_iri()
            && self.previous.starts_line()
            && token.indent <= self.previous.indent;
        costs::LINE_INDENTED_TOO_LITTLE * u32::from(looks_like_subject || looks_like_predicate)
            + costs::EMPTY_LINE_IN_STATEMENT * u32::from(token.breaks > 1)
    }
}
