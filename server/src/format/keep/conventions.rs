//! This module finds the convention that each place of one kind should follow, for the keep style.
//!
//! A file may have been pasted together, so its convention may change along the way. The Viterbi
//! algorithm cuts the places into runs with one rule each, at the least cost in exceptions and
//! changes of rule. So a few stray lines count as exceptions, and a longer stretch as a run.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The weight of what one line shows.
pub const LINE: u64 = 60;
/// A run between two others pays this twice, so it needs five lines.
const CHANGE_OF_RULE: u64 = 5 * LINE / 2;
/// It takes two lines to show that a file starts with a rule that few people use.
const UNUSUAL_START: u64 = 3 * LINE / 2;
/// A rule is tried this many places before the first that suggests it.
const LOOKAHEAD: usize = 8;

pub type Rules<Rule> = SmallVec<[Rule; 6]>;

/// The white space at one place.
pub trait Observation {
    type Rule: Copy + Eq + Hash;

    fn weight(&self) -> u64;
    /// The number of lines that would change with it.
    fn lines(&self) -> usize {
        1
    }
    /// The rules that it suggests, the likeliest first.
    fn rules(&self) -> Rules<Self::Rule>;
    fn follows(&self, rule: Self::Rule) -> bool;
}

/// The rule for each observation, where the file shows one clearly. The `usual` rules need less
/// evidence.
pub fn conventions<Seen: Observation>(
    observations: &[Seen],
    usual: &[Seen::Rule],
) -> Vec<Option<Seen::Rule>> {
    let mut found = vec![None; observations.len()];
    let runs = runs(observations, usual);
    let longest = runs.iter().max_by_key(|(range, _)| range.len()).map(|&(_, rule)| rule);
    for (range, rule) in runs {
        judge(&observations[range.clone()], rule, usual, &mut found[range]);
    }
    // Several lines that agree with most of the file are no slip, whatever stands around them.
    for (seen, found) in observations.iter().zip(&mut found) {
        let is_backed = seen.weight() > LINE && longest.is_some_and(|rule| seen.follows(rule));
        if is_backed && found.is_some_and(|rule| !seen.follows(rule)) {
            *found = None;
        }
    }
    found
}

/// The cheapest reading so far that ends in a run of `rule`.
#[derive(Clone, Copy)]
struct Reading<Rule> {
    rule: Rule,
    cost: u64,
    run_start: usize,
    /// The reading before that run, among the finished ones.
    earlier: Option<usize>,
    /// The last observation that suggests the rule.
    suggested_at: usize,
}

fn runs<Seen: Observation>(
    observations: &[Seen],
    usual: &[Seen::Rule],
) -> Vec<(Range<usize>, Seen::Rule)> {
    let start = |rule, cost| Reading { rule, cost, run_start: 0, earlier: None, suggested_at: 0 };
    let mut readings: Vec<_> = usual.iter().map(|&rule| start(rule, 0)).collect();
    let mut finished = Vec::new();
    let mut suggesting = observations.iter().enumerate();
    for (index, observation) in observations.iter().enumerate() {
        let best =
            readings.iter().copied().min_by_key(|reading| reading.cost).filter(|_| index > 0);
        let cost = match best {
            Some(best) => best.cost + CHANGE_OF_RULE,
            None if usual.is_empty() => 0,
            None => UNUSUAL_START,
        };
        let earlier = best.map(|_| finished.len());
        let run_start = if best.is_some() { index } else { 0 };
        let changed = |rule, suggested_at| Reading { rule, cost, run_start, earlier, suggested_at };
        readings.retain_mut(|reading| {
            let is_cheaper_to_change = reading.cost > cost;
            if is_cheaper_to_change {
                *reading = changed(reading.rule, reading.suggested_at);
            }
            !is_cheaper_to_change || reading.suggested_at >= index
        });
        for (at, ahead) in suggesting.by_ref().take(if index == 0 { LOOKAHEAD } else { 1 }) {
            for rule in ahead.rules() {
                match readings.iter_mut().find(|reading| reading.rule == rule) {
                    Some(reading) => reading.suggested_at = at,
                    None => readings.push(changed(rule, at)),
                }
            }
        }
        if readings.iter().any(|reading| reading.earlier == earlier) {
            finished.extend(best);
        }
        for reading in readings.iter_mut().filter(|reading| !observation.follows(reading.rule)) {
            reading.cost += observation.weight();
        }
        limit(&mut readings);
    }
    let last = readings.into_iter().min_by_key(|reading| reading.cost);
    let mut end = observations.len();
    std::iter::successors(last, |reading| reading.earlier.map(|earlier| finished[earlier]))
        .map(|run| (run.run_start..std::mem::replace(&mut end, run.run_start), run.rule))
        .collect()
}

/// Drops the dearest readings where very many rules fit, so that the work stays linear.
fn limit<Rule>(readings: &mut Vec<Reading<Rule>>) {
    const MOST_READINGS: usize = 64;
    if readings.len() > MOST_READINGS {
        readings.sort_by_key(|reading| reading.cost);
        readings.truncate(MOST_READINGS / 2);
    }
}

/// Gives `rule` to the observations of its run, unless exceptions are so many or so alike that the
/// author must mean them.
fn judge<Seen: Observation>(
    run: &[Seen],
    rule: Seen::Rule,
    usual: &[Seen::Rule],
    found: &mut [Option<Seen::Rule>],
) {
    let own_rule = |seen: &Seen| seen.rules().first().copied();
    let total: u64 = run.iter().map(Seen::weight).sum();
    let mut rivals: FxHashMap<Option<Seen::Rule>, u64> = FxHashMap::default();
    for exception in run.iter().filter(|seen| !seen.follows(rule)) {
        *rivals.entry(own_rule(exception)).or_default() += exception.weight();
    }
    let exceptions: u64 = rivals.values().sum();
    let lines_following: usize =
        run.iter().filter(|seen| seen.follows(rule)).map(Seen::lines).sum();
    let is_irregular = exceptions > 4 * LINE && 3 * exceptions > total;
    for (seen, found) in run.iter().zip(found) {
        let is_clear = if seen.follows(rule) {
            usual.contains(&rule) || total - exceptions > seen.weight()
        } else {
            let own = own_rule(seen);
            let is_unusual = usual.contains(&rule) && !own.is_some_and(|own| usual.contains(&own));
            let support = total - exceptions + if is_unusual { UNUSUAL_START } else { 0 };
            let is_second_convention = rivals[&own] > 3 * LINE && 6 * rivals[&own] > total;
            let is_outweighed = seen.lines() > lines_following.max(1);
            support > rivals[&own] && !is_second_convention && !is_outweighed
        };
        *found = (is_clear && !is_irregular).then_some(rule);
    }
}
