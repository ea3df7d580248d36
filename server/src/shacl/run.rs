//! A [`Run`] validates nodes against shapes. Constraints read the data only through it, so that it
//! can record what each check depends on, and notice when that is half-typed.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::conformance::Memo;
use super::graph::{Graph, Id, distinct};
use super::index::{Doubt, Index};
use super::queries::Queries;
use super::reads::{Check, Read};
use super::segment::Part;
use super::shapes::{Constant, Shape, Shapes};
use super::violation::{Detail, Fault, Mark, Violation};
use crate::expand::{Term, iris};

/// Up to this nesting of `sh:property`, a node that is reached in two ways has its results twice, as
/// SHACL asks. Below it each is visited once, so that cycles end.
const DEEPEST_REPEATED_PROPERTY: usize = 3;

/// The terms of the shapes graph, numbered as in the data graph.
#[derive(Default)]
pub struct Constants {
    pub ids: Vec<Id>,
    pub by_id: FxHashMap<Id, Constant>,
    pub reification: ReificationVocabulary,
}

/// The predicates by which the modes tie a reifier to its triple.
#[derive(Default)]
pub struct ReificationVocabulary {
    pub reifies: Id,
    pub occurrence_of: Id,
    /// These are for the subject, the predicate and the object.
    pub statement: [Id; 3],
    pub proposition_form: [Id; 3],
}

pub struct Run<'a> {
    pub shapes: &'a Shapes,
    pub data: &'a Index,
    pub constants: &'a Constants,
    pub(super) memo: &'a mut Memo,
    /// With these, the run reports just the rules that need a query. Without, just the others.
    pub(super) queries: Option<Queries<'a>>,
    pub(super) trace: Trace,
}

/// What the check in hand has read so far.
#[derive(Default)]
pub struct Trace {
    /// The node that is checked. Its own triples are taken as read.
    pub node: Id,
    pub reads: Vec<Read>,
    /// Whether the outcome rests on half-typed text or on a broken shape.
    pub is_unsure: bool,
}

/// A focus node with its value nodes, as a constraint gets it.
pub struct Focus<'a> {
    pub node: Id,
    pub shape: &'a Shape,
    /// Sorted.
    pub values: Vec<Id>,
    /// For a complex path, the triples that lead to each node. Only a fault needs them.
    arrivals: OnceCell<FxHashMap<Id, Vec<Mark>>>,
}

impl Constants {
    pub fn new(shapes: &Graph, data: &mut Graph) -> Self {
        let ids: Vec<Id> = shapes.ids().map(|id| data.intern(shapes.term(id))).collect();
        let by_id = ids.iter().copied().zip(shapes.ids().map(Constant)).collect();
        let mut id = |iri| data.intern(&Term::iri(iri));
        let reification = ReificationVocabulary {
            reifies: id(iris::REIFIES),
            occurrence_of: id(iris::OCCURRENCE_OF),
            statement: [iris::SUBJECT, iris::PREDICATE, iris::OBJECT].map(&mut id),
            proposition_form: [iris::FORM_SUBJECT, iris::FORM_PREDICATE, iris::FORM_OBJECT].map(id),
        };
        Self { ids, by_id, reification }
    }
}

impl<'a> Run<'a> {
    pub fn new(
        shapes: &'a Shapes,
        data: &'a Index,
        constants: &'a Constants,
        memo: &'a mut Memo,
    ) -> Self {
        Self { shapes, data, constants, memo, queries: None, trace: Trace::default() }
    }

    /// The violations of a check, and what it read.
    pub fn validate(&mut self, (root, node): Check) -> (Vec<Violation>, Box<[Read]>) {
        self.trace = Trace { node, ..Trace::default() };
        let (shapes, wants_queries) = (self.shapes, self.queries.is_some());
        let (mut violations, mut faults) = (Vec::new(), Vec::new());
        let (mut waiting, mut seen) = (vec![(root, node, 0)], FxHashSet::default());
        while let Some((id, node, depth)) = waiting.pop() {
            let shape = &shapes[id];
            let can_tell = wants_queries || !shape.needs_query;
            if wants_queries && !shape.needs_query
                || depth > DEEPEST_REPEATED_PROPERTY
                    && (!seen.insert((id, node)) || can_tell && self.conforms(id, node))
            {
                continue;
            }
            self.trace.is_unsure = false;
            let focus = self.focus(shape, node);
            let is_focus_unsure = self.trace.is_unsure;
            for (rule, own) in shape.rules.iter().enumerate() {
                if own.needs_query == wants_queries && !is_focus_unsure {
                    self.trace.is_unsure = false;
                    own.constraint.check(self, &focus, &mut faults);
                    let sure = faults.drain(..).filter(|_| !self.trace.is_unsure);
                    violations.extend(sure.map(|fault| Violation {
                        root,
                        shape: id,
                        rule,
                        focus: node,
                        fault,
                    }));
                }
            }
            // Past the limit, all depths are alike.
            let depth = DEEPEST_REPEATED_PROPERTY.min(depth) + 1;
            for &property in shape.properties.iter().rev() {
                waiting.extend(focus.values.iter().map(|&value| (property, value, depth)));
            }
        }
        let reads = std::mem::take(&mut self.trace.reads);
        (violations, self.memo.keep(reads))
    }

    pub(super) fn focus(&mut self, shape: &'a Shape, node: Id) -> Focus<'a> {
        let values = shape.path.as_ref().map_or_else(|| vec![node], |path| path.values(self, node));
        Focus { node, shape, values, arrivals: OnceCell::new() }
    }

    pub fn node(&self, constant: Constant) -> Id {
        self.constants.ids[constant.0 as usize]
    }

    /// The term of the shapes graph that equals `node`.
    pub fn constant(&self, node: Id) -> Option<Constant> {
        self.constants.by_id.get(&node).copied()
    }

    pub fn term(&self, node: Id) -> &'a Term {
        self.data.graph.term(node)
    }

    /// Sorted.
    pub fn objects(&mut self, subject: Id, predicate: Id) -> impl Iterator<Item = Id> + use<'a> {
        self.read_subject(subject, Read::Objects(subject, predicate));
        self.data.graph.objects(subject, predicate)
    }

    pub fn subjects(&mut self, predicate: Id, object: Id) -> impl Iterator<Item = Id> + use<'a> {
        self.record(Read::Subjects(object, predicate));
        self.trace.is_unsure |= self.data.is_in_doubt(Doubt::Object(object))
            || self.data.is_in_doubt(Doubt::UnknownSubjects);
        self.data.graph.subjects(predicate, object)
    }

    /// The predicate and the object of each triple of `subject`.
    pub fn description(&mut self, subject: Id) -> impl Iterator<Item = (Id, Id)> + use<'a> {
        self.read_subject(subject, Read::Description(subject));
        distinct(self.data.graph.outgoing(subject))
    }

    pub fn record(&mut self, read: Read) {
        if self.memo.follows_edits {
            self.trace.reads.push(read);
        }
    }

    /// A fault whose `sh:value` is the value node `value`.
    pub fn fault(&mut self, focus: &Focus, value: Id) -> Fault {
        let marks = self.marks(focus, value);
        Fault { value: Some(self.term(value).clone()), marks, allowed: 0, detail: Detail::None }
    }

    /// A fault for each value node that fails `test`.
    pub fn require(
        &mut self,
        focus: &Focus,
        faults: &mut Vec<Fault>,
        mut test: impl FnMut(&mut Self, Id) -> bool,
    ) {
        for &value in &focus.values {
            if !test(self, value) {
                faults.push(self.fault(focus, value));
            }
        }
    }

    /// A fault without an `sh:value`, for `values` of which only so many are `allowed`.
    pub fn excess(&mut self, focus: &Focus, values: &[Id], allowed: usize) -> Fault {
        let marks = values.iter().flat_map(|&value| self.marks(focus, value)).collect();
        Fault { value: None, marks, allowed, detail: Detail::Count(values.len()) }
    }

    /// Where the path reaches `value`.
    pub fn marks(&mut self, focus: &Focus, value: Id) -> SmallVec<[Mark; 1]> {
        let Some(path) = &focus.shape.path else { return SmallVec::new() };
        if let Some(predicate) = path.predicate() {
            return [Mark {
                triple: [focus.node, self.node(predicate), value],
                part: Part::Object,
            }]
            .into();
        }
        let arrivals = focus.arrivals.get_or_init(|| {
            let mut arrivals: FxHashMap<Id, Vec<Mark>> = FxHashMap::default();
            path.walk(self, focus.node, |node, triple| {
                let part = if triple[2] == node { Part::Object } else { Part::Subject };
                arrivals.entry(node).or_default().push(Mark { triple, part });
            });
            arrivals
        });
        arrivals.get(&value).into_iter().flatten().copied().collect()
    }

    fn read_subject(&mut self, subject: Id, read: Read) {
        let data = self.data;
        let may_be_lost = data.is_in_doubt(Doubt::UnknownSubjects);
        if subject != self.trace.node {
            self.record(if may_be_lost { Read::Description(subject) } else { read });
        }
        self.trace.is_unsure |= data.is_in_doubt(Doubt::Subject(subject))
            || may_be_lost && data.graph.outgoing(subject).is_empty();
    }
}
