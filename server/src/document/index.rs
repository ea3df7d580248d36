//! The index tells features and lints which segments hold a key, without asking each one. Its
//! sorted table covers the segments as they once were, and is shared between versions. The few that
//! are newer are asked directly, until there are enough to make a new table worthwhile.

use std::sync::Arc;

use rayon::slice::ParallelSliceMut;
use rustc_hash::{FxHashMap, FxHashSet};

use super::bloom_filter::BloomFilter;
use super::segment_list::{Entry, SegmentList, Slot};
use super::{Document, Key};
use crate::lint::{Fact, FactKey};
use crate::syntax::Span;

const MOST_UNLISTED: usize = if cfg!(any(test, fuzzing)) { 3 } else { 48 };
/// An entry is the high bits of a key, and a slot in these low bits.
const SLOT_MASK: u64 = (1 << 24) - 1;

#[derive(Default)]
pub struct Index {
    table: Arc<Vec<u64>>,
    unlisted: Vec<usize>,
    /// Stands in for the table in a small file that has not been edited, as most of a workspace is.
    bloom_filter: Option<BloomFilter>,
}

impl Index {
    pub(super) fn new(segments: &mut SegmentList) -> Self {
        let mut index = Self::default().updated(segments);
        if !index.unlisted.is_empty() {
            let bloom_filter =
                index.bloom_filter.insert(BloomFilter::with_capacity(count_hashes(segments)));
            segments
                .iter()
                .flat_map(|segment| hashes(segment.entry))
                .for_each(|hash| bloom_filter.insert(hash));
        }
        index
    }

    /// The index for `segments`, of which those kept from this one's document still have slots.
    pub(super) fn updated(&self, segments: &mut SegmentList) -> Self {
        let unlisted = segments.matching(0, |_, totals| totals.has_unlisted);
        let unlisted: Vec<usize> = unlisted.map(|segment| segment.before.segments).collect();
        if unlisted.len() <= MOST_UNLISTED {
            return Self { table: self.table.clone(), unlisted, bloom_filter: None };
        }
        let mut table = Vec::with_capacity(count_hashes(segments));
        segments.update(&Vec::from_iter(0..segments.len()), |index, entry| {
            let number = index as u32 + 1;
            entry.slot = Slot { number, is_listed: true };
            table.extend(hashes(entry).map(|hash| hash & !SLOT_MASK | u64::from(number)));
        });
        table.par_sort_unstable();
        table.dedup();
        Self { table: Arc::new(table), ..Self::default() }
    }

    fn unlisted_for(&self, hash: u64) -> &[usize] {
        let may_hold =
            self.bloom_filter.as_ref().is_none_or(|bloom_filter| bloom_filter.may_hold(hash));
        if may_hold { &self.unlisted } else { &[] }
    }
}

fn hashes(entry: &Entry) -> impl Iterator<Item = u64> {
    let keys = entry.segment.summary.keys.iter().map(Key::for_index);
    keys.chain(entry.facts().iter().map(|fact| fact.key.0))
}

fn count_hashes(segments: &SegmentList) -> usize {
    let entries = segments.iter().map(|segment| segment.entry);
    entries.map(|entry| entry.segment.summary.keys.len() + entry.facts().len()).sum()
}

impl Document {
    /// The segments that hold `key`, in order.
    pub fn holders(&self, key: Key) -> impl Iterator<Item = usize> {
        let as_fact = key.as_fact();
        self.candidates(key.for_index()).filter(move |&segment| {
            self.count_in(segment, key) > 0
                || as_fact.is_some_and(|key| self.fact_in(segment, key).is_some())
        })
    }

    /// Where the first fact with `key` starts.
    pub(super) fn first_fact(&self, key: FactKey) -> Option<usize> {
        self.candidates(key.0).find_map(|segment| {
            Some(self.segment_span(segment).start + self.fact_in(segment, key)?.span().start)
        })
    }

    /// In order.
    pub fn places_of_fact(&self, key: FactKey) -> impl Iterator<Item = Span> {
        self.candidates(key.0).flat_map(move |segment| {
            let (facts, start) =
                (self.segments.at(segment).entry.facts(), self.segment_span(segment).start);
            let own = facts[facts.partition_point(|fact| fact.key < key)..].iter();
            own.take_while(move |fact| fact.key == key).map(move |fact| fact.span().shifted(start))
        })
    }

    /// For each of `keys`, the first eligible segment that has it.
    pub(super) fn first_holders(
        &self,
        keys: &FxHashSet<FactKey>,
        is_eligible: impl Fn(usize) -> bool,
    ) -> FxHashMap<FactKey, usize> {
        let facts = |segment, key| self.fact_in(segment, key).is_some();
        let first_listed = |&key: &FactKey| {
            let mut eligible = self.listed(key.0).filter(|&segment| is_eligible(segment));
            Some((key, eligible.find(|&segment| facts(segment, key))?))
        };
        let mut first: FxHashMap<_, _> = keys.iter().filter_map(first_listed).collect();
        for &segment in self.index.unlisted.iter().filter(|&&segment| is_eligible(segment)) {
            let note = |key| {
                let earliest = first.entry(key).or_insert(segment);
                *earliest = segment.min(*earliest);
            };
            // One long statement can have far more facts than there are keys.
            match self.segments.at(segment).entry.facts() {
                own if own.len() < 8 * keys.len() => {
                    own.iter().map(|fact| fact.key).filter(|key| keys.contains(key)).for_each(note)
                }
                _ => keys.iter().copied().filter(|&key| facts(segment, key)).for_each(note),
            }
        }
        first
    }

    pub fn count_in(&self, segment: usize, key: Key) -> usize {
        self.segment(segment).summary.keys.count(key)
    }

    fn fact_in(&self, segment: usize, key: FactKey) -> Option<&Fact> {
        Fact::find(self.segments.at(segment).entry.facts(), key)
    }

    /// The segments that may hold a key, in order.
    fn candidates(&self, hash: u64) -> impl Iterator<Item = usize> {
        let mut listed = self.listed(hash).peekable();
        let mut unlisted = self.index.unlisted_for(hash).iter().copied().peekable();
        std::iter::from_fn(move || match (listed.peek(), unlisted.peek()) {
            (Some(left), Some(right)) if left > right => unlisted.next(),
            _ => listed.next().or_else(|| unlisted.next()),
        })
    }

    fn listed(&self, hash: u64) -> impl Iterator<Item = usize> {
        let high = hash & !SLOT_MASK;
        let table = &self.index.table;
        let entries = table[table.partition_point(|&entry| entry < high)..].iter();
        let slots = entries.take_while(move |&&entry| entry & !SLOT_MASK == high);
        slots.filter_map(|entry| self.position_of((entry & SLOT_MASK) as u32))
    }

    fn position_of(&self, number: u32) -> Option<usize> {
        let position = self.segments.partition_point(|segment| segment.entry.slot.number < number);
        let slot = (position < self.segments.len()).then(|| self.segments.at(position))?.entry.slot;
        (slot.is_listed && slot.number == number).then_some(position)
    }
}
