//! Facts about a segment whose verdict depends on the rest of the document.
//!
//! A verdict depends only on whether a claim is the first with its key, and on which related keys
//! are claimed at all. So a change to a key concerns only the first segment that claims each.

use rustc_hash::FxHashSet;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::{Detail, Finding};
use crate::expand::Term;
use crate::syntax::{Code, Span};

#[derive(Clone, Copy, Debug)]
pub struct Fact {
    pub key: FactKey,
    start: u32,
    /// The highest bit is [`MAY_REPEAT`]. There is a claim for each triple, so size counts.
    length: u32,
}

/// A hash, whose low bits hold the [`About`]. Related keys can be worked out from each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FactKey(pub u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum About {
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
}

/// Where a key is claimed, as seen from one segment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Held {
    Nowhere,
    Earlier,
    NotEarlier,
}

pub(super) const PARTS: [About; 3] = [About::Subject, About::Predicate, About::Object];
/// Set if repeating an earlier claim is no fault.
const MAY_REPEAT: u32 = 1 << 31;
const ABOUT_BITS: u64 = 0b1111;
/// Set if the key means nothing in other files.
const PRIVATE_BIT: u64 = 0b1_0000;

impl FactKey {
    pub fn triple(terms: [&Term; 3], graph: Option<&Term>) -> Self {
        let hash = terms.into_iter().chain(graph).fold(6, |seed, term| term.digest(seed));
        Self(hash).with(About::Triple)
    }

    /// Whether it may be the key of a triple.
    pub fn is_triple(self) -> bool {
        self == self.with(About::Triple)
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

    pub(super) fn with(self, about: About) -> Self {
        // The index goes by the high bits, and a rare key must not hide among a common one's entries.
        let spread = |about: u64| about.wrapping_mul(0x9E37_79B9_7F4A_7C01);
        Self(self.0 ^ spread(self.0 & ABOUT_BITS) ^ spread(about as u64))
    }
}

impl Fact {
    /// The first with `key`, of claims that are sorted.
    pub fn find(facts: &[Self], key: FactKey) -> Option<&Self> {
        facts.get(facts.partition_point(|fact| fact.key < key)).filter(|fact| fact.key == key)
    }

    pub fn span(&self) -> Span {
        Span::new(0, (self.length & !MAY_REPEAT) as usize).shifted(self.start as usize)
    }

    /// Whether it only matters that the key is claimed, and not where.
    pub fn is_placeless(&self) -> bool {
        matches!(self.about(), About::PrefixUse | About::Broken)
    }

    /// Its key, and those whose verdicts go with it.
    pub fn related(&self) -> impl Iterator<Item = FactKey> + use<> {
        use About::*;
        let others: &[About] = match self.about() {
            Triple | List | Reifier | Reified => &[],
            Classic => &[Subject, Predicate, Object, Broken],
            Subject | Predicate | Object | Broken => &[Classic],
            Declaration => &[PrefixUse],
            PrefixUse => &[Declaration],
        };
        let key = self.key;
        others.iter().map(move |&about| key.with(about)).chain([key])
    }

    pub(super) fn new(about: About, key: FactKey, span: Span) -> Self {
        Self { key: key.with(about), start: span.start as u32, length: span.len() as u32 }
    }

    fn about(&self) -> About {
        use About::*;
        [
            Triple,
            List,
            Reifier,
            Reified,
            Classic,
            Subject,
            Predicate,
            Object,
            Broken,
            Declaration,
            PrefixUse,
        ][(self.key.0 & ABOUT_BITS) as usize]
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
                || matches!(later.about(), About::Classic | About::Declaration))
    });
    // A copy, since shrinking in place may free nothing.
    facts.as_slice().into()
}

/// The findings for the claims of one segment, by code and place.
pub fn judge(facts: &[Fact], held: impl Fn(FactKey) -> Held) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut repeats = Vec::new();
    for alike in facts.chunk_by(|left, right| left.key == right.key) {
        let first = &alike[0];
        let (detail, later) = match held(first.key) {
            Held::Earlier => (Detail::Repeats(first.key), alike),
            _ => {
                findings.extend(judge_first(first, &held));
                (Detail::RepeatsAt(first.start), &alike[1..])
            }
        };
        repeats.extend(later.iter().map(|fact| (fact, detail.clone())));
    }
    // Saying the same again gives a node no second value.
    let said_before: FxHashSet<(u32, u8)> =
        repeats.iter().map(|(fact, _)| (fact.start, fact.about() as u8)).collect();
    for (fact, detail) in repeats {
        let is_new = |value: About| !said_before.contains(&(fact.start, value as u8));
        let code = match fact.about() {
            About::Triple if fact.length & MAY_REPEAT == 0 => Code::DuplicateTriple,
            About::List => Code::RedefinedList,
            About::Reifier if is_new(About::Reified) => Code::AmbiguousReifier,
            part if PARTS.contains(&part) && is_new(About::Triple) => {
                Code::OverspecifiedReification
            }
            _ => continue,
        };
        findings.push(Finding::new(code, fact.span(), detail));
    }
    findings.sort_by_key(|finding| (finding.code, finding.span()));
    findings
}

fn judge_first(fact: &Fact, held: impl Fn(FactKey) -> Held) -> Option<Finding> {
    let lacks = |about| held(fact.key.with(about)) == Held::Nowhere;
    let (code, detail) = match fact.about() {
        About::Declaration if lacks(About::PrefixUse) => (Code::UnusedPrefix, Detail::None),
        About::Classic if lacks(About::Broken) && PARTS.into_iter().any(lacks) => {
            (Code::UnderspecifiedReification, Detail::Lacks(fact.key, PARTS.map(lacks)))
        }
        _ => return None,
    };
    Some(Finding::new(code, fact.span(), detail))
}
