//! This module holds the tests that need a folder of files, and helpers that wait for its index.

mod descriptions;
mod index;
mod namespace;
mod problems;
mod rename;
mod structure;
mod tokens;

use serde_json::{Value, json};
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::lsp::{Client, Setup};

const PREFIX: &str = "PREFIX : <http://example.org/>\n";
const LABEL: &str = "<http://www.w3.org/2000/01/rdf-schema#label>";

fn folder_with(files: &[(&str, &str)]) -> Scratch {
    let folder = Scratch::default();
    for (name, text) in files {
        folder.write(name, format!("{PREFIX}{text}"));
    }
    folder
}

fn setup(folder: &Scratch) -> Setup {
    Setup { folders: vec![folder.path().to_owned()], ..Setup::default() }
}

/// A place in an open document.
struct Cursor {
    uri: String,
    offset: usize,
}

impl Cursor {
    fn open(client: &mut Client, uri: String, source: &str) -> Self {
        let offset = client.open_at_cursor(&uri, &format!("{PREFIX}{source}"));
        Self { uri, offset }
    }

    fn params(&self, client: &Client, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": self.uri});
        params["position"] = json!(client.encoding.position(client.text(&self.uri), self.offset));
        params
    }

    /// Each as `file:line`, sorted.
    fn references(&self, client: &mut Client) -> Vec<String> {
        let params = self.params(client, json!({"context": {"includeDeclaration": true}}));
        let show = |location: &Value| {
            let name = location["uri"].as_str().unwrap().rsplit('/').next().unwrap();
            format!("{name}:{}", location["range"]["start"]["line"].as_u64().unwrap() + 1)
        };
        let found = client.request("textDocument/references", params);
        let mut places: Vec<String> = found.as_array().unwrap().iter().map(show).collect();
        places.sort();
        places
    }

    fn rename(&self, client: &mut Client, name: &str) -> Result<Value, Value> {
        let params = self.params(client, json!({"newName": name}));
        client.try_request("textDocument/rename", params)
    }

    /// For what the server learns by itself, in its own time.
    fn wait_for_hover(&self, client: &mut Client, wanted: &str) {
        let deadline = std::time::Instant::now() + turtle12_tests::PATIENCE;
        while !client
            .request_at("textDocument/hover", &self.uri, self.offset)
            .to_string()
            .contains(wanted)
        {
            assert!(std::time::Instant::now() < deadline, "the hover never showed {wanted}");
            std::thread::sleep(std::time::Duration::from_millis(20));
        }
    }
}

fn symbols(client: &mut Client, query: &str) -> Vec<String> {
    let found = client.request("workspace/symbol", json!({"query": query}));
    found
        .as_array()
        .unwrap()
        .iter()
        .map(|symbol| symbol["name"].as_str().unwrap().to_owned())
        .collect()
}

fn change_folders(client: &mut Client, added: &[&Scratch], removed: &[&Scratch]) {
    let list = |folders: &[&Scratch]| -> Value {
        folders.iter().map(|folder| json!({"uri": files::uri(folder.path()), "name": ""})).collect()
    };
    let event = json!({"added": list(added), "removed": list(removed)});
    client.notify("workspace/didChangeWorkspaceFolders", json!({"event": event}));
}
