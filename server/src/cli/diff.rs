//! This module prints the diff of `fmt --check` and `check --diff`. The diff is for reading: control characters are
//! escaped, so it may not apply as a patch.

use std::io::{self, Write};
use std::time::Duration;

use similar::TextDiff;

use crate::syntax::characters::is_unprintable;
use crate::syntax::printable;

/// After this, the rest of the diff is still right but no longer the shortest.
const PATIENCE: Duration = Duration::from_secs(1);

/// A unified diff, with the characters that a terminal would obey written as escapes.
pub fn print(name: &str, old: &str, new: &str) -> io::Result<()> {
    let name = printable(name);
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(old, new);
    let diff = diff.unified_diff().header(&name, &name).to_string();
    let mut shown = String::with_capacity(diff.len());
    for (offset, character) in diff.char_indices() {
        match character {
            '\r' if !diff[offset..].starts_with("\r\n") => shown.push('\n'),
            '\t' | '\r' | '\n' => shown.push(character),
            _ if is_unprintable(character) => shown.extend(character.escape_unicode()),
            _ => shown.push(character),
        }
    }
    io::stdout().write_all(shown.as_bytes())
}
