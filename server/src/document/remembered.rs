//! Each segment has this cache for what a feature, such as the outline, works out from it. An edit
//! elsewhere keeps the segment, and so the results.

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

use super::{Document, ParsedSegment};

/// At most one value of each type.
#[derive(Default)]
pub(super) struct Remembered(Mutex<Vec<Arc<dyn Any + Send + Sync>>>);

impl Document {
    /// What `derive` makes of a segment's tree and source, in which spans count from the segment's
    /// start. Later versions share the result, so it must not depend on prefixes that the segment
    /// does not use, nor on the numbers of fresh nodes.
    pub fn remember<T: Any + Send + Sync>(
        &self,
        segment: usize,
        derive: impl FnOnce(&ParsedSegment, &str) -> T,
    ) -> Arc<T> {
        let mut known =
            self.segment(segment).remembered.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(value) = known.iter().find_map(|value| value.clone().downcast().ok()) {
            return value;
        }
        let source = self.slice(self.segment_span(segment));
        let value = Arc::new(derive(&self.parse_from(segment, 0), &source));
        known.push(value.clone());
        value
    }
}
