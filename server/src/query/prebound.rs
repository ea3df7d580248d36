//! A [`PreboundQuery`] is a query of a SHACL constraint, which runs once for each node with some of
//! its variables bound beforehand. Planning it for each node would cost far more than running it.
//! So it is planned once, as the right side of a lateral join whose left side is fed row by row.

use std::collections::BTreeMap;
use std::mem;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use oxrdf::{NamedNode, Variable};
use rustc_hash::FxHashSet;
use spareval::{QueryEvaluationError, QueryResults, QuerySolutionIter};
use spargebra::SparqlParser;
use spargebra::algebra::{Expression, GraphPattern};
use spargebra::term::{NamedNodePattern, TriplePattern};
use xxhash_rust::xxh3::xxh3_64;

use super::convert::from_oxrdf;
use super::functions::evaluator;
use super::prebound_view::{BINDING, Feed, Graphs, PreboundView, SHAPES_GRAPH};
use super::rewrite::{children, operands, rewrite};
use super::{Error, Limits, Prologue, Query, dry_run};
use crate::document::Cancel;
use crate::expand::Term;
use crate::sparql::{lex, with_tight_calls};

/// For one node.
const MOST_SOLUTIONS: usize = 100_000;
/// A subquery need not return these.
const GRAPH_VARIABLES: [&str; 2] = ["shapesGraph", "currentShape"];

/// The hashes of the queries that a dry run has let through, since each costs a process.
static SAFE_TO_PLAN: Mutex<Option<FxHashSet<u64>>> = Mutex::new(None);

#[derive(Debug)]
pub struct PreboundText {
    pub query: String,
    pub prefixes: BTreeMap<String, String>,
    /// Otherwise it must be a SELECT query.
    pub is_ask: bool,
    /// The variables that get a value for each run. `this` is the first.
    pub bound: Vec<String>,
    /// Those that could have got one.
    pub unbound: Vec<String>,
}

pub struct PreboundQuery(spargebra::Query);

/// The variables that a solution binds, with their values. An ASK query that holds has one solution.
pub type Solution = Box<[(Box<str>, Term)]>;

pub struct Execution<'a> {
    rows: QuerySolutionIter<'a>,
    feed: Rc<Feed>,
}

impl PreboundQuery {
    /// Refuses what SHACL forbids in such a query. It must be called in [`super::supervised`] work.
    pub fn parse(
        text: &PreboundText,
        base: Option<String>,
        time_limit: Duration,
        cancel: &Cancel,
    ) -> Result<Self, Error> {
        let mut prologue = Prologue::from_scopes(std::iter::empty(), &text.prefixes);
        prologue.base = base;
        let key = xxh3_64(format!("{:?}{}", text.prefixes, text.query).as_bytes());
        let safe = || SAFE_TO_PLAN.lock().unwrap_or_else(PoisonError::into_inner);
        if !safe().get_or_insert_default().contains(&key) {
            dry_run(&text.query, &prologue, time_limit, cancel)?;
            safe().get_or_insert_default().insert(key);
        }
        // This parse explains slips. A pattern that always fails would let everything pass unseen.
        if let Some(warning) = Query::parse(&text.query, &prologue)?.warnings().next() {
            return Err(Error::Refused(warning));
        }
        let parser: SparqlParser = super::parse::parser(&prologue);
        let algebra = parser
            .parse_query(&with_tight_calls(&text.query, &lex(&text.query).tokens))
            .map_err(|error| refusal(&error.to_string()))?;
        if algebra.dataset().is_some() {
            return Err(refusal("it reads the data graph, and so cannot have `FROM`"));
        }
        let (mut pattern, base_iri) = match algebra {
            spargebra::Query::Ask { pattern, base_iri, .. } if text.is_ask => {
                (GraphPattern::Slice { inner: pattern.into(), start: 0, length: Some(1) }, base_iri)
            }
            spargebra::Query::Select { pattern, base_iri, .. } if !text.is_ask => {
                (pattern, base_iri)
            }
            _ if text.is_ask => return Err(refusal("it must be an ASK query")),
            _ => return Err(refusal("it must be a SELECT query")),
        };
        text.adapt(&mut pattern, &mut true)?;
        let mut variables = Vec::new();
        pattern.on_in_scope_variable(|variable| variables.push(variable.clone()));
        let lateral = |left: GraphPattern, right: GraphPattern| GraphPattern::Lateral {
            left: left.into(),
            right: right.into(),
        };
        let bindings = text.variables().enumerate().map(|(number, variable)| {
            let subject = NamedNode::new_unchecked(BINDING).into();
            let predicate = NamedNode::new_unchecked(format!("{BINDING}{number}")).into();
            GraphPattern::Bgp {
                patterns: vec![TriplePattern { subject, predicate, object: variable.into() }],
            }
        });
        let inner = lateral(bindings.reduce(lateral).unwrap_or_default(), pattern).into();
        let mut pattern = GraphPattern::Project { inner, variables };
        rewrite(&mut pattern).map_err(|_| refusal("it has too many patterns"))?;
        Ok(Self(spargebra::Query::Select { dataset: None, pattern, base_iri }))
    }

    pub fn start<'a>(
        &self,
        graphs: Rc<dyn Graphs<'a> + 'a>,
        limits: Limits,
    ) -> Result<Execution<'a>, Error> {
        let feed = Rc::new(Feed::default());
        let view = PreboundView { graphs, feed: feed.clone() };
        limited(limits, || match evaluator().prepare(&self.0).execute(view).map_err(failure)? {
            QueryResults::Solutions(rows) => Ok(Execution { rows, feed }),
            _ => Err(refusal("it gives no solutions")),
        })
    }
}

impl Execution<'_> {
    /// `values` are for the bound variables, in their order. After an error it must not be used again.
    pub fn solutions(&mut self, values: Vec<Term>, limits: Limits) -> Result<Vec<Solution>, Error> {
        self.feed.offer(values);
        limited(limits, || {
            let mut solutions = Vec::new();
            for row in &mut self.rows {
                if self.feed.is_spent() {
                    break;
                }
                if solutions.len() == MOST_SOLUTIONS {
                    let limit = format!("the limit of {MOST_SOLUTIONS} solutions for one node");
                    return Err(Error::Refused(format!("the query was stopped at {limit}")));
                }
                let row = row.map_err(failure)?;
                let bindings = row
                    .iter()
                    .map(|(name, term)| (name.as_str().into(), from_oxrdf(term.as_ref())));
                solutions.push(bindings.collect());
            }
            Ok(solutions)
        })
    }
}

impl PreboundText {
    fn variables(&self) -> impl Iterator<Item = Variable> {
        self.bound.iter().map(Variable::new_unchecked)
    }

    /// Checks the restrictions on pre-binding, and lets the bound variables into every scope.
    fn adapt(&self, pattern: &mut GraphPattern, is_outermost: &mut bool) -> Result<(), Error> {
        let mut reserved = self.bound.iter().chain(&self.unbound).map(String::as_str);
        let add_bound = |variables: &mut Vec<Variable>| {
            let missing: Vec<Variable> =
                self.variables().filter(|own| !variables.contains(own)).collect();
            variables.extend(missing);
        };
        match pattern {
            GraphPattern::Minus { .. } => return Err(refusal("SHACL forbids `MINUS`")),
            GraphPattern::Values { .. } => return Err(refusal("SHACL forbids `VALUES`")),
            GraphPattern::Extend { variable, .. }
                if reserved.any(|name| name == variable.as_str()) =>
            {
                return Err(refusal(&format!("SHACL forbids `AS` for the pre-bound {variable}")));
            }
            GraphPattern::Project { variables, inner } => {
                let returns = |name: &str| variables.iter().any(|own| own.as_str() == name);
                if mem::take(is_outermost) {
                    let mut is_star = true;
                    inner.on_in_scope_variable(|own| is_star &= variables.contains(own));
                    if !is_star && !returns("this") {
                        return Err(refusal("it must return $this"));
                    }
                } else if let Some(name) =
                    reserved.find(|name| !GRAPH_VARIABLES.contains(name) && !returns(name))
                {
                    return Err(refusal(&format!(
                        "each subquery must return the pre-bound ${name}"
                    )));
                }
                add_bound(variables);
            }
            GraphPattern::Group { variables, .. } if !variables.is_empty() => add_bound(variables),
            GraphPattern::Graph { name, .. } => {
                if matches!(name, NamedNodePattern::Variable(own) if own.as_str() == GRAPH_VARIABLES[0])
                {
                    *name = NamedNode::new_unchecked(SHAPES_GRAPH).into();
                }
            }
            _ => {}
        }
        let (mut patterns, mut expressions) = children(pattern);
        while let Some(expression) = expressions.pop() {
            match expression {
                Expression::Exists(inner) => patterns.push(inner),
                other => expressions.extend(operands(other)),
            }
        }
        patterns.into_iter().try_for_each(|inner| self.adapt(inner, is_outermost))
    }
}

/// The budget stops `work` by unwinding, which must end only this query.
fn limited<T>(limits: Limits, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    limits.enforce();
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| match panic.downcast::<Error>() {
        Ok(reason) => Err(*reason),
        Err(_) => Err(Error::Refused("the query engine failed on this query".to_owned())),
    })
}

fn refusal(reason: &str) -> Error {
    Error::Refused(format!("the query cannot be run: {reason}"))
}

fn failure(error: QueryEvaluationError) -> Error {
    match error {
        QueryEvaluationError::UnsupportedCustomFunction(name) => {
            refusal(&format!("there is no function {name}"))
        }
        other => refusal(&other.to_string()),
    }
}
