//! Reads documents into one dataset.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::Error;
use super::dataset::{DEFAULT_GRAPH, Dataset, Origin, Quad};
use super::terms::{LocalTerms, Terms};
use crate::document::Document;
use crate::expand::{Mode, Skolemizer, Term, Triple};
use crate::syntax::{Code, Tree};

/// Segments whose terms one core numbers together. Most terms recur within so many.
const SEGMENTS_IN_A_STRETCH: usize = 16;
/// Stretches that are read at once, on all cores.
const STRETCHES_IN_A_BATCH: usize = 16;

#[derive(Clone)]
pub struct Source {
    pub document: Arc<Document>,
    /// The default base that the document was read with.
    pub base: String,
    pub mode: Mode,
}

impl Dataset {
    /// Stops as soon as `check` fails.
    pub fn load(
        sources: &[Source],
        mut check: impl FnMut() -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let readers: Vec<Reader> =
            (0..sources.len()).map(|number| Reader::new(sources, number)).collect();
        let segments: Vec<(&Reader, usize)> = (readers.iter())
            .flat_map(|reader| {
                (0..reader.source.document.segment_count()).map(move |segment| (reader, segment))
            })
            .collect();
        let mut merged = Merged::default();
        let mut waiting = Vec::new();
        for batch in segments.chunks(SEGMENTS_IN_A_STRETCH * STRETCHES_IN_A_BATCH) {
            check()?;
            // One core merges the last batch while the others read this one.
            let read = || batch.par_chunks(SEGMENTS_IN_A_STRETCH).map(Stretch::read).collect();
            ((), waiting) = rayon::join(|| merged.add(waiting), read);
        }
        merged.add(waiting);
        let Merged { terms, quads, origins, seen } = merged;
        drop(seen);
        Ok(Self::new(sources.to_vec(), terms, quads, origins))
    }

    /// Whether loading `sources` would give this dataset again.
    pub fn is_of(&self, sources: &[Source]) -> bool {
        let is_same = |(old, new): (&Source, &Source)| {
            Arc::ptr_eq(&old.document, &new.document) && old.mode == new.mode
        };
        self.sources.len() == sources.len() && self.sources.iter().zip(sources).all(is_same)
    }
}

/// The quads of some consecutive segments, with their own numbers for the terms.
#[derive(Default)]
struct Stretch {
    terms: LocalTerms,
    quads: Vec<(Quad, Origin)>,
}

impl Stretch {
    fn read(segments: &[(&Reader, usize)]) -> Self {
        let mut stretch = Self::default();
        for (reader, segment) in segments {
            reader.read(*segment, &mut stretch);
        }
        stretch
    }

    fn add(&mut self, triple: &Triple, origin: Origin) {
        let mut intern = |term, position| self.terms.intern(term, origin.place(position));
        let quad = [
            intern(&triple.subject, 0),
            intern(&triple.predicate, 1),
            intern(&triple.object, 2),
            triple.graph.as_ref().map_or(DEFAULT_GRAPH, |graph| intern(graph, 0)),
        ];
        self.quads.push((quad, origin));
    }
}

#[derive(Default)]
struct Merged {
    terms: Terms,
    quads: Vec<Quad>,
    origins: Vec<Origin>,
    seen: FxHashSet<Quad>,
}

impl Merged {
    fn add(&mut self, stretches: Vec<Stretch>) {
        for Stretch { terms, quads } in stretches {
            let ids = self.terms.merge(terms);
            for (local, origin) in quads {
                let quad = local.map(|id| if id == DEFAULT_GRAPH { id } else { ids[id as usize] });
                if self.seen.insert(quad) {
                    self.quads.push(quad);
                    self.origins.push(origin);
                }
            }
        }
    }
}

struct Reader<'a> {
    source: &'a Source,
    number: u32,
    skolemizer: Skolemizer,
    /// Keeps the blank nodes of several files apart.
    label_prefix: String,
}

impl<'a> Reader<'a> {
    fn new(sources: &'a [Source], number: usize) -> Self {
        let source = &sources[number];
        let label_prefix =
            if sources.len() > 1 { format!("f{}_", number + 1) } else { String::new() };
        Self { source, number: number as u32, skolemizer: skolemizer(source), label_prefix }
    }

    fn read(&self, segment: usize, stretch: &mut Stretch) {
        let document = &self.source.document;
        let part = document.build_part(segment);
        let mut rows = document.rows(segment, &part, self.source.mode).into_owned();
        self.skolemizer.replace(&mut rows);
        for row in rows.iter_mut().filter(|row| is_standard(row.terms())) {
            let terms = [&mut row.subject, &mut row.predicate, &mut row.object];
            for term in terms.into_iter().chain(&mut row.graph) {
                term.replace(&|term| self.labelled(term));
            }
            stretch.add(row, self.origin(row, &part.tree));
        }
    }

    fn origin(&self, row: &Triple, tree: &Tree) -> Origin {
        let spans = row.nodes.map(|node| tree.node(node).span());
        Origin {
            source: self.number,
            spans: spans.map(|span| [span.start as u32, span.end as u32]),
        }
    }

    fn labelled(&self, term: &Term) -> Option<Term> {
        let label = match term {
            Term::Blank(label) if !self.label_prefix.is_empty() => {
                format!("{}{label}", self.label_prefix)
            }
            Term::Fresh(fresh) => {
                let mut label = self.label_prefix.clone();
                self.source.document.label_stem().write(*fresh, &mut label);
                label
            }
            _ => return None,
        };
        Some(Term::Blank(label.into()))
    }
}

/// Reads only the segments that warn of a blank predicate.
fn skolemizer(Source { document, base, .. }: &Source) -> Skolemizer {
    let warnings = document.places_of(Code::BlankPredicate, usize::MAX);
    let mut segments: Vec<usize> = warnings.map(|span| document.segment_at(span.start)).collect();
    segments.dedup();
    let mut skolemizer = Skolemizer::new(base);
    for segment in segments {
        skolemizer.note(&document.build_part(segment).expansion.triples);
    }
    skolemizer
}

/// The reading of a broken statement may have terms where RDF allows none of their kind.
fn is_standard([subject, predicate, object]: [&Term; 3]) -> bool {
    !matches!(subject, Term::Literal(_) | Term::Triple(_))
        && predicate.as_iri().is_some()
        && object.as_triple().is_none_or(|parts| is_standard(parts.each_ref()))
}
