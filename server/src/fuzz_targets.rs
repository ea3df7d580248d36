//! The fuzz targets that `tests/fuzz` runs. Each turns any bytes into the input of a check that the
//! property tests use too. This module exists only under `--cfg fuzzing` and in tests.
//!
//! An input is a text and then one byte of options. A line feed means TriG with the default
//! settings, so that ordinary files can be the seeds.

use crate::document::properties::{BASE, assert_equals_fresh_open, assert_readers_agree};
use crate::document::{Cancel, Document, Edit, Watch};
use crate::format::properties::assert_formats;
use crate::syntax::{Span, Syntax};
use crate::workspace::{Indent, Settings, StyleName};

/// UTF-8 never has these bytes, so they are free to start an edit.
const EDIT: u8 = 0xFF;
const EDIT_IN_SAME_VERSION: u8 = 0xFE;

/// Keeps all work on the calling thread, so that the same input always has the same coverage.
pub fn use_one_thread() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread();
    pool.build_global().expect("there is no pool yet");
}

/// The two readers give the same tree, and segments change no result.
pub fn reading(input: &[u8]) {
    let (text, syntax, _) = split_options(input);
    let text = String::from_utf8_lossy(text);
    assert_readers_agree(&text, syntax, "the input");
    assert_equals_fresh_open(&Document::read(&text, syntax, BASE), &text);
}

/// A document that has followed edits equals one that is opened afresh.
///
/// After the text, each edit has a byte that starts it, a byte for its place, a byte for how much it
/// removes, and the text that it inserts.
pub fn editing(input: &[u8]) {
    const MOST_VERSIONS: usize = 3;
    let (input, syntax, _) = split_options(input);
    let watch = Watch { cancel: &Cancel::default(), progress: &|_, _| {} };
    let mut versions = input.split(|&byte| byte == EDIT);
    let mut text = String::from_utf8_lossy(versions.next().unwrap_or_default()).into_owned();
    let mut document = Document::read(&text, syntax, BASE);
    // This comes last, so that a seed without edits is edited too.
    let delete_in_middle: &[u8] = &[128, 1];
    for version in versions.take(MOST_VERSIONS).chain([delete_in_middle]) {
        let edits = version.split(|&byte| byte == EDIT_IN_SAME_VERSION);
        let edits: Vec<Edit> = edits.filter_map(|edit| apply(edit, &mut text)).collect();
        document = document.edited(text.as_str().into(), &edits, &watch).expect("not cancelled");
        assert_equals_fresh_open(&document, &text);
    }
}

/// Formatting keeps the triples, and a second pass changes nothing, in every style. Returns whether
/// the text is valid.
pub fn formatting(input: &[u8]) -> bool {
    let (text, syntax, options) = split_options(input);
    let mut settings = Settings::default().format;
    settings.line_width = [100, 40, 16, 1][options % 4];
    settings.indent = [Indent::Spaces(4), Indent::Tab][options / 4 % 2];
    let text = String::from_utf8_lossy(text);
    StyleName::ALL.into_iter().all(|style| {
        settings.style = style;
        assert_formats(&text, syntax, settings).is_some()
    })
}

/// Every message is read once, whatever its body. This input has no options.
pub fn framing(input: &[u8]) {
    crate::lsp::properties::assert_frames(input);
}

/// The text, its syntax, and the six bits of options that are left.
fn split_options(input: &[u8]) -> (&[u8], Syntax, usize) {
    let (last, text) = input.split_last().unwrap_or((&b'\n', &[]));
    let options = usize::from(last ^ b'\n');
    let syntax = [Syntax::TriG, Syntax::Turtle, Syntax::NQuads, Syntax::NTriples][options % 4];
    (text, syntax, options / 4)
}

fn apply(edit: &[u8], text: &mut String) -> Option<Edit> {
    let [place, length, inserted @ ..] = edit else { return None };
    let start = text.floor_char_boundary(text.len() * usize::from(*place) / usize::from(EDIT - 2));
    let removed = Span::new(start, text.floor_char_boundary(start + usize::from(*length)));
    let inserted = String::from_utf8_lossy(inserted);
    text.replace_range(removed.range(), &inserted);
    Some(Edit { removed, inserted: inserted.len() })
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &[u8] = include_bytes!("../../examples/nights.trig");

    #[test]
    fn the_targets_pass_on_their_seeds() {
        reading(TEXT);
        editing(&[TEXT, b"\xFF\x80\x02{ \"\xFE\x10\x00#\xFF\xFD\x00}\n"].concat());
        assert!(formatting(TEXT));
        framing(include_bytes!("../../tests/fuzz/messages/initialize.json"));
        framing(include_bytes!("../../tests/fuzz/messages/stream.txt"));
    }
}
