//! The preview, hover and hints choose here how a term is shown: in full, or with which prefixes.

use serde::Deserialize;

use crate::document::{Document, ParsedSegment};
use crate::expand::{Speller, Term};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Iris {
    #[default]
    Declared,
    /// Also with `rdf:` and `xsd:`.
    Prefixed,
    Full,
}

impl Iris {
    /// For terms at `offset` of `parsed`.
    pub fn speller<'a>(
        self,
        document: &Document,
        parsed: &'a ParsedSegment,
        offset: usize,
    ) -> Speller<'a> {
        let prefixes = &parsed.expansion.scope_at(offset).prefixes;
        match self {
            Self::Declared => Speller::turtle(prefixes, document.blank_prefix()),
            Self::Prefixed => Speller::turtle(prefixes.with_implied(), document.blank_prefix()),
            Self::Full => Speller::canonical(document.blank_prefix()),
        }
    }
}

pub fn kind_of(term: &Term) -> &'static str {
    match term {
        Term::Iri(_) => "iri",
        Term::Blank(_) | Term::Fresh(_) => "blank",
        Term::Literal(_) => "literal",
        Term::Triple(_) => "triple",
    }
}
