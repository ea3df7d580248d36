//! Completion: what can stand at the cursor, in text that is half typed.

mod candidate;
mod fit;
mod forms;
mod languages;
mod matching;
mod names;
mod namespaces;
mod prefixes;
mod query;
mod situation;
#[cfg(test)]
mod tests;

pub use situation::resolve;

use super::Context;
use crate::document::Cancelled;
use crate::edit::Spelling;
use crate::syntax::{Span, TextEdit};
use situation::{Situation, Slot};

#[derive(Default)]
pub struct Completions {
    /// What each item replaces.
    pub span: Span,
    /// The likeliest first.
    pub items: Vec<Item>,
    /// Whether typing on can bring other items.
    pub is_incomplete: bool,
}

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    Class,
    Property,
    Datatype,
    Reifier,
    Resource,
    Prefix,
    Keyword,
    Value,
    Snippet,
}

impl Item {
    fn new(label: impl Into<String>, kind: ItemKind) -> Self {
        let label = label.into();
        Self {
            text: label.clone(),
            label,
            kind,
            detail: None,
            filter: None,
            directive: None,
            iri: None,
            is_deprecated: false,
        }
    }

    fn with_detail(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()), ..self }
    }
}

pub fn complete(context: &Context, offset: usize) -> Result<Completions, Cancelled> {
    let Some(situation) = Situation::at(context.document(), offset) else {
        return Ok(Completions::default());
    };
    let mut items = match &situation.slot {
        Slot::Language => languages::tags(context, &situation.typed),
        Slot::PrefixName { needs_dot } => prefixes::declarations(context, &situation, *needs_dot),
        Slot::Namespace { prefix, needs_dot } => {
            namespaces::namespaces(context, &situation, prefix, *needs_dot)
        }
        Slot::Version => forms::versions(),
        Slot::AfterObject => forms::snippets(context, &situation),
        Slot::Term(position) => {
            let spelling = Spelling::at(context, situation.span.start);
            let (likely, others) = names::names(context, &situation, *position, &spelling)?;
            let keywords = forms::keywords(context, &situation, *position);
            let prefixes = prefixes::to_use(&situation, &spelling);
            let snippets = forms::snippets(context, &situation);
            [keywords, likely, snippets, prefixes, others].into_iter().flatten().collect()
        }
    };
    // Two edits may not start at one place.
    for item in &mut items {
        if let Some(edit) = item.directive.take_if(|edit| edit.span.end >= situation.span.start) {
            item.text.insert_str(0, &edit.text);
        }
    }
    // Names are cut off at a limit, and are also found by label, which the editor cannot do.
    let is_incomplete = matches!(situation.slot, Slot::Term(_) | Slot::Language);
    Ok(Completions { span: situation.span, items, is_incomplete })
}
