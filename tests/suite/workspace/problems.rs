//! The errors of files that are not open, as an editor's problem list holds them.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::Client;

use super::{PREFIX, folder_with, setup};
use crate::gzip::gzip;

const BROKEN: &str = ":ferry :at :quay";

struct Editor<'a> {
    client: Client,
    folder: &'a Scratch,
    /// By the file's name. Like an editor, it keeps whatever came last.
    problems: BTreeMap<String, Vec<Value>>,
}

impl<'a> Editor<'a> {
    fn start(folder: &'a Scratch) -> Self {
        Self { client: Client::start_with(&setup(folder)), folder, problems: BTreeMap::new() }
    }

    fn receive(&mut self) {
        let params = self.client.wait_for("textDocument/publishDiagnostics", |_| true);
        let name = params["uri"].as_str().unwrap().replace(&(self.folder.uri("") + "/"), "");
        self.problems
            .insert(name.replace("%2E", "."), params["diagnostics"].as_array().unwrap().clone());
        self.problems.retain(|_, all| !all.is_empty());
    }

    /// Waits until the list is `expected`, each entry as `file:line code`.
    #[track_caller]
    fn expect(&mut self, expected: &[&str]) {
        loop {
            let show = |name: &str, one: &Value| {
                let line = one["range"]["start"]["line"].as_u64().unwrap() + 1;
                format!("{name}:{line} {}", one["code"].as_str().unwrap_or("-"))
            };
            let files = self.problems.iter();
            let shown: Vec<String> =
                files.flat_map(|(name, all)| all.iter().map(|one| show(name, one))).collect();
            if shown == expected {
                return;
            }
            println!("{shown:?}");
            self.receive();
        }
    }

    fn configure(&mut self, settings: Value) {
        let params = json!({"settings": {"turtle12": settings}});
        self.client.notify("workspace/didChangeConfiguration", params);
    }
}

#[test]
fn errors_follow_the_disk() {
    let folder = folder_with(&[("a.ttl", BROKEN), ("warned.ttl", ":a :b :c, :c .")]);
    let mut editor = Editor::start(&folder);
    editor.expect(&["a.ttl:2 missing-dot"]);
    folder.write("a.ttl", format!("{PREFIX}{BROKEN} ."));
    let other = folder.write("deep/b.ttl", "\n\nnope:a <urn:b> 1 .");
    editor.expect(&["deep/b.ttl:3 undefined-prefix"]);
    std::fs::remove_file(other).unwrap();
    editor.expect(&[]);
}

#[test]
fn a_file_that_cannot_be_read_is_listed_until_it_is_gone() {
    let folder = folder_with(&[]);
    folder.write("turtle12.toml", "include = ['*.gz']");
    folder.write("bad.ttl.gz", gzip(format!("{PREFIX}{BROKEN}")));
    let cut = folder.write("cut.ttl.gz", &gzip(PREFIX)[..20]);
    let mut editor = Editor::start(&folder);
    editor.expect(&["bad.ttl.gz:2 missing-dot", "cut.ttl.gz:1 -"]);
    assert!(editor.problems["cut.ttl.gz"][0].to_string().contains("gzip data is truncated"));
    std::fs::remove_file(cut).unwrap();
    folder.write("latin.ttl", b"\n# caf\xE9\n");
    editor.expect(&["bad.ttl.gz:2 missing-dot", "latin.ttl:2 invalid-encoding"]);
}

#[test]
fn a_buffer_takes_the_place_of_its_file_however_its_url_is_spelled() {
    let folder = folder_with(&[("a.ttl", BROKEN)]);
    let mut editor = Editor::start(&folder);
    let buffer = format!("{PREFIX}\n:a :b :c, :c .");
    for uri in [folder.uri("a.ttl"), folder.uri("") + "/a%2Ettl"] {
        editor.expect(&["a.ttl:2 missing-dot"]);
        editor.client.open(&uri, &buffer);
        editor.expect(&["a.ttl:3 duplicate-triple"]);
        // Nothing that comes later may wipe the buffer's diagnostics.
        let other = folder.write("z.ttl", format!("{PREFIX}{BROKEN}"));
        editor.expect(&["a.ttl:3 duplicate-triple", "z.ttl:2 missing-dot"]);
        std::fs::remove_file(other).unwrap();
        editor.client.close(&uri);
        editor.expect(&["a.ttl:2 missing-dot"]);
        for _ in 0..10 {
            editor.client.open(&uri, &buffer);
            editor.client.close(&uri);
        }
        let other = folder.write("z.ttl", format!("{PREFIX}{BROKEN}"));
        editor.expect(&["a.ttl:2 missing-dot", "z.ttl:2 missing-dot"]);
        std::fs::remove_file(other).unwrap();
    }
}

#[cfg(unix)]
#[test]
fn a_file_that_is_opened_through_a_link_is_not_listed_twice() {
    let folder = folder_with(&[("a.ttl", BROKEN)]);
    std::os::unix::fs::symlink("a.ttl", folder.path().join("link.ttl")).unwrap();
    let mut editor = Editor::start(&folder);
    editor.expect(&["a.ttl:2 missing-dot"]);
    editor.client.open(&folder.uri("link.ttl"), &format!("{PREFIX}{BROKEN}"));
    editor.expect(&["link.ttl:2 missing-dot"]);
    editor.client.close(&folder.uri("link.ttl"));
    editor.expect(&["a.ttl:2 missing-dot"]);
}

#[test]
fn errors_follow_the_settings_of_the_editor_and_of_each_folder() {
    let folder = folder_with(&[("a.ttl", BROKEN), ("sub/twice.ttl", ":a :b :c, :c .")]);
    let mut editor = Editor::start(&folder);
    editor.expect(&["a.ttl:2 missing-dot"]);
    folder.write("sub/turtle12.toml", "lints.duplicate-triple = 'error'");
    editor.expect(&["a.ttl:2 missing-dot", "sub/twice.ttl:2 duplicate-triple"]);
    editor.configure(json!({"workspaceDiagnostics": false}));
    editor.expect(&[]);
    editor.configure(json!({"exclude": ["sub"]}));
    editor.expect(&["a.ttl:2 missing-dot"]);
    folder.write("turtle12.toml", "workspaceDiagnostics = false");
    editor.expect(&[]);
}

#[test]
fn the_list_is_bounded_and_says_so() {
    let folder = folder_with(&[("000.ttl", &":a :b :c\n".repeat(50))]);
    for number in 1..250 {
        folder.write(&format!("{number:03}.ttl"), format!("{PREFIX}{BROKEN}"));
    }
    let mut editor = Editor::start(&folder);
    let said = editor.client.wait_for("window/showMessage", |_| true)["message"].to_string();
    assert!(said.contains("more than 200 closed files have errors"), "{said}");
    (0..200).for_each(|_| editor.receive());
    assert_eq!(editor.problems.keys().next_back().unwrap(), "199.ttl");
    assert_eq!(editor.problems["000.ttl"].len(), 20);
    assert!(editor.problems["000.ttl"][19].to_string().contains("open the file to see more"));
    // Only what changes is sent: the mended file, and the one that takes its place.
    folder.write("007.ttl", PREFIX);
    (0..2).for_each(|_| editor.receive());
    assert!(editor.problems.contains_key("200.ttl") && editor.problems.len() == 200);
}
