//! This module ranks the repairs that were proposed for a syntax error.
//!
//! Each is applied to a copy of the recognizer, which then reads on. A repair's score is its own
//! cost, plus penalties if the text soon fails again or its layout disagrees with that reading.

use super::Step;
use super::candidate::{Candidate, Message};
use super::costs;
use crate::syntax::lexer::Lexer;
use crate::syntax::recognizer::{Frames, Outcome};
use crate::syntax::token::TokenKind;

/// How many tokens past the slip a repair must hold, unless the statement ends first.
const HORIZON: u32 = 400;
/// And how many after it ends.
const TAIL: u32 = 5;

pub struct Ranked {
    pub candidate: Candidate,
    /// Whether the rest of the statement can be read after it.
    pub holds: bool,
    score: u32,
}

/// The best repair, then those that are close to it.
pub fn rank(
    candidates: Vec<Candidate>,
    lexer: &Lexer,
    history: &[Step],
    frames: &mut Frames,
) -> Vec<Ranked> {
    let mut ranking = Vec::new();
    let mut limit = u32::MAX;
    let kept = frames.len();
    for candidate in candidates {
        if candidate.cost + history[candidate.at].before.layout_cost > limit {
            continue;
        }
        let result = score(&candidate, lexer, history, frames);
        frames.truncate(kept);
        if let Some((score, holds)) = result {
            limit = limit.min(score + costs::CLOSE);
            ranking.push(Ranked { candidate, holds, score });
        }
    }
    ranking.retain(|ranked| ranked.score <= limit);
    ranking.sort_by_key(|ranked| ranked.score);
    ranking
}

/// Also says whether the repair holds to the end of its statement.
fn score(
    candidate: &Candidate,
    lexer: &Lexer,
    history: &[Step],
    frames: &mut Frames,
) -> Option<(u32, bool)> {
    let (step, refused) = (history[candidate.at], history[history.len() - 1].token);
    let (mut reading, outcome) = candidate.apply(step, frames);
    if matches!(outcome, Outcome::Refused | Outcome::TooDeep) {
        return None;
    }
    let is_respelled = matches!(candidate.message, Message::Respelled(_));
    // After a quote has moved, the refused token may no longer exist.
    let slip = if is_respelled { candidate.span.end } else { refused.span.start };
    let mends_token = refused.kind.is_malformed() && candidate.span.end > refused.span.start;
    let is_mid_line_dot = candidate.tokens[..] == [TokenKind::Dot]
        && !lexer.peek(reading.cursor).starts_line()
        && refused.kind == TokenKind::OpenCurly;
    let mut score = candidate.cost;
    let mut layout_cost = reading.layout_cost;
    let (mut progress, mut tail) = (0, None);
    while progress < HORIZON && tail != Some(TAIL) {
        let mut before = reading;
        let (token, outcome) = reading.advance(lexer, frames);
        if outcome == Outcome::Refused
            && let Some((_, cost)) = before.continue_run(token, lexer, frames)
        {
            (reading, score) = (before, score + cost);
            continue;
        }
        // Further on, the layout would only count against repairs that hold.
        if progress < 2 {
            layout_cost = reading.layout_cost;
        } else if tail == Some(0) {
            score += reading.layout_cost - before.layout_cost;
        }
        match outcome {
            Outcome::TextEnded => break,
            Outcome::TooDeep => return None,
            // A graph block takes in all that follows, so a repair does not lightly make one.
            Outcome::UnitEnded if token.kind == TokenKind::OpenCurly && is_mid_line_dot => {
                return None;
            }
            Outcome::Refused if tail.is_some() => {
                return Some((score + layout_cost + costs::FAILS_IN_NEXT_STATEMENT, true));
            }
            Outcome::Refused => {
                let is_prose = token.kind == TokenKind::Word && !token.starts_line();
                let is_plausible = progress >= if refused.starts_line() { 1 } else { 2 }
                    || (mends_token && !candidate.tokens.is_empty() && !is_prose);
                let credit = progress.min(costs::MOST_CREDIT_FOR_PROGRESS);
                return is_plausible
                    .then(|| (score + layout_cost + costs::FAILS_IN_STATEMENT - credit, false));
            }
            _ if token.span.start < slip => continue,
            Outcome::UnitEnded if tail.is_none() => tail = Some(0),
            _ => tail = tail.map(|count| count + 1),
        }
        progress += 1;
    }
    Some((score + layout_cost, true))
}
