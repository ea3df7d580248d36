//! These completions are prefixes. Choosing an undeclared one also adds its directive.

use super::item::{Item, ItemKind};
use super::matching::starts_with;
use super::situation::Situation;
use crate::edit::{Spelling, known_prefixes};
use crate::ide::Context;

const MOST_PREFIXES: usize = 300;

/// In a statement: the declared prefixes, then those that can be declared.
pub(super) fn to_use(situation: &Situation, spelling: &Spelling) -> Vec<Item> {
    if situation.typed.contains(':') || spelling.is_line_based {
        return Vec::new();
    }
    (situation.scope.prefixes.iter().chain(spelling.undeclared.iter().copied()))
        .filter(|(name, _)| starts_with(name, &situation.typed))
        .take(MOST_PREFIXES)
        .map(|(name, namespace)| Item {
            directive: spelling.directive(name, namespace),
            ..Item::new(format!("{name}:"), ItemKind::Prefix).with_detail(namespace)
        })
        .collect()
}

/// After `PREFIX`: the rest of the directive.
pub(super) fn declarations(context: &Context, situation: &Situation, needs_dot: bool) -> Vec<Item> {
    let after = context.document().text().byte_slice(situation.span.end..);
    let next = after.chars().find(|next| !matches!(next, ' ' | '\t'));
    let dot = if needs_dot && next != Some('.') { " ." } else { "" };
    (known_prefixes(context).into_iter())
        .filter(|(name, _)| situation.scope.prefixes.declaration(name).is_none())
        .filter(|(name, _)| starts_with(&format!("{name}:"), &situation.typed))
        .take(MOST_PREFIXES)
        .map(|(name, namespace)| {
            let item = Item::new(format!("{name}:"), ItemKind::Prefix).with_detail(namespace);
            match next {
                Some('<') => item,
                _ => Item { text: format!("{name}: <{namespace}>{dot}"), ..item },
            }
        })
        .collect()
}
