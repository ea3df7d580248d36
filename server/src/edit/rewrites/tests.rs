//! These tests show each rewrite as the text that it gives.

use insta::assert_snapshot;

use super::change::{Change, edits_for};
use super::source::{SegmentText, statement_of};
use super::{Cursor, Failure, Rewrite};
use crate::format::Style;
use crate::syntax::{Span, apply_edits};
use crate::testing::{PRELUDE, fixture};

const RDF: &str = "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n";

/// Each source, with the title and the result of `rewrite` at its cursor.
fn check(rewrite: Rewrite, sources: &[&str]) -> String {
    let outcome = |source: &str| {
        let (context, offset) = fixture(&source.replace("RDF\n", RDF));
        let cursor = Cursor::new(&context, offset).expect("valid text");
        let Some(offer) = cursor.offer(rewrite) else { return "not offered".to_owned() };
        let (title, text) = (offer.title.clone(), context.document().text().to_string());
        match offer.edits() {
            Ok(edits) => {
                let result = apply_edits(&text, Span::new(0, text.len()), &edits);
                let result = result.strip_prefix(PRELUDE).unwrap_or(&result);
                format!("{title}\n{}", result.replace(RDF, "RDF\n"))
            }
            Err(failure) => format!("{title}\n{failure:?}"),
        }
    };
    let show = |source: &&str| format!("{source}\n--> {}\n", outcome(source));
    sources.iter().map(show).collect::<Vec<_>>().join("\n========\n")
}

#[test]
fn naming() {
    let sources = [
        ":ferry :at [$0 :depth 6 ] ; :near :node1 .\n#- other.ttl\n:node2 a :Quay .",
        ":ferry :calls ($0 :quay :pier ) ; :at [ :quay | :depth 6 ] .",
        ":ferry :tows [$0] .",
        "<< :ferry :at $0:quay >> :by :pilot .",
        "<< :ferry :at $0:quay ~ [] >> .",
        ":ferry :at :quay {| $0:by :pilot |} .",
        ":ferry :at :quay ~ {| $0:by :pilot |} .",
        ":ferry :at :quay ~ :claim {| $0:by :pilot |} .",
        ":ferry :calls ($0) .",
    ];
    assert_snapshot!(check(Rewrite::Name, &sources));
}

#[test]
fn moving_out() {
    let sources = [
        ":ferry :at [ :quay$0 => # stone\n:depth 6 ; :near [ :pier => a :Pier ] # metres\n] . # today",
        "[ :quay => $0:depth 6 ] :near :pier .",
        ":ferry :at [ :quay => $0:depth 6 ] .\n:ferry a :Vessel .",
        "RDF\n:ferry :calls ( :route => $0:quay # first\n:pier :dock ) .",
        ":log {\n    :ferry [ :at => $0a :Place ] :quay\n}",
        ":log {\n    :pilot :says { :claim => $0:ferry :at :quay } .\n} # log\n\n:tug a :Vessel .",
        "#- a.ttl\n:pilot :says { :claim => $0:ferry :at :quay } .",
        ":ferry [ _:at => $0a :Place ] :quay .",
    ];
    assert_snapshot!(check(Rewrite::MoveOut, &sources));
}

#[test]
fn folding() {
    let sources = [
        ":ferry :at $0:quay .\n\n# Places\n\n# Of stone\n:quay :depth 6 . # metres\n\n:tug a :Vessel .\n",
        "$0:quay :depth 6 .\n\n:ferry :calls ( :quay ) .\n",
        ":ferry :at $0:quay .\nPREFIX x: <urn:x:>\n\n:quay :depth 6 .\n",
        "PREFIX x: <urn:x:>\n:ferry :at $0:quay .\nPREFIX x: <urn:y:>\n:quay x:depth 6 .",
        ":ferry :at $0:quay .\nBASE <urn:x:>\n:quay :near <#pier> .",
        ":log { :ferry :at $0:quay }\n:quay :depth 6 .",
        "$0:quay :near :quay .",
    ];
    assert_snapshot!(check(Rewrite::Fold, &sources));
}

#[test]
fn annotation_to_reified_triple() {
    let sources = [
        ":ferry :speed 09.5 ~ :guess {| $0:by :pilot # radar\n|} ; :at :quay .",
        ":ferry :at [ :quay => :depth 6 ] {| $0:by :pilot |} .",
        ":ferry :at :quay ~ :one ~ $0:two {| :by :pilot |} {| :by :mate |} .",
        ":ferry :at [ :depth 6 ] {| $0:by :pilot |} .",
    ];
    assert_snapshot!(check(Rewrite::ToReifiedTriple, &sources));
}

#[test]
fn reified_triple_to_annotation() {
    let sources = [
        ":ferry :at :quay, :pier .\n\n# Radar\n<< $0:ferry :at :quay ~ :claim >> :by :pilot .\n",
        ":ferry :at :quay ~ :claim .\n\n<< $0:ferry :at :quay >> :by :pilot .\n",
        "<< $0:ferry :at :quay >> :by :pilot .",
        ":log { :ferry :at :quay }\n<< $0:ferry :at :quay >> :by :pilot .",
    ];
    assert_snapshot!(check(Rewrite::ToAnnotation, &sources));
}

#[test]
fn name_to_reifier() {
    assert_snapshot!(check(
        Rewrite::ToReifier,
        &["<< :claim | $0:ferry :at :quay >> :by :pilot ."]
    ));
}

#[test]
fn classic_reification() {
    let sources = [
        "RDF\n$0:claim a rdf:Statement ;\nrdf:subject :ferry ; # red\nrdf:predicate :speed ;\nrdf:object 09.5 ;\n:by :pilot . # radar",
        "RDF\n[ $0a :Claim, rdf:Statement ; rdf:subject :ferry ; rdf:predicate :at ; rdf:object [] ] :by :pilot .",
        "RDF\n:pilot :says [ $0rdf:subject :ferry ; rdf:predicate :at ; rdf:object :quay ; :on 3 ] .",
        "RDF\n$0:claim rdf:subject :ferry ; rdf:predicate :at .",
        "RDF\n$0:claim rdf:subject 'ferry' ; rdf:predicate :at ; rdf:object :quay .",
        "RDF\n$0:claim rdf:subject :ferry ; rdf:predicate :at ; rdf:object :quay .\n:claim rdf:object :pier .",
    ];
    assert_snapshot!(check(Rewrite::FromClassic, &sources));
}

#[test]
fn spelling() {
    let short = [
        ":ferry   :at<$0http://example.org/quay>.:tug a :Vessel.",
        "<$0urn:x> a :Vessel .",
        ":ferry <$0http://xmlns.com/foaf/0.1/name> 'Ada' .",
        "PREFIX foaf: <urn:other:>\n:ferry <$0http://xmlns.com/foaf/0.1/name> 'Ada' .",
    ];
    let long = [":ferry a :Vessel ; :at $0:quay\\.1 .", "$0:log { :ferry a :Vessel }"];
    assert_snapshot!(check(Rewrite::ToPrefixedName, &short) + &check(Rewrite::ToFullIri, &long));
}

#[test]
fn organizing_prefixes() {
    let sources = [
        "@prefix z: <urn:z:> . # last\nPREFIX idle: <urn:i:> # gone\nPREFIX B: <urn:b:>\nPREFIX a: <urn:a:>\nPREFIX z: <urn:z:>\n\nPREFIX spare: <urn:s:>\n\nz:s a:p B:o, :o .$0",
        ":s :p 1 .\nPREFIX : <urn:idle:>\nPREFIX : <http://example.org/>\n:s :p 2 .\nPREFIX : <urn:new:>\n:s :p 3 .$0",
    ];
    assert_snapshot!(check(Rewrite::OrganizePrefixes, &sources));
}

#[test]
fn converting_to_standard() {
    let sources = [
        ":tug   a :Vessel.\n\n:ferry :at [ :quay => :near ( :piers | :north ) ] ; :denies << :c | :a :b :d >> .\n\n{ :log => :a :b { :inner => :c :d :e } } . # kept\n",
        "#- a.ttl\n:pilot :says { :claim => :ferry :at :quay } .",
        ":ferry [ _:at => a :Place ] :quay .",
        ":ferry :at :quay ~ :claim .",
    ];
    assert_snapshot!(check(Rewrite::ToStandard, &sources));
}

#[test]
fn a_draft_with_other_triples_or_comments_is_refused() {
    let (context, offset) = fixture(":s :p [ :q 1 ], $0[ :q 2 ; :r 3 ] . # note");
    let document = context.document();
    let parsed = document.parsed_at(offset);
    let statement = statement_of(parsed.tree.node_at(offset)).expect("a statement");
    let style = Style::new(context.settings.format, document.syntax(), document.text());
    let is_refused = |draft: &str| {
        let change =
            Change::replacing(SegmentText { document, parsed: &parsed }, statement, draft.into());
        matches!(
            edits_for(vec![change], document, style, &context.cancel),
            Err(Failure::Refused(_))
        )
    };
    assert!(!is_refused("# note\n:s :p [ :r 3 ; :q 2 ] . :s :p [ :q 1 ] ."));
    assert!(is_refused(":s :p [ :q 1 ; :r 3 ], [ :q 2 ] . # note"));
    assert!(is_refused(":s :p [ :q 1 ], [ :q 2 ; :r 3 ] ."));
    assert!(is_refused(":s :p [ :q 1 ], [ :q 2 ; :r 3 ] # note"));
}
