//! This writes hover's text for an IRI or a blank node label, from all the files that know it.

use super::listing::Listing;
use crate::document::{Document, Key};
use crate::expand::Construct;
use crate::expand::{Mode, Naming, Role, Speller, Term, naming_of};
use crate::ide::Context;
use crate::ide::common::descriptions::describe;
use crate::ide::common::markdown;
use crate::ide::common::occurrences::naming_places;
use crate::syntax::Span;
use crate::vocabulary::{self, TermKind};

const MOST_NAMING_PLACES: usize = 8;

pub fn heading(context: &Context, name: &Term, speller: Speller) -> String {
    let description = describe(context, name);
    let mut paragraphs = Vec::new();
    paragraphs
        .extend(description.label.map(|label| format!("**{}**", markdown::escape(&label.text))));
    paragraphs
        .push(markdown::code(&Speller::canonical(context.document().blank_prefix()).term(name)));
    if !description.types.is_empty() {
        let types: Vec<String> =
            description.types.iter().map(|class| speller.term(class)).collect();
        paragraphs.push(markdown::code(&format!("a {}", types.join(", "))));
    }
    paragraphs.extend(description.comment.map(|comment| markdown::escape(&comment.text)));
    paragraphs.extend(name.as_iri().and_then(built_in_facts));
    paragraphs.join("\n\n")
}

fn built_in_facts(iri: &str) -> Option<String> {
    let (vocabulary, local) = vocabulary::split(iri)?;
    let info = vocabulary.term(local)?;
    let mut lines = vec![format!("{} {}", vocabulary.title, info.kind.name())];
    let parents = if info.kind == TermKind::Individual { "Type" } else { "Subclass of" };
    for (title, names) in
        [("Domain", info.domains), ("Range", info.ranges), (parents, info.parents)]
    {
        let names: Vec<String> = names.split_whitespace().map(markdown::code).collect();
        lines.extend((!names.is_empty()).then(|| format!("- {title}: {}", names.join(", "))));
    }
    if info.is_deprecated {
        let advice = info.successor.map(|name| format!(": use {}", markdown::code(name)));
        lines.push(format!("- **Deprecated**{}", advice.unwrap_or_default()));
    }
    Some(lines.join("\n"))
}

/// What the name was defined as, and all that it reifies. `used_at` is its span.
pub fn meaning(context: &Context, name: &Term, used_at: Span, speller: Speller) -> Option<String> {
    let sections = [definition(context, name, used_at, speller), reified(context, name, speller)];
    sections.into_iter().flatten().reduce(|first, second| format!("{first}\n\n{second}"))
}

fn definition(context: &Context, name: &Term, used_at: Span, speller: Speller) -> Option<String> {
    let mut listing = Listing::new(speller, context.settings.rules.mode);
    for place in naming_places(context, name).take(MOST_NAMING_PLACES) {
        let document = &place.file.document;
        let segment = document.segment_at(place.span.start);
        let parsed = document.parsed(segment);
        let node = parsed.tree.node_at(place.span.start);
        // Inside the construct, its triples are shown anyway.
        let holds_cursor = |construct: &Construct| {
            place.file.url == context.file.url
                && Construct::around(parsed.tree.node_at(used_at.start))
                    .is_some_and(|inner| inner.node.id() == construct.node.id())
        };
        let construct =
            node.parent().filter(|_| naming_of(node) != Some(Naming::Reifier)).map(Construct::new);
        if let Some(construct) = construct.filter(|construct| !holds_cursor(construct)) {
            listing.add(document, segment, &parsed, |triple| construct.makes(triple));
            if parsed.tree.is_left_open(construct.node) {
                listing.left_out += rest_of_graph(document, segment, context.settings.rules.mode);
            }
        }
    }
    listing.render("Defined as")
}

/// The number of rows that a graph block has after `segment`.
fn rest_of_graph(document: &Document, segment: usize, mode: Mode) -> usize {
    let last = document.end_of_graph(segment);
    let parsed = document.parsed(last);
    let block = parsed.tree.root().children().next();
    let rows = document.rows(last, &parsed, mode);
    let in_last = rows
        .iter()
        .take_while(|row| block.is_some_and(|block| block.contains(row.statement)))
        .count();
    document.first_row(last, mode) - document.first_row(segment + 1, mode) + in_last
}

fn reified(context: &Context, name: &Term, speller: Speller) -> Option<String> {
    let mode = context.settings.rules.mode;
    let mut listing = Listing::new(speller, mode);
    let key = Key::reifier(name);
    for document in context.files_sharing(name).map(|file| &file.document) {
        for segment in document.holders(key) {
            if listing.is_full() {
                listing.left_out +=
                    document.count_in(segment, key) * if mode == Mode::Classic { 3 } else { 1 };
                continue;
            }
            let parsed = document.parsed(segment);
            let triples = parsed.expansion.triples.iter();
            let reifying =
                triples.filter(|triple| triple.subject == *name && triple.role != Role::Asserted);
            let sources: rustc_hash::FxHashSet<_> = reifying.map(|triple| triple.nodes).collect();
            listing.add(document, segment, &parsed, |triple| sources.contains(&triple.nodes));
        }
    }
    listing.render("Reifies")
}
