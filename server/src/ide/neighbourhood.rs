//! This makes the graph that the preview draws: the statement at the cursor and its neighbours. A
//! reifier is attached to an edge, since it stands for a triple.

use super::Context;
use super::common::statements::nearest_statement;
use super::common::term_display::{Iris, kind_of};
use crate::document::{Document, Key, ParsedSegment};
use crate::expand::{Role, Speller, Term, Triple};
use crate::syntax::Span;

const NEIGHBOURS_EACH: usize = 3;
/// A name can be mentioned all through a file without having neighbours.
const SEGMENTS_SEARCHED: usize = 24;

#[derive(Default)]
pub struct Drawing {
    pub nodes: Vec<Vertex>,
    pub edges: Vec<Edge>,
    /// A node, and the edge that it stands for.
    pub attachments: Vec<(u64, u64)>,
    pub omitted: usize,
}

pub struct Vertex {
    pub id: u64,
    pub label: String,
    pub kind: &'static str,
    pub span: Span,
    pub is_focused: bool,
}

pub struct Edge {
    pub id: u64,
    pub source: u64,
    pub target: u64,
    pub label: String,
    pub graph: Option<String>,
    pub is_asserted: bool,
    pub span: Span,
    pub is_focused: bool,
}

pub fn neighbourhood(context: &Context, cursor: usize, iris: Iris, limit: usize) -> Drawing {
    let document = context.document();
    let mut builder =
        DrawingBuilder { document, iris, drawing: Drawing::default(), is_focused: true };
    let Some((parsed, statement)) = nearest_statement(document, cursor) else {
        return builder.drawing;
    };
    let own: Vec<&Triple> =
        parsed.expansion.triples.iter().filter(|triple| triple.statement == statement).collect();
    // Of a long statement, the part around the cursor is drawn.
    let at_cursor = own.iter().position(|triple| triple.span.end >= cursor).unwrap_or(own.len());
    let first = at_cursor.saturating_sub(limit / 2).min(own.len().saturating_sub(limit));
    let mut drawn = Vec::new();
    for &triple in &own[first..] {
        if builder.drawing.edges.len() >= limit {
            break;
        }
        builder.draw(&parsed, triple);
        drawn.push(triple);
    }
    builder.drawing.omitted = own.len() - drawn.len();
    builder.is_focused = false;
    let mut seen = Vec::new();
    let ends = drawn.iter().flat_map(|triple| [&triple.subject, &triple.object]);
    for name in ends.filter(|term| matches!(term, Term::Iri(_) | Term::Blank(_))) {
        if !seen.contains(&name) && builder.drawing.edges.len() < limit {
            let is_subject = seen.is_empty();
            seen.push(name);
            builder.draw_neighbours(name, is_subject, parsed.tree.node(statement).span(), limit);
        }
    }
    builder.drawing
}

struct DrawingBuilder<'a> {
    document: &'a Document,
    iris: Iris,
    drawing: Drawing,
    is_focused: bool,
}

impl DrawingBuilder<'_> {
    /// What is said about `name` elsewhere; for the statement's subject, also what points to it.
    fn draw_neighbours(&mut self, name: &Term, is_subject: bool, statement: Span, limit: usize) {
        let key = if is_subject { Key::mention(name) } else { Key::subject(name) };
        let mut room = NEIGHBOURS_EACH * if is_subject { 2 } else { 1 };
        for segment in self.document.holders(key).take(SEGMENTS_SEARCHED) {
            if room == 0 || self.drawing.edges.len() >= limit {
                break;
            }
            let parsed = self.document.parsed(segment);
            for triple in parsed
                .expansion
                .triples
                .iter()
                .filter(|triple| !statement.touches(triple.span.start))
            {
                let is_about = triple.object.as_triple().is_some_and(|about| about[0] == *name);
                let is_near =
                    triple.subject == *name || (is_subject && (triple.object == *name || is_about));
                if is_near && room > 0 && self.drawing.edges.len() < limit {
                    self.draw(&parsed, triple);
                    room -= 1;
                }
            }
        }
    }

    fn draw(&mut self, parsed: &ParsedSegment, triple: &Triple) {
        let speller = self.iris.speller(self.document, parsed, triple.span.start);
        let source = DrawnTriple { parsed, triple, speller };
        let Role::Reifying(about) = &triple.role else {
            self.edge(triple.terms(), true, source, 0);
            return;
        };
        let edge =
            self.edge(about.each_ref(), self.document.asserts(about, parsed, triple), source, 0);
        let reifier =
            self.vertex(&triple.subject, 0, parsed.tree.node(triple.nodes[0]).span(), speller);
        self.drawing
            .nodes
            .iter_mut()
            .filter(|node| node.id == reifier)
            .for_each(|node| node.kind = "reifier");
        self.attach(reifier, edge);
    }

    fn edge(
        &mut self,
        terms: [&Term; 3],
        is_asserted: bool,
        from: DrawnTriple,
        depth: usize,
    ) -> u64 {
        const DEEPEST: usize = 4;
        let DrawnTriple { parsed, triple, speller } = from;
        let graph = triple.graph.as_ref();
        let id = terms.into_iter().chain(graph).fold(1, |seed, term| term.digest(seed));
        if let Some(edge) = self.drawing.edges.iter_mut().find(|edge| edge.id == id) {
            edge.is_asserted |= is_asserted;
            return id;
        }
        let is_own = triple.role == Role::Asserted && depth == 0;
        let span_of = |index: usize| {
            if is_own { parsed.tree.node(triple.nodes[index]).span() } else { triple.span }
        };
        let source = self.vertex(terms[0], 0, span_of(0), speller);
        // Equal literals are drawn apart, so that they tie no unrelated nodes together.
        let target = self.vertex(
            terms[2],
            if terms[2].as_literal().is_some() { id } else { 0 },
            span_of(2),
            speller,
        );
        self.drawing.edges.push(Edge {
            id,
            source,
            target,
            label: speller.predicate(terms[1]),
            graph: graph.map(|graph| speller.term(graph)),
            is_asserted,
            span: triple.span,
            is_focused: self.is_focused,
        });
        if let Some(inner) = terms[2].as_triple().filter(|_| depth < DEEPEST) {
            let is_asserted = self.document.asserts(inner, parsed, triple);
            let edge = self.edge(inner.each_ref(), is_asserted, from, depth + 1);
            self.attach(target, edge);
        }
        id
    }

    fn vertex(&mut self, term: &Term, seed: u64, span: Span, speller: Speller) -> u64 {
        let id = term.digest(seed);
        if self.drawing.nodes.iter().all(|node| node.id != id) {
            let label = speller.shortened().term(term);
            self.drawing.nodes.push(Vertex {
                id,
                label,
                kind: kind_of(term),
                span,
                is_focused: self.is_focused,
            });
        }
        id
    }

    fn attach(&mut self, node: u64, edge: u64) {
        if !self.drawing.attachments.contains(&(node, edge)) {
            self.drawing.attachments.push((node, edge));
        }
    }
}

/// The triple of the document for which something is drawn.
#[derive(Clone, Copy)]
struct DrawnTriple<'a> {
    parsed: &'a ParsedSegment,
    triple: &'a Triple,
    speller: Speller<'a>,
}
