//! A [`Read`] is one question that validation asked of the data. An edit gives the set of questions
//! whose answers it may have changed, and only what asked one of them is validated again.

use rustc_hash::FxHashSet;

use super::graph::{Graph, Id};
use super::index::{Difference, Doubt};
use super::shapes::ShapeId;

/// A node that is to be validated against a shape.
pub type Check = (ShapeId, Id);

/// The node comes first in each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Read {
    /// Of the node and a predicate.
    Objects(Id, Id),
    Subjects(Id, Id),
    /// All the triples that have the node as their subject.
    Description(Id),
    /// The reifiers of any triple that has the node as its subject.
    Reifiers(Id),
    Superclasses(Id),
    Conformance(Id, ShapeId),
    /// Stands for reads that there was no room to keep.
    Anything,
}

/// The reads whose answers may be others now.
pub struct Changes {
    reads: FxHashSet<Read>,
    doubts: FxHashSet<Doubt>,
    /// A bit for the lowest bits of each node in them. It rules out most reads without a look-up.
    filter: [u64; FILTER_WORDS],
}

const FILTER_WORDS: usize = 512;

impl Read {
    fn node(self) -> Option<Id> {
        match self {
            Self::Objects(node, _)
            | Self::Subjects(node, _)
            | Self::Description(node)
            | Self::Reifiers(node)
            | Self::Superclasses(node)
            | Self::Conformance(node, _) => Some(node),
            Self::Anything => None,
        }
    }
}

impl Changes {
    pub fn new(difference: &Difference, graph: &Graph) -> Self {
        let doubts = difference.doubts.iter().copied().collect();
        let mut changes = Self { reads: FxHashSet::default(), doubts, filter: [0; FILTER_WORDS] };
        for [subject, predicate, object] in difference.triples() {
            changes.insert(Read::Objects(subject, predicate));
            changes.insert(Read::Description(subject));
            changes.insert(Read::Subjects(object, predicate));
            if let Some(about) =
                graph.term(object).as_triple().and_then(|parts| graph.id(&parts[0]))
            {
                changes.insert(Read::Reifiers(about));
            }
        }
        for doubt in &difference.doubts {
            if let Doubt::Subject(node) | Doubt::Object(node) = *doubt {
                changes.mark(node);
            }
        }
        changes
    }

    pub fn insert(&mut self, read: Read) {
        read.node().into_iter().for_each(|node| self.mark(node));
        self.reads.insert(read);
    }

    /// Whether they affect a check of `node` that made `reads`, besides reading the node's own triples.
    pub fn affect(&self, node: Id, reads: &[Read]) -> bool {
        self.has(Read::Description(node)) || reads.iter().any(|&read| self.has(read))
    }

    pub fn has(&self, read: Read) -> bool {
        let Some(node) = read.node() else { return true };
        let (word, bit) = position(node);
        let doubt = match read {
            Read::Subjects(..) => Doubt::Object(node),
            _ => Doubt::Subject(node),
        };
        let is_derived = matches!(read, Read::Conformance(..) | Read::Superclasses(_));
        self.filter[word] & bit != 0
            && (self.reads.contains(&read) || !is_derived && self.doubts.contains(&doubt))
    }

    fn mark(&mut self, node: Id) {
        let (word, bit) = position(node);
        self.filter[word] |= bit;
    }
}

fn position(node: Id) -> (usize, u64) {
    (node as usize / 64 % FILTER_WORDS, 1 << (node % 64))
}
