//! This part of the model counts the definitions and uses of classes and properties, and finds the
//! used ones that nothing defines and that narrowly miss a defined one.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Change;
use crate::expand::{Term, local_name};
use crate::vocabulary::{
    self, AUXILIARIES, LetterSet, NearMiss, NearMissIndex, Position, Vocabulary, near_miss, words,
};

const POSITIONS: [Position; 2] = [Position::Class, Position::Property];
const MOST_SUGGESTIONS: usize = 3;
/// Up to this many pairs of names, comparing them all costs less than an index.
const MOST_COMPARISONS: usize = 1 << 18;

#[derive(Default)]
pub struct Terms {
    namespaces: FxHashMap<Box<str>, Namespace>,
    /// `None` after a change.
    misspellings: Option<Arc<[Misspelling]>>,
}

pub struct Misspelling {
    pub name: Term,
    pub position: Position,
    /// The likeliest first.
    pub meant: Vec<Term>,
    /// Whether just one term is near, and it differs only in letter case, `_` and `-`.
    pub is_evident: bool,
}

#[derive(Default)]
struct Namespace {
    built_in: Option<&'static Vocabulary>,
    /// By local name.
    counts: FxHashMap<Arc<str>, Counts>,
    undefined: FxHashSet<Arc<str>>,
    /// Of the defined terms. It is made only if many terms are undefined.
    index: Option<NearMissIndex>,
}

/// Each as a class and as a property.
#[derive(Clone, Copy, Default, PartialEq)]
struct Counts {
    definitions: [u32; 2],
    uses: [u32; 2],
    letters: LetterSet,
}

impl Terms {
    pub fn count_use(&mut self, iri: &str, position: Position, change: Change) {
        self.update(iri, |counts| change.apply(&mut counts.uses[slot(position)]));
    }

    pub fn count_definition(&mut self, iri: &str, position: Position, change: Change) {
        self.update(iri, |counts| change.apply(&mut counts.definitions[slot(position)]));
    }

    /// Whether any file uses or defines `iri` as a class or a property.
    pub fn contains(&self, iri: &str) -> bool {
        let (namespace, local) = split(iri);
        self.namespaces.get(namespace).is_some_and(|own| own.counts.contains_key(local))
    }

    pub fn misspellings(&mut self) -> Arc<[Misspelling]> {
        let all = self.namespaces.iter_mut();
        let find = || all.flat_map(|(iri, namespace)| namespace.misspellings(iri)).collect();
        self.misspellings.get_or_insert_with(find).clone()
    }

    /// `change` says whether a count has left or reached zero.
    fn update(&mut self, iri: &str, change: impl FnOnce(&mut Counts) -> bool) {
        let (start, local) = split(iri);
        let namespace = match self.namespaces.get_mut(start) {
            Some(known) => known,
            None if vocabulary::is_in_complete(iri) => return,
            None => {
                let built_in = vocabulary::split(start).filter(|(_, rest)| rest.is_empty());
                let new =
                    Namespace { built_in: built_in.map(|(own, _)| own), ..Namespace::default() };
                self.namespaces.entry(start.into()).or_insert(new)
            }
        };
        let counts = match namespace.counts.get_mut(local) {
            Some(known) => known,
            None => namespace
                .counts
                .entry(local.into())
                .or_insert(Counts { letters: LetterSet::of(local), ..Counts::default() }),
        };
        let was_defined = counts.is_defined();
        if change(counts) {
            namespace.file_anew(local, was_defined);
            self.misspellings = None;
            if namespace.counts.is_empty() {
                self.namespaces.remove(start);
            }
        }
    }
}

impl Counts {
    fn is_defined(self) -> bool {
        self.definitions != [0; 2]
    }
}

impl Namespace {
    /// Brings the set of undefined terms and the index in line with a term's counts.
    fn file_anew(&mut self, local: &str, was_defined: bool) {
        let Some((local, &counts)) = self.counts.get_key_value(local) else { return };
        let (local, is_gone) = (local.clone(), !counts.is_defined() && counts.uses == [0; 2]);
        match (&mut self.index, was_defined, counts.is_defined()) {
            (Some(index), false, true) => index.insert(&local),
            (Some(index), true, false) => index.remove(&local),
            _ => {}
        }
        if is_gone {
            self.counts.remove(&local);
        }
        match is_gone || counts.is_defined() {
            true => self.undefined.remove(&local),
            false => self.undefined.insert(local),
        };
    }

    fn misspellings(&mut self, start: &str) -> Vec<Misspelling> {
        let built_in = self.built_in;
        if built_in.is_none() && self.undefined.len() == self.counts.len() {
            return Vec::new();
        }
        let is_missing = |local: &&Arc<str>| built_in.is_none_or(|own| own.term(local).is_none());
        let missing = Vec::from_iter(self.undefined.iter().filter(is_missing).cloned());
        let needs_index = missing.len() * self.counts.len() > MOST_COMPARISONS
            || built_in.is_some() && !missing.is_empty();
        if self.index.is_none() && needs_index {
            self.index = Some(self.new_index());
        }
        let mut found = Vec::new();
        for local in missing {
            let is_used = |&position: &Position| self.counts[&local].uses[slot(position)] > 0;
            let used = POSITIONS.into_iter().filter(is_used);
            found.extend(used.filter_map(|position| self.misspelling(start, &local, position)));
        }
        found
    }

    fn new_index(&self) -> NearMissIndex {
        let mut index = NearMissIndex::default();
        let defined = self.counts.iter().filter(|(_, counts)| counts.is_defined());
        defined.for_each(|(local, _)| index.insert(local));
        let built_in = self.built_in.into_iter().flat_map(Vocabulary::terms);
        built_in.for_each(|info| index.insert(&info.local.into()));
        index
    }

    fn misspelling(&self, start: &str, local: &str, position: Position) -> Option<Misspelling> {
        let mut near = self.missed_by(local);
        // A later version of a published vocabulary may well add `parts` or `hasPart` beside `part`.
        near.retain(|(miss, other)| {
            let lacks_letter =
                local.len() >= 8 && other.len() > local.len() && !other.starts_with(local);
            *miss < NearMiss::Letter
                || lacks_letter
                || self.counts.get(other).is_some_and(|own| own.is_defined())
        });
        if position == Position::Property && self.built_in.is_none() {
            near.extend(with_other_auxiliary(local).map(|other| (NearMiss::Letter, other.into())));
        }
        near.retain(|(_, other)| self.defines(other, position));
        near.truncate(MOST_SUGGESTIONS);
        let iri = |local: &str| Term::iri(&[start, local].concat());
        (!near.is_empty()).then(|| Misspelling {
            name: iri(local),
            position,
            meant: near.iter().map(|(_, other)| iri(other)).collect(),
            is_evident: matches!(near[..], [(NearMiss::Case, _)]) && self.built_in.is_none(),
        })
    }

    /// The defined terms that `local` narrowly misses, the likeliest first.
    fn missed_by(&self, local: &str) -> Vec<(NearMiss, Arc<str>)> {
        if let Some(index) = &self.index {
            return index.missed_by(local);
        }
        let letters = LetterSet::of(local);
        let alike = (self.counts.iter())
            .filter(|(_, own)| own.letters.may_be_near(letters) && own.is_defined());
        let mut near = Vec::from_iter(
            alike.filter_map(|(other, _)| Some((near_miss(local, other)?, other.clone()))),
        );
        near.sort_unstable();
        near
    }

    fn defines(&self, local: &str, position: Position) -> bool {
        let built_in = self.built_in.and_then(|own| own.term(local));
        built_in.is_some_and(|info| position.admits(info.kind))
            || self.counts.get(local).is_some_and(|counts| counts.definitions[slot(position)] > 0)
    }
}

/// `colour` for `hasColour`, and the other way round.
fn with_other_auxiliary(local: &str) -> impl Iterator<Item = String> {
    let first = words(local).next().filter(|word| AUXILIARIES.contains(word));
    let rest = first.and_then(|word| local.strip_prefix(word)).unwrap_or(local);
    let (initial, tail) = rest.split_at(rest.ceil_char_boundary(1));
    let without = first.map(|_| initial.to_lowercase() + tail);
    let with = AUXILIARIES.iter().filter(move |_| first.is_none());
    with.map(move |word| [word, &*initial.to_uppercase(), tail].concat()).chain(without)
}

fn slot(position: Position) -> usize {
    usize::from(position == Position::Property)
}

fn split(iri: &str) -> (&str, &str) {
    iri.split_at(iri.len() - local_name(iri).len())
}
