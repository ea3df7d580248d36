//! A [`Validator`] holds the data and its violations, for the commands and the server. After an edit
//! it validates again just the focus nodes that read what changed. Constraints that need a SPARQL
//! query may read anything, so they are left to [`Validator::run_queries`].

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::conformance::Memo;
use super::graph::{Graph, Id};
use super::index::{Difference, Doubt, Index, Source};
use super::parameters::Problem;
use super::queries::Queries;
use super::reads::{Changes, Check, Read, Readers};
use super::run::{Constants, Run};
use super::shapes::Shapes;
use super::targets::Targets;
use super::violation::Violation;
use crate::document::{Cancel, Cancelled};
use crate::query::{Error, supervised};

/// With more changed triples than this, validating everything is as quick as finding what to skip.
const MOST_FOLLOWED_CHANGES: usize = 20_000;
/// Typing leaves terms behind that no triple holds. They are counted after so many new terms, and
/// the index is rebuilt once they are most of it.
const TERMS_BETWEEN_COUNTS: usize = 100_000;

#[derive(Default)]
pub struct Validator {
    pub(super) shapes: Arc<Shapes>,
    pub(super) data: Index,
    pub(super) constants: Constants,
    pub(super) memo: Memo,
    /// Each shape with each of its focus nodes, and what that check read.
    checks: FxHashMap<Check, Box<[Read]>>,
    readers: Readers,
    /// Of the checks that have any.
    pub(super) violations: FxHashMap<Check, Vec<Violation>>,
    /// As of the last [`Self::run_queries`].
    pub(super) query_violations: Vec<Violation>,
    pub(super) query_problems: Vec<Problem>,
    has_run_queries: bool,
    terms_when_counted: usize,
}

impl Validator {
    /// For the editor. The default one records nothing, and so suits a single run.
    pub fn following_edits() -> Self {
        Self { memo: Memo::new(true), ..Self::default() }
    }

    /// Gives the number of checks that it made.
    pub fn update(&mut self, shapes: Arc<Shapes>, sources: Vec<Source>) -> usize {
        let follows_edits = self.memo.follows_edits;
        if self.is_mostly_unused() {
            *self = Self { memo: Memo::new(follows_edits), ..Self::default() };
        }
        let modes = self.data.modes.clone();
        let difference = self.data.update(sources);
        let has_new_shapes = !Arc::ptr_eq(&self.shapes, &shapes);
        if has_new_shapes {
            self.take_shapes(shapes);
        }
        if !has_new_shapes && difference.len() == 0 {
            return 0;
        }
        self.has_run_queries = false;
        self.drop_outdated_query_violations(&difference);
        let is_sweeping = has_new_shapes
            || !follows_edits
            || modes != self.data.modes
            || difference.len() > MOST_FOLLOWED_CHANGES
            || difference.doubts.contains(&Doubt::UnknownSubjects);
        let due =
            if is_sweeping { self.start_afresh(difference) } else { self.follow(&difference) };
        let mut run = Run::new(&self.shapes, &self.data, &self.constants, &mut self.memo);
        self.checks.reserve(due.len().saturating_sub(self.checks.len()));
        for &check in &due {
            let (violations, reads) = run.validate(check);
            if follows_edits {
                self.readers.note(check, &reads);
            }
            run.memo.release(&self.checks.insert(check, reads).unwrap_or_default());
            match violations.is_empty() {
                true => self.violations.remove(&check),
                false => self.violations.insert(check, violations),
            };
        }
        due.len()
    }

    /// Whether [`Self::run_queries`] has anything to do.
    pub fn awaits_queries(&self) -> bool {
        !self.has_run_queries && self.shapes.all.iter().any(|shape| shape.needs_query)
    }

    pub fn run_queries(&mut self, cancel: &Cancel) -> Result<(), Cancelled> {
        if !self.awaits_queries() {
            return Ok(());
        }
        let Self { shapes, data, constants, checks, .. } = &*self;
        let mut due: Vec<Check> =
            checks.keys().copied().filter(|(shape, _)| shapes[*shape].needs_query).collect();
        due.sort_unstable();
        let outcome = supervised(|| {
            let mut memo = Memo::default();
            let mut run = Run::new(shapes, data, constants, &mut memo);
            run.queries = Some(Queries::prepare(shapes, data, constants, cancel));
            let mut violations = Vec::new();
            for check in due {
                cancel.check()?;
                violations.append(&mut run.validate(check).0);
            }
            cancel.check()?;
            Ok((violations, run.queries.take().map(Queries::into_problems).unwrap_or_default()))
        });
        (self.query_violations, self.query_problems) = match outcome {
            Ok(found) => found,
            Err(Error::Cancelled) => return Err(Cancelled),
            Err(Error::Refused(message) | Error::Invalid { message, .. }) => {
                let rules = self.shapes.all.iter().flat_map(|shape| &shape.rules);
                let queries = rules.filter_map(|rule| rule.constraint.query());
                (Vec::new(), queries.map(|query| query.parameter.problem(&message)).collect())
            }
        };
        self.has_run_queries = true;
        Ok(())
    }

    /// What is wrong with the shapes, and the patterns and queries that failed.
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        let rules = self.shapes.all.iter().flat_map(|shape| &shape.rules);
        let failures = rules.filter_map(|rule| rule.constraint.failure());
        self.shapes.problems.iter().chain(failures).chain(&self.query_problems)
    }

    pub fn shapes(&self) -> &Shapes {
        &self.shapes
    }

    pub fn focus_nodes(&self) -> usize {
        FxHashSet::from_iter(self.checks.keys().map(|(_, node)| node)).len()
    }

    fn is_mostly_unused(&mut self) -> bool {
        let graph = &self.data.graph;
        if graph.ids().len() < self.terms_when_counted + TERMS_BETWEEN_COUNTS {
            return false;
        }
        self.terms_when_counted = graph.ids().len();
        let used = graph.ids().filter(|&id| graph.is_node(id)).count() + self.constants.ids.len();
        used < graph.ids().len() / 4
    }

    fn take_shapes(&mut self, shapes: Arc<Shapes>) {
        self.constants = Constants::new(&shapes.index.graph, &mut self.data.graph);
        self.shapes = shapes;
        self.query_violations.clear();
        self.query_problems.clear();
    }

    /// The others stay until the queries have run again, so that they do not flicker.
    fn drop_outdated_query_violations(&mut self, difference: &Difference) {
        if !self.query_violations.is_empty() {
            let edited: FxHashSet<Id> = difference.triples().map(|[subject, ..]| subject).collect();
            self.query_violations.retain(|violation| !edited.contains(&violation.focus));
        }
    }

    fn start_afresh(&mut self, difference: Difference) -> Vec<Check> {
        drop(difference);
        self.memo = Memo::new(self.memo.follows_edits);
        self.checks.clear();
        self.readers = Readers::default();
        self.violations.clear();
        self.targets().all()
    }

    /// Drops the checks that are no longer wanted, and gives those that are new or affected.
    fn follow(&mut self, difference: &Difference) -> Vec<Check> {
        let (mut due, unwanted) = self.retarget(difference);
        for check in unwanted {
            self.memo.release(&self.checks.remove(&check).unwrap_or_default());
            self.violations.remove(&check);
        }
        let mut changes = Changes::new(difference, &self.data.graph);
        Run::new(&self.shapes, &self.data, &self.constants, &mut self.memo).refresh(&mut changes);
        let is_affected = |check: &Check| {
            self.checks.get(check).is_some_and(|reads| changes.affect(check.1, reads))
        };
        due.extend(self.readers.candidates(&changes).into_iter().filter(is_affected));
        due
    }

    /// The checks that the targets now add, and those that they no longer have.
    fn retarget(&self, difference: &Difference) -> (Vec<Check>, Vec<Check>) {
        let targets = self.targets();
        if difference.triples().any(|[_, predicate, _]| predicate == Graph::SUBCLASS_OF) {
            let mut all = targets.all();
            let unwanted = self.checks.keys().filter(|check| all.binary_search(check).is_err());
            let unwanted = unwanted.copied().collect();
            all.retain(|check| !self.checks.contains_key(check));
            return (all, unwanted);
        }
        let ends = difference.triples().flat_map(|[subject, _, object]| [subject, object]);
        let (mut new, mut unwanted) = (Vec::new(), Vec::new());
        for node in FxHashSet::from_iter(ends) {
            for (shape, is_wanted) in targets.of(node) {
                if is_wanted != self.checks.contains_key(&(shape, node)) {
                    if is_wanted { &mut new } else { &mut unwanted }.push((shape, node));
                }
            }
        }
        (new, unwanted)
    }

    fn targets(&self) -> Targets<'_> {
        Targets { shapes: &self.shapes, graph: &self.data.graph, constants: &self.constants }
    }
}
