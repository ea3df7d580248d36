//! This module knows which predicates take a class or a property as their value. Suggestions and
//! `undefined-term` use that to tell what kind of term a name should be.

use super::TermKind;

/// What kind of term the place of a name calls for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Position {
    Property,
    Class,
    Datatype,
    Any,
}

impl Position {
    pub fn admits(self, kind: TermKind) -> bool {
        match self {
            Self::Property => kind == TermKind::Property,
            Self::Class => matches!(kind, TermKind::Class | TermKind::Datatype),
            Self::Datatype => kind == TermKind::Datatype,
            Self::Any => true,
        }
    }

    pub fn of_object(predicate: &str) -> Self {
        let Some(rest) = predicate.strip_prefix("http://www.w3.org/") else {
            let is_schema = predicate.ends_with("schema.org/domainIncludes")
                || predicate.ends_with("schema.org/rangeIncludes");
            return if is_schema { Self::Class } else { Self::Any };
        };
        match rest {
            "1999/02/22-rdf-syntax-ns#type"
            | "2000/01/rdf-schema#subClassOf"
            | "2000/01/rdf-schema#domain"
            | "2000/01/rdf-schema#range"
            | "2002/07/owl#equivalentClass"
            | "2002/07/owl#disjointWith"
            | "2002/07/owl#complementOf"
            | "2002/07/owl#someValuesFrom"
            | "2002/07/owl#allValuesFrom"
            | "2002/07/owl#onClass"
            | "ns/shacl#class"
            | "ns/shacl#targetClass" => Self::Class,
            "1999/02/22-rdf-syntax-ns#predicate"
            | "2000/01/rdf-schema#subPropertyOf"
            | "2002/07/owl#equivalentProperty"
            | "2002/07/owl#inverseOf"
            | "2002/07/owl#onProperty"
            | "ns/shacl#path"
            | "ns/shacl#inversePath"
            | "ns/shacl#targetSubjectsOf"
            | "ns/shacl#targetObjectsOf" => Self::Property,
            "ns/shacl#datatype" => Self::Datatype,
            _ => Self::Any,
        }
    }
}
