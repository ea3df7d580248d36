//! These tests check lints, their levels and fixes, on which `check` and the editor must agree.

use std::collections::BTreeMap;

use serde_json::json;
use turtle12_tests::binary::{Finding, turtle12};
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::lsp::{Client, Diagnostic, Setup};

const HEADER: &str = "PREFIX : <http://example.org/>
PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
";

/// Each line after the header has one diagnostic, and a fix for it.
const MENDABLE: &str = "PREFIX old: <urn:old:>
PREFIX xsd: <https://www.w3.org/2001/XMLSchema#>
VERSION '1.3'
:a :b '🌻' ; rdf:tipe :c .
:a skos:note '1'^^xsd:int .
:a <http://xmlns.com/foaf/0.1/surname> 'A' .
:a :b 'TRUE'^^<http://www.w3.org/2001/XMLSchema#boolean> .
:a :b '🌻' .
:r rdf:reifies << :a :b :c >> .
:a [ _:p => :d :e ] :f .
";

const FIRST_HALF: &str = ":r rdf:subject :a ; rdf:predicate :b .\n";
const SECOND_HALF: &str = ":r rdf:object :c .\n";

fn check(folder: &Scratch, arguments: &[&str]) -> Vec<Finding> {
    turtle12(["check", "--format=json"]).args(arguments).folder(folder.path()).run().findings()
}

fn folder_with(files: &[(&str, &str)]) -> Scratch {
    let folder = Scratch::default();
    for (name, text) in files {
        folder.write(name, format!("{HEADER}{text}"));
    }
    folder
}

fn client_in(folder: &Scratch) -> Client {
    Client::start_with(&Setup { folders: vec![folder.path().to_owned()], ..Setup::default() })
}

fn wait_for_codes(client: &mut Client, uri: &str, wanted: &[&str]) {
    client.diagnostics_when(uri, |all| all.iter().map(|one| &one.code).eq(wanted));
}

#[test]
fn the_editor_and_check_agree() {
    let folder = folder_with(&[("main.ttl", MENDABLE)]);
    let (mut client, uri) = (client_in(&folder), folder.uri("main.ttl"));
    client.open(&uri, &format!("{HEADER}{MENDABLE}"));
    let shown = |one: Diagnostic| (one.range.start.line + 1, one.code, one.message);
    let shown: Vec<_> = client.diagnostics(&uri).into_iter().map(shown).collect();
    let printed = check(&folder, &["."]).into_iter().map(|one| (one.line, one.code, one.message));
    assert_eq!(shown, printed.collect::<Vec<_>>());
    assert_eq!(shown.iter().map(|one| one.0).collect::<Vec<_>>(), Vec::from_iter(3..=12));
}

#[test]
fn the_preferred_fixes_leave_a_clean_file() {
    let (mut client, uri) = (Client::start(), "file:///main.ttl");
    client.open(uri, &format!("{HEADER}{MENDABLE}"));
    for left in (1..=MENDABLE.lines().count()).rev() {
        let all = client.diagnostics(uri);
        assert_eq!(all.len(), left, "{}", client.text(uri));
        let fix = client.quick_fixes(uri, &all[0]).remove(0);
        client.apply_workspace_edit(&fix["edit"]);
    }
    assert_eq!(client.diagnostics(uri), []);
    assert!(client.text(uri).ends_with(":a [ :p => :d :e ] :f .\n"), "{}", client.text(uri));
}

#[test]
fn levels_decide_the_exit_status_but_never_stop_expand() {
    let folder = folder_with(&[("main.ttl", ":a rdf:tipe :b, :b .")]);
    let run = |command| turtle12([command, "main.ttl"]).folder(folder.path()).run();
    assert!(run("check").exits(0).stdout.contains("warning[unknown-term]"));
    folder.write("turtle12.toml", "[lints]\nunknown-term = 'off'\nduplicate-triple = 'error'");
    let printed = run("check").exits(1).stdout;
    assert!(printed.contains("error[duplicate-triple]") && !printed.contains("unknown-term"));
    assert_eq!(run("expand").exits(0).stderr, "");
}

#[test]
fn a_reifier_of_several_triples_matters_only_in_classic_mode() {
    let folder = folder_with(&[("main.ttl", ":a rdf:type :b ~ :r, :c ~ :r .")]);
    assert_eq!(check(&folder, &["."]), []);
    assert_eq!(check(&folder, &[".", "--reification=classic"])[0].code, "ambiguous-reifier");
}

#[test]
fn check_finds_a_reification_that_is_split_over_its_paths() {
    let folder = folder_with(&[("one.ttl", FIRST_HALF), ("two.ttl", SECOND_HALF)]);
    let [alone] = &check(&folder, &["one.ttl"])[..] else { panic!("one finding") };
    assert_eq!(alone.code, "underspecified-reification");
    let [one, two] = &check(&folder, &["one.ttl", "two.ttl"])[..] else { panic!("two findings") };
    assert_eq!([&one.code, &two.code], ["split-reification"; 2]);
    assert!(one.message.contains("`rdf:object` is in two.ttl"), "{one:?}");
    folder.write("turtle12.toml", "lints.split-reification = 'off'");
    assert_eq!(check(&folder, &["."]), []);
}

#[test]
fn the_editor_follows_the_other_half_of_a_reification() {
    let folder = folder_with(&[("two.ttl", SECOND_HALF)]);
    let (mut client, one, two) = (client_in(&folder), folder.uri("one.ttl"), folder.uri("two.ttl"));
    client.open(&one, &format!("{HEADER}{FIRST_HALF}"));
    wait_for_codes(&mut client, &one, &["split-reification"]);
    client.open(&two, HEADER);
    wait_for_codes(&mut client, &one, &["underspecified-reification"]);
    client.edit(&two, HEADER.len()..HEADER.len(), SECOND_HALF);
    wait_for_codes(&mut client, &one, &["split-reification"]);
    std::fs::remove_file(folder.path().join("two.ttl")).unwrap();
    client.close(&two);
    wait_for_codes(&mut client, &one, &["underspecified-reification"]);
}

#[test]
fn thousands_of_alike_findings_are_summed_up() {
    let (mut client, uri) = (Client::start(), "file:///main.ttl");
    let text = format!("{HEADER}{}", ":a rdf:tipe :b .\n".repeat(3000));
    client.open(uri, &text);
    client.diagnostics(uri);
    client.edit(uri, HEADER.len()..HEADER.len() + 2, ":other");
    let all = client.diagnostics(uri);
    for (code, shown, ending) in [
        ("unknown-term", 20, "`rdf:type`? (and 2980 more like it)"),
        ("duplicate-triple", 100, "on line 4 (and 2898 more like it)"),
    ] {
        let own: Vec<_> = all.iter().filter(|one| one.code == code).collect();
        assert_eq!(own.len(), shown);
        assert!(own[shown - 1].message.ends_with(ending), "{:?}", own[shown - 1]);
    }
}

#[test]
fn unused_and_deprecated_text_is_tagged() {
    let (mut client, uri) = (Client::start(), "file:///main.ttl");
    client.open(uri, &format!("{HEADER}:a <http://xmlns.com/foaf/0.1/surname> 'A' ."));
    let tags: Vec<_> = client.diagnostics(uri).iter().map(|one| one.json["tags"].clone()).collect();
    assert_eq!(tags, [json!([1]), json!([2])]);
}

#[test]
fn published_files_get_only_their_true_duplicates() {
    let Some(folder) = files::shared("real") else { return };
    let mut reported = BTreeMap::new();
    for finding in turtle12(["check", "--format=json"]).arg(&folder).run().findings() {
        let is_reifier = finding.code == "repeated-reified-triple";
        assert!(is_reifier || finding.code == "duplicate-triple", "{finding:?}");
        *reported.entry((finding.path, is_reifier)).or_insert(0) += 1;
    }
    assert!(!reported.is_empty());
    for ((path, is_reifier), count) in reported {
        let printed = turtle12(["expand", &path]).run().exits(0).stdout;
        let all = Vec::from_iter(printed.lines().filter_map(|line| match is_reifier {
            true => Some(line.split_once("#reifies>")?.1),
            false => Some(line),
        }));
        let distinct = std::collections::BTreeSet::from_iter(&all);
        assert_eq!(count, all.len() - distinct.len(), "{path}");
    }
}

#[test]
fn a_long_duplicate_is_marked_whole() {
    let statement = format!(":a :says '{}' .\n", "x".repeat(70_000));
    let found = check(&folder_with(&[("a.ttl", &statement.repeat(2))]), &["a.ttl"]);
    let duplicate = found.iter().find(|one| one.code == "duplicate-triple").unwrap();
    assert_eq!((duplicate.line, duplicate.column, duplicate.end_column), (4, 4, 70_012));
}
