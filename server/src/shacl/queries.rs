//! [`Queries`] runs the SPARQL queries of constraints during one run. It shows them the data graph,
//! and the shapes graph as a named graph. A query that fails or runs away is not asked again, and
//! becomes a problem at its place.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::constraints::ConstraintQuery;
use super::graph::{Graph, Id, Triple, distinct, labelled};
use super::index::{Doubt, Index};
use super::parameters::Problem;
use super::run::{Constants, Run};
use super::shapes::Shapes;
use crate::document::Cancel;
use crate::expand::Term;
use crate::query::{Error, Execution, Graphs, Limits, PreboundQuery, Solution};

/// What one constraint's query may take for all nodes together, and what each node adds to that.
const TIME_LIMIT: Duration = Duration::from_secs(10);
const TIME_FOR_A_NODE: Duration = Duration::from_millis(1);
const MEMORY_LIMIT_MEBIBYTES: usize = 1024;

pub struct Queries<'a> {
    graphs: Rc<BothGraphs<'a>>,
    /// By the address of the constraint's query. One that has failed is not here.
    running: FxHashMap<usize, (Execution<'a>, Duration)>,
    problems: Vec<Problem>,
    cancel: &'a Cancel,
}

impl<'a> Queries<'a> {
    /// Every query is parsed, so that an ill-formed one is reported even if no node reaches it.
    pub fn prepare(
        shapes: &'a Shapes,
        data: &'a Index,
        constants: &'a Constants,
        cancel: &'a Cancel,
    ) -> Self {
        let (by_predicate, has_met_doubt, running, problems) = Default::default();
        let graphs = Rc::new(BothGraphs { shapes, data, constants, by_predicate, has_met_doubt });
        let mut queries = Self { graphs: graphs.clone(), running, problems, cancel };
        let rules = shapes.all.iter().flat_map(|shape| &shape.rules);
        for query in rules.filter_map(|rule| rule.constraint.query()) {
            let base = shapes.location(query.parameter).map(|place| place.file.url.to_string());
            let started = PreboundQuery::parse(&query.text, base, TIME_LIMIT, cancel)
                .and_then(|parsed| parsed.start(graphs.clone(), queries.limits(TIME_LIMIT)));
            match started {
                Ok(execution) => {
                    drop(queries.running.insert(address(query), (execution, TIME_LIMIT)))
                }
                Err(error) => queries.fail(query, error),
            }
        }
        queries
    }

    pub fn into_problems(self) -> Vec<Problem> {
        self.problems
    }

    fn solutions(&mut self, query: &ConstraintQuery, values: Vec<Term>) -> Option<Vec<Solution>> {
        let allowed = self.running.get(&address(query))?.1 + TIME_FOR_A_NODE;
        let (limits, started) = (self.limits(allowed), Instant::now());
        let (execution, left) = self.running.get_mut(&address(query))?;
        let outcome = execution.solutions(values, limits);
        let has_met_doubt = self.graphs.has_met_doubt.take();
        *left = allowed.saturating_sub(started.elapsed());
        let is_failure = |solution: &Solution| {
            let is_true = |term: &Term| term.as_literal().is_some_and(|own| &*own.text == "true");
            solution.iter().any(|(name, term)| &**name == "failure" && is_true(term))
        };
        let error = match outcome {
            _ if left.is_zero() => Error::Refused(format!(
                "the query was stopped at the time limit of {} s, and {} ms for each node",
                TIME_LIMIT.as_secs(),
                TIME_FOR_A_NODE.as_millis()
            )),
            Ok(solutions) if solutions.iter().any(is_failure) => {
                Error::Refused("the query signals a failure: it binds ?failure to true".to_owned())
            }
            Ok(solutions) => return (!has_met_doubt).then_some(solutions),
            Err(error) => error,
        };
        self.fail(query, error);
        None
    }

    fn fail(&mut self, query: &ConstraintQuery, error: Error) {
        self.running.remove(&address(query));
        self.problems.push(query.parameter.problem(match error {
            Error::Invalid { message, .. } => format!("the query cannot be run: {message}"),
            Error::Refused(message) => message,
            Error::Cancelled => return,
        }));
    }

    fn limits(&self, time: Duration) -> Limits {
        Limits { cancel: self.cancel.clone(), time, mebibytes: MEMORY_LIMIT_MEBIBYTES }
    }
}

impl Run<'_> {
    /// `values` are for the query's pre-bound variables. `None` if it failed, or read half-typed text.
    pub fn solutions(
        &mut self,
        query: &ConstraintQuery,
        values: Vec<Term>,
    ) -> Option<Vec<Solution>> {
        let solutions = self.queries.as_mut().and_then(|queries| queries.solutions(query, values));
        self.trace.is_unsure |= solutions.is_none();
        solutions
    }
}

fn address(query: &ConstraintQuery) -> usize {
    std::ptr::from_ref(query).addr()
}

struct BothGraphs<'a> {
    shapes: &'a Shapes,
    data: &'a Index,
    constants: &'a Constants,
    /// The graph has no index by predicate, so what a query asks for in that way is kept.
    by_predicate: RefCell<FxHashMap<Id, Rc<[Triple]>>>,
    /// Whether a query has asked about a node whose triples may be missing.
    has_met_doubt: Cell<bool>,
}

impl<'a> Graphs<'a> for BothGraphs<'a> {
    fn id(&self, term: &Term) -> Option<Id> {
        self.data.graph.id(term)
    }

    fn term(&self, id: Id) -> &'a Term {
        self.data.graph.term(id)
    }

    fn data(&self, pattern: [Option<Id>; 3]) -> Box<dyn Iterator<Item = Triple> + 'a> {
        let graph = &self.data.graph;
        let doubt = pattern[0].map(Doubt::Subject).or(pattern[2].map(Doubt::Object));
        let mut doubts = doubt.into_iter().chain([Doubt::UnknownSubjects]);
        if doubts.any(|doubt| self.data.is_in_doubt(doubt)) {
            self.has_met_doubt.set(true);
        }
        let [None, Some(predicate), None] = pattern else { return matches(graph, pattern) };
        let find = || graph.with_predicate(predicate).collect();
        let triples = self.by_predicate.borrow_mut().entry(predicate).or_insert_with(find).clone();
        Box::new((0..triples.len()).map(move |at| triples[at]))
    }

    fn shapes(&self, pattern: [Option<Id>; 3]) -> Box<dyn Iterator<Item = Triple> + 'a> {
        let constants = self.constants;
        // No term has the last number, so that matches nothing.
        let own = |id: Id| constants.by_id.get(&id).map_or(Id::MAX, |constant| constant.0);
        let triples = matches(&self.shapes.index.graph, pattern.map(|id| id.map(own)));
        Box::new(triples.map(|triple| triple.map(|id| constants.ids[id as usize])))
    }
}

fn matches<'a>(
    graph: &'a Graph,
    pattern: [Option<Id>; 3],
) -> Box<dyn Iterator<Item = Triple> + 'a> {
    let chosen = move |edges| distinct(pattern[1].map_or(edges, |own| labelled(edges, own)));
    let of_subject = move |subject: Id| {
        chosen(graph.outgoing(subject)).map(move |(predicate, object)| [subject, predicate, object])
    };
    match pattern {
        [Some(subject), Some(predicate), Some(object)] => {
            let triple = [subject, predicate, object];
            Box::new(graph.statements(triple).first().map(|_| triple).into_iter())
        }
        [Some(subject), _, object] => Box::new(
            of_subject(subject).filter(move |triple| object.is_none_or(|own| own == triple[2])),
        ),
        [None, _, Some(object)] => Box::new(
            chosen(graph.incoming(object))
                .map(move |(predicate, subject)| [subject, predicate, object]),
        ),
        [None, _, None] => Box::new(graph.ids().flat_map(of_subject)),
    }
}
