//! A [`PreboundView`] shows spareval the graphs of a validation, and feeds it the values of the
//! pre-bound variables as if they were triples.

use std::cell::{Cell, RefCell};
use std::io;
use std::iter::{empty, once, repeat_with};
use std::rc::Rc;

use spareval::{ExpressionTerm, InternalQuad, QueryableDataset};

use super::budget::spend;
use super::convert::{from_oxrdf, to_oxrdf};
use super::lexical::{seal, unseal};
use super::queryable::{CANNOT_BE_PREDICATE, CANNOT_BE_SUBJECT, Handle, size};
use crate::expand::Term;

/// The value of `$shapesGraph`.
pub const SHAPES_GRAPH: &str = "urn:x-shacl:shapesGraph";
/// With a number after it, this is the predicate that gives that pre-bound variable its value.
pub const BINDING: &str = "turtle12 binding ";

type Triples<'a> = Box<dyn Iterator<Item = [u32; 3]> + 'a>;
type Quads<'a> = Box<dyn Iterator<Item = io::Result<InternalQuad<Handle>>> + 'a>;

/// The data graph and the shapes graph, over one numbering of terms. In a pattern, `None` matches any.
pub trait Graphs<'a> {
    fn id(&self, term: &Term) -> Option<u32>;
    fn term(&self, id: u32) -> &'a Term;
    fn data(&self, pattern: [Option<u32>; 3]) -> Triples<'a>;
    fn shapes(&self, pattern: [Option<u32>; 3]) -> Triples<'a>;
}

/// The first binding never runs out. Asked again before new values are offered, it gives an error,
/// which the engine hands on in order, and which so marks the end of one node's solutions.
#[derive(Default)]
pub struct Feed {
    values: RefCell<Vec<Term>>,
    times_asked: Cell<usize>,
}

#[derive(Clone)]
pub struct PreboundView<'a> {
    pub graphs: Rc<dyn Graphs<'a> + 'a>,
    pub feed: Rc<Feed>,
}

impl Feed {
    pub fn offer(&self, values: Vec<Term>) {
        self.values.replace(values);
        self.times_asked.set(0);
    }

    pub fn is_spent(&self) -> bool {
        self.times_asked.get() > 1
    }
}

impl<'a> PreboundView<'a> {
    fn handle(&self, term: Term) -> Handle {
        self.graphs.id(&term).map_or_else(|| Handle::Other(Rc::new(term)), Handle::Stored)
    }

    fn term<'b>(&'b self, handle: &'b Handle) -> &'b Term {
        match handle {
            Handle::Stored(id) => self.graphs.term(*id),
            Handle::Other(term) => term,
        }
    }

    /// The triples of a predicate that the rewrite or the pre-binding put into the query.
    fn hidden(
        &self,
        subject: &Handle,
        predicate: &Handle,
        graph_name: Option<Handle>,
    ) -> Option<Quads<'a>> {
        let Handle::Other(relation) = predicate else { return None };
        let (relation, own) = (relation.as_iri()?, (subject.clone(), predicate.clone()));
        let quad = move |object| {
            let (subject, predicate) = own.clone();
            Ok(InternalQuad { subject, predicate, object, graph_name: graph_name.clone() })
        };
        let Some(number) = relation.strip_prefix(BINDING) else {
            let holds = match self.term(subject) {
                Term::Iri(_) => false,
                Term::Blank(_) | Term::Fresh(_) => relation == CANNOT_BE_PREDICATE,
                _ => relation == CANNOT_BE_PREDICATE || relation == CANNOT_BE_SUBJECT,
            };
            return holds.then(|| Box::new(once(quad(subject.clone()))) as Quads);
        };
        let (view, number) = (self.clone(), number.parse::<usize>().ok()?);
        let bindings = repeat_with(move || {
            view.feed.times_asked.update(|times| times + usize::from(number == 0));
            match view.feed.values.borrow().get(number).filter(|_| !view.feed.is_spent()) {
                Some(value) => quad(view.handle(value.clone())),
                None => Err(io::ErrorKind::UnexpectedEof.into()),
            }
        });
        Some(Box::new(bindings.take(if number == 0 { usize::MAX } else { 1 })))
    }
}

impl<'a> QueryableDataset<'a> for PreboundView<'a> {
    type InternalTerm = Handle;
    type Error = io::Error;

    /// `graph_name` is `None` for any named graph, and `Some(None)` for the default graph.
    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Handle>,
        predicate: Option<&Handle>,
        object: Option<&Handle>,
        graph_name: Option<Option<&Handle>>,
    ) -> impl Iterator<Item = io::Result<InternalQuad<Handle>>> + use<'a> {
        spend(0);
        let graph = graph_name
            .map_or_else(|| Some(self.handle(Term::iri(SHAPES_GRAPH))), Option::<&Handle>::cloned);
        if let Some(hidden) =
            subject.zip(predicate).and_then(|(own, link)| self.hidden(own, link, graph.clone()))
        {
            return hidden;
        }
        // No term has the last number, so that matches nothing.
        let id = |handle: &Handle| if let Handle::Stored(id) = handle { *id } else { u32::MAX };
        let pattern = [subject, predicate, object].map(|handle| handle.map(id));
        let triples = match &graph {
            None => self.graphs.data(pattern),
            Some(name) if self.term(name).is_iri(SHAPES_GRAPH) => self.graphs.shapes(pattern),
            Some(_) => Box::new(empty()),
        };
        Box::new(triples.map(move |triple| {
            spend(0);
            let [subject, predicate, object] = triple.map(Handle::Stored);
            Ok(InternalQuad { subject, predicate, object, graph_name: graph.clone() })
        })) as Quads<'a>
    }

    fn internal_named_graphs(&self) -> impl Iterator<Item = io::Result<Handle>> + use<'a> {
        once(Ok(self.handle(Term::iri(SHAPES_GRAPH))))
    }

    fn internalize_term(&self, term: oxrdf::Term) -> io::Result<Handle> {
        let term = from_oxrdf(unseal(term).as_ref());
        spend(size(&term));
        Ok(self.handle(term))
    }

    fn externalize_term(&self, handle: Handle) -> io::Result<oxrdf::Term> {
        let term = self.term(&handle);
        spend(size(term));
        to_oxrdf(term).ok_or_else(|| io::Error::other("a term is not standard RDF"))
    }

    fn externalize_expression_term(&self, handle: Handle) -> io::Result<ExpressionTerm> {
        Ok(seal(self.externalize_term(handle)?).into())
    }
}
