//! These tests apply renames as an editor does, to open and closed files, and check the refusals.

use serde_json::json;
use turtle12_tests::lsp::{Client, Encoding, Setup};

use super::{Cursor, PREFIX, folder_with, setup};

#[test]
fn closed_files_change_in_their_own_spelling() {
    for encoding in [Encoding::Utf8, Encoding::Utf16] {
        let far =
            "PREFIX h: <http://example.org/>\r\nh:tug h:says '🌻 h:ferry' ; h:tows h:ferry .\r\n";
        let folder = folder_with(&[("far.ttl", far)]);
        folder.write("lines.nt", "<urn:é> <urn:p> <http://example.org/ferry> .\n");
        let mut client = Client::start_with(&Setup { encoding, ..setup(&folder) });
        let cursor = Cursor::open(&mut client, folder.uri("near.ttl"), ":$0ferry :at :quay .");
        let prepared = client.request_at("textDocument/prepareRename", &cursor.uri, cursor.offset);
        assert_eq!(prepared["placeholder"], ":ferry");
        assert_eq!(client.slice(&cursor.uri, &prepared["range"]), ":ferry");

        let edit = cursor.rename(&mut client, ":barge(1)").unwrap();
        client.apply_workspace_edit(&edit);
        assert_eq!(client.text(&cursor.uri), format!(r"{PREFIX}:barge\(1\) :at :quay ."));
        let far = far.replace("h:ferry .", r"h:barge\(1\) .");
        assert_eq!(client.text(&folder.uri("far.ttl")), format!("{PREFIX}{far}"));
        assert_eq!(
            client.text(&folder.uri("lines.nt")),
            "<urn:é> <urn:p> <http://example.org/barge(1)> .\n"
        );
    }
}

#[test]
fn edits_fit_the_latest_text_on_disk_and_in_buffers() {
    let folder = folder_with(&[("closed.ttl", ":ferry :p :a ."), ("open.ttl", ":ferry :p :a .")]);
    let mut setup = setup(&folder);
    setup.capabilities["workspace"]["workspaceEdit"] = json!({"documentChanges": true});
    let mut client = Client::start_with(&setup);
    let cursor = Cursor::open(&mut client, folder.uri("main.ttl"), ":$0ferry :p 1 .");
    let open = folder.uri("open.ttl");
    client.open(&open, PREFIX);
    assert_eq!(cursor.references(&mut client).len(), 2);

    // Neither the size nor the modification time gives this change away.
    let modified = folder.path().join("closed.ttl").metadata().unwrap().modified().unwrap();
    let closed = folder.write("closed.ttl", format!("{PREFIX}:a :p :ferry ."));
    std::fs::File::options().write(true).open(closed).unwrap().set_modified(modified).unwrap();
    client.edit(&open, PREFIX.len()..PREFIX.len(), ":b :ferry 2 .");
    let edit = cursor.rename(&mut client, "barge").unwrap();

    let documents: Vec<_> = edit["documentChanges"]
        .as_array()
        .unwrap()
        .iter()
        .map(|change| &change["textDocument"])
        .collect();
    assert!(documents.contains(&&json!({"uri": open, "version": client.version(&open)})));
    assert!(documents.contains(&&json!({"uri": folder.uri("closed.ttl"), "version": null})));
    client.apply_workspace_edit(&edit);
    assert_eq!(client.text(&open), format!("{PREFIX}:b :barge 2 ."));
    assert_eq!(client.text(&folder.uri("closed.ttl")), format!("{PREFIX}:a :p :barge ."));
}

#[test]
fn a_refusal_gives_its_reason() {
    let folder = folder_with(&[("far.ttl", ":tug :tows :barge .")]);
    let mut client = Client::start_with(&setup(&folder));
    let cursor = Cursor::open(&mut client, folder.uri("near.ttl"), ":$0ferry :at :quay .");
    for (name, reason) in [("barge", "line 2 of `far.ttl`"), ("a b", "not a valid IRI")] {
        let error = cursor.rename(&mut client, name).unwrap_err();
        assert_eq!(error["code"], -32803);
        assert!(error["message"].as_str().unwrap().contains(reason), "{error}");
    }
}

#[test]
fn the_first_rename_names_the_vocabularies_that_keep_the_old_name() {
    let folder =
        folder_with(&[(".terms/boats.ttl", ":ferry :p 1 ."), (".terms/other.ttl", ":a :p 1 .")]);
    folder.write("turtle12.toml", "vocabularies = ['.terms']");
    let mut client = Client::start_with(&setup(&folder));
    let cursor = Cursor::open(&mut client, folder.uri("near.ttl"), ":$0ferry :at :quay .");
    let edit = cursor.rename(&mut client, "barge").unwrap();
    assert_eq!(edit["changes"].as_object().unwrap().len(), 1);
    let shown = client.wait_for("window/showMessage", |_| true)["message"].to_string();
    assert!(shown.contains("`boats.ttl`") && !shown.contains("other"), "{shown}");
}

#[test]
fn a_use_in_text_that_cannot_be_read_is_named() {
    let slip = "PREFIX f: <http://example.org/ferry>\n:tug :tows :ferry";
    let folder = folder_with(&[("slip.ttl", slip), ("wreck.ttl", "\n) ] ^^ ) :ferry ] ^^ ) ] .")]);
    let mut client = Client::start_with(&setup(&folder));
    let cursor = Cursor::open(&mut client, folder.uri("near.ttl"), ":$0ferry :at :quay .");
    let edit = cursor.rename(&mut client, "barge").unwrap();
    assert_eq!(edit["changes"].as_object().unwrap().len(), 2, "{edit}");
    let shown = client.wait_for("window/showMessage", |_| true)["message"].to_string();
    assert!(shown.contains("line 3 of `wreck.ttl`"), "{shown}");
}

#[test]
fn a_gzipped_file_keeps_the_old_name_and_is_named() {
    let folder = folder_with(&[]);
    folder.write("turtle12.toml", "include = ['*.gz']");
    folder.write("dump.ttl.gz", crate::gzip::gzip(format!("{PREFIX}:ferry :p 2 .")));
    let mut client = Client::start_with(&setup(&folder));
    let cursor = Cursor::open(&mut client, folder.uri("main.ttl"), ":$0ferry :p 1 .");
    assert_eq!(cursor.references(&mut client), ["dump.ttl.gz:2", "main.ttl:2"]);
    let edit = cursor.rename(&mut client, "barge").unwrap();
    assert_eq!(Vec::from_iter(edit["changes"].as_object().unwrap().keys()), [&cursor.uri]);
    let said = client.wait_for("window/showMessage", |_| true)["message"].to_string();
    assert!(said.contains("stays in `dump.ttl.gz`, as gzipped files are only read"), "{said}");
    let inside = Cursor::open(&mut client, folder.uri("dump.ttl.gz"), ":$0ferry :p 2 .");
    assert!(inside.rename(&mut client, "barge").unwrap_err().to_string().contains("gzipped"));
}
