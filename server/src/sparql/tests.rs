//! These tests show the trees of whole and half-typed queries, and what is read from them.

use super::{Kind, Node, QueryTree};
use crate::expand::Scope;

fn parse(text: &str) -> QueryTree {
    QueryTree::parse(text.to_owned(), Scope::with_base("http://example.org/base/"))
}

/// An assumed token has a `+`.
fn show(node: Node) -> String {
    match node.kind() {
        Kind::Missing => "_".to_owned(),
        kind if node.is_assumed() => format!("+{}", kind.spelling()),
        _ if node.is_leaf() => node.text().to_owned(),
        kind => format!("{kind:?}({})", Vec::from_iter(node.children().map(show)).join(" ")),
    }
}

fn group(text: &str) -> String {
    show(parse(text).root().descendants().find(|node| node.kind() == Kind::Group).unwrap())
}

#[test]
fn a_node_with_one_child_is_left_out_where_it_says_nothing() {
    assert_eq!(
        group("ASK { ?s :p/:q 1 ; a ?o ~ ?r {| :by [] |} FILTER(:f(?o) && :g) }"),
        "Group({ Triples(?s Property(Path(:p / :q) Object(Literal(1))) ; Property(a Object(?o \
         Reifier(~ ?r) Annotation({| Property(:by Object(BlankNodeList([ ]))) |})))) \
         FilterPattern(FILTER Bracketed(( Expression(IriCall(:f ( ?o )) && :g) ))) })"
    );
}

#[test]
fn half_typed_text_has_the_shape_of_whole_text() {
    assert_eq!(
        group("ASK {\n  ?s :p\n  ?a :q ?b\n"),
        "Group({ Triples(?s Property(:p Object(_))) +. Triples(?a Property(:q Object(?b))) +})"
    );
    assert_eq!(group("ASK { << ?s :p }"), "Group({ Triples(ReifiedTriple(<< ?s :p _ +>>)) })");
}

#[test]
fn every_token_of_any_text_is_in_the_tree_once_and_in_order() {
    let query = "PREFIX é: <a> SELECT ( COUNT ( * ) AS ?n ) { << ?s é:p 'x' @en >> !( a | ^ é:q ) * \
                 [ ?p ( 1 -2.5 ) ] {| é:r <<( ?a ?b ?c )>> |} . OPTIONAL { FILTER NOT EXISTS { } } \
                 VALUES ( ?x ) { ( UNDEF ) } } GROUP BY ?s LIMIT 1 ; INSERT DATA # \n \" <http:// “ \\";
    let words = Vec::from_iter(query.split(' '));
    let mut random = fastrand::Rng::with_seed(16);
    for _ in 0..500 {
        let mut words = words[..random.usize(1..=words.len())].to_vec();
        for _ in 0..random.usize(..4) {
            let (to, from) = (random.usize(..words.len()), random.usize(..words.len()));
            words[to] = if random.bool() { "" } else { words[from] };
        }
        let tree = parse(&words.join(if random.u8(..8) == 0 { "" } else { " " }));
        let leaves = tree.root().descendants().filter(|node| node.is_leaf());
        let spans = Vec::from_iter(leaves.map(Node::span).filter(|span| !span.is_empty()));
        let tokens = super::lex(tree.text()).tokens.into_iter().map(|token| token.span);
        assert_eq!(
            spans,
            Vec::from_iter(tokens.filter(|span| !span.is_empty())),
            "{}",
            tree.text()
        );
        assert!(
            spans.iter().all(|span| tree.node_at(span.start).span() == *span),
            "{}",
            tree.text()
        );
    }
}

#[test]
fn names_follow_the_declarations_before_them() {
    let tree =
        parse("PREFIX a: <x#> CLEAR GRAPH a:b\\. ; BASE <../> PREFIX a: <y#> ADD a:c TO <d>");
    let operations = tree.root().children_of(Kind::Operation);
    let iris = Vec::from_iter(operations.flat_map(Node::terms).filter_map(Node::iri));
    let expected = ["base/x#b.", "y#c", "d"].map(|end| format!("http://example.org/{end}"));
    assert_eq!(iris, expected);
}

#[test]
fn the_grammar_says_what_may_come_at_a_cursor() {
    let tree = parse("SELECT * { ?s ?p ?o } ORDER ");
    assert_eq!(Vec::from_iter(tree.expected_at(28).iter()), [Kind::By]);
    assert!(tree.expected_at(20).contains(Kind::Optional));
}
