//! The server starts, answers every request once whatever it is sent, and ends.

use std::process::{Command, Stdio};

use serde_json::{Value, json};
use turtle12_tests::binary;
use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::lsp::{Client, Connection, Setup};

const URI: &str = "file:///fleet.ttl";
const TEXT: &str = "PREFIX : <urn:x:>\n:ferry :name \"🌻\" ; :at [ :quay => :depth 6 ] .\n";

const REQUESTS: [&str; 18] = [
    "textDocument/hover",
    "textDocument/definition",
    "textDocument/references",
    "textDocument/documentHighlight",
    "textDocument/documentSymbol",
    "textDocument/foldingRange",
    "textDocument/selectionRange",
    "textDocument/semanticTokens/full",
    "textDocument/semanticTokens/range",
    "textDocument/inlayHint",
    "textDocument/prepareRename",
    "textDocument/rename",
    "textDocument/completion",
    "textDocument/codeAction",
    "textDocument/formatting",
    "textDocument/rangeFormatting",
    "turtle12/expand",
    "turtle12/neighbourhood",
];

/// Parameters that suit any of the requests.
fn params(uri: &str, start: &Value, end: &Value) -> Value {
    json!({
        "textDocument": {"uri": uri},
        "position": start,
        "cursor": start,
        "positions": [start, end],
        "range": {"start": start, "end": end},
        "newName": "tug",
        "context": {"includeDeclaration": true, "diagnostics": [], "triggerKind": 1},
        "options": {"tabSize": 4, "insertSpaces": true},
    })
}

/// A refusal is fine, but not an internal error or a complaint about the method.
fn ask_everything(client: &mut Client, params: &Value) {
    for method in REQUESTS {
        if let Err(error) = client.try_request(method, params.clone()) {
            let is_refusal = error["code"] == -32602 || error["code"] == -32803;
            assert!(is_refusal, "{method} with {params}: {error}");
        }
    }
}

fn assert_serves(client: &mut Client) {
    assert_eq!(client.request_on("turtle12/expand", URI, json!({}))["total"], 3);
}

fn opened() -> Client {
    let mut client = Client::start();
    client.open(URI, TEXT);
    client
}

fn spawn(arguments: &[&str]) -> Connection {
    let mut command = Command::new(binary::path());
    command.args(arguments);
    Connection::spawn(command)
}

fn initialized(setup: &Setup) -> Connection {
    let mut connection = spawn(&["lsp", "--stdio"]);
    setup.initialize(&mut connection).unwrap();
    connection
}

#[test]
fn exit_after_shutdown_is_0_while_stdin_is_still_open() {
    let mut connection = initialized(&Setup::default());
    connection.request("shutdown", Value::Null).unwrap();
    let late = connection.request("turtle12/expand", json!({"textDocument": {"uri": URI}}));
    assert_eq!(late.unwrap().message["error"]["code"], -32600);
    connection.notify("exit", Value::Null).unwrap();
    assert_eq!(connection.wait_for_exit().unwrap().code(), Some(0));
}

#[test]
fn exit_without_shutdown_is_1() {
    let mut connection = initialized(&Setup::default());
    connection.notify("exit", Value::Null).unwrap();
    assert_eq!(connection.wait_for_exit().unwrap().code(), Some(1));
}

#[test]
fn it_ends_when_its_input_closes() {
    for mut connection in [spawn(&["lsp"]), initialized(&Setup::default())] {
        connection.close_input();
        assert!(matches!(connection.wait_for_exit().unwrap().code(), Some(0 | 1)));
    }
}

#[test]
fn it_ends_when_the_editors_process_is_gone() {
    let mut editor = Command::new("cat").stdin(Stdio::piped()).spawn().unwrap();
    let mut connection = initialized(&Setup { process_id: editor.id(), ..Setup::default() });
    editor.wait().unwrap();
    assert!(matches!(connection.wait_for_exit().unwrap().code(), Some(0 | 1)));
}

#[test]
fn a_request_before_initialize_is_refused() {
    let answer = spawn(&["lsp"]).request("turtle12/expand", json!({"textDocument": {"uri": URI}}));
    assert_eq!(answer.unwrap().message["error"]["code"], -32002);
}

#[test]
fn it_serves_an_editor_with_no_capabilities() {
    let mut client = Client::start_with(&Setup { capabilities: json!({}), ..Setup::default() });
    client.open(URI, TEXT);
    let position = json!({"line": 1, "character": 2});
    ask_everything(&mut client, &params(URI, &position, &position));
    assert_serves(&mut client);
}

#[test]
fn unknown_methods_and_malformed_parameters_are_refused() {
    let mut client = opened();
    client.notify("turtle12/unknown", json!({}));
    client.notify("textDocument/didChange", json!({"textDocument": 7}));
    assert_eq!(client.try_request("turtle12/unknown", json!({})).unwrap_err()["code"], -32601);
    for params in [
        json!({"textDocument": 7}),
        json!({"textDocument": {"uri": URI}, "offset": -1}),
        json!({"textDocument": {"uri": URI}, "reification": "star"}),
    ] {
        assert_eq!(client.try_request("turtle12/expand", params).unwrap_err()["code"], -32602);
    }
    assert_serves(&mut client);
}

#[test]
fn positions_out_of_range_get_an_answer() {
    let mut client = opened();
    // The third is in the middle of a surrogate pair.
    let places = [(0, 0), (1, 999), (1, 15), (2, 0), (999, 0), (i32::MAX, i32::MAX)];
    let places = places.map(|(line, character)| json!({"line": line, "character": character}));
    for start in &places {
        for end in [&places[0], &places[5]] {
            ask_everything(&mut client, &params(URI, start, end));
        }
    }
    assert_serves(&mut client);
}

#[test]
fn every_place_in_broken_and_empty_text_gets_an_answer() {
    let mut client = opened();
    for text in ["", "\u{FEFF}", "@prefix é <\r:s [ :n => ( << ~ {| \"\"\"🌻\\", ") ] >> |} ^^ @ ."]
    {
        client.open("untitled:broken", text);
        for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
            let range = client.range("untitled:broken", offset..text.len());
            ask_everything(
                &mut client,
                &params("untitled:broken", &json!(range.start), &json!(range.end)),
            );
        }
        client.close("untitled:broken");
    }
    assert_serves(&mut client);
}

#[test]
fn unknown_and_closed_documents_get_an_answer() {
    let mut client = opened();
    client.open("file:///closed.ttl", TEXT);
    client.close("file:///closed.ttl");
    let position = json!({"line": 1, "character": 2});
    for uri in ["file:///closed.ttl", "file:///never-opened.ttl"] {
        let document = json!({"uri": uri, "version": 9});
        let change = json!({"textDocument": document, "contentChanges": [{"text": TEXT}]});
        client.notify("textDocument/didChange", change);
        client.close(uri);
        let params = params(uri, &position, &position);
        ask_everything(&mut client, &params);
        let error = client.try_request("turtle12/expand", params).unwrap_err();
        assert_eq!(error["code"], -32602);
        assert!(error["message"].as_str().unwrap().contains("open"), "{error}");
    }
    assert_serves(&mut client);
}

#[test]
fn a_cancelled_request_gets_exactly_one_answer() {
    let mut client = opened();
    let large = "file:///large.ttl";
    client.open(large, &catalogue::text(1, 300_000, Flavour::Reified));
    let params = json!({"textDocument": {"uri": large}, "filter": "no such words"});
    let mut ids = Vec::new();
    for _ in 0..10 {
        let id = client.connection.ask("turtle12/expand", params.clone()).unwrap();
        client.notify("$/cancelRequest", json!({"id": id}));
        ids.push(id);
    }
    for id in ids {
        let answer = client.connection.answer(id).unwrap().message;
        assert!(answer["error"]["code"] == -32800 || answer["result"]["total"] == 0, "{answer}");
        client.notify("$/cancelRequest", json!({"id": id}));
    }
    client.notify("$/cancelRequest", json!({"id": "never asked"}));
    assert_serves(&mut client);
}
