//! Keeps the last dataset for a while, since a query is run again at each change to its text.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::document::{Cancel, Cancelled};
use crate::query::{Dataset, Source};

const KEPT_FOR: Duration = Duration::from_secs(120);

static LAST: Mutex<Option<Arc<Dataset>>> = Mutex::new(None);
static USES: AtomicU64 = AtomicU64::new(0);

pub fn dataset(sources: &[Source], cancel: &Cancel) -> Result<Arc<Dataset>, Cancelled> {
    // Held while loading, so that requests for the same data load it once.
    let mut last = lock();
    let dataset = match last.take().filter(|dataset| dataset.is_of(sources)) {
        Some(dataset) => dataset,
        None => Arc::new(Dataset::load(sources, cancel)?),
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

fn lock() -> MutexGuard<'static, Option<Arc<Dataset>>> {
    LAST.lock().unwrap_or_else(PoisonError::into_inner)
}
