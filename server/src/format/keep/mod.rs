//! The keep style follows the author, for files whose layout must not churn. It learns how the file
//! indents and spaces each kind of place, and mends the places that are out of line. It changes
//! only spaces and tabs, and never moves a token to another line.

mod alignment;
mod comments;
mod conventions;
mod indentation;
mod outline;
mod spacing;
#[cfg(test)]
mod tests;
mod trailing;

use super::constructs::{constructs, is_selected};
use super::fences::{ends_fenced, fences};
use super::fingerprint::Reader;
use super::{Style, Unformatted};
use crate::syntax::{Span, TextEdit, apply_edits};
use outline::Outline;
use spacing::Lines;

/// Far more than any text is known to need. Most need one or two.
const MOST_ROUNDS: usize = 40;

/// With a `range`, it still learns from all of `text`, but mends only the lines of the range and of
/// the statements there.
pub(super) fn format(
    text: &str,
    range: Option<Span>,
    reader: Reader,
    style: Style,
) -> Result<String, Unformatted> {
    let fences = fences(text);
    let mut outline = Outline::new(text, &fences);
    let mut chosen = range;
    let before = reader.read(text, |segments| {
        for (origin, segment) in segments {
            for (span, construct) in constructs(&segment.parsed.tree, &segment.text, 0) {
                let span = span.shifted(origin);
                outline.add(construct, span, origin);
                if range.is_some_and(|range| is_selected(span, range)) {
                    chosen = chosen.map(|chosen| chosen.cover(span));
                }
            }
        }
    })?;
    outline.find_base_lines();
    settle(&mut outline, reader)?;
    let mut edits = outline.edits();
    edits.extend(trailing::edits(&outline, &fences));
    edits.sort_by_key(|edit| edit.span);
    if lacks_last_line_end(text, &outline) {
        edits.push(TextEdit::new(Span::empty(text.len()), style.line_end));
    }
    if let Some(chosen) = chosen {
        let lines = whole_lines(text, chosen);
        edits.retain(|edit| lines.touches(edit.span.start));
    }
    reader.verified(text, before, apply_edits(text, Span::new(0, text.len()), &edits))
}

/// Mends until nothing changes, which makes the style idempotent. Indentation and spacing depend
/// on each other, since either may align with a column that the other moves.
fn settle(outline: &mut Outline, reader: Reader) -> Result<(), Unformatted> {
    for round in 0..MOST_ROUNDS {
        reader.cancel.check()?;
        // A table can be judged only once its lines start where they should.
        let lines = if round == 0 { Lines::Leading } else { Lines::All };
        let has_stray_spacing = spacing::mend(outline, lines);
        if !(indentation::mend(outline) | has_stray_spacing) {
            return Ok(());
        }
    }
    Err(Unformatted::Unstable)
}

fn lacks_last_line_end(text: &str, outline: &Outline) -> bool {
    let last = outline.tokens.last();
    last.is_some_and(|last| !text[last.span.end..].contains(['\n', '\r'])) && !ends_fenced(text)
}

/// A span that ends at the start of a line does not take that line.
fn whole_lines(text: &str, span: Span) -> Span {
    let start = text[..span.start].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let last = span.start + text[span.range()].trim_end_matches(['\n', '\r']).len();
    Span::new(start, text[last..].find(['\n', '\r']).map_or(text.len(), |length| last + length))
}
