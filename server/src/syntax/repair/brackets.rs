//! These repairs add a bracket that was dropped long before the token that shows it, or remove a
//! stray `{`. They find the place by indentation.

use super::candidate::Candidate;
use super::costs;
use super::punctuation::{explain_extra, insertion};
use super::{ErrorSite, Step};
use crate::syntax::Span;
use crate::syntax::lexer::Cursor;
use crate::syntax::recognizer::Expect;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::unit::{NEARBY_BYTES, is_closed_soon};

/// How many tokens back a dropped bracket is looked for.
const SEARCHED: usize = 20_000;
const MOST_CANDIDATES: usize = 12;

pub fn propose(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    propose_openers(site, candidates);
    let refused = site.refused();
    let Some(frame) = refused.before.recognizer.frame(site.frames) else { return };
    // An unclosed named graph takes in the rest of the file. Going back that far for each of many
    // would cost quadratic time.
    let opener = site.step_of(frame.opener).filter(|_| frame.depth == 1);
    let first =
        site.floor.max(site.last().saturating_sub(SEARCHED)).min(opener.unwrap_or(usize::MAX));
    let mut dedents = dedents(site, first);
    dedents.sort_by_key(|dedent| (dedent.cost, dedent.at));
    for (rank, Dedent { at, cost, closer }) in dedents.into_iter().take(MOST_CANDIDATES).enumerate()
    {
        // The bracket comes before the `;` or `,` that ends the line above, if there is one.
        let follows_separator = site.history[at].before.previous.kind.is_separator();
        let at = if follows_separator && at > site.floor { at - 1 } else { at };
        candidates.push(insertion(at, site.history[at], closer, cost + u32::from(rank > 0)));
    }
}

/// A `{` is refused at the start of a top-level statement only if nothing closes it. In a graph,
/// it may also start the next graph, after a dropped `}`.
pub fn stray_brace(site: ErrorSite) -> Option<Candidate> {
    let Step { before, token } = site.refused();
    let is_stray = token.kind == TokenKind::OpenCurly
        && before.recognizer.is_between_units()
        && (!before.recognizer.in_graph || is_among_statements(site, token));
    is_stray.then(|| Candidate::lazy(site.last(), token.span, &[], costs::CERTAIN, explain_extra))
}

/// Whether the statements after `brace` go on as if it were not there: they are indented no
/// further, and it either stands in front of one or is not closed soon.
fn is_among_statements(site: ErrorSite, brace: Token) -> bool {
    let after = Cursor::at(brace.span.end);
    let (mut cursor, mut previous) = (after, brace.kind);
    while cursor.offset < after.offset + NEARBY_BYTES {
        let token = site.lexer.next_without_lookahead(&mut cursor);
        match (previous, token.kind) {
            (_, TokenKind::OpenCurly | TokenKind::CloseCurly | TokenKind::End) => break,
            (TokenKind::Dot, _) if token.starts_line() => {
                let is_in_front = !site.next(site.last()).starts_line();
                return token.indent <= brace.indent
                    && (is_in_front || !is_closed_soon(site.lexer, after));
            }
            _ => previous = token.kind,
        }
    }
    false
}

/// A `(` or `<<` may be missing before a long first term.
fn propose_openers(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    let mut closers = site.recent(4).filter(|(_, step)| step.token.kind.is_closer());
    let closed = closers
        .find(|&(at, _)| at < site.last())
        .and_then(|(_, step)| site.step_of(step.before.recognizer.frame(site.frames)?.opener));
    if let Some(at) = closed {
        for opener in [TokenKind::OpenRound, TokenKind::OpenReified] {
            candidates.push(insertion(
                at,
                site.history[at],
                opener,
                costs::DROPPED_OPENER_FAR_BACK,
            ));
        }
    }
}

/// A line that is inside a bracket, but is indented as if it were not.
struct Dedent {
    at: usize,
    cost: u32,
    closer: TokenKind,
}

/// The lines inside one bracket so far.
struct Contents {
    opener: Span,
    first_indent: Option<u16>,
    /// The cost of the plainest dedent found, so that each kind is proposed once.
    plainest: u32,
}

fn dedents(site: ErrorSite, first: usize) -> Vec<Dedent> {
    let mut found = Vec::new();
    let mut open: Vec<Contents> = Vec::new();
    for at in first..=site.last().min(first + SEARCHED) {
        let Step { before, token } = site.history[at];
        let Some(frame) = before.recognizer.frame(site.frames) else { continue };
        let Some(closer) = frame.opener.kind.closer() else { continue };
        if !token.starts_line() || token.kind.is_separator() {
            continue;
        }
        while open.last().is_some_and(|inner| inner.opener > frame.opener.span) {
            open.pop();
        }
        if open.last().is_none_or(|inner| inner.opener != frame.opener.span) {
            open.push(Contents {
                opener: frame.opener.span,
                first_indent: None,
                plainest: u32::MAX,
            });
        }
        let Some(contents) = open.last_mut() else { continue };
        let cost = dedent_cost(token, frame.opener, contents.first_indent);
        if let Some(cost) = cost.filter(|&cost| cost < contents.plainest) {
            contents.plainest = cost;
            found.push(Dedent { at, cost, closer });
        }
        // Objects on lines of their own are indented further than predicates.
        if before.recognizer.settled() != Expect::Object {
            contents.first_indent.get_or_insert(token.indent);
        }
    }
    found
}

fn dedent_cost(token: Token, opener: Token, first_indent: Option<u16>) -> Option<u32> {
    if token.kind.is_closer() {
        return (token.indent < opener.indent).then_some(costs::CLOSER_AT_PLAIN_DEDENT);
    }
    match first_indent {
        Some(first) if first <= opener.indent && token.indent >= first => None,
        _ if token.indent < opener.indent => Some(costs::CLOSER_AT_PLAIN_DEDENT),
        Some(_) if token.indent == opener.indent => Some(costs::CLOSER_AT_PLAIN_DEDENT),
        None if token.indent == opener.indent => Some(costs::CLOSER_AT_LIKELY_DEDENT),
        Some(first) if token.indent < first => Some(costs::CLOSER_AT_LIKELY_DEDENT),
        None if token.indent <= opener.column => Some(costs::CLOSER_AT_POSSIBLE_DEDENT),
        _ => None,
    }
}
