//! This tracks the CRs that no LF follows. Turtle and LSP end a line there; many editors do not.

use std::sync::Arc;

use ropey::Rope;

use crate::syntax::Span;

/// Their offsets in a text, in order.
#[derive(Clone, Default)]
pub struct LoneCrs(Arc<[usize]>);

impl LoneCrs {
    pub fn of(text: &Rope) -> Self {
        Self(search(text, 0, text.len_bytes()).into())
    }

    /// Those of `text`, in which `removed` has just been replaced by `inserted` bytes.
    pub fn edited(&self, text: &Rope, removed: Span, inserted: usize) -> Self {
        // The edit may have put a line feed after the byte before it, or taken one away.
        let from = removed.start.saturating_sub(1);
        let before = self.0.iter().copied().take_while(|&at| at < from);
        let after = self.0.iter().filter(|&&at| at >= removed.end);
        let after = after.map(|at| at - removed.len() + inserted);
        Self(before.chain(search(text, from, removed.start + inserted)).chain(after).collect())
    }

    pub fn offsets(&self) -> &[usize] {
        &self.0
    }
}

fn search(text: &Rope, start: usize, end: usize) -> Vec<usize> {
    let (chunks, mut origin, ..) = text.chunks_at_byte(start);
    let mut found = Vec::new();
    for chunk in chunks.map(str::as_bytes) {
        if origin >= end {
            break;
        }
        let next =
            |at: usize| chunk.get(at + 1).copied().or_else(|| text.get_byte(origin + at + 1));
        let lone = memchr::memchr_iter(b'\r', chunk).filter(|&at| next(at) != Some(b'\n'));
        found.extend(lone.map(|at| origin + at).filter(|at| (start..end).contains(at)));
        origin += chunk.len();
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn following_edits_gives_what_a_search_finds() {
        let mut random = fastrand::Rng::with_seed(12);
        let (mut text, mut found) = (Rope::new(), LoneCrs::default());
        for _ in 0..1500 {
            let start = random.usize(..=text.len_bytes());
            let end = (start + random.usize(..3)).min(text.len_bytes());
            let inserted: String =
                (0..random.usize(..7)).map(|_| ['\r', '\n', 'a'][random.usize(..3)]).collect();
            text.remove(start..end);
            text.insert(start, &inserted);
            found = found.edited(&text, Span::new(start, end), inserted.len());
            let plain = text.to_string();
            let all = plain.match_indices('\r').map(|(at, _)| at);
            let expected: Vec<usize> = all.filter(|&at| !plain[at..].starts_with("\r\n")).collect();
            assert_eq!(found.offsets(), expected);
            assert_eq!(LoneCrs::of(&text).offsets(), expected);
        }
    }
}
