//! Seeded fuzzing of the scan, the parser and the edit path.
//!
//! `TURTLE12_FUZZ=FIRST..LAST` runs other seeds than the few that are run by default.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use fastrand::Rng;

use super::properties::{BASE, assert_equals_fresh_open};
use super::{Cancel, Document, Edit, Rules, Watch};
use crate::expand::{Mode, iris};
use crate::syntax::{Code, Span, Syntax};

const SAMPLES: [&str; 5] = [
    include_str!("../../../examples/tour.ttl"),
    include_str!("../../../examples/named-nodes.ttl"),
    include_str!("../../../examples/nights.trig"),
    include_str!("../../../examples/sightings.nt"),
    include_str!("../../../examples/sightings.nq"),
];

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    " ", " ", "\n", "\n    ", "\r", "\r\n", "\u{2028}", "🌻", "é", "\u{A0}", "\u{FEFF}", "“", "”", "\0", "\\",
    ".", " .\n", ";", ",", "[", "]", "[]", "(", ")", "{", "}", "{|", "|}", "<<", ">>", "<<(", ")>>", "<", ">",
    "~", "|", "=>", "^^", "@en", "@", "#", "\"", "'", "\"\"\"", "'''", "\"text\"", "1", "-2.5e3", ".5", "true",
    " a ", ":", " :n ", " ex:n ", " _:b0 ", " _:x ", " <rel> ", " <http://example.org/i> ", "word", "?v", "%",
    "PREFIX ex: <http://example.org/ex#>\n", "@prefix : <other/> .\n", "@base <up/> .", "VERSION \"1.2\" ",
    "# turtle12: ignore[unused-prefix, blank-predicate]", "# turtle12: ", "GRAPH ", " :g { ", " { :g => ", " [ :n => ", " ( :l | ", " << :r | ", ":s :p :o .\n", ":s :p :o ~ :r .\n",
];

/// Whole lines that bear on each other, for the lints that look at the whole document.
#[rustfmt::skip]
const LINES: &[&str] = &[
    ":s :p :o .", ":s :p :o, :other ; :q [ :p 1, 1 ] .", ":s :p :o ~ :r .", "<< :s :p :other ~ :r >> .", ":g { :s :p :o }",
    ":g {", "}", ":r rdf:subject :s .", ":r rdf:subject :other .", ":r rdf:predicate :p .", ":r rdf:object :o .",
    ":r rdf:object .", "_:r rdf:object [] .", ":s :p ( :l => 1 2 ) .", ":r rdf:reifies _:b .", "_:b a rdf:PropositionForm .",
    "PREFIX ex: <urn:one:>", "PREFIX ex: <urn:two:>", "ex:s :p 1 .", "? ex:s ? ? .", "VERSION '1.1'", "VERSION '1.2'",
    ":s rdf:tipe 'x'^^rdf:JSON .", "rdf:tipe <http://www.w3.org/2000/01/rdf-schema#label> 'new' .",
    "# turtle12: ignore[duplicate-triple, unused-prefix]", "# turtle12: ignore[duplicate-triple, unknown-term, odd]",
    ":s :p :o . :s :p :other . :s :p :o . :s :q :o . :s :p :other . # turtle12: ignore[duplicate-triple]",
    "# turtle12: ignore-file[redefined-list]", ":s :q '''", ":s :p :o ;\n# turtle12: ignore[duplicate-triple]\n:p :o, :other .",
    "# A comment that is long enough to be given a segment of its own.", "", "", "",
];

pub fn seeds() -> Range<u64> {
    let chosen = std::env::var("TURTLE12_FUZZ").ok().and_then(|range| {
        let (first, last) = range.split_once("..")?;
        Some(first.parse().ok()?..last.parse().ok()?)
    });
    chosen.unwrap_or(0..150)
}

pub(super) fn random_edit(text: &mut String, rng: &mut Rng) -> Edit {
    let start = text.floor_char_boundary(rng.usize(..=text.len()));
    let length = [0, 0, 1, 1, 3, 12, 90][rng.usize(..7)];
    let removed = Span::new(start, text.floor_char_boundary(start + length));
    let inserted: String =
        (0..rng.usize(..3)).map(|_| FRAGMENTS[rng.usize(..FRAGMENTS.len())]).collect();
    text.replace_range(removed.range(), &inserted);
    Edit { removed, inserted: inserted.len() }
}

/// Names the text if a check fails on it.
struct Suspect<'a>(u64, &'a str);

impl Drop for Suspect<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("seed {}: {:?}", self.0, self.1);
        }
    }
}

#[test]
fn edits_give_what_a_fresh_open_and_a_whole_parse_give() {
    let watch = Watch { cancel: &Cancel::default(), progress: &|_, _| {} };
    for seed in seeds() {
        let mut rng = Rng::with_seed(seed);
        let mut text = SAMPLES.get(rng.usize(..7)).copied().unwrap_or_default().to_owned();
        let mut document = Document::read(&text, Syntax::ALL[rng.usize(..6) % 4], BASE);
        for _ in 0..8 {
            let edits: Vec<Edit> =
                (0..rng.usize(1..4)).map(|_| random_edit(&mut text, &mut rng)).collect();
            let _suspect = Suspect(seed, &text);
            document = document.edited(text.as_str().into(), &edits, &watch).unwrap();
            assert_equals_fresh_open(&document, &text);
        }
    }
}

#[test]
fn edits_give_the_lints_of_a_fresh_open() {
    let watch = Watch { cancel: &Cancel::default(), progress: &|_, _| {} };
    let rules = Rules { mode: Mode::Classic, ..Rules::default() };
    let header = format!("PREFIX : <{BASE}> PREFIX rdf: <{}>\n", iris::RDF);
    let mut codes = BTreeSet::new();
    for seed in seeds().step_by(2) {
        let mut rng = Rng::with_seed(seed);
        let line = |rng: &mut Rng| format!("{}\n", LINES[rng.usize(..LINES.len())]);
        let mut lines: Vec<String> = (0..rng.usize(4..30)).map(|_| line(&mut rng)).collect();
        let mut document = Document::read(&(header.clone() + &lines.concat()), Syntax::TriG, BASE);
        for _ in 0..12 {
            let replace_line = |_| {
                let (number, new) = (rng.usize(..lines.len()), line(&mut rng));
                let start = header.len() + lines[..number].concat().len();
                let old = std::mem::replace(&mut lines[number], new);
                Edit { removed: Span::new(start, start + old.len()), inserted: lines[number].len() }
            };
            let edits: Vec<Edit> = (0..1 + seed % 3).map(replace_line).collect();
            let text = header.clone() + &lines.concat();
            let _suspect = Suspect(seed, &text);
            document = document.edited(text.as_str().into(), &edits, &watch).unwrap();
            let fresh = Document::read(&text, Syntax::TriG, BASE);
            for most in [2, usize::MAX] {
                let reported = document.diagnostics(&rules, most);
                assert_eq!(reported, fresh.diagnostics(&rules, most));
                codes.extend(reported.iter().map(|reported| reported.diagnostic.code));
            }
        }
    }
    let document_wide = [
        Code::UnusedPrefix,
        Code::DuplicateTriple,
        Code::RedefinedList,
        Code::OverspecifiedReification,
        Code::UnderspecifiedReification,
        Code::AmbiguousReifier,
        Code::InvalidIgnore,
    ];
    assert!(document_wide.iter().all(|code| codes.contains(code)), "only {codes:?}");
}

#[test]
fn a_brace_typed_in_a_graph_is_blamed_and_leaves_the_rest_in_the_graph() {
    let watch = Watch { cancel: &Cancel::default(), progress: &|_, _| {} };
    for (indent, typed) in [("", "{"), ("  ", "{"), ("", "{\n"), ("\t", "{ ")] {
        let statements: String = (0..1000).map(|n| format!("{indent}:s :p {n} .\n")).collect();
        let mut text = format!("PREFIX : <{BASE}>\n:g {{\n{statements}}}");
        let document = Document::read(&text, Syntax::TriG, BASE);
        let place = text.find(":s :p 9 ").unwrap();
        text.insert_str(place, typed);
        let edit = Edit { removed: Span::empty(place), inserted: typed.len() };
        let edited = document.edited(text.as_str().into(), &[edit], &watch).unwrap();
        let reported = edited.diagnostics(&Rules::default(), 9);
        let spans: Vec<Span> = reported.iter().map(|reported| reported.diagnostic.span).collect();
        assert_eq!(spans, [Span::new(place, place + 1)]);
        let middle = |document: &Document| {
            document.segments.at(document.segment_at(text.len() / 2)).entry.segment.clone()
        };
        assert!(Arc::ptr_eq(&middle(&document), &middle(&edited)));
    }
}

#[test]
fn an_edit_keeps_the_segments_away_from_it() {
    let mut text = format!(
        "PREFIX : <{BASE}>\nPREFIX unused: <{BASE}>\n:g {{\n{}}}",
        ":s :p \"an object\" .\n".repeat(300)
    );
    let mut document = Document::read(&text, Syntax::TriG, BASE);
    let watch = Watch { cancel: &Cancel::default(), progress: &|_, _| {} };
    for place in [text.len() / 2, text.find("unused").unwrap()] {
        text.insert(place, 'x');
        let edit = Edit { removed: Span::empty(place), inserted: 1 };
        let edited = document.edited(text.as_str().into(), &[edit], &watch).unwrap();
        let is_old = |new: &super::Positioned| {
            document.segments.iter().any(|old| Arc::ptr_eq(&old.entry.segment, &new.entry.segment))
        };
        assert!(edited.segment_count() > 100);
        assert!(edited.segments.iter().filter(|new| !is_old(new)).count() <= 3);
        document = edited;
    }
}

#[test]
fn an_ignore_comment_covers_the_same_wherever_segments_are_cut() {
    let ignore = "# turtle12: ignore[duplicate-triple]";
    for padding in 0..super::segmenter::SEGMENT_BYTES {
        let (pad, twice) = (" ".repeat(padding), ":s :p 1, 1 .");
        let text = format!(
            "PREFIX : <{BASE}>\n:a :b :c .\n{pad}{}{ignore}\n{twice}\n{ignore}\n:g {{\n{}}}\n\
             :h {{ {pad}{twice}\n{ignore}\n}}\n{twice}\n:s :p 1 .",
            twice.repeat(5),
            twice.repeat(9),
        );
        let document = Document::read(&text, Syntax::TriG, BASE);
        let reported = document.diagnostics(&Rules::default(), usize::MAX);
        let lines = reported.iter().map(|one| document.line_number(one.diagnostic.span.start));
        assert_eq!(Vec::from_iter(lines), [4, 4, 8, 12], "{text}");
    }
}
