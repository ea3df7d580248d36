//! What must hold when any text is formatted. The unit tests and the fuzz target share this check.
//! It compares the triples itself, since the formatter's own comparison is under test too.

use std::collections::BTreeSet;

use super::{Style, Unformatted, format, format_document, format_range};
use crate::document::{Cancel, Document};
use crate::expand::{BlankPrefix, Fresh, Mode, Speller, Term};
use crate::syntax::{Span, Syntax, apply_edits};
use crate::workspace::{FormatSettings, StyleName};

const BASE: &str = "file:///harbour/fleet.ttl";

/// Returns the formatted text, which keeps the triples, is stable, and is where an editor's edits
/// lead. Only a text with errors may be refused, which gives `None`.
pub fn assert_formats(text: &str, syntax: Syntax, settings: FormatSettings) -> Option<String> {
    let cancel = Cancel::default();
    let style = |text: &str| Style::new(settings, syntax, &text.into());
    let attempt = |text: &str| format(text, syntax, BASE, style(text), &cancel);
    let document = Document::read(text, syntax, BASE);
    if document.error_count(Mode::Rdf12) > 0 {
        assert_eq!(attempt(text), Err(Unformatted::HasErrors));
        return None;
    }
    let assert_same_triples = |new: &str| {
        let new_document = Document::read(new, syntax, BASE);
        assert_eq!(new_document.error_count(Mode::Rdf12), 0, "{new:?}");
        let [old_quads, new_quads] = [&document, &new_document].map(|it| quads(it, settings.style));
        assert_eq!(new_quads, old_quads, "{new:?}");
    };
    let formatted = attempt(text).expect("a valid text can be formatted");
    assert_same_triples(&formatted);
    assert_eq!(attempt(&formatted).as_ref(), Ok(&formatted), "a second pass changes it");

    let whole = Span::new(0, text.len());
    let edits = format_document(&document, BASE, style(text), &cancel).expect("it is valid");
    assert_eq!(apply_edits(text, whole, &edits), formatted);
    let second_half = Span::new(text.floor_char_boundary(text.len() / 2), text.len());
    let edits =
        format_range(&document, BASE, second_half, style(text), &cancel).expect("it is valid");
    assert_same_triples(&apply_edits(text, whole, &edits));
    Some(formatted)
}

/// Sorting changes the order, the repetitions and the numbers of unlabelled blank nodes, so for
/// that style these are left out.
fn quads(document: &Document, style: StyleName) -> Vec<String> {
    let is_sorted = style == StyleName::Sorted;
    let unnumbered = |term: &Term| {
        (is_sorted && matches!(term, Term::Fresh(_))).then_some(Term::Fresh(Fresh::Node(0)))
    };
    let mut quads = Vec::new();
    for segment in 0..document.segment_count() {
        for mut triple in document.parse_segment(segment).expansion.triples {
            triple.replace(&unnumbered);
            let mut quad = String::new();
            Speller::canonical(BlankPrefix::default()).write_quad(&triple, &mut quad);
            quads.push(quad);
        }
    }
    if is_sorted { BTreeSet::from_iter(quads).into_iter().collect() } else { quads }
}
