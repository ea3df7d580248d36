//! These tests check the union default graph, and the note that suggests it.

use serde_json::json;
use turtle12_tests::binary::turtle12;
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Setup};

use super::{PREFIX, QUERY, URI, editor_with, params, query, rows, table};

const NAMED: &str = ":g { :a :p :b . :b :p :c } :h { :a :p :b . :c :p :d }";
const ALL: &str = "SELECT ?s ?o { ?s :p ?o } ORDER BY ?s";

fn united(text: &str) -> Vec<String> {
    table(query(&format!(":a :p :b . :z :p :z . {NAMED}"), text).arg("--union-default-graph"))
}

#[test]
fn a_triple_counts_once_and_a_path_crosses_graphs() {
    assert_eq!(united(ALL), [":a :b", ":b :c", ":c :d", ":z :z"]);
    assert_eq!(united("SELECT ?o { :a :p+ ?o } ORDER BY ?o"), [":b", ":c", ":d"]);
}

#[test]
fn graph_and_from_keep_their_meaning() {
    assert_eq!(united("SELECT ?g { GRAPH ?g { :a :p :b } } ORDER BY ?g"), [":g", ":h"]);
    assert_eq!(united("SELECT ?s FROM :h { ?s :p ?o } ORDER BY ?s"), [":a", ":c"]);
    assert_eq!(united("SELECT ?s FROM NAMED :h { ?s :p ?o }"), [""; 0]);
}

#[test]
fn the_note_comes_only_where_named_graphs_are_the_reason() {
    let is_noted =
        |text| query(NAMED, text).run().exits(0).stderr.contains("--union-default-graph");
    for text in [ALL, "ASK { :a :p :b }", "DESCRIBE :a", "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"] {
        assert!(is_noted(text), "{text}");
    }
    for text in
        ["ASK { ?s :other ?o }", "ASK { GRAPH ?g { ?s ?p ?o } }", "ASK FROM :x { ?s ?p ?o }"]
    {
        assert!(!is_noted(text), "{text}");
    }
}

#[test]
fn the_setting_serves_the_editor_and_the_command() {
    let warnings = editor_with(NAMED).request(QUERY, params(ALL))["warnings"].to_string();
    assert!(warnings.contains("`unionDefaultGraph`"), "{warnings}");

    let initialization_options = json!({"unionDefaultGraph": true});
    let mut client = Client::start_with(&Setup { initialization_options, ..Setup::default() });
    client.open(URI, &format!("{PREFIX}{NAMED}"));
    assert_eq!(rows(&client.request(QUERY, params(ALL))), [":a :b", ":b :c", ":c :d"]);

    let folder = Scratch::default();
    folder.write("data.trig", format!("{PREFIX}{NAMED}"));
    folder.write("turtle12.toml", "unionDefaultGraph = true");
    let run = || turtle12(["query", "--data=.", "-e", ALL]).folder(folder.path());
    assert_eq!(table(run()).len(), 3);
    assert_eq!(table(run().arg("--union-default-graph=false")).len(), 0);
}
