//! A client gets only what it has said that it can use, and may send more than we know.

use std::process::Command;

use serde_json::{Value, json};
use turtle12_tests::binary;
use turtle12_tests::lsp::{Client, Connection, Setup};

const URI: &str = "file:///fleet.ttl";
const PREFIX: &str = "PREFIX : <urn:x:>\n";
const LABEL: &str = "<http://www.w3.org/2000/01/rdf-schema#label>";

fn client_with(capabilities: Value) -> Client {
    Client::start_with(&Setup { capabilities, ..Setup::default() })
}

fn actions(client: &mut Client, source: &str) -> Vec<Value> {
    let offset = client.open_at_cursor(URI, &format!("{PREFIX}{source}"));
    let place = json!({"range": client.range(URI, offset..offset), "context": {"diagnostics": []}});
    client.request_on("textDocument/codeAction", URI, place).as_array().unwrap().clone()
}

#[test]
fn hover_and_documentation_are_plain_text_unless_markdown_comes_first() {
    let source =
        format!("{PREFIX}:ferry {LABEL} 'A *fast* `boat`' .\n:a :b [ $0:ferry => :c '```*' ] .");
    for formats in [json!(null), json!(["plaintext"]), json!(["plaintext", "markdown"])] {
        let mut client = client_with(json!({"textDocument": {
            "hover": {"contentFormat": formats},
            "completion": {"completionItem": {"documentationFormat": formats}},
        }}));
        let offset = client.open_at_cursor(URI, &source);
        let hover = client.request_at("textDocument/hover", URI, offset);
        let heading = "A *fast* `boat`\n\n<urn:x:ferry>";
        let value =
            format!("{heading}\n\n---\n\nNamed node\n\n:a :b :ferry .\n:ferry :c \"```*\" .");
        assert_eq!(hover["contents"], json!({"kind": "plaintext", "value": value}));
        let item = json!({"label": ":ferry", "data": {"uri": URI, "iri": "urn:x:ferry"}});
        let resolved = client.request("completionItem/resolve", item);
        assert_eq!(resolved["documentation"], json!({"kind": "plaintext", "value": heading}));
    }
}

#[test]
fn disabled_actions_and_queries_go_only_to_clients_that_have_them() {
    let count = |setup: &Setup, source: &str, field: &str| {
        let all = actions(&mut Client::start_with(setup), source);
        all.iter()
            .filter(|action| action.get(field).is_some() && action["kind"] != "source.preview")
            .count()
    };
    let mut plain = Setup::default();
    plain.capabilities["experimental"].take();
    plain.capabilities["textDocument"]["codeAction"]["disabledSupport"].take();
    for (source, field) in
        [(":a :b { $0:g => :c :d :e } .", "disabled"), (":a :b :c ~ $0:r .", "command")]
    {
        assert_ne!(count(&Setup::default(), source, field), 0, "{field}");
        assert_eq!(count(&plain, source, field), 0, "{field}");
    }
}

#[test]
fn a_client_without_action_literals_gets_commands_that_apply_the_edit() {
    let source = ":ferry :at :quay$0";
    assert_eq!(actions(&mut client_with(json!({})), source), [Value::Null; 0]);
    let mut client = client_with(json!({"workspace": {"applyEdit": true}}));
    let command = actions(&mut client, source).remove(0);
    assert_eq!(client.capabilities["executeCommandProvider"]["commands"][0], command["command"]);
    client.request("workspace/executeCommand", command.clone());
    let asked = client.wait_for("workspace/applyEdit", |_| true);
    client.apply_workspace_edit(&asked["edit"]);
    assert_eq!(client.text(URI), format!("{PREFIX}:ferry :at :quay ."));
    let stale = client.try_request("workspace/executeCommand", command).unwrap_err();
    assert_eq!(stale["code"], -32803);
}

#[test]
fn a_quick_fix_names_its_version_if_the_client_takes_that() {
    let mut setup = Setup::default();
    setup.capabilities["workspace"]["workspaceEdit"] = json!({"documentChanges": true});
    let mut client = Client::start_with(&setup);
    let fix = actions(&mut client, ":ferry :at :quay$0").remove(0);
    assert_eq!(fix["edit"]["documentChanges"][0]["textDocument"]["version"], client.version(URI));
}

#[test]
fn later_kinds_and_options_go_only_to_clients_that_list_them() {
    let kinds = json!({"valueSet": (1..=26).collect::<Vec<_>>()});
    let modern = json!({
        "workspace": {"symbol": {"symbolKind": kinds}},
        "textDocument": {
            "documentSymbol": {"symbolKind": kinds},
            "completion": {"completionItemKind": kinds},
            "rename": {"prepareSupport": true},
        },
    });
    for (capabilities, is_modern) in [(json!({}), false), (modern, true)] {
        let mut client = client_with(capabilities);
        assert_eq!(client.capabilities["renameProvider"].is_object(), is_modern);
        let offset = client.open_at_cursor(URI, &format!("{PREFIX}:a :b '1'^^xsd:int$0 ."));
        for list in [
            client.request_at("textDocument/completion", URI, offset)["items"].take(),
            client.request_on("textDocument/documentSymbol", URI, json!({})),
            client.request("workspace/symbol", json!({"query": ""})),
        ] {
            assert_eq!(list[0]["kind"].as_u64().unwrap() > 18, is_modern, "{list}");
        }
    }
}

#[test]
fn initialize_takes_values_that_the_server_does_not_know() {
    let mut command = Command::new(binary::path());
    command.arg("lsp");
    let params = json!({
        "trace": "compact",
        "rootUri": "",
        "capabilities": {
            "general": {"positionEncodings": ["utf-8"]},
            "window": [],
            "textDocument": {"hover": {"contentFormat": ["html"]}},
            "workspace": {"workspaceEdit": {"resourceOperations": ["copy"]}},
        },
    });
    let answer = Connection::spawn(command).request("initialize", params).unwrap().message;
    assert_eq!(answer["result"]["capabilities"]["positionEncoding"], "utf-8", "{answer}");
}

#[test]
fn formatting_takes_any_options() {
    let mut client = Client::start();
    client.open(URI, "<urn:s>  <urn:p> 1 .\n");
    let edits =
        client.request_on("textDocument/formatting", URI, json!({"options": {"tabSize": null}}));
    client.apply(URI, &edits);
    assert_eq!(client.text(URI), "<urn:s> <urn:p> 1 .\n");
}

#[test]
fn an_unknown_dollar_request_is_refused_and_such_a_notification_ignored() {
    let mut client = Client::start();
    client.notify("$/setTrace", json!({"value": "compact"}));
    assert_eq!(client.try_request("$/unknown", json!({})).unwrap_err()["code"], -32601);
}

#[test]
fn a_change_is_followed_or_its_loss_is_said() {
    let mut client = Client::start();
    client.open(URI, "<urn:s> <urn:p> 1 .");
    let text = "<urn:s> <urn:p> 2 .".to_owned();
    let mut change = json!({"range": client.range(URI, 16..17), "rangeLength": -1, "text": "2"});
    client.change(URI, json!([change]), text.clone());
    assert_eq!(client.request_on("turtle12/expand", URI, json!({}))["triples"][0]["object"], "2");

    change["range"]["start"]["character"] = json!(-1);
    client.change(URI, json!([change]), text);
    client.wait_for("window/showMessage", |params| params.to_string().contains("reopen"));
    let params = json!({"textDocument": {"uri": URI}});
    assert_eq!(client.try_request("turtle12/expand", params).unwrap_err()["code"], -32602);
}
