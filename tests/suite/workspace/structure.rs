//! These tests check the outline, folding, selection ranges and highlights, also in huge files.

use serde_json::{Value, json};
use turtle12_tests::lsp::{Client, Encoding, Setup};

use super::{Cursor, PREFIX};

const URI: &str = "file:///fleet.trig";
const SOURCE: &str = "PREFIX r: <http://www.w3.org/2000/01/rdf-schema#>\r\n\
    :ferry r:label '🌻 boat' ; :at [ :$0quay =>\r\n  :depth 6 ~ :sounding ] .\r\n:tug :at :quay .\r\n";

fn opened(setup: &Setup, source: &str) -> (Client, Cursor) {
    let mut client = Client::start_with(setup);
    let cursor = Cursor::open(&mut client, URI.to_owned(), source);
    (client, cursor)
}

fn list(client: &mut Client, method: &str) -> Vec<Value> {
    let result = client.request_on(&format!("textDocument/{method}"), URI, json!({}));
    serde_json::from_value(result).unwrap()
}

fn depth(value: &Value, inner: &str) -> usize {
    std::iter::successors(Some(value), |outer| outer.pointer(inner)).count()
}

#[test]
fn the_outline_nests_in_either_encoding() {
    for encoding in [Encoding::Utf8, Encoding::Utf16] {
        let (mut client, _) = opened(&Setup { encoding, ..Setup::default() }, SOURCE);
        let [ferry, tug] = &list(&mut client, "documentSymbol")[..] else { panic!("not two") };
        assert_eq!([&ferry["name"], &ferry["detail"], &tug["name"]], [":ferry", "🌻 boat", ":tug"]);
        let quay = &ferry["children"][0];
        assert_eq!(client.slice(URI, &quay["selectionRange"]), ":quay");
        assert_eq!(client.slice(URI, &quay["range"]), "[ :quay =>\r\n  :depth 6 ~ :sounding ]");
        assert_eq!(quay["children"][0]["name"], ":sounding");
    }
}

#[test]
fn the_outline_is_flat_for_a_client_that_cannot_nest() {
    let (mut client, _) = opened(&Setup { capabilities: json!({}), ..Setup::default() }, SOURCE);
    let entries = list(&mut client, "documentSymbol");
    let pairs: Value =
        entries.iter().map(|entry| json!([entry["name"], entry["containerName"]])).collect();
    let expected =
        json!([[":ferry", null], [":quay", ":ferry"], [":sounding", ":quay"], [":tug", null]]);
    assert_eq!(pairs, expected);
    assert_eq!(client.slice(URI, &entries[3]["location"]["range"]), ":tug :at :quay .");
}

#[test]
fn folds_follow_edits_and_keep_to_the_clients_limit() {
    let mut setup = Setup::default();
    setup.capabilities["textDocument"]["foldingRange"] = json!({"rangeLimit": 2});
    let (mut client, _) = opened(&setup, SOURCE);
    let directives = json!({"startLine": 0, "endLine": 1, "kind": "imports"});
    let statement = json!({"startLine": 2, "endLine": 3});
    assert_eq!(list(&mut client, "foldingRange"), [directives, statement]);
    client.edit(URI, 0..0, "# One,\n# two.\n");
    let comment = json!({"startLine": 0, "endLine": 1, "kind": "comment"});
    let directives = json!({"startLine": 2, "endLine": 3, "kind": "imports"});
    assert_eq!(list(&mut client, "foldingRange"), [comment, directives]);
}

#[test]
fn each_position_gets_its_selection() {
    let (mut client, cursor) = opened(&Setup::default(), SOURCE);
    let boat = client.text(URI).find("boat").unwrap();
    let positions = [cursor.offset, boat].map(|at| client.encoding.position(client.text(URI), at));
    let found =
        client.request_on("textDocument/selectionRange", URI, json!({"positions": positions}));
    let texts = ["/0/range", "/0/parent/range", "/1/range", "/1/parent/range"]
        .map(|path| client.slice(URI, found.pointer(path).unwrap()));
    assert_eq!(texts, ["quay", ":quay", "🌻 boat", "'🌻 boat'"]);
}

#[test]
fn highlights_tell_the_naming_place_from_a_use() {
    let (mut client, cursor) = opened(&Setup::default(), SOURCE);
    let found = client.request_at("textDocument/documentHighlight", URI, cursor.offset);
    let read =
        |place: &Value| (client.slice(URI, &place["range"]), place["kind"].as_u64().unwrap());
    let places: Vec<_> = found.as_array().unwrap().iter().map(read).collect();
    assert_eq!(places, [(":quay", 3), (":quay", 2)]);
}

#[test]
fn deep_nesting_gives_replies_that_a_client_can_read() {
    let source = format!(":s :p {}:$0core{} .", "[ :n => :p ".repeat(1000), " ]".repeat(1000));
    let (mut client, cursor) = opened(&Setup::default(), &source);
    assert_eq!(depth(&list(&mut client, "documentSymbol")[0], "/children/0"), 16);
    let position = client.encoding.position(client.text(URI), cursor.offset);
    let found =
        client.request_on("textDocument/selectionRange", URI, json!({"positions": [position]}));
    assert_eq!(depth(&found[0], "/parent"), 64);
}

#[test]
fn a_huge_file_is_outlined_and_folded_from_its_start() {
    let statement = |n| format!(":s{n} :p '{}' ;\n :q 1 .\n", "x".repeat(64 * 1024));
    let statements: String = (0..150).map(statement).collect();
    let (mut client, _) = opened(&Setup::default(), &format!("$0:g {{\n{statements}}}"));
    let [graph] = &list(&mut client, "documentSymbol")[..] else { panic!("not one") };
    let [read @ .., notice] = &graph["children"].as_array().unwrap()[..] else { panic!("empty") };
    assert_eq!(read.len(), 128);
    assert!(notice["name"].as_str().unwrap().contains("too long"), "{notice}");
    let folds = list(&mut client, "foldingRange");
    assert_eq!((&folds[0], folds.len()), (&json!({"startLine": 1, "endLine": 302}), 129));
}

#[test]
fn a_huge_statement_is_passed_over() {
    let source = format!("$0:a :p 1 .\n:huge :p '{}' .\n:b :p 1 .", "x".repeat(1 << 20));
    let (mut client, _) = opened(&Setup::default(), &source);
    let entries = list(&mut client, "documentSymbol");
    assert_eq!(entries.iter().map(|entry| &entry["name"]).collect::<Vec<_>>(), [":a", ":b"]);
}

#[test]
fn a_request_for_the_outline_can_be_cancelled() {
    let mut client = Client::start();
    client.open(URI, &format!("{PREFIX}{}", ":s :p 1 .\n".repeat(200_000)));
    let params = json!({"textDocument": {"uri": URI}});
    let id = client.connection.ask("textDocument/documentSymbol", params).unwrap();
    client.notify("$/cancelRequest", json!({"id": id}));
    assert_eq!(client.connection.answer(id).unwrap().message["error"]["code"], -32800);
}
