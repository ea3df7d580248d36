//! This module removes the white space at the ends of lines, for the keep style. It stays where the
//! file nearly always has it, as on the blank lines that RDF4J indents inside a graph: the tool
//! would only write it again.

use rustc_hash::FxHashMap;

use super::outline::{Outline, Role};
use crate::format::fences::is_fenced;
use crate::format::lexemes::mark_length;
use crate::syntax::token::TokenKind;
use crate::syntax::{Span, TextEdit};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    BlankLine,
    BlankLineInGraph,
    AfterSeparator(TokenKind),
    AfterComment,
    AfterOther,
}

pub fn edits(outline: &Outline, fences: &[Span]) -> Vec<TextEdit> {
    let mut ends = line_ends(outline);
    ends.retain(|&(_, span)| !is_fenced(fences, span));
    let space = |span: Span| &outline.text[span.range()];
    let (mut totals, mut counts) = (FxHashMap::default(), FxHashMap::default());
    for &(place, span) in &ends {
        *totals.entry(place).or_insert(0) += 1;
        if !span.is_empty() {
            *counts.entry((place, space(span))).or_insert(0) += 1;
        }
    }
    let is_convention = |&((place, _), count): &((Place, &str), usize)| {
        let fewest = if place == Place::BlankLineInGraph { 2 } else { 10 };
        count >= fewest && 4 * count >= 3 * totals[&place]
    };
    let conventions: FxHashMap<Place, &str> =
        counts.into_iter().filter(is_convention).map(|(found, _)| found).collect();
    let edit = |(place, span): (Place, Span)| {
        let wanted = conventions.get(&place).copied().unwrap_or_default();
        (!span.is_empty() && space(span) != wanted).then(|| TextEdit::new(span, wanted))
    };
    ends.into_iter().filter_map(edit).collect()
}

/// The white space at the end of each line outside strings, even where it is empty.
fn line_ends(outline: &Outline) -> Vec<(Place, Span)> {
    let (text, tokens) = (outline.text, &outline.tokens);
    let mut ends = Vec::new();
    let mut is_in_graph = false;
    for index in 0..=tokens.len() {
        let (before, next) = (index.checked_sub(1).map(|last| &tokens[last]), tokens.get(index));
        if let Some(next) = next.filter(|next| next.role != Role::Comment) {
            is_in_graph = next.role == Role::Subject && next.list != 0;
        }
        let blank = if is_in_graph { Place::BlankLineInGraph } else { Place::BlankLine };
        let mut place = before.map_or(blank, |before| match before.kind {
            None => Place::AfterComment,
            Some(kind) if kind.is_separator() => Place::AfterSeparator(kind),
            Some(_) => Place::AfterOther,
        });
        let mut start = before.map_or(mark_length(text), |before| before.span.end);
        let end = next.map_or(text.len(), |next| next.span.start);
        while let Some(length) = text[start..end].find(['\n', '\r']) {
            ends.push((std::mem::replace(&mut place, blank), Span::new(start, start + length)));
            start += length + if text[start + length..].starts_with("\r\n") { 2 } else { 1 };
        }
        if next.is_none() && (start < end || place != blank) {
            ends.push((place, Span::new(start, end)));
        }
    }
    ends
}
