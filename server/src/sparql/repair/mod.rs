//! This module mends the tokens of a broken query, so that the grammar takes them all. Where the
//! automaton refuses one, it tries small changes there and a little earlier, reads on after each,
//! and keeps the one that holds longest and is the likeliest slip.

mod candidates;
mod costs;
mod layout;

use super::automaton::{Automaton, State};
use super::builder::Leaf;
use super::kind::{Kind, KindSet};
use super::lexer::Token;
use super::tree::DEEPEST;
use crate::syntax::Span;
pub use candidates::intended_word;
use layout::Layout;

/// How many tokens past the refused one a change is tried on.
const HORIZON: usize = 16;
/// A change that fails within so many tokens has not mended the slip.
const LEAST_PROGRESS: usize = 3;
/// After so many repairs, the rest of the text is skipped.
const MOST_REPAIRS: usize = 100;

/// Replaces the tokens from `at` on with others.
#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    pub at: usize,
    pub removed: usize,
    pub inserted: Vec<Kind>,
}

/// What was assumed at one slip.
#[derive(Clone, Debug)]
pub struct Repair {
    /// Where its leaves start among all the leaves.
    pub leaf: usize,
    pub removed: Vec<Token>,
    pub inserted: Vec<Kind>,
    /// The token that the grammar refused, and what it would have taken.
    pub refused: Token,
    pub expected: KindSet,
    /// Whether no other change is nearly as likely.
    pub is_evident: bool,
}

/// The tokens after repairs, and the repairs.
pub fn repair(text: &str, tokens: &[Token]) -> (Vec<Leaf>, Vec<Repair>) {
    let (automaton, start) = Automaton::new();
    let mut reader = Reader {
        text,
        tokens,
        layout: Layout::new(text, tokens),
        automaton,
        settled: 0,
        states: vec![start],
        leaves: Vec::new(),
    };
    let mut repairs = Vec::new();
    while let Some(&token) = tokens.get(reader.next()) {
        let state = reader.state_before(reader.next());
        // Repairs can leave more brackets open than the text itself does.
        let is_too_deep = usize::from(state.depth) > 2 * DEEPEST;
        if let Some(after) = reader.automaton.read(state, token.kind).filter(|_| !is_too_deep) {
            reader.states.push(after);
            continue;
        }
        let expected = reader.automaton.expected(state);
        let (change, is_evident) = match repairs.len() < MOST_REPAIRS && !is_too_deep {
            true => reader.best_change().unwrap_or_else(|| (reader.skip_ahead(), false)),
            false => (reader.give_up(), false),
        };
        let removed = tokens[change.at..][..change.removed].to_vec();
        let leaf = reader.apply(&change);
        // If the guess before it was wrong, this slip may not be there at all.
        let follows_guess = (repairs.last())
            .is_some_and(|last: &Repair| !last.is_evident && leaf - last.leaf <= HORIZON);
        repairs.push(Repair {
            leaf,
            removed,
            inserted: change.inserted,
            refused: token,
            expected,
            is_evident: is_evident && !follows_guess,
        });
    }
    reader.settle(tokens.len());
    (reader.leaves, repairs)
}

struct Reader<'a> {
    text: &'a str,
    tokens: &'a [Token],
    layout: Layout,
    automaton: Automaton,
    /// The tokens before this one are in `leaves`, and no repair goes back to them.
    settled: usize,
    /// The state before each token from `settled` on, as far as they have been read.
    states: Vec<State>,
    leaves: Vec<Leaf>,
}

impl Reader<'_> {
    /// The first token that has not been read.
    fn next(&self) -> usize {
        self.settled + self.states.len() - 1
    }

    fn word(&self, token: usize) -> &str {
        &self.text[self.tokens[token].span.range()]
    }

    fn state_before(&self, token: usize) -> State {
        self.states[token - self.settled]
    }

    /// With whether it is evident.
    fn best_change(&mut self) -> Option<(Change, bool)> {
        let mut tried = Vec::new();
        for change in self.candidates() {
            let progress = self.progress(&change);
            if progress >= LEAST_PROGRESS {
                tried.push((self.cost(&change) + costs::of_stopping(progress), change));
            }
        }
        tried.sort_by_key(|(cost, change)| (*cost, std::cmp::Reverse(change.at)));
        tried.dedup();
        let is_evident = tried.get(1).is_none_or(|rival| rival.0 >= tried[0].0 + costs::CLEAR_LEAD);
        tried.into_iter().next().map(|(_, change)| (change, is_evident))
    }

    /// How many tokens are read after `change`, from the refused one on, up to the horizon.
    fn progress(&mut self, change: &Change) -> usize {
        let resumed = change.at + change.removed;
        let (from, tokens) = (self.next().max(resumed), self.tokens);
        let (start, mut implied) = (self.state_before(change.at), self.implied_closer(change));
        self.automaton.trying(|automaton| {
            let Some(mut state) =
                change.inserted.iter().try_fold(start, |state, &kind| automaton.read(state, kind))
            else {
                return 0;
            };
            for (number, token) in tokens.iter().enumerate().take(from + HORIZON).skip(resumed) {
                let read = automaton.read(state, token.kind).or_else(|| {
                    let closer = implied.take()?;
                    let endings: [&[Kind]; 2] = [&[], &[Kind::As, Kind::Variable]];
                    endings.into_iter().find_map(|ending| {
                        let mut kinds = ending.iter().copied().chain([closer, token.kind]);
                        kinds.try_fold(state, |state, kind| automaton.read(state, kind))
                    })
                });
                match read {
                    Some(after) => state = after,
                    // Half-typed text often has one more slip, which is that it stops early.
                    None if token.kind == Kind::End && number > from => return HORIZON - 1,
                    None => return number.saturating_sub(from),
                }
            }
            HORIZON
        })
    }

    /// The closer that a later repair will add, if `change` begins to put text in brackets.
    fn implied_closer(&self, change: &Change) -> Option<Kind> {
        let ([kind], 0) = (&change.inserted[..], change.removed) else { return None };
        kind.pair()
            .filter(|_| kind.is_opener() && !self.layout.lacks(*kind))
            .map(|[_, closer]| closer)
    }

    /// Leaves out as few tokens as it can, and finishes what was begun before them.
    fn skip_ahead(&mut self) -> Change {
        const MOST_SKIPPED: usize = 200;
        let at = self.next();
        let endings = self.endings(at);
        for removed in 0..MOST_SKIPPED.min(self.tokens.len() - at) {
            let changes =
                endings.iter().map(|ending| Change { at, removed, inserted: ending.clone() });
            let holding =
                Vec::from_iter(changes.filter(|change| self.progress(change) > LEAST_PROGRESS));
            if let Some(change) = holding.into_iter().min_by_key(|change| self.cost(change)) {
                return change;
            }
        }
        self.give_up()
    }

    fn give_up(&mut self) -> Change {
        let at = self.next();
        Change {
            at,
            removed: self.tokens.len() - 1 - at,
            inserted: self.completion(at, usize::MAX),
        }
    }

    /// Gives the number of the first leaf that it makes.
    fn apply(&mut self, change: &Change) -> usize {
        let mut state = self.state_before(change.at);
        self.settle(change.at);
        let first = self.leaves.len();
        let removed = &self.tokens[change.at..][..change.removed];
        let gap = Span::empty(self.leaves.last().map_or(0, |leaf| leaf.span.end));
        let is_swap = removed.len() == 1 && change.inserted.len() == 1;
        for &kind in &change.inserted {
            state = self.automaton.read(state, kind).expect("the change has been tried");
            let span = if is_swap { removed[0].span } else { gap };
            self.leaves.push(Leaf { kind, span, is_assumed: true });
        }
        let skipped =
            |token: &Token| Leaf { kind: Kind::Skipped, span: token.span, is_assumed: false };
        self.leaves.extend(removed.iter().filter(|_| !is_swap).map(skipped));
        self.layout.count(removed, &change.inserted);
        (self.settled, self.states) = (change.at + change.removed, vec![state]);
        first
    }

    fn settle(&mut self, end: usize) {
        let as_leaf = |&Token { kind, span }| Leaf { kind, span, is_assumed: false };
        self.leaves.extend(self.tokens[self.settled..end].iter().map(as_leaf));
    }
}
