//! The preview's graphs find here the statement that a cursor stands for.

use std::sync::Arc;

use crate::document::{Document, ParsedSegment};
use crate::syntax::NodeId;

/// Comments and directives can run on for a long way.
const SEGMENTS_SEARCHED: usize = 24;

/// The statement with triples that is at `cursor`, or else the one before, or else the one after.
pub fn nearest_statement(
    document: &Document,
    cursor: usize,
) -> Option<(Arc<ParsedSegment>, NodeId)> {
    let segment = document.segment_for_cursor(cursor);
    let started = |parsed: Arc<ParsedSegment>| {
        let mut triples = parsed.expansion.triples.iter().rev();
        let statement = triples
            .find(|triple| parsed.tree.node(triple.statement).span().start <= cursor)?
            .statement;
        Some((parsed, statement))
    };
    let first = |parsed: Arc<ParsedSegment>| {
        Some((parsed.clone(), parsed.expansion.triples.first()?.statement))
    };
    let before = (segment.saturating_sub(SEGMENTS_SEARCHED)..=segment)
        .rev()
        .find_map(|segment| started(document.parsed(segment)));
    before.or_else(|| {
        (segment..document.segment_count())
            .take(SEGMENTS_SEARCHED)
            .find_map(|segment| first(document.parsed(segment)))
    })
}
