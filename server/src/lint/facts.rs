//! A fact is a hash of something that a segment says, such as "this triple is stated", kept for the
//! lints that need the whole document. A finding may depend only on whether a fact is the first
//! with its key, and on which related keys occur at all. So a change to a key concerns only the
//! first segment that has each.

use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use crate::expand::Term;
use crate::syntax::Span;

#[derive(Clone, Copy, Debug)]
pub struct Fact {
    pub key: FactKey,
    start: u32,
    /// The highest bit is [`MAY_REPEAT`]. There is a fact for each triple, so size counts.
    length: u32,
}

/// A hash, whose low bits hold the [`FactKind`]. Related keys can be worked out from each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FactKey(pub u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FactKind {
    /// A triple that is stated in a graph.
    Triple,
    /// A name that is given to a list.
    List,
    /// A node that reifies some triple.
    Reifier,
    /// A node and the triple that it reifies.
    Reified,
    /// A node with any of the three properties of classic reification.
    Classic,
    Subject,
    Predicate,
    Object,
    /// A node of a statement that may have lost triples to an error.
    Broken,
    /// A prefix and its namespace.
    Declaration,
    PrefixUse,
    /// A declaration whose namespace does not end in a separator.
    UnterminatedNamespace,
    /// A use of such a prefix before a word.
    JoinedName,
    /// A triple that is written as `<< s p o >>`, without a name.
    UnnamedReifier,
}

/// Where a key occurs, as seen from one segment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occurs {
    Nowhere,
    Earlier,
    NotEarlier,
}

pub const PARTS: [FactKind; 3] = [FactKind::Subject, FactKind::Predicate, FactKind::Object];
/// Set if repeating an earlier fact is no fault.
const MAY_REPEAT: u32 = 1 << 31;
const KIND_BITS: u64 = 0b1111;
/// Set if the key means nothing in other files.
const PRIVATE_BIT: u64 = 0b1_0000;

impl FactKey {
    pub fn triple(terms: [&Term; 3], graph: Option<&Term>) -> Self {
        let hash = terms.into_iter().chain(graph).fold(6, |seed, term| term.digest(seed));
        Self(hash).with(FactKind::Triple)
    }

    /// Whether it may be the key of a triple.
    pub fn is_triple(self) -> bool {
        self == self.with(FactKind::Triple)
    }

    /// Whether other files can complete a classic reification with it.
    pub fn is_shared_part(self) -> bool {
        self.0 & PRIVATE_BIT == 0 && PARTS.into_iter().any(|part| self == self.with(part))
    }

    pub(super) fn node(node: &Term, graph: Option<&Term>) -> Self {
        let terms = || std::iter::once(node).chain(graph);
        let hash = terms().fold(8, |seed, term| term.digest(seed)) & !PRIVATE_BIT;
        let is_private = terms().any(|term| term.as_iri().is_none());
        Self(if is_private { hash | PRIVATE_BIT } else { hash })
    }

    pub(super) fn prefix(name: &str, namespace: &str) -> Self {
        Self(xxh3_64_with_seed(namespace.as_bytes(), xxh3_64(name.as_bytes())))
    }

    pub(super) fn with(self, kind: FactKind) -> Self {
        // The index goes by the high bits, and a rare key must not hide among a common one's entries.
        let spread = |kind: u64| kind.wrapping_mul(0x9E37_79B9_7F4A_7C01);
        Self(self.0 ^ spread(self.0 & KIND_BITS) ^ spread(kind as u64))
    }
}

impl Fact {
    /// The first with `key`, of facts that are sorted.
    pub fn find(facts: &[Self], key: FactKey) -> Option<&Self> {
        facts.get(facts.partition_point(|fact| fact.key < key)).filter(|fact| fact.key == key)
    }

    pub fn span(&self) -> Span {
        Span::new(0, (self.length & !MAY_REPEAT) as usize).shifted(self.start as usize)
    }

    /// Whether it only matters that the key occurs, and not where.
    pub fn is_placeless(&self) -> bool {
        matches!(self.kind(), FactKind::PrefixUse | FactKind::JoinedName | FactKind::Broken)
    }

    /// Its key, and the keys whose findings it can change.
    pub fn related(&self) -> impl Iterator<Item = FactKey> + use<> {
        use FactKind::*;
        let others: &[FactKind] = match self.kind() {
            Triple | List | Reifier | Reified | UnnamedReifier => &[],
            Classic => &[Subject, Predicate, Object, Broken],
            Subject | Predicate | Object | Broken => &[Classic],
            Declaration => &[PrefixUse],
            PrefixUse => &[Declaration],
            UnterminatedNamespace => &[JoinedName],
            JoinedName => &[UnterminatedNamespace],
        };
        let key = self.key;
        others.iter().map(move |&kind| key.with(kind)).chain([key])
    }

    pub(super) fn new(kind: FactKind, key: FactKey, span: Span) -> Self {
        Self { key: key.with(kind), start: span.start as u32, length: span.len() as u32 }
    }

    pub(super) fn kind(&self) -> FactKind {
        use FactKind::*;
        #[rustfmt::skip]
        const ALL: [FactKind; 14] = [
            Triple, List, Reifier, Reified, Classic, Subject, Predicate, Object, Broken, Declaration, PrefixUse,
            UnterminatedNamespace, JoinedName, UnnamedReifier,
        ];
        ALL[(self.key.0 & KIND_BITS) as usize]
    }

    pub(super) fn may_repeat(&self) -> bool {
        self.length & MAY_REPEAT != 0
    }

    pub(super) fn repeatable(self) -> Self {
        Self { length: self.length | MAY_REPEAT, ..self }
    }
}

pub(super) fn sorted(mut facts: Vec<Fact>) -> Box<[Fact]> {
    facts.sort_unstable_by_key(|fact| (fact.key, fact.start));
    facts.dedup_by(|later, first| {
        later.key == first.key
            && (later.is_placeless()
                || matches!(later.kind(), FactKind::Classic | FactKind::Declaration))
    });
    // A copy, since shrinking in place may free nothing.
    facts.as_slice().into()
}
