//! This module holds the tests of SPARQL queries, by command and by editor, and their helpers.

mod answers;
mod differential;
mod editor;
mod hover;
mod limits;
mod loading;
mod meaning;
mod modes;
mod printing;
mod ready;
mod refusals;
mod union;
mod w3c;

use serde_json::{Value, json};
use turtle12_tests::binary::{Run, turtle12};
use turtle12_tests::lsp::Client;

const PREFIX: &str = "PREFIX : <http://example.org/>\n";
const QUERY: &str = "turtle12/query";
const URI: &str = "untitled:data.trig";
const REFUSED: i64 = -32803;

/// `turtle12 query` on TriG.
fn query(data: &str, text: &str) -> Run {
    turtle12(["query", "--data=-", "--syntax=trig", "-e", text]).stdin(format!("{PREFIX}{data}"))
}

/// The rows of the table, with one space between cells.
#[track_caller]
fn table(run: Run) -> Vec<String> {
    let printed = run.run().exits(0).stdout;
    printed
        .lines()
        .skip(2)
        .map(|row| row.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

fn editor_with(data: &str) -> Client {
    let mut client = Client::start();
    client.open(URI, &format!("{PREFIX}{data}"));
    client
}

fn params(text: &str) -> Value {
    json!({"query": text, "textDocument": {"uri": URI}})
}

/// The rows of a reply, with one space between cells.
fn rows(result: &Value) -> Vec<String> {
    let row = |row: &Value| {
        let cells = row.as_array().unwrap().iter().map(|cell| cell["text"].as_str().unwrap_or("-"));
        cells.collect::<Vec<_>>().join(" ")
    };
    result["rows"].as_array().unwrap().iter().map(row).collect()
}
