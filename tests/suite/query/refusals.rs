//! These tests check that a bad query, or data with errors, gets a reason and no answer.

use serde_json::json;
use turtle12_tests::binary::turtle12;
use turtle12_tests::check_each;
use turtle12_tests::files::Scratch;

use super::{QUERY, REFUSED, editor_with, params, query};

/// A query, the line and column of its fault, and words from the message.
const BAD: [(&str, usize, usize, &str); 9] = [
    ("SELECT *\nWHERE { ?s ?p ] }", 2, 15, "`]` is not expected"),
    ("SELECT *\r\nWHERE { ?é ?p ] }", 2, 15, "`]` is not expected"),
    ("ASK { ?s nope:p ?o }", 1, 10, "`nope:`"),
    ("ASK { ?s ?p 'open }", 1, 13, "no closing quote"),
    ("ASK { ?s ?p ?o", 1, 15, "a `}` is missing"),
    ("", 1, 1, "empty"),
    ("ASK {\n  SERVICE <urn:elsewhere> { ?s ?p ?o } }", 2, 3, "no network connection"),
    ("ASK { FILTER EXISTS { SERVICE SILENT ?x {} } }", 1, 23, "no network connection"),
    ("PREFIX x: <urn:x>\nDELETE WHERE { ?s ?p ?o }", 2, 1, "updates are not supported"),
];

#[test]
fn a_bad_query_gets_its_line_and_column() {
    let mut client = editor_with("");
    check_each(BAD.map(|case| (case.0, case)), |(text, line, column, words)| {
        let output = query("", text).run().exits(1);
        assert!(output.stderr.contains(&format!("query:{line}:{column}")), "{output:?}");
        assert!(output.stderr.contains(words) && output.stdout.is_empty(), "{output:?}");

        let error = client.try_request(QUERY, params(text)).unwrap_err();
        assert_eq!(error["code"], REFUSED);
        assert_eq!(error["data"], json!({"line": line, "column": column}));
        assert!(error["message"].as_str().unwrap().contains(words), "{error}");
    });
}

#[test]
fn an_unknown_function_is_named() {
    let stderr = query("", "ASK { FILTER(:nothing(1)) }").run().exits(1).stderr;
    assert!(stderr.contains("no function <http://example.org/nothing>"), "{stderr}");
}

#[test]
fn the_command_line_refuses_data_with_errors() {
    let output = query(":s :p :o\n:t :p :o .", "ASK {}").run().exits(1);
    assert!(output.stderr.contains("missing-dot") && output.stdout.is_empty(), "{output:?}");
}

#[test]
fn wrong_usage_exits_with_2() {
    let folder = Scratch::default();
    let cases: [&[&str]; 6] = [
        &["-e", "ASK {}"],
        &["--data=-"],
        &["--data=-", "-"],
        &["--data=-", "absent.rq"],
        &["--data=absent.ttl", "-e", "ASK {}"],
        &["--data=.", "-e", "ASK {}"],
    ];
    for arguments in cases {
        turtle12(["query"]).args(arguments).folder(folder.path()).run().exits(2);
    }
}
