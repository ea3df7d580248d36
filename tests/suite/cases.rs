//! These tests run the valid and invalid inputs in `tests/cases`, and fail if one has no result.
//! `NAME.nq` is the expansion of the input `NAME`, and `NAME.MODE.nq` the one under that mode.
//! `NAME.err` lists the lines that get an error: one on each, and none elsewhere.

use std::path::{Path, PathBuf};

use turtle12_tests::binary::turtle12;
use turtle12_tests::dataset::Dataset;
use turtle12_tests::lsp::Client;
use turtle12_tests::{BASE, check_each, files};

fn with_extension(extensions: &[&str]) -> impl Iterator<Item = (String, PathBuf)> {
    let paths = files::find(&files::project("tests/cases"), extensions);
    // The slips have results of another kind, and tests of their own.
    let slips = files::project("tests/cases/slips");
    let paths = paths.into_iter().filter(move |path| !path.starts_with(&slips));
    paths.map(|path| (files::name(&path).to_owned(), path))
}

fn input_of(result: &Path) -> PathBuf {
    let name = files::name(result).split('.').next().unwrap();
    let inputs =
        ["ttl", "trig"].map(|extension| result.with_file_name(format!("{name}.{extension}")));
    inputs.into_iter().find(|path| path.exists()).expect("an input")
}

fn error_lines(result: &Path) -> Vec<usize> {
    files::read(result).split_whitespace().map(|line| line.parse().unwrap()).collect()
}

#[test]
fn every_input_has_a_result() {
    check_each(with_extension(&["ttl", "trig"]), |input| {
        assert!(input.with_extension("nq").exists() || input.with_extension("err").exists());
    });
}

#[test]
fn valid_cases_expand() {
    check_each(with_extension(&["nq"]), |result| {
        let mode = files::extension(&result.with_extension("")).to_owned();
        let mut run = turtle12(["expand", "--base", BASE]).arg(input_of(&result));
        if !mode.is_empty() {
            run = run.args(["--reification", &mode]);
        }
        run.run().exits(0).dataset().assert_same(&Dataset::from_nquads(&files::read(&result)));
    });
}

#[test]
fn invalid_cases_get_one_error_on_each_listed_line() {
    check_each(with_extension(&["err"]), |result| {
        let errors = turtle12(["check", "--format=json"]).arg(input_of(&result)).run().errors();
        let lines: Vec<_> = errors.iter().map(|error| error.line).collect();
        assert_eq!(lines, error_lines(&result), "{errors:#?}");
        for error in errors {
            let message = error.message.to_lowercase();
            assert!(!message.contains("syntax error") && !message.contains("_list"), "{error:?}");
        }
    });
}

#[test]
fn the_editor_gets_the_errors_that_check_prints() {
    let mut client = Client::start();
    check_each(with_extension(&["ttl", "trig"]), |input| {
        let printed = turtle12(["check", "--format=json"]).arg(&input).run().errors();
        let uri = files::uri(&input);
        client.open(&uri, &files::read(&input));
        let sent = client.errors(&uri);
        client.close(&uri);
        assert_eq!(
            sent.iter().map(|error| (error.range.start.line + 1, &error.code)).collect::<Vec<_>>(),
            printed.iter().map(|error| (error.line, &error.code)).collect::<Vec<_>>(),
        );
    });
}

#[test]
fn the_examples_have_no_errors_or_warnings() {
    let output = turtle12(["check", "--format=json"]).arg(files::project("examples")).run();
    let mut findings = output.exits(0).findings();
    findings.retain(|finding| ["error", "warning"].contains(&finding.severity.as_str()));
    assert_eq!(findings, []);
}
