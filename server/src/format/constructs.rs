//! This module lists what a segment holds at its top level, for every style. A graph block is
//! listed as its opening, its statements and its closing, since it may span many segments.

use super::lexemes::lexemes;
use crate::syntax::token::TokenKind;
use crate::syntax::{Field, Kind, Node, Span, Tree};

#[derive(Clone, Copy)]
pub enum Construct<'tree> {
    Directive(Node<'tree>),
    Statement(Node<'tree>),
    StatementInGraph(Node<'tree>),
    /// All up to the `{`, with the graph's label if it has one.
    GraphOpening(Option<Node<'tree>>),
    GraphClosing,
}

/// The constructs of a segment, whose `source` starts at `origin` in the spans of `tree`.
pub fn constructs<'tree>(
    tree: &'tree Tree,
    source: &str,
    origin: usize,
) -> Vec<(Span, Construct<'tree>)> {
    let mut all = Vec::new();
    for node in tree.root().children() {
        match node.kind() {
            Kind::Statement => all.push((node.span(), Construct::Statement(node))),
            Kind::GraphBlock => {
                let statements = || node.children().filter(|child| child.kind() == Kind::Statement);
                let Span { start, end } = node.span();
                let head_end = statements().next().map_or(end, |first| first.span().start);
                // A block that an earlier segment opened has no brace here.
                let brace = lexemes(&source[start - origin..head_end - origin])
                    .find(|lexeme| lexeme.kind == Some(TokenKind::OpenCurly));
                if let Some(brace) = brace {
                    let opening = Construct::GraphOpening(node.child(Field::Label));
                    all.push((Span::new(start, start + brace.span.end), opening));
                }
                all.extend(
                    statements().map(|node| (node.span(), Construct::StatementInGraph(node))),
                );
                if !tree.is_left_open(node) {
                    all.push((Span::new(end - 1, end), Construct::GraphClosing));
                }
            }
            _ => all.push((node.span(), Construct::Directive(node))),
        }
    }
    all
}

/// Whether an editor's `range` overlaps the construct at `span`, or is a cursor that touches it.
pub fn is_selected(span: Span, range: Span) -> bool {
    match range.is_empty() {
        true => span.touches(range.start),
        false => span.start < range.end && range.start < span.end,
    }
}
