//! This module tells fixes what the vocabularies and the workspace know about a name that they
//! would write. Such evidence is what makes a fix sure.

use crate::document::{Key, Use};
use crate::expand::{Prefixes, Term, iris};
use crate::vocabulary::{self, TermKind};
use crate::workspace::Context;

/// Whether a built-in vocabulary has `iri`, or a file uses it.
pub fn exists(context: &Context, iri: &str) -> bool {
    if vocabulary::is_in_complete(iri) {
        return !vocabulary::is_unknown(iri);
    }
    let key = Key::mention(&Term::iri(iri));
    vocabulary::lookup(iri).is_some()
        || context.files().any(|file| file.document.holders(key).next().is_some())
}

/// Whether a built-in vocabulary has `iri`, or the file that is being fixed uses it.
pub fn is_own(context: &Context, iri: &str) -> bool {
    vocabulary::lookup(iri).is_some()
        || context.document().holders(Key::mention(&Term::iri(iri))).next().is_some()
}

/// The declared prefixes under which `local` exists, each with the IRI, and each IRI once.
pub fn prefixes_having<'a>(
    context: &Context,
    prefixes: &'a Prefixes,
    local: &str,
) -> Vec<(&'a str, String)> {
    let all = prefixes.iter().map(|(name, namespace)| (name, format!("{namespace}{local}")));
    let mut found: Vec<(&str, String)> = Vec::new();
    for (name, iri) in all.filter(|(_, iri)| !local.is_empty() && exists(context, iri)) {
        if found.iter().all(|(_, other)| *other != iri) {
            found.push((name, iri));
        }
    }
    found
}

/// Whether a vocabulary or a file says that `iri` is a class, or a file uses it as a type.
pub fn is_class(context: &Context, iri: &str) -> bool {
    if let Some(info) = vocabulary::lookup(iri) {
        return info.kind == TermKind::Class;
    }
    let is_declared = [iris::OWL, iris::RDFS].into_iter().any(|namespace| {
        let terms = [iri, iris::TYPE, &format!("{namespace}Class")].map(Term::iri);
        context.files().any(|file| file.document.has_triple(terms.each_ref()))
    });
    is_declared
        || context
            .files()
            .any(|file| file.document.used_terms().any(|used| used == Use::Class(iri)))
}
