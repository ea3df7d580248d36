//! A [`Dataset`] holds the quads that a query reads, as numbered terms with an index for any
//! pattern. Each quad knows its place in the source, so that a result can lead back to it.

use std::sync::Arc;

use rayon::prelude::*;

use super::terms::{Place, TermId, Terms};
use crate::document::Document;
use crate::expand::Mode;

/// Subject, predicate, object and graph.
pub type Quad = [TermId; 4];

/// `None` matches any term.
pub type Pattern = [Option<TermId>; 4];

pub const DEFAULT_GRAPH: TermId = TermId::MAX;

/// The positions of a quad by which each index is sorted. Ties stay in the order of the source.
const ORDERS: [&[usize]; 4] = [&[0, 1, 2], &[1, 2], &[2, 0], &[3]];

#[derive(Clone)]
pub struct DataSource {
    pub document: Arc<Document>,
    /// The default base that the document was read with.
    pub base: String,
    pub mode: Mode,
}

pub struct Dataset {
    pub(super) sources: Vec<DataSource>,
    pub(super) terms: Terms,
    /// In the order of the source, each once.
    pub(super) quads: Vec<Quad>,
    /// One for each quad.
    pub(super) origins: Vec<Origin>,
    /// The numbers of the quads, in each of the [`ORDERS`].
    indexes: Vec<Vec<u32>>,
}

/// Where a quad's subject, predicate and object stand.
#[derive(Clone, Copy)]
pub struct Origin {
    pub source: u32,
    pub spans: [[u32; 2]; 3],
}

impl Origin {
    pub fn place(self, position: usize) -> Place {
        Place { source: self.source, span: self.spans[position] }
    }
}

impl Dataset {
    /// `quads` must differ from each other.
    pub(super) fn new(
        sources: Vec<DataSource>,
        terms: Terms,
        quads: Vec<Quad>,
        origins: Vec<Origin>,
    ) -> Self {
        let indexes =
            ORDERS.par_iter().map(|order| sorted(&quads, order, terms.all.len())).collect();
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

    /// Each once, in the order in which their names first appear.
    pub(super) fn named_graphs(&self) -> impl Iterator<Item = TermId> + use<'_> {
        let graph = |&number: &u32| self.quads[number as usize][3];
        let mut rest = &self.indexes[3][..];
        std::iter::from_fn(move || {
            let name = rest.first().map(graph).filter(|&name| name != DEFAULT_GRAPH)?;
            rest = &rest[rest.partition_point(|number| graph(number) == name)..];
            Some(name)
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

/// The numbers of the quads, sorted by the positions in `order`. Terms are numbered without gaps,
/// so a counting sort for each position, from the last to the first, takes linear time.
fn sorted(quads: &[Quad], order: &[usize], term_count: usize) -> Vec<u32> {
    let mut numbers: Vec<u32> = (0..quads.len() as u32).collect();
    let mut spare = vec![0; quads.len()];
    for &position in order.iter().rev() {
        // The default graph has the last bucket.
        let bucket = |quad: &Quad| (quad[position] as usize).min(term_count);
        let mut starts = vec![0_u32; term_count + 1];
        quads.iter().for_each(|quad| starts[bucket(quad)] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += std::mem::replace(start, total);
        }
        for &number in &numbers {
            let start = &mut starts[bucket(&quads[number as usize])];
            spare[*start as usize] = number;
            *start += 1;
        }
        std::mem::swap(&mut numbers, &mut spare);
    }
    numbers
}
