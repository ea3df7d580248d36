//! This module runs a parsed query for the command line and the server, and gives the results as
//! our terms. Rows are computed as they are read, so an error can come in the middle of them.

use rustc_hash::FxHashSet;
use spareval::{QueryDatasetSpecification, QueryEvaluationError, QueryResults};

use super::convert::{from_oxrdf, parts_from_oxrdf};
use super::functions::evaluator;
use super::queryable::View;
use super::{Dataset, Error, Query};
use crate::expand::Term;

/// Computed as they are read.
pub type Rows<'a, Row> = Box<dyn Iterator<Item = Result<Row, Error>> + 'a>;

pub enum Answer<'a> {
    Boolean(bool),
    /// The variables, and a term for each that a row binds.
    Solutions(Vec<String>, Rows<'a, Vec<Option<Term>>>),
    Triples(Rows<'a, [Term; 3]>),
}

impl Query {
    pub fn run<'a>(&self, dataset: &'a Dataset) -> Result<Answer<'a>, Error> {
        self.run_on(
            View::new(dataset, self.algebra.dataset()).with_union(self.has_union_default_graph),
        )
    }

    pub(super) fn run_on<'a>(&self, view: View<'a>) -> Result<Answer<'a>, Error> {
        let evaluator = evaluator();
        let mut prepared = evaluator.prepare(&self.algebra);
        // The view chooses the graphs.
        *prepared.dataset_mut() = QueryDatasetSpecification::new();
        Ok(match prepared.execute(view) {
            Ok(QueryResults::Boolean(value)) => Answer::Boolean(value),
            Ok(QueryResults::Solutions(solutions)) => {
                let variables: Vec<String> =
                    solutions.variables().iter().map(|name| name.as_str().to_owned()).collect();
                let width = variables.len();
                let row = move |solution: spareval::QuerySolution| {
                    let cell = |column| Some(from_oxrdf(solution.get(column)?.as_ref()));
                    (0..width).map(cell).collect()
                };
                Answer::Solutions(variables, Box::new(rows(solutions, row)))
            }
            Ok(QueryResults::Graph(triples)) => {
                // spareval repeats triples that hold a blank node or a triple term.
                let mut seen = FxHashSet::default();
                let triples = rows(triples, |triple| parts_from_oxrdf(&triple))
                    .filter(move |row| row.as_ref().map_or(true, |row| seen.insert(row.clone())));
                Answer::Triples(Box::new(triples))
            }
            Err(error) => return Err(failure(error)),
        })
    }
}

fn rows<Theirs, Ours>(
    results: impl Iterator<Item = Result<Theirs, QueryEvaluationError>>,
    convert: impl Fn(Theirs) -> Ours,
) -> impl Iterator<Item = Result<Ours, Error>> {
    results.map(move |result| result.map(&convert).map_err(failure))
}

fn failure(error: QueryEvaluationError) -> Error {
    Error::Refused(match error {
        QueryEvaluationError::UnsupportedCustomFunction(name) => {
            format!("there is no function {name}")
        }
        other => format!("the query failed: {other}"),
    })
}
