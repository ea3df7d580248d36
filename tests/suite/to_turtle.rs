//! These tests check that oxttl reads the output of `expand --to turtle` as the same dataset.

use turtle12_tests::binary::turtle12;
use turtle12_tests::dataset::{Dataset, Syntax};
use turtle12_tests::generate::{self, Language};
use turtle12_tests::{BASE, check_each, files};

/// Gives the Turtle, after comparing it with the N-Quads of the same arguments.
fn round_trip(text: &str, syntax: Syntax, arguments: &[&str]) -> String {
    let expand = |format| {
        let common = ["expand", "-", "--base", BASE, "--syntax", syntax.name(), "--to", format];
        turtle12(common).args(arguments).stdin(text).run().exits(0)
    };
    let (expected, written) = (expand("nquads").dataset(), expand("turtle").stdout);
    let syntax = if expected.has_named_graphs() { Syntax::TriG } else { Syntax::Turtle };
    // Another base, since the output must mean the same wherever it is saved.
    let read = Dataset::from_oracle(&written, syntax, "http://example.net/elsewhere/");
    read.unwrap_or_else(|error| panic!("{error} in:\n{written}")).assert_same(&expected);
    written
}

#[test]
fn generated_documents() {
    check_each(generate::documents(0..80, Language::NamedGraphs), |document| {
        round_trip(&document.text, document.syntax, &[]);
    });
}

#[test]
fn skolemized_blank_predicates() {
    check_each(generate::documents(100..120, Language::BlankPredicates), |document| {
        round_trip(&document.text, document.syntax, &["--skolemize"]);
    });
}

#[test]
fn the_examples_in_every_mode() {
    check_each(files::rdf_files(&files::project("examples")), |path| {
        for mode in ["rdf12", "classic", "occurrence", "basic"] {
            round_trip(&files::read(&path), Syntax::of(&path), &["--reification", mode]);
        }
    });
}

#[test]
fn published_files() {
    let Some(folder) = files::shared("real") else { return };
    let small =
        files::rdf_files(&folder).filter(|(_, path)| path.metadata().unwrap().len() < 300_000);
    check_each(small, |path| {
        round_trip(&files::read(&path), Syntax::of(&path), &[]);
    });
}

#[test]
fn names_keep_the_files_prefixes() {
    let text =
        "PREFIX sea: <http://example.org/sea#>\nsea:ferry sea:at [ sea:quay => sea:depth 6 ] .";
    let written = round_trip(text, Syntax::Turtle, &[]);
    assert_eq!(written.matches("http://example.org/sea#").count(), 1, "{written}");
    assert!(written.contains("sea:depth 6"), "{written}");
}

#[test]
fn rdf_is_declared_once_where_the_expansion_needs_it() {
    let statements: String = (0..2000).map(|n| format!(":s :p {n} ~ :r{n} .\n")).collect();
    for (text, syntax) in [
        (format!("PREFIX : <urn:x:>\n{statements}"), Syntax::Turtle),
        (format!("PREFIX : <urn:x:>\n:g {{ :a :b :c .\n{statements} }}"), Syntax::TriG),
    ] {
        for mode in ["rdf12", "classic", "occurrence", "basic"] {
            let written = round_trip(&text, syntax, &["--reification", mode]);
            assert_eq!(written.matches("22-rdf-syntax-ns#").count(), 1, "{mode}");
            assert!(written.starts_with("@prefix : <urn:x:> .\n@prefix rdf: <"), "{mode}");
        }
    }
}

#[test]
fn rdf_is_not_declared_where_it_is_needless_or_taken() {
    let rdf = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#>";
    for text in [
        "<urn:s> a <urn:C> ; <urn:p> ( 1 2 ) .".to_owned(),
        format!("PREFIX r: {rdf}\n<urn:s> <urn:p> 1 ~ ."),
        "PREFIX rdf: <urn:x:>\nrdf:s rdf:p 1 ~ .".to_owned(),
    ] {
        let written = round_trip(&text, Syntax::Turtle, &[]);
        assert!(!written.contains(&format!("rdf: {rdf}")), "{written}");
    }
    round_trip(
        "<urn:s> <urn:p> 1 ~ .\nPREFIX rdf: <urn:x:>\nrdf:s rdf:p 1 ~ .",
        Syntax::Turtle,
        &[],
    );
}
