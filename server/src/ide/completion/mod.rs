//! Completion offers what can stand at the cursor. The text there is half typed, so it reads tokens
//! (`situation.rs`) rather than the repaired tree.

mod candidate;
mod domains;
mod draft;
mod forms;
mod from_shapes;
mod in_query;
mod item;
mod languages;
mod matching;
mod names;
mod namespaces;
mod prefixes;
mod query;
mod situation;
#[cfg(test)]
mod tests;

pub use item::{Item, ItemKind};

use super::Context;
use crate::document::Cancelled;
use crate::edit::Spelling;
use crate::syntax::Span;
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

pub fn complete(context: &Context, offset: usize) -> Result<Completions, Cancelled> {
    if let Some(tree) = context.query() {
        return in_query::complete(context, tree, offset);
    }
    let Some(situation) = Situation::at(context.document(), offset) else {
        let has_shapes = !context.settings.shapes.is_empty();
        let values = has_shapes.then(|| from_shapes::in_literal(context, offset));
        return Ok(values.flatten().unwrap_or_default());
    };
    let items = from_shapes::put_first(context, &situation, items_for(context, &situation)?);
    Ok(finish(&situation, items))
}

fn items_for(context: &Context, situation: &Situation) -> Result<Vec<Item>, Cancelled> {
    Ok(match &situation.slot {
        Slot::Language => languages::tags(context, &situation.typed),
        Slot::PrefixName { needs_dot } => prefixes::declarations(context, situation, *needs_dot),
        Slot::Namespace { prefix, needs_dot } => {
            namespaces::namespaces(context, situation, prefix, *needs_dot)
        }
        Slot::Version => forms::versions(),
        Slot::AfterObject => forms::snippets(context, situation),
        Slot::Term(position) => {
            let spelling = Spelling::at(context, situation.span.start);
            let (likely, others) = names::names(context, situation, *position, &spelling)?;
            let keywords = forms::keywords(context, situation, *position);
            let prefixes = prefixes::to_use(situation, &spelling);
            let snippets = forms::snippets(context, situation);
            [keywords, likely, snippets, prefixes, others].into_iter().flatten().collect()
        }
    })
}

fn finish(situation: &Situation, mut items: Vec<Item>) -> Completions {
    // Two edits may not start at one place.
    for item in &mut items {
        if let Some(edit) = item.directive.take_if(|edit| edit.span.end >= situation.span.start) {
            item.text.insert_str(0, &edit.text);
        }
    }
    // Names are cut off at a limit, and are also found by label, which the editor cannot do.
    let is_incomplete = matches!(situation.slot, Slot::Term(_) | Slot::Language);
    Completions { span: situation.span, items, is_incomplete }
}
