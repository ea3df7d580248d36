//! This module draws triples as the property graph that `expand --to cypher` makes of them.

use rustc_hash::FxHashMap;

use super::draw::{is_hidden, label, predicates};
use super::ids::{Ids, combined};
use super::{Edge, Node, NodeKind, Picture, Row, RowKind, Source, name_of, shortened};
use crate::convert::Quad;
use crate::convert::property_graph::{InPlace, Property, PropertyGraph, Value};
use crate::expand::{BlankPrefix, Prefixes, Speller, Term, local_name};
use crate::syntax::Span;

/// Also gives a sentence for each kind of thing that a property graph has no place for.
pub fn draw_property_graph(
    sources: &[Source],
    hidden: &[Term],
    in_place: &InPlace,
    (prefixes, blank_prefix): (&Prefixes, BlankPrefix),
) -> (Picture, Vec<String>) {
    let ids = Ids::new(sources.iter().map(|source| source.triple));
    let shown: Vec<&Source> = sources.iter().filter(|own| !is_hidden(own.triple, hidden)).collect();
    let quads: Vec<Quad> = shown.iter().map(|source| source.triple.clone().into()).collect();
    let graph = PropertyGraph::new(&quads, in_place, prefixes, blank_prefix);
    let places = Places::of(&shown);

    let nodes = graph.nodes.iter().map(|node| {
        let source = shown[node.source];
        let span = source.ends[usize::from(source.triple.subject != node.term)];
        let labels = node.labels.iter().map(|label| Row {
            kind: RowKind::Type,
            key: "label".into(),
            value: shortened(label),
            span: places.of_key(&node.term, "type").unwrap_or(span),
        });
        Node {
            id: ids.term(&node.term),
            name: name_of(&node.term),
            label: label(&node.term, source),
            kind: NodeKind::of(&node.term),
            rows: labels.chain(places.rows(&node.properties, &node.term, span)).collect(),
            span,
            is_focused: source.is_focused,
            ..Node::default()
        }
    });
    let nodes: Vec<Node> = nodes.collect();
    let mut parallels = FxHashMap::<u64, u64>::default();
    let edges = graph.relationships.iter().map(|relationship| {
        let Source { triple, is_focused, .. } = *shown[relationship.source];
        let (source, target) = (nodes[relationship.from].id, nodes[relationship.to].id);
        let route = combined(Term::iri(&relationship.kind).digest(source), target);
        let parallel = parallels.entry(route).and_modify(|count| *count += 1).or_default();
        Edge {
            id: combined(route, *parallel),
            source,
            target,
            label: shortened(&relationship.kind),
            is_asserted: true,
            rows: places.rows(&relationship.properties, &triple.subject, triple.span).collect(),
            span: triple.span,
            is_focused,
            summary: None,
        }
    });
    let (edges, predicates) = (edges.collect(), predicates(&Vec::from_iter(sources)));
    let warnings = graph.losses.warnings(Speller::turtle(prefixes.with_implied(), blank_prefix));
    (Picture { nodes, edges, predicates, ..Picture::default() }, warnings)
}

/// Where each subject first has a predicate with a given local name, which is what a key ends in.
struct Places<'a>(FxHashMap<(&'a Term, &'a str), Span>);

impl<'a> Places<'a> {
    fn of(sources: &[&Source<'a>]) -> Self {
        let place = |Source { triple, .. }: &&Source<'a>| {
            Some(((&triple.subject, local_name(triple.predicate.as_iri()?)), triple.span))
        };
        Self(sources.iter().rev().filter_map(place).collect())
    }

    fn of_key(&self, subject: &'a Term, key: &'a str) -> Option<Span> {
        let local = key.split_once("__").map_or(key, |(_, local)| local);
        self.0.get(&(subject, key)).or_else(|| self.0.get(&(subject, local))).copied()
    }

    fn rows(
        &'a self,
        properties: &'a [Property],
        subject: &'a Term,
        otherwise: Span,
    ) -> impl Iterator<Item = Row> {
        properties.iter().map(move |Property { key, values }| {
            let spelled: Vec<String> = values.iter().map(spell).collect();
            let value = if values.len() == 1 {
                spelled.concat()
            } else {
                format!("[{}]", spelled.join(", "))
            };
            let span = self.of_key(subject, key).unwrap_or(otherwise);
            Row { kind: RowKind::Value, key: shortened(key), value: shortened(&value), span }
        })
    }
}

fn spell(value: &Value) -> String {
    match value {
        Value::Boolean(boolean) => boolean.to_string(),
        Value::Integer(integer) => integer.to_string(),
        Value::Float(float) => format!("{float:?}"),
        Value::String(text) => serde_json::Value::from(&**text).to_string(),
    }
}
