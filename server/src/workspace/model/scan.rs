//! A [`Scan`] remembers which suspect names it has found in each segment and block, by their hashes.
//! After a keystroke it reads one segment again, however long the file is.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::Document;
use crate::expand::Term;

/// Entries for text that is gone pile up, so all are dropped at this many.
const MOST_ENTRIES: usize = 1 << 18;

#[derive(Default)]
pub struct Scan {
    /// The owner raises this when more names may be suspect.
    pub generation: usize,
    found: FxHashMap<u64, (usize, Arc<[Term]>)>,
}

impl Scan {
    /// The names that `search` finds in any segment, each once, and perhaps some that it once found.
    /// `search` also gets the generation up to which it has searched that segment already.
    pub fn names_in(
        &mut self,
        document: &Document,
        search: impl Fn(usize, Option<usize>) -> Vec<Term>,
    ) -> impl Iterator<Item = Term> {
        if self.found.len() > MOST_ENTRIES {
            self.found.clear();
        }
        let mut seen = FxHashSet::default();
        let blocks = document.model_blocks().map(move |block| {
            self.current(block.names_hash).unwrap_or_else(|| {
                let mut names = Vec::new();
                for segment in block.segments {
                    names.extend_from_slice(&self.in_segment(document, segment, &search));
                }
                self.keep(block.names_hash, names)
            })
        });
        let all = blocks.flat_map(|names| (0..names.len()).map(move |at| names[at].clone()));
        all.filter(move |name| seen.insert(name.clone()))
    }

    fn in_segment(
        &mut self,
        document: &Document,
        segment: usize,
        search: &impl Fn(usize, Option<usize>) -> Vec<Term>,
    ) -> Arc<[Term]> {
        let hash = document.model_summary(segment).names_hash;
        self.current(hash).unwrap_or_else(|| {
            let earlier = self.found.get(&hash);
            let mut names = search(segment, earlier.map(|(generation, _)| *generation));
            names.extend(earlier.into_iter().flat_map(|(_, names)| names.iter().cloned()));
            self.keep(hash, names)
        })
    }

    fn current(&self, hash: u64) -> Option<Arc<[Term]>> {
        let (generation, names) = self.found.get(&hash)?;
        (*generation == self.generation).then(|| names.clone())
    }

    fn keep(&mut self, hash: u64, mut names: Vec<Term>) -> Arc<[Term]> {
        let mut seen = FxHashSet::default();
        names.retain(|name| seen.insert(name.clone()));
        let names: Arc<[Term]> = if names.is_empty() { Arc::default() } else { names.into() };
        self.found.insert(hash, (self.generation, names.clone()));
        names
    }
}
