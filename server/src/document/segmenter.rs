//! The segmenter cuts segments off a text that arrives in chunks, holding little more than one at a
//! time.

use crate::syntax::{Code, Diagnostic, Place, Scan, Span, Syntax, scan};

/// The most that is held whole. Offsets in a tree have 32 bits, and repairs add to the text.
pub const MAX_BYTES: usize = 512 * 1024 * 1024;

/// The size that segments reach before they are cut. In tests, small texts must cross many cuts.
pub const SEGMENT_BYTES: usize = if cfg!(any(test, fuzzing)) { 40 } else { 3 * 1024 };

pub struct Segmenter<Chunks> {
    chunks: Chunks,
    syntax: Syntax,
    place: Place,
    buffer: String,
    /// How much of the buffer has been cut off.
    used: usize,
    is_exhausted: bool,
}

impl<Chunks: Iterator<Item: AsRef<str>>> Segmenter<Chunks> {
    pub fn new(chunks: Chunks, syntax: Syntax, place: Place) -> Self {
        Self { chunks, syntax, place, buffer: String::new(), used: 0, is_exhausted: false }
    }

    /// The next segment and its text. It ends with the unit that reaches `wanted` bytes, or sooner.
    pub fn next(&mut self, wanted: usize) -> Option<(&str, Scan)> {
        if self.is_finished() {
            return None;
        }
        let mut length = 4 * SEGMENT_BYTES;
        let scan = loop {
            self.fill(length);
            let rest = &self.buffer[self.used..];
            let window = &rest[..rest.floor_char_boundary(length)];
            let is_whole = self.is_exhausted && window.len() == rest.len();
            // A long unit gets a segment to itself, so that its neighbours stay quick to edit.
            let wanted = if length > 4 * SEGMENT_BYTES { 1 } else { wanted };
            match scan(window, is_whole, self.syntax, self.place, wanted) {
                Some(scan) => break scan,
                None if length > MAX_BYTES => break Scan::refused(0, too_long()),
                None => length = (length * 4).min(MAX_BYTES + 1),
            }
        };
        self.place = scan.after;
        self.used += scan.length;
        Some((&self.buffer[self.used - scan.length..self.used], scan))
    }

    pub fn is_finished(&self) -> bool {
        self.place == Place::FileEnd
    }

    fn fill(&mut self, length: usize) {
        if self.is_exhausted || self.buffer.len() - self.used >= length {
            return;
        }
        self.buffer.drain(..std::mem::take(&mut self.used));
        while self.buffer.len() < length && !self.is_exhausted {
            match self.chunks.next() {
                Some(chunk) => {
                    let chunk = chunk.as_ref();
                    // Growing by doubling could take twice the limit.
                    self.buffer.reserve_exact(match self.buffer.capacity() - self.buffer.len() {
                        room if room >= chunk.len() => 0,
                        _ => (length - self.buffer.len()).min(self.buffer.len()) + chunk.len(),
                    });
                    self.buffer.push_str(chunk);
                }
                None => self.is_exhausted = true,
            }
        }
    }
}

pub fn too_large() -> Diagnostic {
    let message = format!(
        "this file is larger than {} MiB, so it is not read; split it, or use `turtle12 expand`",
        MAX_BYTES >> 20
    );
    Diagnostic::new(Code::TooLarge, Span::empty(0), message)
}

fn too_long() -> Diagnostic {
    let limit = MAX_BYTES >> 20;
    let message =
        format!("the next statement does not end within {limit} MiB, so the rest is not read");
    Diagnostic::new(Code::TooLarge, Span::empty(0), message)
}
