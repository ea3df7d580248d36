//! This keeps the last dataset for a while, since editors run a query again at each change to it.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::document::Cancel;
use crate::query::{DataSource, Dataset, Error, Limits};
use crate::runtime::{STACK_BYTES, lower_priority};

const KEPT_FOR: Duration = Duration::from_secs(120);
const MOST_MEBIBYTES: usize = 2048;

static LAST: Mutex<Option<Arc<Dataset>>> = Mutex::new(None);
static USES: AtomicU64 = AtomicU64::new(0);

pub fn dataset(sources: &[DataSource], cancel: &Cancel) -> Result<Arc<Dataset>, Error> {
    // Held while loading, so that requests for the same data load it once.
    let mut last = lock();
    let dataset = match last.take().filter(|dataset| dataset.is_of(sources)) {
        Some(dataset) => dataset,
        None => Arc::new(load(sources, cancel)?),
    };
    Ok(last.insert(dataset).clone())
}

/// Frees the dataset once no query has come for a while.
pub fn expire_later() {
    let uses = USES.fetch_add(1, Ordering::Relaxed) + 1;
    tokio::spawn(async move {
        tokio::time::sleep(KEPT_FOR).await;
        if USES.load(Ordering::Relaxed) == uses {
            tokio::task::spawn_blocking(|| *lock() = None);
        }
    });
}

/// On threads of its own, since edits are analysed on the shared ones.
fn load(sources: &[DataSource], cancel: &Cancel) -> Result<Dataset, Error> {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
    let pool = pool.map_err(|error| Error::Refused(format!("cannot start a thread: {error}")))?;
    let limits = Limits { cancel: cancel.clone(), time: Duration::MAX, mebibytes: MOST_MEBIBYTES };
    let mut meter = limits.start();
    pool.broadcast(|_| lower_priority());
    pool.install(|| Dataset::load(sources, || meter.check()))
}

fn lock() -> MutexGuard<'static, Option<Arc<Dataset>>> {
    LAST.lock().unwrap_or_else(PoisonError::into_inner)
}
