//! This module keeps the grammar's parses of the segments that were edited last, so that the next
//! keystroke in one of them is parsed incrementally.

use std::sync::Arc;

use super::Edit;
use crate::syntax::{IncrementalParse, Scan, Span};

const MOST_KEPT: usize = 8;
/// Only one huge statement makes a longer segment. tree-sitter's tree for it would take many
/// times its size, so it is read like text that nobody is editing.
const LONGEST_SEGMENT: usize = 64 * 1024;

/// Parses with the spans of their segments, the most recent first.
#[derive(Default)]
pub struct RecentParses(Vec<(Span, Arc<IncrementalParse>)>);

/// Makes the parses of a new version from those of the version before.
#[derive(Default)]
pub struct Reparser {
    /// Where the edits and the old parses are in the new text.
    edited: Vec<Span>,
    old: Vec<(Span, Arc<IncrementalParse>)>,
    /// For each old parse, whether its segment was scanned again.
    is_stale: [bool; MOST_KEPT],
    new: Vec<(Span, Arc<IncrementalParse>)>,
}

impl RecentParses {
    pub fn of_segment(&self, span: Span) -> Option<&Arc<IncrementalParse>> {
        self.0.iter().find(|(own, _)| *own == span).map(|(_, parse)| parse)
    }

    pub fn after(&self, edits: &[Edit]) -> Reparser {
        let mut reparser = Reparser { old: self.0.clone(), ..Reparser::default() };
        for edit in edits {
            reparser.edited.push(edit.removed);
            let spans = reparser.old.iter_mut().map(|(span, _)| span).chain(&mut reparser.edited);
            spans.for_each(|span| *span = edit.follow(*span));
        }
        reparser
    }
}

impl Reparser {
    /// Parses a segment that was scanned again, if it is being edited or was lately.
    pub fn parse(&mut self, span: Span, text: &str, scan: &Scan) -> Option<Arc<IncrementalParse>> {
        let overlap =
            |other: Span| span.end.min(other.end).saturating_sub(span.start.max(other.start));
        for ((old, _), is_stale) in self.old.iter().zip(&mut self.is_stale) {
            *is_stale |= overlap(*old) > 0 || *old == span;
        }
        let previous = self.old.iter().filter(|(old, _)| overlap(*old) > 0);
        let previous = previous.max_by_key(|(old, _)| overlap(*old)).map(|(_, parse)| &**parse);
        let is_edited = |edit: &Span| edit.start <= span.end && span.start <= edit.end;
        let has_room = self.new.len() < MOST_KEPT && span.len() <= LONGEST_SEGMENT;
        if !has_room || (previous.is_none() && !self.edited.iter().any(is_edited)) {
            return None;
        }
        let parse = IncrementalParse::new(text, scan, previous);
        debug_assert!(parse.is_some(), "the grammar refuses what the scan let through: {text:?}");
        let parse = Arc::new(parse?);
        let (start, bytes, had_old_tree) = (span.start, span.len(), previous.is_some());
        let bytes_read = parse.bytes_read;
        tracing::debug!(start, bytes, had_old_tree, bytes_read, "tree-sitter parsed");
        self.new.push((span, parse.clone()));
        Some(parse)
    }

    pub fn finish(self) -> RecentParses {
        let kept = self.old.into_iter().zip(self.is_stale).filter(|(_, is_stale)| !is_stale);
        RecentParses(self.new.into_iter().chain(kept.map(|(old, _)| old)).take(MOST_KEPT).collect())
    }
}
