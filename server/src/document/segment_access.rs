//! These methods serve an index that is kept outside the document and follows its edits segment by
//! segment, as that of validation does.

use std::sync::Arc;

use super::{Document, ParsedSegment};
use crate::syntax::{Code, CodeSet, Span};

impl Document {
    /// Each segment's address in memory, and its start. Two versions that are both alive have the
    /// same address only for a segment that states the same in both.
    pub fn segment_addresses(&self) -> impl Iterator<Item = (usize, usize)> {
        let segments = self.segments.iter();
        segments.map(|segment| (Arc::as_ptr(&segment.entry.segment).addr(), segment.before.bytes))
    }

    /// Spans count from the segment's start, and fresh nodes from zero.
    pub fn parse_alone(&self, segment: usize) -> ParsedSegment {
        self.parse_from(segment, 0)
    }

    /// Whether there is an error that may cost triples in every mode.
    pub fn has_errors(&self) -> bool {
        let codes: CodeSet = Code::ALL.iter().copied().filter(|&code| is_breaking(code)).collect();
        self.segments.totals().codes.overlaps(codes)
    }

    /// The errors of a segment and the statements that were repaired, from the segment's start.
    pub fn broken_spans(&self, segment: usize) -> Vec<Span> {
        let segment = self.segment(segment);
        let errors = segment.summary.diagnostics.iter().filter(|error| is_breaking(error.code));
        errors.map(|error| error.span).chain(segment.scan.repaired_units()).collect()
    }

    /// How many bytes at the start and at the end are as in the `earlier` version.
    pub fn unchanged_ends(&self, earlier: &Self) -> (usize, usize) {
        let [old, new] = [earlier, self].map(|version| Vec::from_iter(version.segment_addresses()));
        let is_shared = |(old, new): &(&(usize, usize), &(usize, usize))| old.0 == new.0;
        let (old_text, new_text) = (&earlier.text, &self.text);
        let shortest = old_text.len_bytes().min(new_text.len_bytes());
        let last_shared = old.iter().zip(&new).take_while(is_shared).last();
        let mut head = last_shared.map_or(0, |(_, (_, start))| *start);
        let pairs = old_text.bytes_at(head).zip(new_text.bytes_at(head));
        head += pairs.take_while(|(old, new)| old == new).count();
        let first_shared = old.iter().rev().zip(new.iter().rev()).take_while(is_shared).last();
        let tail = first_shared.map_or(0, |(_, (_, start))| new_text.len_bytes() - start);
        let [old_bytes, new_bytes] =
            [old_text, new_text].map(|text| text.bytes_at(text.len_bytes() - tail).reversed());
        let pairs = old_bytes.zip(new_bytes).take(shortest - head);
        (head, (tail + pairs.take_while(|(old, new)| old == new).count()).min(shortest - head))
    }
}

fn is_breaking(code: Code) -> bool {
    code.breaks_data() && code != Code::PropositionForm
}
