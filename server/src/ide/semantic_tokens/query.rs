//! This tells the role of each word in a query. Keywords are among them, as few editors come with a
//! grammar for SPARQL.

use super::{ColouredName, NameRole, kinds_around};
use crate::ide::Context;
use crate::ide::common::query_names::{QueryNames, follows_as, is_in_directive, prefix_span};
use crate::sparql::{Kind, Node, QueryTree};
use crate::syntax::Span;

pub fn tokens(context: &Context, tree: &QueryTree, span: Span) -> Vec<ColouredName> {
    let (names, mut tokens) = (QueryNames::new(context), Vec::new());
    let overlaps = |node: &Node| node.span().start < span.end && span.start < node.span().end;
    for node in tree.root().descendants().filter(|node| node.is_leaf()).filter(overlaps) {
        let Some(kind) = role(node, &names) else { continue };
        let whole = node.span();
        // What should stand out does so with its prefix.
        let cut = if kind == NameRole::Reifier { whole.start } else { prefix_span(node).end };
        let pieces = [(whole.start, cut, NameRole::Prefix), (cut, whole.end, kind)];
        tokens.extend(pieces.into_iter().filter(|(start, end, _)| start < end).map(
            |(start, end, kind)| ColouredName {
                span: Span::new(start, end),
                kind,
                is_naming: follows_as(node),
            },
        ));
    }
    tokens
}

fn role(node: Node, names: &QueryNames) -> Option<NameRole> {
    match node.written_kind() {
        Kind::Variable => Some(NameRole::Variable),
        Kind::FunctionName | Kind::AggregateName => Some(NameRole::Function),
        Kind::True | Kind::False => None,
        Kind::Iri if is_in_directive(node) => None,
        kind if kind.is_keyword() => Some(NameRole::Keyword),
        kind if kind.is_iri() => Some(role_by_place(node, names).unwrap_or(NameRole::Resource)),
        _ => None,
    }
}

fn role_by_place(name: Node, names: &QueryNames) -> Option<NameRole> {
    let parent = name.parent()?;
    let around = |verb: Option<Node>| Some(kinds_around(&names.term(verb?)?));
    match parent.kind() {
        Kind::Property | Kind::Path => Some(NameRole::Property),
        Kind::Literal => Some(NameRole::Datatype),
        Kind::Reifier => Some(NameRole::Reifier),
        Kind::IriCall if parent.children().next() == Some(name) => Some(NameRole::Function),
        Kind::Triples => around(parent.child(Kind::Property)?.terms().next())?[0],
        Kind::Object => around(parent.parent()?.terms().next())?[1],
        Kind::ReifiedTriple | Kind::TripleTerm => {
            match parent.terms().position(|term| term == name)? {
                1 => Some(NameRole::Property),
                place => around(parent.terms().nth(1))?[usize::from(place > 0)],
            }
        }
        _ => None,
    }
}
