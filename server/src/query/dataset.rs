//! Quads of numbered terms, indexed for any pattern.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::Source;
use crate::expand::Term;

pub type TermId = u32;

/// Subject, predicate, object and graph.
pub type Quad = [TermId; 4];

/// `None` matches any term.
pub type Pattern = [Option<TermId>; 4];

pub const DEFAULT_GRAPH: TermId = TermId::MAX;

/// The positions of a quad by which each index is sorted. Ties stay in the order of the source.
const ORDERS: [&[usize]; 4] = [&[0, 1, 2], &[1, 2], &[2, 0], &[3]];

pub struct Dataset {
    pub(super) sources: Vec<Source>,
    pub(super) terms: Terms,
    /// In the order of the source, each once.
    pub(super) quads: Vec<Quad>,
    /// One for each quad.
    pub(super) origins: Vec<Origin>,
    indexes: [Vec<u32>; 4],
}

#[derive(Default)]
pub struct Terms {
    pub all: Vec<Term>,
    pub ids: FxHashMap<Term, TermId>,
    /// Where each term first stands, be it inside a triple term.
    pub first_places: Vec<Place>,
}

/// Where a quad's subject, predicate and object stand.
#[derive(Clone, Copy)]
pub struct Origin {
    pub source: u32,
    pub spans: [[u32; 2]; 3],
}

#[derive(Clone, Copy)]
pub struct Place {
    pub source: u32,
    pub span: [u32; 2],
}

impl Origin {
    pub fn place(self, position: usize) -> Place {
        Place { source: self.source, span: self.spans[position] }
    }
}

impl Terms {
    pub fn intern(&mut self, term: Term, place: Place) -> TermId {
        if let Some(&id) = self.ids.get(&term) {
            return id;
        }
        // Sharing the parts with their other uses saves memory.
        let term = match term.as_triple() {
            Some(parts) => Term::Triple(std::sync::Arc::new(parts.each_ref().map(|part| {
                let id = self.intern(part.clone(), place);
                self.all[id as usize].clone()
            }))),
            None => term,
        };
        let id = self.all.len() as TermId;
        self.ids.insert(term.clone(), id);
        self.all.push(term);
        self.first_places.push(place);
        id
    }
}

impl Dataset {
    /// `quads` must differ from each other.
    pub(super) fn new(
        sources: Vec<Source>,
        terms: Terms,
        quads: Vec<Quad>,
        origins: Vec<Origin>,
    ) -> Self {
        let indexes = ORDERS.map(|order| {
            let key = |(number, quad): (usize, &Quad)| {
                let terms = order.iter().fold(0, |key, &at| key << 32 | u128::from(quad[at]));
                terms << 32 | number as u128
            };
            let mut keys: Vec<u128> = quads.iter().enumerate().map(key).collect();
            keys.par_sort_unstable();
            keys.iter().map(|&key| key as u32).collect()
        });
        Self { sources, terms, quads, origins, indexes }
    }

    /// The numbers of the quads that match.
    pub(super) fn matches(&self, pattern: Pattern) -> impl Iterator<Item = usize> + use<'_> {
        let candidates = (0..ORDERS.len()).map(|index| self.candidates(index, pattern));
        let fewest = candidates.rev().min_by_key(|numbers| numbers.len()).unwrap_or_default();
        fewest.iter().map(|&number| number as usize).filter(move |&number| {
            let mut pairs = pattern.iter().zip(self.quads[number]);
            pairs.all(|(wanted, id)| wanted.is_none_or(|wanted| wanted == id))
        })
    }

    /// The part of an index that agrees with `pattern` in the positions that it starts with.
    fn candidates(&self, index: usize, pattern: Pattern) -> &[u32] {
        let wanted = ORDERS[index].iter().map_while(|&at| Some((at, pattern[at]?)));
        let compare = |&number: &u32| {
            let quad = self.quads[number as usize];
            wanted.clone().map(|(at, _)| quad[at]).cmp(wanted.clone().map(|(_, id)| id))
        };
        let numbers = &self.indexes[index];
        let rest = &numbers[numbers.partition_point(|number| compare(number).is_lt())..];
        &rest[..rest.partition_point(|number| compare(number).is_eq())]
    }
}
