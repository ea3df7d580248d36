//! Where to read on when no repair fits.

use super::candidate::{Candidate, Story};
use super::punctuation::{expectation, tell_missing};
use super::terms::{tell_unfinished, way_out};
use super::{Scene, Step};
use crate::syntax::lexer::Cursor;
use crate::syntax::recognizer::{Frames, MAX_DEPTH, Outcome, Recognizer};
use crate::syntax::scan::MAX_TOKENS;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Code, Diagnostic, Span, quote};

/// Ends the statement before the refused token, and drops what follows up to the next one.
pub fn skip_to_next_statement(scene: Scene) -> Candidate {
    let (at, step) = (scene.last(), scene.refused());
    let start = step.before.cursor.offset;
    let tokens = way_out(scene, step, usize::MAX);
    if step.token.kind == TokenKind::End && tokens.is_empty() {
        let story = Story::Untold(tell_missing);
        return Candidate::new(at, Span::empty(start), &[TokenKind::CloseCurly], 0, story);
    }
    let end = next_statement(scene, step);
    if end == start {
        return Candidate::new(at, Span::empty(start), &tokens, 0, Story::Untold(tell_unfinished));
    }
    Candidate::told(
        at,
        Span::new(step.token.span.start, end),
        &tokens,
        0,
        tell_refused(scene, step),
    )
}

/// The end of the last token to drop.
fn next_statement(scene: Scene, Step { before, token: refused }: Step) -> usize {
    let indent = before.statement_indent.filter(|_| !before.recognizer.is_between_units());
    let indent = indent.unwrap_or(refused.indent);
    let fresh = Recognizer::new(before.recognizer.syntax, before.recognizer.in_graph);
    // At least one token of the unit is used up, so that scanning moves on.
    let may_start_here = scene.last() > 0 && !before.recognizer.is_between_units();
    let mut cursor = before.cursor;
    let mut previous = Token::default();
    let mut open_braces = 0_usize;
    loop {
        let gap = cursor;
        let token = scene.lexer.next(&mut cursor);
        let is_first = token.span == refused.span;
        let is_well_placed = (token.starts_line() && token.indent <= indent)
            || previous.kind == TokenKind::Dot
            || token.kind == TokenKind::CloseCurly;
        if token.starts_line() && token.indent <= indent && token.kind != TokenKind::CloseCurly {
            open_braces = 0;
        }
        let may_start = (may_start_here || !is_first) && is_well_placed && open_braces == 0;
        if token.kind == TokenKind::End || (may_start && starts_statement(scene, gap, fresh)) {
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

fn starts_statement(scene: Scene, mut cursor: Cursor, mut recognizer: Recognizer) -> bool {
    let mut frames = Frames::new();
    for count in 0..2 {
        let token = scene.lexer.next(&mut cursor);
        match recognizer.take(token, &mut frames) {
            Outcome::Accepted => {}
            Outcome::UnitEnded => return token.kind == TokenKind::CloseCurly || count > 0,
            _ => return false,
        }
    }
    true
}

fn tell_refused(scene: Scene, Step { before, token }: Step) -> Diagnostic {
    let tell = |code, message: &str| Diagnostic::new(code, token.span, message);
    match token.kind {
        TokenKind::Word | TokenKind::Stray => {
            let text = quote(scene.lexer.rest_of_line(token.span.start));
            tell(
                Code::UnexpectedText,
                &format!(
                    "{text} is not Turtle; names need a `:`, text needs quotes, and comments start with `#`"
                ),
            )
        }
        TokenKind::UnclosedString | TokenKind::UnclosedLongString => {
            tell(Code::UnclosedString, "this string has no closing quote")
        }
        TokenKind::UnclosedIri => tell(Code::UnclosedIri, "this IRI has no closing `>`"),
        _ => {
            let (found, wanted) =
                (quote(scene.text(token)), expectation(before.recognizer.settled()));
            tell(Code::UnexpectedText, &format!("{found} does not belong here: {wanted}"))
        }
    }
}

/// The end of a statement that is too deep or too long to read, and the refusal.
pub fn skip_beyond_limit(scene: Scene, limit: Code) -> (usize, Diagnostic) {
    let mut braces = 0_usize;
    let mut end = scene.history[0].before.cursor.offset;
    let beyond = scene.refused().token.span;
    for token in scene.tokens_from(0) {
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
            Diagnostic::new(limit, scene.history[0].token.span, message)
        }
    };
    (end.max(beyond.end), diagnostic)
}
