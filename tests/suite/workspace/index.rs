//! These tests check which files the index holds, each once, and how it follows their changes.

use std::fs;

use serde_json::json;
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Setup};

use super::{Cursor, LABEL, PREFIX, change_folders, folder_with, setup, symbols};

const USE: &str = ":tug :tows :ferry .";

fn start(folder: &Scratch) -> (Client, Cursor) {
    let mut client = Client::start_with(&setup(folder));
    let cursor = Cursor::open(&mut client, folder.uri("main.ttl"), ":$0ferry :at :quay .");
    (client, cursor)
}

#[test]
fn the_first_references_cover_every_file_that_is_not_ignored() {
    let names = ["a.ttl", "deep/er/b.TriG", "built/c.ttl", ".hidden/d.ttl", "e.txt"];
    let folder = folder_with(&names.map(|name| (name, USE)));
    folder.write(".gitignore", "built/\n");
    folder.write("f.nt", "<urn:s> <urn:p> <http://example.org/ferry> .\n");
    let (mut client, cursor) = start(&folder);
    assert_eq!(cursor.references(&mut client), ["a.ttl:2", "b.TriG:2", "f.nt:1", "main.ttl:2"]);
    for kind in ["begin", "end"] {
        client.wait_for("$/progress", |params| params["value"]["kind"] == kind);
    }
}

#[test]
fn a_buffer_wins_over_the_disk_until_it_is_closed() {
    let folder = folder_with(&[("a.ttl", USE)]);
    let (mut client, cursor) = start(&folder);
    let other = folder.uri("a.ttl");
    client.open(&other, PREFIX);
    assert_eq!(cursor.references(&mut client), ["main.ttl:2"]);
    client.edit(&other, PREFIX.len()..PREFIX.len(), &format!("\n\n{USE}"));
    assert_eq!(cursor.references(&mut client), ["a.ttl:4", "main.ttl:2"]);
    client.close(&other);
    assert_eq!(cursor.references(&mut client), ["a.ttl:2", "main.ttl:2"]);
}

#[test]
fn a_file_counts_once_however_its_url_is_spelled() {
    let folder = folder_with(&[("a+b [é].ttl", USE)]);
    let (mut client, cursor) = start(&folder);
    assert_eq!(cursor.references(&mut client).len(), 2);
    let spelled = "a%2Bb%20%5b%c3%a9%5d.ttl";
    let other = folder.uri("other").replace("other", spelled);
    client.open(&other, &format!("{PREFIX}\n{USE}"));
    assert_eq!(cursor.references(&mut client), [&format!("{spelled}:3"), "main.ttl:2"]);
    client.close(&other);
    assert_eq!(cursor.references(&mut client).len(), 2);
}

#[cfg(unix)]
#[test]
fn a_file_counts_once_through_links() {
    let (folder, outside) = (folder_with(&[("real.ttl", USE)]), Scratch::default());
    std::os::unix::fs::symlink("real.ttl", folder.path().join("link.ttl")).unwrap();
    std::os::unix::fs::symlink(folder.path(), outside.path().join("door")).unwrap();
    let (mut client, cursor) = start(&folder);
    assert_eq!(cursor.references(&mut client), ["main.ttl:2", "real.ttl:2"]);
    client.open(&outside.uri("door/real.ttl"), &format!("{PREFIX}\n{USE}"));
    assert_eq!(cursor.references(&mut client), ["main.ttl:2", "real.ttl:3"]);
}

#[cfg(unix)]
#[test]
fn a_linked_folder_is_followed_once_but_not_back_up() {
    let outer = folder_with(&[("project/a.ttl", USE), ("terms/b.ttl", USE), ("c.ttl", USE)]);
    let project = outer.path().join("project");
    for (link, target) in
        [("one", "../terms"), ("two", "../terms"), ("up", ".."), ("one/back", "../project")]
    {
        std::os::unix::fs::symlink(target, project.join(link)).unwrap();
    }
    let mut client = Client::start_with(&Setup { folders: vec![project], ..Setup::default() });
    let cursor = Cursor::open(&mut client, outer.uri("project/main.ttl"), ":$0ferry :p 1 .");
    assert_eq!(cursor.references(&mut client), ["a.ttl:2", "b.ttl:2", "main.ttl:2"]);
}

#[test]
fn a_gitignore_above_the_repository_hides_nothing() {
    let outer = folder_with(&[("clone/a.ttl", USE), ("clone/.git/HEAD", "")]);
    outer.write(".gitignore", "*");
    let folders = vec![outer.path().join("clone")];
    let mut client = Client::start_with(&Setup { folders, ..Setup::default() });
    assert_eq!(symbols(&mut client, "tug"), [":tug"]);
}

#[test]
fn a_copy_under_another_scheme_is_described_but_neither_counted_nor_edited() {
    let folder = Scratch::default();
    let (mut client, cursor) = start(&folder);
    Cursor::open(&mut client, "untitled:draft".to_owned(), ":$0yawl :near :ferry .");
    for uri in ["git:/main.ttl?%7B%22ref%22:%22HEAD%22%7D", "fugitive:///r/.git//0/main.ttl"] {
        let copy = Cursor::open(&mut client, uri.to_owned(), ":tug   :tows :$0ferry");
        let errors = client.errors(uri);
        assert_eq!(errors.len(), 1);
        copy.wait_for_hover(&mut client, "http://example.org/ferry");
        assert_eq!(client.quick_fixes(uri, &errors[0]).len(), 0);
        assert_eq!(copy.references(&mut client), [""; 0]);
        assert!(copy.rename(&mut client, "barge").unwrap_err().to_string().contains("only read"));
    }
    assert_eq!(cursor.references(&mut client), ["main.ttl:2", "untitled:draft:2"]);
    assert_eq!(symbols(&mut client, "tug"), [""; 0]);
    let edit = cursor.rename(&mut client, "barge").unwrap();
    assert_eq!(edit["changes"].as_object().unwrap().len(), 2, "{edit}");
}

#[test]
fn references_see_changes_that_nobody_reported() {
    let folder = folder_with(&[("a.ttl", USE), ("old/b.ttl", USE), ("c.ttl", USE)]);
    let (mut client, cursor) = start(&folder);
    assert_eq!(cursor.references(&mut client).len(), 4);
    folder.write("a.ttl", format!("{PREFIX}{}", USE.replace("ferry", "barge")));
    fs::rename(folder.path().join("old"), folder.path().join(".old")).unwrap();
    folder.write(".ignore", "c.ttl");
    folder.write("new/d.ttl", format!("{PREFIX}{USE}"));
    assert_eq!(cursor.references(&mut client), ["d.ttl:2", "main.ttl:2"]);
}

#[test]
fn the_disk_is_followed_for_a_client_that_cannot_watch() {
    let folder = Scratch::default();
    let (mut client, cursor) = start(&folder);
    for label in ["Day boat", "Night boat"] {
        folder.write("labels.ttl", format!("{PREFIX}:ferry {LABEL} '{label}' ."));
        cursor.wait_for_hover(&mut client, label);
    }
}

#[test]
fn a_client_that_can_watch_is_asked_to_and_is_heard() {
    let folder = folder_with(&[("old/a.ttl", USE)]);
    let mut setup = setup(&folder);
    setup.capabilities["workspace"]["didChangeWatchedFiles"] = json!({"dynamicRegistration": true});
    let mut client = Client::start_with(&setup);
    client.wait_for("client/registerCapability", |params| {
        params.to_string().contains("**/*.{ttl,ttL,")
    });
    assert_eq!(symbols(&mut client, "tug"), [":tug"]);
    fs::remove_dir_all(folder.path().join("old")).unwrap();
    let changes = json!([{"uri": folder.uri("old"), "type": 3}]);
    client.notify("workspace/didChangeWatchedFiles", json!({"changes": changes}));
    assert_eq!(symbols(&mut client, "tug"), [""; 0]);
}

#[test]
fn folders_come_and_go() {
    let (first, second) =
        (folder_with(&[("a.ttl", USE)]), folder_with(&[("b.ttl", ":yawl :p 1 .")]));
    let mut client = Client::start_with(&setup(&first));
    change_folders(&mut client, &[&second], &[]);
    assert_eq!(symbols(&mut client, "").len(), 2);
    change_folders(&mut client, &[], &[&first]);
    assert_eq!(symbols(&mut client, ""), [":yawl"]);
}

#[test]
fn vocabularies_describe_names_but_are_neither_listed_nor_renamed() {
    let (folder, outside) = (Scratch::default(), Scratch::default());
    let describe =
        |name: &str, label: &str| format!("<http://example.org/{name}> {LABEL} \"{label}\" .\n");
    outside.write("bundled/boats.nq", describe("ferry", "Bundled boat"));
    folder.write(".terms/places.ttl", describe("quay", "Chosen place"));
    folder.write("turtle12.toml", "vocabularies = ['.terms']");
    let initialization_options = json!({"bundledVocabularies": [outside.path().join("bundled")]});
    let mut client = Client::start_with(&Setup { initialization_options, ..setup(&folder) });
    let ferry = Cursor::open(&mut client, folder.uri("a.ttl"), ":$0ferry :p 1 .");
    let quay = Cursor::open(&mut client, folder.uri("b.ttl"), ":$0quay :p 1 .");
    ferry.wait_for_hover(&mut client, "Bundled boat");
    quay.wait_for_hover(&mut client, "Chosen place");
    assert_eq!(symbols(&mut client, "ferry"), [":ferry"]);

    let inside = Cursor::open(&mut client, folder.uri(".terms/places.ttl"), ":$0quay :p 2 .");
    assert_eq!(quay.references(&mut client), ["b.ttl:2"]);
    let edit = ferry.rename(&mut client, "barge").unwrap();
    assert_eq!(edit["changes"].as_object().unwrap().keys().collect::<Vec<_>>(), [&ferry.uri]);
    quay.rename(&mut client, "pier").unwrap();
    client.wait_for("window/showMessage", |params| {
        params.to_string().contains("stays in `places.ttl`")
    });
    assert!(inside.rename(&mut client, "pier").unwrap_err().to_string().contains("vocabulary"));
}

#[test]
fn a_missing_vocabulary_is_reported() {
    let initialization_options = json!({"vocabularies": ["nowhere.ttl"]});
    let folder = Scratch::default();
    let mut client = Client::start_with(&Setup { initialization_options, ..setup(&folder) });
    client.wait_for("window/showMessage", |params| {
        params.to_string().contains("nowhere.ttl does not exist")
    });
}

#[test]
fn files_that_cannot_be_indexed_are_named() {
    let folder = folder_with(&[("a.ttl", USE)]);
    folder.write("latin.ttl", b"<urn:caf\xE9> <urn:p> <http://example.org/ferry> .");
    fs::File::create(folder.path().join("dump.nt")).unwrap().set_len(300 << 20).unwrap();
    let (mut client, cursor) = start(&folder);
    assert_eq!(cursor.references(&mut client), ["a.ttl:2", "main.ttl:2"]);
    client.wait_for("window/showMessage", |params| {
        params.to_string().contains("dump.nt: the index holds")
    });
    fs::remove_file(folder.path().join("dump.nt")).unwrap();
    cursor.rename(&mut client, "barge").unwrap();
    client
        .wait_for("window/showMessage", |params| params.to_string().contains("latin.ttl: line 1"));
}

#[cfg(unix)]
#[test]
fn a_folder_that_cannot_be_listed_is_named() {
    // Permissions would not stop a test that runs as root, but a path that is too long does.
    let (folder, name) = (Scratch::default(), "d".repeat(200));
    let (top, next) = (folder.path().join(&name), folder.path().join("next"));
    fs::create_dir(&top).unwrap();
    for _ in 0..25 {
        fs::create_dir(&next).unwrap();
        fs::rename(&top, next.join(&name)).unwrap();
        fs::rename(&next, &top).unwrap();
    }
    let (mut client, cursor) = start(&folder);
    cursor.rename(&mut client, "barge").unwrap();
    client.wait_for("window/showMessage", |params| params.to_string().contains("too long"));
}

#[test]
fn a_request_that_waits_for_the_index_can_be_cancelled() {
    let folder = folder_with(&[("large.ttl", &format!("{USE}\n").repeat(200_000))]);
    let (mut client, cursor) = start(&folder);
    let params = cursor.params(&client, json!({"context": {"includeDeclaration": true}}));
    let id = client.connection.ask("textDocument/references", params).unwrap();
    assert_eq!(client.errors(&cursor.uri), []);
    client.notify("$/cancelRequest", json!({"id": id}));
    assert_eq!(client.connection.answer(id).unwrap().message["error"]["code"], -32800);
}

#[test]
fn the_first_diagnostics_wait_for_the_settings() {
    let settings = Some(json!({"strict": true}));
    let mut client = Client::start_with(&Setup { settings, ..Setup::default() });
    let cursor = Cursor::open(&mut client, "file:///a.ttl".to_owned(), "[ :$0n => :p 1 ] .");
    // The client answers the server only while it waits for something.
    std::thread::sleep(std::time::Duration::from_millis(200));
    assert_eq!(client.errors(&cursor.uri).len(), 1);
}
