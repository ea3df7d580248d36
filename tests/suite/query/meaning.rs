//! These tests check what queries find, above all with reifiers, triple terms and the modes.

use turtle12_tests::binary::turtle12;
use turtle12_tests::check_each;
use turtle12_tests::dataset::Dataset;
use turtle12_tests::files::Scratch;

use super::{PREFIX, query, table};

const ANNOTATED: &str = ":s :p :o ~ :r {| :a :b |} .";
const SPO: &str = "<http://example.org/s> <http://example.org/p> <http://example.org/o> .\n";

/// Checks the value of each expression. An error is the empty text.
pub(super) fn check_values(cases: &[(&str, &str)]) {
    check_each(cases.iter().map(|case| (case.0, case)), |(expression, value)| {
        assert_eq!(table(query("", &format!("SELECT ({expression} AS ?v) {{}}"))), [*value]);
    });
}

#[test]
fn every_spelling_of_a_reifier_finds_it() {
    let patterns = [
        "?r rdf:reifies <<( :s :p ?o )>>",
        "<< :s :p ?o ~ ?r >> :a :b",
        ":s :p ?o ~ ?r {| :a :b |}",
    ];
    check_each(patterns.map(|pattern| (pattern, pattern)), |pattern| {
        let text = format!("VERSION \"1.2\" SELECT ?r ?o {{ {pattern} }}");
        assert_eq!(table(query(ANNOTATED, &text)), [":r :o"]);
    });
}

#[test]
fn functions_make_and_take_apart_triple_terms() {
    check_values(&[
        ("TRIPLE(:s, :p, 2.50)", "<<( :s :p 2.50 )>>"),
        ("TRIPLE(1, :p, :o)", ""),
        ("SUBJECT(<<( :s :p :o )>>)", ":s"),
        ("PREDICATE(<<( :s :p :o )>>)", ":p"),
        ("OBJECT(<<( :s :p 007 )>>)", "007"),
        ("OBJECT(<<( :s :p 007 )>>) + 1", "8"),
        ("isTRIPLE(<<( :s :p :o )>>)", "true"),
        ("isTRIPLE(:s)", "false"),
    ]);
}

#[test]
fn a_space_may_follow_the_name_of_a_function() {
    check_values(&[("STRLEN (CONCAT ('a', 'b'))", "2"), ("COALESCE (?none, 1)", "1")]);
}

#[test]
fn equal_triple_terms_need_not_be_the_same_term() {
    check_values(&[
        ("<<( :s :p 123 )>> = <<( :s :p 123.0 )>>", "true"),
        ("sameTerm(<<( :s :p 123 )>>, <<( :s :p 123.0 )>>)", "false"),
        ("sameTerm(<<( :s :p 123 )>>, <<( :s :p 0123 )>>)", "false"),
        ("sameTerm(<<( :s :p 123 )>>, <<( :s :p 123 )>>)", "true"),
    ]);
}

#[test]
fn triple_terms_compare_by_subject_then_predicate_then_object() {
    check_values(&[
        ("<<( :a :z 9 )>> < <<( :b :a 1 )>>", "true"),
        ("<<( :a :b 1 )>> > <<( :a :a 9 )>>", "true"),
        ("<<( :a :a 9 )>> < <<( :a :a 10 )>>", "true"),
        ("<<( :a :a 9 )>> >= <<( :a :a 10 )>>", "false"),
        ("<<( :a :a 9 )>> <= <<( :a :a 9.0 )>>", "true"),
        ("<<( :a :a 9 )>> < <<( :a :a 9.0 )>>", "false"),
        ("<<( :a :a <<( :a :a 1 )>> )>> < <<( :a :a <<( :b :a 0 )>> )>>", "true"),
        ("<<( :a :a :z )>> < <<( :a :a 1 )>>", "true"),
        ("<<( :a :a 9 )>> < <<( :a :a 'x' )>>", ""),
        ("<<( :a :a 9 )>> < 10", ""),
    ]);
}

#[test]
fn order_by_puts_triple_terms_after_literals() {
    let data = ":s :p <<( :b :p 1 )>>, '5', 10, <<( :a :p 10 )>>, 09, <<( :a :p 9 )>>, :i, _:x .";
    let mut sorted = [
        "_:x",
        ":i",
        "09",
        "10",
        "\"5\"",
        "<<( :a :p 9 )>>",
        "<<( :a :p 10 )>>",
        "<<( :b :p 1 )>>",
    ];
    assert_eq!(table(query(data, "SELECT ?o { :s :p ?o } ORDER BY ?o")), sorted);
    sorted.reverse();
    assert_eq!(table(query(data, "SELECT ?o { :s :p ?o } ORDER BY DESC(?o)")), sorted);
}

#[test]
fn literals_keep_their_lexical_form() {
    let data = ":s :p +007, 2.50 ; :q <<( :s :p 1.0E0 )>> .";
    let cases: [(&str, &[&str]); 6] = [
        ("SELECT ?o { :s :p ?o }", &["+007", "2.50"]),
        ("SELECT ?v { :s :p ?o BIND(?o AS ?v) FILTER(?o = 7) }", &["+007"]),
        (
            "SELECT (STR(?o) AS ?v) (DATATYPE(?o) AS ?t) { :s :p ?o FILTER(?o < 3) }",
            &["\"2.50\" xsd:decimal"],
        ),
        ("SELECT (MIN(?o) AS ?a) (MAX(?o) AS ?b) (SUM(?o) AS ?c) { :s :p ?o }", &["2.50 +007 9.5"]),
        ("SELECT ?o { :s :q <<( :s :p ?o )>> }", &["1.0E0"]),
        ("SELECT ?s { ?s :p 2.5 }", &[]),
    ];
    check_each(cases.map(|case| (case.0, case)), |(text, rows)| {
        assert_eq!(table(query(data, text)), rows);
    });
}

#[test]
fn classic_reification_is_found_and_rebuilt() {
    let classic = |text| query(ANNOTATED, text).arg("--reification=classic").run().exits(0).stdout;
    let ask = "ASK { ?r rdf:subject :s ; rdf:predicate :p ; rdf:object :o }";
    assert_eq!(classic(ask), "true\n");
    assert_eq!(query(ANNOTATED, ask).run().exits(0).stdout, "false\n");
    let rebuild = "CONSTRUCT { ?s ?p ?o } { :r rdf:subject ?s ; rdf:predicate ?p ; rdf:object ?o }";
    assert_eq!(classic(rebuild), SPO);
}

#[test]
fn each_mode_counts_its_own_triples() {
    for (mode, count) in [("rdf12", "3"), ("occurrence", "3"), ("classic", "5"), ("basic", "7")] {
        let run = query(":s :p :o {| :a :b |} .", "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }");
        assert_eq!(table(run.args(["--reification", mode])), [count], "{mode}");
    }
}

#[test]
fn exists_optional_and_minus_keep_their_meaning() {
    let data = ":a :p 1 ; :q 2 . :b :p 3 .";
    for (pattern, rows) in [
        ("?s :p ?o FILTER EXISTS { ?s :q ?x }", &[":a 1"][..]),
        ("?s :p ?o FILTER NOT EXISTS { ?s :q ?x }", &[":b 3"]),
        ("?s :p ?o MINUS { ?s :q ?x }", &[":b 3"]),
        ("{ SELECT ?s { ?s :p [] } } OPTIONAL { SELECT * { ?s :q ?o } }", &[":a 2", ":b"]),
    ] {
        assert_eq!(table(query(data, &format!("SELECT * {{ {pattern} }} ORDER BY ?s"))), rows);
    }
}

#[test]
fn describe_follows_blank_nodes() {
    let described = query(":s :p [ :q :o ] . :o :p :far .", "DESCRIBE :s").run().exits(0).dataset();
    let expected = "<:s> <:p> _:x .\n_:x <:q> <:o> .".replace("<:", "<http://example.org/");
    described.assert_same(&Dataset::from_nquads(&expected));
}

#[test]
fn named_graphs_are_apart_from_the_default_graph() {
    let data = ":s :p 1 . :g { :s :p 2 } :s :q { :h => :s :p 3 } .";
    assert_eq!(table(query(data, "SELECT ?o { :s :p ?o }")), ["1"]);
    assert_eq!(
        table(query(data, "SELECT * { GRAPH ?g { :s :p ?o } } ORDER BY ?o")),
        [":g 2", ":h 3"]
    );
    assert_eq!(table(query(data, "SELECT ?o FROM :g { :s :p ?o }")), ["2"]);
}

#[test]
fn a_blank_predicate_is_an_iri() {
    let text = "SELECT ?p { :s ?p :o . ?p :label 'near' }";
    let found = table(query(":s [ _:p => :label 'near' ] :o .", text));
    assert!(matches!(&found[..], [iri] if iri.contains("/.well-known/genid/")), "{found:?}");
}

#[test]
fn files_share_triples_but_not_blank_nodes() {
    let folder = Scratch::default();
    for name in ["one.ttl", "more/two.ttl", "more/three.trig"] {
        folder.write(name, format!("{PREFIX}:s :p _:x, [], :o ."));
    }
    let run = turtle12(["query", "--data=one.ttl", "--data=more", "-"]).folder(folder.path());
    assert_eq!(
        table(run.stdin("SELECT (COUNT(DISTINCT ?o) AS ?n) (COUNT(*) AS ?all) { :s :p ?o }")),
        ["7 7"]
    );
}

#[test]
fn a_prefix_that_files_differ_on_gets_a_warning_unless_the_query_declares_it() {
    let folder = Scratch::default();
    folder.write("a.ttl", "PREFIX x: <urn:a:> x:s x:p 1 .");
    folder.write("b.ttl", "PREFIX x: <urn:b:> x:s x:p 2 .");
    let run =
        |text| turtle12(["query", "--data=.", "-e", text]).folder(folder.path()).run().exits(0);
    let guessed = run("ASK { x:s x:p 1 }");
    assert_eq!(guessed.stdout, "true\n");
    assert!(guessed.stderr.contains("differ on `x:`, so it is <urn:a:>"), "{guessed:?}");
    let declared = run("PREFIX x: <urn:b:> ASK { x:s x:p 2 }");
    assert_eq!((&*declared.stdout, &*declared.stderr), ("true\n", ""));
}
