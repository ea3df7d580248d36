//! This module finds the text between `# turtle12: fmt off` and `# turtle12: fmt on`, which every
//! style leaves as it is. The compact style formats that text too and then puts it back, so a
//! fence can only spare text: it never makes a formatted file unformatted.

use super::lexemes::{Lexeme, file_lexemes};
use crate::syntax::Span;
use crate::syntax::token::TokenKind;

const MARKER: &str = "turtle12:";

/// Each runs from the start of an `off` comment to the end of the next `on` comment, or else to
/// just past the end of the text.
pub fn fences(text: &str) -> Vec<Span> {
    let mut fences = Vec::new();
    if !text.contains(MARKER) {
        return fences;
    }
    let mut start = None;
    for lexeme in file_lexemes(text) {
        match (turns_off(text, lexeme), start) {
            (Some(true), None) => start = Some(lexeme.span.start),
            (Some(false), Some(from)) => {
                fences.push(Span::new(from, lexeme.span.end));
                start = None;
            }
            _ => {}
        }
    }
    fences.extend(start.map(|from| Span::new(from, text.len() + 1)));
    fences
}

/// Whether any of the sorted `fences` has a part in `span`.
pub fn is_fenced(fences: &[Span], span: Span) -> bool {
    let next = fences.partition_point(|fence| fence.end <= span.start);
    fences.get(next).is_some_and(|fence| fence.start < span.end)
}

/// Whether formatting is off at the end of `text`.
pub fn ends_fenced(text: &str) -> bool {
    fences(text).last().is_some_and(|fence| fence.end > text.len())
}

/// `new`, with what is fenced as it was in `old`. Only their white space and separators may differ.
pub fn restore_fenced(old: &str, new: String, starts_fenced: bool) -> String {
    if !starts_fenced && !old.contains(MARKER) {
        return new;
    }
    let [old_lexemes, new_lexemes] = [old, &new].map(|text| Vec::from_iter(file_lexemes(text)));
    // Separators move past comments, so the texts are sure to agree only at other tokens.
    let is_fixed = |lexeme: &Lexeme| lexeme.kind.is_some_and(|kind| !TokenKind::is_separator(kind));
    let mut result = String::with_capacity(old.len());
    let (mut is_off, mut old_end, mut new_end) = (starts_fenced, 0, 0);
    for (from, to) in
        old_lexemes.split_inclusive(is_fixed).zip(new_lexemes.split_inclusive(is_fixed))
    {
        if from.iter().map(|lexeme| lexeme.kind).eq(to.iter().map(|lexeme| lexeme.kind)) {
            for (from, to) in from.iter().zip(to) {
                let (before, after) = (&old[old_end..from.span.end], &new[new_end..to.span.end]);
                result.push_str(if is_off { before } else { after });
                is_off = turns_off(old, *from).unwrap_or(is_off);
                (old_end, new_end) = (from.span.end, to.span.end);
            }
        } else {
            let mut has_fence = is_off;
            for lexeme in from {
                is_off = turns_off(old, *lexeme).unwrap_or(is_off);
                has_fence |= is_off;
            }
            let ends = (from[from.len() - 1].span.end, to[to.len() - 1].span.end);
            result.push_str(if has_fence { &old[old_end..ends.0] } else { &new[new_end..ends.1] });
            (old_end, new_end) = ends;
        }
    }
    result
}

/// `None` for all but the two comments. A reason may follow `off` or `on`.
fn turns_off(text: &str, lexeme: Lexeme) -> Option<bool> {
    let comment = text[lexeme.span.range()].strip_prefix('#')?.trim_start_matches('#');
    let command = comment.trim_start().strip_prefix(MARKER)?;
    let mut words = command.split([' ', '\t', ':', ',', ';', '.']).filter(|word| !word.is_empty());
    match (words.next()?, words.next()?) {
        ("fmt", "off") => Some(true),
        ("fmt", "on") => Some(false),
        _ => None,
    }
}
