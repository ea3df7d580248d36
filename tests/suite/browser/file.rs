//! `turtle12 preview` follows its file on disk, and says why when it cannot.

use std::fs;
use std::io::{BufRead, BufReader};
use std::net::{Ipv4Addr, TcpListener};
use std::process::Command;

use serde_json::json;
use turtle12_tests::binary::{self, turtle12};
use turtle12_tests::files::Scratch;

use super::PREFIX;
use super::page::Running;

fn at(place: &str) -> String {
    format!("{PREFIX}:ferry :at :{place} .\n")
}

#[test]
fn it_follows_writes_renames_and_deletion() {
    let folder = Scratch::default();
    let (path, uri) = (folder.write("sea/é b.ttl", at("quay")), folder.uri("sea/é b.ttl"));
    let Running { page, .. } = &Running::start(&path);
    let mut events = page.events();
    assert_eq!(events.until(|_| true)["source"]["name"], "é b.ttl");
    assert_eq!(page.objects(&uri), [":quay"]);

    // The same length and time, as after `cp -p`.
    let modified = fs::metadata(&path).unwrap().modified().unwrap();
    let draft = folder.write("draft", at("pier"));
    fs::File::options().write(true).open(&draft).unwrap().set_modified(modified).unwrap();
    fs::rename(draft, &path).unwrap();
    events.until(|state| state["source"]["version"] == 1);
    assert_eq!(page.objects(&uri), [":pier"]);

    fs::remove_dir_all(folder.path().join("sea")).unwrap();
    events.until(|state| state["outage"].to_string().contains("it does not exist"));
    assert_eq!(page.objects(&uri), [":pier"]);

    fs::create_dir(folder.path().join("sea")).unwrap();
    fs::rename(folder.write("draft", b":a :b '\xE9' ."), &path).unwrap();
    events.until(|state| state["outage"].to_string().contains("UTF-8"));
    assert_eq!(page.objects(&uri), [":pier"]);

    fs::write(&path, format!("\u{FEFF}{}:half :typed", at("dock"))).unwrap();
    events.until(|state| state["outage"].is_null() && page.objects(&uri) == [":dock"]);
}

#[test]
fn it_follows_the_settings_and_warns_of_their_faults() {
    let folder = Scratch::default();
    let mut running = Running::start(&folder.write("a.trig", format!("{PREFIX}:g {{ :a :b :c }}")));
    let mut events = running.page.events();
    let first = events.until(|_| true);
    fs::rename(
        folder.write("draft", "reification = 'classic'\nreifcation = 1"),
        folder.path().join("turtle12.toml"),
    )
    .unwrap();
    events.until(|state| state["revision"] != first["revision"]);
    let params = json!({"textDocument": {"uri": folder.uri("a.trig")}});
    let result = &running.page.request("turtle12/expand", params)["result"];
    assert_eq!([&result["reification"], &result["triples"][0]["graph"]], ["classic", ":g"]);
    let warning = next_warning(&mut running);
    assert!(warning.contains("reifcation"), "{warning}");
}

fn next_warning(running: &mut Running) -> String {
    let lines = BufReader::new(running.process.stderr.as_mut().unwrap()).lines();
    lines.map(Result::unwrap).find(|line| line.starts_with("warning: ")).unwrap()
}

#[test]
fn a_fault_in_a_query_comes_with_its_place() {
    let folder = Scratch::default();
    let Running { page, .. } = &Running::start(&folder.write("a.ttl", at("quay")));
    let params =
        json!({"textDocument": {"uri": folder.uri("a.ttl")}, "query": "SELECT *\n{ ?s ) }"});
    assert_eq!(page.request("turtle12/query", params)["failure"]["position"]["line"], 1);
}

#[test]
fn what_cannot_be_previewed_is_an_error_that_names_the_cause() {
    let folder = Scratch::default();
    folder.write("a.ttl", at("quay"));
    folder.write("latin.ttl", b":a :b '\xE9' .");
    folder.write("a.owl", "<?xml version='1.0'?>");
    folder.write("a.rq", "ASK {}");
    folder.write("bad/turtle12.toml", "reification = 3");
    folder.write("bad/a.ttl", "");
    let taken = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    for (arguments, cause) in [
        (&["gone.ttl"][..], "cannot read gone.ttl: it does not exist"),
        (&["."], "it is a folder"),
        (&["-"], "standard input"),
        (&["latin.ttl"], "UTF-8"),
        (&["a.owl"], "it is RDF/XML"),
        (&["a.rq"], "is a query"),
        (&["bad/a.ttl"], "reification"),
        (&["a.ttl", "--port", &port], &format!("cannot listen on 127.0.0.1:{port}")),
        (&["a.ttl", "--port", "65536"], "--port"),
    ] {
        let command = turtle12(["preview", "--no-open"]).args(arguments);
        let output = command.folder(folder.path()).run().exits(2);
        assert!(output.stderr.contains(cause), "{}", output.stderr);
        assert_eq!(output.stdout, "");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_browser_gets_the_address_alone_and_its_absence_is_only_a_warning() {
    let (folder, launcher) = (Scratch::default(), super::page::FakeLauncher::new());
    let path = folder.write("$(a) b.ttl", at("quay"));
    let start = |programs: &std::path::Path, flags: &[&str]| {
        let mut command = Command::new(binary::path());
        Running::spawn(command.arg("preview").arg(&path).args(flags).env("PATH", programs))
    };
    let unopened = start(launcher.path(), &["--no-open"]);
    assert_eq!(unopened.page.get("/").status, 200);

    let mut without = start(folder.path(), &[]);
    assert!(next_warning(&mut without).contains("no browser was opened"));
    assert_eq!(without.page.get("/").status, 200);
    assert!(!launcher.log().exists());

    let opened = start(launcher.path(), &[]);
    assert_eq!(launcher.await_arguments(), format!("{}\n", opened.page.address));
}
