//! This module works out what a series of edits leaves untouched, so that those segments are not
//! read again.

use std::ops::Range;

use super::segment_list::SegmentList;
use crate::syntax::Span;

/// `removed` was replaced by `inserted` bytes.
#[derive(Clone, Copy, Debug)]
pub struct Edit {
    pub removed: Span,
    pub inserted: usize,
}

impl Edit {
    /// Where `span` is after this edit. It grows to cover the new text if the edit touches it.
    pub(super) fn follow(self, span: Span) -> Span {
        let end_of_new = self.removed.start + self.inserted;
        let moved = |offset: usize| end_of_new + offset.saturating_sub(self.removed.end);
        match () {
            () if span.end < self.removed.start => span,
            () if span.start > self.removed.end => Span::new(moved(span.start), moved(span.end)),
            () => Span::new(span.start.min(self.removed.start), moved(span.end)),
        }
    }
}

/// Old segments in a row whose scans looked at no edited text.
pub struct UntouchedRun {
    pub segments: Range<usize>,
    /// How far the edits moved them.
    pub shift: isize,
}

/// The runs of `old` that `edits`, made one after another, leave alone. They are in order.
pub fn untouched_runs(old: &SegmentList, edits: &[Edit]) -> Vec<UntouchedRun> {
    let mut runs = Vec::new();
    for (text, shift) in untouched_text(edits) {
        let mut first = old.partition_point(|segment| segment.before.bytes < text.start);
        let end = old.partition_point(|segment| segment.before.bytes < text.end);
        let saw_edit = old.matching(first, |start, totals| start + totals.reach >= text.end);
        let touched = saw_edit.map(|segment| segment.before.segments);
        for next in touched.take_while(|&index| index < end).chain([end]) {
            runs.extend((first < next).then_some(UntouchedRun { segments: first..next, shift }));
            first = next + 1;
        }
    }
    runs
}

/// The ranges of the old text that no edit touched, each with how far it moved. The last is endless.
fn untouched_text(edits: &[Edit]) -> Vec<(Range<usize>, isize)> {
    let mut ranges = vec![(0..isize::MAX / 2, 0)];
    for edit in edits {
        let (start, end) = (edit.removed.start as isize, edit.removed.end as isize);
        let growth = edit.inserted as isize - (end - start);
        let split = |(old, shift): (Range<isize>, isize)| {
            let before = old.start..old.end.min(start - shift);
            [(before, shift), (old.start.max(end + 1 - shift)..old.end, shift + growth)]
        };
        ranges = ranges.into_iter().flat_map(split).filter(|(old, _)| !old.is_empty()).collect();
    }
    ranges.into_iter().map(|(old, shift)| (old.start as usize..old.end as usize, shift)).collect()
}
