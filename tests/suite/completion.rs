//! These tests ask for completions as an editor does, and judge the text after one is accepted.

use serde_json::{Value, json};
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Setup};

const URI: &str = "file:///fleet.ttl";
const PREFIX: &str = "PREFIX : <http://example.org/>\n";
const RDFS: &str = "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n";

/// In the order in which an editor shows them.
fn items(client: &mut Client, uri: &str, source: &str) -> Vec<Value> {
    let offset = client.open_at_cursor(uri, source);
    let list = client.request_at("textDocument/completion", uri, offset);
    let mut items = list["items"].as_array().unwrap().clone();
    items.sort_by_key(|item| item["sortText"].as_str().unwrap().to_owned());
    items
}

fn accept(client: &mut Client, uri: &str, item: &Value) {
    let mut edits = item["additionalTextEdits"].as_array().cloned().unwrap_or_default();
    edits.push(item["textEdit"].clone());
    client.apply(uri, &edits.into());
}

/// A client whose index has read `folder`.
fn client_in(folder: &Scratch) -> Client {
    let setup = Setup { folders: vec![folder.path().to_owned()], ..Setup::default() };
    let mut client = Client::start_with(&setup);
    client.request("workspace/symbol", json!({"query": ""}));
    client
}

#[test]
fn an_accepted_term_brings_its_directive_and_leaves_a_clean_file() {
    let mut client = Client::start();
    let source = "@prefix : <urn:x:> .\r\n:a :b '🌻' ; skos:prefL$0 'A' .\r\n";
    let first = items(&mut client, URI, source).remove(0);
    accept(&mut client, URI, &first);
    assert_eq!(
        client.text(URI),
        "@prefix : <urn:x:> .\r\n@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\r\n\
         :a :b '🌻' ; skos:prefLabel 'A' .\r\n"
    );
    assert_eq!(client.diagnostics(URI), []);
}

#[test]
fn each_place_gets_its_kind_of_name() {
    for (source, wanted) in [
        (":a a owl:Cl$0", "owl:Class"),
        (":a a foaf:Person ; foaf:kn$0", "foaf:knows"),
        (":a :b :c ~ :seen .\n:d :e :f ~ $0", ":seen"),
        (":a :b '1'^^xsd:int$0", "xsd:int"),
        (":a :b 'x'@cy$0", "@cy"),
        (":r rdf:reif$0", "rdf:reifies"),
    ] {
        let found = items(&mut Client::start(), URI, &format!("{PREFIX}{source}"));
        assert_eq!(found[0]["label"], wanted, "{source}");
    }
}

#[test]
fn a_name_in_an_unopened_file_is_found_by_its_label_and_described() {
    let folder = Scratch::default();
    let person = ":Q42 rdfs:label 'Douglas Adams' ; rdfs:comment 'An *English* writer' .";
    folder.write("people.ttl", format!("{PREFIX}{RDFS}{person}"));
    let (mut client, uri) = (client_in(&folder), folder.uri("books.ttl"));
    let first = items(&mut client, &uri, &format!("{PREFIX}:book :by dougl$0 .")).remove(0);
    assert_eq!(first["filterText"], "DouglasAdams");
    let resolved = client.request("completionItem/resolve", first.clone());
    let documentation = resolved["documentation"]["value"].as_str().unwrap();
    assert!(documentation.contains(r"An \*English\* writer"), "{documentation}");
    accept(&mut client, &uri, &first);
    assert_eq!(client.text(&uri), format!("{PREFIX}:book :by :Q42 ."));
}

#[test]
fn the_settings_add_prefixes_and_vocabularies() {
    let (folder, outside) = (Scratch::default(), Scratch::default());
    let terms = outside.write("sea.ttl", format!("{RDFS}<urn:sea:draught> rdfs:domain <urn:S> ."));
    folder.write("turtle12.toml", format!("vocabularies = [{terms:?}]\nprefixes.sea = 'urn:sea:'"));
    let (mut client, uri) = (client_in(&folder), folder.uri("fleet.ttl"));
    // No request waits for vocabularies.
    let deadline = std::time::Instant::now() + turtle12_tests::PATIENCE;
    let first = loop {
        if let Some(item) = items(&mut client, &uri, "<urn:a> sea:dr$0 3 .").pop() {
            break item;
        }
        assert!(std::time::Instant::now() < deadline, "the vocabulary was never read");
        client.close(&uri);
        std::thread::sleep(std::time::Duration::from_millis(20));
    };
    accept(&mut client, &uri, &first);
    assert_eq!(client.text(&uri), "@prefix sea: <urn:sea:> .\n<urn:a> sea:draught 3 .");
}

#[test]
fn snippets_go_only_to_editors_that_take_them() {
    let snippets = |setup: &Setup| {
        let found = items(&mut Client::start_with(setup), URI, &format!("{PREFIX}:a :b :c $0"));
        found.iter().filter(|item| item["insertTextFormat"] == 2).count()
    };
    assert_eq!(snippets(&Setup::default()), 3);
    assert_eq!(snippets(&Setup { capabilities: json!({}), ..Setup::default() }), 0);
}

#[test]
fn line_based_files_get_full_iris() {
    let found = items(&mut Client::start(), "file:///fleet.nt", "<urn:a> prefL$0");
    assert_eq!(found[0]["label"], "<http://www.w3.org/2004/02/skos/core#prefLabel>");
    assert_eq!(found[0]["additionalTextEdits"], Value::Null);
}

#[test]
fn a_half_typed_directive_gets_its_namespace_and_nothing_else() {
    let foaf = "<http://xmlns.com/foaf/0.1/>";
    for (typed, finished) in [
        ("@prefix foaf: <$0", format!("@prefix foaf: {foaf} .")),
        ("@prefix foaf: <$0> .", format!("@prefix foaf: {foaf} .")),
        ("@prefix foaf: <http://xm$0", format!("@prefix foaf: {foaf} .")),
        ("@prefix foaf:$0", format!("@prefix foaf: {foaf} .")),
        ("PREFIX foaf:$0", format!("PREFIX foaf: {foaf}")),
        ("PREFIX foaf: $0", format!("PREFIX foaf: {foaf}")),
        ("PREFIX foaf:<$0", format!("PREFIX foaf:{foaf}")),
        ("PREFIX foaf$0", format!("PREFIX foaf: {foaf}")),
    ] {
        for rest in ["", "\n", "\n\n:a :b :c .\n"] {
            let mut client = Client::start();
            let found = items(&mut client, URI, &format!("{PREFIX}{typed}{rest}"));
            assert_eq!(found.len(), 1, "{typed}{rest}: {found:?}");
            accept(&mut client, URI, &found[0]);
            assert_eq!(client.text(URI), format!("{PREFIX}{finished}{rest}"));
        }
    }
}
