//! Standard stores refuse a blank node as a predicate, so `expand --skolemize` and `query` give
//! such nodes stable IRIs here.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_64;

use super::{Scope, Term, Triple};

pub struct Skolemizer {
    namespace: String,
    iris: FxHashMap<Arc<str>, Term>,
}

impl Skolemizer {
    /// The IRIs depend on `base`, the file's default base, so those of two files differ.
    pub fn new(base: &str) -> Self {
        let scope = Scope::with_base(base);
        let origin = scope.base.as_ref().and_then(|base| Some((base.scheme(), base.authority()?)));
        let (scheme, authority) = origin.unwrap_or(("file", ""));
        let hash = xxh3_64(base.as_bytes());
        Self {
            namespace: format!("{scheme}://{authority}/.well-known/genid/{hash:016x}-"),
            iris: FxHashMap::default(),
        }
    }

    /// Notes the blank predicates of `triples`. All of a file is noted before any is replaced.
    pub fn note(&mut self, triples: &[Triple]) {
        for triple in triples {
            if let Term::Blank(label) = &triple.predicate {
                let encoded: String =
                    url::form_urlencoded::byte_serialize(label.as_bytes()).collect();
                self.iris.insert(label.clone(), Term::iri(&format!("{}{encoded}", self.namespace)));
            }
        }
    }

    pub fn replace(&self, triples: &mut [Triple]) {
        if self.iris.is_empty() {
            return;
        }
        let change = |term: &Term| match term {
            Term::Blank(label) => self.iris.get(label).cloned(),
            _ => None,
        };
        triples.iter_mut().for_each(|triple| triple.replace(&change));
    }
}
