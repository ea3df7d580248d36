//! The automaton reads tokens by the grammar, without recursion. Its stack is a linked list, so a
//! [`State`] is a few bytes, and a repair can go back to any earlier token and try another way.

use super::grammar::{GRAMMAR, Grammar, Step, StepId};
use super::kind::{Kind, KindSet};

#[derive(Clone, Copy)]
pub struct State {
    step: StepId,
    /// How many brackets are open.
    pub depth: u16,
    frame: u32,
}

/// Is told of the nodes that a token opens and closes.
pub trait Listener {
    fn open(&mut self, _: Kind) {}
    fn close(&mut self) {}
}

impl Listener for () {}

pub struct Automaton {
    grammar: &'static Grammar,
    /// Where each call returns to, and the frame below it. The first is the bottom of every stack.
    frames: Vec<(StepId, u32)>,
}

impl Automaton {
    pub fn new() -> (Self, State) {
        let grammar = &*GRAMMAR;
        (Self { grammar, frames: vec![(0, 0)] }, State { step: grammar.start, depth: 0, frame: 0 })
    }

    /// The state after a token, unless the grammar refuses it.
    pub fn read(&mut self, state: State, kind: Kind) -> Option<State> {
        self.read_for(state, kind, &mut ())
    }

    pub fn read_for(
        &mut self,
        state: State,
        kind: Kind,
        listener: &mut impl Listener,
    ) -> Option<State> {
        let State { mut step, depth, mut frame } = state;
        let depth = (depth + u16::from(kind.is_opener())).checked_sub(kind.is_closer().into())?;
        let Grammar { steps, first, .. } = self.grammar;
        loop {
            step = match steps[usize::from(step)] {
                Step::Read(wanted, step) => {
                    return (wanted == kind).then_some(State { step, depth, frame });
                }
                Step::Choose { wanted, .. } if first[usize::from(wanted)].contains(kind) => wanted,
                Step::Choose { otherwise: next, .. } | Step::Jump(next) => next,
                Step::Call { rule, next } => {
                    self.frames.push((next, frame));
                    frame = self.frames.len() as u32 - 1;
                    rule
                }
                Step::Return if frame == 0 => return None,
                Step::Return => {
                    (step, frame) = self.frames[frame as usize];
                    step
                }
                Step::Open(kind, next) => {
                    listener.open(kind);
                    next
                }
                Step::Close(next) => {
                    listener.close();
                    next
                }
            };
        }
    }

    /// The kinds of token that may come next.
    pub fn expected(&self, State { mut step, mut frame, .. }: State) -> KindSet {
        let mut expected = KindSet::default();
        loop {
            expected = expected.union(self.grammar.first[usize::from(step)]);
            if frame == 0 || !self.grammar.may_return[usize::from(step)] {
                return expected;
            }
            (step, frame) = self.frames[frame as usize];
        }
    }

    /// Runs a trial, and frees what it took. The states that it makes must not outlive it.
    pub fn trying<T>(&mut self, trial: impl FnOnce(&mut Self) -> T) -> T {
        let count = self.frames.len();
        let outcome = trial(self);
        self.frames.truncate(count);
        outcome
    }
}
