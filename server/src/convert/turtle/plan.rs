//! A [`Plan`] says where the Turtle writer may put each description: in brackets where its node is
//! used, in an annotation, or in a statement of its own.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::convert::Quad;
use crate::convert::dataset::descriptions;
use crate::expand::Term;

type InGraph<'a, T> = (T, &'a Option<Term>);

pub struct Plan<'a> {
    /// Without the `rdf:reifies` triples that annotations state.
    pub descriptions: Vec<Vec<&'a Quad>>,
    indexes: FxHashMap<InGraph<'a, &'a Term>, usize>,
    /// The reifiers of each asserted triple.
    annotations: FxHashMap<InGraph<'a, [&'a Term; 3]>, Vec<&'a Term>>,
    /// How many triples each of those reifiers annotates.
    annotated: FxHashMap<InGraph<'a, &'a Term>, usize>,
    blank_nodes: FxHashMap<&'a Term, Uses<'a>>,
}

struct Uses<'a> {
    graph: &'a Option<Term>,
    /// As an object or in an annotation.
    references: usize,
    needs_label: bool,
}

impl<'a> Plan<'a> {
    pub fn new(quads: &'a [Quad]) -> Self {
        let reified = |quad: &'a Quad| Some((quad.reified()?.each_ref(), &quad.graph));
        let wanted: FxHashSet<_> = quads.iter().filter_map(reified).collect();
        let mut annotations: FxHashMap<_, Vec<&Term>> = (quads.iter())
            .filter(|quad| !wanted.is_empty() && quad.reified().is_none())
            .map(|quad| (quad.terms(), &quad.graph))
            .filter(|triple| wanted.contains(triple))
            .map(|triple| (triple, Vec::new()))
            .collect();
        let (mut annotated, mut blank_nodes) = (FxHashMap::default(), FxHashMap::default());
        let mut note = |term: &'a Term, graph, references, needs_label| {
            if matches!(term, Term::Blank(_) | Term::Fresh(_)) {
                let uses =
                    blank_nodes.entry(term).or_insert(Uses { graph, references: 0, needs_label });
                uses.references += references;
                uses.needs_label |= needs_label || uses.graph != graph;
            }
        };
        let mut stated = Vec::with_capacity(quads.len());
        for quad in quads {
            let graph = &quad.graph;
            if let Some(reifiers) = reified(quad).and_then(|triple| annotations.get_mut(&triple)) {
                reifiers.push(&quad.subject);
                *annotated.entry((&quad.subject, graph)).or_default() += 1;
                note(&quad.subject, graph, 1, false);
                continue;
            }
            note(&quad.subject, graph, 0, false);
            note(&quad.object, graph, 1, false);
            let in_triple_term =
                quad.leaves().skip(2).filter(|_| quad.object.as_triple().is_some());
            for term in in_triple_term.chain([&quad.predicate]).chain(graph) {
                note(term, graph, 0, true);
            }
            stated.push(quad);
        }
        let descriptions = descriptions(stated);
        let indexes = (descriptions.iter().enumerate())
            .map(|(index, quads)| ((&quads[0].subject, &quads[0].graph), index))
            .collect();
        Self { descriptions, indexes, annotations, annotated, blank_nodes }
    }

    pub fn description(&self, node: &'a Term, graph: &'a Option<Term>) -> Option<usize> {
        self.indexes.get(&(node, graph)).copied()
    }

    pub fn reifiers(&self, quad: &'a Quad) -> &[&'a Term] {
        self.annotations.get(&(quad.terms(), &quad.graph)).map_or(&[], Vec::as_slice)
    }

    /// Whether it annotates just one triple, and so is described there.
    pub fn annotates_once(&self, node: &'a Term, graph: &'a Option<Term>) -> bool {
        self.annotated.get(&(node, graph)) == Some(&1)
    }

    /// Whether it is a blank node that is referred to so often, and in no way that needs a label.
    pub fn is_anonymous(&self, node: &Term, references: usize) -> bool {
        matches!(node, Term::Blank(_) | Term::Fresh(_))
            && (self.blank_nodes.get(node))
                .is_some_and(|uses| !uses.needs_label && uses.references == references)
    }
}
