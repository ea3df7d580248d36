//! This module holds the tests of the formatter and the rewrites, and the helpers that they share.

mod command;
mod editor;
mod guarantees;
mod keep;
mod rewrites;
mod sorted;
mod standard;
mod upgrade;

use turtle12_tests::BASE;
use turtle12_tests::binary::turtle12;
use turtle12_tests::dataset::{Dataset, Syntax};

const STYLES: [&str; 3] = ["compact", "keep", "sorted"];

fn formatted_in(style: &str, text: &str, syntax: Syntax) -> String {
    let arguments = ["fmt", "-", "--style", style, "--syntax", syntax.name()];
    turtle12(arguments).stdin(text).run().exits(0).stdout
}

fn formatted(text: &str, syntax: Syntax) -> String {
    turtle12(["fmt", "-", "--syntax", syntax.name()]).stdin(text).run().exits(0).stdout
}

fn expanded(text: &str, syntax: Syntax) -> Dataset {
    let arguments = ["expand", "-", "--base", BASE, "--syntax", syntax.name()];
    turtle12(arguments).stdin(text).run().exits(0).dataset()
}

/// In an order that no rewrite changes.
fn sorted_comments(text: &str) -> Vec<&str> {
    let mut comments = turtle12_tests::tokens::comments(text);
    comments.sort_unstable();
    comments
}
