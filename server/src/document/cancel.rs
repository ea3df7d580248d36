//! [`Cancel`] is a flag that long work checks now and then, so that a newer edit or a cancelled
//! request can stop it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Lets one thread ask long work on another to stop.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn check(&self) -> Result<(), Cancelled> {
        if self.0.load(Ordering::Relaxed) { Err(Cancelled) } else { Ok(()) }
    }
}
