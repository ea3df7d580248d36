//! One grammar reads Turtle, TriG, N-Triples and N-Quads. This module reports the constructs in a
//! tree that the file's own syntax lacks.

use super::lexer::{Cursor, Lexer};
use super::token::TokenKind;
use super::{Code, Diagnostic, Field, Kind, Node, Place, Span, Syntax, Tree};

/// Reports what `syntax` does not allow in a segment that starts at `before`.
pub fn check_dialect(tree: &Tree, syntax: Syntax, before: Place, found: &mut Vec<Diagnostic>) {
    let continues_graph = |node: Node| before == Place::InGraph && node.id() == 1;
    let mut previous_end = 0;
    for unit in tree.root().children() {
        let text = &tree.nodes[unit.id() as usize].text;
        let gap = &tree.text[previous_end..text.start as usize];
        let is_first = before == Place::FileStart && previous_end == 0;
        previous_end = text.end as usize;
        let problem = match unit.kind() {
            Kind::GraphBlock if syntax == Syntax::TriG || continues_graph(unit) => None,
            Kind::GraphBlock => {
                Some((graph_opening(unit), "graph blocks need a .trig file".into()))
            }
            _ if !syntax.is_line_based() => None,
            _ => abbreviation(unit, syntax)
                .or_else(|| line_fault(unit, is_first || gap.contains(['\n', '\r']), syntax)),
        };
        found.extend(
            problem.map(|(span, message)| Diagnostic::new(Code::WrongSyntax, span, message)),
        );
    }
    if !syntax.is_line_based() {
        found.extend(tree.nodes().filter_map(named_node_expression));
    }
}

fn graph_opening(block: Node) -> Span {
    let start = block.span().start;
    block
        .child(Field::Label)
        .map_or(Span::new(start, (start + 1).min(block.span().end)), Node::span)
}

fn abbreviation(unit: Node, syntax: Syntax) -> Option<(Span, String)> {
    unit.subtree().find_map(|node| {
        let is_repeated = || {
            node.parent()
                .is_some_and(|parent| parent.children().nth(1).unwrap_or(node).id() != node.id())
        };
        let what = match node.kind() {
            _ if node.field() == Field::Graph && syntax == Syntax::NTriples => {
                return Some((
                    node.span(),
                    "a graph name after the object needs a .nq file".into(),
                ));
            }
            Kind::PrefixDirective | Kind::BaseDirective => "prefix or base directives",
            Kind::VersionDirective if !node.text().starts_with("VERSION") => {
                "version directive but `VERSION`"
            }
            Kind::Property if is_repeated() => "predicate lists with `;`",
            _ if node.field() == Field::Object
                && node.parent()?.kind() == Kind::Property
                && is_repeated() =>
            {
                "object lists with `,`"
            }
            Kind::PropertyList | Kind::Anonymous => "`[ ]`",
            Kind::Collection => "lists",
            Kind::NamedNode | Kind::NamedList | Kind::NamedGraph => "named node expressions",
            Kind::ReifiedTriple => "reified triples, only triple terms `<<( )>>`",
            Kind::Reifier | Kind::AnnotationBlock => "annotations",
            Kind::PrefixedName => "prefixed names",
            Kind::TypeKeyword => "keyword `a`",
            Kind::LongString => "long strings",
            Kind::String if node.text().starts_with('\'') => "single-quoted strings",
            Kind::Integer | Kind::Decimal | Kind::Double => "bare numbers",
            Kind::Boolean => "bare booleans",
            _ => return None,
        };
        let richer = if syntax == Syntax::NQuads { "trig" } else { "ttl" };
        Some((
            node.span(),
            format!("{} has no {what}; that needs a .{richer} file", syntax.title()),
        ))
    })
}

fn line_fault(unit: Node, starts_line: bool, syntax: Syntax) -> Option<(Span, String)> {
    let text = unit.text();
    let has_semicolon = || {
        let (lexer, mut cursor) = (Lexer::new(text), Cursor::at(0));
        std::iter::repeat_with(|| lexer.next(&mut cursor).kind)
            .take_while(|&kind| kind != TokenKind::End)
            .any(|kind| kind == TokenKind::Semicolon)
    };
    let rule = if !starts_line || memchr::memchr2(b'\n', b'\r', text.as_bytes()).is_some() {
        "has each statement on one line of its own"
    } else if text.contains(';') && has_semicolon() {
        "has no `;`"
    } else {
        return None;
    };
    Some((unit.span(), format!("{} {rule}", syntax.title())))
}

#[inline]
fn named_node_expression(node: Node) -> Option<Diagnostic> {
    let what = match node.kind() {
        Kind::NamedNode => "named nodes are",
        Kind::NamedList => "named lists are",
        Kind::NamedGraph => "named graphs inside a statement are",
        Kind::ReifiedTriple => "a name before the triple is",
        _ => return None,
    };
    let message = format!("{what} a proposal, not W3C RDF 1.2, and strict mode is on");
    Some(Diagnostic::new(Code::NonStandard, node.child(Field::Name)?.span(), message))
}
