//! Where lines start. LF, CRLF and CR each end one.

/// The offsets of the lines after the first.
pub fn later_line_starts(text: &str) -> impl Iterator<Item = usize> {
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes());
    ends.filter(|&end| !text.as_bytes()[end..].starts_with(b"\r\n")).map(|end| end + 1)
}

/// The number of line breaks, and the text after the last.
pub fn last_line(text: &str) -> (usize, &str) {
    let (breaks, start) = later_line_starts(text).fold((0, 0), |(count, _), at| (count + 1, at));
    (breaks, &text[start..])
}
