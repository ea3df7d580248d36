//! These tests cover the rounds, and the checks that no real fix should ever fail.

use super::batch::Chosen;
use super::changes::Changes;
use super::{Fixed, edited, fix_all, fix_in_rounds, verify};
use crate::document::Document;
use crate::syntax::{Code, Fix, Span, Syntax, TextEdit};
use crate::testing::{PRELUDE, fixture};

const RDFS: &str = "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n";

#[track_caller]
fn check(source: &str, expected: &str) -> Fixed {
    let context = fixture(source).0;
    let fixed = fix_all(&context).unwrap();
    assert_eq!(fixed.document.text().to_string(), format!("{PRELUDE}{expected}"));
    assert_eq!(&edited(context.document().text(), &fixed.edits), fixed.document.text());
    assert!(fixed.is_complete && fixed.refused.is_empty(), "{:?}", fixed.refused);
    fixed
}

#[test]
fn one_fix_uncovers_the_next_and_each_has_its_first_line() {
    let fixed = check(
        "PREFIX old: <urn:old:>\n:a rdfs:label 'A' .\n:a rdfs:lable 'A' .\n:b :c :d\n:e :f :g .\n",
        &format!("{RDFS}:a rdfs:label 'A' .\n:b :c :d .\n:e :f :g .\n"),
    );
    let done: Vec<_> = fixed.applied.iter().map(|done| (done.line, done.code.name())).collect();
    let expected = [
        (2, "unused-prefix"),
        (3, "undefined-prefix"),
        (4, "unknown-term"),
        (4, "duplicate-triple"),
        (5, "missing-dot"),
    ];
    assert_eq!(done, expected);
}

#[test]
fn fixes_share_a_new_directive() {
    let date = "\"2026-03-14\"^^xsd:date";
    let directives = format!("PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n{RDFS}");
    check(
        ":a :b 2026-03-14 .\n:c :b 2026-03-14 .\n:a rdfs:label 'A' .",
        &format!("{directives}:a :b {date} .\n:c :b {date} .\n:a rdfs:label 'A' ."),
    );
}

#[test]
fn fixes_that_overlap_take_turns() {
    check(":a :b 1, 2, 3 .\n:a :b 1, 2, 3 ; :b 1 .\n:z :b 1 .", ":a :b 1, 2, 3 .\n:z :b 1 .");
}

#[test]
fn a_correction_may_change_other_statements() {
    let wrong = RDFS.replace("http", "https");
    let data = ":a rdfs:label 'A' {| :by [ a rdfs:Class ] |} .";
    check(&format!("{wrong}{data}"), &format!("{RDFS}{data}"));
    check(&format!("{RDFS}rdfs:lable {{ :a :b :c }}"), &format!("{RDFS}rdfs:label {{ :a :b :c }}"));
}

#[test]
fn lints_wait_while_an_error_has_no_sure_fix() {
    let source = "PREFIX ex: <urn:ex:>\n:a :b 1, 1 .\n:a a Device .";
    assert!(check(source, source).applied.is_empty());
}

#[test]
fn the_limit_on_rounds_is_reported() {
    let context = fixture(&format!("{}:a :b :c .", "PREFIX old: <urn:old:>\n".repeat(101))).0;
    let fixed = fix_all(&context).unwrap();
    assert_eq!((fixed.applied.len(), fixed.is_complete), (100, false));
}

#[test]
fn a_harmful_fix_is_found_out() {
    let harm = |code, removed: &str, inserted: &str| {
        let context = fixture(":a :b 1, 2 .\n:c :d [], [], [] .\n:e :f 3 .").0;
        let old = context.document();
        let span =
            Span::new(0, removed.len()).shifted(old.text().to_string().find(removed).unwrap());
        let fix = Fix::sure("", [TextEdit::new(span, inserted)]);
        let new = Document::read(&edited(old.text(), &fix.edits).to_string(), Syntax::TriG, "");
        verify::harm(old, &new, &[Chosen { code, span, fix }])
    };
    assert_eq!(harm(Code::UnknownTerm, ":b", ":x"), None);
    assert_eq!(harm(Code::UnknownTerm, ":b", "x:b"), Some("it would add an error"));
    for (code, removed, inserted) in [
        (Code::DuplicateTriple, ", 2", ""),
        (Code::MissingComma, ", []", ""),
        (Code::UnknownTerm, "2 .", "2 . PREFIX : <urn:other:>"),
    ] {
        assert_eq!(harm(code, removed, inserted), Some("it would lose a triple"), "{removed}");
    }
}

#[test]
fn a_harmful_fix_is_left_out_and_the_others_are_kept() {
    let context = fixture(":a :b 1, 1 .\n:a :b 2, 2 .\n:a :b 3, 3 .\n:a :b 4, 4 .").0;
    let harm = |_: &Document, new: &Document, _: &[Chosen]| {
        (!new.text().to_string().contains("3, 3")).then_some("it is wanted")
    };
    let fixed = fix_in_rounds(&context, harm).unwrap();
    let expected = format!("{PRELUDE}:a :b 1 .\n:a :b 2 .\n:a :b 3, 3 .\n:a :b 4 .");
    assert_eq!((fixed.document.text().to_string(), fixed.is_complete), (expected, true));
    let refused = Vec::from_iter(fixed.refused.iter().map(|(record, why)| (record.line, *why)));
    assert_eq!(refused, [(4, "it is wanted")]);
}

#[test]
fn the_edits_of_several_rounds_add_up() {
    for seed in 0..200 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let first = ropey::Rope::from("abcdefghijklmnopqrstuvwxyz");
        let (mut text, mut changes) = (first.clone(), Changes::default());
        for _ in 0..4 {
            let mut ends = Vec::from_iter((0..6).map(|_| rng.usize(..=text.len_bytes())));
            ends.sort_unstable();
            let edit = |ends: &[usize]| {
                TextEdit::new(Span::new(ends[0], ends[1]), &"12345"[rng.usize(..6)..])
            };
            let edits = Vec::from_iter(ends.chunks(2).map(edit));
            (text, changes) = (edited(&text, &edits), changes.followed_by(&edits));
        }
        let document = Document::read(&text.to_string(), Syntax::TriG, "");
        assert_eq!(edited(&first, &changes.edits(&document)), text, "seed {seed}");
    }
}

#[test]
fn fixing_damaged_text_ends_and_a_second_run_finds_nothing() {
    let mut applied = 0;
    for seed in 0..60 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut text = include_str!("../../../../examples/named-nodes.ttl").to_owned();
        for _ in 0..rng.usize(1..5) {
            text.remove(text.floor_char_boundary(rng.usize(..text.len())));
        }
        let fixed = fix_all(&fixture(&text).0).unwrap();
        assert!(fixed.is_complete, "seed {seed}");
        applied += fixed.applied.len();
        let mut context = fixture("").0;
        context.file = crate::workspace::File::new(context.file.url.clone(), fixed.document).into();
        assert_eq!(fix_all(&context).unwrap().edits, [], "seed {seed}");
    }
    assert!(applied > 30, "only {applied} fixes");
}
