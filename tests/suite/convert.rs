//! These tests carry data to and from other forms with `expand`. `tests/interop` has those that need
//! other people's programs.

mod cypher;
mod encodings;
mod jsonld;
mod rdfxml;

use turtle12_tests::BASE;
use turtle12_tests::binary::{Output, turtle12};
use turtle12_tests::dataset::{Dataset, RDF, Syntax, XSD};

/// Runs `expand` on standard input.
fn expand(input: impl AsRef<[u8]>, arguments: &[&str]) -> Output {
    turtle12(["expand", "-", "--base", BASE]).args(arguments).stdin(input).run()
}

fn with_prefixes(statements: &str) -> String {
    format!("PREFIX : <http://e.org/>\nPREFIX rdf: <{RDF}>\nPREFIX xsd: <{XSD}>\n{statements}")
}

/// As oxttl reads them.
fn dataset_of(statements: &str) -> Dataset {
    Dataset::from_oracle(&with_prefixes(statements), Syntax::TriG, BASE).unwrap()
}

/// Standard error has all of `words`, and nothing was written.
#[track_caller]
fn assert_refused(output: Output, words: &[&str]) {
    let output = output.exits(1);
    assert_eq!(output.stdout, "");
    assert_says(&output, words);
}

#[track_caller]
fn assert_says(output: &Output, words: &[&str]) {
    assert!(words.iter().all(|word| output.stderr.contains(word)), "{words:?}:\n{}", output.stderr);
}
