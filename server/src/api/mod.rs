//! The library's public items, for Rust programs that read or format RDF. They are promised for
//! ever, so each is a type of its own that wraps or mirrors an internal one, and those stay free to
//! change.

mod diagnostic;
mod formatter;
mod parser;
#[cfg(test)]
mod tests;

use std::path::Path;

pub use diagnostic::{Diagnostic, Error, Severity};
pub use formatter::{FormatStyle, Formatter, Indent};
pub use parser::{Parsed, Parser, ReificationMode};

use crate::document::{Cancel, Document, MAX_BYTES, Watch, too_large};
use crate::syntax;

/// A concrete syntax of RDF 1.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// [Turtle](https://www.w3.org/TR/rdf12-turtle/), with named node expressions.
    Turtle,
    /// [TriG](https://www.w3.org/TR/rdf12-trig/), with named node expressions.
    TriG,
    /// [N-Triples](https://www.w3.org/TR/rdf12-n-triples/).
    NTriples,
    /// [N-Quads](https://www.w3.org/TR/rdf12-n-quads/).
    NQuads,
}

impl Syntax {
    /// The syntax that the extension of `path` names, in any letter case.
    ///
    /// ```
    /// use turtle12::Syntax;
    ///
    /// assert_eq!(Syntax::from_path("data/fleet.TRIG"), Some(Syntax::TriG));
    /// assert_eq!(Syntax::from_path("fleet.rdf"), None);
    /// ```
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        Some(match syntax::Syntax::from_path(path.as_ref())? {
            syntax::Syntax::Turtle => Self::Turtle,
            syntax::Syntax::TriG => Self::TriG,
            syntax::Syntax::NTriples => Self::NTriples,
            syntax::Syntax::NQuads => Self::NQuads,
            syntax::Syntax::Sparql => return None,
        })
    }

    fn internal(self) -> syntax::Syntax {
        match self {
            Self::Turtle => syntax::Syntax::Turtle,
            Self::TriG => syntax::Syntax::TriG,
            Self::NTriples => syntax::Syntax::NTriples,
            Self::NQuads => syntax::Syntax::NQuads,
        }
    }
}

fn check_size(text: &str) -> Result<(), Diagnostic> {
    if text.len() <= MAX_BYTES {
        return Ok(());
    }
    Err(Diagnostic::new(too_large(), syntax::Severity::Error, &ropey::Rope::new()))
}

fn open(text: &str, syntax: Syntax, base: &str) -> Document {
    let watch = Watch { cancel: &Cancel::default(), progress: &|_, _| {} };
    Document::open_read_only(text.into(), syntax.internal(), base, &watch)
        .expect("nothing can cancel it")
}
