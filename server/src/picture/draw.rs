//! This module makes the [`Picture`] of some triples. Its callers choose which ones.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ids::{Ids, combined};
use super::lists::{ListPart, list_parts};
use super::{Edge, Graph, Id, Node, NodeKind, Picture, Predicate, Row, RowKind};
use crate::expand::{BlankPrefix, Role, Speller, Term, Triple, iris};
use crate::syntax::{Span, printable};

/// A triple term that is nested more deeply is a node with a label, and no edge of its own.
const DEEPEST_TERM: usize = 8;
const LONGEST_LABEL: usize = 240;

/// A triple to draw.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub triple: &'a Triple,
    /// Where its subject and its object are written.
    pub ends: [Span; 2],
    pub speller: Speller<'a>,
    /// False for what is drawn only as a neighbour.
    pub is_focused: bool,
}

/// Leaves out the triples whose predicate is `hidden`. `is_asserted_elsewhere` tells whether a
/// graph has a triple that is not among `sources`.
pub fn draw(
    sources: &[Source],
    hidden: &[Term],
    is_asserted_elsewhere: &dyn Fn([&Term; 3], Option<&Term>) -> bool,
) -> Picture {
    let ids = Ids::new(sources.iter().map(|source| source.triple));
    let mut seen = FxHashSet::default();
    let is_new = |source: &&Source| {
        seen.insert(ids.edge(source.triple.terms(), source.triple.graph.as_ref()))
    };
    let distinct: Vec<&Source> = sources.iter().filter(is_new).collect();
    let (shown, left_out): (Vec<&Source>, Vec<&Source>) =
        distinct.iter().partition(|source| !is_hidden(source.triple, hidden));
    let triples: Vec<&Triple> = shown.iter().map(|source| source.triple).collect();
    let quoted = quoted_items(&triples, &ids);
    let lists = list_parts(&triples, &ids, &quoted);
    let mut builder = Builder {
        picture: Picture { predicates: predicates(&distinct), ..Picture::default() },
        ids: &ids,
        quoted,
        asserted: seen,
        is_asserted_elsewhere,
        nodes: FxHashMap::default(),
        edges: FxHashMap::default(),
        graphs: FxHashSet::default(),
        attached: FxHashSet::default(),
    };
    let mut items = Vec::new();
    for (index, source) in shown.iter().enumerate() {
        match lists.get(&index) {
            None => builder.triple(source),
            Some(&ListPart::Item { head, place }) => items.push((head, place, source)),
            Some(&ListPart::Tail { head }) => {
                let list = builder.subject(shown[head]);
                builder.value(list, source, source.speller.predicate(&source.triple.predicate));
            }
            Some(ListPart::Link) => {}
        }
    }
    items.sort_by_key(|&(head, place, _)| (head, place));
    items.into_iter().for_each(|(head, place, source)| builder.item(shown[head], place, source));
    // Hiding all that is said of a name does not hide the name.
    for source in left_out.into_iter().filter(|source| !source.triple.subject.is_local()) {
        builder.subject(source);
    }
    builder.picture.nodes.iter_mut().for_each(|node| node.rows.sort_by_key(|row| row.kind));
    builder.picture
}

/// An IRI or a labelled blank node as N-Triples writes it, by which a later request can name it.
pub fn name_of(term: &Term) -> Option<String> {
    let is_named = matches!(term, Term::Iri(_) | Term::Blank(_));
    is_named.then(|| Speller::canonical(BlankPrefix::default()).term(term))
}

/// A label of bounded length, with no character that could hide or reorder the text around it.
pub fn shortened(text: &str) -> String {
    let kept = &text[..text.floor_char_boundary(LONGEST_LABEL)];
    printable(kept) + if kept.len() < text.len() { "…" } else { "" }
}

pub(super) fn is_hidden(triple: &Triple, hidden: &[Term]) -> bool {
    hidden.contains(&triple.predicate)
        || matches!(&triple.role, Role::Reifying(about) if hidden.contains(&about[1]))
}

/// The most used comes first.
pub(super) fn predicates(sources: &[&Source]) -> Vec<Predicate> {
    let mut found = FxHashMap::<&Term, Predicate>::default();
    for Source { triple, speller, .. } in sources {
        let reified = triple.object.as_triple().filter(|_| triple.role != Role::Asserted);
        let uses = [(&triple.predicate, 1)].into_iter().chain(reified.map(|about| (&about[1], 0)));
        for (term, count) in uses {
            let entry = found.entry(term).or_insert_with(|| Predicate {
                name: name_of(term).unwrap_or_default(),
                label: shortened(&speller.predicate(term)),
                count: 0,
            });
            entry.count += count;
        }
    }
    let mut found: Vec<Predicate> = found.into_values().collect();
    found.sort_by(|left, right| (right.count, &left.name).cmp(&(left.count, &right.name)));
    found
}

/// The edges that a triple term stands for, and their ends.
fn quoted_items(triples: &[&Triple], ids: &Ids) -> FxHashSet<Id> {
    let mut quoted = FxHashSet::default();
    for triple in triples {
        let graph = triple.graph.as_ref();
        let nested = std::iter::successors(triple.object.as_triple(), |outer| outer[2].as_triple());
        for terms in nested.take(DEEPEST_TERM) {
            quoted.insert(ids.edge(terms.each_ref(), graph));
            quoted.extend([&terms[0], &terms[2]].map(|end| ids.node(end, graph)));
        }
    }
    quoted
}

struct Builder<'a> {
    picture: Picture,
    ids: &'a Ids,
    quoted: FxHashSet<Id>,
    asserted: FxHashSet<Id>,
    is_asserted_elsewhere: &'a dyn Fn([&Term; 3], Option<&Term>) -> bool,
    /// Each node's index, and whether its span is a place where it is a subject.
    nodes: FxHashMap<Id, (usize, bool)>,
    edges: FxHashMap<Id, usize>,
    graphs: FxHashSet<Id>,
    attached: FxHashSet<(Id, Id)>,
}

impl Builder<'_> {
    fn triple(&mut self, source: &Source) {
        let Source { triple, speller, .. } = *source;
        let id = self.ids.edge(triple.terms(), triple.graph.as_ref());
        if let Role::Reifying(about) = &triple.role
            && !self.quoted.contains(&id)
        {
            let edge = self.quoted_edge(about, source, 1);
            let reifier = self.subject(source);
            self.picture.nodes[reifier].kind = NodeKind::Reifier;
            return self.attach(reifier, edge);
        }
        let subject = self.subject(source);
        self.value(subject, source, speller.predicate(&triple.predicate));
    }

    /// Draws the object of `source` as a row of the node `from`, or else at the end of an edge.
    fn value(&mut self, from: usize, source: &Source, key: String) {
        let triple = source.triple;
        let id = self.ids.edge(triple.terms(), triple.graph.as_ref());
        let is_type = triple.predicate.is_iri(iris::TYPE) && triple.object.as_iri().is_some();
        if (is_type || is_plain_value(&triple.object)) && !self.quoted.contains(&id) {
            let kind = if is_type { RowKind::Type } else { RowKind::Value };
            return self.picture.nodes[from].rows.push(row(kind, &key, source));
        }
        let to = self.object(&triple.object, id, source.ends[1], source, 0);
        self.edge(id, [from, to], &key, source);
        let edge = &mut self.picture.edges[self.edges[&id]];
        (edge.is_asserted, edge.span) = (true, triple.span);
    }

    fn item(&mut self, head: &Source, place: usize, source: &Source) {
        let list = self.subject(head);
        let node = &mut self.picture.nodes[list];
        node.kind = if node.kind == NodeKind::Reifier { node.kind } else { NodeKind::List };
        node.rows.push(row(RowKind::Item, &place.to_string(), source));
        if !is_plain_value(&source.triple.object) {
            self.value(list, source, place.to_string());
        }
    }

    fn quoted_edge(&mut self, terms: &[Term; 3], source: &Source, depth: usize) -> Id {
        let (graph, span) = (source.triple.graph.as_ref(), source.triple.span);
        let id = self.ids.edge(terms.each_ref(), graph);
        let from = self.node(self.ids.node(&terms[0], graph), &terms[0], span, source);
        let to = self.object(&terms[2], id, span, source, depth);
        if self.edge(id, [from, to], &source.speller.predicate(&terms[1]), source) {
            self.picture.edges[self.edges[&id]].is_asserted = self.asserted.contains(&id)
                || (self.is_asserted_elsewhere)(terms.each_ref(), graph);
        }
        id
    }

    /// Returns whether the edge is new.
    fn edge(&mut self, id: Id, ends: [usize; 2], label: &str, source: &Source) -> bool {
        let count = self.picture.edges.len();
        let index = *self.edges.entry(id).or_insert(count);
        if index == count {
            let [from, target] = ends.map(|end| self.picture.nodes[end].id);
            let (label, span) = (shortened(label), source.triple.span);
            let edge = Edge { id, source: from, target, label, span, ..Edge::default() };
            self.picture.edges.push(edge);
        }
        self.picture.edges[index].is_focused |= source.is_focused;
        index == count
    }

    fn subject(&mut self, source: &Source) -> usize {
        let Triple { subject, graph, .. } = source.triple;
        let id = self.ids.node(subject, graph.as_ref());
        let was_focused =
            self.nodes.get(&id).is_some_and(|&(index, _)| self.picture.nodes[index].is_focused);
        let index = self.node(id, subject, source.ends[0], source);
        let was_subject = self.nodes.insert(id, (index, true)).is_some_and(|(_, was)| was);
        if (source.is_focused, true) > (was_focused, was_subject) {
            self.picture.nodes[index].span = source.ends[0];
        }
        index
    }

    fn object(
        &mut self,
        term: &Term,
        edge: Id,
        span: Span,
        source: &Source,
        depth: usize,
    ) -> usize {
        // Equal literals are drawn apart, so that they tie no unrelated nodes together.
        let id = match term {
            Term::Literal(_) => combined(edge, 0),
            _ => self.ids.node(term, source.triple.graph.as_ref()),
        };
        let index = self.node(id, term, span, source);
        if let Some(inner) = term.as_triple().filter(|_| depth < DEEPEST_TERM) {
            let edge = self.quoted_edge(inner, source, depth + 1);
            self.attach(index, edge);
        }
        index
    }

    fn node(&mut self, id: Id, term: &Term, span: Span, source: &Source) -> usize {
        let count = self.picture.nodes.len();
        let (index, _) = *self.nodes.entry(id).or_insert((count, false));
        if index == count {
            let kind = NodeKind::of(term);
            let (name, label) = (name_of(term), label(term, source));
            let graph = self.graph(source);
            self.picture.nodes.push(Node { id, name, label, kind, graph, span, ..Node::default() });
        }
        self.picture.nodes[index].is_focused |= source.is_focused;
        index
    }

    fn graph(&mut self, source: &Source) -> Option<Id> {
        let term = source.triple.graph.as_ref()?;
        let id = self.ids.term(term);
        if self.graphs.insert(id) {
            self.picture.graphs.push(Graph { id, name: name_of(term), label: label(term, source) });
        }
        Some(id)
    }

    fn attach(&mut self, node: usize, edge: Id) {
        let attachment = (self.picture.nodes[node].id, edge);
        if self.attached.insert(attachment) {
            self.picture.attachments.push(attachment);
        }
    }
}

fn is_plain_value(term: &Term) -> bool {
    term.as_literal().is_some() || term.is_iri(iris::NIL)
}

fn row(kind: RowKind, key: &str, source: &Source) -> Row {
    let Triple { object, span, .. } = source.triple;
    let value = if object.is_iri(iris::NIL) { "( )".into() } else { label(object, source) };
    Row { kind, key: shortened(key), value, span: *span }
}

pub(super) fn label(term: &Term, source: &Source) -> String {
    shortened(&source.speller.shortened().term(term))
}
