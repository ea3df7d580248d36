//! Features fit users' text into a list entry, a hint or a paragraph with these.

use crate::syntax::printable;

/// Without line breaks or control characters, and cut short if it is long.
pub fn one_line(text: &str) -> String {
    one_line_of(text, 120)
}

/// Like [`one_line`], from at most `longest` bytes.
pub fn one_line_of(text: &str, longest: usize) -> String {
    let kept = &text[..text.floor_char_boundary(longest)];
    let line = printable(&kept.split_whitespace().collect::<Vec<_>>().join(" "));
    if kept.len() < text.len() { line + "…" } else { line }
}
