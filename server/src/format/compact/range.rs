//! This module formats a range of a document in the compact style, for editors. It lays out only the
//! segments that the range touches, and always whole statements.

use super::units::{Joiner, Unit, units};
use crate::document::{Cancel, Document};
use crate::format::constructs::is_selected;
use crate::format::fences::{ends_fenced, restore_fenced};
use crate::format::{Style, Surroundings, Unformatted, edits_between};
use crate::syntax::{Span, TextEdit};

/// The edits for the statements that `span` overlaps, or that a cursor there touches.
pub fn format_range(
    document: &Document,
    span: Span,
    style: Style,
    cancel: &Cancel,
) -> Result<Vec<TextEdit>, Unformatted> {
    let Some(Formatted { start, old, new }) = lay_out(document, span, style, cancel)? else {
        return Ok(Vec::new());
    };
    let starts_fenced = ends_fenced(&document.slice(Span::new(0, start)));
    let new = restore_fenced(&old, new, starts_fenced);
    let edits = edits_between(&old, &new).ok_or(Unformatted::Unfaithful)?;
    Ok(edits.into_iter().map(|edit| TextEdit::new(edit.span.shifted(start), edit.text)).collect())
}

/// Whether the statements at `span` have the compact layout, fenced or not.
pub fn is_formatted(document: &Document, span: Span, style: Style, cancel: &Cancel) -> bool {
    lay_out(document, span, style, cancel)
        .is_ok_and(|found| found.is_none_or(|text| text.old == text.new))
}

struct Formatted {
    start: usize,
    old: String,
    new: String,
}

fn lay_out(
    document: &Document,
    span: Span,
    style: Style,
    cancel: &Cancel,
) -> Result<Option<Formatted>, Unformatted> {
    let is_chosen = |unit: &Unit| is_selected(unit.span, span);
    let mut near = Vec::new();
    for segment in document.segment_at(span.start.saturating_sub(1))..=document.segment_at(span.end)
    {
        cancel.check()?;
        let whole = document.segment_span(segment);
        let source = document.slice(whole);
        near.extend(units(&document.parse_segment(segment).tree, &source, whole.start, 0, style));
    }
    let chosen: Vec<bool> = (near.chunk_by(Unit::forms_empty_graph))
        .flat_map(|inseparable| vec![inseparable.iter().any(is_chosen); inseparable.len()])
        .collect();
    let chosen: Vec<Unit> =
        near.into_iter().zip(chosen).filter_map(|(unit, is_in)| is_in.then_some(unit)).collect();
    let (Some(first), Some(last)) = (chosen.first(), chosen.last()) else { return Ok(None) };
    let surroundings = Surroundings::of(document.text(), first.span.cover(last.span));
    let (start, levels) = (surroundings.span.start, [first.level, last.level_after()]);
    let old = document.slice(surroundings.span);
    let mut joiner = Joiner::new(&old, 0, style);
    for mut unit in chosen {
        unit.span = Span::new(unit.span.start - start, unit.span.end - start);
        joiner.push(unit, 0);
    }
    let new = surroundings.frame(&joiner.finish(old.len()), levels, style);
    Ok(Some(Formatted { start, old, new }))
}
