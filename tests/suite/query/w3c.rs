//! These tests run the W3C tests of triple terms in `../shared/w3c/sparql`, and count them.

use std::path::{Path, PathBuf};

use sparesults::{QueryResultsFormat, QueryResultsParser, SliceQueryResultsParserOutput};
use turtle12_tests::binary::{Output, turtle12};
use turtle12_tests::dataset::{Dataset, Quad, Syntax, Term};
use turtle12_tests::manifest::{MF, Manifest};
use turtle12_tests::{BASE, check_each, files};

const QT: &str = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#";
const UT: &str = "http://www.w3.org/2009/sparql/tests/test-update#";

/// The request, the data and the result of each test whose action has the property `request`.
fn for_each(
    namespace: &str,
    request: &str,
    count: usize,
    check: fn(&Path, &Path, Option<PathBuf>),
) {
    let Some(path) = files::shared("w3c/sparql/eval-triple-terms/manifest.ttl") else { return };
    let manifest = Manifest::read(&path);
    let read = |entry: &Term| {
        let action = manifest.object(entry, &format!("{MF}action"))?;
        let file = |property| manifest.file(action, &format!("{namespace}{property}"));
        let result = format!("{MF}result");
        let is_file = matches!(manifest.object(entry, &result)?, Term::Iri(_));
        let result = is_file.then(|| manifest.file(entry, &result)).flatten();
        Some((entry.to_string(), (file(request)?, file("data")?, result)))
    };
    let tests: Vec<_> = manifest.entries().into_iter().filter_map(read).collect();
    assert_eq!(tests.len(), count);
    check_each(tests, |(request, data, result)| check(&request, &data, result));
}

fn run(request: &Path, data: &Path, format: &str) -> Output {
    turtle12(["query", "--results", format, "--data"]).arg(data).arg(request).run()
}

/// A blank node for each row, so that rows compare in any order and blank nodes by any labels.
fn solutions(text: &str, format: QueryResultsFormat) -> Dataset {
    let parsed = QueryResultsParser::from_format(format).for_slice(text).unwrap();
    let SliceQueryResultsParserOutput::Solutions(rows) = parsed else { panic!("a boolean") };
    let iri = |name: &str| Term::Iri(format!("urn:{name}"));
    let mut triples = Vec::new();
    for variable in rows.variables() {
        triples.push((iri("head"), iri("variable"), iri(variable.as_str())));
    }
    for (number, row) in rows.enumerate() {
        let node = Term::Blank(format!("row {number}"));
        triples.push((iri("body"), iri("row"), node.clone()));
        for (variable, term) in &row.unwrap() {
            triples.push((node.clone(), iri(variable.as_str()), term.clone().into()));
        }
    }
    let quad = |(subject, predicate, object)| Quad { subject, predicate, object, graph: None };
    Dataset { quads: triples.into_iter().map(quad).collect() }
}

#[test]
fn all_38_queries_give_their_results_in_json_xml_and_tsv() {
    for_each(QT, "query", 38, |query, data, result| {
        let result = result.expect("a result");
        let expected = files::read(&result);
        let Some(format) = QueryResultsFormat::from_extension(files::extension(&result)) else {
            let expected = Dataset::from_oracle(&expected, Syntax::Turtle, BASE).unwrap();
            return run(query, data, "table").exits(0).dataset().assert_same(&expected);
        };
        for name in ["json", "xml", "tsv"] {
            let printed = run(query, data, name).exits(0).stdout;
            solutions(&printed, QueryResultsFormat::from_extension(name).unwrap())
                .assert_same(&solutions(&expected, format));
        }
    });
}

#[test]
fn all_3_updates_are_refused() {
    for_each(UT, "request", 3, |update, data, _| {
        let stderr = run(update, data, "table").exits(1).stderr;
        assert!(stderr.contains("updates are not supported"), "{stderr}");
    });
}
