//! [`Gathered`] collects the triples of one picture from a document, and parses only the segments
//! that hold them.

use std::cell::RefCell;
use std::collections::{BTreeMap, VecDeque};
use std::iter::once;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::census::Member;
use crate::document::{Cancelled, Document, Key, ParsedSegment};
use crate::expand::{Mode, Role, Term, Triple, iris};
use crate::ide::Context;
use crate::ide::common::statements::nearest_statement;
use crate::syntax::Span;

/// Of a longer statement, the part around the cursor is drawn.
const MOST_OF_A_STATEMENT: usize = 400;
/// A statement that is smaller than this is drawn with some of its neighbours.
const ROOM_FOR_NEIGHBOURS: usize = 40;
const NEIGHBOURS_OF_A_SUBJECT: usize = 8;
const NEIGHBOURS_OF_AN_OBJECT: usize = 3;
const TRIPLES_OF_A_MEMBER: usize = 24;
const TRIPLES_AN_OPENING: usize = 40;
/// What one triple may bring with it, through its brackets.
const MOST_NESTED: usize = 200;
const MOST_IN_ALL: usize = 4000;
/// A name can be mentioned all through a file without having neighbours, as a predicate is.
const FRUITLESS_SEGMENTS: usize = 200;

/// A segment, and the index of a triple in it.
type Place = (usize, usize);

pub struct Gathered<'a> {
    context: &'a Context,
    pub document: &'a Document,
    hidden: &'a [Term],
    segments: RefCell<FxHashMap<usize, Arc<Indexed>>>,
    /// Whether each is in focus.
    chosen: BTreeMap<Place, bool>,
    pub omitted: usize,
}

/// A segment with the triples that each node is in, so that a huge one is not searched for each.
struct Indexed {
    parsed: Arc<ParsedSegment>,
    uses: FxHashMap<Term, Vec<usize>>,
}

impl<'a> Gathered<'a> {
    pub fn new(context: &'a Context, hidden: &'a [Term]) -> Self {
        let (document, segments) = (context.document(), RefCell::default());
        Self { context, document, hidden, segments, chosen: BTreeMap::new(), omitted: 0 }
    }

    pub fn len(&self) -> usize {
        self.chosen.len()
    }

    pub fn statement(&mut self, cursor: usize) -> Result<(), Cancelled> {
        let Some((parsed, statement)) = nearest_statement(self.document, cursor) else {
            return Ok(());
        };
        let segment = self.document.segment_at(parsed.tree.node(statement).span().start);
        let triples = &parsed.expansion.triples;
        let own: Vec<usize> =
            (0..triples.len()).filter(|&index| triples[index].statement == statement).collect();
        let at_cursor = own.iter().position(|&index| triples[index].span.end >= cursor);
        // The window moves in steps, so that the picture does not change with every line.
        let step = MOST_OF_A_STATEMENT / 2;
        self.omitted = own.len().saturating_sub(MOST_OF_A_STATEMENT);
        let first = at_cursor.unwrap_or(own.len()).saturating_sub(step / 2) / step * step;
        let shown = &own[first.min(self.omitted)..][..own.len() - self.omitted];
        self.chosen.extend(shown.iter().map(|&index| ((segment, index), true)));

        let mut seen = FxHashSet::default();
        let names = shown.iter().flat_map(|&index| nodes_of(&triples[index]));
        for name in names.filter(|name| !name.is_local() && !name.is_iri(iris::NIL)) {
            let is_subject = seen.is_empty();
            if self.len() < ROOM_FOR_NEIGHBOURS && seen.insert(name) {
                let (key, room) = match is_subject {
                    true => (Key::mention(name), NEIGHBOURS_OF_A_SUBJECT),
                    false => (Key::subject(name), NEIGHBOURS_OF_AN_OBJECT),
                };
                let is_wanted = |triple: &Triple| is_subject || triple.subject == *name;
                self.add(name, self.document.holders(key), room, false, is_wanted)?;
            }
        }
        Ok(())
    }

    /// The triples whose source overlaps `span`.
    pub fn selection(&mut self, span: Span, most: usize) -> Result<(), Cancelled> {
        let document = self.document;
        let (first, last) = (document.segment_at(span.start), document.segment_at(span.end));
        for segment in first..=last {
            self.context.cancel.check()?;
            let count = document.first_row(segment + 1, Mode::Rdf12)
                - document.first_row(segment, Mode::Rdf12);
            if count == 0 || (self.len() >= most && segment < last) {
                self.omitted += count;
                continue;
            }
            for (index, triple) in self.segment(segment).triples().iter().enumerate() {
                if triple.span.start >= span.end || triple.span.end <= span.start {
                    continue;
                } else if self.len() < most {
                    self.chosen.insert((segment, index), true);
                } else {
                    self.omitted += 1;
                }
            }
        }
        Ok(())
    }

    /// What is said of a class's member: all of it, or its types and `predicates`. Of a node that is
    /// only an object, it is one triple that points to it.
    pub fn member(&mut self, member: &Member, predicates: &[Term]) -> Result<(), Cancelled> {
        let indexed = self.segment(member.segment);
        let triple = &indexed.triples()[member.triple];
        if !member.is_subject {
            self.chosen.insert((member.segment, member.triple), true);
            return Ok(());
        }
        let (node, document) = (&triple.subject, self.document);
        let is_wanted = |triple: &Triple| {
            let is_type = triple.predicate.is_iri(iris::TYPE);
            triple.subject == *node
                && (is_type || predicates.is_empty() || predicates.contains(&triple.predicate))
        };
        let others = document.holders(Key::subject(node));
        self.add(node, once(member.segment).chain(others), TRIPLES_OF_A_MEMBER, true, is_wanted)
    }

    /// Adds what is said of `name`, and then what points to it.
    pub fn open(&mut self, name: &Term, is_focused: bool) -> Result<(), Cancelled> {
        let (document, before) = (self.document, self.len());
        let describing = document.holders(Key::subject(name));
        self.add(name, describing, TRIPLES_AN_OPENING, is_focused, |triple| {
            triple.subject == *name
        })?;
        let room = TRIPLES_AN_OPENING.saturating_sub(self.len() - before);
        self.add(name, document.holders(Key::mention(name)), room, is_focused, |_| true)
    }

    /// Whether a reifier becomes a relationship depends on its triple and on all its own uses.
    pub fn complete_reifiers(&mut self) -> Result<(), Cancelled> {
        let chosen: Vec<_> = self.triples().collect();
        for (parsed, index, is_focused) in chosen {
            let triple = &parsed.expansion.triples[index];
            let Some(about) = triple.object.as_triple() else { continue };
            if let Some(place) = self.place_of(about.each_ref(), triple.graph.as_ref()) {
                self.add_with_brackets(place, is_focused);
            }
            if triple.role != Role::Asserted {
                let own = self.document.segment_at(triple.span.start);
                let uses = once(own).chain(self.document.holders(Key::mention(&triple.subject)));
                self.add(&triple.subject, uses, TRIPLES_OF_A_MEMBER, is_focused, |_| true)?;
            }
        }
        Ok(())
    }

    /// In the order of the text: each triple's segment, its index there, and whether it is in focus.
    pub fn triples(&self) -> impl Iterator<Item = (Arc<ParsedSegment>, usize, bool)> {
        let parsed = |segment| self.segment(segment).parsed.clone();
        self.chosen.iter().map(move |(&(segment, index), &focus)| (parsed(segment), index, focus))
    }

    /// Whether opening `name` would add a triple.
    pub fn has_more(&self, name: &Term) -> Result<bool, Cancelled> {
        Ok(!self.undrawn(name, self.document.holders(Key::mention(name)), 1, |_| true)?.is_empty())
    }

    fn add(
        &mut self,
        node: &Term,
        segments: impl Iterator<Item = usize>,
        room: usize,
        is_focused: bool,
        is_wanted: impl Fn(&Triple) -> bool,
    ) -> Result<(), Cancelled> {
        for place in self.undrawn(node, segments, room, is_wanted)? {
            self.add_with_brackets(place, is_focused);
        }
        Ok(())
    }

    /// A blank node without a label cannot be opened later, so it comes with all that it is in.
    fn add_with_brackets(&mut self, (segment, first): Place, is_focused: bool) {
        let indexed = self.segment(segment);
        let (mut waiting, mut added) = (VecDeque::from([first]), 0);
        let mut seen = FxHashSet::default();
        while let Some(index) = waiting.pop_front() {
            if self.chosen.contains_key(&(segment, index)) {
                continue;
            } else if added == MOST_NESTED || self.len() >= MOST_IN_ALL {
                self.omitted += 1;
            } else {
                self.chosen.insert((segment, index), is_focused);
                added += 1;
            }
            let blanks = nodes_of(&indexed.triples()[index]).filter(|node| node.is_local());
            for blank in blanks.filter(|&blank| seen.insert(blank)) {
                waiting.extend(indexed.uses_of(blank).iter().filter(|&&other| other != index));
            }
        }
    }

    /// At most `room` triples that have `node`, and are neither drawn nor hidden.
    fn undrawn(
        &self,
        node: &Term,
        segments: impl Iterator<Item = usize>,
        room: usize,
        is_wanted: impl Fn(&Triple) -> bool,
    ) -> Result<Vec<Place>, Cancelled> {
        let (mut found, mut fruitless) = (Vec::new(), 0);
        for segment in segments {
            if found.len() >= room || fruitless == FRUITLESS_SEGMENTS {
                break;
            }
            self.context.cancel.check()?;
            let indexed = self.segment(segment);
            let uses = indexed.uses_of(node);
            fruitless += usize::from(uses.is_empty());
            for &index in uses {
                let (place, triple) = ((segment, index), &indexed.triples()[index]);
                let is_new = !self.chosen.contains_key(&place) && !found.contains(&place);
                if is_new && is_wanted(triple) && !self.hidden.contains(&triple.predicate) {
                    found.push(place);
                }
                if found.len() >= room {
                    break;
                }
            }
        }
        Ok(found)
    }

    /// Where `graph` asserts the triple, if it does.
    pub fn place_of(&self, terms: [&Term; 3], graph: Option<&Term>) -> Option<Place> {
        let find = |segment: usize, indexed: &Indexed| {
            let is_it = |own: &Triple| own.terms() == terms && own.graph.as_ref() == graph;
            let mut uses = indexed.uses_of(terms[0]).iter();
            uses.find(|&&index| is_it(&indexed.triples()[index])).map(|&index| (segment, index))
        };
        if terms.iter().any(|term| term.is_local()) {
            return self.segments.borrow().iter().find_map(|(&segment, own)| find(segment, own));
        }
        let is_listed = self.document.is_editable();
        let key = if is_listed { Key::triple(terms) } else { Key::subject(terms[0]) };
        self.document.holders(key).find_map(|segment| find(segment, &self.segment(segment)))
    }

    fn segment(&self, segment: usize) -> Arc<Indexed> {
        let mut known = self.segments.borrow_mut();
        let index = || Arc::new(Indexed::new(self.document.parsed(segment)));
        known.entry(segment).or_insert_with(index).clone()
    }
}

impl Indexed {
    fn new(parsed: Arc<ParsedSegment>) -> Self {
        let mut uses = FxHashMap::<Term, Vec<usize>>::default();
        for (index, triple) in parsed.expansion.triples.iter().enumerate() {
            for node in nodes_of(triple) {
                let known = uses.entry(node.clone()).or_default();
                known.extend((known.last() != Some(&index)).then_some(index));
            }
        }
        Self { parsed, uses }
    }

    fn triples(&self) -> &[Triple] {
        &self.parsed.expansion.triples
    }

    fn uses_of(&self, node: &Term) -> &[usize] {
        self.uses.get(node).map_or(&[], Vec::as_slice)
    }
}

/// The IRIs and blank nodes at the ends of `triple` and of the triple terms in it. A reifier comes
/// last, since a statement is about what it reifies.
pub fn nodes_of(triple: &Triple) -> impl Iterator<Item = &Term> {
    let nested = std::iter::successors(triple.object.as_triple(), |outer| outer[2].as_triple());
    let inner = nested.flat_map(|terms| [&terms[0], &terms[2]]);
    let is_asserted = triple.role == Role::Asserted;
    let [first, last] =
        [is_asserted, !is_asserted].map(|is_here| is_here.then_some(&triple.subject));
    let ends = first.into_iter().chain([&triple.object]).chain(inner).chain(last);
    ends.filter(|term| !matches!(term, Term::Literal(_) | Term::Triple(_)))
}
