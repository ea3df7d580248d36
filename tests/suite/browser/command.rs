//! The server's command previews an editor's unsaved text, and ties the page to its cursor.

use std::process::Command;

use serde_json::{Value, json};
use turtle12_tests::binary;
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Setup};

use super::PREFIX;
use super::page::Page;

const COMMAND: &str = "turtle12.preview.browser";
const URI: &str = "file:///fleet.ttl";

/// It opens the page itself, so the server starts no browser.
fn editor(mut setup: Setup) -> Client {
    setup.capabilities["window"]["showDocument"] = json!({"support": true});
    let mut client = Client::start_with(&setup);
    client.open(URI, &format!("{PREFIX}:ferry :at :quay .\n"));
    client
}

fn execute(client: &mut Client, arguments: Value) -> Result<Page, Value> {
    let params = json!({"command": COMMAND, "arguments": arguments});
    let reply = client.try_request("workspace/executeCommand", params)?;
    Ok(Page::at(reply["url"].as_str().unwrap()))
}

fn preview(client: &mut Client, arguments: Value) -> Page {
    let page = execute(client, arguments).unwrap();
    let shown = client.wait_for("window/showDocument", |params| params["external"] == true);
    assert_eq!(shown["uri"], page.address);
    page
}

fn position(line: u32, character: u32) -> Value {
    json!({"line": line, "character": character})
}

#[test]
fn the_code_action_opens_the_page_at_the_cursor_and_only_when_asked_for() {
    let mut client = editor(Setup::default());
    let range = json!({"start": position(1, 7), "end": position(1, 7)});
    let mut offered = |mut context: Value| {
        context["diagnostics"] = json!([]);
        let params = json!({"range": range, "context": context});
        let actions = client.request_on("textDocument/codeAction", URI, params);
        let mut commands = actions.as_array().unwrap().iter().map(|action| &action["command"]);
        commands.find(|command| command["command"] == COMMAND).cloned()
    };
    assert_eq!(offered(json!({"triggerKind": 2})), None);
    assert_eq!(offered(json!({"only": ["source"]})), None);
    assert_ne!(offered(json!({"only": ["source.preview"]})), None);
    let command = offered(json!({})).unwrap();
    let announced = &client.capabilities["executeCommandProvider"]["commands"];
    assert!(announced.as_array().unwrap().contains(&json!(COMMAND)), "{announced}");
    #[cfg(target_os = "linux")]
    assert_eq!(super::page::listening(client.connection.process_id()), [""; 0]);

    let page = preview(&mut client, command["arguments"].clone());
    assert_eq!(page.events().until(|_| true)["source"]["cursor"], position(1, 7));
    #[cfg(target_os = "linux")]
    assert_eq!(super::page::listening(client.connection.process_id()).len(), 1);
}

#[test]
fn the_page_follows_unsaved_text_through_closing_and_opening() {
    let mut client = editor(Setup::default());
    let page = preview(&mut client, json!([URI]));
    let mut events = page.events();
    let end = client.text(URI).len();
    client.edit(URI, end..end, ":tug :at :sea .");
    events.until(|state| state["source"]["version"] == client.version(URI));
    assert_eq!(page.objects(URI), [":quay", ":sea"]);

    client.close(URI);
    let closed = events.until(|state| state["server"] == "unreachable");
    assert!(closed["outage"].to_string().contains("fleet.ttl is closed"), "{closed}");
    let reply = page.request("turtle12/expand", json!({"textDocument": {"uri": URI}}));
    assert!(reply["failure"]["message"].to_string().contains("not open"), "{reply}");

    client.open(URI, &format!("{PREFIX}:yawl :at :jetty ."));
    events.until(|state| state["server"] == "running");
    assert_eq!(page.objects(URI), [":jetty"]);
    assert_eq!(preview(&mut client, json!([])).address, page.address);
}

#[test]
fn a_click_moves_the_editor_and_only_the_users_own_moves_are_counted() {
    let mut client = editor(Setup::default());
    let page = preview(&mut client, json!([{"uri": URI}]));
    let mut events = page.events();
    let mut move_to = |client: &mut Client, to: Value, selection: Value| {
        let params = json!({"textDocument": {"uri": URI}, "position": to, "selection": selection});
        client.notify("turtle12/cursor", params);
        events.until(|state| state["source"]["cursor"] == to)["source"].take()
    };
    let selection = json!({"start": position(1, 0), "end": position(1, 6)});
    let source = move_to(&mut client, position(1, 6), selection.clone());
    assert_eq!((&source["moves"], &source["selection"]), (&json!(1), &selection));

    page.click(URI, 1, 11);
    let shown = client.wait_for("window/showDocument", |_| true);
    assert_eq!((&shown["uri"], &shown["selection"]["start"]), (&json!(URI), &position(1, 11)));
    let source = move_to(&mut client, position(1, 11), Value::Null);
    assert_eq!((&source["moves"], &source["selection"]), (&json!(1), &Value::Null));

    client.edit(URI, PREFIX.len()..PREFIX.len(), " ");
    assert_eq!(move_to(&mut client, position(1, 1), Value::Null)["moves"], 1);
    assert_eq!(move_to(&mut client, position(0, 0), Value::Null)["moves"], 2);
}

#[test]
fn a_token_opens_neither_another_previewed_document_nor_the_workspace() {
    let folder = Scratch::default();
    folder.write("closed.ttl", format!("{PREFIX}:safe :holds :secret ."));
    let mut client = editor(Setup { folders: vec![folder.path().into()], ..Setup::default() });
    let other = folder.uri("open.ttl");
    client.open(&other, &format!("{PREFIX}:tug :at :sea ."));
    let (page, other_page) =
        (preview(&mut client, json!([URI])), preview(&mut client, json!([other])));
    assert_eq!(other_page.objects(&other), [":sea"]);

    let query = json!({"query": "SELECT * { ?s ?p ?o }"});
    assert!(client.request("turtle12/query", query.clone()).to_string().contains("secret"));
    for reply in [
        page.request("turtle12/query", query),
        page.request("turtle12/expand", json!({"textDocument": {"uri": other}})),
        page.click(&other, 0, 0),
    ] {
        assert!(reply["failure"]["message"].to_string().contains("only the document"), "{reply}");
    }
    for arguments in [json!([folder.uri("closed.ttl")]), json!([7]), json!([])] {
        assert_eq!(execute(&mut client, arguments).err().unwrap()["code"], -32602);
    }
}

#[test]
fn a_query_has_no_preview() {
    let (mut client, uri) = (editor(Setup::default()), "file:///fleet.rq");
    client.open_as(uri, "sparql", "ASK {}");
    let params = json!({"range": client.range(uri, 0..0), "context": {"diagnostics": []}});
    assert!(
        !client.request_on("textDocument/codeAction", uri, params).to_string().contains(COMMAND)
    );
    let refusal = execute(&mut client, json!([uri])).err().unwrap();
    assert!(refusal["message"].to_string().contains("is a query"), "{refusal}");
}

#[test]
#[cfg(target_os = "linux")]
fn for_a_plain_editor_the_server_opens_the_browser_or_gives_the_address() {
    let (launcher, empty) = (super::page::FakeLauncher::new(), Scratch::default());
    let start = |programs: &std::path::Path| {
        let mut command = Command::new(binary::path());
        command.env("PATH", programs);
        let mut client = Client::start_binary(command, &Setup::default());
        client.open(URI, "");
        (execute(&mut client, json!([URI])).unwrap(), client)
    };
    let (page, _client) = start(launcher.path());
    assert_eq!(launcher.await_arguments(), format!("{}\n", page.address));
    let (page, mut client) = start(empty.path());
    let shown = client.wait_for("window/showMessage", |_| true);
    assert!(shown["message"].as_str().unwrap().ends_with(&page.address), "{shown}");
}
