//! This module finds where the terms of a result stand in the source, so an editor can go there.
//! spareval does not tell which triples it matched, so a triple that joins a term to another of its
//! row is taken for one of those.

use super::dataset::{Dataset, Pattern};
use super::terms::{Place, TermId};
use crate::expand::Term;
use crate::syntax::Span;

/// Of a wide row, only so many terms are tried as partners.
const MOST_PARTNERS: usize = 8;

impl Dataset {
    /// For each term that the data holds, the number of its source and a span in that.
    pub fn locate(&self, row: &[Option<Term>]) -> Vec<Option<(usize, Span)>> {
        let ids: Vec<Option<TermId>> =
            row.iter().map(|term| self.terms.id(term.as_ref()?)).collect();
        let known: Vec<TermId> = ids.iter().flatten().copied().take(MOST_PARTNERS).collect();
        let joining = self.joining(&known);
        let locate = |id: TermId| {
            let Place { source, span: [start, end] } = self.place(id, &joining);
            (source as usize, Span::new(start as usize, end as usize))
        };
        ids.iter().map(|id| id.map(locate)).collect()
    }

    /// Quads whose subject and object are both among `ids`. Those whose predicate is too lead.
    fn joining(&self, ids: &[TermId]) -> Vec<usize> {
        let pairs =
            ids.iter().flat_map(|&subject| ids.iter().map(move |&object| (subject, object)));
        let mut quads: Vec<usize> = pairs
            .flat_map(|(subject, object)| {
                self.matches([Some(subject), None, Some(object), None]).take(MOST_PARTNERS)
            })
            .collect();
        quads.sort_by_key(|&number| !ids.contains(&self.quads[number][1]));
        quads
    }

    fn place(&self, id: TermId, joining: &[usize]) -> Place {
        let as_subject: Pattern = [Some(id), None, None, None];
        let mut quads = joining.iter().copied().chain(self.matches(as_subject).take(1));
        let place = quads.find_map(|number| {
            let position = self.quads[number][..3].iter().position(|&held| held == id)?;
            Some(self.origins[number].place(position))
        });
        place.unwrap_or(self.terms.first_places[id as usize])
    }
}
