//! What a segment can be looked up by.

use super::{Part, is_label};
use crate::expand::{Role, Term, naming_of};
use crate::lint::{Claim, ClaimKey};
use crate::syntax::{Field, Kind};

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

    /// This triple, in any graph, unless one of its terms is local to a statement.
    pub fn triple(terms: [&Term; 3]) -> Self {
        Self(ClaimKey::triple(terms, None).0)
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

/// Sorted. Most triples have their key among the `claims`, and it is not kept twice.
pub(super) fn keys_of(part: &Part, claims: &[Claim]) -> Vec<Key> {
    let mut keys = Vec::new();
    for (node, name) in part.names() {
        keys.push(Key::mention(name));
        keys.extend(naming_of(node).map(|_| Key::naming(name)));
        if node.field() == Field::Subject
            && node.parent().is_some_and(|parent| parent.kind() == Kind::Statement)
        {
            keys.push(Key::subject(name));
        }
    }
    let directives =
        part.tree.root().children().filter(|unit| unit.kind() == Kind::PrefixDirective);
    let prefixes = directives.filter_map(|directive| directive.child(Field::Name)?.prefix());
    keys.extend(prefixes.map(Key::declaration));
    let has_version = part.tree.root().children().any(|unit| unit.kind() == Kind::VersionDirective);
    keys.extend(has_version.then(Key::version));
    let mut counted = Vec::new();
    let mut previous = None;
    for triple in part.expansion.triples.iter().filter(|triple| !triple.subject.is_local()) {
        if previous.replace(&triple.subject) != Some(&triple.subject) {
            keys.push(Key::subject(&triple.subject));
        }
        keys.extend(is_label(triple).then(|| Key::label(&triple.subject)));
        let key = (!triple.object.is_local()).then(|| Key::triple(triple.terms()));
        keys.extend(key.filter(|key| Claim::find(claims, ClaimKey(key.0)).is_none()));
        counted.extend((triple.role != Role::Asserted).then(|| Key::reifier(&triple.subject)));
    }
    keys.sort_unstable();
    keys.dedup();
    keys.append(&mut counted);
    keys.sort();
    keys
}
