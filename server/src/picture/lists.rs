//! This module finds the `rdf:first` and `rdf:rest` triples that can be drawn as one list node,
//! however they were written. A cell of which anything else is said starts a node of its own.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Id;
use super::ids::Ids;
use crate::expand::{Term, Triple, iris};

/// What becomes of a triple that is part of a list.
#[derive(Clone, Copy)]
pub enum ListPart {
    /// `head` is the index of a triple whose subject is the first cell. Places count from 1.
    Item { head: usize, place: usize },
    /// The list's node stands for it.
    Link,
    /// It leads on to something that cannot be part of the node.
    Tail { head: usize },
}

#[derive(Default)]
struct Cell {
    firsts: Vec<usize>,
    rests: Vec<usize>,
    /// As an object, or as the subject of another predicate.
    other_uses: usize,
    is_continuation: bool,
}

/// By index in `triples`. The edges in `quoted` and the nodes in them must stay in sight.
pub fn list_parts(
    triples: &[&Triple],
    ids: &Ids,
    quoted: &FxHashSet<Id>,
) -> FxHashMap<usize, ListPart> {
    let subject = |index: usize| ids.node(&triples[index].subject, triples[index].graph.as_ref());
    let object = |index: usize| ids.node(&triples[index].object, triples[index].graph.as_ref());
    let mut cells = FxHashMap::<Id, Cell>::default();
    let is_quoted =
        |triple: &Triple| quoted.contains(&ids.edge(triple.terms(), triple.graph.as_ref()));
    for (index, triple) in triples.iter().enumerate() {
        if triple.predicate.is_iri(iris::FIRST) && !is_quoted(triple) {
            cells.entry(subject(index)).or_default().firsts.push(index);
        } else if triple.predicate.is_iri(iris::REST) && !is_quoted(triple) {
            cells.entry(subject(index)).or_default().rests.push(index);
        }
    }
    cells.retain(|_, cell| cell.firsts.len() == 1 && cell.rests.len() <= 1);
    if cells.is_empty() {
        return FxHashMap::default();
    }
    for index in 0..triples.len() {
        if let Some(cell) = cells.get_mut(&subject(index)) {
            cell.other_uses += usize::from(cell.firsts != [index] && cell.rests != [index]);
        }
        cells.entry(object(index)).and_modify(|cell| cell.other_uses += 1);
    }
    let links: Vec<usize> = cells.values().flat_map(|cell| cell.rests.clone()).collect();
    for link in links {
        let is_blank = matches!(triples[link].object, Term::Blank(_) | Term::Fresh(_));
        if let Some(cell) = cells.get_mut(&object(link)) {
            cell.is_continuation =
                is_blank && cell.other_uses == 1 && !quoted.contains(&object(link));
        }
    }

    // A ring of cells has no start, and so stays plain triples.
    let mut parts = FxHashMap::default();
    for mut cell in cells.values().filter(|cell| !cell.is_continuation) {
        let head = cell.firsts[0];
        for place in 1.. {
            parts.insert(cell.firsts[0], ListPart::Item { head, place });
            let Some(&link) = cell.rests.first() else { break };
            let next = cells.get(&object(link)).filter(|next| next.is_continuation);
            let is_inner = next.is_some() || triples[link].object.is_iri(iris::NIL);
            parts.insert(link, if is_inner { ListPart::Link } else { ListPart::Tail { head } });
            let Some(next) = next else { break };
            cell = next;
        }
    }
    parts
}
