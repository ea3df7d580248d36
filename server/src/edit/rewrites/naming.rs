//! This rewrite gives a name to a node that has none, so that other statements can refer to it.

use super::annotations::Annotation;
use super::change::Change;
use super::fold::separator;
use super::source::{SegmentText, outer_statement, statement_of};
use super::{Offer, Site};
use crate::document::Key;
use crate::expand::Construct;
use crate::expand::{Fresh, Term};
use crate::syntax::{Field, Kind, Node, Span};

pub fn name(site: Site) -> Option<Offer> {
    let (source, node) = (site.source, Construct::around(site.node)?.node);
    let fresh = source.term(node).filter(|term| matches!(term, Term::Fresh(Fresh::Node(_))))?;
    let what = match node.kind() {
        Kind::PropertyList | Kind::Collection if !site.allows_named_nodes() => return None,
        Kind::PropertyList | Kind::Anonymous => "node",
        Kind::Collection => "list",
        _ => "reifier",
    };
    let (statement, outer) = (statement_of(node)?, outer_statement(node)?);
    site.offer(format!("Name this {what}"), 0, move || {
        let (spelled, name) = free_name(site, outer, what);
        let (span, text) = with_name(source, node, &spelled);
        let mut expected = source.triples(outer).to_vec();
        let named = |term: &Term| (term == fresh).then(|| name.clone());
        expected.iter_mut().for_each(|triple| triple.replace(&named));
        let draft = source.edited(statement, span, &text);
        vec![Change::replacing(source, statement, draft).expecting(&expected)]
    })
}

/// What to replace, and by what.
fn with_name(source: SegmentText, node: Node, name: &str) -> (Span, String) {
    let replacing = |span: Span, text| (span, text + &*source.comments(span.start, span.end));
    let as_reifier = |reifier: Option<Node>, otherwise| {
        replacing(reifier.map_or(Span::empty(otherwise), Node::span), format!("~ {name}"))
    };
    let start = node.span().start;
    match node.kind() {
        Kind::Anonymous => replacing(node.span(), name.to_owned()),
        Kind::PropertyList | Kind::Collection => {
            (Span::empty(start + 1), format!("{name} {}", separator(source)))
        }
        Kind::ReifiedTriple => {
            let object = node.child(Field::Object).unwrap_or(node);
            as_reifier(node.child(Field::Reifier), object.span().end)
        }
        _ => as_reifier(Annotation::around(node).and_then(|found| found.reifier), start),
    }
}

/// A name that no file has: with the empty prefix, or with the subject's, or else a blank one.
fn free_name(site: Site, statement: Node, blank_prefix: &str) -> (String, Term) {
    let prefixes = &site.source.scope(statement).prefixes;
    let mut candidates =
        [""].into_iter().chain(statement.child(Field::Subject).and_then(Node::prefix));
    let declared = candidates.find_map(|prefix| Some((prefix, prefixes.declaration(prefix)??)));
    let mut number = 1;
    loop {
        let local = format!("{blank_prefix}{number}");
        let (prefix, name) = match declared {
            Some((prefix, namespace)) => (prefix, Term::iri(&format!("{namespace}{local}"))),
            None => ("_", Term::Blank(local.as_str().into())),
        };
        let key = Key::mention(&name);
        let mut files = site.context.files_sharing(&name);
        if files.all(|file| file.document.holders(key).next().is_none()) {
            return (format!("{prefix}:{local}"), name);
        }
        // Longer steps get past a generated file's names.
        number += 1 + number / 32;
    }
}
