//! Renaming a namespace moves exactly the IRIs under it, however they are written.

use turtle12_tests::binary::turtle12;
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::Client;

use super::{Cursor, PREFIX, folder_with, setup};

const OLD: &str = "http://sea.example/ns/";
const MAIN: &str = "PREFIX sea: <http://sea.$0example/ns/>\nsea:ferry :at sea: .\n";

fn expanded(folder: &Scratch, name: &str, text: &str) -> String {
    let syntax = if name.ends_with(".nq") { "nquads" } else { "trig" };
    let base = folder.uri(name);
    turtle12(["expand", "-", "--syntax", syntax, "--base", &base]).stdin(text).run().exits(0).stdout
}

#[test]
fn directives_and_full_iris_move_and_other_names_follow() {
    let before = r#"@prefix s: <http://sea.example/ns/> .
PREFIX deep: <http://sea.example/ns/deep#>
PREFIX top: <http://sea.example/>
s:tug deep:tows <http://sea.example/ns/b\u0061rge>, top:ns\/yawl, top:other . # <http://sea.example/ns/>
<http://sea.example/ns/g> { s:a s:b "http://sea.example/ns/"^^<http://sea.example/ns/T> ~ s:r }
BASE <http://sea.example/ns/dir/>
PREFIX rel: <sub#>
<in> rel:p <../up>, <../../outside>, <http://sea.example/nsX> .
"#;
    let after = r#"@prefix s: <https://ocean.example/v2/> .
PREFIX deep: <https://ocean.example/v2/deep#>
PREFIX top: <http://sea.example/>
s:tug deep:tows <https://ocean.example/v2/barge>, s:yawl, top:other . # <http://sea.example/ns/>
<https://ocean.example/v2/g> { s:a s:b "http://sea.example/ns/"^^<https://ocean.example/v2/T> ~ s:r }
BASE <https://ocean.example/v2/dir/>
PREFIX rel: <sub#>
<in> rel:p <../up>, <http://sea.example/outside>, <http://sea.example/nsX> .
"#;
    let quads =
        "<http://sea.example/ns/a> <urn:é> <<( <urn:s> <urn:p> <http://sea.example/ns/b> )>> .\r\n";
    let folder = folder_with(&[("untouched.ttl", ":a :b :c .")]);
    folder.write("all.trig", before);
    folder.write("lines.nq", quads);
    for new in [
        "https://ocean.example/v2/",
        "http://sea.example/ns/v2/",
        "http://sea.example/",
        "urn:sea:",
    ] {
        let mut client = Client::start_with(&setup(&folder));
        let cursor = Cursor::open(&mut client, folder.uri("main.ttl"), MAIN);
        let prepared = client.request_at("textDocument/prepareRename", &cursor.uri, cursor.offset);
        assert_eq!(prepared["placeholder"], OLD);
        let edit = cursor.rename(&mut client, &format!("<{new}>")).unwrap();
        assert_eq!(edit["changes"].as_object().unwrap().len(), 3);
        client.apply_workspace_edit(&edit);
        let main = format!("{PREFIX}{}", MAIN.replace("$0", "").replace(OLD, new));
        assert_eq!(client.text(&cursor.uri), main);
        for (name, old) in [("all.trig", before), ("lines.nq", quads)] {
            let wanted =
                expanded(&folder, name, old).replace(&format!("<{OLD}"), &format!("<{new}"));
            assert_eq!(expanded(&folder, name, client.text(&folder.uri(name))), wanted, "{new}");
        }
        if new.starts_with("https") {
            assert_eq!(client.text(&folder.uri("all.trig")), after);
        }
    }
}

#[test]
fn names_that_are_relative_to_the_file_itself_are_written_in_full() {
    let folder = folder_with(&[]);
    let mut client = Client::start_with(&setup(&folder));
    let source = "PREFIX here: <.$0/>\nhere:a :p <b>, <../c> .\n";
    let cursor = Cursor::open(&mut client, folder.uri("main.ttl"), source);
    let before = expanded(&folder, "main.ttl", client.text(&cursor.uri));
    let edit = cursor.rename(&mut client, OLD).unwrap();
    client.apply_workspace_edit(&edit);
    let after = expanded(&folder, "main.ttl", client.text(&cursor.uri));
    assert_eq!(after, before.replace(&(folder.uri("") + "/"), OLD));
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let other = "<urn:new:ferry> :p <http://sea.example/ns/a#b>, <http://sea.example/ontology> .";
    let folder = folder_with(&[("other.ttl", other)]);
    let mut client = Client::start_with(&setup(&folder));
    for (source, typed, reason) in [
        (MAIN, "urn:new:", "`<urn:new:ferry>` is already used on line 2 of `other.ttl`"),
        (MAIN, "http://sea.example/ns#", "on line 2 of `other.ttl` would not be a valid IRI"),
        (MAIN, "ocean", "`ocean` is not an absolute IRI"),
        (MAIN, "http://a b/", "is not an absolute IRI"),
        ("PREFIX o: <http://sea.example/$0onto>", "urn:x:", "may not belong to it"),
        ("PREFIX x: <http://www.w3.org/$02001/XMLSchema#>", "urn:x:", "Turtle's syntax stands for"),
    ] {
        let cursor = Cursor::open(&mut client, folder.uri("main.ttl"), source);
        let refusal = cursor.rename(&mut client, typed).unwrap_err()["message"].to_string();
        assert!(refusal.contains(reason), "{typed}: {refusal}");
        client.close(&cursor.uri);
    }
}

#[test]
fn whatever_keeps_the_old_namespace_is_named() {
    let triple = "<http://sea.example/ns/tug> <urn:p> <urn:o> .\n";
    let folder = folder_with(&[("broken.ttl", "PREFIX s: <http://sea.example/ns/%>\n")]);
    folder.write(
        "turtle12.toml",
        "include = ['*.gz']\nexclude = ['terms.ttl']\nvocabularies = ['terms.ttl']",
    );
    folder.write("terms.ttl", triple);
    folder.write("dump.nt.gz", crate::gzip::gzip(triple));
    let mut client = Client::start_with(&setup(&folder));
    let cursor = Cursor::open(&mut client, folder.uri("main.ttl"), MAIN);
    let edit = cursor.rename(&mut client, "urn:sea:").unwrap();
    assert_eq!(Vec::from_iter(edit["changes"].as_object().unwrap().keys()), [&cursor.uri]);
    for name in ["`terms.ttl`", "line 2 of `broken.ttl`", "`dump.nt.gz`"] {
        client
            .wait_for("window/showMessage", |params| params["message"].to_string().contains(name));
    }
}
