//! Renames an IRI in the workspace, or a blank node label or a prefix in its file.

pub mod missed;
mod new_name;
mod respell;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use rayon::prelude::*;

use super::Context;
use super::occurrences::{Prefix, Target, next_declaration};
use super::references::files_for;
use crate::document::{Cancelled, Document, Key};
use crate::edit::Failure;
use crate::expand::{Scope, Term, iris};
use crate::syntax::{Field, Kind, Node, Span, TextEdit, quote};
use crate::workspace::{File, Origin, is_own_document};

/// Brackets and `~` stand for these without spelling them.
const STRUCTURAL: [&str; 4] = [iris::FIRST, iris::REST, iris::NIL, iris::REIFIES];
/// Keywords and plain literals stand for these.
const ABBREVIATED: [&str; 6] =
    [iris::TYPE, iris::STRING, iris::INTEGER, iris::DECIMAL, iris::DOUBLE, iris::BOOLEAN];

pub struct FileEdits {
    pub file: Arc<File>,
    /// In order.
    pub edits: Vec<TextEdit>,
}

/// The text that a rename at `offset` offers to change, or why there is none.
pub fn prepare(context: &Context, offset: usize) -> Result<Span, String> {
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
    target_for(context, offset, typed).is_ok_and(|target| target.is_shared())
}

pub fn rename(context: &Context, offset: usize, typed: &str) -> Result<Vec<FileEdits>, Failure> {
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
            let new = match old.as_iri() {
                Some(old) => {
                    new_name::iri(typed, old, node, parsed.expansion.scope_at(node.span().start))?
                }
                None => new_name::label(typed)?,
            };
            if new == *old {
                return Ok(Vec::new());
            }
            check_name_is_free(context, &target, &new, typed)?;
            edits(context, &target, |document, node, scope| {
                respell::name(document, node, scope, &new)
            })
        }
    }
}

fn is_on_prefix(node: Node, offset: usize) -> bool {
    node.kind() == Kind::Namespace
        || node.prefix().is_some_and(|prefix| offset < node.span().start + prefix.len())
}

/// A whole name, typed with the cursor on a name's prefix, is meant for the whole name.
fn target_for(context: &Context, offset: usize, typed: &str) -> Result<Target, String> {
    let parsed = context.document().parsed_at(offset);
    let node = parsed.tree.node_at(offset);
    let is_whole_name = typed.trim().trim_end_matches(':').contains([':', '<']);
    let means_name = is_whole_name && node.kind() == Kind::PrefixedName;
    target(context, offset, is_on_prefix(node, offset) && !means_name)
}

fn target(context: &Context, offset: usize, means_prefix: bool) -> Result<Target, String> {
    if !is_own_document(&context.file.url) {
        let scheme = quote(&format!("{}:", context.file.url.scheme()));
        return Err(format!("a {scheme} buffer is only read; rename in the file itself"));
    }
    if context
        .workspace
        .get(&context.file.url)
        .is_some_and(|file| file.origin == Origin::Vocabulary)
    {
        return Err("this file is a vocabulary, which is only read".to_owned());
    }
    let parsed = context.document().parsed_at(offset);
    let node = parsed.tree.node_at(offset);
    let written = quote(node.text());
    match (Prefix::of(context.document(), node), parsed.expansion.name(node)) {
        (Some(prefix), _) if !prefix.is_declared => {
            Err(format!("the prefix {} is not declared", quote(&format!("{}:", prefix.name))))
        }
        (Some(prefix), _) if means_prefix => Ok(Target::Prefix(prefix)),
        (_, Some(name)) if STRUCTURAL.iter().chain(&ABBREVIATED).any(|iri| name.is_iri(iri)) => {
            Err(format!("{written} is built into Turtle's syntax, so it cannot be renamed"))
        }
        (_, Some(name)) => Ok(Target::Name(name.clone())),
        _ if node.field() == Field::Iri => {
            Err("this IRI belongs to a directive; edit it to move all the names under it"
                .to_owned())
        }
        _ if node.kind().is_name() => Err(format!("{written} is not a valid IRI")),
        _ => Err("there is no IRI, blank node label or prefix here".to_owned()),
    }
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

fn edits(
    context: &Context,
    target: &Target,
    edit: impl Fn(&Document, Node, &Scope) -> TextEdit + Sync,
) -> Result<Vec<FileEdits>, Failure> {
    let in_file = |file: &Arc<File>| {
        let in_segment = |segment| {
            context.cancel.check()?;
            let parsed = file.document.parse_segment(segment);
            let scope = |node: Node| parsed.expansion.scope_at(node.span().start);
            Ok(target.nodes(&parsed).map(|node| edit(&file.document, node, scope(node))).collect())
        };
        let segments = target.segments(&file.document).into_par_iter();
        let edits: Vec<Vec<TextEdit>> =
            segments.map(in_segment).collect::<Result<_, Cancelled>>()?;
        Ok(FileEdits { file: file.clone(), edits: edits.into_iter().flatten().collect() })
    };
    let files: Vec<&Arc<File>> = files_for(context, target).collect();
    let mut all: Vec<FileEdits> =
        files.into_par_iter().map(in_file).collect::<Result<_, Cancelled>>()?;
    all.retain(|found| !found.edits.is_empty());
    Ok(all)
}
