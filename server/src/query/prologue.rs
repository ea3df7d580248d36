//! A [`Prologue`] holds the prefixes and the base that a query gets from the data without declaring
//! them. Where files disagree on a prefix, the first wins, and a query that uses it gets a warning.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::DataSource;
use crate::expand::{Prefixes, Scope};
use crate::workspace::STANDARD_PREFIXES;

pub struct Prologue {
    pub base: Option<String>,
    pub prefixes: Prefixes,
    /// The prefixes that the sources disagree on.
    pub(super) contested: BTreeSet<String>,
}

impl Prologue {
    /// From what is in force at the end of each source.
    pub fn new(sources: &[DataSource], configured: &BTreeMap<String, String>) -> Self {
        Self::from_scopes(sources.iter().map(|source| source.document.last_scope()), configured)
    }

    /// The first scope wins, and `configured` come last.
    pub fn from_scopes<'a>(
        scopes: impl Iterator<Item = &'a Scope>,
        configured: &BTreeMap<String, String>,
    ) -> Self {
        let mut prologue =
            Self { base: None, prefixes: Prefixes::default(), contested: BTreeSet::new() };
        for scope in scopes {
            let base = scope.base.as_ref().map(|base| base.as_str().to_owned());
            prologue.base = prologue.base.or(base);
            for (name, namespace) in scope.prefixes.iter() {
                if *prologue.offer(name, namespace) != *namespace {
                    prologue.contested.insert(name.to_owned());
                }
            }
        }
        let configured = configured.iter().map(|(name, namespace)| (&**name, &**namespace));
        for (name, namespace) in configured.chain(STANDARD_PREFIXES) {
            prologue.offer(name, namespace);
        }
        prologue
    }

    /// For reading a query into a tree.
    pub fn scope(&self) -> Scope {
        let mut scope = Scope::with_base(self.base.as_deref().unwrap_or_default());
        let add = |all: Prefixes, (name, iri): (&str, &str)| all.with(name, Some(iri.into()));
        scope.prefixes = self.prefixes.iter().fold(Prefixes::default(), add).into();
        scope
    }

    /// Gives the namespace that the prefix has afterwards.
    fn offer(&mut self, name: &str, namespace: &str) -> Arc<str> {
        self.prefixes.declaration(name).flatten().cloned().unwrap_or_else(|| {
            self.prefixes = self.prefixes.with(name, Some(namespace.into()));
            namespace.into()
        })
    }
}
