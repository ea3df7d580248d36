//! A key is a hash by which features find the segments that mention, name or describe a term. The
//! terms themselves are not kept, so a feature parses the segments that it finds.

use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::{ParsedSegment, is_label};
use crate::expand::{Role, Term, naming_of};
use crate::lint::FactKey;
use crate::syntax::{Field, Kind, Node};

/// A hash of something that a segment holds, and the role in which it holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    hash: u64,
    /// One bit of [`ROLES`].
    role: u64,
}

/// A segment's keys, sorted. An entry is a hash with the bits of all its roles in the lowest byte,
/// since most names have several and a workspace has millions.
pub struct KeySet(Box<[u64]>);

const ROLES: u64 = 0xFF;
const MENTION: u64 = 1;
const NAMING: u64 = 1 << 1;
const SUBJECT: u64 = 1 << 2;
const LABEL: u64 = 1 << 3;
const REIFIER: u64 = 1 << 4;
const DIRECTIVE: u64 = 1 << 5;
const TRIPLE: u64 = 1 << 6;

impl Key {
    /// Any use of a name outside directives.
    pub fn mention(name: &Term) -> Self {
        Self::of_name(name, MENTION)
    }

    /// A place that gives the name: `[ n =>`, `~ n`, a graph label and the like.
    pub fn naming(name: &Term) -> Self {
        Self::of_name(name, NAMING)
    }

    /// A triple with this subject, or a statement that starts with it.
    pub fn subject(name: &Term) -> Self {
        Self::of_name(name, SUBJECT)
    }

    /// A label of this subject.
    pub fn label(name: &Term) -> Self {
        Self::of_name(name, LABEL)
    }

    /// A triple that this name reifies. Held once for each.
    pub fn reifier(name: &Term) -> Self {
        Self::of_name(name, REIFIER)
    }

    /// This triple, in any graph, unless one of its terms is local to a statement. A read-only
    /// document drops these keys, but answers `has_triple`.
    pub fn triple(terms: [&Term; 3]) -> Self {
        Self { hash: FactKey::triple(terms, None).0, role: TRIPLE }
    }

    /// A directive that declares this prefix.
    pub fn declaration(prefix: &str) -> Self {
        Self { hash: xxh3_64_with_seed(prefix.as_bytes(), 7), role: DIRECTIVE }
    }

    /// A version directive.
    pub fn version() -> Self {
        Self { hash: xxh3_64_with_seed(&[], 8), role: DIRECTIVE }
    }

    /// A hash that tells it from the same name in another role.
    pub fn digest(self) -> u64 {
        self.for_index() & !ROLES
    }

    pub(super) fn is_description(self) -> bool {
        self.role & (NAMING | SUBJECT | REIFIER) != 0
    }

    /// The fact that stands in for this key, if one can.
    pub(super) fn as_fact(self) -> Option<FactKey> {
        (self.role == TRIPLE).then_some(FactKey(self.hash))
    }

    /// It differs by role, so that a rare role does not hide among a name's mentions. The index
    /// ignores the lowest byte.
    pub(super) fn for_index(self) -> u64 {
        self.hash ^ (self.role & !TRIPLE).wrapping_mul(0x9E37_79B9_7F4A_7C00)
    }

    fn of_name(name: &Term, role: u64) -> Self {
        Self { hash: name.digest(1), role }
    }
}

impl KeySet {
    pub fn count(&self, key: Key) -> usize {
        let hash = key.hash & !ROLES;
        let entries = self.0[self.0.partition_point(|&entry| entry < hash)..].iter();
        let alike = entries.take_while(|&&entry| entry & !ROLES == hash);
        alike.filter(|&&entry| entry & key.role != 0).count()
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|entry| (entry & ROLES).count_ones() as usize).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = Key> {
        self.0.iter().flat_map(|&hash| {
            let mut roles = hash & ROLES;
            std::iter::from_fn(move || {
                let role = roles & roles.wrapping_neg();
                roles ^= role;
                (role != 0).then_some(Key { hash, role })
            })
        })
    }

    /// The digests of the mentions.
    pub fn mentions(&self) -> impl Iterator<Item = u64> {
        let mentioned = self.0.iter().filter(|&entry| entry & MENTION != 0);
        mentioned.map(|&hash| Key { hash, role: MENTION }.digest())
    }

    /// Of all the keys.
    pub fn digest(&self) -> u64 {
        self.0.iter().fold(0, |sum, &entry| sum.wrapping_add(entry))
    }

    pub fn forget_triples(&mut self) {
        let kept: Vec<u64> =
            self.0.iter().copied().filter(|entry| entry & ROLES != TRIPLE).collect();
        // A copy, since shrinking in place may free nothing.
        self.0 = kept.as_slice().into();
    }

    fn new(keys: Vec<Key>) -> Self {
        let mut entries: Vec<u64> = keys.iter().map(|key| key.hash & !ROLES | key.role).collect();
        entries.sort_unstable();
        entries.dedup_by(|later, first| {
            let merges = (*later ^ *first) & !ROLES == 0 && *later & *first & REIFIER == 0;
            *first |= if merges { *later } else { 0 };
            merges
        });
        Self(entries.as_slice().into())
    }
}

/// Most triples have their key among the facts, as `has_fact` tells for each, and it is not kept twice.
pub(super) fn keys_of(parsed: &ParsedSegment, has_fact: &[bool]) -> KeySet {
    let mut keys = Vec::with_capacity(parsed.expansion.triples.len() * 2);
    let names = parsed.expansion.distinct_names(&parsed.tree);
    keys.extend(names.filter_map(|node| parsed.expansion.name(node)).map(Key::mention));
    for node in parsed.tree.nodes() {
        let role = match node.field() {
            Field::Subject if node.parent().map(Node::kind) == Some(Kind::Statement) => SUBJECT,
            _ if naming_of(node).is_some() => NAMING,
            _ => continue,
        };
        keys.extend(parsed.expansion.name(node).map(|name| Key::of_name(name, role)));
    }
    let directives =
        parsed.tree.root().children().filter(|unit| unit.kind() == Kind::PrefixDirective);
    let prefixes = directives.filter_map(|directive| directive.child(Field::Name)?.prefix());
    keys.extend(prefixes.map(Key::declaration));
    let has_version =
        parsed.tree.root().children().any(|unit| unit.kind() == Kind::VersionDirective);
    keys.extend(has_version.then(Key::version));
    // A subject's triples follow each other, and it is hashed once for them all.
    let (mut source, mut subject) = (None, Key::version());
    let triples = parsed.expansion.triples.iter().zip(has_fact);
    for (triple, has_fact) in triples.filter(|(triple, _)| !triple.subject.is_local()) {
        if source.replace(triple.nodes[0]) != Some(triple.nodes[0]) {
            subject = Key::subject(&triple.subject);
            keys.push(subject);
        }
        keys.extend(is_label(triple).then_some(Key { role: LABEL, ..subject }));
        keys.extend((triple.role != Role::Asserted).then_some(Key { role: REIFIER, ..subject }));
        if !has_fact && !triple.object.is_local() {
            keys.push(Key::triple(triple.terms()));
        }
    }
    KeySet::new(keys)
}
