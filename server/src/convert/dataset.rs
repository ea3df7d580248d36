//! A [`Dataset`] is all the quads of one file, in order and without their sources. The readers of
//! this layer make one, and its writers take one.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::expand::{BlankPrefix, Prefixes, Speller, Term, Triple, iris};
use crate::syntax::Syntax;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Quad {
    pub subject: Term,
    pub predicate: Term,
    pub object: Term,
    pub graph: Option<Term>,
}

impl Quad {
    pub fn terms(&self) -> [&Term; 3] {
        [&self.subject, &self.predicate, &self.object]
    }

    /// The triple that its subject reifies, if that is what it says.
    pub fn reified(&self) -> Option<&Arc<[Term; 3]>> {
        self.object.as_triple().filter(|_| self.predicate.is_iri(iris::REIFIES))
    }

    /// Every term but the graph, with the parts of triple terms instead of those.
    pub fn leaves(&self) -> impl Iterator<Item = &Term> {
        let nested = std::iter::successors(self.object.as_triple(), |parts| parts[2].as_triple());
        let terms = self.terms().into_iter().chain(nested.flat_map(|parts| parts.iter()));
        terms.filter(|term| term.as_triple().is_none())
    }
}

impl From<Triple> for Quad {
    fn from(Triple { subject, predicate, object, graph, .. }: Triple) -> Self {
        Self { subject, predicate, object, graph }
    }
}

#[derive(Default)]
pub struct Dataset {
    /// No two are equal.
    pub quads: Vec<Quad>,
    pub prefixes: Arc<Prefixes>,
    pub blank_prefix: BlankPrefix,
}

impl Dataset {
    /// Keeps the first of equal quads.
    pub fn new(mut quads: Vec<Quad>, prefixes: Arc<Prefixes>, blank_prefix: BlankPrefix) -> Self {
        let mut seen = FxHashSet::with_capacity_and_hasher(quads.len(), Default::default());
        let is_new: Vec<bool> = quads.iter().map(|quad| seen.insert(quad)).collect();
        let mut is_new = is_new.into_iter();
        quads.retain(|_| is_new.next() == Some(true));
        Self { quads, prefixes, blank_prefix }
    }

    /// The syntax of what [`super::write_turtle`] makes of it.
    pub fn syntax(&self) -> Syntax {
        let has_graphs = self.quads.iter().any(|quad| quad.graph.is_some());
        if has_graphs { Syntax::TriG } else { Syntax::Turtle }
    }

    /// Spells terms for messages.
    pub fn speller(&self) -> Speller<'_> {
        Speller::turtle(self.prefixes.with_implied(), self.blank_prefix).shortened()
    }
}

/// The quads of each subject in each graph. Graphs, subjects and predicates are grouped in the
/// order in which they first appear, but the default graph and `rdf:type` come first.
pub fn descriptions<'a>(quads: impl IntoIterator<Item = &'a Quad>) -> Vec<Vec<&'a Quad>> {
    let mut descriptions: Vec<Vec<&Quad>> = Vec::new();
    let mut indexes = FxHashMap::default();
    let mut graphs = FxHashMap::from_iter([(&None, 0)]);
    for quad in quads {
        let index = *indexes.entry((&quad.subject, &quad.graph)).or_insert_with(|| {
            let next = graphs.len();
            graphs.entry(&quad.graph).or_insert(next);
            descriptions.push(Vec::new());
            descriptions.len() - 1
        });
        descriptions[index].push(quad);
    }
    descriptions.sort_by_cached_key(|quads| graphs[&quads[0].graph]);
    for quads in descriptions.iter_mut().filter(|quads| quads.len() > 1) {
        let mut ranks = FxHashMap::default();
        for (rank, quad) in quads.iter().enumerate() {
            ranks.entry(&quad.predicate).or_insert((!quad.predicate.is_iri(iris::TYPE), rank));
        }
        quads.sort_by_cached_key(|quad| ranks[&quad.predicate]);
    }
    descriptions
}
