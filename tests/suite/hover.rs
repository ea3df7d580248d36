//! These tests check that hover shows the triples of the innermost construct, and what a name is.

use serde_json::json;
use turtle12_tests::BASE;
use turtle12_tests::dataset::{Dataset, Syntax};
use turtle12_tests::lsp::{Client, Setup};

const URI: &str = "file:///fleet.ttl";
const PREFIXES: &str = "PREFIX : <http://example.org/>
PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
";

fn hover_under(mode: &str, source: &str) -> String {
    let initialization_options = json!({"reification": mode});
    let mut client = Client::start_with(&Setup { initialization_options, ..Setup::default() });
    let cursor = client.open_at_cursor(URI, &format!("{PREFIXES}{source}"));
    let hover = client.request_at("textDocument/hover", URI, cursor);
    hover["contents"]["value"].as_str().unwrap_or_default().to_owned()
}

fn hover(source: &str) -> String {
    hover_under("rdf12", source)
}

/// The text inside a hover's fences, and the text outside them.
fn code_and_prose(markdown: &str) -> (String, String) {
    let (mut code, mut prose, mut open_fence) = (String::new(), String::new(), 0);
    for line in markdown.split_inclusive('\n') {
        let fence = line.trim_start().bytes().take_while(|&byte| byte == b'`').count();
        match open_fence {
            0 if fence >= 3 => open_fence = fence,
            0 => prose += line,
            _ if fence >= open_fence => open_fence = 0,
            _ => code += line,
        }
    }
    (code, prose)
}

#[track_caller]
fn assert_shows(markdown: &str, expected: &str) {
    let read = |text: &str| {
        let dataset = Dataset::from_oracle(&format!("{PREFIXES}{text}"), Syntax::TriG, BASE);
        dataset.unwrap_or_else(|error| panic!("{error} in:\n{markdown}"))
    };
    assert!(read(&code_and_prose(markdown).0).is_same(&read(expected)), "{markdown}");
    assert!(!code_and_prose(markdown).0.contains("<http://example.org/"), "{markdown}");
}

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_shows(&hover(source), expected);
}

#[test]
fn a_blank_node_with_the_triple_that_it_sits_in() {
    check(":ferry :speed 12 ; :at $0[ :depth 6 ] .", ":ferry :at [ :depth 6 ] .");
}

#[test]
fn only_the_innermost_construct() {
    check(
        ":ferry :at [ :quay => :depth 6 ; :near $0[ :height 9 ] ] .",
        ":quay :near [ :height 9 ] .",
    );
}

#[test]
fn a_list() {
    check(":ferry :stops $0( :quay :pier ) .", ":ferry :stops ( :quay :pier ) .");
}

#[test]
fn a_named_node() {
    check(":ferry :at [ :quay $0=> :depth 6 ] .", ":ferry :at :quay . :quay :depth 6 .");
}

#[test]
fn a_named_list() {
    let expected = ":ferry :stops :route . :route rdf:first :quay ; rdf:rest ( :pier ) .";
    check(":ferry :stops $0( :route | :quay :pier ) .", expected);
}

#[test]
fn a_named_graph() {
    let expected = ":log :holds :monday . :monday { :ferry :at :quay }";
    check(":log :holds $0{ :monday => :ferry :at :quay } .", expected);
}

#[test]
fn a_reified_triple() {
    let expected = ":log :denies :claim . :claim rdf:reifies <<( :ferry :at :quay )>> .";
    check(":log :denies $0<< :ferry :at :quay ~ :claim >> .", expected);
}

#[test]
fn a_reifier() {
    check(":ferry :speed 12 ; :at :quay $0~ :claim .", ":ferry :at :quay ~ :claim .");
}

#[test]
fn an_annotation_block() {
    check(":ferry :speed 12 ; :at :quay $0{| :by :mate |} .", ":ferry :at :quay {| :by :mate |} .");
}

#[test]
fn the_triples_follow_the_reification_mode() {
    let source = "$0<< :ferry :at :quay ~ :claim >> .";
    let classic = ":claim rdf:subject :ferry ; rdf:predicate :at ; rdf:object :quay .";
    assert_shows(&hover_under("classic", source), classic);
    let occurrence = ":claim rdf:occurrenceOf <<( :ferry :at :quay )>> .";
    assert_shows(&hover_under("occurrence", source), occurrence);
}

#[test]
fn it_says_whether_a_reified_triple_is_asserted_anywhere_in_the_document() {
    let far = ":tug :at :pier .\n".repeat(2000);
    let prose = |rest: &str| {
        code_and_prose(&hover(&format!("$0<< :ferry :at :quay >> .\n{far}{rest}"))).1.to_lowercase()
    };
    let (asserted, unasserted) = (prose("<http://example.org/ferry> :at :quay ."), prose(""));
    assert!(asserted.contains("assert") && !asserted.contains("not"), "{asserted}");
    assert!(unasserted.contains("assert") && unasserted.contains("not"), "{unasserted}");
}

#[test]
fn a_name_shows_its_iri_its_label_and_what_it_was_defined_as() {
    let markdown = hover(
        ":tug :at :qu$0ay . :ferry :at [ :quay => :depth 6 ] . :quay rdfs:label 'Old Quay' .",
    );
    for part in ["http://example.org/quay", "Old Quay", ":depth 6"] {
        assert!(markdown.contains(part), "no {part} in:\n{markdown}");
    }
}

#[test]
fn a_reifiers_name_shows_everything_that_it_reifies() {
    let markdown = hover(
        ":ferry :at :quay ~ :claim . << :claim | :tug :at :pier >> . :log :denies :cl$0aim .",
    );
    for part in [":ferry :at :quay", ":tug :at :pier"] {
        assert!(markdown.contains(part), "no {part} in:\n{markdown}");
    }
}

#[test]
fn a_long_list_ends_in_a_count() {
    let objects: Vec<_> = (0..500).map(|number| format!(":o{number}")).collect();
    let markdown = hover(&format!("$0[ :p {} ] .", objects.join(", ")));
    let shown = markdown.matches(":o").count();
    assert!(shown < 100 && markdown.contains(&format!("and {} more", 500 - shown)), "{markdown}");
}

#[test]
fn the_authors_text_cannot_become_markdown() {
    let label = r#""""x
```
[click](http://example.net) <img src=x>
```""""#;
    for source in
        [":tug :at :qu$0ay . :quay rdfs:label LABEL .", ":tug :at $0[ rdfs:label LABEL ] ."]
    {
        let markdown = hover(&source.replace("LABEL", label));
        assert!(markdown.contains("click"), "{markdown}");
        let prose = code_and_prose(&markdown).1.replace("\\<", "").replace("\\[", "");
        assert!(!prose.contains("<img") && !prose.contains("[click]"), "{markdown}");
    }
}

#[test]
fn statements_around_a_broken_one_keep_their_hover() {
    for broken in [":a :b \"\"\"open .", ":a :b [ :c .", "{ :a :b :c .", ":a :b"] {
        check(&format!("{broken}\n\n:ferry :at $0[ :depth 6 ] .\n"), ":ferry :at [ :depth 6 ] .");
    }
}

#[test]
fn a_comment_between_statements_has_none() {
    assert_eq!(hover(":ferry :at :quay .\n# The :fe$0rry [ is ] late.\n:tug :at :pier ."), "");
}
