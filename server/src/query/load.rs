//! This loader reads analysed documents into one [`Dataset`], for the server and for the files that
//! the one-pass loader refuses. It skolemizes blank predicates, which SPARQL cannot match.

use std::sync::Arc;

use rayon::prelude::*;

use super::builder::{Builder, File, QuadBatch};
use super::{DataSource, Dataset, Error};
use crate::expand::Skolemizer;
use crate::syntax::Code;

/// Segments whose terms one core numbers together. Most terms recur within so many.
const SEGMENTS_IN_A_CHUNK: usize = 16;
/// Chunks that are read at once, on all cores.
const CHUNKS_IN_A_BATCH: usize = 16;

impl Dataset {
    /// Stops as soon as `check` fails.
    pub fn load(
        sources: &[DataSource],
        mut check: impl FnMut() -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let readers: Vec<Reader> =
            (0..sources.len()).map(|number| Reader::new(sources, number)).collect();
        let segments: Vec<(&Reader, usize)> = (readers.iter())
            .flat_map(|reader| {
                (0..reader.source.document.segment_count()).map(move |segment| (reader, segment))
            })
            .collect();
        let mut builder = Builder::default();
        let mut waiting = Vec::new();
        for batch in segments.chunks(SEGMENTS_IN_A_CHUNK * CHUNKS_IN_A_BATCH) {
            check()?;
            // One core merges the last batch while the others read this one.
            let read = || batch.par_chunks(SEGMENTS_IN_A_CHUNK).map(read_chunk).collect();
            ((), waiting) = rayon::join(|| builder.add(waiting), read);
        }
        builder.add(waiting);
        Ok(builder.finish(sources.to_vec()))
    }

    /// Whether loading `sources` would give this dataset again.
    pub fn is_of(&self, sources: &[DataSource]) -> bool {
        let is_same = |(old, new): (&DataSource, &DataSource)| {
            Arc::ptr_eq(&old.document, &new.document) && old.mode == new.mode
        };
        self.sources.len() == sources.len() && self.sources.iter().zip(sources).all(is_same)
    }
}

struct Reader<'a> {
    source: &'a DataSource,
    file: File,
    skolemizer: Skolemizer,
}

impl<'a> Reader<'a> {
    fn new(sources: &'a [DataSource], number: usize) -> Self {
        let source = &sources[number];
        let file = File::new(number, sources.len(), source.document.blank_prefix());
        Self { source, file, skolemizer: skolemizer(source) }
    }
}

fn read_chunk(segments: &[(&Reader, usize)]) -> QuadBatch {
    let mut batch = QuadBatch::default();
    for &(Reader { source, file, skolemizer }, segment) in segments {
        let parsed = source.document.parse_segment(segment);
        let mut rows = source.document.rows(segment, &parsed, source.mode).into_owned();
        skolemizer.replace(&mut rows);
        batch.add(file, &rows, &parsed.tree, 0);
    }
    batch
}

/// Reads only the segments that warn of a blank predicate.
fn skolemizer(DataSource { document, base, .. }: &DataSource) -> Skolemizer {
    let warnings = document.places_of(Code::BlankPredicate, usize::MAX);
    let mut segments: Vec<usize> = warnings.map(|span| document.segment_at(span.start)).collect();
    segments.dedup();
    let mut skolemizer = Skolemizer::new(base);
    for segment in segments {
        skolemizer.note(&document.parse_segment(segment).expansion.triples);
    }
    skolemizer
}
