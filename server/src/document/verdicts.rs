//! Keeps the findings that depend on several segments up to date, without parsing.

use rustc_hash::{FxHashMap, FxHashSet};

use super::sieve::Sieve;
use super::{Document, Placed};
use crate::lint::{Claim, ClaimKey, Held, judge};

/// Beyond this many changed claims, judging them all is quicker than looking each up.
const MOST_LOOKUPS: usize = if cfg!(test) { 24 } else { 4096 };

impl Document {
    /// `analysed` lists the segments that are new, in order. The others come from `old`.
    pub(super) fn judge_claims(&mut self, old: &[Placed], analysed: &[usize]) {
        let (segments, first) = match self.segments_to_judge(old, analysed) {
            Some(segments) => {
                let claims = segments.iter().flat_map(|&segment| self.segments[segment].claims());
                let keys = claims.flat_map(Claim::related).collect();
                (segments, self.first_claimants(&keys, |_| true))
            }
            None => ((0..self.segments.len()).collect(), self.all_first_claimants()),
        };
        for segment in segments {
            let placed = &mut self.segments[segment];
            let findings = judge(placed.claims(), |key| match first.get(&key) {
                None => Held::Nowhere,
                Some(&claimant) if claimant < segment => Held::Earlier,
                Some(_) => Held::NotEarlier,
            });
            placed.verdicts = (!findings.is_empty()).then(|| findings.into());
        }
    }

    /// The parts of classic reifications here that other files may lack.
    pub fn shared_parts(&self) -> &FxHashSet<ClaimKey> {
        self.shared_parts.get_or_init(|| {
            let claims = self.segments.iter().flat_map(Placed::claims);
            claims.map(|claim| claim.key).filter(|key| key.is_shared_part()).collect()
        })
    }

    /// `None` for all.
    fn segments_to_judge(&self, old: &[Placed], analysed: &[usize]) -> Option<Vec<usize>> {
        let is_reused = |segment: usize| analysed.binary_search(&segment).is_err();
        let mut reused = (0..self.segments.len())
            .filter(|&segment| is_reused(segment))
            .map(|segment| &self.segments[segment].segment)
            .peekable();
        let dropped = (old.iter()).filter(|old| {
            reused.next_if(|new| std::sync::Arc::ptr_eq(new, &old.segment)).is_none()
        });
        let dropped: Vec<&Claim> = dropped.flat_map(Placed::claims).take(MOST_LOOKUPS).collect();
        let added = analysed.iter().flat_map(|&segment| self.segments[segment].claims());
        let added: Vec<&Claim> = added.take(MOST_LOOKUPS).collect();
        if dropped.len() + added.len() >= MOST_LOOKUPS {
            return None;
        }
        let placeless = |claims: &[&Claim]| -> FxHashSet<ClaimKey> {
            claims.iter().filter(|claim| claim.is_placeless()).map(|claim| claim.key).collect()
        };
        let unchanged = &placeless(&dropped) & &placeless(&added);
        let changed = dropped.iter().chain(&added).filter(|claim| !unchanged.contains(&claim.key));
        let keys = changed.flat_map(|claim| claim.related()).collect();
        let mut segments = analysed.to_vec();
        segments.extend(self.first_claimants(&keys, is_reused).into_values());
        segments.sort_unstable();
        segments.dedup();
        Some(segments)
    }

    /// It leaves out most triples that are stated once: they are nearly all of the claims, and no
    /// verdict asks about them.
    fn all_first_claimants(&self) -> FxHashMap<ClaimKey, usize> {
        let count = self.segments.iter().map(|placed| placed.claims().len()).sum();
        let (mut seen, mut repeated) = (Sieve::with_capacity(count), Sieve::with_capacity(count));
        for claim in self.segments.iter().flat_map(Placed::claims) {
            let hash = claim.key.0;
            if seen.may_hold(hash) { &mut repeated } else { &mut seen }.insert(hash);
        }
        let matters = |key: &ClaimKey| !key.is_triple() || repeated.may_hold(key.0);
        let mut first = FxHashMap::default();
        for (segment, placed) in self.segments.iter().enumerate().rev() {
            let keys = placed.claims().iter().map(|claim| claim.key).filter(matters);
            first.extend(keys.map(|key| (key, segment)));
        }
        first
    }
}

impl Placed {
    pub(super) fn claims(&self) -> &[Claim] {
        &self.segment.summary.notes.claims
    }
}
