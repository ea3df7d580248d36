//! This module gives terms the ids that a picture uses. The number of an unlabelled blank node
//! changes with every bracket typed before it, so its id comes from where it hangs instead.

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::Id;
use crate::expand::{Fresh, Term, Triple};

#[derive(Default)]
pub struct Ids {
    fresh: FxHashMap<Fresh, Id>,
    /// How many blank nodes hang at each place.
    siblings: FxHashMap<Id, u64>,
}

impl Ids {
    pub fn new<'a>(triples: impl Iterator<Item = &'a Triple>) -> Self {
        let mut ids = Self::default();
        for triple in triples {
            triple.graph.iter().for_each(|graph| ids.hang(graph, 0));
            let predicate = triple.predicate.digest(0);
            // Nothing points to a blank subject, so it is known by the first thing said of it.
            let is_settled = triple.object.as_literal().is_none() && ids.knows(&triple.object);
            let said = if is_settled { ids.term(&triple.object) } else { 0 };
            ids.hang(&triple.subject, combined(predicate, said));
            ids.hang(&triple.object, combined(ids.term(&triple.subject), predicate));
        }
        ids
    }

    pub fn term(&self, term: &Term) -> Id {
        match term {
            Term::Fresh(fresh) => self.fresh.get(fresh).copied().unwrap_or_else(|| term.digest(0)),
            Term::Triple(parts) => self.edge(parts.each_ref(), None),
            _ => term.digest(0),
        }
    }

    pub fn node(&self, term: &Term, graph: Option<&Term>) -> Id {
        combined(self.term(term), graph.map_or(0, |graph| self.term(graph)))
    }

    pub fn edge(&self, terms: [&Term; 3], graph: Option<&Term>) -> Id {
        terms.into_iter().chain(graph).fold(1, |id, term| combined(id, self.term(term)))
    }

    fn knows(&self, term: &Term) -> bool {
        match term {
            Term::Fresh(fresh) => self.fresh.contains_key(fresh),
            Term::Triple(parts) => parts.iter().all(|part| self.knows(part)),
            _ => true,
        }
    }

    fn hang(&mut self, term: &Term, place: Id) {
        match term {
            Term::Fresh(fresh) if !self.fresh.contains_key(fresh) => {
                let siblings = self.siblings.entry(place).or_default();
                *siblings += 1;
                self.fresh.insert(*fresh, combined(place, *siblings));
            }
            Term::Triple(parts) => parts.iter().for_each(|part| self.hang(part, place)),
            _ => {}
        }
    }
}

pub fn combined(first: Id, second: Id) -> Id {
    xxh3_64_with_seed(&second.to_le_bytes(), first)
}
