//! These tests cover the diagnostics of SPARQL, in `check` and in the editor.

mod commands;
mod editor;
mod embedded;
mod rules;
mod slips;
mod w3c;

use turtle12_tests::binary::{Finding, turtle12};

/// It is on the first line of a query, so that it moves no line.
const PREFIX: &str = "PREFIX : <http://example.org/> ";

fn findings(name: &str, text: &str) -> Vec<Finding> {
    turtle12(["check", "--format=json", "--stdin-filepath", name]).stdin(text).run().findings()
}

/// The text after `check --fix`.
fn fixed(name: &str, text: &str) -> String {
    turtle12(["check", "--fix", "--stdin-filepath", name]).stdin(text).run().stdout
}

/// The text that a finding of one line is on.
fn marked(text: &str, finding: &Finding) -> String {
    let line = text.lines().nth(finding.line - 1).unwrap_or_default();
    line.chars().take(finding.end_column - 1).skip(finding.column - 1).collect()
}
