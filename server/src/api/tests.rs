//! Tests of the library's edges. The doc tests show its ordinary use.

use std::fmt::Write;
use std::path::Path;

use super::{FormatStyle, Formatter, Indent, Parser, ReificationMode, Syntax};
use crate::document::properties::BASE;
use crate::syntax::recognizer::MAX_DEPTH;

const STYLES: [FormatStyle; 3] = [FormatStyle::Compact, FormatStyle::Keep, FormatStyle::Sorted];
const MODES: [(ReificationMode, &str); 4] = [
    (ReificationMode::Rdf12, "nq"),
    (ReificationMode::Classic, "classic.nq"),
    (ReificationMode::Occurrence, "occurrence.nq"),
    (ReificationMode::Basic, "basic.nq"),
];

fn parser(syntax: Syntax) -> Parser {
    Parser::new(syntax).with_base_iri(BASE).unwrap()
}

fn codes(parser: &Parser, text: &str) -> Vec<String> {
    let error = parser.parse(text).into_quads().unwrap_err();
    error.diagnostics().iter().map(|diagnostic| diagnostic.code().to_owned()).collect()
}

#[test]
fn the_cases_give_their_quads_in_every_mode() {
    let dataset = |parser: Parser, path: &Path| {
        let quads = parser.parse(&std::fs::read_to_string(path).unwrap()).into_quads().unwrap();
        let mut dataset = oxrdf::Dataset::from_iter(quads);
        dataset.canonicalize(oxrdf::dataset::CanonicalizationAlgorithm::Unstable);
        dataset
    };
    let mut compared = 0;
    for entry in
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/cases/valid")).unwrap()
    {
        let path = entry.unwrap().path();
        let syntax = Syntax::from_path(&path).unwrap();
        for (mode, extension) in MODES {
            let expected = path.with_extension(extension);
            let is_generalized = path.ends_with("named-blank-predicate.ttl");
            if syntax != Syntax::NQuads && expected.exists() && !is_generalized {
                let read = dataset(parser(syntax).with_reification(mode), &path);
                assert_eq!(read, dataset(parser(Syntax::NQuads), &expected), "{expected:?}");
                compared += 1;
            }
        }
    }
    assert!(compared >= 19, "{compared}");
}

#[test]
fn a_relative_iri_needs_a_base_and_a_base_must_be_absolute() {
    assert_eq!(codes(&Parser::new(Syntax::Turtle), "<s> <a:p> 1 ."), ["invalid-iri"]);
    assert!(Parser::new(Syntax::Turtle).with_base_iri("harbour/").is_err());
}

#[test]
fn a_blank_predicate_is_an_error_or_has_one_iri_everywhere() {
    let text = "_:p <a:first> 1 . <a:s> [ _:p => <a:q> 2 ] 3 {| <a:by> _:p |} .";
    assert_eq!(codes(&parser(Syntax::Turtle), text), ["blank-predicate"]);
    assert_eq!(parser(Syntax::Turtle).parse(text).recovered_quads().len(), 3);

    let skolemized = |text: &str| {
        Parser::new(Syntax::Turtle).with_skolemization().parse(text).into_quads().unwrap()
    };
    let quads = skolemized(text);
    assert_eq!(quads.len(), 5);
    assert!(quads.iter().all(|quad| quad.to_string().contains(&quads[0].subject.to_string())));
    assert_ne!(skolemized(&format!("{text} # Another text"))[0], quads[0]);
}

#[test]
fn the_deepest_nesting_fits_a_small_stack() {
    let brackets = ("[ <p> ", " ]");
    let texts = [brackets, ("( ", " )"), ("<<( <s> <p> ", " )>>"), ("<< <s> <p> ", " >>")].map(
        |(open, close)| {
            format!("<s> <p> {}1{} .", open.repeat(MAX_DEPTH - 1), close.repeat(MAX_DEPTH - 1))
        },
    );
    let read_and_format = move || {
        for text in texts {
            assert!(!parser(Syntax::Turtle).parse(&text).has_errors());
            assert_eq!(
                codes(&parser(Syntax::Turtle), &format!("{text} <s> <p> 1")),
                ["missing-dot"]
            );
            for style in STYLES {
                Formatter::new(Syntax::Turtle).with_style(style).format(&text).unwrap();
            }
        }
    };
    let thread = std::thread::Builder::new().stack_size(32 * 1024).spawn(read_and_format);
    thread.unwrap().join().unwrap();
}

#[test]
fn sorting_keeps_relative_iris_that_only_some_bases_make_equal() {
    let mut text = String::new();
    for iri in ["a", "../a", "/a", "file:///a", "", "text"] {
        writeln!(text, "<s> <p> <{iri}> . <{iri}> <p> 1 .").unwrap();
    }
    let sorter = Formatter::new(Syntax::Turtle).with_style(FormatStyle::Sorted);
    let sorted = sorter.format(&text).unwrap();
    assert_eq!(sorted.matches("<p>").count(), 12, "{sorted}");
}

#[test]
fn an_option_out_of_range_is_named() {
    let formatter = Formatter::new(Syntax::Turtle);
    let message = |formatter: Formatter| formatter.format("").unwrap_err().to_string();
    assert!(message(formatter.clone().with_indent(Indent::Spaces(usize::MAX))).contains("indent"));
    assert!(message(formatter.with_line_width(0)).contains("lineWidth"));
}
