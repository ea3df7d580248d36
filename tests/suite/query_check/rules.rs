//! These tests cover the rules of SPARQL that its grammar leaves to notes, and unbound variables.

use turtle12_tests::check_each;

use super::{PREFIX, findings, marked};

/// The text, the part that gets the one error, and words of its message.
#[rustfmt::skip]
const INVALID: &[(&str, &str, &str)] = &[
    ("ASK { ?s ?p ?o OPTIONAL { ?s :q ?x } BIND(1 AS ?x) }", "?x", "bound already"),
    ("SELECT (1 AS ?o) { ?s ?p ?o }", "?o", "bound already"),
    ("SELECT (1 AS ?n) (2 AS ?n) {}", "?n", "bound already"),
    ("SELECT (1 AS ?s) { ?s ?p ?o } GROUP BY ?s", "?s", "bound already"),
    ("SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o }", "?s", "neither grouped"),
    ("SELECT ((?o + 1) AS ?n) { ?s ?p ?o } GROUP BY (?o + 1)", "?o", "neither grouped"),
    ("SELECT * { ?s ?p ?o } GROUP BY ?s", "*", "list the variables"),
    ("SELECT (SUM(COUNT(*)) AS ?n) {}", "COUNT(*)", "inside another"),
    ("ASK { FILTER(COUNT(*) > 1) }", "COUNT(*)", "only in `SELECT`"),
    ("SELECT (SUM(*) AS ?n) {}", "*", "only `COUNT`"),
    ("ASK { FILTER(STRLEN('a', 'b')) }", "STRLEN", "1 argument, not 2"),
    ("ASK { VALUES (?a ?b) { (1) } }", "(1)", "2, not 1"),
    ("ASK { VALUES (?a ?a) { (1 2) } }", "?a", "twice"),
    ("ASK { _:b :p 1 { _:b :q 2 } }", "_:b", "use a variable"),
    ("INSERT DATA { _:b :p 1 } ; INSERT DATA { _:b :p 2 }", "_:b", "two `INSERT DATA`"),
    ("INSERT DATA { :s :p ?o }", "?o", "cannot hold a variable"),
    ("DELETE WHERE { ?s :p [] }", "[]", "blank node"),
    ("DELETE DATA { :s :p :o {| :by :x |} }", "{| :by :x |}", "name the reifier"),
    ("CONSTRUCT { ?s :p/:q ?o } { ?s ?p ?o }", ":p/:q", "property path"),
    ("ASK { ?s ^:p ?o ~ ?r }", "~ ?r", "not one triple"),
    ("ASK { BIND(<<( 1 :p :o )>> AS ?t) }", "1", "cannot be a subject"),
    ("ASK { ?s ?p 'a'@en--up }", "@en--up", "`ltr` or `rtl`"),
    ("ASK { ?s ?p '\\uD83D\\uDE00' }", "\\uD83D", "surrogate"),
    ("VERSION '''1.2''' ASK {}", "'''1.2'''", "not triple"),
    ("VERSION 1.2 ASK {}", "1.2", "a string"),
    ("PREFIX port: <http://example.org:80> ASK { port:a ?p ?o }", "port:a", "not a valid IRI"),
    ("", "", "the query is empty"),
];

#[test]
fn a_broken_rule_is_one_error_at_its_place() {
    check_each(INVALID.iter().map(|case| (case.0, case)), |&(text, place, words)| {
        let text = format!("{PREFIX}{text}");
        let found = findings("q.rq", &text);
        let [only] = &found[..] else { panic!("{found:#?}") };
        assert!(only.severity == "error" && only.message.contains(words), "{only:?}");
        assert_eq!(marked(&text, only), place);
    });
}

#[test]
fn a_valid_query_has_nothing_to_report() {
    let valid = [
        "",
        "VERSION \"1.2\" ASK { ?s ?p 'it\\'s'@ar--rtl, \"\\U0001F46A\", TRUE FILTER(!!?s) }",
        "SELECT (COUNT(*) AS ?n) (?n + 1 AS ?more) { ?s ?p ?o } HAVING (?n > 1) ORDER BY ?more",
        "SELECT ?s ?s { ?s ?p ?o } ORDERBY ?s LIMIT99999999999999999999999",
        "SELECT (1 AS ?o) ?k { ?s ?p ?o } GROUP BY ?s (STR(?p) AS ?k)",
        "SELECT (:median(DISTINCT ?o) AS ?m) { ?s ?p ?o }",
        "ASK { _:b :p ?o FILTER EXISTS { ?o :q ?x FILTER(?x > ?o) } _:b :q 2 }",
        "ASK { ?s :p ?o { FILTER(?o) } FILTER EXISTS { SELECT ?s { FILTER(?o) } } }",
        "SELECT ?x { { SELECT * { GRAPH ?x {} } } MINUS { ?a :p ?b FILTER(?b) } }",
        "SELECT ?x ?y { BIND(?x-1 AS ?y) } VALUES ?x { 1 }",
        "SELECT ?itemLabel { ?item ?p ?o SERVICE :label { :a :language 'en' } }",
        "DELETE { ?s :p ?o ~ ?r {| :by ?who |} } INSERT { _:b :p ?o } WHERE { _:b :q ?s, ?o, ?r, ?who }",
        "ASK { ?x :p [ # none\n ] }",
        "SELECT ?y { ?x ?p ?o } GROUP BY (?x AS ?y)",
        "ASK { ?x :St._Louis_F.C ?o }",
        "INSERT DATA { 'a' :p 1 }",
        "CLEAR ALL ; PREFIX b: <urn:b:> INSERT DATA { b:s b:p 1 }",
        "DESCRIBE ?s ?s { ?s ?p ?o }",
        "ASK { FILTER(CONCAT ('a') || COALESCE # none\n () || BNODE ()) }",
        "CONSTRUCT { ?s :p 1 } { ?s ?p ?o } GROUP BY ?s HAVING (COUNT(*) > 1)",
        "CONSTRUCT WHERE { << ?s :p ?o >> :by ?who }",
    ];
    check_each(valid.map(|text| (text, text)), |text| {
        assert_eq!(findings("q.sparql", &format!("{PREFIX}{text}")), []);
    });
}

#[test]
fn a_variable_that_nothing_binds_is_a_warning() {
    let cases = [
        ("SELECT ?nmae { ?s :p ?name }", "?nmae", "did you mean `?name`"),
        ("ASK { ?s :p ?age FILTER($Age > 1) }", "$Age", "did you mean `$age`"),
        ("SELECT ?o { { SELECT ?s { ?s :p ?o } } }", "?o", "only inside a subquery"),
        ("ASK { ?s :p ?o { SELECT ?a { ?a :p 1 FILTER(?o) } } }", "?o", "never bound"),
        ("INSERT { ?s :p ?new } WHERE { ?s :p ?o }", "?new", "never bound"),
    ];
    check_each(cases.map(|case| (case.0, case)), |(text, place, words)| {
        let text = format!("{PREFIX}{text}");
        let found = findings("q.rq", &text);
        let [only] = &found[..] else { panic!("{found:#?}") };
        assert_eq!((&*only.severity, &*only.code), ("warning", "unbound-variable"));
        assert!(marked(&text, only) == place && only.message.contains(words), "{only:?}");
    });
}
