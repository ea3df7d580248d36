use super::triple_set::TripleSet;
use crate::document::Cancel;
use crate::format::fingerprint::Reader;
use crate::format::tests::{formatted, formatted_as};
use crate::syntax::Syntax;
use crate::workspace::StyleName;

fn check(source: &str, expected: &str) {
    assert_eq!(formatted(StyleName::Sorted, source), expected);
}

fn check_file(source: &str, expected: &str) {
    assert_eq!(formatted_as(StyleName::Sorted, source, Syntax::Turtle), expected);
}

#[test]
fn subjects_merge_and_each_object_gets_a_line() {
    check(
        ":tug :tows :b, :a. :ferry :at [ :z 1; :y (3 1 2) ]. :tug a :Vessel; :tows :a.",
        "\
:ferry
    :at [
        :y (
            3
            1
            2
        ) ;
        :z 1 ;
    ] ;
.

:tug
    a :Vessel ;
    :tows :a ;
    :tows :b ;
.
",
    );
}

#[test]
fn equal_brackets_are_different_nodes() {
    check(
        ":a :p [], [], (), (). [] :p 1. [] :p 1.",
        &(":a\n    :p () ;\n    :p [] ;\n    :p [] ;\n.\n".to_owned()
            + &"\n[]\n    :p 1 ;\n.\n".repeat(2)),
    );
}

#[test]
fn each_term_has_one_spelling() {
    let xsd = "http://www.w3.org/2001/XMLSchema#";
    let long = format!(
        "<urn:x:a> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> :b\\/c; \
         :p '07'^^<{xsd}integer>, '''\\u00e9\"\\u00A0''', 'x\\n\"\"y\"', <here>."
    );
    let lines = [
        "a <urn:x:b/c>",
        ":p \"\"\"x\n\\\"\"y\\\"\"\"\"",
        ":p \"é\\\"\\u00A0\"",
        ":p 07",
        ":p <here>",
    ];
    check(&long, &format!(":a\n{}.\n", lines.map(|line| format!("    {line} ;\n")).concat()));
}

#[test]
fn comments_move_with_what_they_are_about() {
    check(
        "# the tug\n:tug # red\n :z 1; # knots\n # where\n :at [ # inside\n :d 6 ];\n # :age 7\n. # done\n\
         :ferry :p 1. # one\n\n# the end",
        "\
:ferry
    :p 1 ; # one
.

# the tug
:tug # red
    # where
    :at [ # inside
        :d 6 ;
    ] ;
    :z 1 ; # knots
    # :age 7
. # done

# the end
",
    );
}

#[test]
fn the_heading_stays_and_new_prefixes_move_up() {
    check_file(
        "# Licence\n@prefix z: <urn:z:> .\nz:s z:p <urn:a:o> .\n@prefix a: <urn:a:> .\n",
        "# Licence\n@prefix a: <urn:a:> .\n@prefix z: <urn:z:> .\n\nz:s\n    z:p a:o ;\n.\n",
    );
}

#[test]
fn nothing_moves_across_a_change_of_prefix_or_base() {
    let statement = |subject| format!("{subject}\n    <p> 1 ;\n.\n");
    let [z, a, relative] = [":z", ":a", "<a>"].map(statement);
    let text = format!(
        "PREFIX : <urn:x:>\n\n{z}\nPREFIX : <urn:y:>\n\n{a}\nPREFIX r: <r#>\nBASE <http://example.org/>\n\n{relative}"
    );
    check_file(&text, &text);
}

#[test]
fn graphs_merge_and_follow_the_other_statements() {
    check(
        "GRAPH :g { :b :p 1 } :z :p 1. :g { :a :p 1 }",
        ":z\n    :p 1 ;\n.\n\n:g {\n    :a\n        :p 1 ;\n    .\n\n    :b\n        :p 1 ;\n    .\n}\n",
    );
}

#[test]
fn a_fence_in_a_graph_pins_only_its_statements() {
    let fenced = "# turtle12: fmt off\n:m  :p 1.\n# turtle12: fmt on\n";
    let sorted = "    :a\n        :p 1 ;\n    .\n\n    :b\n        :p 1 ;\n    .\n";
    check(&format!(":g {{\n{fenced}:b :p 1. :a :p 1 }}"), &format!(":g {{\n{fenced}{sorted}}}\n"));
}

#[test]
fn an_annotation_keeps_its_reifier() {
    check(
        ":a :p 1 ~ :r {| :q 2 |} {| :q 3 |}.",
        ":a\n    :p 1 {|\n        :q 3 ;\n    |} ~ :r {|\n        :q 2 ;\n    |} ;\n.\n",
    );
}

#[test]
fn quads_keep_to_their_lines() {
    let text = "<a:t> <a:p> \"x\\ny\" <a:g>. # c\r\n\r\n<a:s>  <a:p> _:o.\r\n<a:s> <a:p> _:o .";
    let expected = "<a:s> <a:p> _:o .\r\n<a:t> <a:p> \"x\\ny\" <a:g> . # c\r\n";
    assert_eq!(formatted_as(StyleName::Sorted, text, Syntax::NQuads), expected);
}

#[test]
fn the_check_sees_a_lost_moved_or_reordered_triple() {
    let cancel = Cancel::default();
    let reader = Reader { syntax: Syntax::TriG, base: "http://example.org/", cancel: &cancel };
    let digest = |text| TripleSet::of(text, reader).unwrap().digest();
    assert_eq!(digest("<a> <p> [ <q> 1, 1 ], 2 ."), digest("<a> <p> 2, 2, [ <q> 1 ] ."));
    for [left, right] in [
        ["<a> <p> 1, 2 .", "<a> <p> 1 ."],
        ["<a> <p> [], [] .", "<a> <p> [] ."],
        ["<a> <p> ( 1 2 ) .", "<a> <p> ( 2 1 ) ."],
        ["<a> <p> [ <q> 1 ] ; <r> [ <q> 2 ] .", "<a> <p> [ <q> 2 ] ; <r> [ <q> 1 ] ."],
        ["[] { <a> <p> 1, 2 }", "[] { <a> <p> 1 } [] { <a> <p> 2 }"],
    ] {
        assert_ne!(digest(left), digest(right), "{left}");
    }
}
