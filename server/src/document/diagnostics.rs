//! Gathers the segments' diagnostics under the user's settings.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Document;
use crate::expand::Mode;
use crate::syntax::{Code, Diagnostic, Severity};

/// Of diagnostics that one change mends, only the first so many are reported.
pub const MOST_OF_ONE_TOPIC: usize = 20;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rules {
    pub mode: Mode,
    pub is_strict: bool,
    pub levels: BTreeMap<Code, Level>,
}

/// `None` is off.
pub type Level = Option<Severity>;

#[derive(Clone, Debug, PartialEq)]
pub struct Reported {
    pub diagnostic: Diagnostic,
    pub severity: Severity,
}

impl Rules {
    pub fn level(&self, code: Code) -> Level {
        match code {
            Code::NonStandard if self.is_strict => Some(Severity::Error),
            Code::PropositionForm if self.mode != Mode::Basic => None,
            _ => match self.levels.get(&code) {
                Some(&level) => level,
                None => Some(code.default_severity()).filter(|_| code != Code::NonStandard),
            },
        }
    }
}

/// A segment's diagnostics of one code and topic, which can be skipped as one.
pub struct Group(Vec<Diagnostic>);

impl Group {
    pub fn gather(mut diagnostics: Vec<Diagnostic>) -> Box<[Self]> {
        diagnostics.sort_by(|left, right| {
            (left.code, &left.topic, left.span).cmp(&(right.code, &right.topic, right.span))
        });
        let groups = diagnostics
            .chunk_by(|left, right| left.code == right.code && left.topic == right.topic);
        groups.map(|group| Self(group.to_vec())).collect()
    }
}

impl Document {
    /// In order, with at most `most_of_one_code` of each code. The last says how many are left out.
    pub fn diagnostics(&self, rules: &Rules, most_of_one_code: usize) -> Vec<Reported> {
        let mut tallies: BTreeMap<Code, Tally> = BTreeMap::new();
        for (segment, group, severity) in self.groups(rules) {
            let first = &group.0[0];
            let tally = tallies.entry(first.code).or_default();
            let mut room =
                if tally.full_at.is_some_and(|full| full < segment) { 0 } else { most_of_one_code };
            if let Some(topic) = first.topic.as_deref().filter(|_| room > 0) {
                let seen = tally.topics.entry(topic).or_default();
                room = room.min(MOST_OF_ONE_TOPIC.saturating_sub(*seen));
                *seen += group.0.len();
            }
            tally.total += group.0.len();
            for diagnostic in group.0.iter().take(room) {
                let mut diagnostic = diagnostic.clone().shifted(self.segments[segment].start);
                if diagnostic.code == Code::UnclosedGraph {
                    diagnostic = self.relocate_unclosed_graph(segment, diagnostic);
                }
                tally.reported.push(Reported { diagnostic, severity });
            }
            if tally.reported.len() >= most_of_one_code {
                tally.full_at.get_or_insert(segment);
            }
        }
        let mut all: Vec<Reported> =
            tallies.into_values().flat_map(|tally| tally.finish(most_of_one_code)).collect();
        all.sort_by_key(|reported| (reported.diagnostic.span, reported.diagnostic.code));
        all
    }

    /// How many errors there are that may cost triples, whatever their level under `rules`.
    pub fn error_count(&self, mode: Mode) -> usize {
        let rules = Rules { mode, ..Rules::default() };
        let breaking = self.groups(&rules).filter(|(_, group, _)| group.0[0].code.breaks_data());
        breaking.map(|(_, group, _)| group.0.len()).sum()
    }

    fn groups<'a>(
        &'a self,
        rules: &'a Rules,
    ) -> impl Iterator<Item = (usize, &'a Group, Severity)> {
        let has_triple_terms = rules.mode == Mode::Basic
            && self.segments.iter().any(|placed| !placed.segment.summary.term_uses.is_empty());
        self.segments.iter().enumerate().flat_map(move |(segment, placed)| {
            placed.segment.summary.diagnostics.iter().filter_map(move |group| {
                let code = group.0[0].code;
                let applies = code != Code::PropositionForm || has_triple_terms;
                Some((segment, group, rules.level(code).filter(|_| applies)?))
            })
        })
    }
}

#[derive(Default)]
struct Tally<'a> {
    reported: Vec<Reported>,
    topics: FxHashMap<&'a str, usize>,
    total: usize,
    /// The segment after which there is no more room.
    full_at: Option<usize>,
}

impl Tally<'_> {
    fn finish(mut self, most: usize) -> Vec<Reported> {
        self.reported.sort_by_key(|reported| reported.diagnostic.span);
        self.reported.truncate(most);
        let left_out = self.total - self.reported.len();
        if let Some(last) = self.reported.last_mut().filter(|_| left_out > 0) {
            last.diagnostic.message += &format!(" (and {left_out} more like it)");
        }
        self.reported
    }
}
