//! These completions are the namespaces that may follow `PREFIX name:`.

use super::item::{Item, ItemKind};
use super::situation::Situation;
use crate::edit::known_prefixes;
use crate::ide::Context;
use crate::vocabulary::{self, VOCABULARIES};

const MOST_NAMESPACES: usize = 300;

pub fn namespaces(
    context: &Context,
    situation: &Situation,
    prefix: &str,
    needs_dot: bool,
) -> Vec<Item> {
    let (document, span) = (context.document(), situation.span);
    let after = document.text().byte_slice(span.end..);
    let next = after.chars().find(|next| !next.is_whitespace());
    let on_line = after.chars().find(|next| !matches!(next, ' ' | '\t'));
    if span.is_empty() && on_line == Some('<') {
        return Vec::new();
    }
    let dot = if needs_dot && next != Some('.') { " ." } else { "" };
    let space =
        if span.is_empty() && document.text().byte(span.start - 1) == b':' { " " } else { "" };
    // The file's own declaration is the half-typed one: a lone `<` is repaired to the file's URL.
    let own = document.last_scope().prefixes.declaration(prefix).flatten();
    let is_known_elsewhere = |namespace: &str| {
        let mut others = context.files().skip(1).map(|file| &file.document.last_scope().prefixes);
        context.settings.prefixes.get(prefix).is_some_and(|set| set == namespace)
            || vocabulary::meanings(prefix).any(|common| common == namespace)
            || VOCABULARIES
                .iter()
                .any(|next| (next.prefix, next.namespaces[0]) == (prefix, namespace))
            || others.any(|prefixes| prefixes.iter().any(|other| other == (prefix, namespace)))
    };
    (known_prefixes(context).into_iter())
        .filter(|&(name, _)| name == prefix)
        .filter(|(_, namespace)| {
            own.is_none_or(|own| **own != **namespace) || is_known_elsewhere(namespace)
        })
        .take(MOST_NAMESPACES)
        .map(|(_, namespace)| Item {
            text: format!("{space}<{namespace}>{dot}"),
            ..Item::new(format!("<{namespace}>"), ItemKind::Value)
        })
        .collect()
}
