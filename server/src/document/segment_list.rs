//! A [`SegmentList`] holds the segments of a document in order, and knows where each starts.

use std::ops::{Add, Range};
use std::sync::Arc;

use super::Segment;
use crate::expand::{BlankPrefix, Scope};
use crate::lint::{Fact, Finding};
use crate::syntax::CodeSet;

/// The most segments in a block. It is tiny in tests, so that small texts have many blocks.
const BLOCK: usize = if cfg!(any(test, fuzzing)) { 4 } else { 128 };

#[derive(Default)]
pub struct SegmentList {
    blocks: Vec<(Counts, Arc<Block>)>,
    totals: Totals,
}

/// A segment, with what depends on the segments around it.
#[derive(Clone)]
pub struct Entry {
    pub segment: Arc<Segment>,
    /// The prefixes and base in force at its start.
    pub scope: Arc<Scope>,
    pub slot: Slot,
    /// The findings for its facts, which also depend on the text after it.
    pub fact_findings: Option<Arc<[Finding]>>,
}

/// A segment's number in the index's table. An unlisted one has that of the listed one before it.
#[derive(Clone, Copy, Default)]
pub struct Slot {
    pub number: u32,
    pub is_listed: bool,
}

/// An [`Entry`], and how much comes before it in the document.
#[derive(Clone, Copy)]
pub struct Positioned<'a> {
    pub entry: &'a Entry,
    pub before: Counts,
}

/// The size of a run of segments.
#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub segments: usize,
    pub bytes: usize,
    pub fresh_nodes: u64,
    pub triples: usize,
}

/// What can be told of a run of segments without visiting them.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub counts: Counts,
    /// How far from the run's start its scans looked.
    pub reach: usize,
    pub blank_prefix: BlankPrefix,
    /// Those of its diagnostics and findings.
    pub codes: CodeSet,
    pub has_triple_terms: bool,
    pub has_ignores: bool,
    /// The sums of those of its model summaries.
    pub lists_hash: u64,
    pub names_hash: u64,
    /// Whether the index's table lacks one of its segments.
    pub has_unlisted: bool,
}

#[derive(Clone)]
struct Block {
    /// Each with its own totals and what comes before it in the block.
    entries: Vec<(Counts, Totals, Entry)>,
    totals: Totals,
}

impl SegmentList {
    pub fn len(&self) -> usize {
        self.totals.counts.segments
    }

    pub fn totals(&self) -> &Totals {
        &self.totals
    }

    pub fn at(&self, index: usize) -> Positioned<'_> {
        let (first, block) = &self.blocks[self.block_of(index)];
        let (before, _, entry) = &block.entries[index - first.segments];
        Positioned { entry, before: *first + *before }
    }

    pub fn iter(&self) -> impl Iterator<Item = Positioned<'_>> + Clone {
        self.matching(0, |_, _| true)
    }

    /// The segments from `first` on whose totals pass `test`, which also gets their start in bytes.
    /// A block whose own totals fail is skipped whole.
    pub fn matching(
        &self,
        first: usize,
        test: impl Fn(usize, &Totals) -> bool + Copy,
    ) -> impl Iterator<Item = Positioned<'_>> + Clone {
        (self.blocks[self.block_of(first)..].iter())
            .filter(move |(start, block)| test(start.bytes, &block.totals))
            .flat_map(move |(start, block)| {
                (block.entries.iter().skip(first.saturating_sub(start.segments)))
                    .filter(move |(before, own, _)| test(start.bytes + before.bytes, own))
                    .map(|(before, _, entry)| Positioned { entry, before: *start + *before })
            })
    }

    /// The segments of each block, and their totals.
    pub fn blocks(&self) -> impl Iterator<Item = (Range<usize>, &Totals)> {
        let blocks = self.blocks.iter().map(|(start, block)| (start.segments, block));
        blocks.map(|(first, block)| (first..first + block.entries.len(), &block.totals))
    }

    /// The number of segments that pass `test`, which must all come before those that fail.
    pub fn partition_point(&self, test: impl Fn(Positioned) -> bool) -> usize {
        let passes = |start: Counts, (before, _, entry): &(Counts, Totals, Entry)| {
            test(Positioned { entry, before: start + *before })
        };
        let blocks =
            self.blocks.partition_point(|(start, block)| passes(*start, &block.entries[0]));
        self.blocks[..blocks].last().map_or(0, |(start, block)| {
            start.segments + block.entries.partition_point(|entry| passes(*start, entry))
        })
    }

    /// Lets `change` alter the entries at `indexes`, which are in order, but not their sizes.
    pub fn update(&mut self, indexes: &[usize], mut change: impl FnMut(usize, &mut Entry)) {
        let mut rest = indexes;
        while let Some(&next) = rest.first() {
            let number = self.block_of(next);
            let (start, block) = &mut self.blocks[number];
            let block = Arc::make_mut(block);
            let end = start.segments + block.entries.len();
            for &index in
                rest.split_off(..rest.partition_point(|&index| index < end)).into_iter().flatten()
            {
                let (_, own, entry) = &mut block.entries[index - start.segments];
                change(index, entry);
                *own = Totals::of(entry);
            }
            block.totals =
                block.entries.iter().fold(Totals::default(), |sum, (_, own, _)| sum + *own);
        }
        self.totals =
            self.blocks.iter().fold(Totals::default(), |sum, (_, block)| sum + block.totals);
    }

    fn block_of(&self, index: usize) -> usize {
        self.blocks.partition_point(|(start, _)| start.segments <= index).saturating_sub(1)
    }

    fn push_block(&mut self, block: Arc<Block>) {
        let start = self.totals.counts;
        self.totals = self.totals + block.totals;
        self.blocks.push((start, block));
    }
}

/// Makes a list from new entries and runs of an older list.
#[derive(Default)]
pub struct SegmentListBuilder {
    list: SegmentList,
    pending: Vec<(Totals, Entry)>,
}

impl SegmentListBuilder {
    pub fn len(&self) -> usize {
        self.list.len() + self.pending.len()
    }

    /// Adds a segment that the index has not seen.
    pub fn push(&mut self, segment: Segment, scope: Arc<Scope>) {
        let in_blocks = || Some(&self.list.blocks.last()?.1.entries.last()?.2);
        let previous = self.pending.last().map(|(_, entry)| entry).or_else(in_blocks);
        let number = previous.map(|previous| previous.slot.number).unwrap_or_default();
        let slot = Slot { number, is_listed: false };
        let entry = Entry { segment: Arc::new(segment), scope, slot, fact_findings: None };
        self.pending.push((Totals::of(&entry), entry));
    }

    /// Adds a segment of an older list, in a scope that makes no difference to it.
    pub fn push_rescoped(&mut self, old: &Entry, scope: Arc<Scope>) {
        self.pending.push((Totals::of(old), Entry { scope, ..old.clone() }));
    }

    /// Adds the segments `run` of `old` as they are.
    pub fn share(&mut self, old: &SegmentList, run: Range<usize>) {
        let blocks = old.blocks[old.block_of(run.start)..].iter();
        for (start, block) in blocks.take_while(|(start, _)| start.segments < run.end) {
            let first = run.start.saturating_sub(start.segments);
            let wanted = &block.entries[first..block.entries.len().min(run.end - start.segments)];
            // A few entries that are left over join the next block, so that blocks do not dwindle.
            if wanted.len() < block.entries.len() || (1..BLOCK / 2).contains(&self.pending.len()) {
                self.pending.extend(wanted.iter().map(|(_, own, entry)| (*own, entry.clone())));
            } else {
                self.flush();
                self.list.push_block(block.clone());
            }
        }
    }

    pub fn finish(mut self) -> SegmentList {
        self.flush();
        self.list
    }

    fn flush(&mut self) {
        let mut pending = self.pending.drain(..);
        while pending.len() > 0 {
            let length = pending.len().div_ceil(pending.len().div_ceil(BLOCK));
            let mut block =
                Block { entries: Vec::with_capacity(length), totals: Totals::default() };
            for (own, entry) in pending.by_ref().take(length) {
                block.entries.push((block.totals.counts, own, entry));
                block.totals = block.totals + own;
            }
            self.list.push_block(Arc::new(block));
        }
    }
}

impl Entry {
    pub fn facts(&self) -> &[Fact] {
        &self.segment.summary.lints.facts
    }
}

impl Totals {
    fn of(entry: &Entry) -> Self {
        let Segment { scan, summary, .. } = &*entry.segment;
        let of_facts = entry.fact_findings.iter().flat_map(|findings| findings.iter());
        Self {
            counts: Counts {
                segments: 1,
                bytes: scan.length,
                fresh_nodes: summary.fresh_nodes,
                triples: summary.triples,
            },
            reach: scan.reach,
            blank_prefix: summary.blank_prefix,
            codes: summary.codes().chain(of_facts.map(|finding| finding.code)).collect(),
            has_triple_terms: summary.has_triple_terms,
            has_ignores: !summary.ignores.is_empty(),
            lists_hash: summary.model.lists_hash,
            names_hash: summary.model.names_hash,
            has_unlisted: !entry.slot.is_listed,
        }
    }
}

impl Add for Totals {
    type Output = Self;

    fn add(self, next: Self) -> Self {
        Self {
            counts: self.counts + next.counts,
            reach: self.reach.max(self.counts.bytes + next.reach),
            blank_prefix: self.blank_prefix.max(next.blank_prefix),
            codes: self.codes.union(next.codes),
            has_triple_terms: self.has_triple_terms || next.has_triple_terms,
            has_ignores: self.has_ignores || next.has_ignores,
            lists_hash: self.lists_hash.wrapping_add(next.lists_hash),
            names_hash: self.names_hash.wrapping_add(next.names_hash),
            has_unlisted: self.has_unlisted || next.has_unlisted,
        }
    }
}

impl Add for Counts {
    type Output = Self;

    fn add(self, next: Self) -> Self {
        Self {
            segments: self.segments + next.segments,
            bytes: self.bytes + next.bytes,
            fresh_nodes: self.fresh_nodes + next.fresh_nodes,
            triples: self.triples + next.triples,
        }
    }
}
