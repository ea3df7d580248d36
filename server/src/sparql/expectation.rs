//! This module tells completion which tokens may come next. It reads only the text before the
//! cursor, since the repairs in a tree also depend on the half-typed text after it.

use super::automaton::Automaton;
use super::kind::{Kind, KindSet};
use super::tree::DEEPEST;

/// What an author most often leaves out before a token.
const OMISSIONS: [&[Kind]; 6] = [
    &[Kind::Dot],
    &[Kind::Variable],
    &[Kind::Variable, Kind::Dot],
    &[Kind::Variable, Kind::Variable, Kind::Dot],
    &[Kind::CloseParen],
    &[Kind::Star],
];

/// The kinds of token that the grammar takes after `tokens`. Those that fit nowhere are passed over.
pub fn expected_after(tokens: impl IntoIterator<Item = Kind>) -> KindSet {
    let (mut automaton, mut state) = Automaton::new();
    for kind in tokens {
        let mut read_after = |omitted: &[Kind]| {
            let mut all = omitted.iter().copied().chain([kind]);
            all.try_fold(state, |state, next| automaton.read(state, next))
        };
        let next = read_after(&[]).or_else(|| OMISSIONS.into_iter().find_map(read_after));
        state = next.filter(|next| usize::from(next.depth) <= DEEPEST).unwrap_or(state);
    }
    automaton.expected(state)
}
