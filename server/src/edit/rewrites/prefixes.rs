//! This rewrite organizes the prefixes: it drops directives that do nothing, and sorts the rest.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::change::{Change, unfaithful};
use super::placement::{line_breaks, space_after};
use super::source::SegmentText;
use super::{Edits, Failure, Offer, Site};
use crate::document::Document;
use crate::expand::{Scope, Term};
use crate::format::Fingerprint;
use crate::syntax::{Field, Kind, Span, apply_edits};

struct Directive {
    name: String,
    namespace: Option<Term>,
    /// With the comment that ends its line.
    extent: Span,
    scope: Arc<Scope>,
    is_needed: bool,
}

enum Event {
    Declaration(Directive),
    Use(String),
}

pub fn organize(site: Site) -> Option<Offer> {
    site.source.parsed.expansion.last_scope().prefixes.iter().next()?;
    let size = site.source.document.text().len_bytes();
    Some(Offer::new("Organize prefixes", size, move || edits(site)))
}

fn edits(site: Site) -> Edits {
    let (document, context) = (site.source.document, site.context);
    let directives = directives(site)?;
    // A blank line, a comment line or anything else ends a group.
    let is_next = |earlier: &Directive, later: &Directive| {
        let gap = space_after(document.text(), earlier.extent.end);
        gap.end == later.extent.start && line_breaks(document.text(), gap) < 2
    };
    let changes = directives.chunk_by(is_next).filter_map(|group| organized(site.source, group));
    let edits = site.edits_for(changes.collect())?;
    if edits.is_empty() {
        return Ok(edits);
    }
    // A directive bears on all the text after it.
    let old = document.text().to_string();
    let new = apply_edits(&old, Span::new(0, old.len()), &edits);
    let [before, after] = [old, new].map(|text| {
        Fingerprint::of(&text, document.syntax(), context.file.url.as_str(), &context.cancel)
    });
    context.cancel.check()?;
    if after.is_ok() && after == before { Ok(edits) } else { Err(unfaithful()) }
}

fn directives(site: Site) -> Result<Vec<Directive>, Failure> {
    let (document, cancel) = (site.source.document, &site.context.cancel);
    let events: Vec<Vec<Event>> = (0..document.segment_count())
        .into_par_iter()
        .map(|segment| cancel.check().map(|()| events(document, segment)))
        .collect::<Result<_, _>>()?;
    let mut directives: Vec<Directive> = Vec::new();
    // For each prefix, the directive in force, and before it the last one that is needed.
    let mut in_force: FxHashMap<String, (usize, Option<usize>)> = FxHashMap::default();
    for event in events.into_iter().flatten() {
        match event {
            Event::Declaration(new) => {
                let entry = in_force.entry(new.name.clone()).or_insert((directives.len(), None));
                if directives.get(entry.0).is_some_and(|old| old.namespace != new.namespace) {
                    entry.0 = directives.len();
                }
                directives.push(new);
            }
            Event::Use(name) => {
                let Some((current, needed)) = in_force.get_mut(&name) else { continue };
                let namespace = |index: usize| &directives[index].namespace;
                if needed.map(namespace) != Some(namespace(*current)) {
                    directives[*needed.insert(*current)].is_needed = true;
                }
            }
        }
    }
    Ok(directives)
}

/// Of the uses of a prefix between two directives, only the first is listed.
fn events(document: &Document, segment: usize) -> Vec<Event> {
    let source = SegmentText { document, parsed: &document.parse_segment(segment) };
    let mut events = Vec::new();
    let mut seen = FxHashSet::default();
    for node in source.parsed.tree.nodes() {
        let Some(name) = node.prefix() else { continue };
        match node.parent().filter(|parent| parent.kind() == Kind::PrefixDirective) {
            Some(directive) => {
                seen.remove(name);
                events.push(Event::Declaration(Directive {
                    name: name.to_owned(),
                    namespace: directive
                        .child(Field::Iri)
                        .and_then(|iri| source.term(iri))
                        .cloned(),
                    extent: source.extent(directive),
                    scope: source.scope(directive).clone(),
                    is_needed: false,
                }));
            }
            None => events.extend(seen.insert(name).then(|| Event::Use(name.to_owned()))),
        }
    }
    events
}

/// `None` if the group is in order already.
fn organized(source: SegmentText, group: &[Directive]) -> Option<Change> {
    let order = |directive: &Directive| (directive.name.to_lowercase(), directive.name.clone());
    if group.iter().all(|directive| directive.is_needed) && group.is_sorted_by_key(order) {
        return None;
    }
    let mut sorted: Vec<&Directive> = group.iter().collect();
    sorted.sort_by_cached_key(|directive| order(directive));
    let line =
        |&Directive { extent: Span { start, end }, is_needed, .. }: &Directive| match is_needed {
            true => source.slice(start, end) + "\n",
            false => source.comments(start, end).trim_start().to_owned(),
        };
    let span = group.first()?.extent.cover(group.last()?.extent);
    Some(Change::new(span, sorted.into_iter().map(line).collect(), &group[0].scope))
}
