//! The sorted style is for version control, and for files that tools rewrite. It gives each triple
//! a line, a place and a spelling that depend on nothing but the triple. Unlike the other styles it
//! moves tokens, so it checks its result by comparing the sets of triples.

mod comments;
mod entries;
mod prefixes;
mod regions;
mod sections;
mod statements;
mod terms;
#[cfg(test)]
mod tests;
mod triple_set;

use super::digest;
use super::fences::{fences, is_fenced};
use super::fingerprint::Reader;
use super::lexemes::{file_lexemes, mark_length};
use super::{Style, Unformatted};
use crate::syntax::token::TokenKind;
use crate::syntax::{Span, TextEdit, apply_edits};
use prefixes::Declared;
use sections::write_region;
use triple_set::TripleSet;

/// With a `range`, it sorts only the statements there, among themselves.
pub(super) fn format(
    text: &str,
    range: Option<Span>,
    reader: Reader,
    style: Style,
) -> Result<String, Unformatted> {
    let (mut segments, mut before) = (Vec::new(), TripleSet::default());
    reader.read(text, |batch| {
        for (origin, mut segment) in batch {
            before.add(&mut segment.parsed);
            segments.push((origin, segment));
        }
    })?;
    let (comments, fences) = (comments::all(text), fences(text));
    let constructs = regions::locate(&segments, &comments, &fences, range);
    let mut declared = Declared::default();
    let mut edits = Vec::new();
    for region in constructs.chunk_by(regions::are_in_one_region) {
        if region[0].is_pinned {
            declared.extend(region);
        } else {
            let (span, region) = regions::without_heading(region);
            let written = write_region(text, &region, &mut declared, reader, style)?;
            edits.push(on_lines_of_its_own(text, span, written, style));
        }
    }
    let mut result = apply_edits(text, Span::new(0, text.len()), &edits);
    drop((edits, constructs));
    drop(segments);
    if range.is_none() {
        result = with_even_line_breaks(&result, style);
    }
    if result == text {
        return Ok(result);
    }
    let (before, after) = rayon::join(|| before.digest(), || TripleSet::of(&result, reader));
    reader.cancel.check()?;
    let is_faithful = after.is_ok_and(|after| after.digest() == before)
        && digest::of_comments(text) == digest::of_comments(&result);
    if is_faithful { Ok(result) } else { Err(Unformatted::Unfaithful) }
}

/// `written` starts with its indentation, and may end in a comment.
fn on_lines_of_its_own(text: &str, span: Span, written: String, style: Style) -> TextEdit {
    let before = text[mark_length(text)..span.start].trim_end_matches([' ', '\t']);
    let after = text[span.end..].trim_start_matches([' ', '\t']);
    let line_end = |neighbour: Option<char>| match neighbour {
        None | Some('\n' | '\r') => "",
        Some(_) => style.line_end,
    };
    let [first, last] = [before.chars().next_back(), after.chars().next()].map(line_end);
    let span = Span::new(mark_length(text) + before.len(), text.len() - after.len());
    TextEdit::new(span, [first, &written, last].concat())
}

/// Gives the text around the regions their line ends too, with one blank line at most, and none at
/// either end of the file.
fn with_even_line_breaks(text: &str, style: Style) -> String {
    let fences = fences(text);
    let mut end = mark_length(text);
    let mut result = String::with_capacity(text.len());
    result.push_str(&text[..end]);
    for (index, lexeme) in file_lexemes(text).enumerate() {
        let span = lexeme.trimmed(text);
        let (gap, is_end) = (&text[end..span.start], lexeme.kind == Some(TokenKind::End));
        // The first line end tells the file's kind, so one inside a fence must not become the first.
        let probe = if index == 0 { span } else { Span::empty(span.start) };
        if is_fenced(&fences, probe) || lexeme.breaks == 0 && !is_end && index > 0 {
            result.push_str(gap);
        } else if index > 0 && is_end {
            result.push_str(style.line_end);
        } else if index > 0 {
            result.extend(std::iter::repeat_n(style.line_end, lexeme.breaks.min(2)));
            result.push_str(&gap[gap.trim_end_matches([' ', '\t']).len()..]);
        }
        result.push_str(&text[span.range()]);
        end = span.end;
    }
    result
}
