//! This turns a query's answer or error into its reply, cut off at a size that editors can show.

use std::sync::Arc;

use ropey::Rope;
use serde_json::{Value, json};
use tower_lsp::jsonrpc;

use crate::expand::{Speller, Term};
use crate::ide::Location;
use crate::ide::common::term_display::kind_of;
use crate::lsp::convert::location;
use crate::lsp::positions::Encoding;
use crate::lsp::request::refusal;
use crate::query::{Answer, Dataset, Error, Rows};
use crate::workspace::File;

/// Rows are left out once their text is longer than this.
const MOST_BYTES: usize = 32 * 1024 * 1024;
const MOST_CELLS: usize = 300_000;

pub struct Reply<'a> {
    pub dataset: &'a Dataset,
    /// One for each source of the dataset.
    pub files: Vec<&'a Arc<File>>,
    pub speller: Speller<'a>,
    pub encoding: Encoding,
    pub limit: usize,
}

impl Reply<'_> {
    pub fn of(&self, answer: Answer) -> Result<Value, Error> {
        match answer {
            Answer::Boolean(value) => {
                let mut result = self.table("boolean", json!([]), Box::new(std::iter::empty()))?;
                result["boolean"] = value.into();
                Ok(result)
            }
            Answer::Solutions(variables, rows) => self.table("solutions", variables.into(), rows),
            Answer::Triples(triples) => {
                let rows = Box::new(triples.map(|triple| Ok(triple?.map(Some).into())));
                self.table("triples", json!(["subject", "predicate", "object"]), rows)
            }
        }
    }

    fn table(
        &self,
        kind: &str,
        variables: Value,
        mut rows: Rows<Vec<Option<Term>>>,
    ) -> Result<Value, Error> {
        let (mut shown, mut bytes, mut cell_count) = (Vec::new(), 0, 0);
        while shown.len() < self.limit
            && bytes < MOST_BYTES
            && cell_count < MOST_CELLS
            && let Some(row) = rows.next()
        {
            let cells = self.cells(&row?);
            bytes +=
                cells.iter().filter_map(|cell| cell["text"].as_str()).map(str::len).sum::<usize>();
            cell_count += cells.len();
            shown.push(Value::Array(cells));
        }
        let truncated = rows.next().is_some();
        let mut result = json!({"kind": kind, "variables": variables, "truncated": truncated});
        result["rows"] = shown.into();
        Ok(result)
    }

    fn cells(&self, row: &[Option<Term>]) -> Vec<Value> {
        let cells = row.iter().zip(self.dataset.locate(row)).map(|(term, place)| {
            let Some(term) = term else { return Value::Null };
            let mut cell = json!({"text": self.speller.term(term), "kind": kind_of(term)});
            if let Some((source, span)) = place {
                let place = Location { file: self.files[source].clone(), span };
                cell["location"] = json!(location(&place, self.encoding));
            }
            cell
        });
        cells.collect()
    }
}

pub fn of_error(error: Error, query: &str) -> jsonrpc::Error {
    match error {
        Error::Invalid { offset, message } => {
            let text = Rope::from_str(query);
            let line = text.byte_to_line(offset);
            let column = text.byte_to_char(offset) - text.line_to_char(line);
            let data = Some(json!({"line": line + 1, "column": column + 1}));
            jsonrpc::Error { data, ..refusal(message) }
        }
        Error::Refused(message) => refusal(message),
        Error::Cancelled => jsonrpc::Error::request_cancelled(),
    }
}
