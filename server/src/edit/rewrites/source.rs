//! This module cuts out the pieces of valid text that rewrites make their drafts of. A comment
//! always comes with its line end, so it cannot swallow the piece after it.

use std::sync::Arc;

use crate::document::{Document, ParsedSegment};
use crate::expand::{Scope, Speller, Term, Triple};
use crate::format::{Surroundings, lexemes};
use crate::syntax::token::TokenKind;
use crate::syntax::{Kind, Node, Span};

#[derive(Clone, Copy)]
pub struct SegmentText<'a> {
    pub document: &'a Document,
    pub parsed: &'a ParsedSegment,
}

impl<'a> SegmentText<'a> {
    pub fn slice(self, start: usize, end: usize) -> String {
        self.document.slice(Span::new(start, end))
    }

    /// Only the comments of a stretch. One on its first line will end the line before it.
    pub fn comments(self, start: usize, end: usize) -> String {
        let text = self.slice(start, end);
        let mut comments = String::from(" ");
        let mut is_first_line = true;
        for lexeme in lexemes(&text) {
            is_first_line &= lexeme.breaks == 0;
            if lexeme.kind.is_none() {
                let needs_line = !is_first_line && !comments.ends_with('\n');
                let opening = if needs_line { "\n" } else { "" };
                comments.extend([opening, &text[lexeme.span.range()], "\n"]);
            }
        }
        comments
    }

    /// `node` with the comment that ends its last line.
    pub fn extent(self, node: Node) -> Span {
        Span::new(node.span().start, Surroundings::of(self.document.text(), node.span()).span.end)
    }

    /// The `.` of `statement`, even if it has none, and the rest of its extent.
    pub fn ending(self, statement: Node) -> String {
        format!(" .{}\n", self.slice(statement.span().end, self.extent(statement).end))
    }

    /// A draft for the extent of `statement`, with `text` in place of `span`.
    pub fn edited(self, statement: Node, span: Span, text: &str) -> String {
        let before = self.slice(statement.span().start, span.start);
        let after = self.slice(span.end, body_end(statement));
        format!("{before} {text} {after}{}", self.ending(statement))
    }

    /// Where the comment lines right above `statement` start, or else where it does.
    pub fn start_with_comments(self, statement: Node) -> usize {
        let end = statement.span().start;
        let segment = self.document.segment_at(end.saturating_sub(1));
        let text = self.slice(self.document.segment_span(segment).start, end);
        let text = text.trim_start_matches('\u{FEFF}');
        let mut start = None;
        for lexeme in lexemes(text) {
            let span = lexeme.span.shifted(end - text.len());
            start = start.filter(|_| lexeme.breaks < 2);
            match lexeme.kind {
                Some(TokenKind::End) => {}
                None if Surroundings::of(self.document.text(), span).starts_line => {
                    start = start.or(Some(span.start));
                }
                _ => start = None,
            }
        }
        start.unwrap_or(end)
    }

    pub fn scope(self, node: Node) -> &'a Arc<Scope> {
        self.parsed.expansion.scope_at(node.span().start)
    }

    pub fn term(self, node: Node) -> Option<&'a Term> {
        self.parsed.expansion.term(node)
    }

    /// The graph that the triples around `node` go into.
    pub fn graph(self, node: Node) -> Option<&'a Term> {
        match node.ancestors().skip(1).find(|outer| outer.kind() == Kind::NamedGraph) {
            Some(graph) => self.term(graph),
            None => self.scope(node).graph.as_ref(),
        }
    }

    /// Those of an outer statement.
    pub fn triples(self, statement: Node) -> &'a [Triple] {
        let all = &self.parsed.expansion.triples;
        let rest = &all[all.partition_point(|triple| triple.statement < statement.id())..];
        &rest[..rest.partition_point(|triple| triple.statement == statement.id())]
    }

    /// Whether `statement` would make the same triples at `place` in `other`.
    pub fn means_the_same_at(self, statement: Node, other: SegmentText, place: Node) -> bool {
        let (here, there) = (self.scope(statement), other.scope(place));
        let mut used = statement.subtree().filter_map(Node::prefix);
        let is_same = |name| here.prefixes.declaration(name) == there.prefixes.declaration(name);
        self.graph(statement) == other.graph(place)
            && here.base == there.base
            && (here.prefixes == there.prefixes || used.all(is_same))
    }

    /// `term` with the prefixes that are in force at `place`.
    pub fn spell(self, term: &Term, place: Node) -> String {
        Speller::turtle(&self.scope(place).prefixes, self.document.blank_prefix()).term(term)
    }
}

/// The innermost statement that is or holds `node`.
pub fn statement_of(node: Node<'_>) -> Option<Node<'_>> {
    node.ancestors().find(|outer| outer.kind() == Kind::Statement)
}

/// Differs from [`statement_of`] inside `{ name => … }`.
pub fn outer_statement(node: Node<'_>) -> Option<Node<'_>> {
    node.ancestors().filter(|outer| outer.kind() == Kind::Statement).last()
}

/// Where the `.` of `statement` is, or would be.
pub fn body_end(statement: Node) -> usize {
    let end = statement.span().end;
    // A name may end in `\.`.
    let is_past_terms = statement.children().last().is_some_and(|last| last.span().end < end);
    end - usize::from(is_past_terms && statement.text().ends_with('.'))
}

pub fn properties(owner: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    owner.children().filter(|child| child.kind() == Kind::Property)
}

/// Whether `node` is a term that makes no triples of its own.
pub fn is_plain(node: Node) -> bool {
    use Kind::*;
    let kind = node.kind();
    kind.is_name()
        || matches!(kind, Anonymous | Literal | Integer | Decimal | Double | Boolean | TripleTerm)
}

pub fn without_comments(node: Node) -> String {
    let tokens = lexemes(node.text()).filter(|lexeme| lexeme.kind.is_some());
    tokens.flat_map(|token| [&node.text()[token.span.range()], " "]).collect()
}
