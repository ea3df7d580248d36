//! This module draws a file as its classes and the links between them, with counts. A node with
//! several classes counts in each. Every node counts somewhere: there is a group for those without
//! a class, and one for the classes that there is no room for.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::census::{Census, Object};
use super::{Page, Query, View};
use crate::document::{Cancelled, Document};
use crate::expand::{Mode, Term};
use crate::ide::Context;
use crate::ide::common::term_display::Iris;
use crate::picture::{
    Edge, Node, NodeKind, Picture, Predicate, Row, RowKind, combined, name_of, shortened,
};
use crate::syntax::Span;

const CLASSES_A_PAGE: usize = 8;
const MOST_EDGES: usize = 24;
const MOST_ROWS: usize = 50;
const MOST_PREDICATES: usize = 500;
/// The groups after those of the page's classes.
const OTHER_CLASSES: usize = CLASSES_A_PAGE;
const NO_CLASS: usize = CLASSES_A_PAGE + 1;

/// The triples of one predicate, and the first of them.
#[derive(Clone, Copy)]
struct Tally<'a> {
    predicate: &'a Term,
    count: usize,
    first: (usize, usize),
}

/// From a group, by a predicate's hash, to a group or to values.
type Route = (usize, u64, Option<usize>);

pub fn overview(context: &Context, query: &Query, offset: usize) -> Result<View, Cancelled> {
    let (document, census) = (context.document(), Census::take(context)?);
    let mut ranked: Vec<usize> = (0..census.classes.len()).collect();
    ranked.sort_by_key(|&class| Reverse(census.classes[class].members));
    let page = Page::new(offset, CLASSES_A_PAGE, ranked.len());
    let shown = page.of(&ranked);
    let groups: Vec<Vec<usize>> =
        census.class_sets.iter().map(|set| groups_of(set, shown)).collect();

    let (mut routes, mut predicates) = (FxHashMap::<Route, Tally>::default(), FxHashMap::default());
    let (mut unclassed, mut first_unclassed) = (FxHashSet::default(), None);
    for link in census.links() {
        if link.place.1 == 0 {
            context.cancel.check()?;
        }
        let mut groups_of = |node: u64| {
            let set = census.class_set(node);
            if set == 0 && unclassed.insert(node) {
                first_unclassed.get_or_insert(link.place);
            }
            &groups[set]
        };
        let sources = groups_of(link.subject);
        let targets = match link.object {
            Object::Class(_) => continue,
            Object::Node(object) => Some(groups_of(object)),
            Object::Value => None,
        };
        let new = Tally { predicate: link.predicate, count: 0, first: link.place };
        predicates.entry(link.predicate_hash).or_insert(new).count += 1;
        if query.hidden.contains(link.predicate) {
            continue;
        }
        for &source in sources {
            let mut count = |target| {
                routes.entry((source, link.predicate_hash, target)).or_insert(new).count += 1;
            };
            match targets {
                Some(targets) => targets.iter().for_each(|&target| count(Some(target))),
                None => count(None),
            }
        }
    }

    let labeller = Labeller { document, iris: query.iris };
    let mut nodes = FxHashMap::default();
    for (group, &class) in shown.iter().enumerate() {
        let class = &census.classes[class];
        let (label, span) = labeller.label(&class.term, class.first_use);
        let (id, name) = (class.term.digest(0), name_of(&class.term));
        nodes.insert(group, Node { id, name, ..class_node(label, class.members, span) });
    }
    if let Some(&other) = ranked.iter().find(|class| !shown.contains(class)) {
        let span = labeller.span(census.classes[other].first_use);
        let label = match ranked.len() - shown.len() {
            1 => "1 other class".into(),
            count => format!("{count} other classes"),
        };
        let node = Node { id: 1, count: None, ..class_node(label, 0, span) };
        nodes.insert(OTHER_CLASSES, Node { kind: NodeKind::OtherClasses, ..node });
    }
    if let Some(first) = first_unclassed {
        nodes
            .insert(NO_CLASS, class_node("No class".into(), unclassed.len(), labeller.span(first)));
    }

    let mut routes: Vec<(Route, Tally)> = routes.into_iter().collect();
    routes.sort_by_key(|(route, tally)| (Reverse(tally.count), tally.first, *route));
    let (edges, omitted) = draw_routes(&routes, &mut nodes, labeller);
    let mut predicates: Vec<Tally> = predicates.into_values().collect();
    predicates.sort_by_key(|tally| (Reverse(tally.count), tally.first));
    let predicates = predicates.iter().take(MOST_PREDICATES).map(|tally| Predicate {
        name: name_of(tally.predicate).unwrap_or_default(),
        label: labeller.label(tally.predicate, tally.first).0,
        count: tally.count,
    });
    let nodes = (0..=NO_CLASS).filter_map(|group| nodes.remove(&group)).collect();
    let picture = Picture { nodes, edges, predicates: predicates.collect(), ..Picture::default() };
    let triples = document.row_count(Mode::Rdf12);
    Ok(View {
        picture,
        is_overview: true,
        triples,
        omitted,
        page: Some(page),
        warnings: Vec::new(),
    })
}

fn groups_of(classes: &[usize], shown: &[usize]) -> Vec<usize> {
    let group = |class| shown.iter().position(|own| own == class).unwrap_or(OTHER_CLASSES);
    let mut groups: Vec<usize> = classes.iter().map(group).collect();
    groups.sort_unstable();
    groups.dedup();
    if groups.is_empty() { vec![NO_CLASS] } else { groups }
}

fn class_node(label: String, count: usize, span: Span) -> Node {
    let (kind, count) = (NodeKind::Class, Some(count));
    Node { label, kind, count, span, is_focused: true, ..Node::default() }
}

/// Gives an edge for each pair of groups, and the number of routes left out. A route is a row of
/// its edge, or of its node if it leads to values.
fn draw_routes(
    routes: &[(Route, Tally)],
    nodes: &mut FxHashMap<usize, Node>,
    labeller: Labeller,
) -> (Vec<Edge>, usize) {
    // Each group's commonest link goes first, so that no class that has one seems to stand alone.
    let mut linked = FxHashSet::default();
    let (first, later): (Vec<_>, Vec<_>) = routes.iter().partition(|((source, _, target), _)| {
        let other = target.filter(|target| target != source);
        other.is_some_and(|target| linked.insert(*source) | linked.insert(target))
    });
    let (mut edges, mut omitted) = (Vec::<Edge>::new(), 0);
    for &((source, _, target), tally) in first.into_iter().chain(later) {
        let row = || {
            let (key, span) = labeller.label(tally.predicate, tally.first);
            Row { kind: RowKind::Value, key, value: tally.count.to_string(), span }
        };
        let target = target.map(|target| nodes[&target].id);
        let Some(source) = nodes.get_mut(&source) else { continue };
        let Some(target) = target else {
            let has_room = source.rows.len() < MOST_ROWS;
            source.rows.extend(has_room.then(row));
            omitted += usize::from(!has_room);
            continue;
        };
        let id = combined(source.id, target);
        if edges.len() < MOST_EDGES && edges.iter().all(|edge| edge.id != id) {
            let Row { key: label, span, .. } = row();
            let edge = Edge { id, source: source.id, target, label, span, ..Edge::default() };
            edges.push(Edge { is_asserted: true, is_focused: true, ..edge });
        }
        match edges.iter_mut().find(|edge| edge.id == id && edge.rows.len() < MOST_ROWS) {
            Some(edge) => {
                edge.rows.push(row());
                let (predicates, count) = edge.summary.get_or_insert_default();
                predicates.extend(name_of(tally.predicate));
                *count += tally.count;
            }
            None => omitted += 1,
        }
    }
    (edges, omitted)
}

/// Spells a term with the prefixes of a triple that has it.
#[derive(Clone, Copy)]
struct Labeller<'a> {
    document: &'a Document,
    iris: Iris,
}

impl Labeller<'_> {
    fn label(self, term: &Term, place: (usize, usize)) -> (String, Span) {
        let (parsed, span) = (self.document.parsed(place.0), self.span(place));
        (shortened(&self.iris.speller(self.document, &parsed, span.start).term(term)), span)
    }

    fn span(self, (segment, triple): (usize, usize)) -> Span {
        self.document.parsed(segment).expansion.triples[triple].span
    }
}
