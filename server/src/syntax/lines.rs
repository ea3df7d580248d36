//! These helpers find where lines start. LF, CRLF and a lone CR each end a line.

/// The offsets of the lines after the first.
pub fn later_line_starts(text: &str) -> impl Iterator<Item = usize> {
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes());
    ends.filter(|&end| !text.as_bytes()[end..].starts_with(b"\r\n")).map(|end| end + 1)
}

/// The number of line breaks, and the text after the last.
pub fn last_line(text: &str) -> (usize, &str) {
    let bytes = text.as_bytes();
    // Counting one byte is several times as quick as visiting each line.
    let breaks = match memchr::memchr(b'\r', bytes) {
        None => memchr::memchr_iter(b'\n', bytes).count(),
        Some(_) => later_line_starts(text).count(),
    };
    (breaks, &text[memchr::memrchr2(b'\n', b'\r', bytes).map_or(0, |end| end + 1)..])
}
