//! Formatting keeps the dataset and the comments, and a second pass changes nothing.

use std::path::Path;

use turtle12_tests::binary::turtle12;
use turtle12_tests::dataset::Syntax;
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::generate::{self, Language, Options};
use turtle12_tests::{check_each, tokens};

use super::expanded;

fn assert_guarantees(text: &str, syntax: Syntax, folder: &Path) {
    let format = |text: &str| {
        let command = turtle12(["fmt", "-", "--syntax", syntax.name()]).folder(folder);
        command.stdin(text).run().exits(0).stdout
    };
    let once = format(text);
    expanded(&once, syntax).assert_same(&expanded(text, syntax));
    assert_eq!(tokens::comments(&once), tokens::comments(text));
    assert_eq!(format(&once), once);
}

fn assert_for_valid_files(folder: &Path) {
    let scratch = Scratch::default();
    let errors = turtle12(["check", "--format=json"]).arg(folder).run().errors();
    let is_valid = |path: &Path| errors.iter().all(|error| Path::new(&error.path) != path);
    check_each(files::rdf_files(folder).filter(|(_, path)| is_valid(path)), |path| {
        assert_guarantees(&files::read(&path), Syntax::of(&path), scratch.path());
    });
}

#[test]
fn for_the_w3c_files() {
    let Some(folder) = files::shared("w3c") else {
        return;
    };
    assert_for_valid_files(&folder);
}

#[test]
fn for_the_published_files() {
    let Some(folder) = files::shared("real") else {
        return;
    };
    assert_for_valid_files(&folder);
}

#[test]
fn for_the_cases() {
    assert_for_valid_files(&files::project("tests/cases"));
}

#[test]
fn for_generated_documents_at_any_width() {
    let folder = Scratch::default();
    check_each((0..200).map(|seed| (format!("seed {seed}"), seed)), |seed: u64| {
        let varied = Options::varied(seed, Language::BlankPredicates);
        let statements = if seed.is_multiple_of(50) { 300 } else { varied.statements };
        let comments = !seed.is_multiple_of(4);
        let options = Options { comments, beyond_oxttl: true, statements, ..varied };
        let document = generate::document(seed, options);
        let indent = ["2", "4", "'tab'"][seed as usize % 3];
        folder.write(
            "turtle12.toml",
            format!("[format]\nindent = {indent}\nlineWidth = {}", 1 + seed),
        );
        assert_guarantees(&document.text, document.syntax, folder.path());
    });
}

#[test]
fn for_the_deepest_nesting() {
    let text = format!("<s> <p> {}1{} .", "[ <p> ( ".repeat(500), " ) ]".repeat(500));
    let once = super::formatted(&text, Syntax::Turtle);
    assert_eq!(once.lines().count(), 2002);
    assert_eq!(super::formatted(&once, Syntax::Turtle), once);
}
