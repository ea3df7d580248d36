//! `TURTLE12_LOG` tells what was done and why, and never what a document says.

use std::process::Command;

use serde_json::json;
use turtle12_tests::binary::{self, Run};
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::lsp::{Client, Setup};

const TEXT: &str = "PREFIX secret: <http://secret.example/>\nsecret:a secret:b \"secret\" .\n";

fn with_variables(variables: &[(&str, &str)]) -> Command {
    let mut command = Command::new(binary::path());
    command.envs(variables.iter().copied());
    command
}

fn project() -> Scratch {
    let scratch = Scratch::default();
    scratch.write("turtle12.toml", "strict = true\n");
    scratch.write(".gitignore", "build\n");
    scratch.write("good.ttl", TEXT);
    scratch.write("broken.ttl", "secret:a secret:b \"secret\n");
    scratch.write("latin.ttl", b"# secr\xE9t\n");
    scratch.write("build/out.ttl", TEXT);
    scratch.write(".draft.ttl", TEXT);
    scratch
}

#[track_caller]
fn assert_logged(log: &str, lines: &[&[&str]]) {
    for parts in lines {
        let has_all = |line: &str| parts.iter().all(|part| line.contains(part));
        assert!(log.lines().any(has_all), "no line has {parts:?} in:\n{log}");
    }
    assert!(!log.contains("secr") && !log.contains('é'), "the log quotes a document:\n{log}");
}

#[test]
fn a_command_logs_what_it_read_and_skipped() {
    let scratch = project();
    let run = |variables| {
        Run::new(with_variables(variables)).args(["check", "."]).folder(scratch.path()).run()
    };
    let (plain, logged) = (run(&[]), run(&[("TURTLE12_LOG", "debug")]));
    assert_eq!((plain.status, plain.stdout), (logged.status, logged.stdout));
    assert_eq!(plain.stderr, "");
    assert_logged(
        &logged.stderr,
        &[
            &["read settings", "turtle12.toml"],
            &["input", "good.ttl", "turtle"],
            &["skipped", "build", "an ignore file"],
            &["skipped", ".draft.ttl", "hidden"],
            &["not read", "invalid-encoding"],
            &["analysed", "shared=0", "new=1"],
        ],
    );
}

#[test]
fn the_server_logs_requests_analyses_and_files() {
    let scratch = project();
    let log = scratch.write("server.log", "an earlier run\n");
    let variables = [("TURTLE12_LOG", "trace"), ("TURTLE12_LOG_FILE", log.to_str().unwrap())];
    let setup = Setup { folders: vec![scratch.path().to_owned()], ..Setup::default() };
    let mut client = Client::start_binary(with_variables(&variables), &setup);
    client.request("workspace/symbol", json!({"query": "secret"}));
    let uri = scratch.uri("good.ttl");
    client.open(&uri, TEXT);
    for _ in 0..2 {
        client.edit(&uri, TEXT.len()..TEXT.len(), "secret:c secret:d secret:e .\n");
        client.diagnostics(&uri);
    }
    client.request_at("textDocument/hover", &uri, TEXT.find("secret:a").unwrap());
    let mistyped = json!({"textDocument": {"uri": uri}, "position": "secret"});
    client.try_request("textDocument/hover", mistyped).unwrap_err();
    drop(client);
    assert_logged(
        &files::read(&log),
        &[
            &["an earlier run"],
            &["textDocument/hover", "time="],
            &["textDocument/hover", "error=-32602"],
            &["good.ttl", "analysed", "shared=", "rescoped=", "new=1"],
            &["tree-sitter", "had_old_tree=false"],
            &["tree-sitter", "had_old_tree=true", "bytes_read="],
            &["broken.ttl", "analysed"],
            &["latin.ttl", "not read", "invalid-encoding"],
            &["skipped", "build", "an ignore file"],
        ],
    );
}

#[test]
fn a_bad_level_or_an_unwritable_file_is_said() {
    let check = |variables| {
        Run::new(with_variables(variables)).args(["check", "-"]).stdin(TEXT).run().exits(0).stderr
    };
    let said = check(&[("TURTLE12_LOG", "loud")]);
    assert_logged(&said, &[&["warning: TURTLE12_LOG must be debug", "`loud`"]]);
    let scratch = Scratch::default();
    let said = check(&[("TURTLE12_LOG_FILE", scratch.path().to_str().unwrap())]);
    assert_logged(&said, &[&["warning: cannot write TURTLE12_LOG_FILE"], &["analysed"]]);
}
