//! These tests check that oxttl, which knows no named nodes, reads what `fmt --standard` writes.

use turtle12_tests::binary::turtle12;
use turtle12_tests::dataset::{Dataset, Syntax};
use turtle12_tests::files::{Scratch, read};
use turtle12_tests::generate::{self, Language, Options};
use turtle12_tests::{BASE, check_each};

use super::sorted_comments;

#[test]
fn oxttl_reads_the_result_as_the_same_dataset() {
    let folder = Scratch::default();
    let write = |seed: u64| {
        let mut options = Options::varied(seed, Language::NamedNodes);
        if options.syntax == Syntax::TriG {
            options.language = Language::NamedGraphs;
        }
        options.statements *= if seed.is_multiple_of(25) { 20 } else { 1 };
        let document = generate::document(seed, options);
        let name = format!("{seed}.{}", document.syntax.extension());
        (name.clone(), (folder.write(&name, &document.text), document))
    };
    let documents: Vec<_> = (0..200).map(write).collect();
    turtle12(["fmt", "--standard"]).arg(folder.path()).run().exits(0);
    turtle12(["fmt", "--standard", "--check"]).arg(folder.path()).run().exits(0);
    check_each(documents, |(path, document)| {
        let text = read(&path);
        let dataset = Dataset::from_oracle(&text, document.syntax, BASE);
        dataset.unwrap_or_else(|error| panic!("{error} in\n{text}")).assert_same(&document.dataset);
        assert_eq!(sorted_comments(&text), sorted_comments(&document.text));
    });
}

#[test]
fn graphs_move_to_the_end_of_a_long_block() {
    let inside = |body| format!("[] {{\n{}}}\n", format!("<s> <p> {body} .\n").repeat(400));
    let command = turtle12(["fmt", "--standard", "--syntax=trig", "-"]);
    let text = command.stdin(inside("{ <g> => <a> <b> <c> }")).run().exits(0).stdout;
    let expected = inside("<g>") + &"<g> { <a> <b> <c> }".repeat(400);
    assert_eq!(text, super::formatted(&expected, Syntax::TriG));
}

#[test]
fn what_has_no_standard_form_is_left_with_the_reason() {
    let folder = Scratch::default();
    for (text, reason) in [
        ("<s>  <p>\n{ <g> => <a> <b> <c> } .", "`<g>` on line 2 names a graph, which needs TriG"),
        ("<s>  [ _:p => <a> <b> ] <o> .", "`_:p` on line 1 is a blank predicate"),
        ("<s>  <p> [ <n> => <a> <b> ]", "[missing-dot]"),
    ] {
        let path = folder.write("a.ttl", text);
        let output = turtle12(["fmt", "--standard"]).arg(&path).run().exits(1);
        assert!(output.stderr.contains(reason), "{}", output.stderr);
        assert_eq!(read(&path), text);
    }
}

#[test]
fn the_deepest_nesting_is_flattened() {
    let text = format!("<s> <p> {}1{} .", "[ <n> => <p> ".repeat(1000), " ]".repeat(1000));
    let output = turtle12(["fmt", "--standard", "-"]).stdin(text).run().exits(0);
    assert_eq!(output.stdout.matches("<n> <p> <n> .").count(), 999);
}
