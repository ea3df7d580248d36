//! This module defines the unit: a statement, a directive, or the opening or closing of a graph
//! block.
//!
//! The scan and the repairs both read text a unit at a time. How a unit is read depends only on the
//! [`Place`] before it and the text after, so no result depends on where segments are cut.

use super::lexer::{Cursor, Lexer};
use super::recognizer::{Expect, Outcome, Recognizer};
use super::token::TokenKind;
use super::{Diagnostic, Span, Syntax};

/// The most tokens that a unit may have.
pub const MAX_TOKENS: usize = 4_000_000;
/// How far the text after a `{` is read, to see whether it opens a graph.
pub const NEARBY_BYTES: usize = 8 * 1024;

/// Where a unit starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    FileStart,
    TopLevel,
    InGraph,
    /// In a file of another format, which is not read.
    Foreign,
    FileEnd,
}

pub struct Unit {
    pub end: usize,
    pub after: Place,
    pub patches: Vec<Patch>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Unit {
    pub fn after(end: usize, recognizer: &Recognizer, outcome: Option<Outcome>) -> Self {
        let after = match outcome {
            Some(Outcome::TextEnded) => Place::FileEnd,
            _ if recognizer.in_graph => Place::InGraph,
            _ => Place::TopLevel,
        };
        Self { end, after, patches: Vec::new(), diagnostics: Vec::new() }
    }
}

/// A change that only the parser sees.
#[derive(Clone, Debug)]
pub struct Patch {
    pub span: Span,
    pub text: Box<str>,
    /// Whether the terms in `text` stand for nothing.
    pub is_placeholder: bool,
}

impl Patch {
    pub fn deletion(span: Span) -> Self {
        Self { span, text: Box::default(), is_placeholder: false }
    }
}

/// Outside TriG, a lone `{` is a slip rather than a graph that holds the rest of the file.
pub fn is_stray_brace(lexer: &Lexer, before: &Recognizer, kind: TokenKind, after: Cursor) -> bool {
    kind == TokenKind::OpenCurly
        && before.syntax != Syntax::TriG
        && before.expect == Expect::Statement
        && !is_closed_soon(lexer, after)
}

pub fn is_closed_soon(lexer: &Lexer, mut cursor: Cursor) -> bool {
    let limit = cursor.offset + NEARBY_BYTES;
    let mut depth = 1;
    // The depth is bounded so that a text full of `{` is not read ahead at each one.
    while (1..8).contains(&depth) && cursor.offset < limit {
        match lexer.next_without_lookahead(&mut cursor).kind {
            TokenKind::OpenCurly => depth += 1,
            TokenKind::CloseCurly => depth -= 1,
            TokenKind::End => break,
            _ => {}
        }
    }
    depth == 0
}
