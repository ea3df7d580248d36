//! This module decides whether the fix of the best repair is sure, or only a guess.
//!
//! It is a guess if another repair scores nearly as well, or if it would drop or invent meaning.

use super::candidate::{Candidate, Message};
use super::conventions::{are_alike, is_class_name, takes_list};
use super::costs;
use super::trial::Ranked;
use super::{ErrorSite, Step};
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Code, Diagnostic, Fix, Span, apply_edits};

const MOST_FIXES: usize = 4;

/// The best repair of `ranking`. If other readings are close, their fixes join its own as guesses.
pub fn choose(site: ErrorSite, ranking: Vec<Ranked>) -> Option<Candidate> {
    let mut ranking = ranking.into_iter();
    let Ranked { candidate, holds, .. } = ranking.next()?;
    let mut diagnostic = candidate.diagnostic(site);
    // The parser reads a respelled term from the first fix, and another slip's fix would not
    // match the message.
    if diagnostic.fixes.is_empty() {
        return Some(candidate);
    }
    // A term that is plainly mistyped stays so, whatever else is wrong in its statement.
    let is_local =
        matches!(candidate.message, Message::Respelled(_)) && candidate.cost < costs::EVIDENT_BELOW;
    let mut is_sure = (holds || is_local) && !is_doubtful(site, &candidate);
    let mut others = Vec::new();
    for rival in ranking.take(2 * MOST_FIXES) {
        let Diagnostic { code, fixes, .. } = rival.candidate.diagnostic(site);
        let fix = fixes.into_iter().next();
        let repeats = |known: &Fix| fix.as_ref().is_some_and(|fix| agree(site, known, fix));
        if !diagnostic.fixes.iter().chain(&others).any(repeats) {
            is_sure = false;
            others.extend(fix.map(|fix| fix.assuming(assumption_of(code))));
        }
    }
    if !is_sure {
        let assumption = assumption_of(diagnostic.code);
        diagnostic = diagnostic.assuming(assumption).with_fixes(others);
        diagnostic.fixes.truncate(MOST_FIXES);
    }
    Some(candidate.with_diagnostic(diagnostic))
}

/// What the usual fix for `code` takes for granted.
pub fn assumption_of(code: Code) -> &'static str {
    match code {
        Code::MissingDot => "the statement ends here",
        Code::MissingSemicolon => "another predicate follows",
        Code::MissingComma => "another object of the same predicate follows",
        Code::WrongSeparator | Code::MissingObject => "no term is missing",
        Code::UnclosedBracket | Code::UnclosedGraph => "the brackets are otherwise right",
        Code::UnopenedBracket => "no other bracket is missing",
        Code::UnclosedString | Code::CurlyQuote => "the string ends there",
        Code::MissingQuote | Code::InvalidEscape => "it is all one string",
        Code::UnclosedIri | Code::InvalidIri => "it is all one IRI",
        Code::UnexpectedText | Code::BareWord | Code::InvalidCharacter => "it was typed by mistake",
        _ => "that is what was meant",
    }
}

/// Whether two fixes leave the same tokens, as removing either dot of `..` does.
fn agree(site: ErrorSite, first: &Fix, second: &Fix) -> bool {
    let spans = first.edits.iter().chain(&second.edits).map(|edit| edit.span);
    let Some(changed) = spans.reduce(Span::cover) else { return true };
    let [first, second] =
        [first, second].map(|fix| apply_edits(site.lexer.text(), changed, &fix.edits));
    spellings(&first).eq(spellings(&second))
}

fn spellings(text: &str) -> impl Iterator<Item = &str> {
    let (lexer, mut cursor) = (Lexer::new(text), Cursor::at(0));
    std::iter::from_fn(move || {
        let token = lexer.next(&mut cursor);
        (token.kind != TokenKind::End).then(|| &text[token.span.range()])
    })
}

/// Whether a repair by punctuation alone loses what was written on purpose, or adds a meaning that
/// the text does not show.
fn is_doubtful(site: ErrorSite, repair: &Candidate) -> bool {
    if !matches!(repair.message, Message::Deferred(_)) {
        return false;
    }
    let step @ Step { before, token } = site.history[repair.at];
    let next = if repair.span.is_empty() { token } else { site.next(repair.at) };
    // The mark may have been swallowed by the comment in `:parts#slim .`.
    if (before.previous.kind.is_name() || before.previous.kind.is_string())
        && site.lexer.ahead(before.cursor.offset, 1) == "#"
    {
        return true;
    }
    match repair.tokens[..] {
        [] => is_removal_doubtful(site, repair),
        [TokenKind::Comma] => !is_further_object(site, step, next, repair.span.is_empty()),
        // A line that is indented under the predicate more likely goes on with its objects.
        [TokenKind::Semicolon] if repair.span.is_empty() => {
            let is_deeper =
                |predicate: Token| predicate.starts_line() && next.column > predicate.column;
            before.has_commas && next.starts_line() && before.predicate.is_some_and(is_deeper)
        }
        [opener] if repair.span.is_empty() && invents_brackets(site, repair.at, opener) => true,
        // One term and a `)` make no list.
        [TokenKind::OpenRound] => {
            site.tokens_from(repair.at).take(2).any(|next| next.kind == TokenKind::CloseRound)
        }
        [TokenKind::Tilde] => true,
        [TokenKind::Arrow] => {
            repair.span.is_empty() && before.previous.kind != TokenKind::BlankLabel
        }
        [TokenKind::Carets] => {
            repair.span.is_empty()
                && !step.touches_previous()
                && !site.text(token).starts_with("xsd:")
        }
        _ => false,
    }
}

/// Whether `opener`, put before the step `at`, would be closed at once or not in this statement.
fn invents_brackets(site: ErrorSite, at: usize, opener: TokenKind) -> bool {
    const SEARCHED: usize = 2_000;
    let Some(closer) = opener.closer().filter(|_| opener != TokenKind::OpenCurly) else {
        return false;
    };
    let mut kinds = site.tokens_from(at).take(SEARCHED).map(|token| token.kind);
    kinds.next() == Some(closer)
        || kinds.find(|&kind| kind == closer || matches!(kind, TokenKind::Dot | TokenKind::End))
            != Some(closer)
}

fn is_removal_doubtful(site: ErrorSite, repair: &Candidate) -> bool {
    let Step { before, token } = site.history[repair.at];
    match token.kind {
        _ if repair.span != token.span => true,
        // Without it, the terms on either side would run together.
        TokenKind::Comma if site.history[repair.at].touches_previous() => {
            let next = site.next(repair.at);
            next.span.start == token.span.end && (next.kind.is_name() || next.kind.is_literal())
        }
        // It may be a unit, a sign or an operator.
        TokenKind::Stray => {
            let next = site.next(repair.at);
            let is_by_number = before.previous.kind == TokenKind::Number
                || (next.kind == TokenKind::Number && !next.starts_line());
            let leads_term = next.span.start == token.span.end && !next.kind.is_separator();
            let is_operator = site.text(token).starts_with(['!', '^', '-', '/', '&', '*'])
                && !next.starts_line()
                && !next.kind.is_separator();
            is_by_number || is_operator || (leads_term && next.kind != TokenKind::End)
        }
        kind => !(kind.is_separator() || kind.is_closer() || kind.is_opener()),
    }
}

/// Whether `next` is written as one more object, and not as a predicate or its value.
fn is_further_object(site: ErrorSite, step: Step, next: Token, is_inserted: bool) -> bool {
    let Step { before, .. } = step;
    let is_alike = are_alike(before.object, next, site.lexer);
    let is_split_number =
        next.kind == TokenKind::Number && next.span.len() == 3 && !next.starts_line();
    let is_quad = before.predicate.is_some_and(|predicate| predicate.kind == TokenKind::Iri)
        && next.kind == TokenKind::Iri
        && !next.starts_line();
    // A class in the predicate's place is the first item of a list in the wrong brackets.
    let wants_list = before.predicate.is_some_and(|predicate| {
        takes_list(site.text(predicate)) || is_class_name(predicate, site.lexer)
    });
    if is_inserted && (step.touches_previous() || is_split_number || is_quad || wants_list) {
        return false;
    }
    let is_indented_as_object = next.starts_line()
        && before.predicate.is_some_and(|predicate| {
            next.column == before.object.column
                || (predicate.starts_line() && next.column > predicate.column)
        });
    let is_type = before.predicate.is_some_and(|predicate| predicate.kind == TokenKind::A);
    let cannot_be_predicate = is_class_name(next, site.lexer) && is_type
        || next.kind.is_opener()
        || (next.kind.is_string() && before.previous.kind == TokenKind::LanguageTag);
    let are_names = before.object.kind.is_name() && is_class_name(next, site.lexer);
    is_indented_as_object
        || (is_alike && (is_inserted || cannot_be_predicate))
        || (is_inserted && are_names && is_type)
}
