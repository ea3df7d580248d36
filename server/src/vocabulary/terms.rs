//! This module looks terms up in the built-in table. A vocabulary is read on first use.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::expand::iris;

pub struct Vocabulary {
    pub prefix: &'static str,
    pub title: &'static str,
    /// The first is the one to declare.
    pub namespaces: &'static [&'static str],
    /// By local name.
    terms: OnceLock<FxHashMap<&'static str, TermInfo>>,
}

pub static VOCABULARIES: [Vocabulary; 11] = [
    Vocabulary::new("rdf", "RDF", &[iris::RDF]),
    Vocabulary::new("rdfs", "RDF Schema", &[iris::RDFS]),
    Vocabulary::new("owl", "OWL", &[iris::OWL]),
    Vocabulary::new("xsd", "XML Schema", &[iris::XSD]),
    Vocabulary::new("skos", "SKOS", &["http://www.w3.org/2004/02/skos/core#"]),
    Vocabulary::new("dcterms", "DCMI Metadata Terms", &["http://purl.org/dc/terms/"]),
    Vocabulary::new("foaf", "FOAF", &["http://xmlns.com/foaf/0.1/"]),
    Vocabulary::new("prov", "PROV", &["http://www.w3.org/ns/prov#"]),
    Vocabulary::new("sh", "SHACL", &["http://www.w3.org/ns/shacl#"]),
    Vocabulary::new("dcat", "DCAT", &["http://www.w3.org/ns/dcat#"]),
    Vocabulary::new("schema", "Schema.org", &["https://schema.org/", "http://schema.org/"]),
];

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
    VOCABULARIES.iter().find_map(|vocabulary| {
        let mut namespaces = vocabulary.namespaces.iter();
        Some((vocabulary, namespaces.find_map(|namespace| iri.strip_prefix(namespace))?))
    })
}

impl Vocabulary {
    const fn new(
        prefix: &'static str,
        title: &'static str,
        namespaces: &'static [&'static str],
    ) -> Self {
        Self { prefix, title, namespaces, terms: OnceLock::new() }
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
            let start = format!("{}:", self.prefix);
            let rows = include_str!("table/terms.tsv").lines();
            let own = rows.filter(|row| row.starts_with(&start)).map(TermInfo::from_row);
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
