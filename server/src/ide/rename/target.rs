//! This decides what a rename at the cursor is about, or gives the reason why nothing can be.

use super::in_query::QueryTarget;
use crate::expand::{Term, iris};
use crate::ide::common::occurrences::{Prefix, Target};
use crate::syntax::{Field, Kind, Node, quote};
use crate::workspace::{Context, Origin, is_own_document};

/// Brackets and `~` stand for these without spelling them.
pub const STRUCTURAL: [&str; 4] = [iris::FIRST, iris::REST, iris::NIL, iris::REIFIES];
/// Keywords and plain literals stand for these.
pub const ABBREVIATED: [&str; 6] =
    [iris::TYPE, iris::STRING, iris::INTEGER, iris::DECIMAL, iris::DOUBLE, iris::BOOLEAN];

pub fn is_on_prefix(node: Node, offset: usize) -> bool {
    node.kind() == Kind::Namespace
        || node.prefix().is_some_and(|prefix| offset < node.span().start + prefix.len())
}

/// A whole name, typed with the cursor on a name's prefix, is meant for the whole name.
pub fn target_for(context: &Context, offset: usize, typed: &str) -> Result<Target, String> {
    if let Some(tree) = context.query() {
        return match QueryTarget::at(context, tree, offset, typed)? {
            QueryTarget::Name(_, name) => Ok(Target::Name(name)),
            QueryTarget::Local(_) => Err("this means something only in its query".to_owned()),
        };
    }
    let parsed = context.document().parsed_at(offset);
    let node = parsed.tree.node_at(offset);
    let means_name = is_whole_name(typed) && node.kind() == Kind::PrefixedName;
    target(context, offset, is_on_prefix(node, offset) && !means_name)
}

pub fn is_whole_name(typed: &str) -> bool {
    typed.trim().trim_end_matches(':').contains([':', '<'])
}

pub fn check_is_not_built_in(name: &Term, written: &str) -> Result<(), String> {
    match STRUCTURAL.iter().chain(&ABBREVIATED).any(|iri| name.is_iri(iri)) {
        true => Err(format!(
            "{} is built into Turtle's syntax, so it cannot be renamed",
            quote(written)
        )),
        false => Ok(()),
    }
}

pub fn check_is_editable(context: &Context) -> Result<(), String> {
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
    if context.file.is_gzipped() {
        return Err("this file is gzipped, so it is only read".to_owned());
    }
    Ok(())
}

pub fn target(context: &Context, offset: usize, means_prefix: bool) -> Result<Target, String> {
    check_is_editable(context)?;
    let parsed = context.document().parsed_at(offset);
    let node = parsed.tree.node_at(offset);
    let written = quote(node.text());
    match (Prefix::of(context.document(), node), parsed.expansion.name(node)) {
        (Some(prefix), _) if !prefix.is_declared => {
            Err(format!("the prefix {} is not declared", quote(&format!("{}:", prefix.name))))
        }
        (Some(prefix), _) if means_prefix => Ok(Target::Prefix(prefix)),
        (_, Some(name)) => {
            check_is_not_built_in(name, node.text()).map(|()| Target::Name(name.clone()))
        }
        _ if node.field() == Field::Iri => {
            Err("this IRI belongs to a directive; edit it to move all the names under it"
                .to_owned())
        }
        _ if node.kind().is_name() => Err(format!("{written} is not a valid IRI")),
        _ => Err("there is no IRI, blank node label or prefix here".to_owned()),
    }
}
