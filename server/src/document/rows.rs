//! The preview pages through a document's triples by row number. This module numbers the rows,
//! which depends on the reification mode, and finds the segment that makes each.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Document, Key, ParsedSegment};
use crate::expand::{Mode, Numbered, Numbering, Term, Triple, rewrite, row_count, term_uses};

/// For a mode without triple terms: each segment's first row, and its triple terms' blank nodes.
pub struct Plan {
    segments: Vec<(usize, Vec<Numbered>)>,
    total: usize,
}

impl Document {
    pub fn row_count(&self, mode: Mode) -> usize {
        self.first_row(self.segments.len(), mode)
    }

    /// One past the last segment gives the number of rows.
    pub fn first_row(&self, segment: usize, mode: Mode) -> usize {
        match self.plan(mode) {
            Some(plan) => plan.segments.get(segment).map_or(plan.total, |(first, _)| *first),
            None if segment < self.segments.len() => self.segments.at(segment).before.triples,
            None => self.segments.totals().counts.triples,
        }
    }

    /// The segment that makes `row`, or the last one.
    pub fn segment_of_row(&self, row: usize, mode: Mode) -> usize {
        let started = match self.plan(mode) {
            Some(plan) => plan.segments.partition_point(|(first, _)| *first <= row),
            None => self.segments.partition_point(|segment| segment.before.triples <= row),
        };
        started - 1
    }

    /// The rows of `segment`, whose tree and triples are `parsed`.
    pub fn rows<'a>(
        &self,
        segment: usize,
        parsed: &'a ParsedSegment,
        mode: Mode,
    ) -> Cow<'a, [Triple]> {
        rewrite(&parsed.expansion.triples, self.numbered(segment, mode), mode)
    }

    /// Like [`Self::rows`], but spells out each triple term at every use, not only at its first.
    pub fn full_rows<'a>(
        &self,
        segment: usize,
        parsed: &'a ParsedSegment,
        mode: Mode,
    ) -> Cow<'a, [Triple]> {
        let mut numbered = self.numbered(segment, mode).to_vec();
        numbered.iter_mut().for_each(|node| node.is_new = true);
        rewrite(&parsed.expansion.triples, &numbered, mode)
    }

    /// Whether some graph of the document has the triple `terms`, which `source` of `parsed` is about.
    pub fn asserts(&self, terms: &[Term; 3], parsed: &ParsedSegment, source: &Triple) -> bool {
        if terms.iter().any(Term::is_local) {
            // Only an annotation can be about an asserted triple with a fresh node, and it follows it.
            return parsed.tree.node(source.nodes[2]).kind().is_annotation();
        }
        let is_it = |triple: &Triple| triple.terms() == terms.each_ref();
        (!self.lists_triples && parsed.expansion.triples.iter().any(is_it))
            || self.has_triple(terms.each_ref())
    }

    /// Whether some graph has the triple `terms`, none of which is local to a statement.
    pub fn has_triple(&self, terms: [&Term; 3]) -> bool {
        if self.lists_triples {
            return self.holders(Key::triple(terms)).next().is_some();
        }
        let has_it = |parsed: Arc<ParsedSegment>| {
            parsed.expansion.triples.iter().any(|own| own.terms() == terms)
        };
        self.holders(Key::subject(terms[0])).any(|segment| has_it(self.parsed(segment)))
    }

    fn numbered(&self, segment: usize, mode: Mode) -> &[Numbered] {
        self.plan(mode).map_or(&[], |plan| &plan.segments[segment].1)
    }

    fn plan(&self, mode: Mode) -> Option<&Plan> {
        let make = || {
            let mut numbering = Numbering::default();
            let mut plan = Plan { segments: Vec::with_capacity(self.segments.len()), total: 0 };
            for segment in self.segments.iter() {
                let summary = &segment.entry.segment.summary;
                let is_dropped = summary.has_triple_terms && summary.term_uses.is_empty();
                let parse = || self.parse_from(segment.before.segments, 0);
                let found = is_dropped.then(|| term_uses(&parse().expansion.triples));
                let uses = found.as_deref().unwrap_or(&summary.term_uses);
                let numbered = numbering.number(uses, mode);
                let rows = row_count(summary.triples, uses, &numbered, mode);
                plan.segments.push((plan.total, numbered));
                plan.total += rows;
            }
            plan
        };
        (!mode.has_triple_terms())
            .then(|| self.plans[usize::from(mode == Mode::Basic)].get_or_init(make))
    }
}
