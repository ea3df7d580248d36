//! These tests ask for a query's outline, folds, colours and lens, and run it.

use serde_json::{Value, json};
use turtle12_tests::lsp::Setup;

use super::Editor;

const QUERY: &str = "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
# Ferries,
# with their quays.
SELECT ?f (STR(?q) AS ?name)
WHERE {
  ?f a :Ferry ;
     :runsTo ?q .
  OPTIONAL {
    { SELECT ?q { ?q :berths 3 } }
  }
}$0";

fn outline(entries: &Value) -> String {
    let show = |entry: &Value| match outline(&entry["children"]) {
        inner if inner.is_empty() => entry["name"].as_str().unwrap().to_owned(),
        inner => format!("{} [{inner}]", entry["name"].as_str().unwrap()),
    };
    Vec::from_iter(entries.as_array().into_iter().flatten().map(show)).join(", ")
}

#[test]
fn the_outline_and_the_folds_follow_the_blocks() {
    let mut editor = Editor::with(&[]);
    editor.query(QUERY);
    assert_eq!(
        outline(&editor.ask("documentSymbol")),
        "SELECT ?f (STR(?q) AS ?name) [?f, OPTIONAL [SELECT ?q [?q]]]"
    );
    let folds = editor.ask("foldingRange");
    let lines = folds
        .as_array()
        .unwrap()
        .iter()
        .map(|fold| format!("{}-{}", fold["startLine"], fold["endLine"]));
    assert_eq!(Vec::from_iter(lines), ["0-1", "2-3", "5-11", "6-7", "8-10"]);
    editor.query("INSERT DATA { GRAPH :g { :a :p 1 } } ; CLEAR ALL$0");
    assert_eq!(outline(&editor.ask("documentSymbol")), "INSERT DATA [GRAPH :g [:a]], CLEAR ALL");
}

#[test]
fn words_are_coloured_by_their_role() {
    let (mut editor, text) = (Editor::with(&[]), "ask { ?f a :F ; :p 1 ~ :r filter(str(:x)) }");
    let data: Vec<usize> = serde_json::from_value(
        editor.open("q.rq", &format!("{text}$0")).ask("semanticTokens/full")["data"].take(),
    )
    .unwrap();
    let (types, mut start) =
        (&editor.client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"], 0);
    let words = data.chunks(5).map(|token| {
        start += token[1];
        format!("{}={}", &text[start..start + token[2]], types[token[3]].as_str().unwrap())
    });
    assert_eq!(
        Vec::from_iter(words).join(" "),
        "ask=keyword ?f=parameter a=keyword :=namespace F=class :=namespace p=property :r=decorator \
         filter=keyword str=function :=namespace x=variable"
    );
}

#[test]
fn only_a_query_has_a_lens_and_it_runs_in_any_client() {
    let mut editor = Editor::with(&[]);
    assert_eq!(editor.query("CLEAR ALL$0").ask("codeLens"), json!([]));
    assert_eq!(editor.open("data.ttl", "$0").ask("codeLens"), json!([]));
    let lens = editor.query(QUERY).ask("codeLens")[0].take();
    assert_eq!(editor.client.slice(&editor.uri, &lens["range"]), "SELECT");
    let answer = editor.client.request("workspace/executeCommand", lens["command"].clone());
    assert_eq!(answer["rows"][0][0]["text"], ":gull");
    let shown = editor.client.wait_for("window/showMessage", |_| true).to_string();
    assert!(
        shown.contains(r#"1 result\nf      name\n:gull  \"http://example.org/north\""#),
        "{shown}"
    );

    let mut setup = Setup::default();
    setup.capabilities["experimental"]["commands"] = json!(["turtle12.runQuery"]);
    let mut editor = Editor::set_up(&[], setup);
    let command = editor.query(QUERY).ask("codeLens")[0]["command"].take();
    assert_eq!(
        (&command["command"], &command["arguments"]),
        (&json!("turtle12.runQuery"), &json!([editor.uri]))
    );
}
