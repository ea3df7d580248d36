//! This module says how unlikely the slip is that a change would mend. Only the order of the
//! numbers matters, and whether two are within [`CLEAR_LEAD`] of each other.

use super::{Change, HORIZON, Reader};
use crate::sparql::kind::Kind;

/// A change is evident if every other costs so much more.
pub const CLEAR_LEAD: i32 = 3;
/// For each bracket that a change leaves without a partner, which would be another error later.
const UNPAIRED: i32 = 6;

/// For a change after which the text soon fails again.
pub fn of_stopping(progress: usize) -> i32 {
    if progress < HORIZON { 12 - progress as i32 / 4 } else { 0 }
}

impl Reader<'_> {
    pub(super) fn cost(&mut self, change: &Change) -> i32 {
        if self.implied_closer(change).is_some() {
            return 6;
        }
        let (at, removed) = (change.at, &self.tokens[change.at..][..change.removed]);
        let before = self.layout.unpaired();
        let saved = self.layout.surplus;
        self.layout.count(removed, &change.inserted);
        let unpaired = (self.layout.unpaired() - before) * UNPAIRED;
        self.layout.surplus = saved;
        let own = match (removed, &change.inserted[..]) {
            ([], &[kind]) => self.of_adding(kind, at),
            ([token], []) => self.of_removing(token.kind, at),
            ([token], &[kind]) => self.of_swapping(token.kind, kind, at),
            (_, several) => {
                let within_line = if self.layout.places[at].starts_line { 0 } else { 3 };
                3 + within_line + several.len() as i32 + 2 * removed.len() as i32
            }
        };
        own + unpaired
    }

    fn of_adding(&self, kind: Kind, at: usize) -> i32 {
        let starts_line = self.layout.places[at].starts_line;
        let dedents = &self.layout.dedents;
        let here = dedents[dedents.partition_point(|dedent| dedent.0 < at)..]
            .iter()
            .take_while(|dedent| dedent.0 == at);
        match kind {
            // `; .` is valid, but nobody means it.
            Kind::Dot if at > 0 && self.tokens[at - 1].kind == Kind::Semicolon => 8,
            Kind::Dot | Kind::Semicolon | Kind::Comma => self.of_separator(kind, at),
            _ if here.map(|dedent| dedent.1).any(|closer| closer == kind) => 1,
            _ if kind.pair() == Some([kind, self.tokens[at].kind]) => 10,
            _ if kind.is_closer() => 4,
            _ if kind.is_opener() => 4 + 2 * i32::from(at != self.next()),
            Kind::As | Kind::By | Kind::Exists | Kind::To => 3,
            _ if kind.spelling().is_empty() => 5 + i32::from(at != self.next()),
            _ => 7 - i32::from(starts_line),
        }
    }

    fn of_removing(&self, kind: Kind, at: usize) -> i32 {
        let is_repeat = at > 0 && self.word(at - 1) == self.word(at);
        let starts_line = |at: usize| self.layout.places[at].starts_line;
        match kind {
            // A brace that ends a line of patterns may as well have lost its partner.
            Kind::CloseBrace if is_repeat && (starts_line(at - 1) || !starts_line(at)) => 3,
            // Other brackets come in rows on purpose, and between two commas something may be lost.
            _ if is_repeat && (kind.pair().is_some() || kind == Kind::Comma) => 4,
            _ if is_repeat => 2,
            Kind::Dot | Kind::Semicolon | Kind::Comma => 3 + i32::from(at != self.next()),
            Kind::Junk => 4,
            _ if kind.is_mark() => 6,
            _ if kind.is_keyword() && at != self.next() => 20,
            _ => 8 + i32::from(at != self.next()),
        }
    }

    fn of_swapping(&self, found: Kind, kind: Kind, at: usize) -> i32 {
        match kind {
            // A lone term after `;` is more often a property that is half-typed.
            Kind::Comma if found == Kind::Semicolon && !self.is_before_literal(at) => 7,
            Kind::Dot | Kind::Semicolon | Kind::Comma => 2 + self.of_separator(kind, at + 1),
            Kind::FunctionName | Kind::AggregateName | Kind::And | Kind::Or | Kind::NotEqual => 1,
            _ if kind.is_keyword() => 1,
            _ if kind.is_mark() => 4,
            _ if found == Kind::Word || found.is_closer() => 5,
            _ => 8,
        }
    }

    fn is_before_literal(&self, at: usize) -> bool {
        let word = self.word(at + 1);
        word.starts_with(|first: char| first.is_ascii_digit() || "\"'".contains(first))
    }

    /// For a separator before the token `next`. Each is at home in a layout of its own.
    fn of_separator(&self, kind: Kind, next: usize) -> i32 {
        let place = self.layout.places[next];
        if !place.starts_line {
            let is_argument = || {
                self.automaton
                    .expected(self.state_before(next.min(self.next())))
                    .contains(Kind::And)
            };
            return match kind {
                Kind::Comma if is_argument() => 4,
                Kind::Comma => 7,
                _ => 6,
            };
        }
        let is_continuation = place.column > self.layout.places[self.pattern_start(next)].column;
        match (kind, is_continuation) {
            (Kind::Dot, false) | (Kind::Semicolon, true) => 1,
            (Kind::Comma, true) => 2,
            (Kind::Dot, true) => 4,
            _ => 6,
        }
    }

    /// About where the triple pattern starts that goes on, or ends, before the token `next`.
    fn pattern_start(&self, next: usize) -> usize {
        const REACH: usize = 200;
        let ends_pattern = |&number: &usize| {
            matches!(self.tokens[number].kind, Kind::Dot | Kind::OpenBrace | Kind::CloseBrace)
        };
        let earliest = next.saturating_sub(REACH);
        (earliest..next.saturating_sub(1)).rfind(ends_pattern).map_or(earliest, |end| end + 1)
    }
}
