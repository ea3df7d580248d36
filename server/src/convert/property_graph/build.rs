//! This module applies the mapping from quads to a [`PropertyGraph`]. It drafts the nodes and
//! relationships with terms for names, since a name depends on all the others.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{InPlace, Losses, Node, Property, PropertyGraph, RESOURCE, Relationship, URI, names};
use crate::convert::Quad;
use crate::expand::{BlankPrefix, Fresh, Literal, Prefixes, Speller, Term, iris};

/// The keys and types with which a node says what triple it stands for.
const PREDICATE: &str = "predicate";
const ASSERTED: &str = "asserted";
const OBJECT: &str = "object";
const TRIPLE: &str = "triple";
const TO_SUBJECT: &str = "SUBJECT";
const TO_OBJECT: &str = "OBJECT";

type Terms<'a> = [&'a Term; 3];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Name<'a> {
    Of(&'a Term),
    Fixed(&'static str),
}

enum Content<'a> {
    Literal(Arc<Literal>),
    /// What the term is called as a label, type or key.
    NameOf(&'a Term),
}

type Values<'a> = Vec<(Name<'a>, Content<'a>)>;

struct NodeDraft<'a> {
    term: &'a Term,
    labels: Vec<&'a Term>,
    values: Values<'a>,
    source: usize,
    is_described: bool,
}

struct RelationshipDraft<'a> {
    ends: [usize; 2],
    kind: Name<'a>,
    values: Values<'a>,
    source: usize,
}

impl PropertyGraph {
    /// Takes all graphs together. `quads` may have repeats.
    pub fn new(
        quads: &[Quad],
        in_place: &InPlace,
        prefixes: &Prefixes,
        blank_prefix: BlankPrefix,
    ) -> Self {
        let mut builder = Builder::default();
        let mut triples: Vec<(usize, &Quad)> = quads.iter().enumerate().collect();
        triples.retain(|(_, quad)| builder.asserted.insert(quad.terms()));
        builder.find_reifiers(&triples);
        let is_relationship = |(_, quad): &&(usize, &Quad)| is_relationship(quad.terms());
        let relationships = triples.iter().filter(is_relationship);
        let on_relationships: FxHashSet<Terms> = relationships
            .flat_map(|(_, quad)| in_place.of(quad.terms()).iter().map(<[Term; 3]>::each_ref))
            .filter(|[predicate, ..]| predicate.as_iri().is_none())
            .collect();
        let (late, early): (Vec<_>, Vec<_>) =
            triples.into_iter().partition(|(_, quad)| on_relationships.contains(&quad.terms()));
        early.into_iter().for_each(|(source, quad)| builder.add(quad, source, in_place));
        // A blank predicate is a node only if more is said of it than its relationships can hold.
        for (source, quad) in late {
            if builder.indexes.contains_key(&quad.subject) {
                builder.add(quad, source, in_place);
            }
        }
        let mut graph = builder.finish(prefixes, blank_prefix);
        let named: FxHashSet<&Quad> = quads.iter().filter(|quad| quad.graph.is_some()).collect();
        graph.losses.graph_names = named.len();
        graph
    }
}

fn is_label([_, predicate, object]: Terms) -> bool {
    predicate.is_iri(iris::TYPE) && object.as_iri().is_some()
}

fn is_relationship(triple @ [_, predicate, object]: Terms) -> bool {
    let reifies = predicate.is_iri(iris::REIFIES) && object.as_triple().is_some();
    object.as_literal().is_none() && !is_label(triple) && !reifies
}

fn literal<'a>(text: impl ToString, datatype: Option<&str>) -> Content<'a> {
    let (text, datatype) = (text.to_string().into(), datatype.map(Arc::from));
    Content::Literal(Arc::new(Literal { text, language: None, datatype }))
}

fn value_of<'a>([_, predicate, object]: Terms<'a>) -> Option<(Name<'a>, Content<'a>)> {
    Some((Name::Of(predicate), Content::Literal(object.as_literal()?.clone())))
}

#[derive(Default)]
struct Builder<'a> {
    asserted: FxHashSet<Terms<'a>>,
    /// The triples that each reifier reifies.
    reified: FxHashMap<&'a Term, Vec<&'a Arc<[Term; 3]>>>,
    /// The reifiers that become relationships, each with its quads that have a literal value.
    folded: FxHashMap<&'a Term, Vec<&'a Quad>>,
    /// Those of each triple, with their sources.
    folded_into: FxHashMap<Terms<'a>, Vec<(&'a Term, usize)>>,
    nodes: Vec<NodeDraft<'a>>,
    indexes: FxHashMap<&'a Term, usize>,
    relationships: Vec<RelationshipDraft<'a>>,
}

impl<'a> Builder<'a> {
    fn find_reifiers(&mut self, triples: &[(usize, &'a Quad)]) {
        for (_, quad) in triples {
            if let Some(triple) = quad.reified() {
                self.reified.entry(&quad.subject).or_default().push(triple);
            }
        }
        for (&reifier, reified) in &self.reified {
            let triple = reified[0].each_ref();
            if reified.len() == 1 && is_relationship(triple) && self.asserted.contains(&triple) {
                self.folded.insert(reifier, Vec::new());
            }
        }
        if self.folded.is_empty() {
            return;
        }
        for (_, quad) in triples {
            // A relationship cannot be the end of another, nor have a label.
            quad.leaves().skip(1).for_each(|term| drop(self.folded.remove(term)));
            if quad.object.as_literal().is_some() {
                self.folded.get_mut(&quad.subject).into_iter().for_each(|own| own.push(quad));
            } else if quad.reified().is_none() {
                self.folded.remove(&quad.subject);
            }
        }
        for &(source, quad) in triples {
            if let Some(triple) = quad.reified().filter(|_| self.folded.contains_key(&quad.subject))
            {
                self.folded_into
                    .entry(triple.each_ref())
                    .or_default()
                    .push((&quad.subject, source));
            }
        }
    }

    fn add(&mut self, quad: &'a Quad, source: usize, in_place: &'a InPlace) {
        if self.folded.contains_key(&quad.subject) {
            return;
        }
        let (triple, from) = (quad.terms(), self.node(&quad.subject, source));
        let node = &mut self.nodes[from];
        if !std::mem::replace(&mut node.is_described, true) {
            node.source = source;
        }
        node.values.extend(value_of(triple));
        node.labels.extend(is_label(triple).then_some(&quad.object));
        if quad.reified().is_some() {
            let reified = self.reified.remove(&quad.subject).unwrap_or_default();
            self.stand_for(from, &reified, source);
        } else if is_relationship(triple) {
            let ends = [from, self.node(&quad.object, source)];
            let reifiers = self.folded_into.remove(&triple).unwrap_or_default();
            let plain = reifiers.is_empty().then_some((None, source));
            let reified = reifiers.into_iter().map(|(reifier, source)| (Some(reifier), source));
            for (reifier, source) in reified.chain(plain) {
                let uri = reifier.and_then(Term::as_iri);
                let mut values =
                    Vec::from_iter(uri.map(|uri| (Name::Fixed(URI), literal(uri, None))));
                let own = reifier.into_iter().flat_map(|reifier| &self.folded[reifier]);
                let described = in_place.of(triple).iter().map(<[Term; 3]>::each_ref);
                values.extend(own.map(|quad| quad.terms()).chain(described).filter_map(value_of));
                let kind = Name::Of(&quad.predicate);
                self.relationships.push(RelationshipDraft { ends, kind, values, source });
            }
        }
    }

    fn node(&mut self, term: &'a Term, source: usize) -> usize {
        let next = self.nodes.len();
        let index = *self.indexes.entry(term).or_insert(next);
        if index == next {
            let (labels, values) = (Vec::new(), Vec::new());
            self.nodes.push(NodeDraft { term, labels, values, source, is_described: false });
            if let Some(triple) = term.as_triple() {
                self.stand_for(index, &[triple], source);
            }
        }
        index
    }

    /// Links a reifier or a triple term to the ends of its triples.
    fn stand_for(&mut self, node: usize, triples: &[&'a Arc<[Term; 3]>], source: usize) {
        for (position, triple) in triples.iter().enumerate() {
            let triple @ [subject, predicate, object] = triple.each_ref();
            let is_asserted = literal(self.asserted.contains(&triple), Some(iris::BOOLEAN));
            let value = || value_of(triple).map(|(_, value)| (Name::Fixed(OBJECT), value));
            let values = &mut self.nodes[node].values;
            values.push((Name::Fixed(PREDICATE), Content::NameOf(predicate)));
            values.push((Name::Fixed(ASSERTED), is_asserted));
            values.extend(value().filter(|_| triples.len() == 1));
            for (kind, end) in [(TO_SUBJECT, subject), (TO_OBJECT, object)] {
                if end.as_literal().is_some() {
                    continue;
                }
                let mut values = Vec::new();
                if triples.len() > 1 {
                    values.push((Name::Fixed(TRIPLE), literal(position, Some(iris::INTEGER))));
                    values.extend(value());
                }
                let (ends, kind) = ([node, self.node(end, source)], Name::Fixed(kind));
                self.relationships.push(RelationshipDraft { ends, kind, values, source });
            }
        }
    }

    fn names(&self, prefixes: &Prefixes) -> FxHashMap<&'a Term, Arc<str>> {
        let (mut terms, mut reserved) = (Vec::new(), FxHashSet::default());
        let mut note = |term: &'a Term, fixed: &[&str]| {
            terms.push(term);
            reserved.extend(fixed.contains(&names::split(term).1).then_some(term));
        };
        for node in &self.nodes {
            node.labels.iter().for_each(|label| note(label, &[RESOURCE]));
        }
        for relationship in &self.relationships {
            if let Name::Of(term) = relationship.kind {
                note(term, &[TO_SUBJECT, TO_OBJECT]);
            }
        }
        let on_nodes = self.nodes.iter().map(|node| &node.values);
        for values in on_nodes.chain(self.relationships.iter().map(|draft| &draft.values)) {
            let is_triple = values.iter().any(|(key, _)| *key == Name::Fixed(ASSERTED));
            let fixed: &[&str] =
                if is_triple { &[URI, PREDICATE, ASSERTED, OBJECT] } else { &[URI] };
            for value in values {
                match *value {
                    (Name::Of(key), _) => note(key, fixed),
                    (_, Content::NameOf(term)) => note(term, &[]),
                    _ => {}
                }
            }
        }
        let mut seen = FxHashSet::default();
        terms.retain(|term| seen.insert(*term));
        names::assign(&terms, |term| reserved.contains(term), prefixes)
    }

    fn finish(self, prefixes: &Prefixes, blank_prefix: BlankPrefix) -> PropertyGraph {
        let (names, mut losses) = (self.names(prefixes), Losses::default());
        let name = |name: Name| match name {
            Name::Of(term) => names[term].clone(),
            Name::Fixed(name) => name.into(),
        };
        let mut properties = |values: Values| -> Vec<Property> {
            let (mut lists, mut indexes) = (Vec::new(), FxHashMap::default());
            for (key, content) in values {
                let index = *indexes.entry(key).or_insert_with(|| {
                    lists.push((key, Vec::new()));
                    lists.len() - 1
                });
                lists[index].1.push(match content {
                    Content::Literal(literal) => literal,
                    Content::NameOf(term) => {
                        let text = (*names[term]).into();
                        Arc::new(Literal { text, language: None, datatype: None })
                    }
                });
            }
            let property = |(key, literals): (Name, Vec<_>)| Property {
                key: name(key),
                values: losses.values(&literals),
            };
            lists.into_iter().map(property).collect()
        };
        let speller = Speller::canonical(blank_prefix);
        let nodes = (self.nodes.into_iter().enumerate())
            .map(|(index, NodeDraft { term, labels, values, source, .. })| Node {
                term: term.clone(),
                uri: match term {
                    Term::Iri(iri) => iri.to_string(),
                    Term::Triple(_) => speller.term(&Term::Fresh(Fresh::TripleTerm(index as u64))),
                    blank => speller.term(blank),
                },
                labels: labels.into_iter().map(|label| name(Name::Of(label))).collect(),
                properties: properties(values),
                source,
            })
            .collect();
        let relationships = (self.relationships.into_iter())
            .map(|RelationshipDraft { ends: [from, to], kind, values, source }| Relationship {
                from,
                to,
                kind: name(kind),
                properties: properties(values),
                source,
            })
            .collect();
        PropertyGraph { nodes, relationships, losses }
    }
}
