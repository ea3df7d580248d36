//! These tests hold `--to cypher` to the mapping in docs/converting.md, statement by statement.

use super::{assert_says, expand, with_prefixes};

/// The statements, with each `MATCH` folded into its pattern and without the parts that all share.
#[track_caller]
fn check(statements: &str, expected: &[&str]) {
    let output = expand(with_prefixes(statements), &["--to", "cypher"]).exits(0);
    let shorten = |line: &str| {
        let line = line.strip_suffix(';').unwrap().replace("http://e.org/", "");
        let Some((ends, pattern)) =
            line.strip_prefix("MATCH").and_then(|rest| rest.split_once(" CREATE (a)"))
        else {
            return line
                .strip_prefix("CREATE (:Resource")
                .unwrap()
                .trim_end_matches(')')
                .trim()
                .to_owned();
        };
        let ends: Vec<&str> = ends.split('"').collect();
        format!("{} {} {}", ends[1], pattern.strip_suffix("(b)").unwrap(), ends[3])
    };
    let mut lines: Vec<String> = output.stdout.lines().map(shorten).collect();
    // A node of which nothing else is said shows in its relationships.
    lines.retain(|line| !line.starts_with('{') || line.contains(','));
    assert_eq!(lines, expected);
}

#[test]
fn types_values_and_links() {
    check(
        ":a a :Ship, :Order ; :n 007 ; :ok '1'^^xsd:boolean ; :x 1, 2.5 ; :s 'a', 'b' ; :at _:q .",
        &[
            r#":Ship:`Order` {uri: "a", n: 7, ok: true, x: [1.0, 2.5], s: ["a", "b"]}"#,
            "a -[:at]-> _:q",
        ],
    );
}

#[test]
fn each_plain_reifier_is_a_relationship() {
    check(
        ":a :bought :b {| :date '2024-06' |} ~ :sale {| :date '2025' |} .",
        &[
            r#"a -[:bought {date: "2024-06"}]-> b"#,
            r#"a -[:bought {uri: "sale", date: "2025"}]-> b"#,
        ],
    );
}

#[test]
fn any_other_reifier_is_a_node() {
    let (subject, object) = ("r -[:SUBJECT]-> a", "r -[:OBJECT]-> b");
    let node = |asserted| format!(r#"{{uri: "r", predicate: "p", asserted: {asserted}}}"#);
    check("<< :a :p :b ~ :r >> .", &[&node(false), subject, object]);
    let plain = "a -[:p]-> b";
    check(":a :p :b ~ :r {| :q :c |} .", &[&node(true), plain, subject, object, "r -[:q]-> c"]);
    check(":a :p :b ~ :r . :c :q :r .", &[&node(true), plain, subject, object, "c -[:q]-> r"]);
    check(
        ":a :p 1 ~ :r {| :asserted 'no' |} .",
        &[
            r#"{uri: "a", p: 1}"#,
            r#"{uri: "r", predicate: "p", asserted: true, object: 1, `__asserted`: "no"}"#,
            subject,
        ],
    );
    check(
        ":a :p :b ~ :r . << :c :q 1 ~ :r >> .",
        &[
            r#"{uri: "r", predicate: ["p", "q"], asserted: [true, false]}"#,
            plain,
            "r -[:SUBJECT {triple: 0}]-> a",
            "r -[:OBJECT {triple: 0}]-> b",
            "r -[:SUBJECT {triple: 1, object: 1}]-> c",
        ],
    );
}

#[test]
fn a_predicate_described_in_place_gives_properties_to_that_relationship() {
    check(
        ":a [ _:p => :since 2020 ] :b . :c [ _:p => :since 2021 ] :d .",
        &["a -[:p {since: 2020}]-> b", "c -[:p {since: 2021}]-> d"],
    );
    check(
        ":a [ :p => :since 2020 ] :b . :c :p :d .",
        &[r#"{uri: "p", since: 2020}"#, "a -[:p {since: 2020}]-> b", "c -[:p]-> d"],
    );
}

#[test]
fn no_two_iris_share_a_name() {
    check(
        "PREFIX x: <urn:x:> PREFIX y: <urn:y:>
         :a a x:Resource ; x:n 1 ; y:n 2 ; <urn:z:n> 3 ; :x__n 4 ; x:uri 5 ; <urn:end/> 6 .",
        &[r#":x__Resource {uri: "a", x__n_: 1, y__n: 2, ns1__n: 3, x__n: 4, x__uri: 5, `end`: 6}"#],
    );
}

#[test]
fn what_has_no_place_is_counted() {
    let statements =
        ":g { :a :l 'a'@en, 'b'@de ; :d '2024-01-01'^^xsd:date ; :big 99999999999999999999 ;
        :inf 'INF'^^xsd:double ; :long 0.12345678901234567890123 ; :mixed 1, 'a' }";
    let output = expand(with_prefixes(statements), &["--syntax=trig", "--to=cypher"]).exits(0);
    assert_says(
        &output,
        &[
            "of 8 triples",
            "tags are left out of 2",
            "(xsd:date)",
            "2 numbers",
            "1 decimal",
            "1 list",
        ],
    );
    let values = [r#"big: "99999999999999999999""#, r#""INF""#, r#"mixed: ["1", "a"]"#];
    assert!(values.iter().all(|value| output.stdout.contains(value)), "{}", output.stdout);
}

#[test]
fn many_relationships_share_a_few_statements() {
    let statements: String = (0..3000).map(|n| format!(":a{n} :p :b {{| :n 1 |}} .\n")).collect();
    let output = expand(with_prefixes(&statements), &["--to=cypher"]).exits(0);
    assert_eq!(output.stdout.lines().filter(|line| line.contains("MATCH")).count(), 2);
    assert_says(&output, &["CREATE INDEX"]);
}
