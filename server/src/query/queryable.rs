//! The dataset as spareval reads it.

use std::rc::Rc;

use spareval::{ExpressionTerm, InternalQuad, QueryableDataset};

use super::budget::spend;
use super::convert::{from_oxrdf, to_oxrdf};
use super::dataset::{DEFAULT_GRAPH, Dataset, Pattern, TermId};
use super::lexical::{seal, unseal};
use crate::expand::Term;

#[derive(PartialEq, Eq, Hash)]
pub enum Handle {
    Stored(TermId),
    /// A term of the query, or one that it computed, which the data does not hold.
    Other(Rc<Term>),
}

impl Clone for Handle {
    fn clone(&self) -> Self {
        spend(0);
        match self {
            Self::Stored(id) => Self::Stored(*id),
            Self::Other(term) => Self::Other(term.clone()),
        }
    }
}

impl<'a> QueryableDataset<'a> for &'a Dataset {
    type InternalTerm = Handle;
    type Error = std::io::Error;

    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Handle>,
        predicate: Option<&Handle>,
        object: Option<&Handle>,
        graph_name: Option<Option<&Handle>>,
    ) -> impl Iterator<Item = Result<InternalQuad<Handle>, Self::Error>> + use<'a> {
        let dataset: &'a Dataset = self;
        let default_graph = Handle::Stored(DEFAULT_GRAPH);
        let graph = graph_name.map(|name| name.unwrap_or(&default_graph));
        // Any graph means any named graph.
        let takes_default_graph = graph.is_some();
        spend(0);
        (pattern([subject, predicate, object, graph]).into_iter())
            .flat_map(|pattern| dataset.matches(pattern))
            .map(|number| dataset.quads[number])
            .inspect(|_| spend(0))
            .filter(move |quad| takes_default_graph || quad[3] != DEFAULT_GRAPH)
            .map(|[subject, predicate, object, graph]| {
                Ok(InternalQuad {
                    subject: Handle::Stored(subject),
                    predicate: Handle::Stored(predicate),
                    object: Handle::Stored(object),
                    graph_name: (graph != DEFAULT_GRAPH).then_some(Handle::Stored(graph)),
                })
            })
    }

    fn internalize_term(&self, term: oxrdf::Term) -> Result<Handle, Self::Error> {
        let term = from_oxrdf(unseal(term).as_ref());
        spend(size(&term));
        Ok(match self.terms.ids.get(&term) {
            Some(&id) => Handle::Stored(id),
            None => Handle::Other(Rc::new(term)),
        })
    }

    fn externalize_term(&self, handle: Handle) -> Result<oxrdf::Term, Self::Error> {
        let term = match &handle {
            Handle::Stored(id) => &self.terms.all[*id as usize],
            Handle::Other(term) => term,
        };
        spend(size(term));
        to_oxrdf(term).ok_or_else(|| std::io::Error::other("a term is not standard RDF"))
    }

    fn externalize_expression_term(&self, handle: Handle) -> Result<ExpressionTerm, Self::Error> {
        Ok(seal(self.externalize_term(handle)?).into())
    }
}

/// `None` if no quad can match.
fn pattern(handles: [Option<&Handle>; 4]) -> Option<Pattern> {
    let mut pattern = Pattern::default();
    for (wanted, handle) in pattern.iter_mut().zip(handles) {
        match handle {
            Some(Handle::Stored(id)) => *wanted = Some(*id),
            Some(Handle::Other(_)) => return None,
            None => {}
        }
    }
    Some(pattern)
}

fn size(term: &Term) -> usize {
    match term {
        Term::Iri(text) | Term::Blank(text) => text.len(),
        Term::Fresh(_) => 0,
        Term::Literal(literal) => literal.text.len(),
        Term::Triple(parts) => parts.iter().map(size).sum(),
    }
}
