//! Formats a part of a document.

use super::units::{Joiner, Unit, units};
use super::{Style, Surroundings, Unformatted, edits_between};
use crate::document::{Cancel, Document};
use crate::expand::Mode;
use crate::syntax::{Span, TextEdit};

/// The edits for the statements that `span` overlaps, or that a cursor there touches.
pub fn format_range(
    document: &Document,
    span: Span,
    style: Style,
    cancel: &Cancel,
) -> Result<Vec<TextEdit>, Unformatted> {
    if document.error_count(Mode::Rdf12) > 0 {
        return Err(Unformatted::HasErrors);
    }
    let is_chosen = |unit: &Unit| match span.is_empty() {
        true => unit.span.touches(span.start),
        false => unit.span.start < span.end && span.start < unit.span.end,
    };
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
    let (Some(first), Some(last)) = (chosen.first(), chosen.last()) else { return Ok(Vec::new()) };
    let surroundings = Surroundings::of(document.text(), first.span.cover(last.span));
    let (start, levels) = (surroundings.span.start, [first.level, last.level_after()]);
    let old = document.slice(surroundings.span);
    let mut joiner = Joiner::new(&old, 0, style);
    for mut unit in chosen {
        unit.span = Span::new(unit.span.start - start, unit.span.end - start);
        joiner.push(unit, 0);
    }
    let new = surroundings.frame(&joiner.finish(old.len()), levels, style);
    let edits = edits_between(&old, &new).ok_or(Unformatted::Unfaithful)?;
    Ok(edits.into_iter().map(|edit| TextEdit::new(edit.span.shifted(start), edit.text)).collect())
}
