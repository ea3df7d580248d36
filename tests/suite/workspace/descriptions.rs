//! These tests check that definitions, hovers and inlay hints show what other files say of a name.

use serde_json::{Value, json};
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::lsp::{Client, Setup};

use super::{Cursor, LABEL, PREFIX, folder_with, setup, symbols};

/// Each with the word that it follows.
fn hints(client: &mut Client, uri: &str) -> Vec<String> {
    let range = client.range(uri, 0..client.text(uri).len());
    let found = client.request_on("textDocument/inlayHint", uri, json!({"range": range}));
    let show = |hint: &Value| {
        let before = client.slice(uri, &json!({"start": range.start, "end": hint["position"]}));
        format!(
            "{} {}",
            before.rsplit([' ', '\n']).next().unwrap(),
            hint["label"].as_str().unwrap()
        )
    };
    found.as_array().unwrap().iter().map(show).collect()
}

fn wait_for_index(client: &mut Client) {
    symbols(client, "");
}

#[test]
fn the_users_language_is_found_among_many_files() {
    let folder = Scratch::default();
    for tag in ["ar", "bg", "cs", "da", "el", "en", "fi", "hu", "it", "sv", "uk"] {
        let comment = "<http://www.w3.org/2000/01/rdf-schema#comment>";
        let text =
            format!("{PREFIX}:Q42 {LABEL} 'name {tag}'@{tag} ; {comment} 'about {tag}'@{tag} .");
        folder.write(&format!("{tag}.ttl"), text);
    }
    for (language, shown) in [("sv-FI", "sv"), ("ja", "en")] {
        let initialization_options = json!({"language": language});
        let mut client = Client::start_with(&Setup { initialization_options, ..setup(&folder) });
        let cursor = Cursor::open(&mut client, folder.uri("main.ttl"), ":s :p :$0Q42 .");
        wait_for_index(&mut client);
        let hover = client.request_at("textDocument/hover", &cursor.uri, cursor.offset).to_string();
        assert!(
            ["name", "about"].iter().all(|text| hover.contains(&format!("{text} {shown}"))),
            "{hover}"
        );
        assert_eq!(hints(&mut client, &cursor.uri), [format!(":Q42 name {shown}")]);
    }
}

#[test]
fn each_kind_of_hint_has_a_switch() {
    let folder =
        folder_with(&[("far.ttl", &format!(":Q42 {LABEL} 'Ferry' .\n:a :b :c ~ :claim ."))]);
    let mut setup = setup(&folder);
    setup.capabilities["workspace"]["inlayHint"] = json!({"refreshSupport": true});
    let mut client = Client::start_with(&setup);
    let cursor = Cursor::open(&mut client, folder.uri("main.ttl"), "$0:claim :p '🌻', :Q42 .");
    wait_for_index(&mut client);
    let (reifier, label) = (":claim <<( :a :b :c )>>", ":Q42 Ferry");
    assert_eq!(hints(&mut client, &cursor.uri), [reifier, label]);
    for (off, left) in [("labels", reifier), ("reifiers", label)] {
        let settings = json!({"turtle12": {"inlayHints": {off: false}}});
        client.notify("workspace/didChangeConfiguration", json!({"settings": settings}));
        client.wait_for("workspace/inlayHint/refresh", |_| true);
        assert_eq!(hints(&mut client, &cursor.uri), [left]);
    }
}

#[test]
fn paths_may_hold_spaces_and_any_letter() {
    let folder = Scratch::default();
    let far = "Häfen & Fähren/港 #1 100%.ttl";
    folder.write(far, format!("<#quay> {LABEL} 'Far quay' ."));
    let folders = vec![folder.path().join("Häfen & Fähren")];
    let mut client = Client::start_with(&Setup { folders, ..Setup::default() });
    let source = format!(":s :p <{}#$0quay> .", files::name(folder.uri(far).as_ref()));
    let cursor = Cursor::open(&mut client, folder.uri("Häfen & Fähren/nah dran.ttl"), &source);
    cursor.wait_for_hover(&mut client, "Far quay");
    assert_eq!(client.definitions(&cursor.uri, cursor.offset)[0].0, folder.uri(far));
    let edit = cursor.rename(&mut client, "pier").unwrap();
    client.apply_workspace_edit(&edit);
    assert!(client.text(&folder.uri(far)).starts_with("<#pier> "));
}

#[test]
fn a_buffers_url_comes_back_as_the_editor_spelled_it() {
    let mut client = Client::start();
    let uris = ["file:///c%3A/My%20Data/a.ttl", "file:///D:/b.ttl", "untitled:c.ttl"];
    let cursors = uris.map(|uri| Cursor::open(&mut client, uri.to_owned(), ":$0ferry :p 1 ."));
    let edit = cursors[0].rename(&mut client, "barge").unwrap();
    for uri in uris {
        assert_eq!(edit["changes"][uri][0]["newText"], ":barge", "{edit}");
    }
}
