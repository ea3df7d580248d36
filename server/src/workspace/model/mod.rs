//! The [`Model`] is what the author's files define, use and deprecate, taken together. It gives the
//! lints that no file can decide alone, for the editor and for `check`.
//!
//! It counts the lists that segments keep. To follow an edit it compares hashes of documents, then
//! of blocks, then of segments, so that a keystroke costs the same in a file of any size.

mod deprecations;
mod findings;
mod reifiers;
mod scan;
mod terms;

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::{Document, ModelFact, ModelLists};
pub use findings::{Limits, MODEL_LINTS};

#[derive(Default)]
pub struct Model {
    /// The sum of the hashes of the documents that it last followed.
    followed: u64,
    /// These three go by hash. Each has the hashes of its parts, and a part is counted only once.
    documents: FxHashMap<u64, Box<[u64]>>,
    blocks: FxHashMap<u64, Shared<Box<[u64]>>>,
    segments: FxHashMap<u64, Shared<ModelLists>>,
    terms: terms::Terms,
    deprecations: deprecations::Deprecations,
    reifiers: reifiers::Reifiers,
}

struct Shared<T> {
    owners: usize,
    value: T,
}

/// Whether a fact comes or goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Change {
    Add,
    Remove,
}

impl Model {
    /// Makes it the model of just these documents.
    pub fn follow<'a>(&mut self, documents: impl Iterator<Item = &'a Document>) {
        let documents: Vec<&Document> = documents.collect();
        let hashes = || documents.iter().map(|document| document.model_hash());
        let sum = hashes().fold(0, u64::wrapping_add);
        if std::mem::replace(&mut self.followed, sum) == sum {
            return;
        }
        // Adding comes first, so that what the old and the new version share is never counted down.
        documents.iter().for_each(|document| self.add(document));
        let present: FxHashSet<u64> = hashes().collect();
        let gone = Vec::from_iter(self.documents.extract_if(|hash, _| !present.contains(hash)));
        for block in gone.into_iter().flat_map(|(_, blocks)| blocks) {
            for segment in release(&mut self.blocks, block).into_iter().flatten() {
                if let Some(lists) = release(&mut self.segments, segment) {
                    self.count(&lists, Change::Remove);
                }
            }
        }
    }

    pub fn add(&mut self, document: &Document) {
        let Entry::Vacant(place) = self.documents.entry(document.model_hash()) else { return };
        place.insert(document.model_blocks().map(|block| block.lists_hash).collect());
        for block in document.model_blocks() {
            let summaries = block.segments.map(|segment| document.model_summary(segment));
            let hashes = || summaries.clone().map(|summary| summary.lists_hash).collect();
            if !acquire(&mut self.blocks, block.lists_hash, hashes) {
                continue;
            }
            for summary in summaries {
                if acquire(&mut self.segments, summary.lists_hash, || summary.lists.clone()) {
                    self.count(&summary.lists, Change::Add);
                }
            }
        }
    }

    fn count(&mut self, lists: &ModelLists, change: Change) {
        for fact in lists.facts() {
            match fact {
                ModelFact::Uses(position, iri) => self.terms.count_use(iri, position, change),
                ModelFact::Defines(position, iri) => {
                    self.terms.count_definition(iri, position, change)
                }
                ModelFact::Deprecates(iri) => self.deprecations.count(iri, change),
                ModelFact::Replaces { old, new } => {
                    self.deprecations.count_successor(old, new, change)
                }
                ModelFact::ReifierStem(stem) => self.reifiers.count(stem, change),
            }
        }
    }
}

impl Change {
    /// Says whether the fact has thereby come or gone altogether.
    fn apply(self, count: &mut u32) -> bool {
        *count = if self == Self::Add { *count + 1 } else { *count - 1 };
        *count == u32::from(self == Self::Add)
    }
}

/// Says whether this is the first owner.
fn acquire<T>(all: &mut FxHashMap<u64, Shared<T>>, hash: u64, make: impl FnOnce() -> T) -> bool {
    let shared = all.entry(hash).or_insert_with(|| Shared { owners: 0, value: make() });
    shared.owners += 1;
    shared.owners == 1
}

/// Gives the value to the last owner.
fn release<T>(all: &mut FxHashMap<u64, Shared<T>>, hash: u64) -> Option<T> {
    let Entry::Occupied(mut shared) = all.entry(hash) else { return None };
    shared.get_mut().owners -= 1;
    (shared.get().owners == 0).then(|| shared.remove().value)
}
