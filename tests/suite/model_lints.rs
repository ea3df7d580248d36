//! These tests check the lints that go by what the author's own files define, in `check` and the editor.

use serde_json::{Value, json};
use turtle12_tests::binary::{Output, turtle12};
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Setup};

const HEADER: &str = "# turtle12: ignore-file[unused-prefix]
PREFIX : <http://example.org/>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX dcterms: <http://purl.org/dc/terms/>
PREFIX sh: <http://www.w3.org/ns/shacl#>
PREFIX prov: <http://www.w3.org/ns/prov#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
";

const MODEL: &str = ":hasColour a owl:ObjectProperty . :Vessel a owl:Class .
:tint owl:deprecated true ; dcterms:isReplacedBy :hasColour .
:ferry :at :quay ~ :sighting1 .
";

const DATA: &str = ":tug a :Vesel ; :hasColor :red ; :tint :blue .\n:sigthing1 :by :ada .\n";

const FINDINGS: [&str; 4] = [
    "`:Vesel` is not defined; did you mean `:Vessel`?",
    "`:hasColor` is not defined; did you mean `:hasColour`?",
    "`:tint` is deprecated; use `:hasColour`",
    "`:sigthing1` reifies nothing; did you mean `:sighting1`?",
];

const RDF_XML: &str = r#"<?xml version="1.0"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#" xmlns:owl="http://www.w3.org/2002/07/owl#">
  <owl:Class rdf:about="http://example.org/Tug">
    <rdfs:subClassOf rdf:resource="http://example.org/Vessel"/>
  </owl:Class>
  <!-- 🌻 --><owl:Class rdf:about="http://example.org/Vessel"><rdfs:label>A boat</rdfs:label></owl:Class>
</rdf:RDF>"#;

const JSON_LD: &str = r#"{"@context": {"ex": "http://example.org/", "owl": "http://www.w3.org/2002/07/owl#"},
"@graph": [{"@id": "ex:isColourOf", "owl:inverseOf": {"@id": "ex:hasColour"}},
{"@id": "ex:hasColour", "@type": "owl:ObjectProperty"}]}"#;

fn folder_with(files: &[(&str, &str)]) -> Scratch {
    let folder = Scratch::default();
    for (name, text) in files {
        folder.write(
            name,
            if name.ends_with(".ttl") { format!("{HEADER}{text}") } else { (*text).into() },
        );
    }
    folder
}

fn check(folder: &Scratch, arguments: &[&str]) -> Output {
    turtle12(["check", "--format=json"]).args(arguments).folder(folder.path()).run()
}

fn messages(output: &Output) -> Vec<String> {
    output.findings().into_iter().map(|one| one.message).collect()
}

fn messages_of(text: &str) -> Vec<String> {
    messages(&check(&folder_with(&[("main.ttl", text)]), &["."]).exits(0))
}

fn open(folder: &Scratch, name: &str, text: &str) -> (Client, String) {
    let setup = Setup { folders: vec![folder.path().to_owned()], ..Setup::default() };
    let (mut client, uri) = (Client::start_with(&setup), folder.uri(name));
    client.open(&uri, &format!("{HEADER}{text}"));
    (client, uri)
}

fn wait_for(client: &mut Client, uri: &str, wanted: &[&str]) {
    client.diagnostics_when(uri, |all| all.iter().map(|one| &one.message).eq(wanted));
}

/// The text after the first fix of the first diagnostic, and whether that fix is preferred.
fn fixed(text: &str) -> (String, bool) {
    let (mut client, uri) = open(&Scratch::default(), "main.ttl", text);
    let diagnostic = client.diagnostics(&uri).remove(0);
    let fix = client.quick_fixes(&uri, &diagnostic).remove(0);
    client.apply_workspace_edit(&fix["edit"]);
    assert_eq!(client.diagnostics(&uri), [], "{}", client.text(&uri));
    (client.text(&uri).replace(HEADER, ""), fix["isPreferred"] == true)
}

fn completions(text: &str) -> Vec<Value> {
    let (mut client, uri) = (Client::start(), "file:///main.ttl");
    let offset = client.open_at_cursor(uri, text);
    client.request_at("textDocument/completion", uri, offset)["items"].as_array().unwrap().clone()
}

#[test]
fn check_finds_slips_in_one_file_and_across_files() {
    assert_eq!(messages_of(&format!("{DATA}{MODEL}")), FINDINGS);
    let folder = folder_with(&[("data.ttl", DATA), ("model.ttl", MODEL)]);
    assert_eq!(messages(&check(&folder, &["."]).exits(0)), FINDINGS);
    assert_eq!(check(&folder, &["data.ttl"]).findings(), []);
    folder.write("turtle12.toml", "vocabularies = ['model.ttl']");
    assert_eq!(messages(&check(&folder, &["data.ttl"])), FINDINGS);
}

#[test]
fn a_run_that_is_too_large_to_keep_finds_the_same() {
    let padding = format!("# {}\n:a :b [] .\n", "x".repeat(1 << 20)).repeat(9);
    let folder = folder_with(&[("data.ttl", DATA), ("large.ttl", &padding), ("model.ttl", MODEL)]);
    assert_eq!(messages(&check(&folder, &["."])), FINDINGS);
    folder.write("more.ttl", format!("{HEADER}:Vesel rdfs:label 'x' . :a :b :c ~ :sigthing1 ."));
    assert_eq!(messages(&check(&folder, &["."])), FINDINGS[1..3]);
}

#[test]
fn the_editor_follows_other_files() {
    let folder = folder_with(&[("model.ttl", MODEL)]);
    let (mut client, uri) = open(&folder, "data.ttl", DATA);
    wait_for(&mut client, &uri, &FINDINGS);
    let model = folder.uri("model.ttl");
    client.open(&model, &format!("{HEADER}{MODEL}:hasColor a owl:ObjectProperty ."));
    wait_for(&mut client, &uri, &[FINDINGS[0], FINDINGS[2], FINDINGS[3]]);
    client.edit(&model, HEADER.len()..client.text(&model).len(), "");
    wait_for(&mut client, &uri, &[]);
    client.close(&model);
    wait_for(&mut client, &uri, &FINDINGS);
}

#[test]
fn after_any_edits_the_editor_agrees_with_check() {
    let lines = Vec::from_iter([MODEL, DATA].into_iter().flat_map(str::lines).chain([
        ":Vesel a owl:Class .",
        ":a :b :c ~ :sigthing1 .",
        ":hasColour owl:deprecated true .",
        "<< :a :b :d >> :p [] .",
        "PREFIX sea: <http://example.org/sea>",
        "[] :p <sea:Ferry> .",
        "[] :p sea:Ferry .",
    ]));
    // Each line gets a segment of its own.
    let gap = format!("\n[] :note '{}' .\n", "x".repeat(3500));
    let (folder, mut random) = (Scratch::default(), fastrand::Rng::with_seed(15));
    let mut slots = [""; 10];
    let (mut client, uri) = open(&folder, "main.ttl", &gap.repeat(slots.len()));
    let mut codes = std::collections::BTreeSet::new();
    for _ in 0..80 {
        let (slot, line) = (random.usize(..slots.len()), lines[random.usize(..lines.len())]);
        let start = HEADER.len() + slots[..slot].concat().len() + slot * gap.len();
        client.edit(&uri, start..start + std::mem::replace(&mut slots[slot], line).len(), line);
        let printed = turtle12(["check", "--format=json", "-"]).stdin(client.text(&uri)).run();
        let shown = client.diagnostics(&uri);
        assert_eq!(Vec::from_iter(shown.iter().map(|one| one.message.clone())), messages(&printed));
        codes.extend(shown.into_iter().map(|one| one.code));
    }
    assert!(codes.len() >= 6, "{codes:?}");
}

#[test]
fn only_a_likely_slip_is_close() {
    let is_reported = |(defined, used): &(&str, &str)| {
        !messages_of(&format!(":{defined} a owl:ObjectProperty . :a :{used} :b .")).is_empty()
    };
    let slips = [
        ("birthDate", "birth_date"),
        ("name", "nmae"),
        ("author", "authors"),
        ("hasOwner", "owner"),
        ("organisation", "organization"),
        ("größe", "gröse"),
        ("address", "adress"),
        ("owner", "hasOwner"),
    ];
    let others = [
        ("hasWeight", "hasHeight"),
        ("line1", "line2"),
        ("employer", "employee"),
        ("asGML", "asKML"),
        ("valueX", "valueY"),
        ("manage", "manager"),
        ("hasMin", "hasMax"),
        ("symmetric", "asymmetric"),
        ("東京都庁舎", "東京都庁社"),
    ];
    assert_eq!(slips.iter().find(|pair| !is_reported(pair)), None);
    assert_eq!(others.iter().find(|pair| is_reported(pair)), None);
}

#[test]
fn what_is_right_gets_no_warning() {
    for text in [
        ":Colour a owl:Class . :a :colour :b .",
        ":hasColour a owl:ObjectProperty . :hasColor rdfs:label 'x' . :a :hasColor :b .",
        ":Vessel a owl:Class . :a :b :Vesel . :a a <http://example.com/Vesel> .",
        ":old owl:deprecated false . :a :old :b .",
        ":old owl:deprecated true . :Old a owl:DeprecatedClass ; :old 1 . :new rdfs:seeAlso :old .",
        ":a :b :c ~ :claim1 . :claim2 :by :ada . :a :b :d ~ :claims1 .",
        ":a :b :c ~ :sale . :salt a :Food . :ada :likes :salt ; :sales 3 .",
        "<< :a :b :c >> :p 1 . << :a :b :c ~ >> :p 2 . << :a :b :c ~ :r >> :p 3 .",
        "PREFIX geo: <http://www.opengis.net/ont/geosparql#> :a :b <geo:48.2,16.3>, <urn:x:y>, <tel:1> .",
        "PREFIX q: <http://example.org/Q> PREFIX go: <http://example.org/GO_> q:42 go:term q: .",
        "PREFIX org: <http://www.w3.org/ns/org#> :a org:termOfALaterVersion :b .",
        ":hasColour a owl:ObjectProperty . :a :hasColor :b . # turtle12: ignore[undefined-term]",
    ] {
        assert_eq!(messages_of(text), [""; 0], "{text}");
    }
}

#[test]
fn each_lint_has_a_fix_that_is_preferred_only_if_sure() {
    const CLASS: &str = ":Vessel a owl:Class .";
    const OLD: &str =
        ":old owl:deprecated true ; owl:sameAs :older . :older a owl:DeprecatedClass .
        :new dcterms:replaces :older .";
    for (around, before, after, is_sure) in [
        (CLASS, ":a a :vessel .", ":a a :Vessel .", true),
        (
            CLASS,
            ":a sh:class <http://example.org/Vesel> .",
            ":a sh:class <http://example.org/Vessel> .",
            false,
        ),
        (OLD, ":a :b :old .", ":a :b :new .", false),
        (":a :b :c ~ _:claim7 .", ":x :cites _:clam7 .", ":x :cites _:claim7 .", false),
        (
            "",
            "<<:a :b 1>> :p << :a :b 1 >> .",
            "<<:a :b 1 ~ _:r1 >> :p << :a :b 1 ~ _:r1 >> .",
            false,
        ),
        ("", ":a a<owl:Class>.", ":a a owl:Class.", true),
        (
            "",
            "PREFIX f: <http://example.org/f> f:a :b 1 .",
            "PREFIX f: <http://example.org/f#> f:a :b 1 .",
            false,
        ),
        (
            "",
            "PREFIX e: <http://example.org> e:a :b 1 .",
            "PREFIX e: <http://example.org/> e:a :b 1 .",
            true,
        ),
    ] {
        assert_eq!(fixed(&format!("{around}\n{before}")), (format!("{around}\n{after}"), is_sure));
    }
    assert!(
        fixed(":a <geo:lat> 1 .").0.contains("geo: <http://www.w3.org/2003/01/geo/wgs84_pos#>")
    );
}

#[test]
fn fix_applies_only_the_sure_ones() {
    let folder =
        folder_with(&[("model.ttl", MODEL), ("turtle12.toml", "vocabularies = ['model.ttl']")]);
    let data = folder.write("data.ttl", format!("{HEADER}{DATA}:a a :vessel, <owl:Thing> ."));
    assert_eq!(messages(&check(&folder, &["--fix", "data.ttl"])), FINDINGS);
    assert_eq!(
        std::fs::read_to_string(data).unwrap(),
        format!("{HEADER}{DATA}:a a :Vessel, owl:Thing .")
    );
}

#[test]
fn a_repeated_slip_is_reported_twenty_times() {
    let all = messages_of(&format!("{MODEL}{}", "[] :hasColor 1 .\n".repeat(500)));
    assert_eq!((all.len(), &all[19]), (20, &format!("{} (and more like it)", FINDINGS[1])));
}

#[test]
fn suggestions_go_by_words_position_and_siblings() {
    for (text, meant) in [
        (":a sh:dateTime xsd:date", "sh:datatype"),
        (":a :b '1'^^sh:dateTime", "xsd:dateTime"),
        (":a prov:derivedFrom :b", "prov:wasDerivedFrom"),
        (":a prov:generatedBy :b", "prov:wasGeneratedBy"),
        (":a owl:subClass :b", "rdfs:subClassOf"),
        (":a owl:subproperty :b", "rdfs:subPropertyOf"),
        (":a rdfs:equivalentclass :b", "owl:equivalentClass"),
        (":a owl:inverse :b", "owl:inverseOf"),
        (":a dcterms:partOf :b", "dcterms:isPartOf"),
        (":a sh:minimumCount 1", "sh:minCount"),
    ] {
        let message = messages_of(&format!("{text} .")).remove(0);
        assert!(message.ends_with(&format!("did you mean `{meant}`?")), "{message}");
    }
}

#[test]
fn a_vocabulary_that_is_known_in_part_fails_no_check() {
    let text = "PREFIX dc: <http://purl.org/dc/elements/1.1/> PREFIX o: <https://www.w3.org/ns/org#>
        PREFIX v: <http://www.w3.org/2006/vcard/ns#> :a a v:Tel ; dc:titel 1 ; dc:titles 2 ; o:role 3 .";
    let levels =
        "[lints]\nunknown-term = 'error'\ndeprecated-term = 'error'\nmistyped-namespace = 'error'";
    let output =
        check(&folder_with(&[("main.ttl", text), ("turtle12.toml", levels)]), &["."]).exits(0);
    assert_eq!(messages(&output), ["`dc:titel` is not defined; did you mean `dc:title`?"]);
}

#[test]
fn dc_and_geo_complete_in_both_their_meanings() {
    for (prefix, namespace, local) in [
        ("dc", "http://purl.org/dc/elements/1.1/", "title"),
        ("dc", "http://purl.org/dc/terms/", "modified"),
        ("geo", "http://www.opengis.net/ont/geosparql#", "asWKT"),
        ("geo", "http://www.w3.org/2003/01/geo/wgs84_pos#", "lat"),
    ] {
        let (directive, label) = (format!("{prefix}: <{namespace}>"), format!("{prefix}:{local}"));
        let item = |head: &str| {
            let mut all = completions(&format!("{head}\n<a> {prefix}:$0")).into_iter();
            all.find(|item| item["label"] == label).unwrap_or_else(|| panic!("no {label}"))
        };
        assert_eq!(item(&format!("PREFIX {directive}"))["additionalTextEdits"], Value::Null);
        assert!(item("")["additionalTextEdits"].to_string().contains(&directive), "{label}");
    }
}

#[test]
fn vocabularies_may_be_rdf_xml_or_json_ld() {
    let text = ":a a :Vesel, :Vessel ; :hasColor 1 ; :hasColour 2 .";
    let folder = folder_with(&[
        ("main.ttl", text),
        ("models/fleet.owl", RDF_XML),
        ("models/paint.jsonld", JSON_LD),
        ("turtle12.toml", "vocabularies = ['models']"),
    ]);
    assert_eq!(messages(&check(&folder, &["."]).exits(0)), FINDINGS[..2]);
    let (mut client, uri) = open(&folder, "main.ttl", text);
    wait_for(&mut client, &uri, &FINDINGS[..2]);
    let at = |name: &str| HEADER.len() + text.find(name).unwrap();
    for (name, file, line, column) in
        [("Vessel", "fleet.owl", 6, 35), ("hasColour", "paint.jsonld", 2, 9)]
    {
        let (target, range) = client.definitions(&uri, at(name)).remove(0);
        assert_eq!(target, folder.uri(&format!("models/{file}")));
        assert_eq!((range.start.line, range.start.character), (line, column));
    }
    assert!(
        client.request_at("textDocument/hover", &uri, at("Vessel")).to_string().contains("A boat")
    );
    assert!(
        client
            .request_at("textDocument/completion", &uri, at("Vesel"))
            .to_string()
            .contains(":Tug")
    );
    let position = client.range(&uri, at("Vessel")..at("Vessel")).start;
    let rename = json!({"position": position, "newName": "Ship"});
    let edit = client.request_on("textDocument/rename", &uri, rename).to_string();
    assert!(edit.contains("main.ttl") && !edit.contains("fleet.owl"), "{edit}");
    client.wait_for("window/showMessage", |shown| shown.to_string().contains("fleet.owl"));
}

#[test]
fn a_vocabulary_that_cannot_be_read_is_named() {
    let folder = folder_with(&[
        ("main.ttl", ""),
        ("models/cut.rdf", &RDF_XML[..300]),
        ("models/functional.owl", "Prefix(:=<http://example.org/>)\nOntology()"),
        ("models/remote.jsonld", r#"{"@context": "https://example.org/context", "@id": "urn:a"}"#),
        ("turtle12.toml", "vocabularies = ['models', 'gone.rdf']"),
    ]);
    let printed = check(&folder, &["."]).exits(0).stderr;
    let mut names = vec!["cut.rdf", "functional.owl", "remote.jsonld", "gone.rdf"];
    assert!(names.iter().all(|name| printed.contains(name)), "{printed}");
    let (mut client, _) = open(&folder, "main.ttl", "");
    while !names.is_empty() {
        let shown = client.wait_for("window/showMessage", |_| true).to_string();
        names.retain(|name| !shown.contains(name));
    }
}
