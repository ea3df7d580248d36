//! These tests play editors that do not end a line at a lone CR, though the protocol does.

use serde_json::{Value, json};
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Setup};

const URI: &str = "file:///fleet.ttl";
const TEXT: &str =
    "PREFIX : <urn:x:>\n:tug :says \"\"\"a\r🌻\rb\"\"\" ; :tows :ferry .\n:ferry\n  :at :quay .\n";

fn neovim() -> Setup {
    Setup { client_name: Some("Neovim"), ..Setup::default() }
}

fn at(line: u32, character: u32) -> Value {
    json!({"line": line, "character": character})
}

fn rename_ferry(client: &mut Client, uri: &str) -> Result<Value, Value> {
    let params = json!({"textDocument": {"uri": uri}, "position": at(2, 2), "newName": "barge"});
    client.try_request("textDocument/rename", params)
}

#[test]
fn edits_count_lines_as_the_editor_does_in_open_and_closed_files() {
    let told = Setup { initialization_options: json!({"lineEnds": "lf"}), ..Setup::default() };
    for setup in [neovim(), told] {
        let folder = Scratch::default();
        folder.write("closed.ttl", TEXT);
        let folders = vec![folder.path().to_owned()];
        let mut client = Client::start_with(&Setup { folders, ..setup });
        client.open(&folder.uri("open.ttl"), TEXT);
        let edit = rename_ferry(&mut client, &folder.uri("open.ttl")).unwrap();
        for name in ["open.ttl", "closed.ttl"] {
            let edits = edit["changes"][folder.uri(name)].as_array().unwrap();
            let starts: Vec<_> = edits.iter().map(|edit| edit["range"]["start"].clone()).collect();
            assert_eq!(starts, [at(1, 32), at(2, 0)], "{name}");
        }
    }
}

#[test]
fn a_closed_file_of_only_crs_stops_a_rename() {
    let folder = Scratch::default();
    folder.write("old.ttl", TEXT.replace('\n', "\r"));
    let folders = vec![folder.path().to_owned()];
    let mut client = Client::start_with(&Setup { folders, ..neovim() });
    client.open(&folder.uri("open.ttl"), TEXT);
    let error = rename_ferry(&mut client, &folder.uri("open.ttl")).unwrap_err();
    assert!(error["message"].as_str().unwrap().contains("`old.ttl` end in CR"), "{error}");
}

#[test]
fn folds_and_tokens_count_the_same_lines() {
    let answers = |text: &str| {
        let mut client = Client::start_with(&neovim());
        client.open(URI, text);
        ["textDocument/foldingRange", "textDocument/semanticTokens/full"]
            .map(|method| client.request_on(method, URI, json!({})))
    };
    assert_eq!(answers(TEXT), answers(&TEXT.replace('\r', " ")));
}

#[test]
fn typing_between_the_cr_and_the_lf_of_a_line_lands_there() {
    let mut client = Client::start_with(&neovim());
    client.open(URI, "<urn:s> <urn:p> \"\"\"a\r\nb\"\"\" .\n");
    let insert =
        |place: Value, text| json!({"range": {"start": place, "end": place}, "text": text});
    let text = "<urn:s> <urn:p> \"\"\"a\rx\nyb\"\"\" .\n".to_owned();
    client.change(URI, json!([insert(at(0, 21), "x"), insert(at(1, 0), "y")]), text);
    let rows = client.request_on("turtle12/expand", URI, json!({}));
    assert_eq!(rows["triples"][0]["object"], r#""a\rx\nyb""#);
}
