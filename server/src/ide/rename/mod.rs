//! Rename changes an IRI or a namespace in the whole workspace, or a variable, a label or a prefix
//! in its file. It refuses a new name that is in use, since that would merge two nodes.

mod edits;
mod in_query;
pub mod missed;
pub mod missed_in_queries;
mod namespace;
mod new_name;
mod respell;
mod target;
#[cfg(test)]
mod tests;

use super::Context;
use super::common::occurrences::{Prefix, Target, files_for, next_declaration};
use super::common::query_names::QueryNames;
use crate::document::{Document, Key};
use crate::edit::Failure;
use crate::expand::{Scope, Term};
use crate::syntax::{Span, quote};
pub use edits::FileEdits;
use edits::edits;
use in_query::QueryTarget;
use namespace::Namespace;
use respell::Written;
use target::{STRUCTURAL, is_on_prefix, target, target_for};

/// The text that a rename at `offset` offers to change, or why there is none.
pub fn prepare(context: &Context, offset: usize) -> Result<Span, String> {
    if let Some(namespace) = Namespace::at(context, offset)? {
        return Ok(namespace.span);
    }
    if let Some(tree) = context.query() {
        return Ok(QueryTarget::at(context, tree, offset, "")?.span());
    }
    let parsed = context.document().parsed_at(offset);
    let node = parsed.tree.node_at(offset);
    Ok(match target(context, offset, is_on_prefix(node, offset))? {
        Target::Name(_) => node.span(),
        Target::Prefix(prefix) if prefix.name.is_empty() => node.span_of(0..1),
        Target::Prefix(prefix) => node.span_of(0..prefix.name.len()),
    })
}

/// Whether [`rename`] needs all the files of the workspace.
pub fn reaches_other_files(context: &Context, offset: usize, typed: &str) -> bool {
    matches!(Namespace::at(context, offset), Ok(Some(_)))
        || target_for(context, offset, typed).is_ok_and(|target| target.is_shared())
}

pub fn rename(context: &Context, offset: usize, typed: &str) -> Result<Vec<FileEdits>, Failure> {
    if let Some(namespace) = Namespace::at(context, offset)? {
        return namespace.rename(context, typed.trim());
    }
    if let Some(tree) = context.query() {
        return match QueryTarget::at(context, tree, offset, typed)? {
            QueryTarget::Name(node, old) => rename_name(
                context,
                &old,
                node.into(),
                &QueryNames::new(context).scope_for(node),
                typed.trim(),
            ),
            QueryTarget::Local(local) => {
                let edits = in_query::rename_local(context.document(), local, typed.trim())?;
                Ok(Vec::from_iter(
                    (!edits.is_empty()).then(|| FileEdits { file: context.file.clone(), edits }),
                ))
            }
        };
    }
    let (target, typed) = (target_for(context, offset, typed)?, typed.trim());
    match &target {
        Target::Prefix(old) => {
            let new = new_name::prefix(typed)?;
            if new == old.name {
                return Ok(Vec::new());
            }
            check_prefix_is_free(context.document(), old, new)?;
            edits(context, &target, |document, node, _| respell::prefix(document, node, new))
        }
        Target::Name(old) => {
            let parsed = context.document().parsed_at(offset);
            let node = parsed.tree.node_at(offset);
            rename_name(
                context,
                old,
                node.into(),
                parsed.expansion.scope_at(node.span().start),
                typed,
            )
        }
    }
}

/// `written` is the use of `old` at the cursor, and `scope` is in force there.
fn rename_name(
    context: &Context,
    old: &Term,
    written: Written,
    scope: &Scope,
    typed: &str,
) -> Result<Vec<FileEdits>, Failure> {
    let new = match old.as_iri() {
        Some(old) => new_name::iri(typed, old, written, scope)?,
        None => new_name::label(typed)?,
    };
    if new == *old {
        return Ok(Vec::new());
    }
    let target = Target::Name(old.clone());
    check_name_is_free(context, &target, &new, typed)?;
    let mut all = edits(context, &target, |document, node, scope| {
        respell::name(document.text(), node.into(), scope, &new)
    })?;
    if target.is_shared() {
        all.extend(in_query::rename_everywhere(context, old, &new)?);
        in_query::rename_in_strings(context, old, &new, &mut all)?;
    }
    Ok(all)
}

fn check_name_is_free(
    context: &Context,
    old: &Target,
    new: &Term,
    typed: &str,
) -> Result<(), String> {
    let typed = quote(typed);
    if STRUCTURAL.iter().any(|iri| new.is_iri(iri)) {
        return Err(format!(
            "{typed} is built into Turtle's syntax, so nothing else can be called that"
        ));
    }
    let taken = files_for(context, old)
        .find_map(|file| Some((file, file.document.holders(Key::mention(new)).next()?)));
    let Some((file, segment)) = taken else { return Ok(()) };
    let uses = Target::Name(new.clone()).occurrences(&file.document, segment);
    let line = file.document.line_number(uses.first().map_or(0, |first| first.span.start));
    Err(format!(
        "{typed} is already used on line {line} of {}; renaming would merge two nodes",
        quote(&file.name())
    ))
}

/// The renamed directive must neither hide another nor be hidden, nor give a meaning to stray uses.
fn check_prefix_is_free(document: &Document, old: &Prefix, new: &str) -> Result<(), String> {
    let declared = next_declaration(document, new, 0);
    let written = quote(&format!("{new}:"));
    let line = |offset| document.line_number(offset);
    if let Some(offset) = declared.filter(|&offset| offset < old.scope.end) {
        return Err(format!("the prefix {written} is already declared on line {}", line(offset)));
    }
    let scope = Span::new(old.scope.start, declared.unwrap_or(document.text().len_bytes()));
    let stray = Target::Prefix(Prefix { name: new.to_owned(), scope, is_declared: false });
    let mut uses =
        stray.segments(document).into_iter().flat_map(|held| stray.occurrences(document, held));
    match uses.next() {
        Some(used) => {
            Err(format!("the prefix {written} is already used on line {}", line(used.span.start)))
        }
        None => Ok(()),
    }
}
