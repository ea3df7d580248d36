//! A [`Document`] is the analysed form of one file, which every editor feature and `check` read.
//! This layer knows nothing of files, features or the protocol.
//!
//! The text is cut into segments of about 3 KB. Only a summary of each is kept, and its tree is
//! rebuilt on demand. An edit makes a new document that shares the untouched segments, so a request
//! can go on reading the version that it was made for.

mod bloom_filter;
mod build;
mod cancel;
mod changes;
mod diagnostics;
mod edited;
mod fact_checks;
mod ignores;
mod index;
mod interning;
mod keys;
mod model_summary;
mod name_uses;
mod parsed;
mod plan;
#[cfg(any(test, fuzzing))]
pub mod properties;
mod query;
#[cfg(test)]
mod reader_tests;
mod remembered;
mod rows;
mod segment_access;
mod segment_list;
mod segmenter;
#[cfg(test)]
mod slip_tests;
mod stream;
mod summary;
mod symbol_table;
mod symbols;
#[cfg(test)]
mod tests;
mod turns;
mod unclosed;
mod usage;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use ropey::Rope;
use rustc_hash::FxHashSet;

pub use build::Watch;
pub use cancel::{Cancel, Cancelled};
pub use changes::Edit;
pub use diagnostics::{Level, MOST_OF_ONE_TOPIC, Reported, Rules};
pub use keys::Key;
pub use model_summary::{ModelFact, ModelLists, stem};
pub use name_uses::NameUse;
pub use parsed::ParsedSegment;
pub use segmenter::{MAX_BYTES, too_large};
pub use stream::{CheckedSegment, read_in_scope, stream, stream_and_map};
pub use summary::proposition_form_error;
pub use symbol_table::{Label, Letters, Symbol, SymbolKind};
pub use symbols::is_label;
#[cfg(test)]
pub use tests::seeds;
pub use usage::{SeenUses, Use};

use crate::expand::{BlankPrefix, Scope};
use crate::lint::FactKey;
use crate::syntax::{Place, Scan, Span, Syntax, parse};
use segment_list::Positioned;

pub struct Document {
    text: Rope,
    syntax: Syntax,
    query: Option<Box<crate::sparql::QueryTree>>,
    /// There is at least one.
    segments: segment_list::SegmentList,
    index: index::Index,
    last_scope: Arc<Scope>,
    /// Whether each triple can be looked up by its key. A read-only document saves that memory.
    lists_triples: bool,
    recent_parses: edited::RecentParses,
    parsed_cache: Mutex<Vec<(usize, Arc<ParsedSegment>)>>,
    /// For the modes without triple terms.
    plans: [OnceLock<rows::Plan>; 2],
    shared_parts: OnceLock<FxHashSet<FactKey>>,
    usage: OnceLock<usage::DocumentUsage>,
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

    pub fn blank_prefix(&self) -> BlankPrefix {
        self.segments.totals().blank_prefix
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
        self.segments.partition_point(|segment| segment.before.bytes <= offset) - 1
    }

    pub fn segment_span(&self, segment: usize) -> Span {
        let Positioned { entry, before } = self.segments.at(segment);
        Span::new(0, entry.segment.scan.length).shifted(before.bytes)
    }

    /// Where the first statement or directive of `segment` stands.
    pub fn place_before(&self, segment: usize) -> Place {
        self.segment(segment).scan.before
    }

    /// The segment that opens the graph block which `segment` continues.
    pub fn start_of_graph(&self, segment: usize) -> usize {
        let opens = |scan: &Scan| scan.before != Place::InGraph || scan.closes_graph;
        (0..segment).rfind(|&earlier| opens(&self.segment(earlier).scan)).unwrap_or(0)
    }

    /// The segment that closes the graph block which `segment` leaves open.
    pub fn end_of_graph(&self, segment: usize) -> usize {
        let last = self.segments.len() - 1;
        (segment + 1..last).find(|&later| self.segment(later).scan.closes_graph).unwrap_or(last)
    }

    /// The segment for a cursor at `offset`. Just after a statement, that is the statement's.
    pub fn parsed_at(&self, offset: usize) -> Arc<ParsedSegment> {
        self.parsed(self.segment_for_cursor(offset))
    }

    pub fn segment_for_cursor(&self, offset: usize) -> usize {
        let is_before_gap =
            self.text.get_byte(offset).is_none_or(|byte| byte.is_ascii_whitespace());
        self.segment_at(offset.saturating_sub(usize::from(is_before_gap)))
    }

    /// A segment's tree and triples. The last few are kept.
    pub fn parsed(&self, segment: usize) -> Arc<ParsedSegment> {
        const KEPT: usize = 24;
        let recent = || self.parsed_cache.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, parsed)) = recent().iter().find(|(index, _)| *index == segment) {
            return parsed.clone();
        }
        let parsed = Arc::new(self.parse_segment(segment));
        let mut recent = recent();
        recent.insert(0, (segment, parsed.clone()));
        recent.truncate(KEPT);
        parsed
    }

    /// Like [`Self::parsed`] but keeps nothing, for work that reads many segments once.
    pub fn parse_segment(&self, segment: usize) -> ParsedSegment {
        let before = self.segments.at(segment).before;
        let mut parsed = self.parse_from(segment, before.bytes);
        parsed.expansion.renumber(before.fresh_nodes);
        parsed
    }

    /// The named subjects and naming places of a segment, in order, each with its span.
    pub fn symbols(&self, segment: usize) -> impl Iterator<Item = (Symbol<'_>, Span)> {
        symbols_in(self.segments.at(segment))
    }

    /// The [`Self::symbols`] of every segment.
    pub fn all_symbols(&self) -> impl Iterator<Item = (Symbol<'_>, Span)> {
        self.segments.iter().flat_map(symbols_in)
    }

    /// The symbols that pass `test`. This tight loop is quicker than filtering [`Self::all_symbols`].
    pub fn symbols_where<'a>(&'a self, test: impl Fn(Symbol<'a>) -> bool) -> Vec<Symbol<'a>> {
        let mut found = Vec::new();
        for segment in self.segments.iter() {
            found.extend(segment.entry.segment.summary.symbols.iter().filter(|&own| test(own)));
        }
        found
    }

    /// Spans count from `origin`, and fresh nodes from zero.
    fn parse_from(&self, segment: usize, origin: usize) -> ParsedSegment {
        let (entry, span) = (self.segments.at(segment).entry, self.segment_span(segment));
        let tree = match self.recent_parses.of_segment(span) {
            Some(incremental) => incremental.tree(origin),
            None => parse(&self.slice(span), &entry.segment.scan, origin).0,
        };
        ParsedSegment::new(tree, &entry.scope)
    }

    fn segment(&self, segment: usize) -> &Segment {
        &self.segments.at(segment).entry.segment
    }

    /// One past the last segment gives the scope at the end of the text.
    fn scope_before(&self, segment: usize) -> &Arc<Scope> {
        match segment < self.segments.len() {
            true => &self.segments.at(segment).entry.scope,
            false => &self.last_scope,
        }
    }
}

fn symbols_in(segment: Positioned<'_>) -> impl Iterator<Item = (Symbol<'_>, Span)> {
    let symbols = segment.entry.segment.summary.symbols.iter();
    symbols.map(move |symbol| (symbol, symbol.span().shifted(segment.before.bytes)))
}
