//! This module tells the user where and why spargebra refuses a query. Its own message lists every
//! character that it would have taken, so the reason is the first error that `check` would give.

use super::{Error, Prologue};
use crate::expand::Scope;
use crate::sparql::{Kind, QueryTree, refusal};
use crate::syntax::quote;

/// `failure` is spargebra's message.
pub fn explain(text: &str, prologue: &Prologue, failure: &str) -> Error {
    let tree = QueryTree::parse(
        text.to_owned(),
        Scope::with_base(prologue.base.as_deref().unwrap_or_default()),
    );
    if let Some(update) = tree.root().child(Kind::Operation) {
        return Error::invalid(
            update.span().start,
            "updates are not supported: a query only reads",
        );
    }
    if tree.is_empty() {
        return Error::invalid(0, "the query is empty");
    }
    let undefined = tree.undeclared_names().find_map(|name| {
        let prefix =
            name.prefix().filter(|prefix| prologue.prefixes.declaration(prefix).is_none())?;
        let message = format!(
            "the prefix {} is declared in neither the query nor the data",
            quote(&format!("{prefix}:"))
        );
        Some((name.span().start, message))
    });
    let errors = tree.errors().into_iter().map(|error| (error.span.start, error.message));
    let (offset, message) =
        errors.chain(undefined).min_by_key(|(offset, _)| *offset).unwrap_or_else(|| {
            let error = refusal(&tree, failure);
            (error.span.start, error.message)
        });
    Error::invalid(offset, message)
}
