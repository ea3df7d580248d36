//! This module stops a running query that is cancelled, runs too long or takes too much memory.
//! spareval notices cancellation only when it reads, and goes on joining and sorting even then. But
//! all of its work copies terms, so each copy is counted here, and a query is stopped by unwinding
//! the thread that it has to itself.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use super::Error;
use crate::document::Cancel;

/// For the parser's recursion on the longest query. Only what is used takes memory.
pub const QUERY_STACK_BYTES: usize = 256 * 1024 * 1024;
const STEPS_BETWEEN_CHECKS: usize = 64;
const BYTES_IN_A_STEP: usize = 256;
pub const BETWEEN_MEMORY_CHECKS: Duration = Duration::from_millis(10);
/// The longest text that one function call may make, with or without [`Limits`].
const MOST_TEXT_BYTES: usize = 1 << 30;

pub struct Limits {
    pub cancel: Cancel,
    pub time: Duration,
    /// How much the process may grow.
    pub mebibytes: usize,
}

pub struct Meter {
    limits: Limits,
    started: Instant,
    memory_at_start: usize,
    memory_checked: Instant,
}

thread_local! {
    static STEPS: Cell<usize> = const { Cell::new(0) };
    static METER: RefCell<Option<Meter>> = const { RefCell::new(None) };
}

/// Runs `work` on a thread of its own. A query must be parsed, run and dropped inside it.
pub fn supervised<T: Send>(work: impl FnOnce() -> Result<T, Error> + Send) -> Result<T, Error> {
    std::thread::scope(|scope| {
        let thread = (std::thread::Builder::new().stack_size(QUERY_STACK_BYTES))
            .spawn_scoped(scope, work)
            .map_err(|error| Error::Refused(format!("cannot start a thread: {error}")))?;
        thread.join().unwrap_or_else(|panic| match panic.downcast::<Error>() {
            Ok(reason) => Err(*reason),
            Err(_) => Err(Error::Refused("the query engine failed on this query".to_owned())),
        })
    })
}

impl Limits {
    /// Holds the rest of the [`supervised`] work to these limits.
    pub fn enforce(self) {
        METER.set(Some(self.start()));
    }

    /// For work that checks the limits by itself.
    pub fn start(self) -> Meter {
        let started = Instant::now();
        Meter { limits: self, started, memory_at_start: resident_bytes(), memory_checked: started }
    }
}

/// Counts one step of work, on a term of about `bytes`.
pub fn spend(bytes: usize) {
    let steps = STEPS.get() + 1 + bytes / BYTES_IN_A_STEP;
    STEPS.set(if steps < STEPS_BETWEEN_CHECKS { steps } else { 0 });
    if steps >= STEPS_BETWEEN_CHECKS
        && let Some(Err(reason)) = METER.with_borrow_mut(|meter| meter.as_mut().map(Meter::check))
    {
        stop(reason);
    }
}

/// To be called before one step makes a text of up to `bytes`.
pub fn reserve_text(bytes: usize) {
    if bytes > MOST_TEXT_BYTES {
        stop(Error::Refused(
            "the query was stopped: it could make a text of over 1 GiB".to_owned(),
        ));
    }
    spend(bytes);
}

fn stop(reason: Error) -> ! {
    // Unlike `panic!`, this prints nothing.
    std::panic::resume_unwind(Box::new(reason))
}

impl Meter {
    pub fn check(&mut self) -> Result<(), Error> {
        let Limits { cancel, time, mebibytes } = &self.limits;
        let exceeded = |limit: String| {
            let advice = "narrow it, or run it with `turtle12 query`, which has no limit";
            Err(Error::Refused(format!("the query was stopped at {limit}: {advice}")))
        };
        cancel.check()?;
        let now = Instant::now();
        if now - self.started > *time {
            return exceeded(format!("the time limit of {} s", time.as_secs_f64()));
        }
        if now - self.memory_checked > BETWEEN_MEMORY_CHECKS {
            self.memory_checked = now;
            if resident_bytes().saturating_sub(self.memory_at_start) > mebibytes << 20 {
                return exceeded(format!("the memory limit of {mebibytes} MiB"));
            }
        }
        Ok(())
    }
}

pub fn resident_bytes() -> usize {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem)
}
