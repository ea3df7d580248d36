//! This module shares texts that many segments have in common, such as the list of prefixes that
//! they use.

use std::cell::RefCell;
use std::sync::Arc;

use xxhash_rust::xxh3::xxh3_64;

const SLOTS: usize = 256;
/// A longer text is unlikely to come again, and would outlive its document here.
const LONGEST: usize = 4096;

/// A copy of `text`, which is the same allocation as that of a recent equal one.
pub fn intern(text: &str) -> Arc<str> {
    thread_local! {
        static RECENT: RefCell<[Option<Arc<str>>; SLOTS]> = const { RefCell::new([const { None }; SLOTS]) };
    }
    if text.len() > LONGEST {
        return text.into();
    }
    RECENT.with_borrow_mut(|recent| match &mut recent[xxh3_64(text.as_bytes()) as usize % SLOTS] {
        Some(known) if **known == *text => known.clone(),
        slot => slot.insert(text.into()).clone(),
    })
}
