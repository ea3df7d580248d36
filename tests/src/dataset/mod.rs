//! A [`Dataset`] holds quads for tests to compare. Unlike oxrdf's, it may have blank predicates.

mod isomorphism;
mod read;

use std::collections::BTreeSet;
use std::fmt;

pub use read::{Syntax, oracle_accepts};

pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

#[derive(Clone, Debug, Default)]
pub struct Dataset {
    pub quads: BTreeSet<Quad>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Quad {
    pub subject: Term,
    pub predicate: Term,
    pub object: Term,
    pub graph: Option<Term>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    Iri(String),
    Blank(String),
    Literal(Literal),
    Triple(Box<[Term; 3]>),
}

/// A literal in oxrdf's N-Triples spelling, of which each has only one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(String);

impl Dataset {
    /// Whether the two are equal up to the labels of blank nodes.
    pub fn is_same(&self, other: &Self) -> bool {
        isomorphism::difference(self, other).is_none()
    }

    #[track_caller]
    pub fn assert_same(&self, expected: &Self) {
        if let Some(difference) = isomorphism::difference(self, expected) {
            panic!("the datasets differ:\n{difference}");
        }
    }

    pub fn has_named_graphs(&self) -> bool {
        self.quads.iter().any(|quad| quad.graph.is_some())
    }
}

impl Term {
    pub fn rdf(local: &str) -> Self {
        Self::Iri(format!("{RDF}{local}"))
    }

    pub fn triple(subject: &Self, predicate: &Self, object: &Self) -> Self {
        Self::Triple(Box::new([subject.clone(), predicate.clone(), object.clone()]))
    }

    #[track_caller]
    pub fn iri(&self) -> &str {
        match self {
            Self::Iri(iri) => iri,
            other => panic!("{other} is not an IRI"),
        }
    }
}

impl From<oxrdf::Literal> for Term {
    fn from(literal: oxrdf::Literal) -> Self {
        Self::Literal(Literal(literal.to_string()))
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Iri(iri) => write!(out, "<{iri}>"),
            Self::Blank(label) => write!(out, "_:{label}"),
            Self::Literal(Literal(spelling)) => out.write_str(spelling),
            Self::Triple(terms) => write!(out, "<<( {} {} {} )>>", terms[0], terms[1], terms[2]),
        }
    }
}

/// N-Quads.
impl fmt::Display for Dataset {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for Quad { subject, predicate, object, graph } in &self.quads {
            match graph {
                Some(graph) => writeln!(out, "{subject} {predicate} {object} {graph} .")?,
                None => writeln!(out, "{subject} {predicate} {object} .")?,
            }
        }
        Ok(())
    }
}
