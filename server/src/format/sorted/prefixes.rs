//! This module tracks the prefixes in force, for the sorted style. The expander's table would
//! serve, but it is rebuilt after each directive, and a file may have thousands of sections.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::regions::{Located, directives};
use crate::syntax::Field;

#[derive(Default)]
pub struct Declared<'a> {
    namespaces: FxHashMap<&'a str, &'a str>,
    prefixes: FxHashMap<&'a str, BTreeSet<&'a str>>,
    /// Of every namespace so far, in bytes.
    lengths: BTreeSet<usize>,
}

impl<'a> Declared<'a> {
    /// Tells whether any prefix has changed its namespace.
    pub fn extend(&mut self, constructs: &[Located<'a>]) -> bool {
        let mut has_changed = false;
        for (prefix, namespace) in declarations(constructs) {
            if let Some(old) = self.namespaces.insert(prefix, namespace) {
                has_changed |= old != namespace;
                self.prefixes.entry(old).or_default().remove(prefix);
            }
            self.prefixes.entry(namespace).or_default().insert(prefix);
            self.lengths.insert(namespace.len());
        }
        has_changed
    }

    pub fn is_redefined_by(&self, constructs: &[Located]) -> bool {
        declarations(constructs).any(|(prefix, namespace)| {
            self.namespaces.get(prefix).is_some_and(|old| *old != namespace)
        })
    }

    /// Each prefix that `iri` starts with, and the rest of `iri`. The shortest rest comes first.
    pub fn splits<'iri>(&self, iri: &'iri str) -> impl Iterator<Item = (&'a str, &'iri str)> {
        self.lengths.range(..=iri.len()).rev().filter_map(move |&length| {
            let (namespace, local) = iri.split_at_checked(length)?;
            Some((*self.prefixes.get(namespace)?.first()?, local))
        })
    }
}

fn declarations<'a>(constructs: &[Located<'a>]) -> impl Iterator<Item = (&'a str, &'a str)> {
    directives(constructs).filter_map(|(located, node)| {
        let namespace = located.parsed.expansion.term(node.child(Field::Iri)?)?.as_iri()?;
        Some((node.child(Field::Name)?.prefix()?, namespace))
    })
}
