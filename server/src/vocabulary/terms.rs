//! This module looks terms up in the built-in table. A vocabulary is read on first use.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

pub struct Vocabulary {
    pub prefix: &'static str,
    pub title: &'static str,
    /// The first is the one to declare.
    pub namespaces: &'static [&'static str],
    /// Whether a name that its table lacks is surely no term. The others may be out of date.
    pub is_complete: bool,
    rows: &'static str,
    /// By local name.
    terms: OnceLock<FxHashMap<&'static str, TermInfo>>,
}

include!("table/generated/list.rs");

/// Terms are named with their usual prefix, such as `rdfs:label`. Lists have spaces between.
pub struct TermInfo {
    pub name: &'static str,
    pub local: &'static str,
    pub kind: TermKind,
    pub domains: &'static str,
    pub ranges: &'static str,
    /// The superclasses of a class, or the types of an individual.
    pub parents: &'static str,
    pub is_deprecated: bool,
    pub successor: Option<&'static str>,
    /// See [`letters`].
    pub(super) letters: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TermKind {
    Class,
    Property,
    Datatype,
    Individual,
}

pub fn lookup(iri: &str) -> Option<&'static TermInfo> {
    let (vocabulary, local) = split(iri)?;
    vocabulary.term(local)
}

/// The built-in vocabulary whose namespace `iri` starts with, and the rest of `iri`.
pub fn split(iri: &str) -> Option<(&'static Vocabulary, &str)> {
    // No namespace starts with another, so only the last one before `iri` can be its start.
    let before = NAMESPACES.partition_point(|&(namespace, _)| namespace <= iri);
    let &(namespace, number) = NAMESPACES[..before].last()?;
    Some((&VOCABULARIES[number], iri.strip_prefix(namespace)?))
}

pub fn is_in_complete(iri: &str) -> bool {
    split(iri).is_some_and(|(vocabulary, _)| vocabulary.is_complete)
}

pub(super) fn complete_vocabularies() -> impl Iterator<Item = &'static Vocabulary> + Clone {
    VOCABULARIES.iter().filter(|vocabulary| vocabulary.is_complete)
}

impl Vocabulary {
    const fn new(
        prefix: &'static str,
        title: &'static str,
        namespaces: &'static [&'static str],
        is_complete: bool,
        rows: &'static str,
    ) -> Self {
        Self { prefix, title, namespaces, is_complete, rows, terms: OnceLock::new() }
    }

    pub fn term(&self, local: &str) -> Option<&TermInfo> {
        self.table().get(local)
    }

    /// In no order.
    pub fn terms(&self) -> impl Iterator<Item = &TermInfo> {
        self.table().values()
    }

    fn table(&self) -> &FxHashMap<&'static str, TermInfo> {
        self.terms.get_or_init(|| {
            let own = self.rows.lines().skip(1).map(TermInfo::from_row);
            own.map(|info| (info.local, info)).collect()
        })
    }
}

impl TermInfo {
    fn from_row(row: &'static str) -> Self {
        let mut columns = row.split('\t');
        let [name, kind, domains, ranges, parents, deprecation] =
            std::array::from_fn(|_| columns.next().unwrap_or(""));
        let local = name.split_once(':').map_or(name, |(_, local)| local);
        let kind = match kind {
            "class" => TermKind::Class,
            "property" => TermKind::Property,
            "datatype" => TermKind::Datatype,
            _ => TermKind::Individual,
        };
        Self {
            name,
            local,
            kind,
            domains,
            ranges,
            parents,
            is_deprecated: !deprecation.is_empty(),
            successor: Some(deprecation).filter(|name| name.contains(':')),
            letters: letters(local),
        }
    }
}

impl TermKind {
    pub fn name(self) -> &'static str {
        ["class", "property", "datatype", "individual"][self as usize]
    }
}

/// A bit for each letter of `word`, in either case. One edit changes at most two.
pub(super) fn letters(word: &str) -> u32 {
    word.bytes().fold(0, |bits, byte| bits | 1 << (byte % 32))
}
