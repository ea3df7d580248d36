//! These tests format documents and ranges as an editor does, which must agree with the command.

use std::ops::Range;

use serde_json::{Value, json};
use turtle12_tests::generate::{self, Language};
use turtle12_tests::lsp::{Client, Setup};
use turtle12_tests::{check_each, tokens};

use super::{expanded, formatted, formatted_in};

const URI: &str = "file:///harbour/fleet.ttl";

fn document_edits(client: &mut Client, uri: &str) -> Value {
    let params = json!({"options": {"tabSize": 8, "insertSpaces": false}});
    client.request_on("textDocument/formatting", uri, params)
}

fn range_edits(client: &mut Client, uri: &str, span: Range<usize>) -> Value {
    let options = json!({"tabSize": 4, "insertSpaces": true});
    let params = json!({"range": client.range(uri, span), "options": options});
    client.request_on("textDocument/rangeFormatting", uri, params)
}

#[test]
fn edits_touch_only_what_changes() {
    let mut client = Client::start();
    client.open(URI, "<a> <b> '🚢'   .\n\n<c> <d> <e> .\n");
    let edits = document_edits(&mut client, URI);
    assert_eq!(edits.as_array().unwrap().len(), 1);
    assert_eq!((client.slice(URI, &edits[0]["range"]), &edits[0]["newText"]), ("  ", &json!("")));
}

#[test]
fn a_broken_document_gets_no_edits() {
    let mut client = Client::start();
    client.open(URI, "<a>   <b> <c> .\n<d> <e>");
    assert_eq!(document_edits(&mut client, URI), Value::Null);
    assert_eq!(range_edits(&mut client, URI, 0..3), Value::Null);
}

#[test]
fn a_range_formats_the_statements_that_it_overlaps() {
    let mut client = Client::start();
    client.open(URI, "<a>  <b> 1 .\n  <c>  <d> 2.  # two\n<e>  <f> 3 .\n");
    let edits = range_edits(&mut client, URI, 13..34);
    client.apply(URI, &edits);
    assert_eq!(client.text(URI), "<a>  <b> 1 .\n<c> <d> 2 . # two\n<e>  <f> 3 .\n");
}

#[test]
fn the_editor_and_the_command_agree_on_generated_documents() {
    let mut client = Client::start();
    check_each(generate::documents(0..60, Language::BlankPredicates), |document| {
        let (text, syntax) = (&document.text, document.syntax);
        let uri = &format!("file:///harbour/fleet.{}", syntax.extension());
        client.open(uri, text);
        let edits = document_edits(&mut client, uri);
        client.apply(uri, &edits);
        assert_eq!(client.text(uri), formatted(text, syntax));
        let starts: Vec<usize> =
            tokens::significant(client.text(uri)).map(|token| token.start).collect();
        assert_eq!(range_edits(&mut client, uri, starts[1]..starts[starts.len() / 2]), json!([]));
        client.close(uri);

        client.open(uri, text);
        let starts: Vec<usize> = tokens::significant(text).map(|token| token.start).collect();
        let edits =
            range_edits(&mut client, uri, starts[starts.len() / 3]..starts[starts.len() / 2]);
        client.apply(uri, &edits);
        expanded(client.text(uri), syntax).assert_same(&expanded(text, syntax));
        assert_eq!(tokens::comments(client.text(uri)), tokens::comments(text));
        client.close(uri);
    });
}

fn client_with(style: &str) -> Client {
    let initialization_options = json!({"format": {"style": style}});
    Client::start_with(&Setup { initialization_options, ..Setup::default() })
}

#[test]
fn a_range_in_the_keep_style_learns_from_the_whole_file() {
    let mut client = client_with("keep");
    let (tidy, stray) = ("<a>\n\t<p> 1;\n\t<q> 2.\n".repeat(3), "<b>\n  <p> 1 ;\n\t<q> 2. \n");
    client.open(URI, &format!("{stray}{tidy}{stray}"));
    let edits = range_edits(&mut client, URI, 1..2);
    client.apply(URI, &edits);
    assert_eq!(client.text(URI), format!("<b>\n\t<p> 1;\n\t<q> 2.\n{tidy}{stray}"));
}

#[test]
fn a_range_in_the_sorted_style_sorts_its_statements_among_themselves() {
    let mut client = client_with("sorted");
    client.open(URI, "<z>  <p> 1 .\n<c> <p> 1 . # c\n<b> <p> 1 .\n<a>  <p> 1 .\n");
    let edits = range_edits(&mut client, URI, 14..33);
    client.apply(URI, &edits);
    let sorted = "<b>\n    <p> 1 ;\n.\n\n<c>\n    <p> 1 ; # c\n.\n";
    assert_eq!(client.text(URI), format!("<z>  <p> 1 .\n{sorted}<a>  <p> 1 .\n"));
}

#[test]
fn the_editor_and_the_command_agree_in_the_other_styles() {
    for style in ["keep", "sorted"] {
        let mut client = client_with(style);
        check_each(generate::documents(0..40, Language::BlankPredicates), |document| {
            let (text, syntax) = (&document.text, document.syntax);
            let uri = &format!("file:///harbour/fleet.{}", syntax.extension());
            client.open(uri, text);
            let edits = document_edits(&mut client, uri);
            client.apply(uri, &edits);
            assert_eq!(client.text(uri), formatted_in(style, text, syntax));
            client.close(uri);

            client.open(uri, text);
            let starts: Vec<usize> = tokens::significant(text).map(|token| token.start).collect();
            let range = starts[starts.len() / 3]..starts[starts.len() / 2];
            let edits = range_edits(&mut client, uri, range);
            client.apply(uri, &edits);
            expanded(client.text(uri), syntax).assert_same(&expanded(text, syntax));
            client.close(uri);
        });
    }
}
