//! This runtime keeps the requests that editors send unasked from delaying keystrokes. tower-lsp
//! turns a reply into JSON on the thread that polls its handler, so the whole handler moves here.

use tokio::runtime::{Builder, Handle};

use crate::runtime::{STACK_BYTES, lower_priority};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Priority {
    Normal,
    /// For what editors ask by themselves after every edit or move of the cursor.
    Low,
}

pub struct LowPriorityPool(Handle);

impl LowPriorityPool {
    /// If no thread can be started, everything stays on the current runtime.
    pub fn start() -> Self {
        let start = || {
            let runtime = Builder::new_current_thread()
                .thread_stack_size(STACK_BYTES)
                .max_blocking_threads(2)
                .build()?;
            let handle = runtime.handle().clone();
            std::thread::Builder::new().spawn(move || {
                // The runtime's workers are started from this thread, and inherit it.
                lower_priority();
                runtime.block_on(std::future::pending::<()>());
            })?;
            std::io::Result::Ok(handle)
        };
        Self(start().unwrap_or_else(|_| Handle::current()))
    }

    /// Where a handler goes on after it first waits.
    pub fn runtime_for(&self, priority: Priority) -> Handle {
        if priority == Priority::Low { self.0.clone() } else { Handle::current() }
    }
}
