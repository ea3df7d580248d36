//! Tells whether two texts have the same triples in the same order.

use super::Unformatted;
use crate::document::{Cancel, CheckedSegment, stream};
use crate::syntax::Syntax;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fingerprint(u64);

impl Fingerprint {
    pub fn of(
        text: &str,
        syntax: Syntax,
        base: &str,
        cancel: &Cancel,
    ) -> Result<Self, Unformatted> {
        read_valid(text, syntax, base, cancel, |_| {})
    }
}

/// Gives the segments of `text` to `take`, in order, and stops before the first error.
pub(super) fn read_valid(
    text: &str,
    syntax: Syntax,
    base: &str,
    cancel: &Cancel,
    mut take: impl FnMut(&[CheckedSegment]) + Send,
) -> Result<Fingerprint, Unformatted> {
    let mut hash = 0;
    stream(std::iter::once(text.to_owned()), syntax, base, |segments| {
        cancel.check()?;
        if segments.iter().any(CheckedSegment::is_broken) {
            return Err(Unformatted::HasErrors);
        }
        for triple in segments.iter().flat_map(|segment| &segment.parsed.expansion.triples) {
            let terms = triple.terms().into_iter().chain(&triple.graph);
            hash = terms.fold(!hash, |seed, term| term.digest(seed));
        }
        take(&segments);
        Ok(())
    })?;
    Ok(Fingerprint(hash))
}
