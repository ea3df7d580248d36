//! The names that a segment describes, kept so that they can be searched without parsing.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Label, Labels, Part};
use crate::expand::{Naming, Role, Term, Triple, iris, naming_of};
use crate::syntax::{Field, Kind, Node, Span};

/// A named subject of a statement, or a naming place.
pub struct Symbol {
    pub name: Term,
    pub kind: SymbolKind,
    /// Whether this is a naming place rather than the subject of a statement.
    pub is_naming: bool,
    /// Those that the same statement gives.
    pub labels: Labels,
    /// Of the name, from the start of the segment.
    span: Range<u32>,
}

impl Symbol {
    pub(super) fn span(&self) -> Span {
        Span::new(self.span.start as usize, self.span.end as usize)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Class,
    Property,
    Reifier,
    Graph,
    List,
    Resource,
}

pub fn is_label(triple: &Triple) -> bool {
    const PREDICATES: [&str; 6] = [
        iris::LABEL,
        "http://www.w3.org/2004/02/skos/core#prefLabel",
        "http://purl.org/dc/terms/title",
        "http://xmlns.com/foaf/0.1/name",
        "https://schema.org/name",
        "http://schema.org/name",
    ];
    triple.object.as_literal().is_some()
        && triple.predicate.as_iri().is_some_and(|predicate| PREDICATES.contains(&predicate))
}

pub(super) fn symbols_of(part: &Part) -> Box<[Symbol]> {
    let mut telling: FxHashMap<u32, Vec<&Triple>> = FxHashMap::default();
    for triple in &part.expansion.triples {
        if triple.role != Role::Asserted || triple.predicate.is_iri(iris::TYPE) || is_label(triple)
        {
            telling.entry(triple.nodes[0]).or_default().push(triple);
        }
    }
    let symbol = |(node, name): (Node, &Term)| {
        let parent = node.parent()?;
        let naming = naming_of(node);
        let is_subject = node.field() == Field::Subject && parent.kind() == Kind::Statement;
        let owner = naming.map(|_| parent).or(is_subject.then_some(node))?;
        let triples = telling.get(&owner.id()).map_or(&[][..], Vec::as_slice);
        let kind = match naming {
            Some(Naming::Reifier) => SymbolKind::Reifier,
            Some(Naming::Graph) => SymbolKind::Graph,
            Some(Naming::List) => SymbolKind::List,
            _ if owner.field() == Field::Predicate => SymbolKind::Property,
            _ => triples
                .iter()
                .find_map(|triple| kind_told_by(triple))
                .unwrap_or(SymbolKind::Resource),
        };
        let labels = (triples.iter().filter_map(|triple| triple.object.as_literal()))
            .map(|label| Label { text: &label.text, language: label.language.as_deref() });
        let Span { start, end } = node.span();
        Some(Symbol {
            name: name.clone(),
            kind,
            is_naming: naming.is_some(),
            labels: labels.collect(),
            span: start as u32..end as u32,
        })
    };
    part.names().filter_map(symbol).collect()
}

fn kind_told_by(triple: &Triple) -> Option<SymbolKind> {
    if triple.role != Role::Asserted {
        return Some(SymbolKind::Reifier);
    }
    let class = triple.object.as_iri()?.strip_prefix("http://www.w3.org/")?;
    match () {
        () if class.ends_with("#Class") || class.ends_with("#Datatype") => Some(SymbolKind::Class),
        () if class.ends_with("Property") => Some(SymbolKind::Property),
        () => None,
    }
}
