//! These tests check the text that `expand` prints for a query, and what it refuses.

use turtle12_tests::binary::turtle12;
use turtle12_tests::check_each;

use super::expand;
use crate::query::PREFIX;

const RDF: &str = "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n";

/// The output after its prefixes, on one line.
#[track_caller]
fn body(text: &str, mode: &str) -> String {
    let printed = expand(text, mode).exits(0).stdout.replace(RDF, "").replace(PREFIX, "");
    printed.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_rest_of_the_text_is_kept() {
    let text =
        "select * {  # all\n\t?s :q 1 ; :r 2 .\n\t?s :p ?o {| # who\n :by ?w |} . # end\n}\n";
    let expanded = "select * {  # all\n\t?s :q 1 ; :r 2 .\n\t# who\n\t?s :p ?o .\n\t_:b0 rdf:reifies <<( ?s :p ?o )>> .\n\t_:b0 :by ?w . # end\n}\n";
    assert_eq!(expand(text, "rdf12").exits(0).stdout, format!("{RDF}{PREFIX}{expanded}"));
    let with_returns = format!("{PREFIX}{text}").replace('\n', "\r\n");
    let printed = turtle12(["expand", "-", "--syntax=sparql"]).stdin(with_returns).run().stdout;
    assert_eq!(printed, format!("{RDF}{PREFIX}{expanded}").replace('\n', "\r\n"));
}

#[test]
fn each_form_is_rewritten() {
    let cases = [
        (
            "rdf12",
            "ASK { :a :p :o.[ :p :o ].:x :y () }",
            "ASK { :a :p :o. _:b0 :p :o . :x :y rdf:nil }",
        ),
        (
            "rdf12",
            "PREFIX rdf: <urn:x:> ASK { ?s :p () }",
            "PREFIX rdf: <urn:x:> ASK { ?s :p <http://www.w3.org/1999/02/22-rdf-syntax-ns#nil> }",
        ),
        (
            "occurrence",
            "ASK { ?r rdf:reifies/^rdf:reifies ?q }",
            "ASK { ?r rdf:occurrenceOf/^rdf:occurrenceOf ?q }",
        ),
        (
            "classic",
            "VERSION '1.2' ASK { << ?s a ?o >> }",
            "ASK { _:b0 rdf:subject ?s . _:b0 rdf:predicate rdf:type . _:b0 rdf:object ?o }",
        ),
        (
            "classic",
            "DELETE WHERE { << :s :p ?o ~ ?r >> }",
            "DELETE WHERE { ?r rdf:subject :s . ?r rdf:predicate :p . ?r rdf:object ?o }",
        ),
        (
            "basic",
            "INSERT DATA { :s :p 1 ~ :q ~ :r }",
            "INSERT DATA { :s :p 1 . :q rdf:reifies _:t0 . _:t0 a rdf:PropositionForm . _:t0 rdf:propositionFormSubject :s . _:t0 rdf:propositionFormPredicate :p . _:t0 rdf:propositionFormObject 1 . :r rdf:reifies _:t0 }",
        ),
        (
            "basic",
            "SELECT * { ?s :p ?t FILTER isTRIPLE(?t) }",
            "SELECT ?s ?t { ?s :p ?t OPTIONAL { ?t rdf:propositionFormSubject ?t_subject . ?t rdf:propositionFormPredicate ?t_predicate . ?t rdf:propositionFormObject ?t_object } FILTER (IF(sameTerm(?t, ?t), BOUND(?t_subject), false)) }",
        ),
        (
            "basic",
            "ASK { FILTER(!!hasLANG('a')) }",
            "ASK { FILTER(!(!IF(isLITERAL('a'), LANG('a') != \"\", false))) }",
        ),
    ];
    check_each(cases.map(|case| (case.1, case)), |(mode, text, expected)| {
        assert_eq!(body(text, mode), expected);
    });
}

#[test]
fn what_cannot_be_rewritten_is_an_error_at_its_place() {
    let cases = [
        ("classic", "SELECT $0?t { ?r rdf:reifies ?t }", "SPARQL 1.1 has no value for"),
        ("classic", "ASK { ?s $0?p <<( :a :b :c )>> }", "name the property"),
        ("classic", "ASK { ?s :p ?o FILTER isTRIPLE($0?o) }", "looks just like a reifier"),
        ("classic", "ASK { { ?r rdf:reifies ?t } UNION { ?s :p $0?t } }", "another kind of term"),
        ("classic", "CONSTRUCT { << ?s :p $0?o >> } { ?s :q [] OPTIONAL { ?s :p ?o } }", "`BOUND`"),
        ("classic", "ASK { <<( :a :b :c )>> :p $0?o }", "never a subject"),
        ("basic", "ASK { VALUES $0?t { :a <<( :a :b :c )>> } }", "another kind of term"),
        ("basic", "SELECT ($0TRIPLE(:a, :b, :c) AS ?t) {}", "no triple term as a value"),
        ("basic", "ASK { ?s $0:p* <<( :a :b :c )>> }", "a path with"),
        ("basic", "DELETE WHERE { $0<< :s :p ?o ~ ?r >> }", "other triples may share"),
        ("basic", "ASK { ?s :p 'a'$0@ar--rtl }", "no text direction"),
        ("classic", "ASK { $0LATERAL { ?s :p ?o } }", "no `LATERAL`"),
        ("rdf12", "ASK { ?s $0ex:p [] }", "neither the query nor the settings"),
    ];
    check_each(cases.map(|case| (case.1, case)), |(mode, marked, words)| {
        let output = expand(&marked.replace("$0", ""), mode).exits(1);
        let place = format!("-:2:{}\n", marked.find("$0").unwrap() + 1);
        assert!(
            output.stderr.contains(words) && output.stderr.contains(&place),
            "{}",
            output.stderr
        );
        assert_eq!(output.stdout, "");
    });
}

#[test]
fn a_broken_or_huge_query_is_refused() {
    assert_eq!(expand("ASK { << ?s ?p >> }", "rdf12").exits(1).stdout, "");
    let repeated = format!("ASK {{ ?s :p '{}' {} }}", "x".repeat(400_000), "~".repeat(100_000));
    let doubled = format!("ASK {{ FILTER {}1{} }}", "hasLANG(".repeat(60), ")".repeat(60));
    for text in [repeated, doubled] {
        assert!(expand(&text, "basic").exits(1).stderr.contains("limit of 16 MiB"));
    }
    turtle12(["expand", "-", "--syntax=sparql", "--to=turtle"]).stdin("ASK {}").run().exits(2);
}
