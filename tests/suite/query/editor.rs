//! These tests send `turtle12/query` as an editor does, on unsaved text and on the workspace.

use serde_json::json;
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Setup};

use super::{PREFIX, QUERY, URI, editor_with, params, rows};

const OBJECTS: &str = "SELECT ?o { :s :p ?o } ORDER BY ?o";

#[test]
fn each_form_has_its_kind() {
    let mut client = editor_with(":s :p :o ~ :r .");
    let text = "SELECT ?t ?none { :r rdf:reifies ?t }";
    let selected = client.request(QUERY, params(text));
    assert_eq!(
        (&selected["kind"], &selected["variables"]),
        (&json!("solutions"), &json!(["t", "none"]))
    );
    assert_eq!(rows(&selected), ["<<( :s :p :o )>> -"]);
    assert_eq!(selected["rows"][0][0]["kind"], "triple");

    let asked = client.request(QUERY, params("ASK { :s :p :o }"));
    assert_eq!((&asked["kind"], &asked["boolean"]), (&json!("boolean"), &json!(true)));

    for text in ["CONSTRUCT WHERE { ?s :p ?o }", "DESCRIBE :s"] {
        let built = client.request(QUERY, params(text));
        assert_eq!(
            (&built["kind"], rows(&built)),
            (&json!("triples"), vec![":s :p :o".to_owned()])
        );
    }
}

#[test]
fn it_reads_the_unsaved_text_and_counts_its_errors() {
    let mut client = editor_with(":s :p 1 .");
    let before = client.request(QUERY, params(OBJECTS));
    assert_eq!((rows(&before).join(" "), &before["errors"]), ("1".to_owned(), &json!(0)));
    client.edit(URI, PREFIX.len()..PREFIX.len(), ":s :p 2 .\n:s :p nope:x .\n");
    let after = client.request(QUERY, params(OBJECTS));
    assert_eq!((rows(&after).join(" "), &after["errors"]), ("1 2".to_owned(), &json!(1)));
}

#[test]
fn the_mode_can_change_between_requests() {
    let mut client = editor_with("<< :s :p :o >> :a :b .");
    for (mode, is_found) in [("classic", true), ("rdf12", false)] {
        let params = json!({"query": "ASK { ?r rdf:subject :s }", "reification": mode});
        assert_eq!(client.request_on(QUERY, URI, params)["boolean"], is_found);
    }
}

#[test]
fn a_cell_leads_to_the_triple_that_was_matched() {
    let mut client = editor_with(":tug :name '🚢' ; :at :dock .\n:ferry :name '⛴' ; :at :dock .");
    let text = "SELECT ?s ?o (1 + 1 AS ?made) { ?s :name '⛴' ; :at ?o }";
    let result = client.request(QUERY, params(text));
    let cells = &result["rows"][0];
    for (cell, name) in [(&cells[0], ":ferry"), (&cells[1], ":dock")] {
        assert_eq!(cell["location"]["uri"], URI);
        assert_eq!(cell["location"]["range"]["start"]["line"], 2);
        assert_eq!(client.slice(URI, &cell["location"]["range"]), name);
    }
    assert_eq!(cells[2], json!({"text": "2", "kind": "literal"}));
}

#[test]
fn the_limit_cuts_rows_and_says_so() {
    let mut client = editor_with(":s :p 1, 2, 3 .");
    for (limit, is_truncated) in [(0, true), (2, true), (3, false)] {
        let result = client.request_on(QUERY, URI, json!({"query": OBJECTS, "limit": limit}));
        assert_eq!((rows(&result).len(), &result["truncated"]), (limit, &json!(is_truncated)));
    }
}

fn workspace(files: &[(&str, &str)]) -> (Scratch, Client) {
    let folder = Scratch::default();
    for (name, text) in files {
        let prefix = if name.ends_with(".ttl") { PREFIX } else { "" };
        folder.write(name, format!("{prefix}{text}"));
    }
    let setup = Setup { folders: vec![folder.path().to_owned()], ..Setup::default() };
    let client = Client::start_with(&setup);
    (folder, client)
}

#[test]
fn the_workspace_is_its_files_as_they_are_now_without_vocabularies() {
    let (folder, mut client) = workspace(&[
        ("a.ttl", ":s :p 1 ."),
        ("deep/b+.ttl", ":s :p 2 ."),
        (".words/v.ttl", ":s :p 9 ."),
        ("turtle12.toml", "vocabularies = ['.words']"),
    ]);
    let first = client.request(QUERY, json!({"query": OBJECTS}));
    assert_eq!(rows(&first), ["1", "2"]);
    assert_eq!(first["rows"][0][0]["location"]["uri"], folder.uri("a.ttl"));

    client.open(&folder.uri("deep/b+.ttl").replace('+', "%2B"), &format!("{PREFIX}:s :p 3 ."));
    folder.write("c.ttl", format!("{PREFIX}:s :p 4 ."));
    assert_eq!(rows(&client.request(QUERY, json!({"query": OBJECTS}))), ["1", "3", "4"]);
}

#[test]
fn each_file_of_the_workspace_has_its_own_mode_and_blank_nodes() {
    let reified = "<< :s :p :o ~ _:r >> :a :b .";
    let (_folder, mut client) = workspace(&[
        ("a.ttl", reified),
        ("old/b.ttl", reified),
        ("old/turtle12.toml", "reification = 'classic'"),
    ]);
    let text = "SELECT ?r ?p { ?r ?p ?x FILTER(?p IN (rdf:reifies, rdf:subject)) } ORDER BY ?r";
    let result = client.request(QUERY, json!({"query": text}));
    assert_eq!(rows(&result), ["_:f1_r rdf:reifies", "_:f2_r rdf:subject"]);
}

#[test]
fn the_workspace_tells_of_unread_files_and_guessed_prefixes() {
    let (folder, mut client) = workspace(&[("a.ttl", ":s :p 1 ."), ("b.ttl", "PREFIX : <urn:b:>")]);
    folder.write("latin.ttl", b"# caf\xE9\n");
    let result = client.request(QUERY, json!({"query": OBJECTS}));
    assert_eq!((rows(&result).join(" "), &result["errors"]), ("1".to_owned(), &json!(1)));
    let warnings = result["warnings"].to_string();
    assert!(warnings.contains("latin.ttl") && warnings.contains("differ on `:`"), "{warnings}");
}

#[test]
fn without_files_there_are_no_triples() {
    let mut client = Client::start();
    assert_eq!(client.request(QUERY, json!({"query": "ASK { ?s ?p ?o }"}))["boolean"], false);
    assert!(client.try_request(QUERY, params("ASK {}")).is_err());
}
