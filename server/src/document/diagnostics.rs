//! This module gathers the segments' diagnostics under the user's settings, for the editor and the
//! commands. Those beyond the limits are counted without being put into words.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Document;
use super::ignores::Ignores;
use crate::expand::Mode;
use crate::lint::{Detail, FactKey, Finding, MessageContext};
use crate::syntax::{Code, CodeSet, Diagnostic, Severity, Span};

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

/// Names another file that has this key among its [`Document::shared_parts`].
pub type OtherFile<'a> = &'a dyn Fn(FactKey) -> Option<String>;

impl Rules {
    pub fn level(&self, code: Code) -> Level {
        let lint = code.lint();
        let needs_strict = code == Code::NonStandard || lint.is_some_and(|lint| lint.needs_strict);
        match code {
            Code::NonStandard if self.is_strict => Some(Severity::Error),
            Code::PropositionForm if self.mode != Mode::Basic => None,
            _ if lint.and_then(|lint| lint.only_in).is_some_and(|mode| mode != self.mode) => None,
            _ => match self.levels.get(&code) {
                Some(&level) => level,
                None => (self.is_strict || !needs_strict).then(|| code.default_severity()),
            },
        }
    }
}

impl Document {
    /// In order, with at most `most_of_one_code` of each code. The last says how many are left out.
    pub fn diagnostics(&self, rules: &Rules, most_of_one_code: usize) -> Vec<Reported> {
        self.diagnostics_among(rules, most_of_one_code, &|_| None)
    }

    /// Like [`Self::diagnostics`]. `other_file` is called only if other files can change the result.
    pub fn diagnostics_among(
        &self,
        rules: &Rules,
        most_of_one_code: usize,
        other_file: OtherFile,
    ) -> Vec<Reported> {
        self.gather(rules, [most_of_one_code, MOST_OF_ONE_TOPIC], &self.ignores(), other_file)
    }

    /// Like [`Self::diagnostics`], with none left out.
    pub fn all_diagnostics(&self, rules: &Rules) -> Vec<Reported> {
        self.gather(rules, [usize::MAX; 2], &self.ignores(), &|_| None)
    }

    /// `limits` are for one code and for one topic.
    fn gather(
        &self,
        rules: &Rules,
        limits: [usize; 2],
        ignores: &Ignores,
        other_file: OtherFile,
    ) -> Vec<Reported> {
        let mut all = Vec::new();
        for tally in self.tallies(rules, limits, ignores, other_file) {
            let (chosen, left_out) = tally.finish();
            let before = all.len();
            all.extend(chosen.into_iter().filter_map(|(segment, item)| {
                let diagnostic = self.diagnostic(segment, item, other_file);
                Some(Reported { severity: rules.level(diagnostic.code)?, diagnostic })
            }));
            if let Some(last) = all[before..].last_mut().filter(|_| left_out > 0) {
                last.diagnostic.message += &format!(" (and {left_out} more like it)");
            }
        }
        all.sort_by_key(|reported| (reported.diagnostic.span, reported.diagnostic.code));
        all
    }

    /// Where `code` is found, in order, whatever the settings and the ignore comments.
    pub fn places_of(&self, code: Code, most: usize) -> impl Iterator<Item = Span> + use<> {
        let level = |&other: &Code| (other, (other == code).then_some(Severity::Error));
        let rules = Rules { levels: Code::ALL.iter().map(level).collect(), ..Rules::default() };
        let all = self.gather(&rules, [most, MOST_OF_ONE_TOPIC], &Ignores::default(), &|_| None);
        all.into_iter().map(|reported| reported.diagnostic.span)
    }

    /// How many errors there are that may cost triples, whatever their level under `rules`.
    pub fn error_count(&self, mode: Mode) -> usize {
        if let Some(query) = self.query() {
            return query.slip_count();
        }
        let rules = Rules { mode, ..Rules::default() };
        let counted: CodeSet =
            self.codes_in_force(&rules).filter(|code| code.breaks_data()).collect();
        (self.segments.matching(0, |_, totals| totals.codes.overlaps(counted)))
            .flat_map(|segment| {
                runs(&segment.entry.segment.summary.diagnostics, |error| error.code)
            })
            .filter(|(code, _)| counted.contains(*code))
            .map(|(_, run)| run.len())
            .sum()
    }

    fn codes_in_force(&self, rules: &Rules) -> impl Iterator<Item = Code> {
        let has_triple_terms = self.segments.totals().has_triple_terms;
        let is_on = |code| rules.level(code).is_some();
        Code::ALL.iter().copied().filter(move |&code| match code {
            Code::PropositionForm => is_on(code) && has_triple_terms,
            Code::UnderspecifiedReification => is_on(code) || is_on(Code::SplitReification),
            _ => is_on(code),
        })
    }

    fn tallies(
        &self,
        rules: &Rules,
        [most, most_of_one_topic]: [usize; 2],
        ignores: &Ignores,
        other_file: OtherFile,
    ) -> impl Iterator<Item = Tally<'_>> {
        // Which of two codes this finding gets is known only once other files have been asked.
        const OPEN: Code = Code::UnderspecifiedReification;
        let is_heard = |&code: &Code| code == OPEN || !ignores.in_file.contains(code);
        let in_force: CodeSet = self.codes_in_force(rules).filter(is_heard).collect();
        let mut tallies: Vec<Option<Tally>> = (Code::ALL.iter())
            .map(|&code| {
                in_force.contains(code).then(|| Tally {
                    most,
                    most_of_one_topic,
                    ..Tally::default()
                })
            })
            .collect();
        let relevant =
            (self.segments.matching(0, move |_, totals| totals.codes.overlaps(in_force)))
                .map(|segment| (segment.before, segment.entry));
        let lints = relevant.clone().map(|(_, entry)| &entry.segment.summary.lints);
        for (code, topic) in lints.flat_map(|lints| &lints.exemptions) {
            tallies[*code as usize].as_mut().map(|tally| tally.exempt.insert(topic));
        }
        for (before, entry) in relevant {
            let (segment, summary) = (before.segments, &entry.segment.summary);
            let span = Span::new(0, entry.segment.scan.length).shifted(before.bytes);
            let may_ignore = |code| {
                ignores.reaches(code, span)
                    || code == OPEN && ignores.reaches(Code::SplitReification, span)
            };
            let is_ignored = |item: Item| {
                let (code, _, own) = item.parts();
                let code = if code == OPEN {
                    self.diagnostic(segment, item, other_file).code
                } else {
                    code
                };
                ignores.covers(code, own.shifted(span.start))
            };
            let filter = Filter { may_ignore: &may_ignore, is_ignored: &is_ignored };
            add_all(&mut tallies, segment, filter, &summary.diagnostics, Item::Diagnostic);
            add_all(&mut tallies, segment, filter, &summary.lints.findings, Item::Finding);
            add_all(
                &mut tallies,
                segment,
                filter,
                entry.fact_findings.as_deref().unwrap_or(&[]),
                Item::Finding,
            );
        }
        tallies.into_iter().flatten()
    }

    fn diagnostic(&self, segment: usize, item: Item, other_file: OtherFile) -> Diagnostic {
        let start = self.segment_span(segment).start;
        let finding = match item {
            Item::Diagnostic(unclosed) if unclosed.code == Code::UnclosedGraph => {
                return self.relocate_unclosed_graph(segment, unclosed.clone().shifted(start));
            }
            Item::Diagnostic(diagnostic) => return diagnostic.clone().shifted(start),
            Item::Finding(finding) => finding,
        };
        let span = finding.span().shifted(start);
        let earlier = match finding.detail {
            Detail::Repeats(key) => self.first_fact(key),
            Detail::RepeatsAt(offset) => Some(start + offset as usize),
            _ => None,
        };
        // More than a message quotes.
        const QUOTED: usize = 64;
        let written: String = self.text.byte_slice(span.range()).chars().take(QUOTED).collect();
        let earlier_line = earlier.map_or(0, |offset| self.line_number(offset));
        let context =
            MessageContext { detail: &finding.detail, written: &written, earlier_line, other_file };
        let code = finding.code.lint().map_or(finding.code, |lint| (lint.final_code)(&context));
        let message = code
            .lint()
            .map_or_else(|| finding.detail.text().into(), |lint| (lint.message)(&context));
        Diagnostic::new(code, span, message)
    }
}

#[derive(Clone, Copy)]
enum Item<'a> {
    Diagnostic(&'a Diagnostic),
    Finding(&'a Finding),
}

impl<'a> Item<'a> {
    fn parts(self) -> (Code, Option<&'a str>, Span) {
        match self {
            Self::Diagnostic(own) => (own.code, own.topic.as_deref(), own.span),
            Self::Finding(finding) => (finding.code, finding.topic(), finding.span()),
        }
    }
}

/// The diagnostics of one code. Those beyond the limits are counted without being looked at.
#[derive(Default)]
struct Tally<'a> {
    most: usize,
    most_of_one_topic: usize,
    exempt: FxHashSet<&'a str>,
    /// With their segments.
    chosen: Vec<(usize, Item<'a>)>,
    topics: FxHashMap<&'a str, usize>,
    total: usize,
    /// The segment after which there is no more room.
    full_at: Option<usize>,
}

/// Tells which of one segment's diagnostics are ignored.
#[derive(Clone, Copy)]
struct Filter<'a> {
    /// If this is false for a code, its diagnostics need not be looked at.
    may_ignore: &'a dyn Fn(Code) -> bool,
    is_ignored: &'a dyn Fn(Item) -> bool,
}

/// `items` are sorted by code, topic and place.
fn add_all<'a, T>(
    tallies: &mut [Option<Tally<'a>>],
    segment: usize,
    filter: Filter,
    items: &'a [T],
    wrap: fn(&'a T) -> Item<'a>,
) {
    for (code, run) in runs(items, |item| wrap(item).parts().0) {
        let Some(tally) = &mut tallies[code as usize] else { continue };
        let is_full = tally.full_at.is_some_and(|full| full < segment);
        let may_ignore = (filter.may_ignore)(code);
        if is_full && tally.exempt.is_empty() && !may_ignore {
            tally.total += run.len();
            continue;
        }
        for (topic, alike) in runs(run, |item| wrap(item).parts().1) {
            let is_heard = |item: &Item| !may_ignore || !(filter.is_ignored)(*item);
            let heard = || alike.iter().map(wrap).filter(is_heard);
            let count = if may_ignore { heard().count() } else { alike.len() };
            let mut room = if is_full { 0 } else { tally.most };
            match topic {
                Some(topic) if tally.exempt.contains(topic) => continue,
                Some(topic) if !is_full => {
                    let seen = tally.topics.entry(topic).or_default();
                    room = room.min(tally.most_of_one_topic.saturating_sub(*seen));
                    *seen += count;
                }
                _ => {}
            }
            tally.total += count;
            tally.chosen.extend(heard().take(room).map(|item| (segment, item)));
        }
        if tally.chosen.len() >= tally.most {
            tally.full_at.get_or_insert(segment);
        }
    }
}

impl<'a> Tally<'a> {
    /// Those to report, and the number of the others.
    fn finish(mut self) -> (Vec<(usize, Item<'a>)>, usize) {
        self.chosen.sort_by_key(|(segment, item)| (*segment, item.parts().2));
        self.chosen.truncate(self.most);
        let left_out = self.total - self.chosen.len();
        (self.chosen, left_out)
    }
}

/// The runs of one key in `items`, which are grouped by it. It does not visit every item.
fn runs<'a, T, K: PartialEq>(
    mut items: &'a [T],
    key: impl Fn(&'a T) -> K,
) -> impl Iterator<Item = (K, &'a [T])> {
    std::iter::from_fn(move || {
        let first = key(items.first()?);
        let (mut same, mut other) = (0, items.len());
        // Most often there is only one run, so the last item is tried first.
        let mut probe = other - 1;
        while same + 1 < other {
            *(if key(&items[probe]) == first { &mut same } else { &mut other }) = probe;
            probe = same.midpoint(other);
        }
        Some((first, items.split_off(..other)?))
    })
}
