//! This finds the references to a name in the user's own files and queries, without the vocabularies.

use std::sync::Arc;

use rayon::prelude::*;

use super::common::occurrences::{Target, Usage, files_for};
use super::common::query_names::{QueryNames, embedded_queries, queries};
use super::{Context, Location};
use crate::document::{Cancelled, Key};
use crate::expand::Term;
use crate::workspace::File;

pub const MOST_REFERENCES: usize = 50_000;

#[derive(Default)]
pub struct References {
    /// Those of the current file come first.
    pub places: Vec<Location>,
    /// Whether there are more than [`MOST_REFERENCES`].
    pub is_cut_short: bool,
}

/// Every place where the name or prefix at `offset` is written.
pub fn references(context: &Context, offset: usize) -> Result<References, Cancelled> {
    let Some(target) = target_at(context, offset) else {
        return Ok(within_query(context, offset, None));
    };
    search(context, &target, None)
}

/// Without the places that go to definition leads to.
pub fn uses(context: &Context, offset: usize) -> Result<References, Cancelled> {
    let Some(target) = target_at(context, offset) else {
        return Ok(within_query(context, offset, Some(Usage::Naming)));
    };
    let has_naming_place = match &target {
        Target::Name(name) => files_for(context, &target)
            .any(|file| file.document.holders(Key::naming(name)).next().is_some()),
        Target::Prefix(_) => true,
    };
    search(context, &target, Some(if has_naming_place { Usage::Naming } else { Usage::Subject }))
}

/// Whether [`references`] needs all the files of the workspace.
pub fn reaches_other_files(context: &Context, offset: usize) -> bool {
    target_at(context, offset).is_some_and(|target| target.is_shared())
}

/// In a query, only an IRI is a target.
fn target_at(context: &Context, offset: usize) -> Option<Target> {
    match context.query() {
        Some(tree) => QueryNames::new(context).term(tree.token_at(offset)?).map(Target::Name),
        None => Target::at(context.document(), offset),
    }
}

/// Those of a query's variable, label or prefix.
fn within_query(context: &Context, offset: usize, skipped: Option<Usage>) -> References {
    let node = context.query().and_then(|tree| tree.token_at(offset));
    let found = node.into_iter().flat_map(|node| QueryNames::new(context).occurrences(node));
    let kept = found.filter(|found| Some(found.usage) != skipped);
    References::of(
        kept.map(|found| Location { file: context.file.clone(), span: found.span }).collect(),
    )
}

impl References {
    fn of(mut places: Vec<Location>) -> Self {
        let is_cut_short = places.len() > MOST_REFERENCES;
        places.truncate(MOST_REFERENCES);
        Self { places, is_cut_short }
    }
}

fn search(
    context: &Context,
    target: &Target,
    skipped: Option<Usage>,
) -> Result<References, Cancelled> {
    const SEGMENTS_AT_ONCE: usize = 128;
    let segments: Vec<(&Arc<File>, usize)> = files_for(context, target)
        .flat_map(|file| target.segments(&file.document).into_iter().map(move |held| (file, held)))
        .collect();
    let mut places = Vec::new();
    for batch in segments.chunks(SEGMENTS_AT_ONCE) {
        context.cancel.check()?;
        places.par_extend(batch.par_iter().flat_map_iter(|&(file, segment)| {
            (target.occurrences(&file.document, segment).into_iter())
                .filter(|found| Some(found.usage) != skipped)
                .map(|found| Location { file: file.clone(), span: found.span })
        }));
        if places.len() > MOST_REFERENCES {
            break;
        }
    }
    if let Target::Name(name @ Term::Iri(iri)) = target {
        let names = QueryNames::new(context);
        for (file, tree) in queries(context) {
            context.cancel.check()?;
            let uses = names.uses(tree, name).into_iter();
            places.extend(uses.map(|node| Location { file: file.clone(), span: node.span() }));
        }
        for (file, string, tree) in embedded_queries(context, iri) {
            context.cancel.check()?;
            let uses = names.uses(&tree, name).into_iter();
            places.extend(
                uses.map(|node| Location { file: file.clone(), span: string.span(node.span()) }),
            );
        }
        places.sort_by_key(|place| !Arc::ptr_eq(&place.file, &context.file));
    }
    Ok(References::of(places))
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::testing::{fixture, underline};

    fn check(find: fn(&Context, usize) -> Result<References, Cancelled>, source: &str) -> String {
        let (context, cursor) = fixture(source);
        let show = |place: &Location| {
            format!("{}\n{}\n", place.file.url, underline(&place.file.document, place.span))
        };
        find(&context, cursor).unwrap().places.iter().map(show).collect()
    }

    #[test]
    fn iri_is_found_in_every_spelling_and_position() {
        assert_snapshot!(check(
            references,
            ":$0n :p \":n\" . # :n\n:a :n 1 .\n:a :b \"1\"^^:n .\n:n { :a :b <<( :a :b :n )>> }\n\
             #- other.ttl\nBASE <http://example.org/>\n<n> :p 1 .\nPREFIX : <urn:x:>\n:n :p 2 ."
        ));
    }

    #[test]
    fn blank_label_stays_in_its_file() {
        assert_snapshot!(check(references, "_:$0n :p 1 .\n:a :b _:n .\n#- other.ttl\n_:n :p 2 ."));
    }

    #[test]
    fn prefix_is_found_until_it_is_declared_again() {
        assert_snapshot!(check(
            references,
            "PREFIX e$0x: <a:>\nex:s :p \"ex:s\" .\nPREFIX ex: <b:>\nex:s :p 2 ."
        ));
    }

    #[test]
    fn uses_leave_out_the_naming_place_or_else_the_subjects() {
        let named = check(uses, ":a :b [ :n => :p 1 ] .\n:$0n :p 2 .");
        let unnamed = check(uses, ":a :b :n .\n:$0n :p 2 .");
        assert_snapshot!(format!("{named}\n{unnamed}"));
    }
}
