//! The schedule tells the indexer when to make a pass over the disk. Passes are numbered, so that a
//! request can wait for one that began after it.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tokio::sync::watch;

use super::Roots;

#[derive(Default)]
pub struct Schedule {
    state: Mutex<State>,
    wake: Condvar,
    /// The last pass whose workspace files are all in the index.
    completed: watch::Sender<u64>,
    /// The last pass whose vocabularies are too.
    completed_vocabularies: watch::Sender<u64>,
}

#[derive(Default)]
struct State {
    roots: Roots,
    requested: u64,
    /// Until this pass is completed, files are known to be missing.
    demanded: u64,
}

impl Schedule {
    pub fn set_roots(&self, roots: Roots) {
        if std::mem::replace(&mut self.lock().roots, roots.clone()) != roots {
            self.demand();
        }
    }

    /// Asks for another pass, since something may have changed.
    pub fn request(&self) {
        self.lock().requested += 1;
        self.wake.notify_one();
    }

    /// Waits for the passes requested so far, and until no file is known to be missing.
    pub async fn caught_up(&self) {
        let requested = self.lock().requested;
        let mut completed = self.completed.subscribe();
        let _ = completed.wait_for(|&pass| pass >= requested.max(self.lock().demanded)).await;
    }

    /// Waits until a pass since the last request has also read the vocabularies.
    pub async fn caught_up_with_vocabularies(&self) {
        let requested = self.lock().requested;
        let _ = self.completed_vocabularies.subscribe().wait_for(|&pass| pass >= requested).await;
    }

    pub(super) fn complete_vocabularies(&self, pass: u64) {
        self.completed_vocabularies.send_replace(pass);
    }

    pub(super) fn demand(&self) {
        let mut state = self.lock();
        state.requested += 1;
        state.demanded = state.requested;
        self.wake.notify_one();
    }

    /// Blocks until a pass after `last` is requested, or for `pause`.
    pub(super) fn next(&self, last: u64, pause: Duration) -> (u64, Roots) {
        let waited =
            self.wake.wait_timeout_while(self.lock(), pause, |state| state.requested == last);
        let (state, _) = waited.unwrap_or_else(PoisonError::into_inner);
        (state.requested, state.roots.clone())
    }

    pub(super) fn is_latest(&self, pass: u64) -> bool {
        self.lock().requested == pass
    }

    pub(super) fn complete(&self, pass: u64) {
        self.completed.send_replace(pass);
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
