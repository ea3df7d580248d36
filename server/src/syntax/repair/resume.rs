//! This is the last resort when no repair fits: it drops the text up to the next statement, as one
//! error.

use super::candidate::Candidate;
use super::costs;
use super::punctuation::{expectation, explain_missing};
use super::terms::{explain_unfinished, way_out};
use super::{ErrorSite, Step};
use crate::syntax::lexer::Cursor;
use crate::syntax::recognizer::{Frames, MAX_DEPTH, Outcome, Recognizer};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::unit::MAX_TOKENS;
use crate::syntax::{Code, Diagnostic, Span, quote};

/// Ends the statement before the refused token, and drops what follows up to the next one.
pub fn skip_to_next_statement(site: ErrorSite) -> Candidate {
    let (at, step) = (site.last(), site.refused());
    let start = step.before.cursor.offset;
    let tokens = way_out(site, step, usize::MAX);
    if step.token.kind == TokenKind::End && tokens.is_empty() {
        return Candidate::lazy(
            at,
            Span::empty(start),
            &[TokenKind::CloseCurly],
            costs::CERTAIN,
            explain_missing,
        );
    }
    let end = next_statement(site, step);
    if end == start {
        return Candidate::lazy(
            at,
            Span::empty(start),
            &tokens,
            costs::CERTAIN,
            explain_unfinished,
        );
    }
    Candidate::new(
        at,
        Span::new(step.token.span.start, end),
        &tokens,
        costs::CERTAIN,
        explain_refused(site, step),
    )
}

/// The end of the last token to drop.
fn next_statement(site: ErrorSite, Step { before, token: refused }: Step) -> usize {
    let indent = before.statement_indent.filter(|_| !before.recognizer.is_between_units());
    let indent = indent.unwrap_or(refused.indent);
    let fresh = Recognizer::new(before.recognizer.syntax, before.recognizer.in_graph);
    // At least one token of the unit is used up, so that scanning moves on.
    let may_start_here = site.last() > 0 && !before.recognizer.is_between_units();
    let mut cursor = before.cursor;
    let mut previous = Token::default();
    let mut open_braces = 0_usize;
    loop {
        let gap = cursor;
        let token = site.lexer.next(&mut cursor);
        let is_first = token.span == refused.span;
        let is_well_placed = (token.starts_line() && token.indent <= indent)
            || previous.kind == TokenKind::Dot
            || token.kind == TokenKind::CloseCurly;
        if token.starts_line() && token.indent <= indent && token.kind != TokenKind::CloseCurly {
            open_braces = 0;
        }
        let may_start = (may_start_here || !is_first) && is_well_placed && open_braces == 0;
        if token.kind == TokenKind::End || (may_start && starts_statement(site, gap, fresh)) {
            return gap.offset;
        }
        match token.kind {
            TokenKind::OpenCurly | TokenKind::OpenNamedCurly => open_braces += 1,
            TokenKind::CloseCurly => open_braces = open_braces.saturating_sub(1),

            _ => {}
        }
        previous = token;
    }
}

fn starts_statement(site: ErrorSite, mut cursor: Cursor, mut recognizer: Recognizer) -> bool {
    let mut frames = Frames::new();
    for count in 0..2 {
        let token = site.lexer.next(&mut cursor);
        match recognizer.take(token, &mut frames) {
            Outcome::Accepted => {}
            Outcome::UnitEnded => return token.kind == TokenKind::CloseCurly || count > 0,
            _ => return false,
        }
    }
    true
}

fn explain_refused(site: ErrorSite, Step { before, token }: Step) -> Diagnostic {
    let describe = |code, message: &str| Diagnostic::new(code, token.span, message);
    match token.kind {
        TokenKind::Word | TokenKind::Stray => {
            let text = quote(site.lexer.rest_of_line(token.span.start));
            describe(
                Code::UnexpectedText,
                &format!(
                    "{text} is not Turtle; names need a `:`, text needs quotes, and comments start with `#`"
                ),
            )
        }
        TokenKind::UnclosedString | TokenKind::UnclosedLongString => {
            describe(Code::UnclosedString, "this string has no closing quote")
        }
        TokenKind::UnclosedIri => describe(Code::UnclosedIri, "this IRI has no closing `>`"),
        _ => {
            let (found, wanted) =
                (quote(site.text(token)), expectation(before.recognizer.settled()));
            describe(Code::UnexpectedText, &format!("{found} does not belong here: {wanted}"))
        }
    }
}

/// The end of a statement that is too deep or too long to read, and the refusal.
pub fn skip_beyond_limit(site: ErrorSite, limit: Code) -> (usize, Diagnostic) {
    let mut braces = 0_usize;
    let mut end = site.history[0].before.cursor.offset;
    let beyond = site.refused().token.span;
    for token in site.tokens_from(0) {
        match token.kind {
            TokenKind::OpenCurly | TokenKind::OpenNamedCurly => braces += 1,
            TokenKind::CloseCurly if braces > 0 => braces -= 1,
            TokenKind::CloseCurly | TokenKind::End if token.span.start > beyond.start => break,
            TokenKind::End => break,
            _ => {}
        }
        end = token.span.end;
        if token.kind == TokenKind::Dot && braces == 0 && end > beyond.start {
            break;
        }
    }
    let diagnostic = match limit {
        Code::TooDeep => {
            let message = format!(
                "brackets are nested more than {MAX_DEPTH} deep, so this statement is not read"
            );
            Diagnostic::new(limit, beyond, message)
        }
        _ => {
            let message = format!(
                "this statement has more than {MAX_TOKENS} tokens, so it is not read; split it"
            );
            Diagnostic::new(limit, site.history[0].token.span, message)
        }
    };
    (end.max(beyond.end), diagnostic)
}
