//! These tests cover a query's diagnostics and quick fixes in the language server.

use serde_json::{Value, json};
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Diagnostic, Setup};

const DATA: &str = "PREFIX sea: <http://example.org/sea#>\nsea:ferry sea:captain sea:ada .\n";

fn editor_in(folder: &Scratch) -> Client {
    Client::start_with(&Setup { folders: vec![folder.path().to_owned()], ..Setup::default() })
}

fn wait_for_codes(client: &mut Client, uri: &str, codes: &[&str]) -> Vec<Diagnostic> {
    client.diagnostics_when(uri, |all| all.iter().map(|one| &one.code).eq(codes))
}

#[test]
fn a_buffer_with_the_language_id_is_a_query_and_is_not_formatted() {
    let (mut client, uri) = (Client::start(), "untitled:one");
    client.open_as(uri, "sparql", "ASK   {\n  ?a ?p '🌻'\n  ?a ?q ?b\n}");
    let [error] = &client.diagnostics(uri)[..] else { panic!() };
    let fixes = client.quick_fixes(uri, error);
    assert_eq!((&fixes[0]["title"], &fixes[0]["isPreferred"]), (&json!("Add `.`"), &json!(true)));
    client.apply_workspace_edit(&fixes[0]["edit"]);
    assert_eq!(client.text(uri), "ASK   {\n  ?a ?p '🌻' .\n  ?a ?q ?b\n}");
    assert!(client.diagnostics(uri).is_empty());
    let options = json!({"options": {"tabSize": 2, "insertSpaces": true}});
    assert_eq!(client.request_on("textDocument/formatting", uri, options), Value::Null);
}

#[test]
fn warnings_follow_the_workspace_and_each_fix_ends_one() {
    let folder = Scratch::default();
    folder.write("data.ttl", DATA);
    let (mut client, uri, data) = (editor_in(&folder), folder.uri("q.rq"), folder.uri("data.ttl"));
    client.open_as(&uri, "sparql", "SELECT ?nmae {\n  ?ship sea:captian ?name\n}\n");
    let codes = ["unbound-variable", "implicit-prefix", "unknown-term"];
    for (done, is_sure) in [false, true, false].into_iter().enumerate() {
        let first = wait_for_codes(&mut client, &uri, &codes[done..]).remove(0);
        let fix = client.quick_fixes(&uri, &first).remove(0);
        assert_eq!(fix["isPreferred"], is_sure, "{fix}");
        client.apply_workspace_edit(&fix["edit"]);
    }
    assert!(client.text(&uri).ends_with("sea#>\nSELECT ?name {\n  ?ship sea:captain ?name\n}\n"));
    wait_for_codes(&mut client, &uri, &[]);

    client.open(&data, &DATA.replace("captain", "captains"));
    let warning = wait_for_codes(&mut client, &uri, &["unknown-term"]).remove(0);
    let fixes = client.quick_fixes(&uri, &warning);
    let ignore = fixes.iter().find(|fix| fix["title"] == "Ignore `unknown-term` here").unwrap();
    client.apply_workspace_edit(&ignore["edit"]);
    wait_for_codes(&mut client, &uri, &[]);
}

#[test]
fn a_closed_query_is_in_the_problem_list_only_if_it_is_included() {
    let folder = Scratch::default();
    folder.write("turtle12.toml", "include = ['z.rq']");
    for name in ["a.rq", "z.rq"] {
        folder.write(name, "ASK { ?s ?p }");
    }
    let first = editor_in(&folder).wait_for("textDocument/publishDiagnostics", |_| true);
    assert_eq!(first["uri"], folder.uri("z.rq"));
    assert_eq!(first["diagnostics"][0]["code"], "missing-object");
}

#[test]
fn a_string_takes_its_prefixes_from_another_file_and_its_error_can_be_ignored() {
    let folder = Scratch::default();
    let header = "PREFIX sh: <http://www.w3.org/ns/shacl#>\n";
    folder.write(
        "names.ttl",
        format!("{header}<urn:names> sh:declare [ sh:prefix 'a' ; sh:namespace 'urn:a:' ] ."),
    );
    let (mut client, uri) = (editor_in(&folder), folder.uri("shapes.ttl"));
    client.open(
        &uri,
        &format!("{header}[] sh:prefixes <urn:names> ;\n  sh:ask 'ASK {{ \\'🌻\\' a:p b:c }}' ."),
    );
    let warning = wait_for_codes(&mut client, &uri, &["undefined-prefix"]).remove(0);
    assert_eq!((warning.severity, client.slice(&uri, &warning.json["range"])), (2, "b:"));
    let fixes = client.quick_fixes(&uri, &warning);
    let ignore = fixes.iter().find(|fix| fix["title"] == "Ignore `embedded-query` here").unwrap();
    client.apply_workspace_edit(&ignore["edit"]);
    wait_for_codes(&mut client, &uri, &[]);
}
