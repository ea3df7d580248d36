//! A slip in a query gets one error that names it, and a sure fix only if there is no doubt.

use turtle12_tests::check_each;

use super::{PREFIX, findings, fixed};

/// The text, the code, words of the message, and the text after the sure fix, if there is one.
#[rustfmt::skip]
const SLIPS: &[(&str, &str, &str, &str)] = &[
    ("ASK {\n  ?a :p ?b\n  ?b :q ?c\n}", "missing-dot", "`.`", "ASK {\n  ?a :p ?b .\n  ?b :q ?c\n}"),
    ("ASK {\r\n  ?a :p ?b # é\r\n  ?b :q ?c\r\n}", "missing-dot", "`.`", "ASK {\r\n  ?a :p ?b . # é\r\n  ?b :q ?c\r\n}"),
    ("ASK {\n  ?a :p ?b\n     :q ?c\n}", "missing-semicolon", "`:q`", "ASK {\n  ?a :p ?b ;\n     :q ?c\n}"),
    ("ASK {\n  ?a :p ?b ;\n  ?b :q ?c\n}", "wrong-separator", "should be `.`", "ASK {\n  ?a :p ?b .\n  ?b :q ?c\n}"),
    ("ASK {\n  ?a :p\n  ?b :q ?c .\n}", "missing-object", "after `:p`", ""),
    ("ASK {\n  ?a :p ?b .\n  ?b :q .\n}", "missing-object", "after `:q`", ""),
    ("ASK {\n  ?a :p ?b ;\n     :q .\n}", "missing-object", "after `:q`", ""),
    ("ASK {\n  ?a :p ?b\n", "unclosed-bracket", "`}`", "ASK {\n  ?a :p ?b\n}\n"),
    ("SELECT * {\n  ?a :p ?b\nLIMIT 1", "unclosed-bracket", "`}`", "SELECT * {\n  ?a :p ?b\n}\nLIMIT 1"),
    ("\nASK {\n  OPTIONAL {\n    ?a :p ?b .\n  ?b :q ?c .\n}", "unclosed-bracket", "of `OPTIONAL`", "\nASK {\n  OPTIONAL {\n    ?a :p ?b .\n  }\n  ?b :q ?c .\n}"),
    ("ASK { OPTIONAL { ?a :p ?b . ?b :q ?c }", "unclosed-bracket", "`}`", ""),
    ("ASK {\n  << <<:s :p _:a >> :q 456 .\n}", "unclosed-bracket", "`>>`", ""),
    ("ASK {\n  ?a :p ?b ,\n  << ?a :p ?b ~ :r >> :q 1\n}", "wrong-separator", "should be `.`", "ASK {\n  ?a :p ?b .\n  << ?a :p ?b ~ :r >> :q 1\n}"),
    ("ASK {\n  ?a :p ?b .\n  BIND(?b AS ?c) }\n}", "unopened-bracket", "closes nothing", ""),
    ("ASK { ?a :p ?b } }", "unopened-bracket", "closes nothing", "ASK { ?a :p ?b }"),
    ("ASK { ?a :p ?b FILTER(REGEX(?b, 'x') }", "unclosed-bracket", "`)`", "ASK { ?a :p ?b FILTER(REGEX(?b, 'x')) }"),
    ("ASK { ?a :p ?b {| :by ?c } }", "unclosed-bracket", "`|}`", "ASK { ?a :p ?b {| :by ?c |} }"),
    ("ASK { ?a :p ?b FILTER ?b > 1 }", "invalid-query", "needs `( )`", "ASK { ?a :p ?b FILTER (?b > 1) }"),
    ("SELECT COUNT(*) AS ?n { ?a :p ?b }", "invalid-query", "(… AS ?name)", "SELECT (COUNT(*) AS ?n) { ?a :p ?b }"),
    ("SELECT COUNT(*) { ?a :p ?b }", "invalid-query", "(… AS ?name)", ""),
    ("ASK { ?a :p ?b . SELECT * { ?b :q ?c } }", "invalid-query", "subquery", ""),
    ("ASK { ?a :p ?b FILTER(SUBSTR(?b, , 2)) }", "wrong-separator", "`,`", ""),
    ("SELECT ?a, ?b { ?a :p ?b }", "wrong-separator", "`,`", "SELECT ?a ?b { ?a :p ?b }"),
    ("SELCT * { ?a :p ?b }", "bare-word", "`SELECT`", "SELECT * { ?a :p ?b }"),
    ("SELECT * { ?a :p ?b } ORDER ?b", "invalid-query", "`BY`", "SELECT * { ?a :p ?b } ORDER BY ?b"),
    ("ASK { ?a :p ?b FILTER(?b == 1) }", "unexpected-text", "one `=`", "ASK { ?a :p ?b FILTER(?b = 1) }"),
    ("ASK { ?a :p ?b FILTER(?a AND ?b) }", "bare-word", "`&&`", "ASK { ?a :p ?b FILTER(?a && ?b) }"),
    ("ASK { ?a :p ?b FILTER(?b > ) }", "invalid-query", "an expression is missing", ""),
    ("ASK { ?a :p ?b FILTER(LOWER(?b)) }", "bare-word", "no function", ""),
    ("ASK { ?a :p b . ?b :q ?c }", "bare-word", "needs `?`", ""),
    ("ASK {\n  ?a :p \"open .\n  ?a :q ?c\n}", "unclosed-string", "closing quote", ""),
    ("ASK { ?a :p “b” }", "curly-quote", "straight", "ASK { ?a :p \"b\" }"),
    ("ASK { ?a :p 'a\\d' }", "invalid-escape", "`\\d`", ""),
    ("ASK { ?a <http://example.org/p ?b }", "unclosed-iri", "`>`", "ASK { ?a <http://example.org/p> ?b }"),
    ("ASK { ?a\u{A0}:p ?b }", "invalid-character", "no-break", "ASK { ?a :p ?b }"),
    ("@prefix a: <urn:a> .\nASK { ?a a:p ?b }", "invalid-directive", "`PREFIX`", "PREFIX a: <urn:a>\nASK { ?a a:p ?b }"),
    ("PREFIX sea <urn:a> ASK { ?a sea:p ?b }", "invalid-directive", "`:`", "PREFIX sea: <urn:a> ASK { ?a sea:p ?b }"),
    ("CONSTRUCT { ?s :p 1 }", "unopened-bracket", "`{`", ""),
    ("PREFIX a: <urn:a> .\nASK { ?a a:p ?b }", "invalid-directive", "no closing `.`", "PREFIX a: <urn:a>\nASK { ?a a:p ?b }"),
    ("ASK { ?s ?p ?o BIND(<< ?s ?p ?o >> AS ?t) }", "misplaced-term", "`<<( s p o )>>`", "ASK { ?s ?p ?o BIND(<<( ?s ?p ?o )>> AS ?t) }"),
    ("ASK { ?s ?p ?o BIND(<< ?s ?p ?o ~ :r >> AS ?t) }", "misplaced-term", "`<<( s p o )>>`", ""),
    ("ASK { BIND(<< << :s :p :o >> :q 1 >> AS ?t) }", "misplaced-term", "`<<( s p o )>>`", ""),
    ("ASK { ?a foaf:name ?b }", "undefined-prefix", "`foaf:`", "\nPREFIX foaf: <http://xmlns.com/foaf/0.1/> ASK { ?a foaf:name ?b }"),
    ("ASK { ?a sea:name ?b }", "undefined-prefix", "`sea:`", ""),
    ("CLEAR ALL\nDROP ALL", "missing-semicolon", "operations", "CLEAR ALL ;\nDROP ALL"),
];

#[test]
fn a_slip_gets_one_error_and_only_a_sure_fix_is_applied() {
    check_each(SLIPS.iter().map(|slip| (slip.0, slip)), |&(text, code, words, mended)| {
        let text = format!("{PREFIX}{text}");
        let found = findings("q.rq", &text);
        let [only] = &found[..] else { panic!("{found:#?}") };
        assert!(
            only.severity == "error" && only.code == code && only.message.contains(words),
            "{only:?}"
        );
        let wanted = if mended.is_empty() { text.clone() } else { format!("{PREFIX}{mended}") };
        assert_eq!(fixed("q.rq", &text).replace(" \n", "\n"), wanted.replace(" \n", "\n"));
    });
}

#[test]
fn a_repair_that_rests_on_a_guess_is_a_guess() {
    let text = format!("{PREFIX}ASK {{\n  :s :p ?o .\n  ((1+?o) AS ?next)\n  :s :q ?next\n}}");
    assert_eq!(fixed("q.rq", &text), text);
}

#[test]
fn slips_of_several_kinds_are_all_mended_in_one_run() {
    let text = "@prefix : <urn:a:> .\nSELECT ?t {\n  ?s rdfs:label ?o\n  ?s :q ?p\n  BIND(<< ?s ?p ?o >> AS ?t)\n";
    let mended = "PREFIX : <urn:a:>\nPREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\nSELECT ?t {\n  \
                  ?s rdfs:label ?o .\n  ?s :q ?p\n  BIND(<<( ?s ?p ?o )>> AS ?t)\n}\n";
    assert_eq!(fixed("q.rq", text), mended);
}
