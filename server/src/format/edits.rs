//! This module finds the small edits that turn a text into its formatted self, so that an editor's
//! cursors and marks stay put. It needs no diff, since the tokens of both texts are in one order.

use super::lexemes::anchors;
use crate::syntax::{Span, TextEdit, apply_edits};

/// One edit for each gap that differs. `None` if more than the gaps does.
pub fn edits_between(old: &str, new: &str) -> Option<Vec<TextEdit>> {
    let mut edits = Vec::new();
    let (mut old_end, mut new_end) = (0, 0);
    for (from, to) in anchors(old).zip(anchors(new)) {
        if old[from.range()] != new[to.range()] {
            return None;
        }
        let (before, after) = (&old[old_end..from.start], &new[new_end..to.start]);
        if before != after {
            let edit = smallest_edit(before, after);
            edits.push(TextEdit::new(edit.span.shifted(old_end), edit.text));
        }
        (old_end, new_end) = (from.end, to.end);
    }
    Some(fewer_edits(old, edits))
}

/// Editors apply edits one at a time, so where there are very many, neighbours are merged.
pub fn fewer_edits(old: &str, edits: Vec<TextEdit>) -> Vec<TextEdit> {
    const MOST_EDITS: usize = 20_000;
    if edits.len() <= MOST_EDITS {
        return edits;
    }
    let merge = |group: &[TextEdit]| {
        let span = group[0].span.cover(group[group.len() - 1].span);
        TextEdit::new(span, apply_edits(old, span, group))
    };
    edits.chunks(edits.len().div_ceil(MOST_EDITS)).map(merge).collect()
}

/// Leaves out the ends that two texts share. No position lies between CR and LF.
pub fn smallest_edit(old: &str, new: &str) -> TextEdit {
    let is_cut = |text: &str, at: usize| {
        text.is_char_boundary(at) && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
    };
    let is_same = |(left, right): &(u8, u8)| left == right;
    let shared = old.bytes().zip(new.bytes()).take_while(is_same).count();
    let start = (0..=shared).rfind(|&at| is_cut(old, at) && is_cut(new, at)).unwrap_or(0);
    let (old, new) = (&old[start..], &new[start..]);
    let shared = old.bytes().rev().zip(new.bytes().rev()).take_while(is_same).count();
    let is_tail =
        |&length: &usize| is_cut(old, old.len() - length) && is_cut(new, new.len() - length);
    let tail = (0..=shared).rfind(is_tail).unwrap_or(0);
    TextEdit::new(Span::new(0, old.len() - tail).shifted(start), &new[..new.len() - tail])
}
