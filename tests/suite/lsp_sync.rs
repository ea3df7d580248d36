//! Documents stay in step with the editor, and their diagnostics with them.

use serde_json::json;
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Encoding, Setup};

const URI: &str = "file:///fleet.ttl";
const GRAPH_BLOCK: &str = "<urn:g> { <urn:s> <urn:p> <urn:o> }";

fn objects(client: &mut Client, uri: &str) -> Vec<String> {
    let result = client.request_on("turtle12/expand", uri, json!({}));
    assert_eq!(result["version"], client.version(uri));
    let rows = result["triples"].as_array().unwrap();
    rows.iter().map(|row| row["object"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn an_error_appears_and_clears_as_the_text_is_typed() {
    let mut client = Client::start();
    let sync = &client.capabilities["textDocumentSync"];
    assert!(*sync == 2 || sync["change"] == 2, "not incremental: {sync}");
    let dot =
        client.open_at_cursor(URI, "PREFIX : <urn:x:>\n:ferry :at :quay $0.\n\n:tug :at :pier .");
    assert_eq!(client.diagnostics(URI), []);
    client.edit(URI, dot..dot + 1, "");
    let errors = client.errors(URI);
    assert!(matches!(&errors[..], [error] if error.code == "missing-dot"), "{errors:#?}");
    assert_eq!(errors[0].range.start.line, 1);
    client.edit(URI, dot..dot, ".");
    assert_eq!(client.diagnostics(URI), []);
}

#[test]
fn positions_follow_the_negotiated_encoding_and_every_line_end() {
    for encoding in [Encoding::Utf8, Encoding::Utf16] {
        let mut client = Client::start_with(&Setup { encoding, ..Setup::default() });
        let text = "\u{FEFF}PREFIX : <urn:x:>\r# \u{2028}\u{85}\u{C}\r\n\n:é :p \"🌻渡\u{2028}\", $0sea:x .";
        let name = client.open_at_cursor(URI, text);
        let error = client.errors(URI).remove(0);
        assert_eq!(client.span(URI, &error.json["range"]).start, name);
        client.edit(URI, name..name + "sea".len(), "");
        assert_eq!(client.errors(URI), []);
        assert_eq!(objects(&mut client, URI)[1], ":x");
    }
}

#[test]
fn the_changes_of_one_notification_apply_in_order() {
    let mut client = Client::start();
    let at = client.open_at_cursor(URI, "<urn:s> <urn:p> $01 .");
    client.edit_all(URI, &[(at..at, "2,\n"), (at + 3..at + 4, "3, 4"), (at..at + 1, "5")]);
    assert_eq!(objects(&mut client, URI), ["5", "3", "4"]);
}

#[test]
fn a_change_without_a_range_replaces_the_text() {
    let mut client = Client::start();
    client.open(URI, "broken");
    let text = "<urn:s> <urn:p> 1 .";
    client.change(URI, json!([{"text": text}]), text.to_owned());
    assert_eq!(client.errors(URI), []);
    assert_eq!(objects(&mut client, URI), ["1"]);
}

#[test]
fn a_change_past_the_end_of_a_line_or_the_text_lands_at_that_end() {
    let mut client = Client::start();
    client.open(URI, "<urn:s> <urn:p> 1\r\n, 3");
    let insert = |line: u32, text: &str| {
        let position = json!({"line": line, "character": 999});
        json!({"range": {"start": position, "end": position}, "text": text})
    };
    let text = "<urn:s> <urn:p> 12\r\n, 34 .".to_owned();
    client.change(URI, json!([insert(0, "2"), insert(999, "4 .")]), text);
    assert_eq!(objects(&mut client, URI), ["12", "34"]);
}

#[test]
fn a_burst_of_keystrokes_ends_with_the_last_versions_diagnostics() {
    let mut client = Client::start();
    client.open(URI, "");
    let text = "PREFIX : <urn:x:>\n:s :p \"\"\"a\nb\"\"\" ~ :r {| :q [ :n => :p ( 1 ) ] |} .\n";
    for (at, character) in text.char_indices() {
        client.edit(URI, at..at, &character.to_string());
    }
    assert_eq!(client.diagnostics(URI), []);
    let earlier = client.connection.unread.iter();
    let versions: Vec<_> =
        earlier.filter_map(|one| one.message["params"]["version"].as_i64()).collect();
    assert!(versions.is_sorted(), "{versions:?}");
}

#[test]
fn closing_a_document_clears_its_diagnostics_and_it_can_open_again() {
    let mut client = Client::start();
    client.open(URI, "<urn:s> <urn:p> .");
    assert_eq!(client.errors(URI).len(), 1);
    client.close(URI);
    client.wait_for("textDocument/publishDiagnostics", |params| params["diagnostics"] == json!([]));
    client.open(URI, "<urn:s> <urn:p> 1 .");
    assert_eq!(objects(&mut client, URI), ["1"]);
}

#[test]
fn the_extension_picks_the_syntax_and_else_the_language_id() {
    let mut client = Client::start();
    for (uri, language, errors) in [
        ("untitled:Untitled-1", "trig", 0),
        ("untitled:Untitled-2", "turtle", 1),
        ("untitled:Untitled-3", "plaintext", 1),
        ("file:///graphs.txt", "trig", 0),
        ("file:///graphs.TRIG", "turtle", 0),
        ("file:///graphs.ttl", "trig", 1),
    ] {
        client.open_as(uri, language, GRAPH_BLOCK);
        assert_eq!(client.errors(uri).len(), errors, "{uri} as {language}");
    }
}

#[test]
fn relative_iris_are_fine_in_an_untitled_document() {
    let mut client = Client::start();
    client.open("untitled:Untitled-1", "<> <#p> <../o> .");
    assert_eq!(client.errors("untitled:Untitled-1"), []);
    assert_eq!(objects(&mut client, "untitled:Untitled-1").len(), 1);
}

#[test]
fn the_open_text_wins_over_the_file_and_its_url_is_the_base() {
    let folder = Scratch::default();
    let name = "my données/渡し船.ttl";
    folder.write(name, "broken");
    let mut client = Client::start();
    let uri = folder.uri(name);
    client.open(&uri, "<urn:s> <urn:p> <#o> .");
    assert_eq!(client.errors(&uri), []);
    let result = client.request_on("turtle12/expand", &uri, json!({"iris": "full"}));
    assert_eq!(result["triples"][0]["object"], format!("<{uri}#o>"));
}

#[test]
fn a_uri_with_a_drive_letter_comes_back_as_it_was_sent() {
    let mut client = Client::start();
    for uri in ["file:///c%3A/My%20Data/a.ttl", "file:///D:/data/b.ttl"] {
        let name = client.open_at_cursor(uri, "[ _:n => <urn:p> $0_:n ] .");
        assert_eq!(client.errors(uri), []);
        assert_eq!(client.definitions(uri, name)[0].0, uri);
    }
}

#[test]
fn one_code_sends_about_100_diagnostics_at_most_and_hides_no_other() {
    let mut client = Client::start();
    let uses = (0..10_000).map(|number| format!("sea:s{number} <urn:p> p{number}:o .\n"));
    client.open(URI, &(uses.collect::<String>() + "<urn:s> <urn:p> <urn:o>"));
    for _ in 0..2 {
        let errors = client.errors(URI);
        let undefined = errors.iter().filter(|error| error.code == "undefined-prefix").count();
        assert!((1..=110).contains(&undefined), "{undefined} were sent");
        assert!(errors.iter().any(|error| error.code == "missing-dot"));
        client.edit(URI, 0..0, " ");
    }
}
