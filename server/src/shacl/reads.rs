//! A [`Read`] is one question that validation asked of the data. An edit gives the set of questions
//! whose answers it may have changed, and only what asked one of them is validated again.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::graph::{Graph, Id};
use super::index::{Difference, Doubt};
use super::shapes::ShapeId;

/// A node that is to be validated against a shape.
pub type Check = (ShapeId, Id);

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
}

/// Leads from changes to the checks that they may affect. It forgets nothing, so what a check
/// read last must confirm that.
#[derive(Default)]
pub struct Readers(BTreeSet<(Topic, Check)>);

/// What a read is about, whatever its predicate or shape.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Topic {
    /// The triples that a doubt would put in question.
    Triples(Doubt),
    /// What has been worked out for a node.
    Derived(Id),
    Anything,
}

impl Read {
    fn topic(self) -> Topic {
        match self {
            Self::Objects(node, _) | Self::Description(node) | Self::Reifiers(node) => {
                Topic::Triples(Doubt::Subject(node))
            }
            Self::Subjects(node, _) => Topic::Triples(Doubt::Object(node)),
            Self::Superclasses(node) | Self::Conformance(node, _) => Topic::Derived(node),
            Self::Anything => Topic::Anything,
        }
    }
}

impl Changes {
    pub fn new(difference: &Difference, graph: &Graph) -> Self {
        let mut reads = FxHashSet::from_iter([Read::Anything]);
        for [subject, predicate, object] in difference.triples() {
            reads.insert(Read::Objects(subject, predicate));
            reads.insert(Read::Description(subject));
            reads.insert(Read::Subjects(object, predicate));
            let about = graph.term(object).as_triple().and_then(|parts| graph.id(&parts[0]));
            reads.extend(about.map(Read::Reifiers));
        }
        Self { reads, doubts: difference.doubts.iter().copied().collect() }
    }

    pub fn insert(&mut self, read: Read) {
        self.reads.insert(read);
    }

    /// Whether they affect a check of `node` that made `reads`, besides reading the node's own triples.
    pub fn affect(&self, node: Id, reads: &[Read]) -> bool {
        self.has(Read::Description(node)) || reads.iter().any(|&read| self.has(read))
    }

    pub fn has(&self, read: Read) -> bool {
        self.reads.contains(&read)
            || matches!(read.topic(), Topic::Triples(doubt) if self.doubts.contains(&doubt))
    }
}

impl Readers {
    pub fn note(&mut self, check: Check, reads: &[Read]) {
        let own = Read::Description(check.1);
        self.0.extend(reads.iter().chain([&own]).map(|read| (read.topic(), check)));
    }

    pub fn candidates(&self, changes: &Changes) -> FxHashSet<Check> {
        let doubts = changes.doubts.iter().map(|&doubt| Topic::Triples(doubt));
        let topics: FxHashSet<Topic> =
            changes.reads.iter().map(|read| read.topic()).chain(doubts).collect();
        let of_topic =
            |topic| self.0.range((topic, (ShapeId(0), 0))..=(topic, (ShapeId(u32::MAX), Id::MAX)));
        topics.into_iter().flat_map(of_topic).map(|(_, check)| *check).collect()
    }
}
