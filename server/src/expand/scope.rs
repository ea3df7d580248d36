//! A [`Scope`] holds what earlier text has declared: prefixes, base, version and the open graph.
//!
//! It is all that a segment needs from those before it, which is why segments can be expanded in
//! parallel.

use std::sync::{Arc, OnceLock};

use oxiri::Iri;
use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::{Term, iris};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scope {
    pub prefixes: Arc<Prefixes>,
    pub base: Option<Iri<Arc<str>>>,
    pub version: Option<Arc<str>>,
    /// Of the graph block that is open.
    pub graph: Option<Term>,
    pub(super) fresh_graphs: u64,
}

impl Scope {
    /// With no base if `base` is not an absolute IRI.
    pub fn with_base(base: &str) -> Self {
        Self { base: Iri::parse(base.into()).ok(), ..Self::default() }
    }

    pub fn equals_apart_from_prefixes(&self, other: &Self) -> bool {
        (&self.base, &self.version, &self.graph, self.fresh_graphs)
            == (&other.base, &other.version, &other.graph, other.fresh_graphs)
    }
}

/// Names are without their colon.
#[derive(Debug, Default)]
pub struct Prefixes {
    /// `None` if the directive is broken: its uses then make neither triples nor more errors.
    namespaces: imbl::OrdMap<Arc<str>, Option<Arc<str>>>,
    fingerprint: u64,
    reverse: OnceLock<Reverse>,
    with_implied: OnceLock<Box<Prefixes>>,
}

#[derive(Debug)]
struct Reverse {
    names: FxHashMap<Arc<str>, Arc<str>>,
    /// Of the namespaces, longest first.
    lengths: Vec<usize>,
}

impl PartialEq for Prefixes {
    fn eq(&self, other: &Self) -> bool {
        self.fingerprint == other.fingerprint
    }
}

impl Prefixes {
    /// `None` if undeclared, `Some(None)` if declared by a broken directive.
    pub fn declaration(&self, name: &str) -> Option<Option<&Arc<str>>> {
        self.namespaces.get(name).map(Option::as_ref)
    }

    /// Names and namespaces, by name.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.namespaces
            .iter()
            .filter_map(|(name, namespace)| Some((&**name, namespace.as_deref()?)))
    }

    pub fn with(&self, name: &str, namespace: Option<Arc<str>>) -> Self {
        let hash = |namespace: &Option<Arc<str>>| {
            xxh3_64_with_seed(
                namespace.as_deref().unwrap_or("").as_bytes(),
                xxh3_64(name.as_bytes()),
            )
        };
        let mut namespaces = self.namespaces.clone();
        let added = hash(&namespace);
        let removed = namespaces.insert(name.into(), namespace).map_or(0, |old| hash(&old));
        Self { namespaces, fingerprint: self.fingerprint ^ added ^ removed, ..Self::default() }
    }

    /// For showing: with `rdf:` and `xsd:`, whose terms an author can use without naming them.
    pub fn with_implied(&self) -> &Self {
        self.with_implied.get_or_init(|| {
            let mut all = Self { namespaces: self.namespaces.clone(), ..Self::default() };
            for (name, namespace) in [("rdf", iris::RDF), ("xsd", iris::XSD)] {
                if self.declaration(name).is_none()
                    && self.splits(namespace).all(|(_, rest)| !rest.is_empty())
                {
                    all = all.with(name, Some(namespace.into()));
                }
            }
            Box::new(all)
        })
    }

    /// Each prefix that `iri` starts with, and the rest of `iri`. The shortest rest comes first.
    pub fn splits<'a>(&'a self, iri: &'a str) -> impl Iterator<Item = (&'a str, &'a str)> {
        let reverse = self.reverse.get_or_init(|| self.reversed());
        reverse.lengths.iter().filter_map(|&length| {
            let (namespace, local) = iri.split_at_checked(length)?;
            Some((&**reverse.names.get(namespace)?, local))
        })
    }

    fn reversed(&self) -> Reverse {
        let mut names = FxHashMap::default();
        for (name, namespace) in &self.namespaces {
            if let Some(namespace) = namespace {
                names.entry(namespace.clone()).or_insert_with(|| name.clone());
            }
        }
        let mut lengths: Vec<usize> = names.keys().map(|namespace| namespace.len()).collect();
        lengths.sort_unstable_by(|left, right| right.cmp(left));
        lengths.dedup();
        Reverse { names, lengths }
    }
}
