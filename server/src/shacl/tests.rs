//! After any edits, a validator that followed them finds what a full run does, and it checks only
//! the focus nodes that an edit can affect.

use std::sync::Arc;

use fastrand::Rng;
use ropey::Rope;

use super::{Filter, Shapes, Source, Validator};
use crate::document::{Cancel, Document, Edit, Rules, Watch};
use crate::expand::Mode;
use crate::syntax::{Span, Syntax};
use crate::workspace::File;

const PREFIXES: &str = "PREFIX : <urn:x:> PREFIX sh: <http://www.w3.org/ns/shacl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n";
const NODES: [&str; 7] = [":a", ":b", ":c", ":d", ":e", ":f", "_:g"];
const PREDICATES: [&str; 3] = [":p", ":q", ":r"];
const CLASSES: [&str; 3] = [":A", ":B", ":C"];
const SHAPES: [&str; 4] = [":S0", ":S1", ":S2", ":S3"];

#[test]
fn following_edits_gives_what_a_full_run_does() {
    let mut findings = 0;
    for seed in crate::document::seeds() {
        let rng = &mut Rng::with_seed(seed);
        let mode = Mode::ALL[rng.usize(..6).saturating_sub(2)];
        let mut shapes = Arc::new(Shapes::compile(&[open("shapes", &random_shapes(rng))]));
        let mut files = ["one", "two"]
            .map(|name| open(name, &(0..8).map(|_| statement(rng)).collect::<String>()));
        let mut validator = Validator::following_edits();
        for step in 0..12 {
            let sources = |files: &[Arc<File>]| {
                files.iter().map(|file| Source { file: file.clone(), mode }).collect()
            };
            let count = if rng.u8(..12) == 0 { 1 } else { 2 };
            validator.update(shapes.clone(), sources(&files[..count]));
            let reopened: Vec<_> = files[..count]
                .iter()
                .map(|file| with_text(file.url.path(), file.document.text().clone()))
                .collect();
            let mut afresh = Validator::default();
            afresh.update(shapes.clone(), sources(&reopened));
            let expected = described(&mut afresh);
            assert_eq!(described(&mut validator), expected, "seed {seed}, step {step}");
            findings += expected.len();
            match rng.usize(..24) {
                0 => shapes = Arc::new(Shapes::compile(&[open("shapes", &random_shapes(rng))])),
                choice => files[choice % 2] = random_edit(&files[choice % 2], rng),
            }
        }
    }
    assert!(findings > 1000, "the cases have too few violations to show anything");
}

#[test]
fn an_edit_checks_only_the_focus_nodes_that_it_can_affect() {
    let shapes =
        ":S sh:targetClass :Vessel ; sh:property [ sh:path :port ; sh:class :Port ; sh:node :P ] .
        :P sh:property [ sh:path :depth ; sh:maxCount 1 ] .";
    let shapes = Arc::new(Shapes::compile(&[open("shapes", shapes)]));
    let vessels: String =
        (0..100).map(|at| format!(":v{at} a :Vessel ; :port :p{} .\n", at % 10)).collect();
    let mut file = open("data", &format!("{vessels}:p3 a :Port ; :name 'x' ; :depth 5 ."));
    let mut validator = Validator::following_edits();
    for (old, new, checks) in [
        ("", "", 100),
        (":v7 a", ":v7  a", 0),
        (":v7  a", ":v7 :name 'y' ; a", 1),
        ("'x'", "'z'", 0),
        (":depth 5", ":depth 6", 0),
        (":depth 6", ":depth 6, 7", 10),
        ("a :Port", "a :Pier", 10),
    ] {
        let start = file.document.text().to_string().find(old).unwrap();
        file = edited(&file, Span::new(start, start + old.len()), new);
        let sources = vec![Source { file: file.clone(), mode: Mode::Rdf12 }];
        assert_eq!(validator.update(shapes.clone(), sources), checks, "{new}");
    }
}

fn described(validator: &mut Validator) -> Vec<String> {
    let rules = Rules::default();
    let findings = validator.findings(|_| Some(Filter::all(&rules, "en")));
    let of_file = |(url, (_, all)): (url::Url, (_, Vec<super::Finding>))| {
        all.into_iter().map(move |own| {
            format!("{url} {:?} {}", own.reported.diagnostic.span, own.reported.diagnostic.message)
        })
    };
    findings.into_iter().flat_map(of_file).collect()
}

fn watched<T>(work: impl FnOnce(&Watch) -> T) -> T {
    work(&Watch { cancel: &Cancel::default(), progress: &|_, _| {} })
}

fn open(name: &str, statements: &str) -> Arc<File> {
    with_text(&format!("/{name}"), format!("{PREFIXES}{statements}").into())
}

fn with_text(path: &str, text: Rope) -> Arc<File> {
    let url = format!("file://{path}");
    let document = watched(|watch| Document::open(text, Syntax::Turtle, &url, watch)).unwrap();
    Arc::new(File::new(url.parse().unwrap(), Arc::new(document)))
}

fn edited(file: &File, removed: Span, inserted: &str) -> Arc<File> {
    let mut text = file.document.text().to_string();
    text.replace_range(removed.range(), inserted);
    let edits = [Edit { removed, inserted: inserted.len() }];
    let document = watched(|watch| file.document.edited(text.into(), &edits, watch)).unwrap();
    Arc::new(File::new(file.url.clone(), Arc::new(document)))
}

/// Mostly whole lines come and go. A slip is likely to go with its line later.
fn random_edit(file: &File, rng: &mut Rng) -> Arc<File> {
    let text = file.document.text();
    let line = rng.usize(2.min(text.len_lines() - 1)..text.len_lines());
    let (start, end) = (text.line_to_byte(line), text.line_to_byte(line + 1));
    let anywhere = rng.usize(..text.len_bytes());
    match rng.u8(..10) {
        0 => edited(file, Span::new(anywhere, anywhere + 1), ""),
        1 => edited(file, Span::empty(anywhere), pick(rng, &[" ", "\"", "[", ".", ":"])),
        2 | 3 => edited(file, Span::new(start, end), ""),
        4..7 => edited(file, Span::empty(start), &statement(rng)),
        _ => edited(file, Span::new(start, end), &statement(rng)),
    }
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn statement(rng: &mut Rng) -> String {
    let (subject, object, predicate) =
        (pick(rng, &NODES), pick(rng, &NODES), pick(rng, &PREDICATES));
    let (class, other, number) = (pick(rng, &CLASSES), pick(rng, &PREDICATES), rng.u8(..3));
    match rng.u8(..12) {
        0 => format!("{class} rdfs:subClassOf {} .\n", pick(rng, &CLASSES)),
        1..4 => format!("{subject} a {class} .\n"),
        4 => format!("{subject} {predicate} {number} .\n"),
        5 => format!("{subject} {predicate} [ a {class} ; {other} {object} ] .\n"),
        6 => format!("{subject} {predicate} {object} {{| {other} {number} |}} .\n"),
        7 => format!("<< {subject} {predicate} {object} ~ {} >> a {class} .\n", pick(rng, &NODES)),
        _ => format!("{subject} {predicate} {object} .\n"),
    }
}

fn random_shapes(rng: &mut Rng) -> String {
    let shape = |name: &str| {
        let target = match rng.u8(..5) {
            0 => format!("sh:targetNode {}", pick(rng, &NODES[..6])),
            1 => format!("sh:targetSubjectsOf {}", pick(rng, &PREDICATES)),
            2 => format!("sh:targetObjectsOf {}", pick(rng, &PREDICATES)),
            _ => format!("sh:targetClass {}", pick(rng, &CLASSES)),
        };
        let own = if rng.u8(..3) == 0 { constraint(rng) } else { String::new() };
        format!("{name} {target} ; sh:property {}, {} ; {own} .\n", property(rng), property(rng))
    };
    SHAPES.map(shape).concat()
}

fn property(rng: &mut Rng) -> String {
    let (first, second, shape) =
        (pick(rng, &PREDICATES), pick(rng, &PREDICATES), pick(rng, &SHAPES));
    let path = match rng.u8(..9) {
        0 => {
            return format!(
                "[ sh:path {first} ; sh:reifierShape {shape} ; sh:reificationRequired {} ]",
                rng.bool()
            );
        }
        1 => format!("[ sh:inversePath {first} ]"),
        2 => format!("( {first} {second} )"),
        3 => format!("[ sh:zeroOrMorePath [ sh:alternativePath ( {first} {second} ) ] ]"),
        _ => first.to_owned(),
    };
    let constraint = match rng.u8(..10) {
        0 => "sh:minCount 1".to_owned(),
        1 => "sh:maxCount 1".to_owned(),
        2 => format!("sh:lessThan {second}"),
        3 => format!(
            "sh:qualifiedValueShape {shape} ; sh:qualifiedMaxCount 1 ; sh:qualifiedMinCount 1"
        ),
        4 => format!("sh:property {}", property(rng)),
        _ => constraint(rng),
    };
    format!("[ sh:path {path} ; {constraint} ]")
}

fn constraint(rng: &mut Rng) -> String {
    let (shape, other) = (pick(rng, &SHAPES), pick(rng, &SHAPES));
    match rng.u8(..10) {
        0 => format!("sh:not {shape}"),
        1 => format!("sh:or ( {shape} [ sh:nodeKind sh:Literal ] )"),
        2 => format!("sh:xone ( {shape} {other} )"),
        3 => format!("sh:equals {}", pick(rng, &PREDICATES)),
        4 => "sh:closed true ; sh:ignoredProperties ( :p :q )".to_owned(),
        5 | 6 => format!("sh:node {shape}"),
        _ => format!("sh:class {}", pick(rng, &CLASSES)),
    }
}
