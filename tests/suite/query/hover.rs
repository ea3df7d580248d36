//! These tests check that hover in a query shows the patterns that shorthand stands for.

use serde_json::json;
use turtle12_tests::lsp::{Client, Setup};

use super::PREFIX;

const URI: &str = "file:///fleet.rq";

fn hover_under(mode: &str, source: &str) -> String {
    let initialization_options = json!({"reification": mode});
    let mut client = Client::start_with(&Setup { initialization_options, ..Setup::default() });
    let marked = format!("{PREFIX}{source}");
    client.open_as(URI, "sparql", &marked.replace("$0", ""));
    let hover = client.request_at("textDocument/hover", URI, marked.find("$0").unwrap());
    hover["contents"]["value"].as_str().unwrap_or_default().to_owned()
}

#[track_caller]
fn check(source: &str, patterns: &[&str], words: &str) {
    let markdown = hover_under("rdf12", source);
    assert!(markdown.contains(&format!("```sparql\n{}\n```", patterns.join("\n"))), "{markdown}");
    assert!(markdown.contains(words), "{markdown}");
}

#[test]
fn a_reified_triple_is_asserted_only_by_a_pattern_beside_it() {
    let patterns = ["_:b0 rdf:reifies <<( ?s :p ?o )>> ."];
    check("ASK { $0<< ?s :p ?o >> :by ?who }", &patterns, "`?s :p ?o` is **not asserted**");
    check("ASK { $0<< ?s :p ?o >> . $s <http://example.org/p> ?o }", &patterns, "is **asserted**");
    check("ASK { $0<< ?s :p ?o >> OPTIONAL { ?s :p ?o } }", &patterns, "is **not asserted**");
    check("ASK { << ?s a ?o $0~ ?r >> }", &["?r rdf:reifies <<( ?s a ?o )>> ."], "Reified triple");
}

#[test]
fn a_reifier_and_its_block_are_shown_together() {
    let named = ["?s :p ?o .", "?r rdf:reifies <<( ?s :p ?o )>> .", "?r :by ?a ."];
    check("ASK { ?s :p ?o $0~ ?r {| :by ?a |} {| :on ?b |} }", &named, "the data must hold it");
    check("ASK { ?s :p ?o ~ ?r $0{| :by ?a |} {| :on ?b |} }", &named, "**Annotation**");
    let second = ["?s :p ?o .", "_:b0 rdf:reifies <<( ?s :p ?o )>> .", "_:b0 :on ?b ."];
    check("ASK { ?s :p ?o ~ ?r {| :by ?a |} {| :on ?b $0|} }", &second, "is **asserted**");
}

#[test]
fn blank_nodes_and_lists_avoid_the_labels_of_the_query() {
    check("ASK { _:b0 :p $0[ :q/:r 1 ] }", &["_:b0 :p _:b1 .", "_:b1 :q/:r 1 ."], "**Blank node**");
    let list = ["?s :p _:b0 .", "_:b0 rdf:first ?x .", "_:b0 rdf:rest rdf:nil ."];
    check("ASK { FILTER EXISTS { ?s :p $0( ?x ) } }", &list, "**List**");
    assert!(hover_under("rdf12", "ASK { $0() :p ?o }").contains("`rdf:nil`"));
    assert!(!hover_under("rdf12", "ASK { ?s :p ?o FILTER $0( ?o ) }").contains("List"));
}

#[test]
fn a_template_says_what_it_writes_or_deletes() {
    let patterns = ["?s :p ?o .", "?r rdf:reifies <<( ?s :p ?o )>> ."];
    check("CONSTRUCT { ?s :p ?o $0~ ?r } {}", &patterns, "it is written too");
    check("DELETE WHERE { GRAPH ?g { ?s :p ?o $0~ ?r } }", &patterns, "it is deleted too");
}

#[test]
fn another_mode_adds_its_own_patterns() {
    let markdown = hover_under("classic", "ASK { $0<< ?s a :Late ~ ?r >> }");
    assert!(markdown.contains("?r rdf:reifies <<( ?s a :Late )>> ."), "{markdown}");
    assert!(markdown.contains("?r rdf:subject ?s .\n?r rdf:predicate rdf:type ."), "{markdown}");
}

#[test]
fn half_typed_and_huge_shorthand_is_shown_in_part() {
    assert!(hover_under("rdf12", "ASK { ?s :p ?o $0{| :by |} }").contains("_:b0 :by … ."));
    let list = format!("ASK {{ $0( {}) }}", "1 ".repeat(50));
    assert!(hover_under("rdf12", &list).contains("and 80 more"));
}
