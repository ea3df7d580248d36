//! An item is one entry of the completion list, before it is converted for the protocol.

use crate::syntax::TextEdit;

#[derive(Clone, Default)]
pub struct Item {
    pub label: String,
    pub kind: ItemKind,
    pub detail: Option<String>,
    /// For [`ItemKind::Snippet`], with tab stops.
    pub text: String,
    /// What the editor matches the typed word with, if that is not the label.
    pub filter: Option<String>,
    /// Declares the item's prefix.
    pub directive: Option<TextEdit>,
    pub iri: Option<String>,
    pub is_deprecated: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ItemKind {
    Class,
    Property,
    Datatype,
    Reifier,
    #[default]
    Resource,
    Prefix,
    Keyword,
    Function,
    Value,
    Snippet,
}

impl Item {
    pub(super) fn new(label: impl Into<String>, kind: ItemKind) -> Self {
        let label = label.into();
        Self { text: label.clone(), label, kind, ..Self::default() }
    }

    pub(super) fn with_detail(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()), ..self }
    }
}
