//! These tests try the stated limits under a memory cap: results below them, a refusal past them.

use std::fs::File;

use serde_json::json;
use turtle12_tests::binary::{self, Output, Run};
use turtle12_tests::check_each;
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Setup};
use turtle12_tests::shapes::{self, PREFIX};

const MAX_DEPTH: usize = 1024;
const MAX_TOKENS: usize = 4_000_000;
const MAX_BYTES: u64 = 512 << 20;
/// In MiB.
const CAP: usize = 1024;

const URI: &str = "file:///limits.ttl";
const LAST_STATEMENT: &str = "<urn:last> <urn:p> <urn:o> .\n";

/// What opens and closes a level after `:s :p`, around a last object.
const NESTINGS: [(&str, &str); 7] = [
    ("[ :p ", " ]"),
    ("[ :n => :p ", " ]"),
    ("( ", " )"),
    ("{ :g => :s :p ", " }"),
    ("<< :s :p ", " >>"),
    ("<<( :s :p ", " )>>"),
    (":o {| :p ", " |}"),
];

fn nested((opener, closer): (&str, &str), depth: usize) -> String {
    format!(
        "{PREFIX}:s :p {}:core{} .\n{LAST_STATEMENT}",
        opener.repeat(depth),
        closer.repeat(depth)
    )
}

fn for_each_nesting(check: impl Fn((&str, &str))) {
    check_each(NESTINGS.map(|nesting| (nesting.0, nesting)), check);
}

fn capped(arguments: &[&str], text: &str) -> Output {
    Run::new(binary::capped(CAP)).args(arguments).arg("-").stdin(text).run()
}

fn capped_client(text: &str) -> Client {
    let mut client = Client::start_binary(binary::capped(CAP), &Setup::default());
    client.open(URI, text);
    client
}

/// The command line and the editor give just that error, and the next statement keeps its triple.
#[track_caller]
fn assert_refused(text: &str, code: &str) {
    let errors = capped(&["check", "--format=json"], text).errors();
    assert_eq!(errors.iter().map(|error| &error.code).collect::<Vec<_>>(), [code]);
    let output = capped(&["expand"], text).exits(1);
    assert!(output.stdout.ends_with(LAST_STATEMENT));
    assert!(output.stderr.len() < 10_000, "{} bytes of report", output.stderr.len());
    let errors = capped_client(text).errors(URI);
    assert_eq!(errors.iter().map(|error| &error.code).collect::<Vec<_>>(), [code]);
}

#[test]
fn nesting_at_the_limit_works() {
    for_each_nesting(|nesting| {
        let text = nested(nesting, MAX_DEPTH);
        for arguments in
            [&["expand"][..], &["expand", "--to=turtle"], &["expand", "--reification=basic"]]
        {
            assert!(capped(arguments, &text).exits(0).stdout.contains("core"));
        }
        let mut client = capped_client(&text);
        assert_eq!(client.errors(URI), []);
        for place in [PREFIX.len() + ":s :p ".len(), text.find("core").unwrap()] {
            assert!(client.request_at("textDocument/hover", URI, place).is_object());
            assert_ne!(client.request_at("turtle12/neighbourhood", URI, place)["edges"], json!([]));
        }
    });
}

#[test]
fn nesting_past_the_limit_is_too_deep() {
    for_each_nesting(|nesting| {
        for depth in [MAX_DEPTH + 1, 30_000] {
            assert_refused(&nested(nesting, depth), "too-deep");
        }
    });
}

#[test]
fn brackets_that_never_close_are_too_deep() {
    for_each_nesting(|(opener, _)| {
        let errors = capped(&["check", "--format=json"], &nested((opener, ""), 30_000)).errors();
        assert_eq!(errors.iter().map(|error| &error.code).collect::<Vec<_>>(), ["too-deep"]);
    });
}

#[test]
fn a_statement_of_too_many_tokens_is_too_large() {
    let text = format!("{PREFIX}:s :p ( {}) .\n{LAST_STATEMENT}", "1 ".repeat(MAX_TOKENS));
    assert_refused(&text, "too-large");
}

#[test]
fn text_too_long_to_hold_whole_is_too_large() {
    let folder = Scratch::default();
    let path = folder.write("huge.ttl", format!("{PREFIX}:s :p \"\"\"{}", "text ".repeat(20_000)));
    // The rest of the literal is a hole in the file, which takes no room on disk.
    File::options().write(true).open(&path).unwrap().set_len(MAX_BYTES + (8 << 20)).unwrap();
    for command in ["check", "expand"] {
        let output = Run::new(binary::capped(2 * CAP)).arg(command).arg(&path).run().exits(1);
        let report = output.stdout + &output.stderr;
        assert!(
            report.contains("too-large") && report.len() < 10_000,
            "{}",
            binary::excerpt(&report)
        );
    }
}

/// The benchmark has them at full size.
#[test]
fn awkward_shapes_below_the_limits_give_all_their_triples() {
    check_each(shapes::ALL.map(|shape| (shape.name, shape)), |shape| {
        let size = shape.size / 20;
        let text = (shape.text)(size);
        let output = capped(&["expand"], &text);
        let mut client = capped_client(&text);
        match (shape.triples)(size) {
            Some(triples) => {
                assert_eq!(output.exits(0).stdout.lines().count(), triples);
                assert_eq!(client.errors(URI), []);
                let counts = client.request_on("turtle12/expand", URI, json!({"limit": 0}));
                assert_eq!(counts["total"], triples);
            }
            None => {
                output.exits(1);
                assert_ne!(client.errors(URI), []);
            }
        }
    });
}

#[test]
fn a_huge_namespace_is_too_large() {
    let namespace = format!("<http://example.org/{}/>", "x".repeat(5000));
    for directive in ["PREFIX p:", "BASE"] {
        assert_refused(&format!("{directive} {namespace}\n{LAST_STATEMENT}"), "too-large");
    }
}
