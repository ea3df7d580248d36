//! This module rewrites the RDF 1.2 expansion for stores that read reification differently.
//!
//! Equal triple terms share one blank node, which is spelled out once in each graph. So the uses
//! of triple terms are listed by segment, numbered through the document, and then rewritten.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Fresh, Role, Term, Triple, iris};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    #[default]
    Rdf12,
    Classic,
    Occurrence,
    Basic,
}

impl Mode {
    pub const ALL: [Self; 4] = [Self::Rdf12, Self::Classic, Self::Occurrence, Self::Basic];

    pub fn name(self) -> &'static str {
        ["rdf12", "classic", "occurrence", "basic"][self as usize]
    }

    pub fn has_triple_terms(self) -> bool {
        matches!(self, Self::Rdf12 | Self::Occurrence)
    }
}

/// One triple term in one triple.
#[derive(Clone, Copy, Debug)]
pub struct TermUse {
    term: u64,
    graph: u64,
    /// Whether it is the whole object of `rdf:reifies`.
    is_reified: bool,
    is_local: bool,
}

/// The blank node for a [`TermUse`].
#[derive(Clone, Copy, Debug)]
pub struct Numbered {
    number: u64,
    /// Whether the triples that spell it out are still to be made.
    pub is_new: bool,
}

impl Numbered {
    /// Numbers each triple term by its hash and spells it out at every use, so that a segment's
    /// triples depend on no other segment.
    pub fn by_hash(uses: &[TermUse], mode: Mode) -> Vec<Self> {
        let needing_nodes = uses.iter().filter(|used| mode == Mode::Basic || !used.is_reified);
        needing_nodes.map(|used| Self { number: used.term, is_new: true }).collect()
    }
}

/// In the order in which [`rewrite`] meets them.
pub fn term_uses(triples: &[Triple]) -> Vec<TermUse> {
    let mut uses = Vec::new();
    for triple in triples {
        let nested =
            std::iter::successors(Some(&triple.object), |term| Some(&term.as_triple()?[2]));
        for (depth, term) in nested.filter(|term| term.as_triple().is_some()).enumerate() {
            uses.push(TermUse {
                term: term.digest(0),
                graph: triple.graph.as_ref().map_or(0, |graph| graph.digest(1)),
                is_reified: depth == 0 && triple.role != Role::Asserted,
                is_local: term.is_local(),
            });
        }
    }
    uses
}

#[derive(Default)]
pub struct Numbering {
    shared: Table,
    count: u64,
}

#[derive(Default)]
struct Table {
    numbers: FxHashMap<u64, u64>,
    spelled_out: FxHashSet<u64>,
}

impl Numbering {
    /// Keeps memory bounded. Later terms are named by their hash, and may be spelled out again.
    const REMEMBERED: usize = 200_000;

    /// To be called for each segment in turn.
    pub fn number(&mut self, uses: &[TermUse], mode: Mode) -> Vec<Numbered> {
        let mut local = Table::default();
        let needing_nodes = uses.iter().filter(|used| mode == Mode::Basic || !used.is_reified);
        needing_nodes
            .map(|used| {
                let table = if used.is_local { &mut local } else { &mut self.shared };
                let place = used.term ^ used.graph;
                if !used.is_local && table.spelled_out.len() >= Self::REMEMBERED {
                    let number =
                        table.numbers.get(&used.term).copied().unwrap_or(used.term | 1 << 63);
                    return Numbered { number, is_new: !table.spelled_out.contains(&place) };
                }
                let number = *table.numbers.entry(used.term).or_insert_with(|| {
                    self.count += 1;
                    self.count - 1
                });
                Numbered { number, is_new: table.spelled_out.insert(place) }
            })
            .collect()
    }
}

/// How many triples [`rewrite`] makes of `triples` many.
pub fn row_count(triples: usize, uses: &[TermUse], numbered: &[Numbered], mode: Mode) -> usize {
    let new = numbered.iter().filter(|node| node.is_new).count();
    match mode {
        Mode::Rdf12 | Mode::Occurrence => triples,
        Mode::Classic => triples + 2 * uses.iter().filter(|used| used.is_reified).count() + 3 * new,
        Mode::Basic => triples + 4 * new,
    }
}

pub fn rewrite<'a>(triples: &'a [Triple], numbered: &[Numbered], mode: Mode) -> Cow<'a, [Triple]> {
    if mode == Mode::Rdf12 || triples.iter().all(|triple| triple.object.as_triple().is_none()) {
        return triples.into();
    }
    let mut rewriter = Rewriter { mode, numbered: numbered.iter(), rows: Vec::new() };
    for triple in triples {
        match (&triple.role, mode) {
            (Role::Asserted, Mode::Occurrence) => rewriter.rows.push(triple.clone()),
            (Role::Reifying(_), Mode::Occurrence) => {
                rewriter
                    .rows
                    .push(Triple { predicate: Term::iri(iris::OCCURRENCE_OF), ..triple.clone() });
            }
            (Role::Reifying(parts), Mode::Classic) => {
                rewriter.spell_out(triple, &triple.subject, parts)
            }
            _ => rewriter.push(triple.clone(), true),
        }
    }
    rewriter.rows.into()
}

struct Rewriter<'a> {
    mode: Mode,
    numbered: std::slice::Iter<'a, Numbered>,
    rows: Vec<Triple>,
}

impl Rewriter<'_> {
    /// Adds `triple` if it `is_wanted`, with a blank node for a triple term as its object.
    fn push(&mut self, mut triple: Triple, is_wanted: bool) {
        let Some((parts, node)) = triple
            .object
            .as_triple()
            .cloned()
            .and_then(|parts| Some((parts, *self.numbered.next()?)))
        else {
            return self.rows.extend(is_wanted.then_some(triple));
        };
        triple.object = Term::Fresh(Fresh::TripleTerm(node.number));
        self.rows.extend(is_wanted.then(|| triple.clone()));
        if node.is_new {
            self.spell_out(&triple, &triple.object, &parts);
        } else {
            // Terms nested in it still have their turn.
            self.push(Triple { object: parts[2].clone(), ..triple }, false);
        }
    }

    fn spell_out(&mut self, source: &Triple, node: &Term, parts: &Arc<[Term; 3]>) {
        let row = |predicate: &str, object: Term| Triple {
            subject: node.clone(),
            predicate: Term::iri(predicate),
            object,
            role: Role::Reifying(parts.clone()),
            ..source.clone()
        };
        let predicates = if self.mode == Mode::Basic {
            self.rows.push(row(iris::TYPE, Term::iri(iris::PROPOSITION_FORM)));
            [iris::FORM_SUBJECT, iris::FORM_PREDICATE, iris::FORM_OBJECT]
        } else {
            [iris::SUBJECT, iris::PREDICATE, iris::OBJECT]
        };
        for (predicate, part) in predicates.into_iter().zip(parts.iter()) {
            self.push(row(predicate, part.clone()), true);
        }
    }
}
