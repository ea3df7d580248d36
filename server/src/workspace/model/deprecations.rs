//! This part of the model knows which terms the files deprecate, and what replaces them.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Change;
use super::scan::Scan;
use crate::document::{Document, Key};
use crate::expand::Term;

/// A successor may be deprecated in turn, even in a circle.
const MOST_STEPS: usize = 8;

#[derive(Default)]
pub struct Deprecations {
    /// By the digest of a mention, with the number of segments that deprecate it.
    terms: FxHashMap<u64, (Term, u32)>,
    successors: FxHashMap<Box<str>, BTreeMap<Box<str>, u32>>,
    scan: Scan,
}

impl Deprecations {
    pub fn count(&mut self, iri: &str, change: Change) {
        let name = Term::iri(iri);
        let digest = Key::mention(&name).digest();
        if change.apply(&mut self.terms.entry(digest).or_insert((name, 0)).1) {
            match change {
                Change::Add => self.scan.generation += 1,
                Change::Remove => drop(self.terms.remove(&digest)),
            }
        }
    }

    pub fn count_successor(&mut self, old: &str, new: &str, change: Change) {
        let all = self.successors.entry(old.into()).or_default();
        if change.apply(all.entry(new.into()).or_default()) && change == Change::Remove {
            all.remove(new);
        }
        if all.is_empty() {
            self.successors.remove(old);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn contains(&self, name: &Term) -> bool {
        self.terms.contains_key(&Key::mention(name).digest())
    }

    /// The terms to use instead of `name`. None of them is deprecated.
    pub fn successors(&self, name: &Term) -> Vec<Term> {
        let mut current = name.clone();
        for _ in 0..MOST_STEPS {
            let stated = current.as_iri().and_then(|iri| self.successors.get(iri));
            let stated = stated.into_iter().flat_map(BTreeMap::keys).map(|iri| Term::iri(iri));
            let (mut deprecated, live): (Vec<Term>, _) = stated.partition(|new| self.contains(new));
            match deprecated.pop() {
                Some(next) if live.is_empty() => current = next,
                _ => return live,
            }
        }
        Vec::new()
    }

    pub fn mentioned_in(&mut self, document: &Document) -> Vec<Term> {
        if self.is_empty() {
            return Vec::new();
        }
        let terms = &self.terms;
        let search = |segment, _| {
            let found = document.live_mentions(segment).filter_map(|digest| terms.get(&digest));
            found.map(|(name, _)| name.clone()).collect()
        };
        let mut names = Vec::from_iter(self.scan.names_in(document, search));
        names.retain(|name| self.contains(name));
        names
    }
}
