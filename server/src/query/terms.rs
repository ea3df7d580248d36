//! This module interns the terms of a dataset, which gives each distinct term a number. Each core
//! numbers the terms of its own chunk of segments, and the tables are then merged in order. A
//! term's hash is kept, so the merge, which only one core can do, never computes one.

use std::hash::BuildHasher;
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::expand::Term;

pub type TermId = u32;

#[derive(Clone, Copy)]
pub struct Place {
    pub source: u32,
    pub span: [u32; 2],
}

#[derive(Default)]
pub struct Terms {
    pub all: Vec<Term>,
    /// Where each term first stands, be it inside a triple term.
    pub first_places: Vec<Place>,
    /// Each number with its term's hash.
    table: HashTable<(TermId, u32)>,
}

/// The terms of one chunk of segments, on their way into the dataset's [`Terms`].
#[derive(Default)]
pub struct LocalTerms {
    terms: Terms,
    hashes: Vec<u32>,
    /// The numbers of the parts of each triple term, in order.
    parts: Vec<[TermId; 3]>,
}

impl Terms {
    pub fn id(&self, term: &Term) -> Option<TermId> {
        self.find(term, hash(term))
    }

    /// Gives the number here for each number in `local`.
    pub fn merge(&mut self, local: LocalTerms) -> Vec<TermId> {
        let LocalTerms { terms: Terms { all, first_places, .. }, hashes, parts } = local;
        let mut ids: Vec<TermId> = Vec::with_capacity(all.len());
        let mut parts = parts.into_iter();
        for ((mut term, place), hash) in all.into_iter().zip(first_places).zip(hashes) {
            // Sharing the parts with their other uses saves memory.
            if let Term::Triple(held) = &mut term
                && let Some(parts) = parts.next()
            {
                *Arc::make_mut(held) =
                    parts.map(|part| self.all[ids[part as usize] as usize].clone());
            }
            ids.push(self.find(&term, hash).unwrap_or_else(|| self.push(term, hash, place)));
        }
        ids
    }

    fn find(&self, term: &Term, hash: u32) -> Option<TermId> {
        let is_same =
            |&(id, other): &(TermId, u32)| other == hash && self.all[id as usize] == *term;
        self.table.find(widen(hash), is_same).map(|&(id, _)| id)
    }

    fn push(&mut self, term: Term, hash: u32, place: Place) -> TermId {
        let id = self.all.len() as TermId;
        self.table.insert_unique(widen(hash), (id, hash), |&(_, hash)| widen(hash));
        self.all.push(term);
        self.first_places.push(place);
        id
    }
}

impl LocalTerms {
    pub fn intern(&mut self, term: &Term, place: Place) -> TermId {
        let hash = hash(term);
        if let Some(id) = self.terms.find(term, hash) {
            return id;
        }
        if let Some(parts) = term.as_triple() {
            let parts = parts.each_ref().map(|part| self.intern(part, place));
            self.parts.push(parts);
        }
        self.hashes.push(hash);
        self.terms.push(term.clone(), hash, place)
    }
}

fn hash(term: &Term) -> u32 {
    FxBuildHasher.hash_one(term) as u32
}

/// The table reads both the lowest and the highest bits of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
