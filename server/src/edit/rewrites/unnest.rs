//! These rewrites say with standard syntax what named node expressions say. The name stays in its
//! place, and the body moves to a statement of its own.

use super::change::Change;
use super::source::{SegmentText, body_end, outer_statement};
use super::{Offer, Site};
use crate::expand::{Term, iris};
use crate::syntax::{Field, Kind, Node, NodeId, Span, Syntax, quote};

pub fn move_out(site: Site) -> Option<Offer> {
    let has_body = |node: &Node| node.kind() != Kind::ReifiedTriple && is_named(*node);
    let node = site.node.ancestors().find(has_body)?;
    let name = node.child(Field::Name)?;
    let place = match node.kind() {
        Kind::NamedGraph if site.source.document.syntax() != Syntax::TriG => return None,
        Kind::NamedGraph => "a graph block",
        _ if node.field() == Field::Predicate && name.kind() == Kind::BlankLabel => return None,
        _ => "a statement of its own",
    };
    let title = format!("Move the body of {} to {place}", quote(name.text()));
    site.offer(title, 0, move || unnest(site.source, &[node.id()]))
}

pub fn to_reifier(site: Site) -> Option<Offer> {
    let is_wanted = |node: &Node| node.kind() == Kind::ReifiedTriple && is_named(*node);
    let node = site.node.ancestors().find(is_wanted)?;
    let reifier = quote(&format!("~ {}", node.child(Field::Name)?.text()));
    let title = format!("Write the name as the standard reifier {reifier}");
    site.offer(title, 0, move || unnest(site.source, &[node.id()]))
}

/// Whether `node` is a named node expression.
pub fn is_named(node: Node) -> bool {
    use Kind::*;
    matches!(node.kind(), NamedNode | NamedList | NamedGraph | ReifiedTriple)
        && node.child(Field::Name).is_some()
}

/// The changes that do away with the named node expressions `chosen`, which are in order.
pub fn unnest(source: SegmentText, chosen: &[NodeId]) -> Vec<Change> {
    let outer = chosen.iter().filter_map(|&id| outer_statement(source.parsed.tree.node(id)));
    let mut statements: Vec<Node> = outer.collect();
    statements.dedup_by_key(|statement| statement.id());
    let mut changes = Vec::new();
    let mut end_of_block = None;
    for statement in statements {
        let mut unnester = Unnester { source, chosen, moved: Vec::new(), graphs: Vec::new() };
        let mut draft = unnester.statement(statement);
        let graphs = unnester.graphs.concat();
        match statement.parent().filter(|parent| parent.kind() == Kind::GraphBlock) {
            // Graph blocks do not nest. No directive can stand before the end of this one.
            Some(block) if !graphs.is_empty() => {
                let known = end_of_block.filter(|&end| end > statement.span().start);
                let end = *end_of_block.insert(known.unwrap_or_else(|| end_of(source, block)));
                changes.push(Change::new(Span::empty(end), graphs, source.scope(statement)));
            }
            _ => draft.push_str(&graphs),
        }
        changes.push(Change::replacing(source, statement, draft));
    }
    changes
}

fn end_of(source: SegmentText, block: Node) -> usize {
    let SegmentText { document, parsed } = source;
    if !parsed.tree.is_left_open(block) {
        return source.extent(block).end;
    }
    let last = document.parsed(document.end_of_graph(document.segment_at(block.span().start)));
    source.extent(last.tree.root().children().next().unwrap_or(block)).end
}

struct Unnester<'a> {
    source: SegmentText<'a>,
    chosen: &'a [NodeId],
    /// The statements that will follow the current one.
    moved: Vec<String>,
    graphs: Vec<String>,
}

impl Unnester<'_> {
    /// The draft for the extent of `node`.
    fn statement(&mut self, node: Node) -> String {
        let outer = std::mem::take(&mut self.moved);
        let mut draft = String::new();
        let mut rest = Span::new(node.span().start, body_end(node));
        match node.child(Field::Subject).filter(|subject| self.is_chosen(*subject)) {
            Some(subject) if matches!(subject.kind(), Kind::NamedNode | Kind::NamedList) => {
                draft = self.description(subject) + " ; ";
                rest.start = subject.span().end;
            }
            Some(graph) if graph.kind() == Kind::NamedGraph && node.children().count() == 1 => {
                let comments = self.source.comments(graph.span().end, self.source.extent(node).end);
                self.move_graph(graph, &comments);
                self.moved = outer;
                return draft;
            }
            _ => {}
        }
        self.copy(node, rest, &mut draft);
        draft.push_str(&self.source.ending(node));
        draft.extend(std::mem::replace(&mut self.moved, outer));
        draft
    }

    /// Copies `span` of `parent`, which cuts none of its children.
    fn copy(&mut self, parent: Node, span: Span, out: &mut String) {
        let mut copied = span.start;
        for child in parent.children().filter(|child| span.range().contains(&child.span().start)) {
            let next = self.chosen.partition_point(|&id| id < child.id());
            if self.chosen.get(next).is_some_and(|&id| child.contains(id)) {
                out.push_str(&self.source.slice(copied, child.span().start));
                copied = self.write(child, out);
            }
        }
        out.push_str(&self.source.slice(copied, span.end));
    }

    /// Gives the end of what it has dealt with.
    fn write(&mut self, node: Node, out: &mut String) -> usize {
        if node.kind() == Kind::Statement {
            out.push_str(&self.statement(node));
            return self.source.extent(node).end;
        }
        let Span { start, end } = node.span();
        if !self.is_chosen(node) {
            self.copy(node, node.span(), out);
            return end;
        }
        let (name, body) = name_and_body(node);
        match node.kind() {
            Kind::ReifiedTriple => {
                let last = node.children().last().map_or(body.end, |object| object.span().end);
                out.extend([" << ", &self.source.comments(start, body.start)]);
                self.copy(node, Span::new(body.start, last), out);
                out.extend([" ~ ", name.text(), " ", &self.source.slice(last, end)]);
                return end;
            }
            Kind::NamedGraph => self.move_graph(node, ""),
            _ => {
                // It comes before the nodes that are nested in it.
                let place = self.moved.len();
                self.moved.push(String::new());
                self.moved[place] = self.description(node) + " .\n";
            }
        }
        out.extend([" ", name.text(), " "]);
        end
    }

    /// A statement about a named node or list, without its `.`.
    fn description(&mut self, node: Node) -> String {
        let (source, (name, body)) = (self.source, name_and_body(node));
        let mut draft = source.comments(node.span().start, name.span().start);
        draft.extend([name.text(), &source.comments(name.span().end, body.start)]);
        let mut items = node.children().filter(|child| child.field() == Field::Item);
        let Some(first) = items.next() else {
            self.copy(node, body, &mut draft);
            return draft;
        };
        let spell = |iri| source.spell(&Term::iri(iri), node);
        let rest = Span::new(items.next().map_or(body.end, |next| next.span().start), body.end);
        draft.extend([&spell(iris::FIRST), " "]);
        self.copy(node, first.span(), &mut draft);
        let comments = source.comments(first.span().end, rest.start);
        draft.extend([" ;", &comments, &spell(iris::REST), " ( "]);
        self.copy(node, rest, &mut draft);
        draft + " )"
    }

    fn move_graph(&mut self, node: Node, comments_after: &str) {
        let (source, (name, body)) = (self.source, name_and_body(node));
        let place = self.graphs.len();
        self.graphs.push(String::new());
        let mut draft = source.comments(node.span().start, name.span().start);
        draft.extend([name.text(), " {", &source.comments(name.span().end, body.start)]);
        self.copy(node, body, &mut draft);
        self.graphs[place] = format!("{draft} }}{comments_after}\n");
    }

    fn is_chosen(&self, node: Node) -> bool {
        self.chosen.binary_search(&node.id()).is_ok()
    }
}

/// The body goes from the first child after the name to the last byte of `node`.
fn name_and_body(node: Node<'_>) -> (Node<'_>, Span) {
    let mut children = node.children();
    let (name, end) = (children.next().unwrap_or(node), node.span().end - 1);
    (name, Span::new(children.next().map_or(end, |first| first.span().start), end))
}
