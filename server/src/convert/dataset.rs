//! A [`Dataset`] is all the quads of one file, in order and without their sources. The readers of
//! this layer make one, and its writers take one.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::expand::{BlankPrefix, Prefixes, Speller, Term, Triple, iris, is_bare};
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

/// Why a quad cannot be converted, or not well.
pub struct Objection {
    pub quad: Box<Quad>,
    pub message: String,
}

impl Objection {
    pub fn new(quad: &Quad, message: impl Into<String>) -> Self {
        Self { quad: Box::new(quad.clone()), message: message.into() }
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

    /// Adds prefixes for RDF's own vocabularies, where Turtle would spell their terms in full.
    pub fn prefixes_with_standard(&self) -> Arc<Prefixes> {
        let mut prefixes = self.prefixes.clone();
        let standard =
            [("rdf", iris::RDF), ("rdfs", iris::RDFS), ("xsd", iris::XSD), ("owl", iris::OWL)];
        let unspelled = [iris::TYPE, iris::FIRST, iris::REST, iris::NIL, iris::REIFIES];
        for (name, namespace) in standard {
            let uses = |term: &Term| {
                let literal = term.as_literal().filter(|literal| !is_bare(literal));
                let iri = term.as_iri().or_else(|| literal?.datatype.as_deref());
                iri.is_some_and(|iri| iri.starts_with(namespace) && !unspelled.contains(&iri))
            };
            if prefixes.declaration(name).is_none()
                && prefixes.splits(namespace).all(|(_, rest)| !rest.is_empty())
                && self.quads.iter().flat_map(Quad::leaves).any(uses)
            {
                prefixes = Arc::new(prefixes.with(name, Some(namespace.into())));
            }
        }
        prefixes
    }

    pub fn require_named_predicates(&self, format: &str) -> Result<(), Objection> {
        let blank = self.quads.iter().find(|quad| quad.predicate.as_iri().is_none());
        let message = format!("{format} cannot hold a blank predicate; use `--skolemize`");
        blank.map_or(Ok(()), |quad| Err(Objection::new(quad, message)))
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
