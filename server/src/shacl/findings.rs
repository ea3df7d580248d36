//! This module turns a validator's violations and problems into diagnostics, for the commands and
//! the editor alike. It finds each one's place, and words only those that will be shown.

use std::collections::BTreeMap;
use std::sync::Arc;

use url::Url;

use super::defect::Defect;
use super::index::{Index, Place};
use super::run::{Constants, Run};
use super::segment::Part;
use super::shapes::{Shapes, Target};
use super::validator::Validator;
use super::violation::{Detail, Violation};
use super::wording::{Found, Wording, with_further};
use crate::document::{Reported, Rules};
use crate::expand::Prefixes;
use crate::syntax::{Code, Diagnostic, Severity, Span, printable};
use crate::workspace::{File, Location};

/// A message follows a failed check into so many nested shapes for its cause.
const DEEPEST_CAUSE: usize = 4;
const MOST_NEAR_LAST_EDIT: usize = 20;
const NEAR_BYTES: usize = 2000;

#[derive(Clone)]
pub struct Finding {
    pub reported: Reported,
    /// The constraint, and what else helps to understand it, each with a label.
    pub related: Vec<(Location, String)>,
    pub defect: Option<Defect>,
}

/// Which findings of one file are wanted.
pub struct Filter<'a> {
    /// The level of `shape-violation` is the highest that a violation gets.
    pub rules: &'a Rules,
    pub least: Severity,
    /// The last violation says how many are left out.
    pub most: usize,
    /// Where the author is typing. A few violations there are shown beyond `most`.
    pub last_edit: Option<usize>,
    /// For choosing among a shape's messages.
    pub language: &'a str,
}

/// Each file's findings, in order. It has at least one.
pub type Findings = BTreeMap<Url, (Arc<File>, Vec<Finding>)>;

impl<'a> Filter<'a> {
    pub fn all(rules: &'a Rules, language: &'a str) -> Self {
        Self { rules, least: Severity::Hint, most: usize::MAX, last_edit: None, language }
    }

    /// Drops those that there is no room for, and gives their number.
    fn limit(
        &self,
        all: &mut Vec<&(Place, &Violation)>,
        level: impl Fn(&Violation) -> Severity,
    ) -> usize {
        if all.len() <= self.most {
            return 0;
        }
        // Warnings must not crowd out errors.
        all.sort_by_key(|(_, violation)| std::cmp::Reverse(level(violation)));
        let mut rest = all.split_off(self.most);
        let distance = |Place { span, .. }: &Place| {
            self.last_edit.map_or(usize::MAX, |at| at.abs_diff(at.clamp(span.start, span.end)))
        };
        let mut near: Vec<_> =
            rest.extract_if(.., |(place, _)| distance(place) <= NEAR_BYTES).collect();
        near.sort_by_key(|(place, _)| distance(place));
        all.extend(near.drain(..near.len().min(MOST_NEAR_LAST_EDIT)));
        all.sort_by_key(|(place, _)| *place);
        rest.len() + near.len()
    }
}

impl Validator {
    /// For the files that `filter` gives one for.
    pub fn findings<'a>(&mut self, filter: impl Fn(&Url) -> Option<Filter<'a>>) -> Findings {
        let mut findings = self.problem_findings(&filter);
        let Self { shapes, data, constants, memo, violations, query_violations, .. } = self;
        let placed = placed(
            shapes,
            data,
            constants,
            violations.values().flatten().chain(&*query_violations),
        );
        let mut describer =
            Describer { run: Run::new(shapes, data, constants, memo), prefixes: None };
        for of_file in placed.chunk_by(|left, right| left.0.source == right.0.source) {
            let file = file_of(of_file[0].0, shapes, data);
            let Some(filter) = filter(&file.url) else { continue };
            let Some(highest) = filter.rules.level(Code::ShapeViolation) else { continue };
            let ignores = file.document.ignores();
            let level = |violation: &Violation| violation.rule(shapes).level().min(highest);
            let mut heard: Vec<_> = (of_file.iter())
                .filter(|(_, violation)| level(violation) >= filter.least)
                .filter(|(place, _)| !ignores.covers(Code::ShapeViolation, place.span))
                .collect();
            let left_out = filter.limit(&mut heard, level);
            let own = &mut findings.entry(file.url.clone()).or_insert((file.clone(), Vec::new())).1;
            for (place, violation) in heard {
                own.push(describer.finding(
                    shapes,
                    violation,
                    file,
                    *place,
                    level(violation),
                    filter.language,
                ));
            }
            if let Some(last) = own.last_mut().filter(|_| left_out > 0) {
                last.reported.diagnostic.message += &format!(" (and {left_out} more like it)");
            }
        }
        findings.retain(|_, (_, own)| {
            fn key(finding: &Finding) -> (Span, &str, Severity) {
                let Reported { diagnostic, severity } = &finding.reported;
                (diagnostic.span, &diagnostic.message, *severity)
            }
            own.sort_by(|left, right| key(left).cmp(&key(right)));
            own.dedup_by(|left, right| key(left) == key(right));
            !own.is_empty()
        });
        findings
    }

    /// Just what is wrong with the shapes.
    pub fn problem_findings<'a>(&self, filter: impl Fn(&Url) -> Option<Filter<'a>>) -> Findings {
        let mut findings = Findings::new();
        for problem in self.problems() {
            let Some(Location { file, span }) = self.shapes.location(problem.parameter) else {
                continue;
            };
            let Some(Filter { rules, least, .. }) = filter(&file.url) else { continue };
            let own = if problem.is_fatal { Severity::Error } else { Severity::Warning };
            let level = rules.level(Code::InvalidShape).map(|highest| own.min(highest));
            let Some(severity) = level.filter(|&level| level >= least) else { continue };
            let diagnostic = Diagnostic::new(Code::InvalidShape, span, printable(&problem.message));
            let reported = Reported { diagnostic, severity };
            let (_, all) = findings.entry(file.url.clone()).or_insert((file, Vec::new()));
            // A problem in a part that shapes share is found for each of them.
            if all.iter().rev().take(64).all(|known| known.reported != reported) {
                all.push(Finding { reported, related: Vec::new(), defect: None });
            }
        }
        findings
            .values_mut()
            .for_each(|(_, all)| all.sort_by_key(|own| own.reported.diagnostic.span));
        findings
    }
}

/// In the order of the text. The files of the shapes are numbered after those of the data.
pub(super) fn placed<'a>(
    shapes: &Shapes,
    data: &Index,
    constants: &Constants,
    violations: impl Iterator<Item = &'a Violation>,
) -> Vec<(Place, &'a Violation)> {
    let mut placed: Vec<_> = violations
        .map(|violation| (place(violation, shapes, data, constants), violation))
        .collect();
    placed.sort_unstable_by_key(|(place, own)| (*place, own.shape, own.rule, own.focus));
    placed
}

pub(super) fn file_of<'a>(place: Place, shapes: &'a Shapes, data: &'a Index) -> &'a Arc<File> {
    let in_shapes = || &shapes.index.sources[place.source - data.sources.len()];
    &data.sources.get(place.source).unwrap_or_else(in_shapes).file
}

fn place(violation: &Violation, shapes: &Shapes, data: &Index, constants: &Constants) -> Place {
    let Violation { focus, fault, .. } = violation;
    let mut marked: smallvec::SmallVec<[Place; 2]> =
        fault.marks.iter().filter_map(|mark| data.place(mark.triple, mark.part)).collect();
    marked.sort_unstable();
    if let Some(place) = marked.get(fault.allowed).or(marked.last()) {
        return *place;
    }
    let targets = shapes[violation.root].targets.iter();
    let id = |constant: super::shapes::Constant| constants.ids[constant.0 as usize];
    let is_about_focus = fault.value.as_ref() == Some(data.graph.term(*focus));
    let as_target = |target: &Target| match *target {
        Target::ObjectsOf(own) if is_about_focus => data.place_of_object(*focus, Some(id(own))),
        _ => None,
    };
    let part = if is_about_focus { Part::Subject } else { Part::Description };
    let in_data = (targets.clone().find_map(as_target))
        .or_else(|| data.place_of_subject(*focus, part))
        .or_else(|| data.place_of_object(*focus, None));
    in_data.unwrap_or_else(|| {
        // The data does not mention the node, so the place that names it as a target stands in.
        let naming = targets.clone().find_map(|target| match *target {
            Target::Node(own) if id(own.value()) == *focus => {
                shapes.index.place(own.0, Part::Object)
            }
            _ => None,
        });
        let place = naming.or_else(|| shapes.place(violation.rule(shapes).parameter));
        let place = place.unwrap_or(Place { source: 0, span: Span::default() });
        Place { source: data.sources.len() + place.source, ..place }
    })
}

pub(super) struct Describer<'a> {
    pub run: Run<'a>,
    /// The last prefixes of the data, and the same with those of the shapes added.
    pub prefixes: Option<(Arc<Prefixes>, Arc<Prefixes>)>,
}

impl Describer<'_> {
    pub fn prefixes(&mut self, file: &File, offset: usize) -> Arc<Prefixes> {
        let own = file.document.prefixes_at(offset);
        self.prefixes.take_if(|(last, _)| *last != own);
        let merge = || (own.clone(), with_further(own.clone(), &self.run.shapes.prefixes));
        self.prefixes.get_or_insert_with(merge).1.clone()
    }

    fn finding(
        &mut self,
        shapes: &Arc<Shapes>,
        violation: &Violation,
        file: &File,
        place: Place,
        severity: Severity,
        language: &str,
    ) -> Finding {
        let (span, data) = (place.span, self.run.data);
        let prefixes = self.prefixes(file, span.start);
        let words = Wording::new(shapes, &prefixes);
        let constraint = |violation: &Violation| {
            let rule = violation.rule(shapes);
            let name = words.constant(rule.parameter.predicate());
            Some((shapes.location(rule.parameter)?, format!("the constraint {name}")))
        };
        let mut related = Vec::from_iter(constraint(violation));
        let found = Found { words, violation, data: &data.graph };
        let authored = found.authored_message(language);
        let mut message = authored.clone().unwrap_or_else(|| found.generated_message());
        let cause = self.cause(violation);
        if let Some((place, cause)) = &cause {
            let found = Found { violation: cause, ..found };
            let reason =
                found.authored_message(language).unwrap_or_else(|| found.generated_message());
            if authored.is_none() {
                message += &format!(" ({reason})");
            }
            let file = file_of(*place, shapes, data).clone();
            related.push((Location { file, span: place.span }, reason));
            related.extend(constraint(cause));
        }
        let (place, reason) = cause.as_ref().map_or((place, violation), |(at, own)| (*at, own));
        let defect = data.sources.get(place.source).and_then(|source| {
            let place = Location { file: source.file.clone(), span: place.span };
            Defect::of(shapes, reason, data.graph.term(reason.focus), place)
        });
        let diagnostic = Diagnostic::new(Code::ShapeViolation, span, message);
        Finding { reported: Reported { diagnostic, severity }, related, defect }
    }

    /// For a node that fails a nested shape, the first violation in there.
    fn cause(&mut self, violation: &Violation) -> Option<(Place, Violation)> {
        let (shapes, data, constants) = (self.run.shapes, self.run.data, self.run.constants);
        let mut cause: Option<(Place, Violation)> = None;
        for _ in 0..DEEPEST_CAUSE {
            let last = cause.as_ref().map_or(violation, |(_, last)| last);
            let Detail::Cause(check) = last.fault.detail else { break };
            let (inner, reads) = self.run.validate(check);
            self.run.memo.release(&reads);
            // In a cycle, only a violation that has no cause of its own explains anything.
            let rank = |own: &Violation| {
                let has_cause = matches!(own.fault.detail, Detail::Cause(_));
                (has_cause, place(own, shapes, data, constants), own.shape, own.rule)
            };
            let Some(best) = inner.iter().map(rank).min() else { break };
            // Ties go by their words, since the order of the values depends on earlier edits.
            let words = Wording::new(shapes, &shapes.prefixes);
            let first =
                (inner.into_iter().filter(|own| rank(own) == best)).min_by_key(|violation| {
                    Found { words, violation, data: &data.graph }.generated_message()
                });
            cause = first.map(|first| (best.1, first));
        }
        cause
    }
}
