//! The [`Encoder`] writes a pattern as a reification mode writes the triples that it matches. It
//! mirrors `expand/reification.rs`, and leaves it to the rewrite to say whether that is exact.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Names, Pattern, Term};
use crate::expand::{Mode, Prefixes, iris};
use crate::sparql::{Kind, Node, TemplateRole};

/// A longer triple term gets a new node each time, since it costs too much to compare.
const LONGEST_SHARED: usize = 4096;

/// What a statement's triples are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Match,
    /// In `CONSTRUCT WHERE`.
    MatchAndWrite,
    Write,
    Delete,
    /// In `DELETE WHERE`.
    MatchAndDelete,
}

impl Purpose {
    pub fn of(statement: Node) -> Self {
        use TemplateRole::*;
        match statement.template_role() {
            None => Self::Match,
            Some(ConstructWhere) => Self::MatchAndWrite,
            Some(Construct | Insert | InsertData) => Self::Write,
            Some(Delete | DeleteData) => Self::Delete,
            Some(DeleteWhere) => Self::MatchAndDelete,
        }
    }

    pub fn matches(self) -> bool {
        matches!(self, Self::Match | Self::MatchAndWrite | Self::MatchAndDelete)
    }

    pub fn deletes(self) -> bool {
        matches!(self, Self::Delete | Self::MatchAndDelete)
    }
}

/// The properties that lead from a node to the subject, predicate and object of its triple.
pub fn part_predicates(mode: Mode) -> [&'static str; 3] {
    match mode {
        Mode::Basic => [iris::FORM_SUBJECT, iris::FORM_PREDICATE, iris::FORM_OBJECT],
        _ => [iris::SUBJECT, iris::PREDICATE, iris::OBJECT],
    }
}

pub struct Encoder<'a> {
    mode: Mode,
    /// The node of each triple term that a template writes, by where the template starts.
    shared: FxHashMap<(usize, String), Term<'a>>,
    /// The same terms, by where each graph's braces start that has spelled them out.
    spelled_out: FxHashSet<(usize, String)>,
}

impl<'a> Encoder<'a> {
    pub fn new(mode: Mode) -> Self {
        Self { mode, shared: FxHashMap::default(), spelled_out: FxHashSet::default() }
    }

    pub fn encode(
        &mut self,
        pattern: &Pattern<'a>,
        purpose: Purpose,
        names: &mut Names,
    ) -> Vec<[Term<'a>; 3]> {
        let [subject, _, object] = pattern.terms.clone();
        let mut rows = match (self.mode, pattern.reified()) {
            (Mode::Occurrence, Some(_)) => vec![[subject, Term::Rdf(iris::OCCURRENCE_OF), object]],
            (Mode::Classic, Some(parts)) => self.part_rows(&subject, parts).into(),
            _ => vec![pattern.terms.clone()],
        };
        // Only an object can be a triple term, and the last row has the innermost object.
        while !self.mode.has_triple_terms()
            && let Some([.., object]) = rows.last_mut()
            && let Some(parts) = object.as_triple().cloned()
        {
            let (node, is_new) = self.node_for(object, pattern.source, purpose, names);
            *object = node.clone();
            if !is_new {
                break;
            }
            if self.mode == Mode::Basic && purpose != Purpose::Match {
                rows.push([node.clone(), Term::Rdf(iris::TYPE), Term::Rdf(iris::PROPOSITION_FORM)]);
            }
            rows.extend(self.part_rows(&node, &parts));
        }
        rows
    }

    pub fn part_rows(&self, node: &Term<'a>, parts: &Rc<[Term<'a>; 3]>) -> [[Term<'a>; 3]; 3] {
        let predicates = part_predicates(self.mode);
        [0, 1, 2].map(|at| [node.clone(), Term::Rdf(predicates[at]), parts[at].clone()])
    }

    /// The node that stands for `triple`, and whether it is still to be spelled out.
    fn node_for(
        &mut self,
        triple: &Term<'a>,
        source: Node,
        purpose: Purpose,
        names: &mut Names,
    ) -> (Term<'a>, bool) {
        if purpose == Purpose::MatchAndWrite {
            // A blank node would be a new one in each solution, not the one that the data has.
            return (names.numbered("?term"), true);
        }
        if purpose != Purpose::Write || triple.written_bytes() > LONGEST_SHARED {
            return (names.numbered("_:t"), true);
        }
        let templates = source.ancestors().filter(|outer| outer.kind() == Kind::Template);
        let starts: Vec<usize> = templates.map(|template| template.span().start).collect();
        let text = triple.spell(&Prefixes::default());
        let node = self.shared.entry((starts[starts.len() - 1], text.clone()));
        let node = node.or_insert_with(|| names.numbered("_:t")).clone();
        (node, self.spelled_out.insert((starts[0], text)))
    }
}
