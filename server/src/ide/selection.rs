//! This finds the steps by which an editor grows a selection: term, brackets, statement, file.

use super::common::graph_blocks::{graph_end, graph_start, is_continued};
use crate::document::Document;
use crate::syntax::{Field, Kind, Node, Span};

/// Editors refuse JSON that is nested as deeply as Turtle may be.
const MOST_STEPS: usize = 64;

/// Innermost first. Each holds `offset` and the one before it, and the last is the whole text.
pub fn selection_steps(document: &Document, offset: usize) -> Vec<Span> {
    if let Some(tree) = document.query() {
        let innermost = tree.token_at(offset).unwrap_or(tree.node_at(offset));
        return growing(innermost.ancestors().map(|node| node.span()).collect(), document, offset);
    }
    let segment = document.segment_for_cursor(offset);
    let parsed = document.parsed(segment);
    let innermost = parsed.tree.node_at(offset);
    let mut spans = Vec::from_iter(content_of(innermost));
    for node in innermost.ancestors().filter(|node| node.kind() != Kind::Document) {
        let mut span = node.span();
        if is_continued(document, segment, node) {
            span.start = graph_start(document, segment);
        }
        if node.kind() == Kind::GraphBlock && parsed.tree.is_left_open(node) {
            span.end = graph_end(document, segment);
        }
        spans.extend(between_brackets(node));
        spans.push(span);
        spans.extend(annotated_object(node));
    }
    growing(spans, document, offset)
}

fn growing(spans: Vec<Span>, document: &Document, offset: usize) -> Vec<Span> {
    let mut steps: Vec<Span> = Vec::new();
    for span in spans.into_iter().filter(|span| !span.is_empty() && span.touches(offset)) {
        if steps.last().is_none_or(|&last| span != last && span.cover(last) == span) {
            steps.push(span);
        }
    }
    steps.truncate(MOST_STEPS - 1);
    steps.push(Span::new(0, document.text().len_bytes()));
    steps.dedup();
    steps
}

/// A term without its quotes, brackets or prefix.
fn content_of(term: Node) -> Option<Span> {
    let (opening, closing) = match term.kind() {
        Kind::Iri | Kind::String => (1, 1),
        Kind::LongString => (3, 3),
        Kind::BlankLabel => (2, 0),
        Kind::PrefixedName => (term.prefix()?.len() + 1, 0),
        _ => return None,
    };
    Some(term.span_of(opening..term.text().len() - closing))
}

fn between_brackets(node: Node) -> Option<Span> {
    // These have no brackets, or may have more children in other segments.
    if matches!(node.kind(), Kind::Statement | Kind::GraphBlock | Kind::Reifier) {
        return None;
    }
    node.children().map(Node::span).reduce(Span::cover)
}

/// An object with its reifiers and annotation blocks, if `node` is one of these.
fn annotated_object(node: Node) -> Option<Span> {
    let property = node.parent().filter(|parent| parent.kind() == Kind::Property)?;
    let mut group = None;
    for part in property.children().skip(1) {
        match part.field() {
            Field::Object if part.id() > node.id() => break,
            Field::Object => group = Some(part.span()),
            _ => group = group.map(|group| group.cover(part.span())),
        }
    }
    group
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::testing::fixture;

    fn check(source: &str) -> String {
        let (context, cursor) = fixture(source);
        let steps = selection_steps(context.document(), cursor).into_iter();
        steps.map(|span| context.document().slice(span).replace('\n', "⏎") + "\n").collect()
    }

    #[test]
    fn selection_grows_from_a_string_to_the_file() {
        assert_snapshot!(check(":s :p 1, [ :n => :q 'te$0xt'@en ; :r 2 ] ; :t 3 ."));
    }

    #[test]
    fn annotation_grows_to_its_object() {
        assert_snapshot!(check(":s :p 1, 2 ~ :cl$0aim {| :by :me |}, 3 ."));
    }

    #[test]
    fn graph_block_is_selected_across_segments() {
        let long = ":s :says 'something that is long enough to fill a segment' .\n";
        assert_snapshot!(check(&format!(
            "{{ {long} }}\n:g {{\n{long}:a :b <urn:$0c> .\n{long}}} # end"
        )));
    }

    #[test]
    fn gap_selects_the_file() {
        assert_snapshot!(check(":a :b 1 .\n $0 \n:c :d 2 ."));
    }
}
