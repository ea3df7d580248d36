//! Lays out valid text. It changes white space and redundant separators, and nothing else.
//! Knows nothing of files or the protocol.

mod edits;
mod fingerprint;
mod layout;
mod lexemes;
mod page;
mod range;
mod statements;
mod style;
mod surroundings;
#[cfg(test)]
mod tests;
mod tokens;
mod units;

use rayon::prelude::*;

pub use edits::{edits_between, fewer_edits, smallest_edit};
pub use fingerprint::Fingerprint;
pub use lexemes::lexemes;
pub use range::format_range;
pub use statements::format_statements;
pub use style::Style;
pub use surroundings::Surroundings;

use crate::document::{Cancel, Cancelled};
use crate::syntax::Syntax;
use fingerprint::read_valid;
use lexemes::anchors;
use units::{Joiner, units};

/// Why a text is left as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unformatted {
    HasErrors,
    /// The result failed its check.
    Unfaithful,
    Cancelled,
}

impl Unformatted {
    pub fn reason(self) -> &'static str {
        match self {
            Self::HasErrors => "it has errors",
            Self::Unfaithful => {
                "the result would not have the same triples and comments, through a fault in turtle12"
            }
            Self::Cancelled => "the work was cancelled",
        }
    }
}

impl From<Cancelled> for Unformatted {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// The formatted text, checked to have the same triples, spellings and comments.
pub fn format(
    text: &str,
    syntax: Syntax,
    base: &str,
    style: Style,
    cancel: &Cancel,
) -> Result<String, Unformatted> {
    let body = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let mark = &text[..text.len() - body.len()];
    let mut joiner = Joiner::new(text, mark.len(), style);
    let mut origin = 0;
    let before = read_valid(text, syntax, base, cancel, |segments| {
        let mut placed = Vec::with_capacity(segments.len());
        for segment in segments {
            placed.push((segment, origin));
            origin += segment.text.len();
        }
        let laid_out: Vec<_> = (placed.into_par_iter())
            .map(|(segment, origin)| {
                (units(&segment.parsed.tree, &segment.text, 0, 0, style), origin)
            })
            .collect();
        for (units, origin) in laid_out {
            units.into_iter().for_each(|unit| joiner.push(unit, origin));
        }
    })?;
    let mut result = joiner.finish(text.len());
    if !result.is_empty() {
        result.push_str(style.line_end);
    }
    result.insert_str(0, mark);
    if result == text {
        return Ok(result);
    }
    let (after, has_same_anchors) = rayon::join(
        || Fingerprint::of(&result, syntax, base, cancel),
        || spellings(text).eq(spellings(&result)),
    );
    cancel.check()?;
    if has_same_anchors && after == Ok(before) { Ok(result) } else { Err(Unformatted::Unfaithful) }
}

fn spellings(text: &str) -> impl Iterator<Item = &str> {
    anchors(text).map(|span| &text[span.range()])
}
