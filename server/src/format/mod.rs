//! The formatter lays out valid text in one of three styles, for `fmt`, editors and the rewrites.
//! It reads its own result again, and gives it out only if the triples and comments are the same.
//! It knows nothing of files or the protocol.

mod compact;
mod constructs;
pub mod digest;
mod edits;
mod fences;
mod fingerprint;
mod keep;
mod lexemes;
#[cfg(any(test, fuzzing))]
pub mod properties;
mod sorted;
mod style;
mod surroundings;
#[cfg(test)]
mod tests;

pub use compact::format_statements;
use edits::edits_between;
pub use edits::{fewer_edits, smallest_edit};
pub use fingerprint::Fingerprint;
pub use lexemes::lexemes;
pub use style::Style;
pub use surroundings::Surroundings;

use crate::document::{Cancel, Cancelled, Document};
use crate::expand::Mode;
use crate::syntax::{Span, Syntax, TextEdit};
use crate::workspace::StyleName;
use fingerprint::Reader;

/// Why a text is left as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unformatted {
    HasErrors,
    IsQuery,
    /// The result failed its check.
    Unfaithful,
    /// Formatting the result would change it again.
    Unstable,
    Cancelled,
}

impl Unformatted {
    pub fn reason(self) -> &'static str {
        match self {
            Self::HasErrors => "it has errors",
            Self::IsQuery => "it is SPARQL, and only RDF is formatted",
            Self::Unfaithful => {
                "the result would not have the same triples and comments, through a fault in turtle12"
            }
            Self::Unstable => "its layout would change on every run, through a fault in turtle12",
            Self::Cancelled => "the work was cancelled",
        }
    }
}

impl From<Cancelled> for Unformatted {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// The formatted text, checked to have the same triples and comments.
pub fn format(
    text: &str,
    syntax: Syntax,
    base: &str,
    style: Style,
    cancel: &Cancel,
) -> Result<String, Unformatted> {
    let reader = Reader { syntax, base, cancel };
    match style.name {
        StyleName::Compact => compact::format(text, reader, style),
        StyleName::Keep => keep::format(text, None, reader, style),
        StyleName::Sorted => sorted::format(text, None, reader, style),
    }
}

/// The edits that give the text of [`format`].
pub fn format_document(
    document: &Document,
    base: &str,
    style: Style,
    cancel: &Cancel,
) -> Result<Vec<TextEdit>, Unformatted> {
    refuse_errors(document)?;
    let old = document.text().to_string();
    edits_for(&old, &format(&old, document.syntax(), base, style, cancel)?, style)
}

/// The edits for the statements that `range` overlaps, or that a cursor there touches.
pub fn format_range(
    document: &Document,
    base: &str,
    range: Span,
    style: Style,
    cancel: &Cancel,
) -> Result<Vec<TextEdit>, Unformatted> {
    refuse_errors(document)?;
    let format = match style.name {
        StyleName::Compact => return compact::format_range(document, range, style, cancel),
        StyleName::Keep => keep::format,
        StyleName::Sorted => sorted::format,
    };
    let old = document.text().to_string();
    let reader = Reader { syntax: document.syntax(), base, cancel };
    edits_for(&old, &format(&old, Some(range), reader, style)?, style)
}

/// Whether the compact style is in use, and the statements at `span` have its layout.
pub fn is_compact(document: &Document, span: Span, style: Style, cancel: &Cancel) -> bool {
    style.name == StyleName::Compact
        && refuse_errors(document).is_ok()
        && compact::is_formatted(document, span, style, cancel)
}

fn refuse_errors(document: &Document) -> Result<(), Unformatted> {
    if document.error_count(Mode::Rdf12) > 0 { Err(Unformatted::HasErrors) } else { Ok(()) }
}

fn edits_for(old: &str, new: &str, style: Style) -> Result<Vec<TextEdit>, Unformatted> {
    match style.name {
        _ if old == new => Ok(Vec::new()),
        StyleName::Sorted => Ok(vec![smallest_edit(old, new)]),
        _ => edits_between(old, new).ok_or(Unformatted::Unfaithful),
    }
}
