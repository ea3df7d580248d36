//! This module protects the carriage returns in strings from editors that turn them into line
//! feeds.
//!
//! Neovim does that to the new text of every edit, so a rewrite that moves such a string would
//! change its value. Written as `\r`, the value survives.

use ropey::Rope;

use crate::syntax::TextEdit;
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::TokenKind;

/// `edits` of `text`, in order, with each CR that they would put into a string escaped.
pub fn escape_in_strings(text: &Rope, mut edits: Vec<TextEdit>) -> Vec<TextEdit> {
    if !edits.iter().any(|edit| edit.text.contains('\r')) {
        return edits;
    }
    edits.sort_by_key(|edit| edit.span.start);
    let old = text.to_string();
    // Where every line ends in CRLF, the editor writes each line feed back as that.
    let keeps_crlf = old.contains('\n')
        && memchr::memchr_iter(b'\n', old.as_bytes()).all(|at| old[..at].ends_with('\r'));
    let (mut new, mut starts, mut copied) = (String::new(), Vec::new(), 0);
    for edit in &edits {
        new.push_str(&old[copied.min(edit.span.start)..edit.span.start]);
        starts.push(new.len());
        new.push_str(&edit.text);
        copied = edit.span.end;
    }
    new.push_str(&old[copied..]);
    let (lexer, mut cursor) = (Lexer::new(&new), Cursor::at(0));
    let mut token = lexer.next(&mut cursor);
    for (edit, start) in edits.iter_mut().zip(starts) {
        let mut escaped = String::with_capacity(edit.text.len());
        for (at, character) in edit.text.char_indices() {
            while token.kind != TokenKind::End && token.span.end <= start + at {
                token = lexer.next(&mut cursor);
            }
            let is_in_string = token.kind == TokenKind::LongString && token.span.start < start + at;
            let is_kept = keeps_crlf && edit.text[at..].starts_with("\r\n");
            match character {
                '\r' if is_in_string && !is_kept => escaped.push_str("\\r"),
                _ => escaped.push(character),
            }
        }
        edit.text = escaped;
    }
    edits
}
