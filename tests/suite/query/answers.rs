//! These tests pin the answers that spareval gets wrong unless the server rewrites the query.

use turtle12_tests::check_each;

use super::meaning::check_values;
use super::{query, table};

const REIFIED: &str = ":a :v 'lit' . :b :v :s . :s :p :o ~ :r . _:x :w 1 .";
const GRAPHS: &str = ":g { :a :p 1, 2 } :h { :a :p 2 . :b :q 3 }";

/// The rows may come in any order.
fn check_rows(data: &str, cases: &[(&str, &[&str])]) {
    check_each(cases.iter().map(|case| (case.0, case)), |(text, expected)| {
        let mut rows = table(query(data, text));
        rows.sort();
        assert_eq!(rows, *expected);
    });
}

/// `ascending` is the right order. The data has it the other way round.
fn check_order(ascending: &[&str]) {
    let mut descending = ascending.to_vec();
    descending.reverse();
    let data = format!(
        "PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> :s :p {} .",
        descending.join(", ")
    );
    assert_eq!(table(query(&data, "SELECT ?o { :s :p ?o } ORDER BY ?o")), ascending);
    assert_eq!(table(query(&data, "SELECT ?o { :s :p ?o } ORDER BY DESC(?o)")), descending);
    let extremes = table(query(&data, "SELECT (MIN(?o) AS ?a) (MAX(?o) AS ?b) { :s :p ?o }"));
    assert_eq!(extremes, [format!("{} {}", ascending[0], descending[0])]);
}

#[test]
fn a_triple_term_that_cannot_exist_matches_nothing() {
    check_rows(
        REIFIED,
        &[
            (
                "SELECT * { { ?r rdf:reifies <<( 'lit' :p :o )>> } UNION { ?x :v ?y } }",
                &[":a \"lit\"", ":b :s"],
            ),
            (
                "SELECT ?x { ?x :v ?s FILTER NOT EXISTS { ?r rdf:reifies <<( ?s :p :o )>> } }",
                &[":a"],
            ),
            ("SELECT ?x { ?x :v ?s FILTER EXISTS { ?r rdf:reifies+ <<( ?s :p :o )>> } }", &[":b"]),
            (
                "SELECT * { VALUES ?s { 'lit' :s } ?r rdf:reifies <<( ?s :p :o )>> } LIMIT 1",
                &[":s :r"],
            ),
            ("SELECT * { VALUES ?p { 1 :p } ?r rdf:reifies <<( :s ?p :o )>> } OFFSET 1", &[]),
            ("SELECT ?x ?r { ?x :v ?s OPTIONAL { << ?s :p :o ~ ?r >> } }", &[":a", ":b :r"]),
            ("SELECT (COUNT(*) AS ?n) { ?r rdf:reifies <<( <<( :s :p ?o )>> :p :o )>> }", &["0"]),
            ("SELECT * FROM :no { VALUES ?s { 1 } GRAPH :no { ?r ?p <<( ?s :p :o )>> } }", &[]),
        ],
    );
}

#[test]
fn bnode_makes_nodes_that_are_new_for_each_row() {
    check_rows(
        REIFIED,
        &[
            ("SELECT ?n { ?s :w ?n FILTER(?s = BNODE('x')) }", &[]),
            ("SELECT ?n { BIND(BNODE('x') AS ?s) ?s :w ?n }", &[]),
            ("SELECT (COUNT(DISTINCT ?b) AS ?n) { ?s :v ?o BIND(BNODE('x') AS ?b) }", &["2"]),
            ("SELECT (COUNT(DISTINCT BNODE('x')) AS ?n) { VALUES ?v { 1 1 1 } }", &["3"]),
            (
                "SELECT ?s { ?s :v ?o BIND(BNODE('x') AS ?b) BIND(BNODE('x') AS ?c) FILTER(?b = ?c) }",
                &[":a", ":b"],
            ),
        ],
    );
    check_values(&[("isBLANK(BNODE('no label!'))", "true"), ("BNODE('a') = BNODE('b')", "false")]);
}

#[test]
fn booleans_long_numbers_and_nan_compare_by_value() {
    check_values(&[
        ("false < true", "true"),
        ("'1'^^xsd:boolean <= false", "false"),
        ("(1 < 2) > (2 < 1)", "true"),
        ("<<( :s :p false )>> < <<( :s :p true )>>", "true"),
        ("true < 2", ""),
        ("0.1234567890123456789012 < 0.1234567890123456789013", "true"),
        ("-99999999999999999999 < 1", "true"),
        ("99999999999999999999 > 1e3", "true"),
        ("99999999999999999999 = 99999999999999999999.0", "true"),
        ("99999999999999999999 NOT IN (1, 'a')", "true"),
        ("isNUMERIC(99999999999999999999)", "true"),
        ("'NaN'^^xsd:double < 1", "false"),
        ("'NaN'^^xsd:double >= 'NaN'^^xsd:double", "false"),
        (":a NOT IN ()", "true"),
    ]);
}

#[test]
fn numbers_of_any_length_sort_by_value() {
    check_order(&[
        "-99999999999999999999",
        "-0.11",
        "-0.1",
        "0",
        "0.1234567890123456789012",
        "0.1234567890123456789013",
        "2",
        "9.00000000000000000000001",
        "1.0E1",
        "10.00000000000000000000001",
        "99999999999999999999",
        "1.0E30",
    ]);
}

#[test]
fn durations_and_times_sort_by_value() {
    check_order(&[
        "\"-P1Y\"^^xsd:yearMonthDuration",
        "\"PT5H\"^^xsd:dayTimeDuration",
        "\"P2D\"^^xsd:duration",
        "\"P1M\"^^xsd:yearMonthDuration",
        "\"P40D\"^^xsd:dayTimeDuration",
        "\"P1Y1D\"^^xsd:duration",
        "\"P400D\"^^xsd:dayTimeDuration",
    ]);
    check_order(&[
        "\"-0044-03-15T12:00:00\"^^xsd:dateTime",
        "\"2020-01-01T12:00:00+05:00\"^^xsd:dateTime",
        "\"2020-01-01T08:00:00\"^^xsd:dateTime",
        "\"2020-01-01T04:00:00-05:00\"^^xsd:dateTime",
    ]);
    check_order(&[
        "\"-0100\"^^xsd:gYear",
        "\"-0044\"^^xsd:gYear",
        "\"9999\"^^xsd:gYear",
        "\"10000\"^^xsd:gYear",
    ]);
}

#[test]
fn aggregates_count_what_the_query_can_see() {
    check_rows(
        ":a :p 1, 01, :b . :b :q 'x'@en .",
        &[
            ("SELECT (COUNT(DISTINCT *) AS ?n) (COUNT(*) AS ?all) { ?s :p [] }", &["1 3"]),
            ("SELECT (COUNT(DISTINCT *) AS ?n) { ?s :p/^:p ?t }", &["1"]),
            ("SELECT (COUNT(?o + 1) AS ?n) { ?s :p ?o }", &["2"]),
            (
                "SELECT (SUM(DISTINCT ?o) AS ?n) (AVG(DISTINCT ?o) AS ?m) { VALUES ?o { 1 1 01 2.5 } }",
                &["4.5 1.5"],
            ),
            ("SELECT (GROUP_CONCAT(?o) AS ?n) { ?s :q ?o }", &["\"x\""]),
        ],
    );
}

#[test]
fn a_graph_pattern_runs_in_each_graph() {
    check_rows(
        GRAPHS,
        &[
            ("SELECT * { GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?s :q ?o } } }", &[":g 0", ":h 1"]),
            (
                "SELECT * { GRAPH ?g { SELECT ?o { ?s ?p ?o } ORDER BY ?o LIMIT 1 } }",
                &[":g 1", ":h 2"],
            ),
            (
                "SELECT ?g { GRAPH ?g { SELECT (COUNT(*) AS ?n) {} HAVING EXISTS { ?s :q ?o } } }",
                &[":h"],
            ),
            ("SELECT * { GRAPH ?g { VALUES ?v { 1 } } }", &[":g 1", ":h 1"]),
            ("SELECT * { GRAPH :none { VALUES ?v { 1 } } }", &[]),
            ("SELECT ?g { GRAPH ?g { ?s :q ?o FILTER(!BOUND(?g)) } }", &[":h"]),
            ("SELECT ?g { GRAPH ?g { ?s :q ?o MINUS { ?x :p ?y } } }", &[":h"]),
            ("SELECT ?o FROM :g FROM :h FROM :g { ?s :p ?o }", &["1", "2"]),
            ("SELECT ?g FROM NAMED :h FROM NAMED :h { GRAPH ?g { ?s :p ?o } }", &[":h"]),
        ],
    );
}

#[test]
fn minus_inside_exists_needs_a_shared_variable() {
    let text = "SELECT ?n { ?z :w ?n FILTER EXISTS { :b :v ?o MINUS { ?x :p ?y } } }";
    check_rows(REIFIED, &[(text, &["1"])]);
}

#[test]
fn paths_keep_repeats_and_may_have_length_zero() {
    check_rows(
        ":a :p :b ; :q :b .",
        &[
            ("SELECT ?o { :a :p|:q ?o }", &[":b", ":b"]),
            ("SELECT ?o { :absent :p* ?o }", &[":absent"]),
            ("SELECT ?s { ?s :p? 01 }", &["01"]),
            ("SELECT ?o { :a :p* ?o }", &[":a", ":b"]),
        ],
    );
}

#[test]
fn a_path_may_start_at_a_literal() {
    check_rows(
        ":a :p 1 .",
        &[
            ("SELECT ?y { OPTIONAL { VALUES ?x { 1 } ?x (^:p)+ ?y } FILTER BOUND(?x) }", &[":a"]),
            ("SELECT ?y { OPTIONAL { BIND(1 AS ?x) ?x :p* ?x } BIND(?x AS ?y) }", &["1"]),
        ],
    );
}

#[test]
fn functions_give_what_the_specification_says() {
    check_values(&[
        ("-1.50", "-1.50"),
        ("STR(STRDT('01', xsd:integer))", "\"01\""),
        ("STRDT('01', xsd:integer) + 1", "2"),
        ("REPLACE('1', '([0-9])', '$1st')", "\"1st\""),
        ("REPLACE('1', '([0-9])', '$10')", "\"10\""),
        (r"REPLACE('a', 'a', '\\$5')", "\"$5\""),
        ("REPLACE('a.', '.', '$1', 'q')", "\"a$1\""),
        ("REPLACE('a', 'a', '$x')", ""),
        ("YEAR('2020-01-01'^^xsd:date + 'P1Y'^^xsd:yearMonthDuration)", "2021"),
        ("YEAR('P1Y'^^xsd:yearMonthDuration + '2020-01-01'^^xsd:date)", "2021"),
    ]);
}

#[test]
fn a_regular_expression_that_cannot_run_gets_a_warning() {
    let said = |pattern| {
        query("", &format!("ASK {{ FILTER REGEX('aa', '{pattern}') }}")).run().exits(0).stderr
    };
    assert!(said(r"(a)\\1").contains("back-reference"));
    assert_eq!(said("(a)a"), "");
}
