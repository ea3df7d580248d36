//! This module lets threads that work on consecutive batches use one piece of state in the batches'
//! order.
//!
//! The state is passed from each turn to the next. A turn that fails or panics passes nothing on,
//! so the later ones end instead of waiting for ever.

use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

/// Hands out turns in the order in which they will run.
pub struct Turns<State>(Receiver<State>);

pub struct Turn<State> {
    from_previous: Receiver<State>,
    to_next: SyncSender<State>,
}

impl<State> Turns<State> {
    pub fn new(state: State) -> Self {
        let (sender, receiver) = sync_channel(1);
        let _ = sender.send(state);
        Self(receiver)
    }

    pub fn next(&mut self) -> Turn<State> {
        let (to_next, receiver) = sync_channel(1);
        Turn { from_previous: std::mem::replace(&mut self.0, receiver), to_next }
    }
}

impl<State> Turn<State> {
    /// Waits for the turns before this one, then runs `step`. `Ok(None)` if one of them failed.
    pub fn run<T, Error>(
        self,
        step: impl FnOnce(&mut State) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let Ok(mut state) = self.from_previous.recv() else { return Ok(None) };
        let result = step(&mut state)?;
        let _ = self.to_next.send(state);
        Ok(Some(result))
    }
}
