//! A [`Lookup`] finds the shapes of one node and the instances of a class, for completion and hover.
//! It reads the few segments that the documents' keys point to, so it never waits for validation.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::guide::{Applied, Guide};
use super::shapes::{ShapeId, Target};
use crate::document::{Document, Key, ParsedSegment, Symbol, Use};
use crate::expand::{Term, iris};
use crate::workspace::{Context, File, Origin};

/// For one request, so that a node with a million neighbours costs no more than another.
const MOST_SEGMENTS: usize = 256;
const MOST_SEGMENTS_OF_A_NODE: usize = 32;
const MOST_NODES: usize = 128;
/// Of those that lead to one node by one predicate.
const MOST_SUBJECTS: usize = 8;

pub struct Lookup<'a> {
    guide: Guide<'a>,
    context: &'a Context,
    /// The segment at the cursor.
    segment: Arc<ParsedSegment>,
    /// What the half-typed text at the cursor says, which the document may have lost.
    draft: &'a [[Term; 3]],
    superclasses: FxHashMap<&'a str, Vec<&'a str>>,
    /// The predicates that can give their objects a shape.
    links: FxHashSet<&'a Term>,
    /// Each node with the address of its file. It has no shapes while they are being worked out.
    known: FxHashMap<(Term, *const File), Vec<Applied>>,
    segments_left: usize,
}

/// A triple, with where it was found, since a blank node means something only there.
struct Found<'a> {
    terms: [Term; 3],
    file: &'a Arc<File>,
    segment: Arc<ParsedSegment>,
}

impl<'a> Lookup<'a> {
    pub fn new(
        guide: Guide<'a>,
        context: &'a Context,
        cursor: usize,
        draft: &'a [[Term; 3]],
    ) -> Self {
        let mut superclasses: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for relation in data_files(context).flat_map(|file| file.document.relations()) {
            if let Use::Superclass { class, parent } = relation {
                superclasses.entry(class).or_default().push(parent);
            }
        }
        let mut links = FxHashSet::default();
        for (id, shape) in (0..).map(ShapeId).zip(&guide.0.all) {
            if shape.nested().next().is_some() || guide.values(id, "class").next().is_some() {
                links.extend(guide.predicates(id, false));
            }
            links.extend(shape.targets.iter().filter_map(|target| match *target {
                Target::ObjectsOf(predicate) => Some(guide.term(predicate)),
                _ => None,
            }));
        }
        let segment = context.document().parsed_at(cursor);
        let (known, segments_left) = (FxHashMap::default(), MOST_SEGMENTS);
        Self { guide, context, segment, draft, superclasses, links, known, segments_left }
    }

    /// The shapes for a node that is written at the cursor.
    pub fn shapes_of(&mut self, node: &Term) -> Vec<Applied> {
        self.shapes_in(node, &self.context.file, &self.segment.clone())
    }

    /// The predicates that such a node has already.
    pub fn predicates_of(&mut self, node: &Term) -> FxHashSet<Term> {
        let outgoing = self.triples(node, 0, &self.context.file, &self.segment.clone());
        outgoing.into_iter().map(|Found { terms: [_, predicate, _], .. }| predicate).collect()
    }

    /// Named instances of `class` and its subclasses, from the segments with a name that `may_match`.
    /// `visit` says whether it wants more.
    pub fn instances(
        &self,
        class: &str,
        may_match: impl Fn(Symbol) -> bool,
        mut visit: impl FnMut(&Term, Option<Symbol>) -> bool,
    ) {
        let mut subclasses: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for (&child, parents) in &self.superclasses {
            parents.iter().for_each(|&parent| subclasses.entry(parent).or_default().push(child));
        }
        let mut classes = Vec::from_iter(reachable([class], &subclasses));
        classes.sort_unstable();
        let keys = Vec::from_iter(classes.iter().map(|class| Key::mention(&Term::iri(class))));
        let segments = data_files(self.context).flat_map(|file| {
            let holders = keys.iter().flat_map(|&key| file.document.holders(key));
            std::collections::BTreeSet::from_iter(holders).into_iter().map(move |own| (file, own))
        });
        let promising = segments.filter(|(file, segment)| {
            file.document.symbols(*segment).any(|(symbol, _)| may_match(symbol))
        });
        for (file, segment) in promising.take(MOST_SEGMENTS) {
            let (document, is_own) = (&file.document, Arc::ptr_eq(file, &self.context.file));
            for triple in &document.parse_segment(segment).expansion.triples {
                let node = &triple.subject;
                let is_instance = triple.predicate.is_iri(iris::TYPE)
                    && triple
                        .object
                        .as_iri()
                        .is_some_and(|own| classes.binary_search(&own).is_ok());
                let is_named = node.as_iri().is_some() || is_own && matches!(node, Term::Blank(_));
                let mut symbols = document.symbols(segment).map(|(symbol, _)| symbol);
                if is_instance && is_named && !visit(node, symbols.find(|own| own.has_name(node))) {
                    return;
                }
            }
        }
    }

    fn shapes_in(
        &mut self,
        node: &Term,
        file: &'a Arc<File>,
        segment: &Arc<ParsedSegment>,
    ) -> Vec<Applied> {
        let home = if node.as_iri().is_some() { std::ptr::null() } else { Arc::as_ptr(file) };
        let key = (node.clone(), home);
        if self.known.len() >= MOST_NODES || self.known.contains_key(&key) {
            return self.known.get(&key).cloned().unwrap_or_default();
        }
        self.known.insert(key.clone(), Vec::new());
        let guide = self.guide;
        let [outgoing, incoming] = [0, 2].map(|end| self.triples(node, end, file, segment));
        let types = outgoing.iter().filter(|own| own.terms[1].is_iri(iris::TYPE));
        let mut types = Vec::from_iter(types.filter_map(|own| own.terms[2].as_iri()));
        let (is_untyped, mut shapes) = (types.is_empty(), Vec::new());
        let mut counts: FxHashMap<&Term, usize> = FxHashMap::default();
        for Found { terms: [subject, predicate, _], file, segment } in &incoming {
            let count = counts.entry(predicate).or_default();
            *count += 1;
            if *count > MOST_SUBJECTS {
                continue;
            }
            let properties = guide.about(&self.shapes_in(subject, file, segment), predicate);
            shapes.extend(guide.of_values(&properties));
            // A node that has no type yet is going to get the one that is asked of it.
            for own in guide.for_each_value(&properties) {
                let classes = guide.values(own.shape, "class").filter_map(Term::as_iri);
                types.extend(classes.filter(|_| is_untyped && !own.is_choice));
            }
        }
        for Found { terms: [_, link, object], file, segment } in &outgoing {
            let reified = object.as_triple().filter(|_| link.is_iri(iris::REIFIES));
            if let Some([subject, predicate, _]) = reified.map(|triple| &**triple) {
                let properties = guide.about(&self.shapes_in(subject, file, segment), predicate);
                shapes.extend(guide.of_reifiers(&properties));
            }
        }
        let classes = reachable(types, &self.superclasses);
        let has =
            |all: &[Found], predicate| all.iter().any(|own| own.terms[1] == *guide.term(predicate));
        let is_hit = |target: &Target| match *target {
            Target::Node(parameter) => guide.term(parameter.value()) == node,
            Target::Class(class) => {
                guide.term(class).as_iri().is_some_and(|class| classes.contains(class))
            }
            Target::SubjectsOf(predicate) => has(&outgoing, predicate),
            Target::ObjectsOf(predicate) => has(&incoming, predicate),
        };
        let targeting = guide.0.targeting.iter().copied();
        let targeting = targeting.filter(|&id| guide.0[id].targets.iter().any(is_hit));
        let shapes = guide.spread(targeting.map(Applied::certain).chain(shapes));
        self.known.insert(key, shapes.clone());
        shapes
    }

    /// The triples that have `node` at the position `end`. For an object, only those of the links.
    fn triples(
        &mut self,
        node: &Term,
        end: usize,
        file: &'a Arc<File>,
        segment: &Arc<ParsedSegment>,
    ) -> Vec<Found<'a>> {
        let (context, links) = (self.context, &self.links);
        let is_wanted =
            |terms: [&Term; 3]| terms[end] == node && (end == 0 || links.contains(terms[1]));
        let mut found = Vec::new();
        if node.as_iri().is_some() || Arc::ptr_eq(file, &context.file) {
            let drafted = self.draft.iter().filter(|terms| is_wanted(terms.each_ref()));
            found.extend(drafted.map(|terms| Found {
                terms: terms.clone(),
                file: &context.file,
                segment: self.segment.clone(),
            }));
        }
        let mut segments = Vec::new();
        if node.is_local() {
            segments.push((file, segment.clone()));
        } else if end == 0 || !links.is_empty() {
            let key = if end == 0 { Key::subject(node) } else { Key::mention(node) };
            let is_promising = |document: &Document, segment| {
                end == 0
                    || links.iter().any(|own| document.count_in(segment, Key::mention(own)) > 0)
            };
            let files = data_files(context);
            let files = files.filter(|own| node.as_iri().is_some() || Arc::ptr_eq(own, file));
            let holders =
                files.flat_map(|file| file.document.holders(key).map(move |at| (file, at)));
            let promising = holders.filter(|(file, at)| is_promising(&file.document, *at));
            let read = promising.take(MOST_SEGMENTS_OF_A_NODE.min(self.segments_left));
            segments.extend(read.map(|(file, at)| (file, file.document.parsed(at))));
            self.segments_left -= segments.len();
        }
        for (file, segment) in segments {
            let triples = segment.expansion.triples.iter().map(|triple| triple.terms());
            found.extend(triples.filter(|&terms| is_wanted(terms)).map(|terms| Found {
                terms: terms.map(Term::clone),
                file,
                segment: segment.clone(),
            }));
        }
        found
    }
}

/// A vocabulary is no part of the data graph.
fn data_files(context: &Context) -> impl Iterator<Item = &Arc<File>> {
    let others = context.files().skip(1).filter(|file| file.origin == Origin::Workspace);
    std::iter::once(&context.file).chain(others)
}

fn reachable<'a>(
    start: impl IntoIterator<Item = &'a str>,
    edges: &FxHashMap<&'a str, Vec<&'a str>>,
) -> FxHashSet<&'a str> {
    let (mut waiting, mut found) = (Vec::from_iter(start), FxHashSet::default());
    while let Some(class) = waiting.pop() {
        if found.insert(class) {
            waiting.extend(edges.get(class).into_iter().flatten());
        }
    }
    found
}
