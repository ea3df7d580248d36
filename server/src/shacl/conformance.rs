//! This module decides whether a node conforms to a shape, for the constraints that ask, and
//! remembers the answers between edits.
//!
//! Shapes may nest to any depth and refer to themselves, so nothing here recurses. Checks are
//! settled after those that they need. Checks that need each other are first assumed to hold, and
//! then refuted in rounds until nothing changes, so the outcome does not depend on their order.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Id, closure};
use super::reads::{Changes, Check, Read, Readers};
use super::run::{Run, Trace};
use super::shapes::ShapeId;

/// Beyond so many kept reads in all, a check that reads much is repeated after every edit.
const MOST_KEPT_READS: usize = 8_000_000;
const FEW_READS: usize = 32;

#[derive(Default)]
pub struct Memo {
    pub follows_edits: bool,
    kept_reads: usize,
    verdicts: FxHashMap<Check, (Verdict, Box<[Read]>)>,
    readers: Readers,
    /// The checks that need each check.
    dependents: FxHashMap<Check, FxHashSet<Check>>,
    /// Whether one class is a subclass of another.
    subclasses: FxHashMap<(Id, Id), Verdict>,
    /// What was read for those.
    hierarchy: FxHashSet<Read>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Verdict {
    holds: bool,
    is_unsure: bool,
}

/// A check whose needs are being visited, in Tarjan's search for strongly connected components.
struct Visit {
    position: usize,
    lowest: usize,
    needs: Vec<Check>,
}

impl Memo {
    pub fn new(follows_edits: bool) -> Self {
        Self { follows_edits, ..Self::default() }
    }

    pub fn keep(&mut self, mut reads: Vec<Read>) -> Box<[Read]> {
        reads.sort_unstable();
        reads.dedup();
        if reads.len() > FEW_READS && self.kept_reads > MOST_KEPT_READS {
            return [Read::Anything].into();
        }
        self.kept_reads += reads.len();
        reads.as_slice().into()
    }

    /// Takes back what [`Self::keep`] gave.
    pub fn release(&mut self, reads: &[Read]) {
        self.kept_reads = self.kept_reads.saturating_sub(reads.len());
    }
}

impl Run<'_> {
    pub fn conforms(&mut self, shape: ShapeId, node: Id) -> bool {
        if !self.is_remembered(shape) {
            return self.evaluate((shape, node));
        }
        self.record(Read::Conformance(node, shape));
        let verdict = self.verdict((shape, node));
        self.trace.is_unsure |= verdict.is_unsure;
        verdict.holds
    }

    /// Whether `node` is a SHACL instance of `class`.
    pub fn is_instance(&mut self, node: Id, class: Id) -> bool {
        if self.objects(node, Graph::TYPE).any(|own| own == class) {
            return true;
        }
        let mut is_instance = false;
        for own in self.objects(node, Graph::TYPE) {
            self.record(Read::Superclasses(own));
            let verdict = self.is_subclass(own, class);
            self.trace.is_unsure |= verdict.is_unsure;
            is_instance |= verdict.holds;
        }
        is_instance
    }

    /// Settles again what `changes` affect, and adds to them the answers that differ.
    pub fn refresh(&mut self, changes: &mut Changes) {
        if self.memo.hierarchy.iter().any(|&read| changes.has(read)) {
            self.memo.hierarchy.clear();
            for ((own, class), earlier) in std::mem::take(&mut self.memo.subclasses) {
                if self.is_subclass(own, class) != earlier {
                    changes.insert(Read::Superclasses(own));
                }
            }
        }
        let mut waiting = Vec::from_iter(self.memo.readers.candidates(changes));
        waiting.retain(|check| {
            self.memo.verdicts.get(check).is_some_and(|(_, reads)| changes.affect(check.1, reads))
        });
        let mut forgotten = Vec::new();
        while let Some(check) = waiting.pop() {
            if let Some((verdict, reads)) = self.memo.verdicts.remove(&check) {
                self.memo.release(&reads);
                forgotten.push((check, verdict));
                waiting.extend(self.memo.dependents.remove(&check).into_iter().flatten());
            }
        }
        for (check @ (shape, node), earlier) in forgotten {
            if self.verdict(check) != earlier {
                changes.insert(Read::Conformance(node, shape));
            }
        }
    }

    /// A shape that refers to no other is quicker to evaluate than to look up.
    fn is_remembered(&self, shape: ShapeId) -> bool {
        self.shapes[shape].nested().next().is_some()
    }

    fn is_subclass(&mut self, own: Id, class: Id) -> Verdict {
        if let Some(&verdict) = self.memo.subclasses.get(&(own, class)) {
            return verdict;
        }
        let (verdict, reads) = self.apart(Id::MAX, |run| {
            closure(own, |next| run.objects(next, Graph::SUBCLASS_OF)).contains(&class)
        });
        self.memo.hierarchy.extend(reads);
        self.memo.subclasses.insert((own, class), verdict);
        verdict
    }

    /// Does `work` for `node` with a trace of its own.
    fn apart(&mut self, node: Id, work: impl FnOnce(&mut Self) -> bool) -> (Verdict, Vec<Read>) {
        let outer = std::mem::replace(&mut self.trace, Trace { node, ..Trace::default() });
        let holds = work(self);
        let Trace { reads, is_unsure, .. } = std::mem::replace(&mut self.trace, outer);
        (Verdict { holds, is_unsure }, reads)
    }

    /// All that it needs must have a verdict, be it an assumed one.
    fn evaluate(&mut self, (shape, node): Check) -> bool {
        let shapes = self.shapes;
        let shape = &shapes[shape];
        self.trace.is_unsure |= shape.is_broken;
        let (focus, mut faults) = (self.focus(shape, node), Vec::new());
        for rule in &shape.rules {
            rule.constraint.check(self, &focus, &mut faults);
        }
        // Stopping early would make what is read depend on the order of the values.
        let mut holds = faults.is_empty();
        for &property in &shape.properties {
            focus.values.iter().for_each(|&value| holds &= self.conforms(property, value));
        }
        holds
    }

    fn verdict(&mut self, start: Check) -> Verdict {
        if let Some((verdict, _)) = self.memo.verdicts.get(&start) {
            return *verdict;
        }
        let (mut open, mut positions) = (vec![start], FxHashMap::from_iter([(start, 0)]));
        let mut visits = vec![Visit { position: 0, lowest: 0, needs: self.needs(start) }];
        while let Some(visit) = visits.last_mut() {
            let Some(next) = visit.needs.pop() else {
                let (position, lowest) = (visit.position, visit.lowest);
                visits.pop();
                match visits.last_mut() {
                    Some(outer) if lowest < position => outer.lowest = outer.lowest.min(lowest),
                    _ => self.settle(open.split_off(position)),
                }
                continue;
            };
            if self.memo.verdicts.contains_key(&next) {
                continue;
            }
            if let Some(&position) = positions.get(&next) {
                visit.lowest = visit.lowest.min(position);
                continue;
            }
            let position = open.len();
            positions.insert(next, position);
            open.push(next);
            visits.push(Visit { position, lowest: position, needs: self.needs(next) });
        }
        self.memo.verdicts[&start].0
    }

    /// The remembered checks that evaluating `check` may ask for.
    fn needs(&mut self, check @ (shape, node): Check) -> Vec<Check> {
        let shapes = self.shapes;
        let (shape, mut needs) = (&shapes[shape], Vec::new());
        if !shape.nested().any(|inner| self.is_remembered(inner)) {
            return needs;
        }
        self.apart(node, |run| {
            let focus = run.focus(shape, node);
            for &property in &shape.properties {
                needs.extend(focus.values.iter().map(|&value| (property, value)));
            }
            for rule in shape.rules.iter().filter(|rule| !rule.constraint.shapes().is_empty()) {
                for node in rule.constraint.nodes_for_shapes(run, &focus) {
                    needs.extend(rule.constraint.shapes().iter().map(|&inner| (inner, node)));
                }
            }
            true
        });
        needs.retain(|&(inner, _)| self.is_remembered(inner));
        for &need in &needs {
            self.memo.dependents.entry(need).or_default().insert(check);
        }
        needs
    }

    /// Settles checks that all need each other.
    fn settle(&mut self, mut round: Vec<Check>) {
        const ASSUMED: Verdict = Verdict { holds: true, is_unsure: false };
        let members: FxHashSet<Check> = round.iter().copied().filter(|_| round.len() > 1).collect();
        self.memo.verdicts.extend(round.iter().map(|&check| (check, (ASSUMED, Box::default()))));
        while !round.is_empty() {
            let outcomes: Vec<_> = (round.drain(..))
                .map(|check| (check, self.apart(check.1, |run| run.evaluate(check))))
                .collect();
            for (check, (new, mut reads)) in outcomes {
                let Some((old, earlier_reads)) = self.memo.verdicts.remove(&check) else {
                    continue;
                };
                let verdict = Verdict {
                    holds: old.holds && new.holds,
                    is_unsure: old.is_unsure || new.is_unsure,
                };
                if verdict != old && !members.is_empty() {
                    let dependents = self.memo.dependents.get(&check).into_iter().flatten();
                    round.extend(dependents.filter(|dependent| members.contains(dependent)));
                }
                self.memo.release(&earlier_reads);
                reads.extend(earlier_reads);
                // These are followed through `dependents`.
                reads.retain(|read| !matches!(read, Read::Conformance(..)));
                let reads = self.memo.keep(reads);
                if self.memo.follows_edits {
                    self.memo.readers.note(check, &reads);
                }
                self.memo.verdicts.insert(check, (verdict, reads));
            }
            round.sort_unstable();
            round.dedup();
        }
    }
}
