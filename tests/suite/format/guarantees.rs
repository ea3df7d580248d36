//! Formatting keeps the dataset and the comments, and a second pass changes nothing.

use std::path::Path;

use turtle12_tests::binary::turtle12;
use turtle12_tests::dataset::{Dataset, Syntax};
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::generate::{self, Language, Options};
use turtle12_tests::{BASE, check_each, tokens};

use super::{expanded, formatted};

/// Formats `folder`, and then finds nothing more to do in it.
fn format_twice(folder: &Scratch) {
    turtle12(["fmt"]).arg(folder.path()).run().exits(0);
    turtle12(["fmt", "--check"]).arg(folder.path()).run().exits(0);
}

fn assert_for_valid_files(folder: &Path) {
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
    format_twice(&scratch);
    check_each(copies, |(old, path)| {
        let (new, syntax) = (files::read(&path), Syntax::of(&path));
        assert_eq!(tokens::comments(&new), tokens::comments(&old));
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
    format_twice(&folder);
    check_each(documents, |(path, document)| {
        let text = files::read(&path);
        expanded(&text, document.syntax).assert_same(&document.dataset);
        assert_eq!(tokens::comments(&text), tokens::comments(&document.text));
    });
}

#[test]
fn for_the_deepest_nesting() {
    let text = format!("<s> <p> {}1{} .", "[ <p> ( ".repeat(500), " ) ]".repeat(500));
    let once = formatted(&text, Syntax::Turtle);
    assert_eq!(once.lines().count(), 2002);
    assert_eq!(formatted(&once, Syntax::Turtle), once);
}
