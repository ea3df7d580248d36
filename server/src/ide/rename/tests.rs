use insta::assert_snapshot;

use super::{Failure, prepare, rename};
use crate::document::Document;
use crate::expand::Mode;
use crate::syntax::{Span, apply_edits};
use crate::testing::{fixture, underline};

/// The files that change, which must still be valid, or the refusal.
fn check(source: &str, typed: &str) -> String {
    let (context, cursor) = fixture(source);
    let changes = match rename(&context, cursor, typed) {
        Ok(changes) => changes,
        Err(Failure::Refused(reason)) => return format!("refused: {reason}\n"),
        Err(Failure::Cancelled) => unreachable!("nothing cancels it"),
    };
    let mut shown = String::new();
    for change in changes {
        let (file, old) = (&change.file, change.file.document.text().to_string());
        let new = apply_edits(&old, Span::new(0, old.len()), &change.edits);
        let errors = |document: &Document| document.error_count(Mode::Rdf12);
        let reread = Document::read(&new, file.document.syntax(), file.url.as_str());
        assert_eq!(errors(&reread), errors(&file.document), "{new}");
        shown += &format!("#- {}\n{new}\n", file.name());
    }
    shown
}

fn check_each(source: &str, names: &[&str]) -> String {
    let last_line = |typed| check(source, typed).lines().last().unwrap_or("no change").to_owned();
    names.iter().map(|typed| format!("{typed:28} {}\n", last_line(typed))).collect()
}

const SPELLINGS: &str = ":$0ferry :says \":ferry\" . # :ferry\n\
    :ferry { [ :ferry => :p \"1\"^^:ferry ] :ferry <<( :ferry :p :ferryman )>> ~ :ferry }\n\
    #- other.ttl\nPREFIX ex: <http://example.org/>\nPREFIX sea: <http://sea.example/>\n\
    BASE <http://example.org/a/b>\nex:ferry :p <http://example.org/ferry>, <../ferry>, </ferry> .\n\
    PREFIX ex: <urn:other:>\nex:ferry :p :ferry.";

#[test]
fn iri_keeps_the_spelling_of_each_place() {
    assert_snapshot!(check(SPELLINGS, ":barge"));
}

#[test]
fn iri_moves_to_another_namespace() {
    assert_snapshot!(check(SPELLINGS, "<http://sea.example/barge>"));
}

#[test]
fn new_iri_may_be_typed_in_many_ways() {
    let names = [
        "barge",
        " :barge ",
        ":ferry",
        "a/b(c).",
        r":a\/b",
        "-1",
        "é%20",
        "sea:barge",
        "<barge>",
        "http://example.org/barge",
        "urn:x:barge",
        "<http://example.org/a?b=[>",
        "",
        "a b",
        r"a\b",
        "<barge",
        "nope:barge",
        "_:barge",
        "quay",
        "<http://example.org/at>",
        "<http://www.w3.org/1999/02/22-rdf-syntax-ns#nil>",
    ];
    assert_snapshot!(check_each("PREFIX sea: <http://sea.example/>\n:$0ferry :at :quay .", &names));
}

#[test]
fn relative_iri_stays_relative() {
    let source = "BASE <http://example.org/a/b>\n<#$0it> :p <b#it>, <./b#it> .";
    assert_snapshot!(check_each(source, &["that", "<c/d>", "<../e>", "<urn:x:y>"]));
}

#[test]
fn name_used_in_another_file_is_refused() {
    assert_snapshot!(check(":$0a :p 1 .\n#- other.ttl\n\n:x :y :b .", ":b"));
}

#[test]
fn blank_label_changes_in_its_file_only() {
    let source = "_:$0a :p [ _:a => :q _:ab, \"_:a\" ] .\n#- other.ttl\n_:a :p _:b .";
    assert_snapshot!(check_each(source, &["b", "_:1.x", "ab", "a b", "-a", "a.", ":a", "_:"]));
}

#[test]
fn prefix_changes_within_its_scope() {
    assert_snapshot!(check(
        "PREFIX ex: <a:>\nex:s :p 1 .\n@prefix ex: <b:> .\ne$0x:s ex: \"ex:s\"^^ex:t . # ex:s\n\
         ex:g { ex:s :p 2 }\nPREFIX ex: <c:>\nex:s :p 3 .\n#- other.ttl\nPREFIX ex: <b:>\nex:s :p 4 .",
        "sea"
    ));
}

#[test]
fn new_prefix_must_be_valid_and_free() {
    let source = "PREFIX e$0x: <a:> ex:s stray:p 1 . PREFIX ex: <b:> PREFIX later: <c:>";
    let names = ["sea:", "later", "ex", ":", "stray", "1a", "_", "a b", "a.", "a:b", ""];
    assert_snapshot!(check_each(source, &names));
}

#[test]
fn whole_name_typed_on_a_prefix_renames_the_name() {
    assert_snapshot!(check_each("PREFIX ex: <urn:a:> $0ex:s ex:p 1 .", &["ex:t", "sea"]));
}

#[test]
fn new_text_never_joins_its_neighbours() {
    let prefix = check("@prefix$0: <urn:a:>._:b:p\"x\"@en.:s :p(1:a).", "e1");
    let name = check(":s :p ($0:-1), :.:t :p 1 .", "x");
    assert_snapshot!(prefix + &name);
}

#[test]
fn prepare_gives_the_text_to_change_or_a_reason() {
    let places = [
        ":fer$0ry :p 1 .",
        "$0:ferry :p 1 .",
        "PREFIX ex: <a:> e$0x:s :p 1 .",
        "PREFIX $0: <a:>",
        "<urn:$0x> :p 1 .",
        "_:b$0 :p 1 .",
        ":s $0a :C .",
        ":s :p \"te$0xt\" .",
        "# :fer$0ry",
        "PREFIX ex: <a$0:>",
        "BASE <a$0:>",
        "nope:$0s :p 1 .",
    ];
    let show = |source: &&str| {
        let (context, cursor) = fixture(source);
        match prepare(&context, cursor) {
            Ok(span) => underline(context.document(), span) + "\n",
            Err(reason) => format!("{source}\nrefused: {reason}\n"),
        }
    };
    assert_snapshot!(places.iter().map(show).collect::<String>());
}
