//! These tests show each fix as the text that it gives.

use std::collections::BTreeSet;

use insta::assert_snapshot;

use super::fixes_for;
use crate::document::{Document, Rules};
use crate::expand::{Mode, Speller};
use crate::syntax::{Code, Diagnostic, Span, apply_edits};
use crate::testing::{PRELUDE, fixture, underline};
use crate::vocabulary;
use crate::workspace::diagnostics;

/// The directives for the built-in prefixes that `source` uses without declaring.
fn header(source: &str) -> String {
    let needed = ["rdf:", "rdfs:", "xsd:", "foaf:"].into_iter();
    needed
        .filter(|name| source.contains(name) && !source.contains(&format!("{name} <")))
        .map(|name| format!("PREFIX {name} <{}>\n", vocabulary::expand(name).unwrap()))
        .collect()
}

fn quads(document: &Document) -> BTreeSet<String> {
    let mut all = String::new();
    for parsed in (0..document.segment_count()).map(|segment| document.parsed(segment)) {
        let speller = Speller::canonical(document.blank_prefix());
        parsed.expansion.triples.iter().for_each(|triple| speller.write_quad(triple, &mut all));
    }
    all.lines().map(str::to_owned).collect()
}

/// Each diagnostic in classic mode, and the text after each fix, which must leave one fewer.
fn lint(source: &str) -> String {
    let header = header(source);
    let (mut context, _) = fixture(&format!("{header}{source}"));
    let rules = Rules { mode: Mode::Classic, ..Rules::default() };
    std::sync::Arc::make_mut(&mut context.settings).rules = rules.clone();
    let document = context.document();
    let text = document.text().to_string();
    let all = diagnostics(&context).reported.into_iter().map(|reported| reported.diagnostic);
    let all: Vec<Diagnostic> = all.filter(|found| found.span.start >= PRELUDE.len()).collect();
    let mut shown = String::new();
    for diagnostic in &all {
        let (place, code) = (underline(document, diagnostic.span), diagnostic.code);
        shown += &format!("{place} {}: {}\n", code.name(), diagnostic.message);
        for fix in fixes_for(&context, diagnostic) {
            let mended = apply_edits(&text, Span::new(0, text.len()), &fix.edits);
            let after = Document::read(&mended, document.syntax(), context.file.url.as_str());
            let count = |document: &Document| {
                let all = document.diagnostics(&rules, usize::MAX);
                all.iter().filter(|other| other.diagnostic.code == code).count()
            };
            assert!(count(&after) < count(document), "{mended}");
            assert_eq!(after.error_count(Mode::Rdf12), 0, "{mended}");
            if matches!(code, Code::DuplicateTriple | Code::UnusedPrefix) {
                assert_eq!(quads(&after), quads(document), "{mended}");
            }
            let own = mended.replacen(PRELUDE, "", 1).replacen(&header, "", 1);
            shown += &format!("{}: {own:?}\n", fix.title);
        }
    }
    shown
}

fn check(sources: &[&str]) -> String {
    let show = |source: &&str| {
        let shown = lint(source);
        assert_ne!(shown, "", "{source}");
        shown + "\n"
    };
    sources.iter().map(show).collect()
}

#[test]
fn prefixes() {
    let shown = check(&[
        ":a skos:note 1 .",
        "PREFIX ship: <urn:ship:>\nship:a shpi:b 1 .",
        ":a sea:b 1 .\nPREFIX sea: <urn:sea:>\n:a sea:b 2 .",
        "  @prefix old: <urn:old:> .\r\n:a :b 'old:c' . # old:d",
        "PREFIX old: # was ours\n  <urn:old#> :a :b :c .",
        "PREFIX p: <urn:one:>\np:a :b 1 .\nPREFIX p: <urn:two:>\np:a :b 1 .",
        "PREFIX foaf: <https://xmlns.com/foaf/0.1/>\n:a foaf:name 'A' .",
        "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema>\n:a rdfs:label 'A' .",
    ]);
    assert_snapshot!(shown);
}

#[test]
fn terms() {
    let shown = check(&[
        ":a rdfs:lable 'A' .",
        ":a rdfs:prefLabel 'A' .",
        ":a rdfs:colour 'red' .",
        ":a a <http://schema.org/person> .",
        ":a :b '1'^^xsd:datetime .",
        ":a foaf:surname 'A' ; foaf:geekcode 'G' .",
    ]);
    assert_snapshot!(shown);
}

#[test]
fn literals() {
    let shown = check(&[
        ":a :b '2026-02-30'^^xsd:date .",
        ":a :b '2026-03-14'^^xsd:dateTime .",
        ":a :b '2026-03-14 09:30:00'^^xsd:dateTime .",
        ":a :b '''True\n'''^^xsd:boolean .",
        ":a :b <<( :c :d '2.5'^^xsd:integer )>> .",
        ":a :b '300'^^xsd:byte .",
        ":a :b '{a: 1}'^^rdf:JSON .",
    ]);
    assert_snapshot!(shown);
}

#[test]
fn duplicates() {
    let shown = check(&[
        ":a :b :c .\n:d :e :f .\n:a :b <http://example.org/c> .\n:g :h :i .",
        ":a :b 1, 2, '1'^^xsd:integer .",
        ":a :b 1 .\n:a :b 1, 2 .",
        ":a :b 1 .\n:a :b 1 ;\n  :c 2 .",
        ":a :b 1 ;\n  :c 2 ; # two\n  :b 1 .",
        ":a :b 1 ~ :r, # one\n  1, 2 .",
        ":g { :a :b 1 } :g { :a :b 1 }",
        ":a :b 'x' .\n:a :b'x',:c.",
        ":a :b [ :c 1 ; :c 1 ] .",
        ":a :b :n, [ :n => :c 1 ] .",
        ":n :c 1 . :a :b [ :n => :c 1 ] .",
    ]);
    assert_snapshot!(shown);
}

#[test]
fn reification() {
    let shown = check(&[
        ":r rdf:subject :a ; rdf:predicate :b ; rdf:object :c .\n:x :y :z .\n:r rdf:subject :d .",
        "[ rdf:subject :a ; rdf:predicate :b ; rdf:object [], [] ] .",
        ":r rdf:subject :a .\n:x :y :z, :w .\n:r rdf:predicate :b .",
        ":x :y [ rdf:object :c ] .",
        ":r rdf:subject :a .\n#- other.nt\n<http://example.org/r> \
         <http://www.w3.org/1999/02/22-rdf-syntax-ns#object> <urn:c> .",
        "_:r rdf:subject :a ; rdf:predicate :b .\n#- other.ttl\n\
         _:r <http://www.w3.org/1999/02/22-rdf-syntax-ns#object> :c .",
        ":r rdf:reifies :a, << :a :b :c >>, << :a :b :c ~ :s >> .",
        ":a :b :c ~ :r .\n<< :a :b :c ~ :r >> :d :e .\n<< :r | :a :b :f >> .",
        ":a :b ( :l => 1 2 ) .\n:c :d ( :l => 1 3 ) .",
    ]);
    assert_snapshot!(shown);
}

#[test]
fn blank_predicates() {
    let shown = check(&[
        ":a [ _:p => :b 1 ] :c .\n:x :y :z, :w, :v, :u, :t .\n_:p :d '_:p' .",
        ":a [ _:p => :b 1 ] :p .",
    ]);
    assert_snapshot!(shown);
}

#[test]
fn versions() {
    let shown = check(&[
        "VERSION '2.0'\n:a :b :c ~ :r .",
        "VERSION '1.2' VERSION '1.1'\n:x :y :z, :w, :v, :u .\n:a :b :c ~ :r {| :d :e |} .",
        "@version '1.1' .\n:a :b 'x'@ar--rtl .",
        "VERSION '1.2-basic'\n:a :b 'x'@ar--rtl, <<( :c :d :e )>> .",
    ]);
    assert_snapshot!(shown);
}

#[test]
fn what_only_looks_wrong_gets_no_lint() {
    for source in [
        "PREFIX p: <urn:p:>\nPREFIX p: <urn:p:>\np:g { :a :b '1'^^p:t }",
        "PREFIX schema: <http://schema.org/>\n:a schema:name 'A' ; :b schema: .",
        ":a rdf:_12 :b ; rdf:reifies <<( :c :d :e )>> .",
        ":a foaf:novelty 1 .\n:x :y :z, :w, :v, :u .\nfoaf:novelty rdfs:label 'new' .",
        ":a :b :c . :g { :a :b :c } :h { :a :b :c } :x :y { :i => :a :b :c } .",
        ":a :b 1, 01, '1', [], [], ( 1 1 ), ( 1 1 ) .",
        ":a :b :c {| :by :d |} .\n:a :b :c {| :by :e |} .",
        "<< :a :b :c ~ :r >> :by :d .\n<< :a :b :c ~ :r >> :by :e .",
        ":g { :r rdf:subject :a ; rdf:predicate :b ; rdf:object :c }\n\
         :h { :r rdf:subject :d ; rdf:predicate :b ; rdf:object :c }",
        ":r rdf:reifies _:b, [ a rdf:PropositionForm ] .\n_:b a rdf:PropositionForm .",
        ":a :b :c ~ :r .\nVERSION '1.1'\n:a :b [ :n => :c :d ] .",
    ] {
        assert_eq!(lint(source), "", "{source}");
    }
}

#[test]
fn a_slip_brings_no_lint() {
    for source in [
        ":a rdfs:lable 'x'^^xsd:date, 1, 1 :c .",
        ":a :b :c .\n:a :b :c",
        ":r rdf:subject :a ; rdf:predicate :b .\n:x :y :z, :w, :v, :u .\n:r rdf:object .",
        ":r rdf:subject :a ; rdf:predicate :b ; rdf:object sea:c .",
        ":a :b '\\q'^^xsd:date ; rdfs:lable 1 .",
        ":a :b 'one ; rdfs:label 'two' .",
        ":a :b ? ? ? rdfs:label ? ? .",
        "@prefix old: <urn:old:>\n:a :b :c .",
    ] {
        let (context, _) = fixture(&format!("{}{source}", header(source)));
        let reported = diagnostics(&context).reported;
        let codes: Vec<Code> = reported.iter().map(|found| found.diagnostic.code).collect();
        let are_errors = codes.iter().all(|code| code.breaks_data());
        assert!(are_errors && !codes.is_empty(), "{source}: {codes:?}");
    }
}
