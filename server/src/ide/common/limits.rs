//! These limits bound the features that editors ask for after every edit or move of the cursor.

use crate::document::Document;
use crate::syntax::Span;

/// The most text that gets tokens or hints at once.
pub const MOST_DECORATED_BYTES: usize = 1024 * 1024;
/// The outline and folding read this much from the start.
pub const MOST_OUTLINED_BYTES: usize = 8 * 1024 * 1024;
/// Each feature would parse a longer statement anew at every keystroke in it.
const LONGEST_SEGMENT: usize = 1024 * 1024;

/// The segments that `span` touches, without those that are too long.
pub fn segments_in(document: &Document, span: Span) -> impl Iterator<Item = usize> {
    let all = document.segment_at(span.start)..=document.segment_at(span.end);
    all.filter(|&segment| is_affordable(document, segment))
}

pub fn is_affordable(document: &Document, segment: usize) -> bool {
    document.segment_span(segment).len() <= LONGEST_SEGMENT
}

/// As much of `span` as gets tokens or hints.
pub fn decorated(span: Span) -> Span {
    Span::new(span.start, span.end.min(span.start + MOST_DECORATED_BYTES))
}
