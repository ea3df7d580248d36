//! These tests check that a slip as people make it gets one error, and a preferred fix only if that
//! is the author's. In `tests/cases/slips`, the preferred fix of `NAME.ttl` must give the triples
//! of `NAME.fixed.ttl`. Without that file, no fix may be preferred. `NAME.says` is in the message.

use turtle12_tests::binary::turtle12;
use turtle12_tests::lsp::Client;
use turtle12_tests::{BASE, check_each, files};

const URI: &str = "file:///slips/main.ttl";

const HEADER: &str = "@prefix : <http://example.org/> .
@prefix ex: <http://example.org/ns#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
";
const NEIGHBOUR: &str = "ex:tug a ex:Vessel ;\n    rdfs:label \"tug\"@en ;\n    ex:rank 1 .\n";

/// Opens `text`, and gives the message of its only error and the text after the preferred fix.
fn mend(client: &mut Client, text: &str) -> (String, Option<String>) {
    client.open(URI, text);
    let errors = client.errors(URI);
    let [error] = &errors[..] else {
        panic!("{:?}", errors.iter().map(|error| &error.message).collect::<Vec<_>>())
    };
    let fixes = client.quick_fixes(URI, error);
    let (sure, guesses): (Vec<_>, Vec<_>) =
        fixes.iter().partition(|fix| fix["isPreferred"] == true);
    assert!(sure.len() <= 1, "{sure:#?}");
    let titles: Vec<_> = guesses.iter().map(|guess| guess["title"].as_str().unwrap()).collect();
    assert!(titles.iter().all(|title| title.contains(", if ")), "{titles:?}");
    let mended = sure.first().map(|fix| {
        client.apply_workspace_edit(&fix["edit"]);
        client.text(URI).to_owned()
    });
    client.close(URI);
    (format!("{} {titles:?}", error.message), mended)
}

fn check(client: &mut Client, text: &str, fixed: Option<&str>) {
    let triples =
        |text: &str| turtle12(["expand", "-", "--base", BASE]).stdin(text).run().exits(0).dataset();
    match (mend(client, text), fixed) {
        ((_, Some(mended)), Some(fixed)) if mended == fixed => {}
        ((_, Some(mended)), Some(fixed)) => {
            assert!(triples(&mended).is_same(&triples(fixed)), "{mended}")
        }
        ((message, mended), fixed) => {
            assert!(mended.is_none() && fixed.is_none(), "{message} {mended:?}")
        }
    }
}

#[test]
fn every_case_gets_one_error_and_only_the_authors_fix() {
    let mut paths = files::find(&files::project("tests/cases/slips"), &["ttl"]);
    paths.retain(|path| !files::name(path).contains(".fixed."));
    check_each(paths.iter().map(|path| (files::name(path), path)), |path| {
        let beside = |extension| std::fs::read_to_string(path.with_extension(extension)).ok();
        let (mut client, text) = (Client::start(), files::read(path));
        check(&mut client, &text, beside("fixed.ttl").as_deref());
        client.open(URI, &text);
        let message = client.errors(URI).remove(0).message.to_lowercase();
        let clue = beside("says").unwrap_or_default().trim().to_lowercase();
        assert!(message.contains(&clue), "{message}");
    });
}

/// `variations.txt` has a statement a line, with `⟦slip⇒fix⟧` at each place that differs, or
/// `⟦slip⟧` if no fix is sure. `⏎` is a line break.
#[test]
fn variations_get_one_error_and_only_the_authors_fix_wherever_they_stand() {
    let table = files::read(&files::project("tests/cases/slips/variations.txt"));
    let lines = table.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    check_each(lines.map(|line| (line, line)), |line| {
        let version = |side: usize| -> Option<String> {
            let pieces = line.split(['⟦', '⟧']).enumerate();
            let chosen = pieces.map(|(index, piece)| piece.split('⇒').nth(side * (index % 2)));
            Some(chosen.collect::<Option<String>>()?.replace('⏎', "\n"))
        };
        let layouts: [fn(&str) -> String; 3] = [
            |own| format!("{HEADER}\n{NEIGHBOUR}\n{own}\n\n:raft :note \"\"\"Slow.\"\"\" .\n"),
            |own| format!("{HEADER}\n{own}\n{NEIGHBOUR}").replace('\n', "\r\n"),
            |own| format!("{HEADER}\n{NEIGHBOUR}\n{own}"),
        ];
        let mut client = Client::start();
        for layout in layouts {
            let fixed = version(1).map(|fixed| layout(&fixed));
            check(&mut client, &layout(&version(0).unwrap()), fixed.as_deref());
        }
    });
}

#[test]
fn a_prefix_is_surely_declared_only_as_the_other_files_agree() {
    let mut client = Client::start();
    let text = "<urn:a> sea:depth 6 .\n";
    check(&mut client, text, None);
    client.open("file:///slips/one.ttl", "PREFIX sea: <urn:sea:>");
    client.diagnostics("file:///slips/one.ttl");
    check(&mut client, text, Some("<urn:a> <urn:sea:depth> 6 ."));
    client.open("file:///slips/two.ttl", "PREFIX sea: <urn:ocean:>");
    client.diagnostics("file:///slips/two.ttl");
    check(&mut client, text, None);
}

#[test]
fn a_prefix_of_the_settings_is_surely_declared() {
    let initialization_options = serde_json::json!({"prefixes": {"sea": "urn:sea:"}});
    let setup = turtle12_tests::lsp::Setup { initialization_options, ..Default::default() };
    let fixed = "<urn:a> <urn:sea:depth> 6 .";
    check(&mut Client::start_with(&setup), "<urn:a> sea:depth 6 .", Some(fixed));
}

fn codes(text: &str, flags: &[&str]) -> Vec<String> {
    let output = turtle12(["check", "-", "--format=json"]).args(flags).stdin(text).run();
    output.exits(0).findings().into_iter().map(|finding| finding.code).collect()
}

#[test]
fn a_comment_that_touches_a_name_gets_a_warning() {
    let text = "PREFIX : <urn:x:>\n:deck#2 :area 40 ;\n    :open true .\n";
    assert_eq!(codes(text, &[]), ["comment-touches-name"]);
    assert!(codes(&text.replace('#', " #"), &[]).is_empty());
}

#[test]
fn a_byte_order_mark_gets_a_warning_in_strict_mode() {
    let text = "\u{FEFF}<urn:a> <urn:b> <urn:c> .\n";
    assert_eq!(codes(text, &["--strict"]), ["byte-order-mark"]);
    assert!(codes(text, &[]).is_empty());
}

#[test]
fn a_graph_named_like_a_tag_is_not_html() {
    for name in ["<head>", "<body>", "<html> # the page\n"] {
        let text = format!("{name} {{ <urn:a> <urn:b> <urn:c> }}\n");
        assert!(codes(&text, &["--syntax", "trig"]).is_empty());
    }
}

#[test]
fn a_first_xml_comment_makes_a_file_xml_only_if_xml_follows() {
    let code = |rest: &str| {
        let text = format!("<!-- harbour -->\n{rest}");
        turtle12(["check", "-", "--format=json"]).stdin(text).run().errors().remove(0).code
    };
    assert_eq!(code("<urn:a> <urn:b> <urn:c> ."), "invalid-character");
    assert_eq!(code("<rdf:RDF>\n</rdf:RDF>"), "not-turtle");
}
