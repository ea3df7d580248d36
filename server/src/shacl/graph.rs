//! A [`Graph`] is a set of triples over numbered terms, indexed by subject and by object. Unlike the
//! dataset of a query it can be changed in place, which is what lets validation follow edits.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::vocabulary::SUBCLASS_OF;
use crate::expand::{Term, iris};

/// The number of a term in one graph.
pub type Id = u32;
pub type Triple = [Id; 3];
/// The number of a segment of a file, for as long as that segment is in the graph.
pub type ChunkId = u32;

/// A triple, seen from one of its ends. It is there once for each chunk that states it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub predicate: Id,
    /// The other end.
    pub node: Id,
    pub chunk: ChunkId,
}

pub struct Graph {
    terms: Vec<Term>,
    /// Each number with its term's hash.
    table: HashTable<(Id, u64)>,
    /// For each term, sorted.
    outgoing: Vec<Box<[Edge]>>,
    incoming: Vec<Box<[Edge]>>,
}

impl Default for Graph {
    fn default() -> Self {
        let (terms, table, outgoing, incoming) = Default::default();
        let mut graph = Self { terms, table, outgoing, incoming };
        graph.intern(&Term::iri(iris::TYPE));
        graph.intern(&Term::iri(SUBCLASS_OF));
        graph
    }
}

impl Graph {
    pub const TYPE: Id = 0;
    pub const SUBCLASS_OF: Id = 1;

    pub fn intern(&mut self, term: &Term) -> Id {
        let hash = FxBuildHasher.hash_one(term);
        self.find(term, hash).unwrap_or_else(|| {
            let id = self.terms.len() as Id;
            self.table.insert_unique(hash, (id, hash), |&(_, hash)| hash);
            self.terms.push(term.clone());
            id
        })
    }

    pub fn id(&self, term: &Term) -> Option<Id> {
        self.find(term, FxBuildHasher.hash_one(term))
    }

    pub fn iri(&self, iri: &str) -> Option<Id> {
        self.id(&Term::iri(iri))
    }

    pub fn term(&self, id: Id) -> &Term {
        &self.terms[id as usize]
    }

    /// Also those that no triple holds any more.
    pub fn ids(&self) -> std::ops::Range<Id> {
        0..self.terms.len() as Id
    }

    pub fn outgoing(&self, subject: Id) -> &[Edge] {
        self.outgoing.get(subject as usize).map_or(&[], |edges| edges)
    }

    pub fn incoming(&self, object: Id) -> &[Edge] {
        self.incoming.get(object as usize).map_or(&[], |edges| edges)
    }

    /// Whether some triple has it as its subject or object.
    pub fn is_node(&self, id: Id) -> bool {
        !self.outgoing(id).is_empty() || !self.incoming(id).is_empty()
    }

    pub fn objects(&self, subject: Id, predicate: Id) -> impl Iterator<Item = Id> + use<'_> {
        distinct(labelled(self.outgoing(subject), predicate)).map(|(_, node)| node)
    }

    pub fn subjects(&self, predicate: Id, object: Id) -> impl Iterator<Item = Id> + use<'_> {
        distinct(labelled(self.incoming(object), predicate)).map(|(_, node)| node)
    }

    /// The edges that state `triple`, one for each chunk.
    pub fn statements(&self, [subject, predicate, object]: Triple) -> &[Edge] {
        run_of(self.outgoing(subject), (predicate, object), |edge| (edge.predicate, edge.node))
    }

    /// This looks at every subject.
    pub fn with_predicate(&self, predicate: Id) -> impl Iterator<Item = Triple> + use<'_> {
        self.ids().flat_map(move |subject| {
            self.objects(subject, predicate).map(move |object| [subject, predicate, object])
        })
    }

    /// Its instances and those of its subclasses. One may come more than once.
    pub fn instances(&self, class: Id) -> impl Iterator<Item = Id> + use<'_> {
        let classes = closure(class, |class| self.subjects(Self::SUBCLASS_OF, class));
        classes.into_iter().flat_map(|class| self.subjects(Self::TYPE, class))
    }

    /// What is `removed` must be there, and what is `added` must not.
    pub fn change(&mut self, removed: &[(Triple, ChunkId)], added: &[(Triple, ChunkId)]) {
        let count = self.terms.len();
        for (lists, from, to) in [(&mut self.outgoing, 0, 2), (&mut self.incoming, 2, 0)] {
            lists.resize_with(count, Box::default);
            for_each_node(removed, from, to, |node, gone| {
                let kept = lists[node].iter().filter(|edge| gone.binary_search(edge).is_err());
                lists[node] = kept.copied().collect();
            });
            for_each_node(added, from, to, |node, new| {
                let mut edges = [&lists[node], new].concat();
                // This sort merges the two sorted runs in linear time.
                edges.sort();
                lists[node] = edges.into();
            });
        }
    }

    fn find(&self, term: &Term, hash: u64) -> Option<Id> {
        let is_same = |&(id, other): &(Id, u64)| other == hash && self.term(id) == term;
        self.table.find(hash, is_same).map(|&(id, _)| id)
    }
}

/// Calls `visit` for each term at the position `from`, with its sorted edges.
fn for_each_node(
    triples: &[(Triple, ChunkId)],
    from: usize,
    to: usize,
    mut visit: impl FnMut(usize, &[Edge]),
) {
    let edge = |&(triple, chunk): &(Triple, ChunkId)| {
        (triple[from], Edge { predicate: triple[1], node: triple[to], chunk })
    };
    let mut all: Vec<(Id, Edge)> = triples.iter().map(edge).collect();
    all.par_sort_unstable();
    let mut edges = Vec::new();
    for run in all.chunk_by(|left, right| left.0 == right.0) {
        edges.clear();
        edges.extend(run.iter().map(|(_, edge)| *edge));
        visit(run[0].0 as usize, &edges);
    }
}

pub fn labelled(edges: &[Edge], predicate: Id) -> &[Edge] {
    run_of(edges, predicate, |edge| edge.predicate)
}

/// The predicate and the other end of each triple, once.
pub fn distinct(edges: &[Edge]) -> impl Iterator<Item = (Id, Id)> + use<'_> {
    let ends = |edge: &Edge| (edge.predicate, edge.node);
    edges.chunk_by(move |left, right| ends(left) == ends(right)).map(move |run| ends(&run[0]))
}

/// The items that have the key `wanted`. They must be sorted by their keys.
pub fn run_of<T, K: Ord>(items: &[T], wanted: K, key: impl Fn(&T) -> K) -> &[T] {
    let rest = &items[items.partition_point(|item| key(item) < wanted)..];
    &rest[..rest.partition_point(|item| key(item) == wanted)]
}

/// `start` and all that `next` leads to from there, each once.
pub fn closure<Next: IntoIterator<Item = Id>>(
    start: Id,
    mut next: impl FnMut(Id) -> Next,
) -> Vec<Id> {
    let (mut found, mut seen, mut done) = (vec![start], FxHashSet::from_iter([start]), 0);
    while let Some(&node) = found.get(done) {
        found.extend(next(node).into_iter().filter(|&other| seen.insert(other)));
        done += 1;
    }
    found
}
