//! No query crashes, hangs or exhausts the server.

use serde_json::json;
use turtle12_tests::binary::{capped, turtle12};
use turtle12_tests::check_each;
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Setup};

use super::{PREFIX, QUERY, REFUSED, URI, params, rows};

const ENDLESS: &str =
    "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p }";

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

/// Each `#` in `piece` becomes a number.
fn numbered(piece: &str, count: usize) -> String {
    (0..count).map(|number| piece.replace('#', &number.to_string())).collect()
}

/// The planner copies the left side of `IN` for each item.
fn doubling_plan() -> String {
    format!("ASK {{ FILTER({}) }}", nested("(", "?x", " IN (1, 2))", 60))
}

/// What looks like an IRI is `<`, brackets and `>`.
fn hidden_nesting() -> String {
    format!("ASK {{ FILTER(1<{}1>2) }}", "(".repeat(500_000))
}

fn start() -> Client {
    let mut client = Client::start_binary(capped(4000), &Setup::default());
    client.open(URI, &format!("{PREFIX}{}", numbered(":buoy# :depth # .\n", 300)));
    client
}

#[track_caller]
fn check_refusal(client: &mut Client, text: &str, seconds: f64, words: &str) {
    let mut params = params(text);
    params["timeLimit"] = seconds.into();
    let error = client.try_request(QUERY, params).unwrap_err();
    assert_eq!(error["code"], REFUSED, "{error}");
    assert!(error["message"].as_str().unwrap().contains(words), "{error}");
    check_still_answers(client);
}

#[track_caller]
fn check_still_answers(client: &mut Client) {
    assert_eq!(rows(&client.request(QUERY, params("SELECT ?s { ?s :depth 7 }"))), [":buoy7"]);
}

#[test]
fn typing_goes_on_while_queries_run_and_they_can_be_cancelled() {
    let mut client = start();
    // More than the server has threads.
    let ask = |number| {
        let mut params = params(&if number == 0 { doubling_plan() } else { ENDLESS.to_owned() });
        params["timeLimit"] = 600.into();
        client.connection.ask(QUERY, params).unwrap()
    };
    let ids: Vec<u64> = (0..600).map(ask).collect();
    client.edit(URI, PREFIX.len()..PREFIX.len(), "nope:s :p :o .\n");
    assert_eq!(client.errors(URI).len(), 1);
    for id in ids.iter().rev() {
        client.notify("$/cancelRequest", json!({"id": id}));
    }
    client.connection.answer(ids[0]).unwrap();
    for &id in &ids[1..] {
        assert_eq!(client.connection.answer(id).unwrap().message["error"]["code"], -32800);
    }
    // It gets a turn only once they have really stopped.
    check_still_answers(&mut client);
}

#[test]
fn endless_work_meets_the_time_limit() {
    let empty = "VALUES () { () () () () () () }";
    let counting = |patterns: String| format!("SELECT (COUNT(*) AS ?n) {{ {patterns} }}");
    let never = "FILTER(RAND() > 2)";
    let cases = [
        ("failing binds", counting(numbered(&format!("{{ {empty} BIND(1/0 AS ?v#) }}"), 16))),
        ("exists", counting(nested(&format!("{empty} FILTER EXISTS {{"), never, "}", 20))),
        ("lateral", counting(nested(&format!("{empty} LATERAL {{"), "?s :no ?o", "}", 20))),
        ("joins", ENDLESS.to_owned()),
        ("a sort", "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i } ORDER BY RAND()".to_owned()),
        ("empty rows", counting("{ {} UNION {} }".repeat(30))),
        ("values", counting(numbered("VALUES ?v# { 1 2 3 4 5 6 7 8 9 } ", 12))),
        ("paths", format!("SELECT * {{ ?s {} ?o }}", nested("(", ":depth|^:depth", ")*", 60))),
        ("the parser", format!("SELECT {} {{}}", numbered("?v# ", 120_000))),
        ("the planner", doubling_plan()),
    ];
    let mut client = start();
    check_each(cases, |text| check_refusal(&mut client, &text, 0.3, "time limit"));
}

#[test]
fn growing_text_meets_the_memory_limit() {
    let double = |number| format!("BIND(CONCAT(?v{number}, ?v{number}) AS ?v{}) ", number + 1);
    let text = format!("ASK {{ BIND('a' AS ?v0) {} }}", (0..40).map(double).collect::<String>());
    let mut client = start();
    check_refusal(&mut client, &text, 600.0, "memory limit");
    let text =
        format!("ASK {{ BIND('{}' AS ?v) FILTER(REPLACE(?v, 'a', ?v)) }}", "a".repeat(100_000));
    check_refusal(&mut client, &text, 600.0, "over 1 GiB");
}

#[test]
fn deep_and_long_queries_are_refused() {
    let cases = [
        (format!("ASK {}", nested("{", "", "}", 10_000)), "nested too deeply"),
        (
            format!("ASK {{ ?s ?p {} }}", nested("<<( ?s ?p ", "?o", " )>>", 10_000)),
            "nested too deeply",
        ),
        (format!("ASK {{ FILTER({}) }}", nested("!(", "true", ")", 40)), "nested too deeply"),
        (format!("ASK {{ FILTER({}1) }}", "1 + ".repeat(2000)), "more than 1000 operators"),
        (format!("ASK {{ {} }}", numbered("?s ?p ?o# . ", 600)), "more than 500 patterns"),
        (format!("ASK {{}} {}", " ".repeat(1 << 20)), "1 MiB"),
        (hidden_nesting(), "too complex"),
    ];
    let mut client = start();
    let folder = Scratch::default();
    check_each(cases.iter().enumerate(), |(text, words)| {
        check_refusal(&mut client, text, 600.0, words);
        let output =
            turtle12(["query", "--data=-"]).arg(folder.write("deep.rq", text)).run().exits(1);
        assert!(output.stderr.contains(words), "{}", output.stderr);
    });
}

#[test]
fn the_deepest_triple_term_that_data_can_hold_is_queried() {
    let term = nested("<<( :s :p ", "1.50", " )>>", 1000);
    let mut client = start();
    client.open(URI, &format!("{PREFIX}:s :p {term} ."));
    let result =
        client.request(QUERY, params("SELECT ?o { :s :p ?o FILTER(?o <= ?o) } ORDER BY ?o"));
    assert_eq!(rows(&result), [term]);
}

#[test]
fn endless_rows_stop_at_the_default_limit() {
    let result = start().request(QUERY, params("SELECT ?c { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"));
    assert_eq!((rows(&result).len(), &result["truncated"]), (10_000, &json!(true)));
}
