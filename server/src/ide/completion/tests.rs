use std::sync::Arc;

use insta::assert_snapshot;

use super::{ItemKind, complete};
use crate::document::Document;
use crate::ide::Context;
use crate::syntax::{Span, Syntax, TextEdit, apply_edits};
use crate::testing::fixture;
use crate::workspace::File;

const FOAF: &str = "PREFIX foaf: <http://xmlns.com/foaf/0.1/>\n";

fn labels(source: &str) -> Vec<String> {
    let (context, cursor) = fixture(source);
    complete(&context, cursor).unwrap().items.into_iter().map(|item| item.label).collect()
}

/// The source, then the first items.
fn check(source: &str) -> String {
    let (context, cursor) = fixture(source);
    let items = complete(&context, cursor).unwrap().items;
    let lines = items.iter().take(10).map(|item| {
        let detail = item.detail.as_deref().unwrap_or("");
        format!("{:44} {:9} {detail}", item.label, format!("{:?}", item.kind)).trim_end().to_owned()
    });
    format!("{source}\n\n{}", lines.collect::<Vec<_>>().join("\n"))
}

/// The text after the item is accepted. `source` is the whole file.
fn accept(source: &str, label: &str) -> String {
    let (mut context, _) = fixture("");
    let text = source.replace("$0", "");
    let document = Arc::new(Document::read(&text, Syntax::Turtle, "file:///main.ttl"));
    let url = context.file.url.clone();
    context.file = Arc::new(File::new(url, document));
    accept_in(&context, source.find("$0").unwrap(), label)
}

fn accept_in(context: &Context, cursor: usize, label: &str) -> String {
    let completions = complete(context, cursor).unwrap();
    let item = completions.items.into_iter().find(|item| item.label == label).expect("the item");
    let mut edits = Vec::from_iter(item.directive);
    edits.push(TextEdit::new(completions.span, item.text));
    let text = context.document().text().to_string();
    apply_edits(&text, Span::new(0, text.len()), &edits)
}

#[test]
fn properties_that_fit_the_type_come_first() {
    assert_snapshot!(check(&format!("{FOAF}:ada a foaf:Person ;\n  foaf:m$0")));
}

#[test]
fn domains_and_superclasses_of_the_workspace_count() {
    assert_snapshot!(check(
        "#- main.ttl\n:ferry a :Ferry .\n:quay :depth 6 .\n:ferry :$0\n#- terms.ttl
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
:Ferry rdfs:subClassOf :Ship .
:berths rdfs:domain :Quay .
:tonnage rdfs:domain :Ship .
:route rdfs:domain [ owl:unionOf ( :Bus :Ferry ) ] ."
    ));
}

#[test]
fn the_type_is_that_of_the_innermost_subject() {
    for source in [
        ":a a foaf:Document ; :by [ a foaf:Person ; foaf:$0 ] .",
        ":b a foaf:Person .\n:a a foaf:Document ; :by [ :b => foaf:$0 ] .",
        ":a a foaf:Person ; :made [ a foaf:Document ] ; foaf:$0",
        ":a foaf:$0 ; a foaf:Person .",
    ] {
        assert_eq!(labels(&format!("{FOAF}{source}"))[0], "foaf:currentProject", "{source}");
    }
}

#[test]
fn classes_after_a() {
    assert_snapshot!(check(&format!("{FOAF}:tug a :Tug ; :tows :barge .\n:ada a $0")));
}

#[test]
fn reifiers_after_a_tilde() {
    assert_snapshot!(check(":a :b :c ~ :seen, _:d ~ _:heard .\n:e :f :g ~ $0"));
}

#[test]
fn datatypes_after_carets() {
    assert_snapshot!(check(":a :b '1'^^:days, '2'^^da$0"));
}

#[test]
fn language_tags_and_directions() {
    assert_snapshot!(check(":a :b 'x'@fy, 'y'@f$0"));
    assert_eq!(labels(":a :b 'x'@ar--$0"), ["@ar--ltr", "@ar--rtl"]);
}

#[test]
fn names_of_the_workspace_by_label() {
    assert_snapshot!(check(
        "#- main.ttl\n:book :by adams$0\n#- people.ttl
:Q42 <http://www.w3.org/2000/01/rdf-schema#label> 'Douglas Adams'@en .\n_:adams :p 1 ."
    ));
}

#[test]
fn snippets_only_where_they_are_valid() {
    let snippets = |source| {
        let (context, cursor) = fixture(source);
        let items = complete(&context, cursor).unwrap().items.into_iter();
        let texts = items.filter(|item| item.kind == ItemKind::Snippet).map(|item| item.text);
        format!("{source}\n{}\n", texts.map(|text| format!("    {text}\n")).collect::<String>())
    };
    assert_snapshot!(
        [":a $0", ":a :b $0", ":a :b :c $0", ":a :b <<( :c :d $0"].map(snippets).concat()
    );
}

#[test]
fn nothing_in_strings_and_comments() {
    for source in [":a :b 'foaf:$0", ":a :b \"x $0\" .", ":a :b '''x\n:a $0\n''' .", ":a # foaf:$0"]
    {
        assert_eq!(labels(source), [""; 0], "{source}");
    }
}

#[test]
fn slips_before_the_cursor_are_passed_over() {
    for source in [
        ":a :b :c\n:d :e [ :f .\n:g :h oops .\n:i skos:prefL$0",
        ":a :b 'open\n  skos:prefL$0",
        ":g {\n:a :b :c .\n:a :b :d .\n:a :b :e .\n:a :b :f .\n:a :b :c {| skos:prefL$0\n}",
        ":a skos:prefL$0\n\n:b :c :d .",
    ] {
        assert_eq!(labels(source)[0], "skos:prefLabel", "{source}");
    }
}

#[test]
fn the_word_being_typed_is_not_offered() {
    assert_eq!(labels(":a :b :quay .\n:c :d :qu$0 ."), [":quay"]);
}

#[test]
fn a_directive_is_added_in_the_files_style() {
    let results = [
        "@prefix : <urn:x:>. # ours\n\n:a skos:prefL$0",
        "prefix :       <urn:x:>\nprefix other:  <urn:y:>\n:a skos:prefL$0abel 1 .",
        "# Fleet\n\n<a> prefL$0",
        "VERSION '1.2'\n<a> skos:$0",
        "PREFIX k: <http://www.w3.org/2004/02/skos/core#>\n<a> skos:$0",
        "skos:prefL$0",
    ];
    assert_snapshot!(results.map(|source| accept(source, "skos:prefLabel")).join("\n-----\n"));
    assert_eq!(
        accept("PREFIX : <urn:x:>\r\n:a ow$0", "owl:"),
        "PREFIX : <urn:x:>\r\nPREFIX owl: <http://www.w3.org/2002/07/owl#>\r\n:a owl:"
    );
}

#[test]
fn a_directive_is_finished() {
    let owl = "<http://www.w3.org/2002/07/owl#>";
    assert_eq!(accept("@prefix ow$0", "owl:"), format!("@prefix owl: {owl} ."));
    assert_eq!(accept("PREFIX owl: <$0>", owl), format!("PREFIX owl: {owl}"));
}

#[test]
fn prefixes_of_the_settings_come_before_built_in_ones() {
    let (mut context, cursor) = fixture(":a org$0");
    Arc::make_mut(&mut context.settings).prefixes.insert("org".into(), "urn:org:".into());
    assert!(accept_in(&context, cursor, "org:").contains("PREFIX org: <urn:org:>\n"));
}

#[test]
fn both_schemes_of_schema_org() {
    for scheme in ["http", "https"] {
        let source = format!("PREFIX s: <{scheme}://schema.org/>\n:a a s:Book ; s:is$0");
        assert_eq!(labels(&source)[0], "s:isbn");
    }
}

#[test]
fn every_place_in_broken_text_gets_an_answer_around_the_cursor() {
    let text =
        "\u{FEFF}@prefix é: <é> .\né:a\\- é:ü \"é\"@é-- ^^ <<( _: ~ {| [ é:n => ( 1. <é # é\r'''é";
    let (mut context, _) = fixture("");
    let document = Arc::new(Document::read(text, Syntax::TriG, "file:///main.trig"));
    let url = context.file.url.clone();
    context.file = Arc::new(File::new(url, document));
    for (offset, _) in text.char_indices() {
        let completions = complete(&context, offset).unwrap();
        assert!(completions.items.is_empty() || completions.span.touches(offset), "at {offset}");
    }
}
