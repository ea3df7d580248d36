//! Runs a query, and gives its results as our terms.

use rustc_hash::FxHashSet;
use spareval::{QueryEvaluationError, QueryResults};

use super::convert::{from_oxrdf, parts_from_oxrdf};
use super::functions::evaluator;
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
        Ok(match evaluator().prepare(&self.algebra).execute(dataset) {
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
            Err(error) if is_no_match(&error) => Answer::Boolean(false),
            Err(error) => return Err(failure(error)),
        })
    }
}

fn rows<Theirs, Ours>(
    results: impl Iterator<Item = Result<Theirs, QueryEvaluationError>>,
    convert: impl Fn(Theirs) -> Ours,
) -> impl Iterator<Item = Result<Ours, Error>> {
    let results = results.filter(|result| !result.as_ref().is_err_and(is_no_match));
    results.map(move |result| result.map(&convert).map_err(failure))
}

/// spareval gives this when a pattern would have a literal as the subject of a triple term.
fn is_no_match(error: &QueryEvaluationError) -> bool {
    matches!(error, QueryEvaluationError::InvalidStorageTripleTerm)
}

fn failure(error: QueryEvaluationError) -> Error {
    Error::Refused(match error {
        QueryEvaluationError::UnsupportedCustomFunction(name) => {
            format!("there is no function {name}")
        }
        other => format!("the query failed: {other}"),
    })
}
