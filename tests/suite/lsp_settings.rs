//! These tests check that settings from the editor and `turtle12.toml` apply, also as they change.

use serde_json::{Value, json};
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Diagnostic, Setup};

const URI: &str = "file:///fleet.ttl";
/// An error only under `strict`.
const NAMED: &str = "PREFIX : <urn:x:>\n<< :claim | :ferry :at :quay >> .\n";

fn wait_for_strict(client: &mut Client, uri: &str, is_strict: bool) {
    client.diagnostics_when(uri, |all| all.iter().any(Diagnostic::is_error) == is_strict);
}

fn mode(client: &mut Client, uri: &str) -> Value {
    client.request_on("turtle12/expand", uri, json!({}))["reification"].take()
}

fn push(client: &mut Client, settings: Value) {
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"turtle12": settings}}));
}

fn wait_for_message_about(client: &mut Client, cause: &str) {
    client.wait_for("window/showMessage", |params| {
        params["message"].as_str().unwrap().contains(cause)
    });
}

#[test]
fn initialization_options_apply_from_the_first_diagnostics() {
    let initialization_options = json!({"strict": true, "reification": "classic"});
    let mut client = Client::start_with(&Setup { initialization_options, ..Setup::default() });
    client.open(URI, NAMED);
    assert_eq!(client.errors(URI).len(), 1);
    assert_eq!(mode(&mut client, URI), "classic");
}

#[test]
fn pushed_settings_apply_to_open_documents_and_can_be_withdrawn() {
    let mut client = Client::start();
    client.open(URI, NAMED);
    assert_eq!(client.errors(URI), []);
    push(&mut client, json!({"strict": true, "reification": "basic"}));
    wait_for_strict(&mut client, URI, true);
    assert_eq!(mode(&mut client, URI), "basic");
    push(&mut client, json!({}));
    wait_for_strict(&mut client, URI, false);
    assert_eq!(mode(&mut client, URI), "rdf12");
}

#[test]
fn settings_are_pulled_at_the_start_and_when_they_change() {
    let settings = Some(json!({"strict": true}));
    let mut client = Client::start_with(&Setup { settings, ..Setup::default() });
    client.open(URI, NAMED);
    wait_for_strict(&mut client, URI, true);
    client.connection.settings = json!({"strict": false});
    client.notify("workspace/didChangeConfiguration", json!({"settings": null}));
    wait_for_strict(&mut client, URI, false);
}

#[test]
fn the_editor_overrides_only_the_keys_of_the_file_that_it_sets() {
    let folder = Scratch::default();
    folder.write("turtle12.toml", "strict = true\nreification = 'classic'");
    let initialization_options = json!({"reification": "occurrence"});
    let mut client = Client::start_with(&Setup { initialization_options, ..Setup::default() });
    let uri = folder.uri("below/fleet.ttl");
    client.open(&uri, NAMED);
    assert_eq!(client.errors(&uri).len(), 1);
    assert_eq!(mode(&mut client, &uri), "occurrence");
}

#[test]
fn a_change_to_the_settings_file_applies_to_open_documents() {
    let folder = Scratch::default();
    let mut client = Client::start();
    let uri = folder.uri("fleet.ttl");
    client.open(&uri, NAMED);
    assert_eq!(client.errors(&uri), []);
    for (change, is_strict) in [(1, true), (2, false)] {
        folder.write("turtle12.toml", format!("strict = {is_strict}"));
        let changes = json!([{"uri": folder.uri("turtle12.toml"), "type": change}]);
        client.notify("workspace/didChangeWatchedFiles", json!({"changes": changes}));
        wait_for_strict(&mut client, &uri, is_strict);
    }
}

#[test]
fn a_bad_setting_is_shown_to_the_user_and_the_server_goes_on() {
    let mut client = Client::start();
    client.open(URI, NAMED);
    push(&mut client, json!({"reification": "star"}));
    wait_for_message_about(&mut client, "star");
    assert_eq!(mode(&mut client, URI), "rdf12");
}

#[test]
fn a_bad_settings_file_is_shown_to_the_user_and_the_server_goes_on() {
    let folder = Scratch::default();
    folder.write("turtle12.toml", "reification = 'star'");
    let mut client = Client::start();
    let uri = folder.uri("fleet.ttl");
    client.open(&uri, NAMED);
    wait_for_message_about(&mut client, "turtle12.toml");
    assert_eq!(mode(&mut client, &uri), "rdf12");
}

#[test]
fn the_settings_of_other_servers_leave_ours_alone() {
    // Neovim answers with null for a section that it does not have.
    for settings in [None, Some(Value::Null)] {
        let mut client = Client::start_with(&Setup { settings, ..Setup::default() });
        client.open(URI, NAMED);
        assert_eq!(client.errors(URI), []);
        // Ours may also come without their section.
        let change = |settings: Value| json!({"settings": settings});
        client.notify("workspace/didChangeConfiguration", change(json!({"reification": "basic"})));
        for other in [json!({"yaml": {"strict": true}}), json!({"format": {"enable": true}})] {
            client.notify("workspace/didChangeConfiguration", change(other));
            // The first round trip lets the client answer if the server asks.
            mode(&mut client, URI);
            assert_eq!(mode(&mut client, URI), "basic");
        }
    }
}

#[test]
fn a_setting_that_was_also_sent_at_the_start_can_be_reset() {
    let initialization_options = json!({"strict": true, "reification": "classic"});
    let settings = Some(json!({"strict": true}));
    let mut client =
        Client::start_with(&Setup { initialization_options, settings, ..Setup::default() });
    client.open(URI, NAMED);
    wait_for_strict(&mut client, URI, true);
    client.connection.settings = json!({});
    push(&mut client, json!({}));
    wait_for_strict(&mut client, URI, false);
    assert_eq!(mode(&mut client, URI), "classic");
}
