//! A text as a row of segments, of which an edit redoes only a few. Knows nothing of files,
//! features or the protocol.
//!
//! A [`Document`] never changes, so each request reads the version that it was made for.

mod build;
mod cancel;
mod diagnostics;
mod index;
mod keys;
mod labels;
mod part;
mod remembered;
mod rows;
mod segmenter;
mod sieve;
#[cfg(test)]
mod slip_tests;
mod stream;
mod summary;
mod symbols;
#[cfg(test)]
mod tests;
mod unclosed;
mod usage;
mod verdicts;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use ropey::Rope;
use rustc_hash::FxHashSet;

pub use build::{Edit, MAX_BYTES, Watch, too_large};
pub use cancel::{Cancel, Cancelled};
pub use diagnostics::{Level, MOST_OF_ONE_TOPIC, Reported, Rules};
pub use keys::Key;
pub use labels::{Label, Labels};
pub use part::Part;
pub use stream::{Piece, read_in_scope, stream};
pub use summary::proposition_form_error;
pub use symbols::{Symbol, SymbolKind, is_label};
pub use usage::Use;

use crate::expand::{LabelStem, Scope};
use crate::lint::{ClaimKey, Finding};
use crate::syntax::{CodeSet, Place, Scan, Span, Syntax};

pub struct Document {
    text: Rope,
    syntax: Syntax,
    /// There is at least one.
    segments: Vec<Placed>,
    index: index::Index,
    stem: LabelStem,
    last_scope: Arc<Scope>,
    recent_parts: Mutex<Vec<(usize, Arc<Part>)>>,
    /// For the modes without triple terms.
    plans: [OnceLock<rows::Plan>; 2],
    shared_parts: OnceLock<FxHashSet<ClaimKey>>,
}

/// A segment, with what it depends on in the text before it.
#[derive(Clone)]
struct Placed {
    segment: Arc<Segment>,
    start: usize,
    scope: Arc<Scope>,
    first_fresh: u64,
    first_triple: usize,
    slot: index::Slot,
    /// The findings for its claims, which also depend on the text after it.
    verdicts: Option<Arc<[Finding]>>,
    /// Those that its summary mentions. Kept here so that a keystroke need not read each summary.
    codes: CodeSet,
}

/// What is kept of a segment. Its spans count from its own start.
struct Segment {
    scan: Scan,
    summary: summary::Summary,
    remembered: remembered::Remembered,
}

impl Document {
    pub fn text(&self) -> &Rope {
        &self.text
    }

    pub fn slice(&self, span: Span) -> String {
        self.text.byte_slice(span.range()).into()
    }

    /// From 1, for messages.
    pub fn line_number(&self, offset: usize) -> usize {
        self.text.byte_to_line(offset) + 1
    }

    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    pub fn label_stem(&self) -> LabelStem {
        self.stem
    }

    /// The prefixes, base and version in force at the end of the text.
    pub fn last_scope(&self) -> &Scope {
        &self.last_scope
    }

    pub fn segment_count(&self) -> usize {
        self.segments.len()
    }

    /// The segment that holds the byte at `offset`, or the last one.
    pub fn segment_at(&self, offset: usize) -> usize {
        self.segments.partition_point(|placed| placed.start <= offset) - 1
    }

    pub fn segment_span(&self, segment: usize) -> Span {
        let placed = &self.segments[segment];
        Span::new(0, placed.segment.scan.length).shifted(placed.start)
    }

    /// Where the first statement or directive of `segment` stands.
    pub fn place_before(&self, segment: usize) -> Place {
        self.segments[segment].segment.scan.before
    }

    /// The segment that opens the graph block which `segment` continues.
    pub fn start_of_graph(&self, segment: usize) -> usize {
        let opens = |scan: &Scan| scan.before != Place::InGraph || scan.closes_graph;
        self.segments[..segment].iter().rposition(|placed| opens(&placed.segment.scan)).unwrap_or(0)
    }

    /// The segment that closes the graph block which `segment` leaves open.
    pub fn end_of_graph(&self, segment: usize) -> usize {
        let last = self.segments.len() - 1;
        (segment + 1..last)
            .find(|&later| self.segments[later].segment.scan.closes_graph)
            .unwrap_or(last)
    }

    /// The part for a cursor at `offset`. Just after a statement, that is the statement's.
    pub fn part_at(&self, offset: usize) -> Arc<Part> {
        self.part(self.segment_for_cursor(offset))
    }

    pub fn segment_for_cursor(&self, offset: usize) -> usize {
        let is_before_gap =
            self.text.get_byte(offset).is_none_or(|byte| byte.is_ascii_whitespace());
        self.segment_at(offset.saturating_sub(usize::from(is_before_gap)))
    }

    /// A segment's tree and triples. The last few are kept.
    pub fn part(&self, segment: usize) -> Arc<Part> {
        const KEPT: usize = 24;
        let recent = || self.recent_parts.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, part)) = recent().iter().find(|(index, _)| *index == segment) {
            return part.clone();
        }
        let part = Arc::new(self.build_part(segment));
        let mut recent = recent();
        recent.insert(0, (segment, part.clone()));
        recent.truncate(KEPT);
        part
    }

    /// Like [`Self::part`] but keeps nothing, for work that reads many segments once.
    pub fn build_part(&self, segment: usize) -> Part {
        let placed = &self.segments[segment];
        let text = self.slice(self.segment_span(segment));
        let mut part =
            Part::new(&text, &placed.segment.scan, &placed.scope, placed.start, &mut Vec::new());
        part.expansion.renumber(placed.first_fresh);
        part
    }

    /// The named subjects and naming places of a segment, in order, each with its span.
    pub fn symbols(&self, segment: usize) -> impl Iterator<Item = (&Symbol, Span)> {
        let placed = &self.segments[segment];
        let symbols = placed.segment.summary.symbols.iter();
        symbols.map(|symbol| (symbol, symbol.span().shifted(placed.start)))
    }
}
