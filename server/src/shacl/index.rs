//! An [`Index`] holds the union of some files as a [`Graph`], and knows where each triple stands.
//! When the files change it reads only the segments that are new, and says which triples differ.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::graph::{ChunkId, Graph, Id, Triple, labelled, run_of};
use super::segment::{Part, SegmentTriples, Spans};
use crate::expand::{Mode, Term};
use crate::syntax::Span;
use crate::workspace::File;

/// Segments that are read at once, on all cores. More would only take memory.
const SEGMENTS_IN_A_BATCH: usize = 128;

#[derive(Clone)]
pub struct Source {
    pub file: Arc<File>,
    pub mode: Mode,
}

#[derive(Default)]
pub struct Index {
    pub graph: Graph,
    pub sources: Vec<Source>,
    /// The modes that the sources have, each once.
    pub modes: Vec<Mode>,
    /// For each source, in the order of its segments.
    chunks_of_sources: Vec<Vec<ChunkId>>,
    chunks: Vec<Chunk>,
    vacant: Vec<ChunkId>,
    /// How many chunks have each.
    doubts: FxHashMap<Doubt, usize>,
}

/// What half-typed text may have taken from the graph.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Doubt {
    Subject(Id),
    Object(Id),
    /// All the triples of subjects whose names cannot be told.
    UnknownSubjects,
}

/// A span in one of an index's sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub source: usize,
    pub span: Span,
}

#[derive(Default)]
pub struct Difference {
    pub removed: Vec<(Triple, ChunkId)>,
    pub added: Vec<(Triple, ChunkId)>,
    /// Those that began or ended.
    pub doubts: Vec<Doubt>,
}

type Row = (Triple, Spans);

/// What the index keeps of one segment.
#[derive(Default)]
struct Chunk {
    address: usize,
    source: usize,
    start: usize,
    /// Sorted, with the first place of each triple.
    rows: Box<[Row]>,
    doubts: Box<[Doubt]>,
}

impl Index {
    pub fn update(&mut self, sources: Vec<Source>) -> Difference {
        // The old documents live until the end, so that no new segment can have an old one's address.
        let old_sources = std::mem::replace(&mut self.sources, sources);
        let old_chunks = std::mem::take(&mut self.chunks_of_sources);
        let mut old: FxHashMap<_, _> = (old_sources.iter().zip(old_chunks).enumerate())
            .map(|(number, (source, chunks))| (&source.file.url, (number, source, chunks)))
            .collect();
        let (mut dropped, mut unread) = (Vec::new(), Vec::new());
        for number in 0..self.sources.len() {
            let Source { file, mode } = self.sources[number].clone();
            let chunks = match old.remove(&file.url) {
                Some((_, earlier, chunks)) if earlier.mode != mode => {
                    dropped.extend(chunks);
                    self.reuse(number, &[], &mut dropped, &mut unread)
                }
                Some((was, earlier, chunks))
                    if was == number && Arc::ptr_eq(&earlier.file.document, &file.document) =>
                {
                    chunks
                }
                Some((_, _, chunks)) => self.reuse(number, &chunks, &mut dropped, &mut unread),
                None => self.reuse(number, &[], &mut dropped, &mut unread),
            };
            self.chunks_of_sources.push(chunks);
        }
        dropped.extend(old.into_values().flat_map(|(_, _, chunks)| chunks));
        let is_used = |mode: &Mode| self.sources.iter().any(|source| source.mode == *mode);
        self.modes = Mode::ALL.into_iter().filter(is_used).collect();
        self.replace(&dropped, &unread)
    }

    pub fn is_in_doubt(&self, doubt: Doubt) -> bool {
        !self.doubts.is_empty() && self.doubts.contains_key(&doubt)
    }

    /// The first place that states `triple`.
    pub fn place(&self, triple: Triple, part: Part) -> Option<Place> {
        let edges = self.graph.statements(triple).iter();
        edges.filter_map(|edge| self.place_in(edge.chunk, triple, part)).min().map(|(_, at)| at)
    }

    /// The first place that gives `node` a type, or else any property.
    pub fn place_of_subject(&self, node: Id, part: Part) -> Option<Place> {
        let all = self.graph.outgoing(node);
        let types = labelled(all, Graph::TYPE);
        let edges = if types.is_empty() { all } else { types }.iter();
        let places = edges
            .filter_map(|edge| self.place_in(edge.chunk, [node, edge.predicate, edge.node], part));
        places.min().map(|(_, place)| place)
    }

    /// The first place that has `node` as an object, of `predicate` if that is given.
    pub fn place_of_object(&self, node: Id, predicate: Option<Id>) -> Option<Place> {
        let all = self.graph.incoming(node);
        let places =
            predicate.map_or(all, |predicate| labelled(all, predicate)).iter().filter_map(|edge| {
                self.place_in(edge.chunk, [edge.node, edge.predicate, node], Part::Object)
            });
        places.min().map(|(_, place)| place)
    }

    /// With whether the triple only ties a reifier, which makes the place a second choice.
    fn place_in(&self, chunk: ChunkId, triple: Triple, part: Part) -> Option<(bool, Place)> {
        let Chunk { source, start, rows, .. } = &self.chunks[chunk as usize];
        let (_, spans) = run_of(rows, triple, |(own, _)| *own).first()?;
        Some((spans.is_reifying, Place { source: *source, span: spans.of(part).shifted(*start) }))
    }

    /// Finds the source's segments among its `earlier` chunks. The others become `unread`, as their
    /// source, number, address and start.
    fn reuse(
        &mut self,
        source: usize,
        earlier: &[ChunkId],
        dropped: &mut Vec<ChunkId>,
        unread: &mut Vec<[usize; 4]>,
    ) -> Vec<ChunkId> {
        let mut by_address: FxHashMap<usize, ChunkId> =
            earlier.iter().map(|&id| (self.chunks[id as usize].address, id)).collect();
        let segments = self.sources[source].file.document.segment_addresses().enumerate();
        let ids = segments.map(|(segment, (address, start))| {
            let Some(id) = by_address.remove(&address) else {
                unread.push([source, segment, address, start]);
                return ChunkId::MAX;
            };
            let chunk = &mut self.chunks[id as usize];
            (chunk.source, chunk.start) = (source, start);
            id
        });
        let ids = ids.collect();
        dropped.extend(
            earlier
                .iter()
                .filter(|&&id| by_address.contains_key(&self.chunks[id as usize].address)),
        );
        ids
    }

    fn replace(&mut self, dropped: &[ChunkId], unread: &[[usize; 4]]) -> Difference {
        let mut difference = Difference::default();
        let doubts_before: FxHashMap<Doubt, usize> = self.doubts.clone();
        // A new chunk gets the number of the one that it replaces, so that what both state cancels out.
        for &id in dropped.iter().rev() {
            let Chunk { rows, doubts, .. } = std::mem::take(&mut self.chunks[id as usize]);
            difference.removed.extend(rows.iter().map(|(triple, _)| (*triple, id)));
            doubts.iter().for_each(|doubt| *self.doubts.entry(*doubt).or_default() -= 1);
            self.vacant.push(id);
        }
        for batch in unread.chunks(SEGMENTS_IN_A_BATCH) {
            let read: Vec<SegmentTriples> = (batch.par_iter().with_min_len(4))
                .map(|&[source, segment, address, _]| {
                    SegmentTriples::read(&self.sources[source], segment, address)
                })
                .collect();
            for (&[source, segment, address, start], read) in batch.iter().zip(read) {
                let (rows, doubts) = self.intern(read);
                let id = self.vacant.pop().unwrap_or_else(|| {
                    self.chunks.push(Chunk::default());
                    self.chunks.len() as ChunkId - 1
                });
                difference.added.extend(rows.iter().map(|(triple, _)| (*triple, id)));
                doubts.iter().for_each(|doubt| *self.doubts.entry(*doubt).or_default() += 1);
                self.chunks[id as usize] = Chunk { address, source, start, rows, doubts };
                self.chunks_of_sources[source][segment] = id;
            }
        }
        self.doubts.retain(|_, count| *count > 0);
        let has_changed =
            |doubt: &&Doubt| doubts_before.contains_key(doubt) != self.doubts.contains_key(doubt);
        difference.doubts =
            doubts_before.keys().chain(self.doubts.keys()).filter(has_changed).copied().collect();
        difference.cancel_out();
        self.graph.change(&difference.removed, &difference.added);
        difference
    }

    fn intern(&mut self, read: SegmentTriples) -> (Box<[Row]>, Box<[Doubt]>) {
        let mut intern = |term: &Term| self.graph.intern(term);
        let mut rows: Vec<Row> = (read.triples.iter())
            .map(|(terms, spans)| (terms.each_ref().map(&mut intern), *spans))
            .collect();
        rows.sort_unstable();
        rows.dedup_by_key(|(triple, _)| *triple);
        let mut doubts =
            Vec::from_iter(read.has_unknown_subjects.then_some(Doubt::UnknownSubjects));
        doubts.extend(read.doubtful_subjects.iter().map(&mut intern).map(Doubt::Subject));
        doubts.extend(read.doubtful_objects.iter().map(&mut intern).map(Doubt::Object));
        (rows.into(), doubts.into())
    }
}

impl Difference {
    pub fn len(&self) -> usize {
        self.removed.len() + self.added.len() + self.doubts.len()
    }

    pub fn triples(&self) -> impl Iterator<Item = Triple> {
        self.removed.iter().chain(&self.added).map(|(triple, _)| *triple)
    }

    fn cancel_out(&mut self) {
        if self.removed.is_empty() {
            return;
        }
        self.removed.sort_unstable();
        let mut is_back = vec![false; self.removed.len()];
        self.added
            .retain(|new| self.removed.binary_search(new).map(|at| is_back[at] = true).is_err());
        let mut is_back = is_back.into_iter();
        self.removed.retain(|_| is_back.next() == Some(false));
    }
}
