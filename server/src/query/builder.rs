//! The builder collects expanded triples into a [`Dataset`] for both loaders. Batches are filled on
//! all cores but merged in order, so that results keep the order of the source.

use rustc_hash::FxHashSet;

use super::dataset::{DEFAULT_GRAPH, DataSource, Dataset, Origin, Quad};
use super::terms::{LocalTerms, Terms};
use crate::expand::{BlankPrefix, Term, Triple};
use crate::syntax::Tree;

/// Takes the batches in the order of the source.
#[derive(Default)]
pub struct Builder {
    terms: Terms,
    quads: Vec<Quad>,
    origins: Vec<Origin>,
    seen: FxHashSet<Quad>,
}

/// The quads of some consecutive segments, with their own numbers for the terms.
#[derive(Default)]
pub struct QuadBatch {
    terms: LocalTerms,
    quads: Vec<(Quad, Origin)>,
}

/// What tells the triples of one file from those of another.
pub struct File {
    number: u32,
    blank_prefix: BlankPrefix,
    /// Keeps the blank nodes of several files apart.
    label_prefix: String,
}

impl Builder {
    pub fn add(&mut self, batches: impl IntoIterator<Item = QuadBatch>) {
        for QuadBatch { terms, quads } in batches {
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

    pub fn finish(self, sources: Vec<DataSource>) -> Dataset {
        drop(self.seen);
        Dataset::new(sources, self.terms, self.quads, self.origins)
    }
}

impl QuadBatch {
    /// `rows` are the triples of `tree`, whose spans count from `offset` in the file.
    pub fn add(&mut self, file: &File, rows: &[Triple], tree: &Tree, offset: usize) {
        for row in rows.iter().filter(|row| is_standard(row.terms())) {
            let spans = row.nodes.map(|node| tree.node(node).span());
            let spans = spans.map(|span| [span.start, span.end].map(|at| (offset + at) as u32));
            let origin = Origin { source: file.number, spans };
            let mut intern = |term: &Term, position| {
                let place = origin.place(position);
                if matches!(term, Term::Iri(_) | Term::Literal(_)) {
                    return self.terms.intern(term, place);
                }
                let mut term = term.clone();
                term.replace(&|part| file.labelled(part));
                self.terms.intern(&term, place)
            };
            let quad = [
                intern(&row.subject, 0),
                intern(&row.predicate, 1),
                intern(&row.object, 2),
                row.graph.as_ref().map_or(DEFAULT_GRAPH, |graph| intern(graph, 0)),
            ];
            self.quads.push((quad, origin));
        }
    }
}

impl File {
    /// `number` counts from 0, among `count` files.
    pub fn new(number: usize, count: usize, blank_prefix: BlankPrefix) -> Self {
        let label_prefix = if count > 1 { format!("f{}_", number + 1) } else { String::new() };
        Self { number: number as u32, blank_prefix, label_prefix }
    }

    fn labelled(&self, term: &Term) -> Option<Term> {
        let label = match term {
            Term::Blank(label) if !self.label_prefix.is_empty() => {
                format!("{}{label}", self.label_prefix)
            }
            Term::Fresh(fresh) => {
                let mut label = self.label_prefix.clone();
                self.blank_prefix.write(*fresh, &mut label);
                label
            }
            _ => return None,
        };
        Some(Term::Blank(label.into()))
    }
}

/// The reading of a broken statement may have terms where RDF allows none of their kind.
fn is_standard([subject, predicate, object]: [&Term; 3]) -> bool {
    !matches!(subject, Term::Literal(_) | Term::Triple(_))
        && predicate.as_iri().is_some()
        && object.as_triple().is_none_or(|parts| is_standard(parts.each_ref()))
}
