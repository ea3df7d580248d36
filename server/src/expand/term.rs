//! A [`Term`] is an RDF term as all features see it. Unlike oxrdf's, it is cheap to clone and may
//! stand in any position.

use std::sync::Arc;

use xxhash_rust::xxh3::xxh3_64_with_seed;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Iri(Arc<str>),
    /// With the author's label.
    Blank(Arc<str>),
    Fresh(Fresh),
    Literal(Arc<Literal>),
    Triple(Arc<[Term; 3]>),
}

/// A blank node that the author gave no label, numbered through the document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fresh {
    /// Made by brackets, and so known to one statement only.
    Node(u64),
    Graph(u64),
    /// Stands for a triple term, in the modes that have none.
    TripleTerm(u64),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub text: Box<str>,
    /// In lower case, with the direction if there is one: `ar--rtl`.
    pub language: Option<Box<str>>,
    /// `None` for `xsd:string`, and with a language.
    pub datatype: Option<Arc<str>>,
}

impl Term {
    pub fn iri(iri: &str) -> Self {
        Self::Iri(iri.into())
    }

    pub fn as_iri(&self) -> Option<&str> {
        match self {
            Self::Iri(iri) => Some(iri),
            _ => None,
        }
    }

    pub fn is_iri(&self, iri: &str) -> bool {
        self.as_iri() == Some(iri)
    }

    pub fn as_literal(&self) -> Option<&Arc<Literal>> {
        match self {
            Self::Literal(literal) => Some(literal),
            _ => None,
        }
    }

    pub fn as_triple(&self) -> Option<&Arc<[Term; 3]>> {
        match self {
            Self::Triple(triple) => Some(triple),
            _ => None,
        }
    }

    /// Whether only one statement can hold this term.
    pub fn is_local(&self) -> bool {
        match self {
            Self::Fresh(Fresh::Node(_)) => true,
            Self::Triple(parts) => parts.iter().any(Self::is_local),
            _ => false,
        }
    }

    /// A hash that is the same in every run, continued from `seed`.
    pub fn digest(&self, seed: u64) -> u64 {
        let hash = |tag: u64, bytes: &[u8], seed: u64| xxh3_64_with_seed(bytes, seed ^ (tag << 56));
        match self {
            Self::Iri(iri) => hash(1, iri.as_bytes(), seed),
            Self::Blank(label) => hash(2, label.as_bytes(), seed),
            Self::Fresh(Fresh::Node(number)) => hash(3, &number.to_le_bytes(), seed),
            Self::Fresh(Fresh::Graph(number)) => hash(4, &number.to_le_bytes(), seed),
            Self::Fresh(Fresh::TripleTerm(number)) => hash(5, &number.to_le_bytes(), seed),
            Self::Literal(literal) => {
                let suffix = literal.language.as_deref().or(literal.datatype.as_deref());
                hash(6, literal.text.as_bytes(), hash(7, suffix.unwrap_or("").as_bytes(), seed))
            }
            Self::Triple(parts) => {
                parts.iter().fold(hash(8, &[], seed), |seed, part| part.digest(seed))
            }
        }
    }

    /// Replaces each term, also inside triple terms, for which `change` gives another.
    pub fn replace(&mut self, change: &impl Fn(&Term) -> Option<Term>) {
        if let Self::Triple(parts) = self {
            Arc::make_mut(parts).iter_mut().for_each(|part| part.replace(change));
        } else if let Some(changed) = change(self) {
            *self = changed;
        }
    }
}
