//! Folding, selection and the outline find the ends of a graph block here. A long block is cut into
//! several segments, so no one tree holds all of it.

use crate::document::Document;
use crate::syntax::{Kind, Node, Place};

/// Whether `node` of `segment` is the rest of a graph block that began in an earlier one.
pub fn is_continued(document: &Document, segment: usize, node: Node) -> bool {
    let is_first_unit = node.id() == 1;
    is_first_unit
        && node.kind() == Kind::GraphBlock
        && document.place_before(segment) == Place::InGraph
}

/// Of the block that `segment` continues.
pub fn graph_start(document: &Document, segment: usize) -> usize {
    let first = document.start_of_graph(segment);
    let parsed = document.parsed(first);
    let block = parsed.tree.root().children().last();
    block.map_or(document.segment_span(first).start, |block| block.span().start)
}

/// Of the block that `segment` leaves open.
pub fn graph_end(document: &Document, segment: usize) -> usize {
    struct End(usize);
    let last = document.end_of_graph(segment);
    let end = document.remember(last, |parsed, _| {
        End(parsed.tree.root().children().next().map_or(0, |block| block.span().end))
    });
    document.segment_span(last).start + end.0
}
