//! The planner walks a text from its start and says, segment by segment, what can be reused and
//! what must be analysed. It finds the cuts and the scopes, which is the only work that cannot be
//! done in parallel.

use std::ops::Range;
use std::sync::Arc;

use ropey::Rope;
use ropey::iter::Chunks;

use super::changes::UntouchedRun;
use super::edited::Reparser;
use super::segmenter::{SEGMENT_BYTES, Segmenter};
use super::{Document, MAX_BYTES, ParsedSegment, too_large};
use crate::expand::Scope;
use crate::syntax::{IncrementalParse, Place, Scan, Span, Syntax};

/// What becomes of the next segments. The numbers are those of the old document.
pub enum Step<New> {
    /// They are as they were.
    Shared(Range<usize>),
    /// Its scope has changed, but in nothing that it uses.
    Rescoped(usize, Arc<Scope>),
    New(Box<New>, Arc<Scope>),
}

/// A segment that has yet to be analysed.
pub struct Scanned {
    pub text: String,
    pub scan: Scan,
    /// The grammar's, if the segment is being edited.
    pub parse: Option<Arc<IncrementalParse>>,
}

pub struct Planner<'a> {
    text: &'a Rope,
    syntax: Syntax,
    old: Option<&'a Document>,
    /// What is left of the old segments that may be reused, the next run last.
    untouched: Vec<UntouchedRun>,
    pub reparser: Reparser,
    segmenter: Option<Segmenter<Chunks<'a>>>,
    /// Of the next segment.
    pub start: usize,
    pub scope: Arc<Scope>,
    place: Place,
    /// The size that new segments reach before they are cut.
    pub segment_bytes: usize,
}

impl<'a> Planner<'a> {
    pub fn for_new(text: &'a Rope, syntax: Syntax, scope: Arc<Scope>) -> Self {
        let (untouched, reparser, segmenter) = Default::default();
        let place = Place::FileStart;
        Self {
            text,
            syntax,
            old: None,
            untouched,
            reparser,
            segmenter,
            start: 0,
            scope,
            place,
            segment_bytes: SEGMENT_BYTES,
        }
    }

    pub fn for_edited(text: &'a Rope, old: &'a Document, edits: &[super::Edit]) -> Self {
        let mut untouched = super::changes::untouched_runs(&old.segments, edits);
        untouched.reverse();
        let first = Self::for_new(text, old.syntax, old.segments.at(0).entry.scope.clone());
        Self { old: Some(old), untouched, reparser: old.recent_parses.after(edits), ..first }
    }

    /// The first untouched segment that starts at `offset` or later, and where it starts now.
    fn next_untouched(&mut self, offset: usize) -> Option<(usize, usize)> {
        let old = &self.old?.segments;
        loop {
            let run = self.untouched.last_mut()?;
            let start_of = |index| old.at(index).before.bytes.wrapping_add_signed(run.shift);
            match run.segments.clone().find(|&index| start_of(index) >= offset) {
                Some(index) => {
                    run.segments.start = index;
                    return Some((index, start_of(index)));
                }
                None => self.untouched.pop(),
            };
        }
    }

    fn reuse(&mut self) -> Option<Step<Scanned>> {
        let (first, start) = self.next_untouched(self.start)?;
        let old = self.old?;
        let entry = old.segments.at(first).entry;
        let scan = &entry.segment.scan;
        if start != self.start || scan.before != self.place {
            return None;
        }
        self.segmenter = None;
        let run = &mut self.untouched.last_mut()?.segments;
        if Arc::ptr_eq(&self.scope, &entry.scope) || self.scope == entry.scope {
            let shared = std::mem::take(run);
            self.start += old.segment_span(shared.end - 1).end - old.segment_span(first).start;
            self.place = old.segments.at(shared.end - 1).entry.segment.scan.after;
            self.scope = old.scope_before(shared.end).clone();
            return Some(Step::Shared(shared));
        }
        run.start += 1;
        let text = || String::from(self.text.byte_slice(start..start + scan.length));
        let after = ParsedSegment::scope_after(text, scan, &self.scope);
        let scope = std::mem::replace(&mut self.scope, after);
        (self.start, self.place) = (start + scan.length, scan.after);
        if entry.segment.summary.carries_over(&entry.scope, &scope) {
            return Some(Step::Rescoped(first, scope));
        }
        let parse = old.recent_parses.of_segment(old.segment_span(first)).cloned();
        Some(Step::New(Box::new(Scanned { text: text(), scan: scan.clone(), parse }), scope))
    }

    fn scan(&mut self) -> Option<Step<Scanned>> {
        // Meeting an old cut ends the work, so it is worth a somewhat longer segment.
        let gap = self.next_untouched(self.start + 1).map(|(_, next)| next - self.start);
        let wanted = gap.filter(|&gap| gap < SEGMENT_BYTES * 3 / 2).unwrap_or(self.segment_bytes);
        let segmenter = self.segmenter.get_or_insert_with(|| {
            Segmenter::new(self.text.byte_slice(self.start..).chunks(), self.syntax, self.place)
        });
        let (text, scan) = segmenter.next(wanted)?;
        let after = ParsedSegment::scope_after(|| text.to_owned(), &scan, &self.scope);
        let span = Span::new(self.start, self.start + scan.length);
        let parse = self.reparser.parse(span, text, &scan);
        (self.start, self.place) = (span.end, scan.after);
        let scanned = Scanned { text: text.to_owned(), scan, parse };
        Some(Step::New(Box::new(scanned), std::mem::replace(&mut self.scope, after)))
    }

    fn refuse(&mut self) -> Step<Scanned> {
        (self.place, self.reparser) = (Place::FileEnd, Reparser::default());
        let scan = Scan::refused(self.text.len_bytes(), too_large());
        let scanned = Scanned { text: self.text.into(), scan, parse: None };
        Step::New(Box::new(scanned), self.scope.clone())
    }
}

impl Iterator for Planner<'_> {
    type Item = Step<Scanned>;

    fn next(&mut self) -> Option<Self::Item> {
        match self.place {
            Place::FileEnd => None,
            _ if self.text.len_bytes() > MAX_BYTES => Some(self.refuse()),
            _ => self.reuse().or_else(|| self.scan()),
        }
    }
}
