//! Fixes that remove text. None removes a comment.

use super::{Site, fix};
use crate::document::Document;
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::TokenKind;
use crate::syntax::{Fix, Kind, Node, Span, TextEdit};

pub fn remove_directive(site: &Site) -> Option<Vec<Fix>> {
    let edits = erase(site.context.document(), site.node.parent()?.span());
    Some(vec![fix("Remove the directive", edits)])
}

/// Only where that takes no other triple with it.
pub fn remove_triple(site: &Site) -> Option<Vec<Fix>> {
    let (tree, triples) = (&site.parsed.tree, &site.parsed.expansion.triples);
    let triple = triples.iter().find(|triple| triple.span == site.span)?;
    let [subject, verb, object] = triple.nodes.map(|id| tree.node(id));
    let property = verb.parent()?;
    let owner = property.parent()?;
    let is_bare = |node: Node| node.kind().is_name();
    let is_plain = |node: Node| {
        !matches!(
            node.kind(),
            Kind::NamedNode | Kind::NamedList | Kind::NamedGraph | Kind::ReifiedTriple
        )
    };
    let removed = if !is_plain(object) {
        None
    } else if let Some(span) = with_separator(object, property.children().skip(1)) {
        Some(span)
    } else if !is_bare(verb) {
        None
    } else {
        let properties = owner.children().filter(|child| child.kind() == Kind::Property);
        let is_whole = owner.kind() == Kind::Statement && is_bare(subject);
        with_separator(property, properties).or(is_whole.then(|| owner.span()))
    };
    Some(vec![fix("Remove the duplicate", erase(site.context.document(), removed?))])
}

/// The span of `item` with what parts it from a neighbour in `row`. `None` if it is alone.
fn with_separator<'a>(item: Node, row: impl Iterator<Item = Node<'a>>) -> Option<Span> {
    let mut previous = None;
    for other in row.filter(|other| other.id() != item.id()) {
        if other.id() > item.id() && previous.is_none() {
            return Some(Span::new(item.span().start, other.span().start));
        }
        previous = Some(other).filter(|other| other.id() < item.id()).or(previous);
    }
    Some(Span::new(previous?.span().end, item.span().end))
}

/// Removes the tokens in `span`, and its lines if nothing else is on them.
fn erase(document: &Document, span: Span) -> Vec<TextEdit> {
    let text = document.slice(span);
    let (lexer, mut cursor) = (Lexer::new(&text), Cursor::at(0));
    let (mut pieces, mut start, mut end) = (Vec::new(), 0, 0);
    loop {
        let token = lexer.next(&mut cursor);
        let is_last = token.kind == TokenKind::End;
        let next = if is_last { text.len() } else { token.span.start };
        if text[end..next].contains('#') {
            pieces.push(Span::new(start, end));
            start = next;
        }
        if is_last {
            break;
        }
        end = token.span.end;
    }
    pieces.push(Span::new(start, text.len()));
    let pieces = pieces.into_iter().filter(|piece| !piece.is_empty());
    pieces.map(|piece| deletion(document, piece.shifted(span.start))).collect()
}

fn deletion(document: &Document, span: Span) -> TextEdit {
    let text = document.text();
    let start = text.line_to_byte(text.byte_to_line(span.start));
    let end = text.line_to_byte(text.byte_to_line(span.end) + 1);
    let is_blank = |from, to| text.byte_slice(from..to).chars().all(char::is_whitespace);
    if is_blank(start, span.start) && is_blank(span.end, end) {
        return TextEdit::new(Span::new(start, end), "");
    }
    // The tokens on either side must not run together.
    let is_gap = |offset| text.get_byte(offset).is_none_or(|byte| b" \t\r\n,;".contains(&byte));
    let stay_apart = span.start == start || is_gap(span.start - 1) || is_gap(span.end);
    TextEdit::new(span, if stay_apart { "" } else { " " })
}
