//! This module reads a text for the formatter, and checks the result against it. It compares
//! hashes of the triples, so that neither text's triples have to be kept.

use super::Unformatted;
use super::lexemes::anchors;
use crate::document::{Cancel, CheckedSegment, stream};
use crate::syntax::Syntax;

/// Equal for two texts that have the same triples in the same order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fingerprint(u64);

impl Fingerprint {
    pub fn of(
        text: &str,
        syntax: Syntax,
        base: &str,
        cancel: &Cancel,
    ) -> Result<Self, Unformatted> {
        Reader { syntax, base, cancel }.read(text, |_| {})
    }
}

/// How a text and its formatted self are read.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    pub syntax: Syntax,
    pub base: &'a str,
    pub cancel: &'a Cancel,
}

impl Reader<'_> {
    /// Gives the segments of `text` to `take` in order, each with the offset at which it starts.
    /// Stops before the first error.
    pub fn read(
        self,
        text: &str,
        mut take: impl FnMut(Vec<(usize, CheckedSegment)>) + Send,
    ) -> Result<Fingerprint, Unformatted> {
        let (mut hash, mut offset) = (0, 0);
        stream(std::iter::once(text.to_owned()), self.syntax, self.base, |segments| {
            self.cancel.check()?;
            if segments.iter().any(CheckedSegment::is_broken) {
                return Err(Unformatted::HasErrors);
            }
            for triple in segments.iter().flat_map(|segment| &segment.parsed.expansion.triples) {
                let terms = triple.terms().into_iter().chain(&triple.graph);
                hash = terms.fold(!hash, |seed, term| term.digest(seed));
            }
            let place = |segment: CheckedSegment| {
                let origin = offset;
                offset += segment.text.len();
                (origin, segment)
            };
            take(segments.into_iter().map(place).collect());
            Ok(())
        })?;
        Ok(Fingerprint(hash))
    }

    /// `new`, if it has the triples, tokens and comments of `old` in the same order.
    pub fn verified(
        self,
        old: &str,
        before: Fingerprint,
        new: String,
    ) -> Result<String, Unformatted> {
        if new == old {
            return Ok(new);
        }
        let (after, has_same_anchors) =
            rayon::join(|| self.read(&new, |_| {}), || spellings(old).eq(spellings(&new)));
        self.cancel.check()?;
        if has_same_anchors && after == Ok(before) { Ok(new) } else { Err(Unformatted::Unfaithful) }
    }
}

fn spellings(text: &str) -> impl Iterator<Item = &str> {
    anchors(text).map(|span| &text[span.range()])
}
