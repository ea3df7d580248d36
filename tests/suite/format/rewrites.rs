//! These tests apply the rewrites as code actions. Each must keep the dataset and the comments.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};
use turtle12_tests::dataset::{Dataset, RDF, Term};
use turtle12_tests::generate::{self, Language, Options};
use turtle12_tests::lsp::{Client, Setup};
use turtle12_tests::{check_each, tokens};

use super::sorted_comments;

pub(super) const URI: &str = "file:///harbour/fleet.ttl";
const REVERSE: [&str; 2] = ["refactor.inline", "refactor.rewrite.toAnnotation"];
const NAMED: &str = "PREFIX : <urn:x:>\n\n:ferry :at [ :quay => :depth 6 ] .\n";
const STANDARD: &str = "PREFIX : <urn:x:>\n\n:ferry :at :quay .\n\n:quay :depth 6 .\n";

pub(super) fn resolving_client() -> Client {
    let mut setup = Setup::default();
    setup.capabilities["textDocument"]["codeAction"]["resolveSupport"] =
        json!({"properties": ["edit"]});
    Client::start_with(&setup)
}

fn actions(client: &mut Client, uri: &str, offset: usize, only: Value) -> Vec<Value> {
    let context = json!({"diagnostics": [], "only": only});
    let params = json!({"range": client.range(uri, offset..offset), "context": context});
    let found = client.request_on("textDocument/codeAction", uri, params);
    found.as_array().cloned().unwrap_or_default()
}

pub(super) fn action(client: &mut Client, offset: usize, kind: &str) -> Option<Value> {
    actions(client, URI, offset, Value::Null).into_iter().find(|action| action["kind"] == kind)
}

pub(super) fn dataset(client: &mut Client, uri: &str, mode: &str) -> Dataset {
    let params = json!({"iris": "full", "reification": mode});
    let page = client.request_on("turtle12/expand", uri, params);
    assert_eq!(page["errors"], 0, "in\n{}", client.text(uri));
    Dataset::from_rows(page["triples"].as_array().unwrap())
}

pub(super) fn replace_text(client: &mut Client, uri: &str, text: &str) {
    client.change(uri, json!([{"text": text}]), text.to_owned());
}

/// Each distinct action at any token of the document.
fn all_actions(client: &mut Client, uri: &str, only: &Value) -> Vec<Value> {
    let starts: Vec<usize> = tokens::significant(client.text(uri)).map(|at| at.start).collect();
    let mut all = actions(client, uri, 0, json!(["source"]));
    all.extend(starts.into_iter().flat_map(|at| actions(client, uri, at, only.clone())));
    let mut seen = BTreeSet::new();
    all.retain(|action| seen.insert(action.to_string()));
    all
}

/// The text after `action`, with a new name made blank again. The document stays as it was.
fn try_out(client: &mut Client, uri: &str, action: &Value, expected: &Dataset) -> String {
    let old = client.text(uri).to_owned();
    assert!(action["edit"].is_object(), "{action} in\n{old}");
    client.apply_workspace_edit(&action["edit"]);
    let mut new = client.text(uri).to_owned();
    if action["kind"] == "refactor.rewrite.name" {
        let label = format!("_:named{}", old.matches("_:named").count());
        for name in [":node1", ":list1", ":reifier1"] {
            new = new.replace(name, &label);
        }
        assert!(new.contains(&label), "no name in\n{new}");
        replace_text(client, uri, &new);
    }
    let is_same = dataset(client, uri, "rdf12").is_same(expected);
    assert!(is_same, "{} turned\n{old}\ninto\n{new}", action["title"]);
    assert_eq!(sorted_comments(&new), sorted_comments(&old));
    replace_text(client, uri, &old);
    new
}

/// A second round starts from a result of the first, which gives the reverse rewrites their turn.
/// `TURTLE12_REWRITE_SEEDS` sets the number of documents, for a longer run.
#[test]
fn every_offered_action_keeps_the_dataset_and_the_comments() {
    let count = std::env::var("TURTLE12_REWRITE_SEEDS").map_or(20, |count| count.parse().unwrap());
    let mut applied = BTreeSet::new();
    let documents = (0..).map(|seed| {
        let varied = Options::varied(seed, Language::BlankPredicates);
        let options = Options { beyond_oxttl: true, statements: 2, ..varied };
        (format!("seed {seed}"), (seed, generate::document(seed, options)))
    });
    // The work grows with the square of a document's length.
    let short = documents.filter(|(_, (_, document))| {
        (50..110).contains(&tokens::significant(&document.text).count())
    });
    check_each(short.take(count), |(seed, document)| {
        let uri = &format!("file:///harbour/{seed}.{}", document.syntax.extension());
        let mut client = Client::start();
        client.open(uri, &document.text);
        let expected = dataset(&mut client, uri, "rdf12");
        for only in [json!(["refactor"]), json!(REVERSE)] {
            let mut results = Vec::new();
            for action in all_actions(&mut client, uri, &only) {
                let kind = action["kind"].as_str().unwrap().to_owned();
                let reason = action["disabled"]["reason"].as_str().unwrap_or_default();
                if kind == "source.toStandard" && reason.contains(" on line ") {
                    continue;
                }
                let result = try_out(&mut client, uri, &action, &expected);
                if kind.ends_with("extract.namedNode") || kind.ends_with("toReifiedTriple") {
                    results.push(result);
                }
                applied.insert(kind);
            }
            let Some(next) = Rng::with_seed(seed).choice(results) else { break };
            replace_text(&mut client, uri, &next);
        }
    });
    let client = Client::start();
    let kinds = client.capabilities["codeActionProvider"]["codeActionKinds"].as_array().unwrap();
    let untried = kinds.iter().filter_map(Value::as_str).filter(|kind| !applied.contains(*kind));
    assert_eq!(
        untried.collect::<Vec<_>>(),
        ["quickfix", "refactor.rewrite.fromClassic", "source.fromClassic"]
    );
}

#[test]
fn upgraded_reification_expands_to_the_old_triples_in_classic_mode() {
    let mut client = Client::start();
    client.open(URI, "");
    check_each((0..60).map(|seed| (format!("seed {seed}"), seed)), |seed: u64| {
        let mut rng = Rng::with_seed(seed);
        let choices: [&[&str]; 5] = [
            &["rdf:subject :s", "rdf:subject _:s", "rdf:subject [ ]"],
            &["rdf:predicate :p"],
            &["rdf:object :o", "rdf:object 'o' @en", "rdf:object 1", "rdf:object [ ]"],
            &["a rdf:Statement", "a rdf:Statement , :C", "a :C , rdf:Statement", "a :C"],
            &[":by [ a :Pilot ]", ":on 1 , 2 ;", "a :D"],
        ];
        let mut properties = choices.map(|all| *rng.choice(all).unwrap());
        rng.shuffle(&mut properties);
        let frames = [":r $ .", "[ ] $ .", "[ $ ] .", "[ :r => $ ] :q 1 .", ":s :q ( [ $ ] ) ."];
        let statement = rng.choice(frames).unwrap().replace('$', &properties.join(" ; "));
        let mut old = format!("PREFIX : <urn:x:>\nPREFIX rdf: <{RDF}>\n");
        for (index, token) in statement.split(' ').enumerate() {
            old += &if rng.usize(..4) == 0 {
                format!("{token} # {index}\n")
            } else {
                format!("{token} ")
            };
        }
        replace_text(&mut client, URI, &old);
        let mut expected = dataset(&mut client, URI, "rdf12");
        expected.quads.retain(|quad| quad.object != Term::rdf("Statement"));
        let offset = old.find("rdf:predicate").unwrap();
        let upgrade = action(&mut client, offset, "refactor.rewrite.fromClassic").expect(&old);
        client.apply_workspace_edit(&upgrade["edit"]);
        assert!(!client.text(URI).contains("rdf:subject"), "{upgrade} in\n{old}");
        dataset(&mut client, URI, "classic").assert_same(&expected);
        assert_eq!(sorted_comments(client.text(URI)), sorted_comments(&old));
    });
}

#[test]
fn a_statement_folds_into_a_distant_use_with_its_comments() {
    let mut client = Client::start();
    let between = "<tug> <at> <sea> .\r\n".repeat(1000);
    let old = format!("<ferry> <at> <quay> .\r\n{between}# Stone\r\n<quay> <depth> 6 .\r\n");
    let folded = "<ferry>\n    <at> [ <quay> =>\n        # Stone\n        <depth> 6\n    ] .\n";
    for offset in [old.find("<quay>"), old.rfind("<quay>")] {
        client.open(URI, &old);
        let fold = action(&mut client, offset.unwrap(), "refactor.inline.namedNode").unwrap();
        client.apply_workspace_edit(&fold["edit"]);
        assert_eq!(client.text(URI), folded.replace('\n', "\r\n") + &between);
        client.close(URI);
    }
}

#[test]
fn a_whole_file_edit_waits_for_resolve() {
    let mut client = resolving_client();
    client.open(URI, NAMED);
    let offered = action(&mut client, 0, "source.toStandard").unwrap();
    assert_eq!(offered["edit"], Value::Null);
    let resolved = client.request("codeAction/resolve", offered.clone());
    client.apply_workspace_edit(&resolved["edit"]);
    assert_eq!(client.text(URI), STANDARD);
    assert_eq!(action(&mut client, 0, "source.toStandard"), None);

    replace_text(&mut client, URI, NAMED);
    let stale = client.try_request("codeAction/resolve", offered).unwrap_err();
    assert_eq!(stale["code"], -32801);
}

#[test]
fn resolve_hands_back_a_complete_action_and_refuses_a_foreign_one() {
    let mut client = resolving_client();
    client.open(URI, NAMED);
    let complete =
        action(&mut client, NAMED.find("=>").unwrap(), "refactor.extract.namedNode").unwrap();
    assert_eq!(client.request("codeAction/resolve", complete.clone()), complete);
    let foreign = client.try_request("codeAction/resolve", json!({"title": "x", "data": 7}));
    assert_eq!(foreign.unwrap_err()["code"], -32602);
}

#[test]
fn without_resolve_a_large_file_is_converted_only_on_request() {
    let mut client = Client::start();
    let padding = format!("\n# {}\n", "-".repeat(200_000));
    client.open(URI, &(NAMED.to_owned() + &padding));
    assert_eq!(action(&mut client, 0, "source.toStandard"), None);
    let asked = actions(&mut client, URI, 0, json!(["source.toStandard"]));
    client.apply_workspace_edit(&asked[0]["edit"]);
    assert_eq!(client.text(URI), STANDARD.to_owned() + &padding);
}

#[test]
fn a_conversion_that_needs_trig_says_so() {
    let mut client = resolving_client();
    client.open(URI, "<s> <p> { <g> => <a> <b> <c> } .");
    let offered = action(&mut client, 0, "source.toStandard").unwrap();
    assert!(offered["disabled"]["reason"].as_str().unwrap().contains("needs TriG"), "{offered}");
    assert_eq!([&offered["edit"], &offered["data"]], [&Value::Null; 2]);
}

#[test]
fn strict_mode_and_errors_hold_rewrites_back() {
    let fold = |client: &mut Client, text: &str| {
        client.open(URI, text);
        action(client, STANDARD.find(":quay").unwrap(), "refactor.inline.namedNode")
    };
    assert!(fold(&mut Client::start(), STANDARD).is_some());
    assert_eq!(fold(&mut Client::start(), &format!("{STANDARD}:tug :at")), None);
    let strict = Setup { initialization_options: json!({"strict": true}), ..Setup::default() };
    assert_eq!(fold(&mut Client::start_with(&strict), STANDARD), None);
}
