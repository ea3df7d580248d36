//! Every style keeps the dataset and the comments, and a second pass changes nothing.

use std::path::Path;

use turtle12_tests::binary::turtle12;
use turtle12_tests::dataset::{Dataset, Syntax};
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::generate::{self, Language, Options};
use turtle12_tests::{BASE, check_each, tokens};

use super::{STYLES, expanded, formatted, formatted_in};

/// Formats `folder`, and then finds nothing more to do in it.
fn format_twice(folder: &Scratch, style: &str) {
    turtle12(["fmt", "--style", style]).arg(folder.path()).run().exits(0);
    turtle12(["fmt", "--style", style, "--check"]).arg(folder.path()).run().exits(0);
}

/// Only the compact style keeps the spaces after a comment, and only the sorted one moves it.
fn comments<'a>(text: &'a str, style: &str) -> Vec<&'a str> {
    let mut comments = tokens::comments(text);
    if style != "compact" {
        comments.iter_mut().for_each(|comment| *comment = comment.trim_end_matches([' ', '\t']));
    }
    if style == "sorted" {
        comments.sort_unstable();
    }
    comments
}

fn assert_for_valid_files(folder: &Path) {
    STYLES.into_iter().for_each(|style| assert_for_valid_files_in(style, folder));
}

fn assert_for_valid_files_in(style: &str, folder: &Path) {
    let errors = turtle12(["check", "--format=json"]).arg(folder).run().errors();
    let is_valid = |path: &Path| errors.iter().all(|error| Path::new(&error.path) != path);
    let scratch = Scratch::default();
    let valid = files::rdf_files(folder).filter(|(_, path)| is_valid(path)).enumerate();
    let copies: Vec<_> = valid
        .map(|(index, (name, path))| {
            let text = files::read(&path);
            let copy = scratch.write(&format!("{index}-{name}"), &text);
            (name, (text, copy))
        })
        .collect();
    format_twice(&scratch, style);
    check_each(copies, |(old, path)| {
        let (new, syntax) = (files::read(&path), Syntax::of(&path));
        assert_eq!(comments(&new, style), comments(&old, style));
        match Dataset::from_oracle(&old, syntax, BASE) {
            Ok(dataset) => Dataset::from_oracle(&new, syntax, BASE).unwrap().assert_same(&dataset),
            Err(_) => expanded(&new, syntax).assert_same(&expanded(&old, syntax)),
        }
    });
}

#[test]
fn for_the_w3c_files() {
    let Some(folder) = files::shared("w3c") else { return };
    assert_for_valid_files(&folder);
}

#[test]
fn for_the_published_files() {
    let Some(folder) = files::shared("real") else { return };
    assert_for_valid_files(&folder);
}

#[test]
fn for_the_cases() {
    assert_for_valid_files(&files::project("tests/cases"));
}

#[test]
fn for_generated_documents_at_any_width() {
    STYLES.into_iter().for_each(assert_for_generated_documents);
}

fn assert_for_generated_documents(style: &str) {
    let folder = Scratch::default();
    let write = |seed: u64| {
        let varied = Options::varied(seed, Language::BlankPredicates);
        let statements = if seed.is_multiple_of(50) { 300 } else { varied.statements };
        let comments = !seed.is_multiple_of(4);
        let options = Options { comments, beyond_oxttl: true, statements, ..varied };
        let document = generate::document(seed, options);
        let indent = ["2", "4", "'tab'"][seed as usize % 3];
        let settings = format!("[format]\nindent = {indent}\nlineWidth = {}", 1 + seed);
        folder.write(&format!("{seed}/turtle12.toml"), settings);
        let name = format!("{seed}/data.{}", document.syntax.extension());
        (name.clone(), (folder.write(&name, &document.text), document))
    };
    let documents: Vec<_> = (0..150).map(write).collect();
    format_twice(&folder, style);
    check_each(documents, |(path, document)| {
        let text = files::read(&path);
        expanded(&text, document.syntax).assert_same(&document.dataset);
        assert_eq!(comments(&text, style), comments(&document.text, style));
    });
}

#[test]
fn for_the_deepest_nesting() {
    let text = format!("<s> <p> {}1{} .", "[ <p> ( ".repeat(500), " ) ]".repeat(500));
    let once = formatted(&text, Syntax::Turtle);
    assert_eq!(once.lines().count(), 2002);
    assert_eq!(formatted(&once, Syntax::Turtle), once);
    assert_eq!(formatted_in("keep", &once, Syntax::Turtle), once);
    assert_eq!(formatted_in("sorted", &text, Syntax::Turtle).lines().count(), 2003);
}

/// Turns some comments of a generated document into fences, wherever they stand.
fn with_fences(text: &str, seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (mut result, mut copied) = (String::new(), 0);
    for comment in tokens::all(text).filter(|token| token.kind == tokens::Kind::Comment) {
        let new = ["# turtle12: fmt off", "# turtle12: fmt on", "# turtle12: fmt on"]
            .get(rng.usize(..12));
        result.extend([&text[copied..comment.start], new.unwrap_or(&comment.text)]);
        copied = comment.end();
    }
    result + &text[copied..]
}

#[test]
fn for_fences_anywhere() {
    let documents = (0..100).map(|seed| {
        let options =
            Options { comments: true, ..Options::varied(seed, Language::BlankPredicates) };
        (seed, generate::document(seed, options))
    });
    let documents: Vec<_> = documents.collect();
    for style in STYLES {
        let folder = Scratch::default();
        let write = |(seed, document): &(u64, generate::Document)| {
            let (name, text) = (
                format!("{seed}.{}", document.syntax.extension()),
                with_fences(&document.text, *seed),
            );
            (name.clone(), (folder.write(&name, &text), text))
        };
        let written: Vec<_> = documents.iter().map(write).collect();
        format_twice(&folder, style);
        check_each(written, |(path, old)| {
            let new = files::read(&path);
            for fenced in old.split("fmt on").filter_map(|part| part.split_once("fmt off")) {
                assert!(new.contains(fenced.1), "{style} changed {:?}", fenced.1);
            }
        });
    }
}

#[test]
fn a_fence_never_makes_a_compact_file_unformatted() {
    let folder = Scratch::default();
    for seed in 0..40 {
        let options =
            Options { comments: true, ..Options::varied(seed, Language::BlankPredicates) };
        let document = generate::document(seed, options);
        let text = with_fences(&formatted(&document.text, document.syntax), seed);
        folder.write(&format!("{seed}.{}", document.syntax.extension()), text);
    }
    turtle12(["fmt", "--check"]).arg(folder.path()).run().exits(0);
}
