//! These snapshots show how slips are worded, placed and mended.

use insta::assert_snapshot;

use super::{Document, Reported, Rules};
use crate::expand::Mode;
use crate::syntax::{Code, Span, Syntax, apply_edits};
use crate::testing::{PRELUDE, underline};

fn read(text: &str, syntax: Syntax) -> (Document, Vec<Reported>) {
    let document = Document::read(text, syntax, "http://example.org/base/");
    let mut errors = document.diagnostics(&Rules::default(), usize::MAX);
    errors.retain(|reported| reported.diagnostic.code.breaks_data());
    (document, errors)
}

/// Each source has one error, and none once its fix is applied.
fn check(syntax: Syntax, sources: &[&str]) -> String {
    let show = |source: &&str| {
        let text = format!("{}{source}\n", if syntax.is_line_based() { "" } else { PRELUDE });
        let (document, errors) = read(&text, syntax);
        let [Reported { diagnostic, .. }] = &errors[..] else { panic!("{source}\n{errors:#?}") };
        let place = underline(&document, diagnostic.span);
        let mut shown = format!("{place} {}: {}\n", diagnostic.code.name(), diagnostic.message);
        if let Some(fix) = diagnostic.fixes.first() {
            let mended = apply_edits(&text, Span::new(0, text.len()), &fix.edits);
            assert_eq!(read(&mended, syntax).1, [], "{mended}");
            shown +=
                &format!("{}: {:?}\n", fix.title, mended.trim_start_matches(PRELUDE).trim_end());
        }
        shown + "\n"
    };
    sources.iter().map(show).collect()
}

/// Such a fix would count its places from a delimiter that the text does not have.
#[test]
fn a_term_whose_delimiters_were_supplied_gets_no_fix_inside_it() {
    for term in ["http://example.org/a\\", "http://example.org/a\\z ."] {
        let errors = read(&format!("<s> <p> {term}"), Syntax::Turtle).1;
        let escape = errors.iter().find(|error| error.diagnostic.code == Code::InvalidEscape);
        assert_eq!(escape.expect("the backslash is reported").diagnostic.fixes, []);
    }
}

#[test]
fn separators() {
    assert_snapshot!(check(
        Syntax::Turtle,
        &[
            ":a :b :c\n:d :e :f .",
            ":a :b :c\n    :d :e .",
            ":a :b :c :d .",
            ":a :b :c .\n    :d :e .",
            ":a :b :c . :d :e .",
            ":a :b :c ,\n    :d :e .",
            ":a :b :c ;\n        :d .",
            ":a :b :c ;",
            ":a :b :c , .",
            ":a :b :c ..",
            ":a :b ( 1, 2 ) .",
            ":a :b [ :c :d . ] .",
            "<urn:s> <urn:p> <urn:o> <urn:g> .",
        ]
    ));
}

#[test]
fn brackets() {
    assert_snapshot!(check(
        Syntax::Turtle,
        &[
            ":a :b [\n        :c 1 ;\n        :d 2 ;\n    :e 3 ;\n    :f 4 .",
            ":a :b :c 1 ] .",
            ":a :b 1 2 ) .",
            ":a :b ( 1 2 ] .",
            ":a :b [ :c 1 ] ] .",
            "<< :a :b :c :d :e .",
            "<< :a :b :c > :d :e .",
            ":a :b <<( :c :d :e >> .",
            ":a :b :c {| :d :e .",
            ":a :b :c {| :d :e } .",
            ":a :b :c { :d :e |} .",
            ":a :b :c {| |} .",
            "{ :a :b :c .\n:d :e :f .",
            ":a :b { :g => :c :d :e .\n:f :g :h .",
            ":a :b [ :n -> :c :d ] .",
            ":a :b [ _:n :c :d ] .",
            ":g { :a :b :c }",
        ]
    ));
}

#[test]
fn graph_blocks() {
    assert_snapshot!(check(
        Syntax::TriG,
        &[
            ":g {\n  :a :b :c .\n  :a :b :d .\n\n:e :f :g .\n:e :f :h .\n:e :f :i .\n:e :f :j .",
            ":g {\n  :a :b :c .\n:h {\n  :a :b :c .\n}",
            ":g\n  :a :b :c .\n  :d :e :f .\n}",
            "{\n:a :b :c .\n:d :e :f .",
            ":g {\n  :a :b :c .\n} .",
            ":g {\n  :a :b 1 .\n  :a :b 2 .\n  { :a :b 3 .\n  :a :b 4 .\n}",
            "  :g {\n    :a :b 1 .\n  :h {\n    :a :b 2 .\n  }",
            ":g {\n  PREFIX ex: <urn:x:>\n  :a :b :c .\n}",
        ]
    ));
}

#[test]
fn quotes() {
    assert_snapshot!(check(
        Syntax::Turtle,
        &[
            ":a :b \"one, two.@en ;\n    :c 1 .",
            ":a :b \"one, \"two\" .",
            ":a :b one two\" .",
            ":a :b one two .",
            ":a :b \"one' .",
            ":a :b “one” .",
            ":a :b \"one” .",
            ":a :b \"one\ntwo\" .",
            ":a :b \"say \"hi\" now\" .",
            ":a :b \"\"\"one.\ntwo ;\n    :c \"\"\"three\"\"\" .",
            ":a :b \"\"\"one\"\" .",
            ":a :b \"C:\\data\" .",
            ":a :b \"C:\\\" .",
            ":a :b \"\\uD83C\\uDF3B\" .",
            ":a :b \"one\"@en_GB .",
            ":a :b \"one\"@ .",
            ":a :b \"1\"^:int .",
            ":a :b \"1\":int .",
            ":a :b \"1\"@en^^:int .",
        ]
    ));
}

#[test]
fn names_and_terms() {
    assert_snapshot!(check(
        Syntax::Turtle,
        &[
            ":a b :c .",
            ":a :b <urn:x .",
            ":a :b http://example.org/x#y> .",
            ":a :b http://example.org/x .",
            ":a :b <http://example.org/two words> .",
            ":a :b :c/d .",
            ":a :b :c(d) .",
            ":a :b 2026-03-14 .",
            ":a :b True .",
            ":a\u{A0}:b :c .",
            ":a :b .",
            ":a :b ;\n    :c 1 .",
            ":a \"text\" .",
            ":a .",
            "\"text\" :b :c .",
            ":a [ :p :o ] :c .",
            ":a :b ?c .",
            ":a :b a .",
            ":a :b :c ~ \"r\" .",
            ":a :b <<( :c :d << :e :f :g >> )>> .",
            ":a :b :c . // note",
            "Some prose was pasted here, and it goes on.\nIt has a second line; and more.\n\n:a :b :c .",
        ]
    ));
}

#[test]
fn directives() {
    assert_snapshot!(check(
        Syntax::Turtle,
        &[
            "@prefix ex: <urn:x:>\nex:a ex:b ex:c .",
            "@prefix ex <urn:x:> .\nex:a ex:b ex:c .",
            "@prefix ex: .\nex:a ex:b ex:c .",
            "@prefix ex: <urn:x: .\nex:a ex:b ex:c .",
            "@prefix ex: http://example.org/x# .\nex:a ex:b ex:c .",
            "@prefix ex: \"urn:x:\" .\nex:a ex:b ex:c .",
            "@prefix ex: <urn:x:> ;\nex:a ex:b ex:c .",
            "@PREFIX ex: <urn:x:> .\nex:a ex:b ex:c .",
            "prefx ex: <urn:x:>\nex:a ex:b ex:c .",
            "VERSION 1.2",
        ]
    ));
}

#[test]
fn line_based_syntaxes() {
    assert_snapshot!(check(
        Syntax::NTriples,
        &[
            "<urn:s> <urn:p> <urn:o>\n<urn:s> <urn:p> <urn:o> .",
            "<urn:s> <urn:p> <urn:o> <urn:g> .",
            "<urn:s> <urn:p> 1 .",
            "<urn:s> a <urn:o> .",
            "<urn:s> <urn:p> <relative> .",
            "<urn:s> <urn:p> <urn:o>, <urn:o> .",
            "<urn:s> <urn:p> <urn:o> . <urn:s> <urn:p> <urn:o> .",
        ]
    ));
}

#[test]
fn a_statement_typed_key_by_key_has_one_error_and_spares_its_neighbours() {
    let typed = [
        ":ferry a :Ship ;\n    :name \"Mule, the ferry\"@en , 'x'^^<urn:t> ;\n    :note \"\"\"Two\nlines.\"\"\" .",
        ":ferry :callsAt [ :quay => :depth 6.5 ; :near ( :l | 1 [ :p _:x ] ) ] .",
        ":ferry :at :quay ~ :r {| :by :mate ; :doubts << :a :b <<( :c :d :e )>> ~ :q >> |} .",
        "<< :r | :ferry a :Late >> :in { :g => :a :b :c . :d :e :f } .",
        "@prefix ex: <http://example.org/ex#> .",
    ];
    let after = ":tug :at :pier ;\n    :name \"Tug\" .\n\n:barge :note \"\"\"Slow.\"\"\" .\n";
    let mut bad = String::new();
    for statement in typed {
        for end in 0..=statement.len() {
            let text = format!("{PRELUDE}:raft :at :pier .\n\n{}\n\n{after}", &statement[..end]);
            let (document, mut errors) = read(&text, Syntax::Turtle);
            // Half a tag is a fault of its own.
            errors.retain(|error| error.diagnostic.code != Code::InvalidLanguageTag);
            let part = |segment| document.parsed(segment);
            let is_neighbour =
                |name: &str| ["raft", "tug", "barge"].iter().any(|end| name.ends_with(end));
            let kept: usize = (0..document.segment_count())
                .map(part)
                .map(|part| {
                    part.expansion
                        .triples
                        .iter()
                        .filter(|triple| triple.subject.as_iri().is_some_and(is_neighbour))
                        .count()
                })
                .sum();
            if errors.len() > 1 || kept != 4 {
                let messages: Vec<_> =
                    errors.iter().map(|error| &error.diagnostic.message).collect();
                bad += &format!(
                    "{:?} keeps {kept} of {}: {messages:?}\n",
                    &statement[..end],
                    document.row_count(Mode::Rdf12)
                );
            }
        }
    }
    assert!(bad.is_empty(), "{bad}");
}
