//! This module finds out whether an answer is empty because its triples are in named graphs, so
//! that the command line and the editor can say so.

use std::cell::Cell;
use std::time::Duration;

use super::queryable::View;
use super::{Answer, Dataset, Error, Limits, Query, supervised};
use crate::document::Cancel;
use crate::expand::Term;

/// The second run is only for a note, so it gets little.
const LONGEST_TRIAL: Duration = Duration::from_secs(2);
const MOST_MEBIBYTES: usize = 256;

/// Whether it is the one row that aggregates give for no solutions.
fn is_total_of_nothing(row: &[Option<Term>]) -> bool {
    let is_zero =
        |term: &Term| matches!(term, Term::Literal(literal) if matches!(&*literal.text, "" | "0"));
    !row.is_empty() && row.iter().flatten().all(is_zero)
}

impl Query {
    /// Its `answer`, which now sets `has_matches` once it turns out to hold something.
    pub fn watch<'a>(&self, answer: Answer<'a>, has_matches: &'a Cell<bool>) -> Answer<'a> {
        match answer {
            Answer::Boolean(value) => {
                has_matches.set(value);
                answer
            }
            Answer::Solutions(variables, rows) => {
                let has_aggregate = self.has_aggregate;
                let rows = rows.enumerate().map(move |(number, row)| {
                    let may_be_total = has_aggregate && number == 0;
                    if !may_be_total || !row.as_ref().is_ok_and(|row| is_total_of_nothing(row)) {
                        has_matches.set(true);
                    }
                    row
                });
                Answer::Solutions(variables, Box::new(rows))
            }
            Answer::Triples(rows) => {
                Answer::Triples(Box::new(rows.inspect(|_| has_matches.set(true))))
            }
        }
    }

    /// For a query that had no matches. `switch` is how its user turns the union on.
    pub fn note_on_named_graphs(
        &self,
        data: &Dataset,
        switch: &str,
        cancel: &Cancel,
    ) -> Option<String> {
        if self.has_union_default_graph || self.algebra.dataset().is_some() {
            return None;
        }
        data.named_graphs().next()?;
        let trial = supervised(|| {
            Limits { cancel: cancel.clone(), time: LONGEST_TRIAL, mebibytes: MOST_MEBIBYTES }
                .enforce();
            let has_matches = Cell::new(false);
            match self.watch(self.run_on(View::new(data, None).with_union(true))?, &has_matches) {
                Answer::Boolean(_) => {}
                Answer::Solutions(_, rows) => rows.take(2).for_each(drop),
                Answer::Triples(rows) => rows.take(1).for_each(drop),
            }
            Ok::<_, Error>(has_matches.get())
        });
        let finding = match trial {
            Ok(true) => {
                "nothing matches in the default graph, but there are matches with the named graphs"
            }
            Ok(false) => return None,
            Err(_) => "the data has named graphs, which a pattern outside `GRAPH` does not read",
        };
        Some(format!("{finding}: use `GRAPH ?g {{ … }}`, or {switch}"))
    }
}
