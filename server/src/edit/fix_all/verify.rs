//! This module checks a round of fixes by comparing the documents before and after. It does not
//! trust the fixes: a triple may only go if it stood in a statement that one of them corrects.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::batch::{Chosen, Phase};
use crate::document::Document;
use crate::expand::{Mode, Term, Triple};
use crate::syntax::{Field, Span};

/// Why `new`, which is `old` after the fixes of `batch`, must not be kept.
pub fn harm(old: &Document, new: &Document, batch: &[Chosen]) -> Option<&'static str> {
    if new.error_count(Mode::Rdf12) > old.error_count(Mode::Rdf12) {
        return Some("it would add an error");
    }
    // Counting finds what the hashes miss: the loss of one of two alike unnamed nodes.
    let removable = batch.iter().filter(|chosen| Phase::of(chosen.code) != Phase::Errors).count();
    let has_fewer = new.row_count(Mode::Rdf12) + removable < old.row_count(Mode::Rdf12);
    (has_fewer || loses_triple(old, new, batch)).then_some("it would lose a triple")
}

fn loses_triple(old: &Document, new: &Document, batch: &[Chosen]) -> bool {
    let segments = |document: &Document| (0..document.segment_count()).into_par_iter();
    let hashes =
        |segment| Vec::from_iter(new.parse_segment(segment).expansion.triples.iter().map(hash));
    let kept: FxHashSet<u64> = segments(new).flat_map_iter(hashes).collect();
    let corrected = Corrected::by(batch, old);
    segments(old).any(|segment| {
        let parsed = old.parse_segment(segment);
        let mut gone =
            parsed.expansion.triples.iter().filter(|triple| !kept.contains(&hash(triple)));
        gone.any(|triple| !corrected.holds(triple, parsed.tree.node(triple.statement).span()))
    })
}

/// What a round means to change.
#[derive(Default)]
struct Corrected {
    /// Where its diagnostics and edits start, in order.
    places: Vec<usize>,
    /// The namespaces and graph names that it corrects, which reach beyond one statement.
    iris: Vec<Term>,
}

impl Corrected {
    fn by(batch: &[Chosen], document: &Document) -> Self {
        let mut corrected = Self::default();
        for chosen in batch.iter().filter(|chosen| Phase::of(chosen.code) != Phase::Tidying) {
            let spans = chosen.fix.edits.iter().map(|edit| edit.span).chain([chosen.span]);
            corrected.places.extend(spans.map(|span| span.start));
            let parsed = document.parsed(document.segment_at(chosen.span.start));
            let node = parsed.tree.node_at(chosen.span.start);
            if matches!(node.field(), Field::Iri | Field::Label | Field::Name) {
                let iri = parsed.expansion.term(node).filter(|iri| !corrected.iris.contains(iri));
                corrected.iris.extend(iri.cloned());
            }
        }
        corrected.places.sort_unstable();
        corrected
    }

    fn holds(&self, triple: &Triple, statement: Span) -> bool {
        let next = self.places.partition_point(|&place| place < statement.start);
        self.places.get(next).is_some_and(|&place| place <= statement.end)
            || triple.terms().into_iter().chain(&triple.graph).any(|term| self.renames(term))
    }

    fn renames(&self, term: &Term) -> bool {
        let iri = match term {
            Term::Triple(parts) => return parts.iter().any(|part| self.renames(part)),
            Term::Literal(literal) => literal.datatype.as_deref(),
            other => other.as_iri(),
        };
        let mut starts = self.iris.iter().filter_map(Term::as_iri);
        iri.is_some_and(|iri| starts.any(|start| iri.starts_with(start)))
    }
}

/// Unnamed nodes all hash alike, since a fix can change their numbers.
fn hash(triple: &Triple) -> u64 {
    fn add(seed: u64, term: &Term) -> u64 {
        match term {
            Term::Fresh(_) => seed.rotate_left(1) ^ 1,
            Term::Triple(parts) => !parts.iter().fold(!seed, add),
            _ => term.digest(seed),
        }
    }
    triple.terms().into_iter().chain(&triple.graph).fold(0, add)
}
