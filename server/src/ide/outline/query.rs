//! A query's outline has its operations, subqueries and blocks, and the subjects inside them.

use super::{Entry, MOST_ENTRIES, MOST_LEVELS};
use crate::document::SymbolKind;
use crate::ide::common::one_line::one_line;
use crate::sparql::{Kind, Node, QueryTree, variables};
use crate::syntax::Span;

pub fn outline(tree: &QueryTree) -> Vec<Entry> {
    let (mut entries, mut room) = (Vec::new(), MOST_ENTRIES);
    add_entries(tree.root(), 0, &mut room, &mut entries);
    if room == 0 {
        let end = Span::empty(tree.text().len());
        entries.push(Entry::new("… too long for the outline".to_owned(), end, end));
    }
    entries
}

fn add_entries(parent: Node, level: usize, room: &mut usize, entries: &mut Vec<Entry>) {
    for node in parent.children() {
        if *room == 0 || level == MOST_LEVELS {
            return;
        }
        let heading = heading(node)
            .map(|(span, kind)| (one_line(&node.tree().text()[span.range()]), span, kind));
        let Some((name, name_span, kind)) = heading.filter(|(name, ..)| !name.is_empty()) else {
            add_entries(node, level, room, entries);
            continue;
        };
        *room -= 1;
        let mut entry = Entry { kind, ..Entry::new(name, node.span(), name_span) };
        add_entries(node, level + 1, room, &mut entry.children);
        entries.push(entry);
    }
}

/// The text that names `node`, if it has an entry.
fn heading(node: Node) -> Option<(Span, SymbolKind)> {
    use Kind::*;
    let is_body =
        |child: &Node| matches!(child.kind(), Group | Template | Where | OpenBrace | DatasetClause);
    let before_body =
        || node.children().take_while(|child| !is_body(child)).map(Node::span).reduce(Span::cover);
    match node.kind() {
        Triples => Some((node.terms().next()?.span(), SymbolKind::Resource)),
        BindPattern => Some((variables::target(node)?.span(), SymbolKind::Property)),
        ValuesBlock => Some((before_body()?, SymbolKind::List)),
        UnionPattern => Some((node.child(Union)?.span(), SymbolKind::Graph)),
        OptionalPattern | MinusPattern | LateralPattern | GraphPattern | GraphTemplate
        | ServicePattern | ExistsTest => Some((before_body()?, SymbolKind::Graph)),
        _ if variables::is_scope(node) => Some((before_body()?, SymbolKind::Class)),
        _ => None,
    }
}
