//! These tests ask for completions in half-typed queries.

use serde_json::Value;

use super::{Editor, PREFIX};

impl Editor {
    fn items(&mut self) -> Vec<Value> {
        let mut items = self.ask("completion")["items"].as_array().unwrap().clone();
        items.sort_by_key(|item| item["sortText"].as_str().unwrap().to_owned());
        items
    }

    fn labels(&mut self, source: &str) -> Vec<String> {
        let items = self.query(source).items();
        items.iter().map(|item| item["label"].as_str().unwrap().to_owned()).collect()
    }

    fn accept_first(&mut self, source: &str) -> &str {
        let item = self.open("q.rq", source).items().remove(0);
        let mut edits = item["additionalTextEdits"].as_array().cloned().unwrap_or_default();
        edits.push(item["textEdit"].clone());
        self.client.apply(&self.uri, &edits.into());
        self.text("q.rq")
    }

    #[track_caller]
    fn starts_with(&mut self, source: &str, wanted: &str) {
        let (labels, wanted) = (self.labels(source), Vec::from_iter(wanted.split(", ")));
        assert_eq!(labels[..wanted.len().min(labels.len())], wanted, "{source}");
    }
}

#[test]
fn keywords_and_functions_fit_the_place() {
    let mut editor = Editor::with(&[]);
    for (source, offered, withheld) in [
        ("$0", "SELECT,PREFIX,INSERT", "FILTER,WHERE,STR,:gull"),
        ("SELECT $0 { ?s ?p ?o }", "DISTINCT,?s", "SELECT,:gull"),
        (
            "SELECT * { ?s ?p ?o $0",
            "FILTER,OPTIONAL,{| predicate object |}",
            "LIMIT,UNION,?s,:gull",
        ),
        ("SELECT * { ?s ?p ?o\n  opt$0\n}", "OPTIONAL", "FILTER"),
        ("SELECT * { { ?s ?p ?o } $0 }", "UNION,:gull,?s", "LIMIT,[ name => predicate object ]"),
        ("SELECT * { ?s ?p ?o } $0", "GROUP BY,ORDER BY,LIMIT", "FILTER,BY"),
        (
            "SELECT * { ?s ?p ?o FILTER($0",
            "STRLEN,isTRIPLE,NOT EXISTS,?o",
            "COUNT,<< subject predicate object >>",
        ),
        ("SELECT (c$0 { ?s ?p ?o }", "COUNT,CONCAT", "STR"),
        ("SELECT * { ?s ?p . ?a ?b ?c ?d ?e ?f FILTER(?a $0", "NOT IN", "STR"),
        ("ASK { ?s ?p 'a'@$0 }", "@en", "?s"),
        ("ASK { ?s ?p 'a'^^$0 }", "xsd:date", "?s,:gull"),
        ("PREFIX fo$0", "foaf:", "SELECT"),
        ("PREFIX foaf: $0", "<http://xmlns.com/foaf/0.1/>", "SELECT"),
        ("ASK { ?s <htt$0 }", "<http://example.org/runsTo>", ":runsTo"),
    ] {
        let labels = editor.labels(source);
        let has = |label: &str| labels.iter().any(|other| other == label);
        assert!(offered.split(',').all(has), "{source}: {labels:?}");
        assert!(!withheld.split(',').any(has), "{source}: {labels:?}");
    }
    for source in
        ["ASK { ?s ?p 'a $0 b' }", "ASK { # ?$0\n}", "ASK { ?s :p?$0 ?o }", "ASK { ?s ?p 1$0 }"]
    {
        assert_eq!(editor.labels(source), [""; 0], "{source}");
    }
}

#[test]
fn variables_are_those_in_scope() {
    let mut editor = Editor::with(&[]);
    let inner = "{ SELECT ?shared { ?shared :p ?private } }";
    assert_eq!(
        editor.labels(&format!("SELECT ?$0 {{ ?a :p $b {inner} }}")),
        ["?a", "?b", "?shared"]
    );
    assert_eq!(editor.labels("ASK { ?a :p ?b { SELECT * { ?c :p $$0 } } }"), ["$c"]);
    assert_eq!(editor.labels("SELECT ?late { ?last :p ?b .\n ?la$0\n}"), ["?last", "?late"]);
    assert_eq!(editor.labels("DELETE WHERE { ?a :p ?b } ; DELETE WHERE { ?c :p ?$0"), ["?c"]);
}

#[test]
fn properties_that_fit_the_subject_come_first() {
    let mut editor =
        Editor::with(&[("more.ttl", "<http://example.org/north> <http://example.org/zone> 4 .")]);
    editor.starts_with("SELECT * { ?f a :Ferry ; $0", "a, :runsTo, rdfs:comment, :tonnage");
    for source in [
        "SELECT * { ?q a :Quay ; :$0 }",
        "SELECT * {\n  ?q :$0\n  ?q a :Quay .\n}",
        "SELECT * {\n  ?q a :Quay\n    :$0\n  ?f a :Ferry }",
        "SELECT * { ?f a :Ferry . $q a :Quay OPTIONAL { ?q :$0 ?x } }",
        "SELECT * { ?f :runsTo ?q . ?q :$0",
        "SELECT * { ?f :runsTo [ :$0 ] }",
        "SELECT * { ?q a :Quay . << ?q :$0 >> }",
        "SELECT * { ?q a/rdfs:subClassOf* :Quay ; :$0 }",
        "SELECT * { :north :$0 }",
    ] {
        editor.starts_with(source, ":berths, :zone, :depth");
    }
    for source in [
        "ASK { ?f :runsTo ?q {| :$0 |} }",
        "ASK { << ?f :runsTo ?q >> :$0 }",
        "ASK { ?f :runsTo ?q ~ ?r . ?r :$0 }",
    ] {
        editor.starts_with(source, ":since");
    }
    editor.starts_with("ASK { ?x :age 40 ; a $0 }", ":Pilot");
    editor.starts_with("ASK { ?x a foaf:Person ; foaf:k$0 }", "foaf:knows");
    assert!(!editor.labels("ASK { ?x a :$0 }").contains(&":age".to_owned()));
}

#[test]
fn a_rare_property_is_found_among_many_instances() {
    let row = |number| {
        format!(
            ":t{number} a :Tug ; :pull {number} {} .\n",
            if number == 29_000 { "; :winch 1" } else { "" }
        )
    };
    let tugs: String = (0..30_000).map(row).collect();
    let mut editor = Editor::with(&[("tugs.ttl", &format!("{PREFIX}{tugs}"))]);
    editor.starts_with("ASK { ?t a :Tug ; :$0 }", ":pull, :winch");
}

#[test]
fn an_accepted_name_brings_its_prefix_line() {
    let mut editor = Editor::with(&[]);
    assert_eq!(
        editor.accept_first("ASK { ?f runs$0 ?q }"),
        format!("{PREFIX}ASK {{ ?f :runsTo ?q }}")
    );
    assert_eq!(
        editor.accept_first("prefix a: <urn:a>\r\nASK { ?f skos:prefL$0 }"),
        "prefix a: <urn:a>\r\nprefix skos: <http://www.w3.org/2004/02/skos/core#>\r\nASK { ?f skos:prefLabel }"
    );
    assert_eq!(
        editor.accept_first(&format!("{PREFIX}ASK {{ ?f :ru$0n ?q }}")),
        format!("{PREFIX}ASK {{ ?f :runsTo ?q }}")
    );
}
