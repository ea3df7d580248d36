//! This part of the model finds the names that narrowly miss that of a reifier. It holds only stems,
//! such as `claim0` for `claim17`, since a file may have a numbered reifier on every line.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Change;
use super::scan::Scan;
use crate::document::{Document, stem};
use crate::expand::{Term, local_name};
use crate::vocabulary::{LetterSet, NearMiss, NearMissIndex, numbers};

/// So many near names in one file are a scheme and no slips, and each costs a search of all files.
const MOST_SUSPECTS: usize = 1000;
const MOST_RECENT: usize = 8;

#[derive(Default)]
pub struct Reifiers {
    stems: FxHashMap<Arc<str>, u32>,
    index: NearMissIndex,
    /// Of the stems that came last, one for each generation of the scan, the newest first.
    recent: VecDeque<LetterSet>,
    scan: Scan,
}

impl Reifiers {
    pub fn count(&mut self, stem: &str, change: Change) {
        let stem: Arc<str> = stem.into();
        if !change.apply(self.stems.entry(stem.clone()).or_default()) {
            return;
        }
        if change == Change::Add {
            self.index.insert(&stem);
            self.recent.push_front(LetterSet::of(&stem));
            self.recent.truncate(MOST_RECENT);
            self.scan.generation += 1;
        } else {
            self.index.remove(&stem);
            self.stems.remove(&stem);
        }
    }

    pub fn is_near(&self, stem: &str) -> bool {
        !self.stems.is_empty() && !self.index.missed_by(stem).is_empty()
    }

    /// The names whose stem is near that of a reifier.
    pub fn suspects_in(&mut self, document: &Document) -> Vec<Term> {
        if self.stems.is_empty() {
            return Vec::new();
        }
        let (index, recent, now) = (&self.index, &self.recent, self.scan.generation);
        let search = |segment, searched: Option<usize>| {
            // While a reifier's name is being typed, only that name is new to a segment.
            let new = searched.map(|then| now - then).filter(|&count| count <= recent.len());
            let may_be_near = |own: &&str| {
                let Some(count) = new else { return true };
                let letters = LetterSet::of(own);
                recent.iter().take(count).any(|other| other.may_be_near(letters))
            };
            let stems = document.model_summary(segment).stems.lines().filter(may_be_near);
            let near: FxHashSet<&str> =
                stems.filter(|own| !index.missed_by(own).is_empty()).collect();
            if near.is_empty() {
                return Vec::new();
            }
            let is_near = |name: &&Term| stem(name).is_some_and(|own| near.contains(&*own));
            // The scan goes by a segment's names, which stay the same when a slip there is mended.
            let parsed = document.parsed(segment);
            parsed.names().map(|(_, name)| name).filter(is_near).cloned().collect()
        };
        let suspects = self.scan.names_in(document, search);
        let is_near = |name: &Term| stem(name).is_some_and(|own| !index.missed_by(&own).is_empty());
        suspects.filter(is_near).take(MOST_SUSPECTS).collect()
    }

    /// The names that `name` may be a slip for, if they are reifiers. The likeliest comes first.
    pub fn candidates_for(&self, name: &Term) -> Vec<(NearMiss, Term)> {
        let (start, local) = match name {
            Term::Iri(iri) => iri.split_at(iri.len() - local_name(iri).len()),
            Term::Blank(label) => ("", &**label),
            _ => return Vec::new(),
        };
        let with_numbers = |stem: &str| {
            let parts = stem.split('0').zip(numbers(local).chain([""]));
            let whole = start.to_owned() + &String::from_iter(parts.flat_map(<[&str; 2]>::from));
            if name.as_iri().is_some() { Term::iri(&whole) } else { Term::Blank(whole.into()) }
        };
        let near = stem(name).map(|own| self.index.missed_by(&own)).unwrap_or_default();
        near.into_iter().map(|(miss, other)| (miss, with_numbers(&other))).collect()
    }
}
