//! Prefixes to use and to declare.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::matching::starts_with;
use super::situation::Situation;
use super::spelling::Spelling;
use super::{Item, ItemKind};
use crate::ide::Context;
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::TokenKind;
use crate::vocabulary::{self, VOCABULARIES};

const MOST_PREFIXES: usize = 300;

/// Names and namespaces from the settings, the workspace and the built-in table, in that order.
/// A name may come more than once, with different namespaces.
pub fn known_prefixes(context: &Context) -> Vec<(&str, &str)> {
    let mut counts: FxHashMap<(&str, &str), usize> = FxHashMap::default();
    for prefix in context.files().flat_map(|file| file.document.last_scope().prefixes.iter()) {
        *counts.entry(prefix).or_default() += 1;
    }
    let mut declared: Vec<(&str, &str)> = counts.keys().copied().collect();
    declared.retain(|(name, namespace)| vocabulary::intended_namespace(name, namespace).is_none());
    declared.sort_unstable_by_key(|prefix| (Reverse(counts[prefix]), *prefix));
    let set = context.settings.prefixes.iter().map(|(name, namespace)| (&**name, &**namespace));
    let with_terms = VOCABULARIES.iter().map(|next| (next.prefix, next.namespaces[0]));
    let common = vocabulary::common_prefixes().iter().copied();
    let mut seen = FxHashSet::default();
    (set.filter(|(name, _)| is_prefix_name(name)).chain(declared).chain(with_terms).chain(common))
        .filter(|&prefix| seen.insert(prefix))
        .collect()
}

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

fn is_prefix_name(name: &str) -> bool {
    let text = format!("{name}:");
    let token = Lexer::new(&text).peek(Cursor::at(0));
    token.kind == TokenKind::Namespace && token.span.len() == text.len()
}
