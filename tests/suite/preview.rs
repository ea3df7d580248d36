//! These tests check `turtle12/expand`, the request that gives the preview its rows page by page.

use serde_json::{Value, json};
use turtle12_tests::binary::turtle12;
use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::dataset::Dataset;
use turtle12_tests::generate::{self, Language};
use turtle12_tests::lsp::Client;
use turtle12_tests::{check_each, files};

const URI: &str = "file:///fleet.trig";
const MODES: [&str; 4] = ["rdf12", "classic", "occurrence", "basic"];
const PREFIXES: &str =
    "PREFIX : <urn:x:>\nPREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n";

fn opened(statements: &str) -> Client {
    let mut client = Client::start();
    client.open(URI, &format!("{PREFIXES}{statements}"));
    client
}

fn expand(client: &mut Client, params: Value) -> Value {
    client.request_on("turtle12/expand", URI, params)
}

fn rows(result: &Value) -> &[Value] {
    result["triples"].as_array().unwrap()
}

fn line(row: &Value) -> String {
    let terms = ["subject", "predicate", "object", "graph"].map(|field| row[field].as_str());
    terms.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn lines(result: &Value) -> Vec<String> {
    rows(result).iter().map(line).collect()
}

fn row<'a>(result: &'a Value, wanted: &str) -> &'a Value {
    let found = rows(result).iter().find(|row| line(row) == wanted);
    found.unwrap_or_else(|| panic!("no {wanted} in {:#?}", lines(result)))
}

#[test]
fn rows_are_in_document_order_with_the_files_prefixes() {
    let mut client =
        opened(":ferry :at :quay, <urn:y:pier> ; :name 'Mule'@en .\n:g { _:b :speed +007 }");
    let result = expand(&mut client, json!({}));
    let expected = [
        ":ferry :at :quay",
        ":ferry :at <urn:y:pier>",
        ":ferry :name \"Mule\"@en",
        "_:b :speed +007 :g",
    ];
    assert_eq!(lines(&result), expected);
    assert_eq!([&result["total"], &result["documentTotal"], &result["errors"]], [4, 4, 0]);
    let full = expand(&mut client, json!({"iris": "full"}));
    assert_eq!(lines(&full)[0], "<urn:x:ferry> <urn:x:at> <urn:x:quay>");
}

#[test]
fn a_row_knows_its_kinds_and_its_source() {
    let mut client =
        opened(":ferry :at :quay ;\n :name \"🌻\" .\n_:b :says <<( :s :p :o )>> ; :sees _:c .");
    let result = expand(&mut client, json!({}));
    let expected = [
        ("iri", "iri", ":quay"),
        ("iri", "literal", "\"🌻\""),
        ("blank", "triple", "<<( :s :p :o )>>"),
        ("blank", "blank", "_:c"),
    ];
    assert_eq!(rows(&result).len(), expected.len());
    for (row, (subject_kind, object_kind, object)) in rows(&result).iter().zip(expected) {
        assert_eq!([&row["subjectKind"], &row["objectKind"]], [subject_kind, object_kind]);
        let source = client.slice(URI, &row["range"]);
        assert!(source.ends_with(object) && !source.contains(';'), "{source}");
    }
}

#[test]
fn asserted_rows_are_told_from_reifying_ones() {
    let mut client = opened(
        ":s :p 1 ~ :a {| :by :mate |} . << :s :p 2 ~ :b >> . << :s :p 3 ~ :c >> . :s :p 3 .",
    );
    let result = expand(&mut client, json!({}));
    assert_eq!(row(&result, ":s :p 1")["role"], "asserted");
    assert_eq!(row(&result, ":a :by :mate")["role"], "asserted");
    for (reifier, object, is_asserted) in [(":a", 1, true), (":b", 2, false), (":c", 3, true)] {
        let row = row(&result, &format!("{reifier} rdf:reifies <<( :s :p {object} )>>"));
        assert_eq!(row["role"], "reifying");
        assert_eq!(row["reifiesAsserted"], is_asserted, "{row}");
    }
}

#[test]
fn pages_join_up_to_the_whole_in_every_mode() {
    let mut client = Client::start();
    client.open(URI, &catalogue::text(3, 30_000, Flavour::Reified));
    for mode in MODES {
        let whole = expand(&mut client, json!({"reification": mode}));
        assert_eq!(whole["reification"], mode);
        assert_eq!(whole["total"], rows(&whole).len());
        for (page, expected) in rows(&whole).chunks(97).enumerate() {
            let params = json!({"reification": mode, "offset": page * 97, "limit": 97});
            let result = expand(&mut client, params);
            assert_eq!(rows(&result), expected, "page {page} under {mode}");
            assert_eq!(result["total"], whole["total"]);
        }
    }
}

#[test]
fn an_empty_page_still_has_the_counts() {
    let mut client = opened(":s :p 1, 2, 3 .");
    let far = u32::MAX;
    for params in [json!({"limit": 0}), json!({"offset": 3}), json!({"offset": far, "limit": far})]
    {
        let result = expand(&mut client, params);
        assert_eq!((rows(&result).len(), &result["total"]), (0, &json!(3)));
    }
}

#[test]
fn a_range_covers_the_statements_that_overlap_it() {
    let mut client = opened(":a :p 1 .\n:b :p 2 ; :q 3 .\n:c :p 4, 5 .\n:d :p 6 .");
    let place = |token| client.text(URI).rfind(token).unwrap();
    let range = client.range(URI, place(":q")..place(":p 4"));
    let result = expand(&mut client, json!({"range": range, "offset": 1}));
    assert_eq!(lines(&result), [":b :q 3", ":c :p 4", ":c :p 5"]);
    assert_eq!([&result["total"], &result["documentTotal"]], [4, 6]);
}

#[test]
fn a_filter_keeps_the_rows_that_hold_every_word_in_any_case() {
    let mut client = opened(":ferry :name 'Émile' ; :at :quay . :tug :name 'émile', 'Mule' .");
    let result = expand(&mut client, json!({"filter": "ÉMILE  name", "offset": 1}));
    assert_eq!(lines(&result), [":tug :name \"émile\""]);
    assert_eq!([&result["total"], &result["documentTotal"]], [2, 4]);
}

#[test]
fn the_cursor_marks_the_rows_of_the_innermost_construct() {
    let before = ":tug :at :pier .\n".repeat(1000);
    let mut client = opened(&format!(
        "{before}:ferry :speed 12 ; :at [ :quay => :depth 6 ; :length 90 ] ; :crew 4 ."
    ));
    let arrow = client.text(URI).find("=>").unwrap();
    let cursor = client.range(URI, arrow..arrow).start;
    let result = expand(&mut client, json!({"cursor": cursor}));
    let focus = &result["focus"];
    assert_eq!(client.slice(URI, &focus["range"]), "[ :quay => :depth 6 ; :length 90 ]");
    let marked: Vec<_> =
        (0..1005).filter(|&index| rows(&result)[index]["focused"] == true).collect();
    assert_eq!([&focus["first"], &focus["last"]], [marked[0], marked[marked.len() - 1]]);
    let mut marked: Vec<_> = marked.iter().map(|&index| line(&rows(&result)[index])).collect();
    marked.retain(|line| line != ":ferry :at :quay");
    assert_eq!(marked, [":quay :depth 6", ":quay :length 90"]);
    assert_eq!(&expand(&mut client, json!({"cursor": cursor, "limit": 0}))["focus"], focus);
}

#[test]
fn broken_text_keeps_all_that_still_parses() {
    let mut client = opened(":a :p 1 .\n:b :p \"open .\n:c :p 3 .\n:d sea:p 4 .\n:e :p 5 .\n");
    let result = expand(&mut client, json!({}));
    assert_eq!(result["errors"], 2);
    for kept in [":a :p 1", ":c :p 3", ":e :p 5"] {
        row(&result, kept);
    }
}

#[test]
fn the_rows_are_the_triples_that_expand_prints() {
    let mut client = Client::start();
    let documents = generate::documents(0..24, Language::BlankPredicates);
    let documents = documents.map(|(name, document)| (name, document.text));
    let tour = files::read(&files::project("examples/tour.ttl"));
    check_each(documents.chain([("the tour".to_owned(), tour)]), |text| {
        client.open(URI, &text);
        for mode in MODES {
            let result = expand(&mut client, json!({"reification": mode, "iris": "full"}));
            let arguments = ["expand", "-", "--syntax=trig", "--base", URI, "--reification", mode];
            let printed = turtle12(arguments).stdin(&text).run().exits(0).dataset();
            Dataset::from_rows(rows(&result)).assert_same(&printed);
        }
        client.close(URI);
    });
}
