//! Names that a built-in vocabulary lacks or has given up, and literals that do not fit their type.

use super::units::Unit;
use super::{Detail, Finding, Review, Subject, is_well_typed};
use crate::expand::{Term, iris};
use crate::syntax::{Code, Field, Kind};
use crate::vocabulary;

/// Most segments have none, and then no use of a name needs to be looked at.
pub fn has_faulty_name(subject: &Subject) -> bool {
    let names = subject.expansion.distinct_names(subject.tree);
    names
        .filter_map(|node| subject.expansion.term(node)?.as_iri())
        .any(|iri| fault_of(iri).is_some())
}

pub fn review(subject: &Subject, unit: &Unit, has_faulty_name: bool, review: &mut Review) {
    for node in unit.node.subtree().filter(|node| node.field() != Field::Iri) {
        let (code, detail) = match (node.kind(), subject.expansion.term(node)) {
            (Kind::Iri | Kind::PrefixedName, Some(Term::Iri(iri))) if has_faulty_name => {
                match fault_of(iri) {
                    Some(code) => (code, Detail::Topic(iri.clone())),
                    None => continue,
                }
            }
            (Kind::Literal, Some(Term::Literal(literal))) => match &literal.datatype {
                Some(datatype) if !is_well_typed(&literal.text, datatype) => {
                    (Code::IllTypedLiteral, Detail::Iri(datatype.clone()))
                }
                _ => continue,
            },
            _ => continue,
        };
        let place = node.child(Field::Value).unwrap_or(node);
        review.findings.push(Finding::new(code, place.span(), detail));
    }
}

/// A file that labels a term defines it: it is the vocabulary, perhaps a newer one than ours.
pub fn waive_defined(subject: &Subject, review: &mut Review) {
    let triples = subject.expansion.triples.iter();
    for triple in triples.filter(|triple| triple.predicate.is_iri(iris::LABEL)) {
        if let Term::Iri(iri) = &triple.subject {
            review.waivers.extend(fault_of(iri).map(|code| (code, iri.clone())));
        }
    }
    review.waivers.dedup();
}

fn fault_of(iri: &str) -> Option<Code> {
    let (vocabulary, local) = vocabulary::split(iri)?;
    match vocabulary.term(local) {
        Some(info) => info.is_deprecated.then_some(Code::DeprecatedTerm),
        None => vocabulary::is_unknown(iri).then_some(Code::UnknownTerm),
    }
}
