//! This module writes an IRI as a prefixed name, for fixes, rewrites and completion. If no declared
//! prefix fits, it takes a known one and also returns the directive to add.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::DirectiveStyle;
use crate::expand::{BlankPrefix, Prefixes, Speller, Term, spell_local};
use crate::syntax::TextEdit;
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::TokenKind;
use crate::vocabulary::{self, VOCABULARIES};
use crate::workspace::Context;

#[derive(Clone)]
pub struct Spelling<'a> {
    pub is_line_based: bool,
    /// The known prefixes whose names are free, each name once.
    pub undeclared: Vec<(&'a str, &'a str)>,
    declared: Arc<Prefixes>,
    style: DirectiveStyle,
}

/// A name, and the directive that it needs.
pub type Spelled = (String, Option<TextEdit>);

impl<'a> Spelling<'a> {
    /// For a name that starts at `offset`.
    pub fn at(context: &'a Context, offset: usize) -> Self {
        let document = context.document();
        let declared = match document.query() {
            Some(tree) => tree.scope_at(offset).prefixes.clone(),
            None => document
                .parsed(document.segment_at(offset))
                .expansion
                .scope_at(offset)
                .prefixes
                .clone(),
        };
        let mut seen = FxHashSet::default();
        let mut undeclared = known_prefixes(context);
        undeclared.retain(|&(name, _)| declared.declaration(name).is_none() && seen.insert(name));
        Self {
            is_line_based: document.syntax().is_line_based(),
            undeclared,
            declared,
            style: DirectiveStyle::before(document, offset),
        }
    }

    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        match self.declared.declaration(prefix) {
            Some(namespace) => namespace.map(|namespace| &**namespace),
            None => self.undeclared.iter().find(|(name, _)| *name == prefix).map(|known| known.1),
        }
    }

    /// Lets a known `prefix` that is not declared stand for `namespace`.
    pub fn assume(&mut self, prefix: &str, namespace: &'a str) {
        let own = self.undeclared.iter_mut().filter(|(name, _)| *name == prefix);
        own.for_each(|known| known.1 = namespace);
    }

    pub fn is_declared(&self, namespace: &str) -> bool {
        self.declared.splits(namespace).any(|(_, rest)| rest.is_empty())
    }

    pub fn directive(&self, prefix: &str, namespace: &str) -> Option<TextEdit> {
        self.declared.declaration(prefix).is_none().then(|| self.style.declare(prefix, namespace))
    }

    /// `None` for anything but an IRI or a literal.
    pub fn term(&self, term: &Term) -> Option<Spelled> {
        let Some(literal) = term.as_literal() else {
            return Some(self.spell(term.as_iri()?, None));
        };
        let none = Prefixes::default();
        let text = match self.is_line_based {
            true => Speller::canonical(BlankPrefix::default()).term(term),
            false => Speller::turtle(&none, BlankPrefix::default()).term(term),
        };
        let datatype = literal.datatype.as_deref().filter(|_| text.ends_with('>'));
        let Some((datatype, (string, _))) = datatype.zip(text.rsplit_once("^^<")) else {
            return Some((text, None));
        };
        let (name, directive) = self.spell(datatype, None);
        Some((format!("{string}^^{name}"), directive))
    }

    /// With the `preferred` prefix if that can be done.
    pub fn spell(&self, iri: &str, preferred: Option<&str>) -> Spelled {
        let with = |prefix: &str, namespace: &str| {
            let local = spell_local(iri.strip_prefix(namespace)?)?;
            Some((format!("{prefix}:{local}"), self.directive(prefix, namespace)))
        };
        // A path that would need escapes reads better in full.
        let plainly = |(prefix, namespace): (&str, &str)| {
            let is_plain = !iri.strip_prefix(namespace)?.contains(['/', '#']);
            is_plain.then(|| with(prefix, namespace))?
        };
        let declared = (self.declared.splits(iri))
            .map(|(prefix, local)| (prefix, &iri[..iri.len() - local.len()]));
        (preferred.and_then(|prefix| with(prefix, self.namespace(prefix)?)))
            .or_else(|| declared.chain(self.undeclared.iter().copied()).find_map(plainly))
            .filter(|_| !self.is_line_based)
            .unwrap_or_else(|| (format!("<{iri}>"), None))
    }
}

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
    let complete = VOCABULARIES.iter().filter(|next| next.is_complete);
    let with_terms = complete.map(|next| (next.prefix, next.namespaces[0]));
    let common = vocabulary::common_prefixes().iter().copied().chain(vocabulary::second_meanings());
    let mut seen = FxHashSet::default();
    (set.filter(|(name, _)| is_prefix_name(name)).chain(declared).chain(with_terms).chain(common))
        .filter(|&prefix| seen.insert(prefix))
        .collect()
}

fn is_prefix_name(name: &str) -> bool {
    let text = format!("{name}:");
    let token = Lexer::new(&text).peek(Cursor::at(0));
    token.kind == TokenKind::Namespace && token.span.len() == text.len()
}
