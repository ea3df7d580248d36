//! `Changes` sums up the edits of several rounds, so that the editor gets small edits to the text
//! that it has, and the report gets the lines that the user knows.

use crate::document::Document;
use crate::syntax::{Span, TextEdit};

/// Each is a span of the first text and the span that stands for it now. They are in order.
#[derive(Default)]
pub struct Changes(Vec<(Span, Span)>);

impl Changes {
    /// `edits` are to the text as it is now, and in order.
    pub fn followed_by(&self, edits: &[TextEdit]) -> Self {
        // Each has its span in the present text, and its length in the first text and the next.
        let earlier = self.0.iter().map(|&(first, now)| (now, first.len(), now.len()));
        let later = edits.iter().map(|edit| (edit.span, edit.span.len(), edit.text.len()));
        let mut all = Vec::from_iter(earlier.chain(later));
        all.sort_by_key(|&(now, ..)| now);
        let mut merged: Vec<(Span, Span)> = Vec::new();
        let (mut end, mut to_first, mut to_next) = (0, 0, 0);
        let moved = |offset: usize, by: isize| offset.saturating_add_signed(by);
        for (now, first_length, next_length) in all {
            if merged.is_empty() || now.start > end {
                let starts = [to_first, to_next].map(|by| Span::empty(moved(now.start, by)));
                merged.push(starts.into());
            }
            end = end.max(now.end);
            to_first += first_length as isize - now.len() as isize;
            to_next += next_length as isize - now.len() as isize;
            if let Some((first, next)) = merged.last_mut() {
                (first.end, next.end) = (moved(end, to_first), moved(end, to_next));
            }
        }
        Self(merged)
    }

    /// Where `offset` was in the first text. Inside new text, that is the start of the change.
    pub fn origin(&self, offset: usize) -> usize {
        match self.0[..self.0.partition_point(|(_, now)| now.start <= offset)].last() {
            None => offset,
            Some((first, now)) if offset < now.end => first.start,
            Some((first, now)) => first.end + offset - now.end,
        }
    }

    /// The edits that turn the first text into that of `document`, which is the present one.
    pub fn edits(&self, document: &Document) -> Vec<TextEdit> {
        self.0.iter().map(|&(first, now)| TextEdit::new(first, document.slice(now))).collect()
    }
}
