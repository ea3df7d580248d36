//! A [`View`] shows a [`Dataset`] to spareval. Every term that the engine copies passes through
//! here, so this is also where literals are sealed and where work is counted against the budget.

use std::rc::Rc;

use oxrdf::NamedNode;
use rustc_hash::FxHashSet;
use spareval::{ExpressionTerm, InternalQuad, QueryableDataset};
use spargebra::algebra::QueryDataset;

use super::budget::spend;
use super::convert::{from_oxrdf, to_oxrdf};
use super::dataset::{DEFAULT_GRAPH, Dataset, Pattern, Quad};
use super::lexical::{seal, unseal};
use super::terms::TermId;
use crate::expand::{Term, iris};
use crate::sparql::rewrite::REIFIER_SUBJECT;

/// A predicate that links each literal and triple term to itself, in every graph. Like the next,
/// it matches only when the term is given. The guards of triple term patterns ask for them.
pub const CANNOT_BE_SUBJECT: &str = "turtle12 cannot be a subject";
/// A predicate that links each term that is no IRI to itself.
pub const CANNOT_BE_PREDICATE: &str = "turtle12 cannot be a predicate";

/// The graphs that a query reads. `FROM` is applied here, since spareval would repeat a triple
/// that is in two of the graphs.
pub struct View<'a> {
    dataset: &'a Dataset,
    /// The graphs that are merged into the default graph.
    default: Rc<[TermId]>,
    /// `None` stands for all that the data has.
    named: Option<Rc<FxHashSet<Handle>>>,
    /// Whether the default graph is the union of all graphs, and not of `default`.
    is_union: bool,
}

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

impl<'a> View<'a> {
    pub fn new(dataset: &'a Dataset, clauses: Option<&QueryDataset>) -> Self {
        let mut view =
            Self { dataset, default: [DEFAULT_GRAPH].into(), named: None, is_union: false };
        if let Some(QueryDataset { default, named }) = clauses {
            let term = |name: &NamedNode| Term::iri(name.as_str());
            let mut ids: Vec<TermId> =
                default.iter().filter_map(|name| dataset.terms.id(&term(name))).collect();
            ids.sort_unstable();
            ids.dedup();
            view.default = ids.into();
            let named = named.iter().flatten().map(|name| view.handle(term(name))).collect();
            view.named = Some(Rc::new(named));
        }
        view
    }

    /// A query with `FROM` or `FROM NAMED` has chosen its own graphs, and keeps them.
    pub fn with_union(self, is_wanted: bool) -> Self {
        Self { is_union: is_wanted && self.named.is_none(), ..self }
    }

    fn handle(&self, term: Term) -> Handle {
        self.dataset.terms.id(&term).map_or_else(|| Handle::Other(Rc::new(term)), Handle::Stored)
    }

    fn term<'b>(&'b self, handle: &'b Handle) -> &'b Term {
        match handle {
            Handle::Stored(id) => &self.dataset.terms.all[*id as usize],
            Handle::Other(term) => term,
        }
    }

    fn is_ruled_out(&self, subject: &Handle, predicate: &Handle) -> bool {
        let Handle::Other(relation) = predicate else { return false };
        match self.term(subject) {
            Term::Iri(_) => false,
            Term::Blank(_) | Term::Fresh(_) => relation.is_iri(CANNOT_BE_PREDICATE),
            _ => relation.is_iri(CANNOT_BE_PREDICATE) || relation.is_iri(CANNOT_BE_SUBJECT),
        }
    }

    /// Which quads belong to the default graph, or else to a named one.
    fn selection(&self, is_default: bool) -> impl Fn(&Quad) -> bool + use<'a> {
        let (dataset, default, named) = (self.dataset, self.default.clone(), self.named.clone());
        let is_union = self.is_union;
        move |&[subject, predicate, object, graph]| {
            if !is_default {
                let is_listed = |named: &Rc<FxHashSet<_>>| named.contains(&Handle::Stored(graph));
                return graph != DEFAULT_GRAPH && named.as_ref().is_none_or(is_listed);
            }
            // Of the merged graphs that hold a triple, only the first gives it.
            if is_union {
                let mut copies =
                    dataset.matches([Some(subject), Some(predicate), Some(object), None]);
                return copies.next().is_some_and(|first| dataset.quads[first][3] == graph);
            }
            let holds = |&other: &TermId| {
                dataset.matches([subject, predicate, object, other].map(Some)).next().is_some()
            };
            default.binary_search(&graph).is_ok_and(|at| !default[..at].iter().any(holds))
        }
    }
}

impl<'a> QueryableDataset<'a> for View<'a> {
    type InternalTerm = Handle;
    type Error = std::io::Error;

    /// `graph_name` is `None` for any named graph, and `Some(None)` for the default graph.
    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Handle>,
        predicate: Option<&Handle>,
        object: Option<&Handle>,
        graph_name: Option<Option<&Handle>>,
    ) -> impl Iterator<Item = Result<InternalQuad<Handle>, Self::Error>> + use<'a> {
        spend(0);
        let dataset = self.dataset;
        let is_default = matches!(graph_name, Some(None));
        let only_default = match *self.default {
            [graph] if is_default && !self.is_union => Some(Handle::Stored(graph)),
            _ => None,
        };
        let graph = graph_name.flatten().or(only_default.as_ref());
        let alias = predicate.filter(|&given| self.term(given).is_iri(REIFIER_SUBJECT)).cloned();
        let meant = alias.as_ref().map(|_| self.handle(Term::iri(iris::SUBJECT)));
        let wants_reifier = alias.is_some();
        let stored = (pattern([subject, meant.as_ref().or(predicate), object, graph]).into_iter())
            .flat_map(|pattern| dataset.matches(pattern))
            .map(|number| dataset.quads[number])
            .inspect(|_| spend(0))
            .filter(self.selection(is_default))
            .filter(move |quad| !wants_reifier || !dataset.is_stand_in(quad[0]))
            .map(move |[subject, predicate, object, graph]| InternalQuad {
                subject: Handle::Stored(subject),
                predicate: alias.clone().unwrap_or(Handle::Stored(predicate)),
                object: Handle::Stored(object),
                graph_name: (!is_default).then_some(Handle::Stored(graph)),
            });
        let ruled_out = (subject.zip(predicate))
            .filter(|(subject, predicate)| self.is_ruled_out(subject, predicate))
            .map(|(subject, predicate)| InternalQuad {
                subject: subject.clone(),
                predicate: predicate.clone(),
                object: subject.clone(),
                // Where any graph will do, so will any name.
                graph_name: graph_name.unwrap_or(Some(subject)).cloned(),
            });
        ruled_out.into_iter().chain(stored).map(Ok)
    }

    fn internal_named_graphs(&self) -> impl Iterator<Item = Result<Handle, Self::Error>> + use<'a> {
        let listed: Vec<Handle> =
            self.named.iter().flat_map(|named| named.iter().cloned()).collect();
        let stored = self.named.is_none().then(|| self.dataset.named_graphs().map(Handle::Stored));
        listed.into_iter().chain(stored.into_iter().flatten()).inspect(|_| spend(0)).map(Ok)
    }

    fn contains_internal_graph_name(&self, name: &Handle) -> Result<bool, Self::Error> {
        Ok(match &self.named {
            Some(named) => named.contains(name),
            None => {
                self.internal_quads_for_pattern(None, None, None, Some(Some(name))).next().is_some()
            }
        })
    }

    fn internalize_term(&self, term: oxrdf::Term) -> Result<Handle, Self::Error> {
        let term = from_oxrdf(unseal(term).as_ref());
        spend(size(&term));
        Ok(self.handle(term))
    }

    fn externalize_term(&self, handle: Handle) -> Result<oxrdf::Term, Self::Error> {
        let term = self.term(&handle);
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

pub(super) fn size(term: &Term) -> usize {
    match term {
        Term::Iri(text) | Term::Blank(text) => text.len(),
        Term::Fresh(_) => 0,
        Term::Literal(literal) => literal.text.len(),
        Term::Triple(parts) => parts.iter().map(size).sum(),
    }
}
