//! These tests expand seeded documents, and compare with oxttl or with what the generator meant.

use std::ops::Range;

use turtle12_tests::binary::{Output, turtle12};
use turtle12_tests::dataset::{Dataset, Syntax};
use turtle12_tests::generate::{self, Document, Language, Options};
use turtle12_tests::{BASE, check_each};

fn run(arguments: &[&str], text: &str, syntax: Syntax) -> Output {
    let common = ["-", "--base", BASE, "--syntax", syntax.name()];
    turtle12(arguments.iter().copied().chain(common)).stdin(text).run()
}

fn for_each(seeds: Range<u64>, options: impl Fn(u64) -> Options, check: impl Fn(Document)) {
    let document = |seed| (format!("seed {seed}"), generate::document(seed, options(seed)));
    check_each(seeds.map(document), check);
}

fn expands_as_meant(Document { text, syntax, dataset }: Document) {
    run(&["expand"], &text, syntax).exits(0).dataset().assert_same(&dataset);
}

fn whole(seed: u64, language: Language) -> Options {
    Options { beyond_oxttl: true, ..Options::varied(seed, language) }
}

#[test]
fn standard_documents_expand_to_what_oxttl_reads() {
    check_each(
        generate::documents(0..200, Language::Standard),
        |Document { text, syntax, .. }| {
            let expected = Dataset::from_oracle(&text, syntax, BASE).unwrap();
            run(&["expand"], &text, syntax).exits(0).dataset().assert_same(&expected);
        },
    );
}

#[test]
fn standard_documents_pass_a_strict_check() {
    let options = |seed| whole(seed, Language::Standard);
    for_each(200..260, options, |Document { text, syntax, .. }| {
        assert_eq!(run(&["check", "--strict", "--format=json"], &text, syntax).errors(), []);
    });
}

#[test]
fn documents_with_named_nodes_expand_as_meant() {
    for_each(300..500, |seed| whole(seed, Language::BlankPredicates), expands_as_meant);
}

#[test]
fn documents_of_many_segments_expand_as_meant() {
    let options = |seed| Options { statements: 600, ..whole(seed, Language::BlankPredicates) };
    for_each(500..508, options, expands_as_meant);
}

#[test]
fn line_based_documents_expand_as_meant() {
    check_each(
        generate::documents(600..640, Language::Standard),
        |Document { dataset, .. }| {
            let syntax = if dataset.has_named_graphs() { Syntax::NQuads } else { Syntax::NTriples };
            expands_as_meant(Document { text: dataset.to_string(), syntax, dataset });
        },
    );
}
