//! These tests run all the W3C suites in `../shared/w3c/rdf`, and count them so that none is lost.

use turtle12_tests::binary::{Output, turtle12};
use turtle12_tests::dataset::Dataset;
use turtle12_tests::manifest::{SyntaxTest, syntax_tests};
use turtle12_tests::{check_each, files};

const KINDS: [&str; 4] = ["Eval", "PositiveSyntax", "NegativeSyntax", "C14N"];

fn for_each(kind: &str, check: impl Fn(&SyntaxTest)) {
    let Some(folder) = files::shared("w3c/rdf") else { return };
    let tests = syntax_tests(&folder);
    let tests = tests.iter().filter(|test| test.kind.ends_with(kind));
    check_each(tests.map(|test| (test.action.display(), test)), check);
}

fn run(arguments: &[&str], test: &SyntaxTest) -> Output {
    turtle12(arguments.iter().copied()).args(["--base", &test.base]).arg(&test.action).run()
}

fn result(test: &SyntaxTest) -> String {
    files::read(test.result.as_ref().expect("a result"))
}

#[test]
fn all_546_tests_are_of_a_kind_that_is_run() {
    let Some(folder) = files::shared("w3c/rdf") else { return };
    let tests = syntax_tests(&folder);
    assert_eq!(tests.len(), 546);
    for test in tests {
        assert!(KINDS.iter().any(|kind| test.kind.ends_with(kind)), "{test:?}");
    }
}

#[test]
fn evaluation() {
    for_each(KINDS[0], |test| {
        run(&["expand"], test).exits(0).dataset().assert_same(&Dataset::from_nquads(&result(test)));
    });
}

#[test]
fn positive_syntax() {
    for_each(KINDS[1], |test| {
        assert_eq!(run(&["check", "--format=json"], test).errors(), []);
        assert_eq!(run(&["check", "--format=json", "--strict"], test).errors(), []);
    });
}

#[test]
fn negative_syntax() {
    for_each(KINDS[2], |test| {
        assert_ne!(run(&["check", "--format=json"], test).errors(), []);
        run(&["expand"], test).exits(1);
    });
}

#[test]
fn canonical_form() {
    for_each(KINDS[3], |test| assert_eq!(run(&["expand"], test).exits(0).stdout, result(test)));
}
