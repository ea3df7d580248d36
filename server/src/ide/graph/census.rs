//! A [`Census`] knows the classes of every node of a document. Each segment keeps its triples as
//! hashes for it, so that after a keystroke only one segment is parsed again.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::{Cancelled, ParsedSegment};
use crate::expand::{Term, iris};
use crate::ide::Context;
use crate::picture::combined;

pub struct Census {
    segments: Vec<Arc<HashedSegment>>,
    /// For each node with a class, an index into `class_sets`.
    class_set_of: FxHashMap<u64, usize>,
    /// Nodes share few combinations of classes. The first is the empty one.
    pub class_sets: Vec<Vec<usize>>,
    pub classes: Vec<Class>,
}

pub struct Class {
    pub term: Term,
    pub members: usize,
    /// The first triple that gives a node this class.
    pub first_use: (usize, usize),
}

/// A node, by a triple that it is in.
pub struct Member {
    pub segment: usize,
    pub triple: usize,
    pub is_subject: bool,
}

/// One triple, with the hashes of its nodes.
pub struct Link<'a> {
    pub place: (usize, usize),
    pub subject: u64,
    pub predicate: &'a Term,
    /// The same for equal predicates, and quicker to compare.
    pub predicate_hash: u64,
    pub object: Object<'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Object<'a> {
    Node(u64),
    Class(&'a Term),
    /// A literal, a triple term or the empty list.
    Value,
}

struct HashedSegment {
    /// Predicates and classes, with their hashes.
    terms: Vec<(Term, u64)>,
    triples: Vec<HashedTriple>,
}

struct HashedTriple {
    subject: u64,
    /// A hash, or for a class an index into `terms`.
    object: u64,
    predicate: u32,
    kind: ObjectKind,
    /// Whether the subject and the object are numbered within the segment.
    is_local: [bool; 2],
}

#[derive(Clone, Copy)]
enum ObjectKind {
    Node,
    Class,
    Value,
}

impl Census {
    pub fn take(context: &Context) -> Result<Self, Cancelled> {
        let document = context.document();
        let hashed = |segment| {
            context.cancel.check()?;
            Ok(document.remember(segment, |parsed, _| HashedSegment::new(parsed)))
        };
        let segments: Vec<Arc<HashedSegment>> =
            (0..document.segment_count()).into_par_iter().map(hashed).collect::<Result<_, _>>()?;
        let (mut classes, mut class_numbers) = (Vec::new(), FxHashMap::default());
        let mut memberships = Vec::new();
        for Link { place, subject, object, .. } in links(&segments) {
            let Object::Class(term) = object else { continue };
            let class = *class_numbers.entry(term).or_insert_with(|| {
                classes.push(Class { term: term.clone(), members: 0, first_use: place });
                classes.len() - 1
            });
            memberships.push((subject, class));
        }
        memberships.sort_unstable();
        memberships.dedup();
        let (mut class_sets, mut set_numbers) = (vec![Vec::new()], FxHashMap::default());
        let mut class_set_of = FxHashMap::default();
        for of_node in memberships.chunk_by(|left, right| left.0 == right.0) {
            let set: Vec<usize> = of_node.iter().map(|&(_, class)| class).collect();
            set.iter().for_each(|&class| classes[class].members += 1);
            let number = *set_numbers.entry(set).or_insert_with_key(|set| {
                class_sets.push(set.clone());
                class_sets.len() - 1
            });
            class_set_of.insert(of_node[0].0, number);
        }
        Ok(Self { segments, class_set_of, class_sets, classes })
    }

    pub fn links(&self) -> impl Iterator<Item = Link<'_>> {
        links(&self.segments)
    }

    /// An index into `class_sets`.
    pub fn class_set(&self, node: u64) -> usize {
        self.class_set_of.get(&node).copied().unwrap_or(0)
    }

    /// Subjects in the order of the text, and then the nodes that are only objects.
    pub fn members(&self, class: Option<&Term>, predicates: &[Term]) -> Vec<Member> {
        let number = self.classes.iter().position(|known| Some(&known.term) == class);
        let has_class = |set: &Vec<usize>| match class {
            Some(_) => number.is_some_and(|number| set.contains(&number)),
            None => set.is_empty(),
        };
        let is_wanted: Vec<bool> = self.class_sets.iter().map(has_class).collect();
        let (mut members, mut seen) = (Vec::new(), FxHashSet::default());
        let mut note = |node: u64, (segment, triple): (usize, usize), is_subject: bool| {
            if is_wanted[self.class_set(node)] && seen.insert(node) {
                members.push(Member { segment, triple, is_subject });
            }
        };
        for link in
            self.links().filter(|link| predicates.is_empty() || predicates.contains(link.predicate))
        {
            note(link.subject, link.place, true);
        }
        for link in self.links().filter(|_| class.is_none() && predicates.is_empty()) {
            if let Object::Node(object) = link.object {
                note(object, link.place, false);
            }
        }
        members
    }
}

fn links(segments: &[Arc<HashedSegment>]) -> impl Iterator<Item = Link<'_>> {
    segments.iter().enumerate().flat_map(|(segment, hashed)| {
        hashed.triples.iter().enumerate().map(move |(index, triple)| {
            let node =
                |hash, is_local| if is_local { combined(hash, segment as u64) } else { hash };
            let (predicate, predicate_hash) = &hashed.terms[triple.predicate as usize];
            Link {
                place: (segment, index),
                subject: node(triple.subject, triple.is_local[0]),
                predicate,
                predicate_hash: *predicate_hash,
                object: match triple.kind {
                    ObjectKind::Node => Object::Node(node(triple.object, triple.is_local[1])),
                    ObjectKind::Class => Object::Class(&hashed.terms[triple.object as usize].0),
                    ObjectKind::Value => Object::Value,
                },
            }
        })
    })
}

impl HashedSegment {
    fn new<'a>(parsed: &'a ParsedSegment) -> Self {
        let (mut terms, mut numbers) = (Vec::new(), FxHashMap::default());
        let mut number = |term: &'a Term| {
            *numbers.entry(term).or_insert_with(|| {
                terms.push((term.clone(), term.digest(0)));
                terms.len() as u32 - 1
            })
        };
        let mut triples = Vec::with_capacity(parsed.expansion.triples.len());
        for triple in &parsed.expansion.triples {
            let (kind, object) = match &triple.object {
                class @ Term::Iri(_) if triple.predicate.is_iri(iris::TYPE) => {
                    (ObjectKind::Class, number(class).into())
                }
                Term::Literal(_) | Term::Triple(_) => (ObjectKind::Value, 0),
                node if node.is_iri(iris::NIL) => (ObjectKind::Value, 0),
                node => (ObjectKind::Node, node.digest(0)),
            };
            triples.push(HashedTriple {
                subject: triple.subject.digest(0),
                object,
                predicate: number(&triple.predicate),
                kind,
                is_local: [triple.subject.is_local(), triple.object.is_local()],
            });
        }
        Self { terms, triples }
    }
}
