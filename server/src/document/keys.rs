//! A key is a hash by which features find the segments that mention, name or describe a term. The
//! terms themselves are not kept, so a feature parses the segments that it finds.

use super::{ParsedSegment, is_label};
use crate::expand::{Role, Term, naming_of};
use crate::lint::FactKey;
use crate::syntax::{Field, Kind, Node};

/// A hash of something that a segment holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(pub(super) u64);

impl Key {
    /// Any use of a name outside directives.
    pub fn mention(name: &Term) -> Self {
        Self(name.digest(1))
    }

    /// A place that gives the name: `[ n =>`, `~ n`, a graph label and the like.
    pub fn naming(name: &Term) -> Self {
        Self(name.digest(2))
    }

    /// A triple with this subject, or a statement that starts with it.
    pub fn subject(name: &Term) -> Self {
        Self(name.digest(3))
    }

    /// A label of this subject.
    pub fn label(name: &Term) -> Self {
        Self(name.digest(4))
    }

    /// A triple that this name reifies. Held once for each.
    pub fn reifier(name: &Term) -> Self {
        Self(name.digest(5))
    }

    /// This triple, in any graph, unless one of its terms is local to a statement. A read-only
    /// document drops most of these keys, but answers `has_triple`.
    pub fn triple(terms: [&Term; 3]) -> Self {
        Self(FactKey::triple(terms, None).0)
    }

    /// A directive that declares this prefix.
    pub fn declaration(prefix: &str) -> Self {
        Self(xxhash_rust::xxh3::xxh3_64_with_seed(prefix.as_bytes(), 7))
    }

    /// A version directive.
    pub fn version() -> Self {
        Self(xxhash_rust::xxh3::xxh3_64_with_seed(&[], 8))
    }
}

/// Sorted. Most triples have their key among the facts, as `has_fact` tells for each, and it is
/// not kept twice.
pub(super) fn keys_of(parsed: &ParsedSegment, has_fact: &[bool]) -> Vec<Key> {
    let mut keys = Vec::with_capacity(parsed.expansion.triples.len() * 2);
    let names = parsed.expansion.distinct_names(&parsed.tree);
    keys.extend(names.filter_map(|node| parsed.expansion.name(node)).map(Key::mention));
    for node in parsed.tree.nodes() {
        let key_for = match node.field() {
            Field::Subject if node.parent().map(Node::kind) == Some(Kind::Statement) => {
                Key::subject
            }
            _ if naming_of(node).is_some() => Key::naming,
            _ => continue,
        };
        keys.extend(parsed.expansion.name(node).map(key_for));
    }
    let directives =
        parsed.tree.root().children().filter(|unit| unit.kind() == Kind::PrefixDirective);
    let prefixes = directives.filter_map(|directive| directive.child(Field::Name)?.prefix());
    keys.extend(prefixes.map(Key::declaration));
    let has_version =
        parsed.tree.root().children().any(|unit| unit.kind() == Kind::VersionDirective);
    keys.extend(has_version.then(Key::version));
    let mut counted = Vec::new();
    let mut previous = None;
    let triples = parsed.expansion.triples.iter().zip(has_fact);
    for (triple, has_fact) in triples.filter(|(triple, _)| !triple.subject.is_local()) {
        if previous.replace(triple.nodes[0]) != Some(triple.nodes[0]) {
            keys.push(Key::subject(&triple.subject));
        }
        keys.extend(is_label(triple).then(|| Key::label(&triple.subject)));
        if !has_fact && !triple.object.is_local() {
            keys.push(Key::triple(triple.terms()));
        }
        counted.extend((triple.role != Role::Asserted).then(|| Key::reifier(&triple.subject)));
    }
    keys.sort_unstable();
    keys.dedup();
    if !counted.is_empty() {
        keys.append(&mut counted);
        keys.sort();
    }
    keys
}
