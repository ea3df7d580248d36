//! `source.fixAll` applies every sure fix, and nothing else.

use serde_json::{Value, json};
use turtle12_tests::binary::turtle12;
use turtle12_tests::lsp::{Client, Setup};
use turtle12_tests::{BASE, check_each, files};

const URI: &str = "file:///fix/main.ttl";
const HEADER: &str = "PREFIX : <http://example.org/>\n";
const RDFS: &str = "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n";

fn action(client: &mut Client, offset: usize, only: Value) -> Option<Value> {
    let range = client.range(URI, offset..offset);
    let params = json!({"range": range, "context": {"diagnostics": [], "only": only}});
    let actions = client.request_on("textDocument/codeAction", URI, params);
    actions.as_array().unwrap().iter().find(|action| action["kind"] == "source.fixAll").cloned()
}

pub fn fixed(client: &mut Client, text: &str) -> String {
    client.open(URI, text);
    if let Some(action) = action(client, 0, json!(["source.fixAll"])) {
        client.apply_workspace_edit(&action["edit"]);
    }
    let fixed = client.text(URI).to_owned();
    client.close(URI);
    fixed
}

#[test]
fn every_slip_with_a_sure_fix_is_mended_and_the_others_are_untouched() {
    let mut paths = files::find(&files::project("tests/cases/slips"), &["ttl"]);
    paths.retain(|path| !files::name(path).contains(".fixed."));
    let triples =
        |text: &str| turtle12(["expand", "-", "--base", BASE]).stdin(text).run().exits(0).dataset();
    check_each(paths.iter().map(|path| (files::name(path), path)), |path| {
        let text = files::read(path);
        let result = fixed(&mut Client::start(), &text);
        match std::fs::read_to_string(path.with_extension("fixed.ttl")) {
            Ok(wanted) => assert!(triples(&result).is_same(&triples(&wanted)), "{result}"),
            Err(_) => assert_eq!(result, text),
        }
    });
}

#[test]
fn fixes_beyond_those_that_are_shown_are_applied_with_the_files_line_ends() {
    let file = |header: &str, line: fn(usize) -> String| {
        format!("{header}{}", (0..300).map(line).collect::<String>()).replace('\n', "\r\n")
    };
    let text = file(HEADER, |n| format!(":s{n} rdfs:comment '🌻', '🌻' ; rdfs:lable 1 .\n"));
    let wanted =
        file(&format!("{HEADER}{RDFS}"), |n| format!(":s{n} rdfs:comment '🌻' ; rdfs:label 1 .\n"));
    assert_eq!(fixed(&mut Client::start(), &text), wanted);
}

#[test]
fn guesses_and_codes_that_are_off_are_left() {
    let initialization_options = json!({"lints": {"unused-prefix": "off"}});
    let mut client = Client::start_with(&Setup { initialization_options, ..Setup::default() });
    let kept = format!("{HEADER}{RDFS}:a <http://xmlns.com/foaf/0.1/surname> 'A'");
    assert_eq!(fixed(&mut client, &format!("{kept}, 'A' .")), format!("{kept} ."));
}

#[test]
fn the_other_files_are_evidence() {
    let (mut client, text) = (Client::start(), "<urn:a> sea:depth 6 .\n");
    assert_eq!(fixed(&mut client, text), text);
    client.open("file:///fix/one.ttl", "PREFIX sea: <urn:sea:>");
    client.diagnostics("file:///fix/one.ttl");
    assert_eq!(fixed(&mut client, text), format!("@prefix sea: <urn:sea:> .\n{text}"));
}

#[test]
fn unasked_it_is_offered_only_beside_a_sure_fix() {
    let mut client = Client::start();
    client.open(URI, &format!("{HEADER}:a :b 1, 1, 1 ."));
    assert_eq!(action(&mut client, 0, Value::Null), None);
    let offered = action(&mut client, HEADER.len(), Value::Null).unwrap();
    assert_eq!(offered["title"], "Apply all sure fixes (2)");
}
