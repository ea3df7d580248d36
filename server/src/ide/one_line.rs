//! Fits users' text into a list entry or a hint.

use crate::syntax::printable;

/// Without line breaks or control characters, and cut short if it is long.
pub fn one_line(text: &str) -> String {
    const LONGEST: usize = 120;
    let kept = &text[..text.floor_char_boundary(LONGEST)];
    let line = printable(&kept.split_whitespace().collect::<Vec<_>>().join(" "));
    if kept.len() < text.len() { line + "…" } else { line }
}
