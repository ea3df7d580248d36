//! This module collects a segment's symbols: the names that it describes, with their kinds and
//! labels. Completion and symbol search read them without parsing.

use super::symbol_table::{SymbolKind, SymbolTable, SymbolTableBuilder};
use super::{Label, ParsedSegment};
use crate::expand::{Naming, Role, Triple, iris, naming_of};
use crate::syntax::{Field, Kind};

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

pub(super) fn symbols_of(parsed: &ParsedSegment) -> SymbolTable {
    let is_telling = |triple: &&Triple| {
        triple.role != Role::Asserted || triple.predicate.is_iri(iris::TYPE) || is_label(triple)
    };
    let mut telling: Vec<&Triple> = parsed.expansion.triples.iter().filter(is_telling).collect();
    telling.sort_by_key(|triple| triple.nodes[0]);
    let mut table = SymbolTableBuilder::default();
    for (node, name) in parsed.names() {
        let owner = match (node.field(), node.parent()) {
            (Field::Subject, Some(parent)) if parent.kind() == Kind::Statement => node,
            (Field::Name | Field::Label, Some(parent)) if naming_of(node).is_some() => parent,
            _ => continue,
        };
        let naming = naming_of(node);
        let rest = &telling[telling.partition_point(|triple| triple.nodes[0] < owner.id())..];
        let triples = &rest[..rest.partition_point(|triple| triple.nodes[0] == owner.id())];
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
        table.push((name, node.span()), kind, naming.is_some(), labels);
    }
    table.finish()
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
