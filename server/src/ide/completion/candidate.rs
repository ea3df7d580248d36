//! A candidate is a name that matches. Only those that rank high enough are spelled as items.

use std::borrow::Cow;

use super::domains::Fit;
use super::item::{Item, ItemKind};
use super::matching::Quality;
use super::query::{Name, Query};
use crate::edit::Spelling;
use crate::syntax::printable;
use crate::vocabulary::{TermInfo, VOCABULARIES};

/// The likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Provenance {
    File,
    Workspace,
    DeclaredVocabulary,
    OtherVocabulary,
}

pub struct Candidate<'a> {
    pub kind: ItemKind,
    pub fit: Fit,
    pub quality: Quality,
    pub source: Provenance,
    pub matched: String,
    pub label: Option<&'a str>,
    pub info: Option<&'static TermInfo>,
}

impl Candidate<'_> {
    pub fn merge(&mut self, other: Self) {
        if other.quality < self.quality {
            (self.quality, self.matched) = (other.quality, other.matched);
        }
        if self.kind == ItemKind::Resource {
            self.kind = other.kind;
        }
        self.source = self.source.min(other.source);
        self.label = self.label.or(other.label);
    }

    pub fn rank(&self) -> impl Ord + use<> {
        let is_deprecated = self.info.is_some_and(|info| info.is_deprecated);
        let is_loose = self.quality > Quality::LabelWord;
        // A vocabulary that the file does not use is unlikely, whatever its domains.
        let is_foreign = self.source == Provenance::OtherVocabulary && self.fit >= Fit::Open;
        let table = self.info.and_then(|info| info.name.split_once(':')).and_then(|(prefix, _)| {
            VOCABULARIES.iter().position(|vocabulary| vocabulary.prefix == prefix)
        });
        (is_loose, is_deprecated, is_foreign, self.fit, self.quality, self.source, table)
    }

    pub fn into_item(self, name: Name, query: Query, spelling: &Spelling) -> Item {
        let label = self.label.map(|label| printable(&label[..label.floor_char_boundary(120)]));
        Item {
            detail: label.or(self.info.map(|info| info.kind.name().to_owned())),
            is_deprecated: self.info.is_some_and(|info| info.is_deprecated),
            ..Item::for_name(name, self.kind, &self.matched, query, spelling)
        }
    }
}

impl Item {
    /// Spelled in the way that `query` was begun. `matched` is the text that it matched.
    pub(super) fn for_name(
        name: Name,
        kind: ItemKind,
        matched: &str,
        query: Query,
        spelling: &Spelling,
    ) -> Self {
        let (lead, preferred) = match query {
            Query::Prefixed { prefix, .. } => (format!("{prefix}:"), Some(prefix)),
            Query::Blank(_) => ("_:".to_owned(), None),
            Query::Iri(_) => ("<".to_owned(), None),
            Query::Word(_) => (String::new(), None),
        };
        let ((text, directive), iri) = match (name, query) {
            (Name::Blank(label), _) => ((format!("_:{label}"), None), None),
            (Name::Iri(iri), Query::Iri(_)) => ((format!("<{iri}>"), None), Some(iri)),
            (Name::Iri(iri), _) => (spelling.spell(&iri, preferred), Some(iri)),
        };
        let filter = lead + &printable(&matched.replace(' ', ""));
        Self {
            filter: Some(filter)
                .filter(|filter| *filter != text && !matches!(query, Query::Word(""))),
            directive,
            iri: iri.map(Cow::into_owned),
            ..Self::new(text, kind)
        }
    }
}
