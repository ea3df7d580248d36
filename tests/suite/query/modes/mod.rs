//! These tests check that `query` follows the reification mode, and says where it cannot.

mod generator;
mod printed;
mod property;

use turtle12_tests::binary::{Output, turtle12};
use turtle12_tests::files::Scratch;

use super::{PREFIX, QUERY, editor_with, params, query, table};

const MODES: [&str; 4] = ["rdf12", "classic", "occurrence", "basic"];
const DATA: &str = ":s :p :o ~ :r {| :by :mate |} .";

fn expand(text: &str, mode: &str) -> Output {
    let arguments = ["expand", "-", "--syntax=sparql", "--reification", mode];
    turtle12(arguments).stdin(format!("{PREFIX}{text}")).run()
}

fn under(mode: &str, data: &str, text: &str) -> Output {
    query(data, text).args(["--reification", mode]).run()
}

#[test]
fn shorthand_gives_the_same_table_without_a_warning() {
    let text = "SELECT * { << ?s ?p ?o ~ ?r >> :by ?who }";
    for mode in MODES {
        let output = under(mode, DATA, text).exits(0);
        let words = output.stdout.split_whitespace().filter(|word| !word.starts_with('-'));
        assert_eq!(words.collect::<Vec<_>>().join(" "), "?s ?p ?o ?r ?who :s :p :o :r :mate");
        assert_eq!(output.stderr, "");
    }
}

#[test]
fn a_reified_triple_term_is_put_together_again_or_warned_of() {
    let text = "SELECT * { ?r rdf:reifies ?t }";
    for mode in ["classic", "occurrence"] {
        assert_eq!(table(query(DATA, text).args(["--reification", mode])), [":r <<( :s :p :o )>>"]);
    }
    assert!(under("basic", DATA, text).exits(0).stderr.contains("`?t` is the blank node"));
}

#[test]
fn basic_tells_triple_terms_from_other_objects() {
    let data = ":a :says <<( :s :p :o )>>, :b .";
    let text =
        "SELECT ?s (isTRIPLE(?t) AS ?is) { :a :says ?t BIND(SUBJECT(?t) AS ?s) } ORDER BY ?s";
    assert_eq!(table(query(data, text).arg("--reification=basic")), ["false", ":s true"]);
    assert!(under("classic", data, text).exits(0).stderr.contains("looks just like a reifier"));
}

#[test]
fn a_query_that_is_written_for_the_mode_keeps_its_answers() {
    let parts = "?r rdf:subject ?s ; rdf:predicate ?p ; rdf:object ?o";
    let upgrade =
        format!("CONSTRUCT {{ ?r rdf:reifies ?t }} {{ {parts} BIND(TRIPLE(?s, ?p, ?o) AS ?t) }}");
    let output = under("classic", DATA, &upgrade).exits(0);
    assert!(output.stdout.contains("#reifies> <<( ") && output.stderr.is_empty());
    let cases = [
        ("classic", format!("{{ << ?s ?p ?o ~ ?r >> }} UNION {{ {parts} }}")),
        ("occurrence", "?r rdf:reifies|rdf:occurrenceOf <<( ?s ?p ?o )>>".to_owned()),
        ("basic", "?r rdf:reifies [ rdf:propositionFormSubject ?s ]".to_owned()),
    ];
    for (mode, pattern) in cases {
        let run =
            query(DATA, &format!("SELECT ?r ?s {{ {pattern} }}")).args(["--reification", mode]);
        assert_eq!(table(run), [":r :s"], "{pattern}");
    }
}

#[test]
fn construct_where_gives_the_triples_that_the_data_has() {
    let data = ":s :p :o ~ :r {| :by :mate, :cook |} .";
    for mode in MODES {
        let sorted = |text| {
            let printed = under(mode, data, text).exits(0).stdout;
            printed.lines().map(str::to_owned).collect::<std::collections::BTreeSet<_>>()
        };
        let annotated = sorted("CONSTRUCT WHERE { ?s :p ?o ~ ?r {| :by ?who |} }");
        assert_eq!(annotated, sorted("CONSTRUCT WHERE { ?s ?p ?o }"), "{mode}");
    }
}

#[test]
fn errors_point_at_the_authors_text() {
    let mut client = editor_with(DATA);
    for (last, words) in [("?r rdf:reifies/:p ?x }", "for a path to follow"), ("?r ] }", "`]`")] {
        let mut request = params(&format!("ASK {{ << ?s ?p ?o >> :by ?w .\n{last}"));
        request["reification"] = "classic".into();
        let error = client.try_request(QUERY, request).unwrap_err();
        assert!(error["message"].as_str().unwrap().contains(words), "{error}");
        assert_eq!(error["data"], serde_json::json!({"line": 2, "column": 4}));
    }
}

#[test]
fn the_node_of_a_triple_term_is_no_classic_reifier() {
    let data = format!("{DATA} :x :says <<( :a :p :b )>> .");
    let run = query(&data, "SELECT * { << ?s :p ?o >> }").arg("--reification=classic");
    assert_eq!(table(run), [":s :o"]);
    let copy = under("classic", &data, "CONSTRUCT WHERE { << ?s :p ?o >> }").exits(0);
    assert!(copy.stderr.contains("also match as reifiers"), "{}", copy.stderr);
}

#[test]
fn what_classic_has_lost_is_warned_of() {
    let cases = [
        (":a :p :b ~ :r . :c :p :d ~ :r .", "<< ?s :p ?o ~ :r >>", ":r reifies several triples"),
        (":x :says << :a :p :b >> .", "?x :says <<( ?s :p ?o )>>", "also match as triple terms"),
        (":r rdf:reifies :x .", "?r rdf:reifies []", "no triple term is not found"),
        (DATA, "<< :s :p :o >> ?key ?value", "`?key` matches `rdf:subject`"),
    ];
    for (data, pattern, words) in cases {
        let data = format!("PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> {data}");
        let said = under("classic", &data, &format!("ASK {{ {pattern} }}")).exits(0).stderr;
        assert!(said.contains(words), "{pattern}: {said}");
    }
}

#[test]
fn several_files_warn_of_differing_modes_and_of_repeated_nodes() {
    let folder = Scratch::default();
    folder.write("a.ttl", format!("{PREFIX}{DATA}"));
    folder.write("old/b.ttl", format!("{PREFIX}{DATA}"));
    folder.write("old/turtle12.toml", "reification = 'classic'");
    let run = |text| turtle12(["query", "--data=.", "-e", text]).folder(folder.path());
    let shorthand = "SELECT * { << ?s ?p ?o >> :by ?who }";
    assert!(run(shorthand).run().exits(0).stderr.contains("modes differ (rdf12, classic)"));
    assert_eq!(run("ASK { ?s :p ?o }").run().stderr, "");
    assert_eq!(run(shorthand).arg("--reification=classic").run().stderr, "");
    assert!(run(shorthand).arg("--reification=basic").run().stderr.contains("two blank nodes"));
}
