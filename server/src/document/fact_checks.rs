//! This module keeps the findings that depend on several segments up to date after an edit. It
//! parses nothing: it checks the facts of the new segments again, and those of the first other
//! segment that has each changed key.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Document;
use super::bloom_filter::BloomFilter;
use super::build::SegmentChanges;
use crate::lint::{Detail, Fact, FactKey, Finding, Occurs, check_facts};

/// Beyond this many changed facts, checking them all is quicker than looking each up.
const MOST_LOOKUPS: usize = if cfg!(any(test, fuzzing)) { 24 } else { 4096 };

/// For each key that matters, the first segment that has it.
type FirstHolders = FxHashMap<FactKey, usize>;

impl Document {
    pub(super) fn check_all_facts(&mut self) {
        let first = self.all_first_holders();
        let segments = (0..self.segments.len()).into_par_iter().with_min_len(64);
        let changed = segments.filter_map(|segment| self.new_findings(segment, &first)).collect();
        self.set_findings(changed);
    }

    /// Checks again what may differ from `old`, the version before.
    pub(super) fn check_changed_facts(&mut self, old: &Self, changes: &SegmentChanges) {
        let Some(segments) = self.segments_to_check(old, changes) else {
            return self.check_all_facts();
        };
        let keys = self.facts_in(&segments).flat_map(Fact::related).collect();
        let first = self.first_holders(&keys, |_| true);
        let changed = segments.iter().filter_map(|&segment| self.new_findings(segment, &first));
        self.set_findings(changed.collect());
    }

    /// Drops the facts that only an edit would ask about, and what a rare request can work out again.
    pub(super) fn forget_for_read_only(&mut self) {
        let fact_findings =
            self.segments.iter().filter_map(|segment| segment.entry.fact_findings.as_deref());
        let repeated: FxHashSet<FactKey> = (fact_findings.flatten())
            .filter_map(|finding| match finding.detail {
                Detail::Repeats(key) => Some(key),
                _ => None,
            })
            .collect();
        self.segments.update(&Vec::from_iter(0..self.segments.len()), |_, entry| {
            let Some(segment) = Arc::get_mut(&mut entry.segment) else { return };
            segment.summary.term_uses = Box::default();
            segment.summary.keys.forget_triples();
            let facts = &mut segment.summary.lints.facts;
            let is_kept = |fact: &&Fact| fact.key.is_shared_part() || repeated.contains(&fact.key);
            *facts = facts.iter().filter(is_kept).copied().collect::<Vec<_>>().as_slice().into();
        });
        self.lists_triples = false;
    }

    /// The parts of classic reifications here that other files may lack.
    pub fn shared_parts(&self) -> &FxHashSet<FactKey> {
        self.shared_parts.get_or_init(|| {
            let facts = self.segments.iter().flat_map(|segment| segment.entry.facts());
            facts.map(|fact| fact.key).filter(|key| key.is_shared_part()).collect()
        })
    }

    /// `None` if the segment's findings are as they were.
    fn new_findings(&self, segment: usize, first: &FirstHolders) -> Option<(usize, Vec<Finding>)> {
        let entry = self.segments.at(segment).entry;
        let findings = check_facts(entry.facts(), |key| match first.get(&key) {
            None => Occurs::Nowhere,
            Some(&holder) if holder < segment => Occurs::Earlier,
            Some(_) => Occurs::NotEarlier,
        });
        (findings != entry.fact_findings.as_deref().unwrap_or_default())
            .then_some((segment, findings))
    }

    fn set_findings(&mut self, (segments, findings): (Vec<usize>, Vec<Vec<Finding>>)) {
        let mut findings = findings.into_iter();
        self.segments.update(&segments, |_, entry| {
            entry.fact_findings = findings.next().filter(|own| !own.is_empty()).map(Arc::from);
        });
    }

    fn facts_in(&self, segments: &[usize]) -> impl Iterator<Item = &Fact> {
        segments.iter().flat_map(|&segment| self.segments.at(segment).entry.facts())
    }

    /// `None` for all.
    fn segments_to_check(&self, old: &Self, changes: &SegmentChanges) -> Option<Vec<usize>> {
        let dropped: Vec<&Fact> = old.facts_in(&changes.dropped).take(MOST_LOOKUPS).collect();
        let added: Vec<&Fact> = self.facts_in(&changes.added).take(MOST_LOOKUPS).collect();
        if dropped.len() + added.len() >= MOST_LOOKUPS {
            return None;
        }
        let placeless = |facts: &[&Fact]| -> FxHashSet<FactKey> {
            facts.iter().filter(|fact| fact.is_placeless()).map(|fact| fact.key).collect()
        };
        let unchanged = &placeless(&dropped) & &placeless(&added);
        let changed = dropped.iter().chain(&added).filter(|fact| !unchanged.contains(&fact.key));
        let keys = changed.flat_map(|fact| fact.related()).collect();
        let is_reused = |segment: usize| changes.added.binary_search(&segment).is_err();
        let mut segments = changes.added.clone();
        segments.extend(self.first_holders(&keys, is_reused).into_values());
        segments.sort_unstable();
        segments.dedup();
        Some(segments)
    }

    /// It leaves out most triples that are stated once: they are nearly all of the facts, and no
    /// lint asks about them.
    fn all_first_holders(&self) -> FirstHolders {
        let facts = self.segments.iter().map(|segment| segment.entry.facts());
        let count = facts.clone().map(<[Fact]>::len).sum();
        let (mut seen, mut repeated) =
            (BloomFilter::with_capacity(count), BloomFilter::with_capacity(count));
        for fact in facts.clone().flatten() {
            let hash = fact.key.0;
            if seen.may_hold(hash) { &mut repeated } else { &mut seen }.insert(hash);
        }
        let matters = |key: &FactKey| !key.is_triple() || repeated.may_hold(key.0);
        let mut first = FxHashMap::default();
        for (segment, own) in facts.enumerate() {
            for key in own.iter().map(|fact| fact.key).filter(matters) {
                first.entry(key).or_insert(segment);
            }
        }
        first
    }
}
