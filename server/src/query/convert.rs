//! This module converts between our terms and oxrdf's, for queries and the library. Ours can hold
//! more than RDF allows, so only the way back always succeeds.

use std::sync::Arc;

use oxrdf::{BaseDirection, BlankNode, NamedNode};

use crate::expand::{Literal, Term, iris};

/// `None` for what RDF does not allow, and for a blank node without a label.
pub fn to_oxrdf(term: &Term) -> Option<oxrdf::Term> {
    Some(match term {
        Term::Iri(iri) => NamedNode::new_unchecked(&**iri).into(),
        Term::Blank(label) => BlankNode::new_unchecked(&**label).into(),
        Term::Fresh(_) => return None,
        Term::Literal(literal) => literal_to_oxrdf(literal).into(),
        Term::Triple(parts) => {
            let [subject, predicate, object] = parts.each_ref().map(to_oxrdf);
            oxrdf::Triple::from_terms(subject?, predicate?, object?).ok()?.into()
        }
    })
}

fn literal_to_oxrdf(Literal { text, language, datatype }: &Literal) -> oxrdf::Literal {
    let text = &**text;
    match (language, datatype) {
        (Some(tag), _) => match tag.split_once("--") {
            Some((language, direction)) => {
                oxrdf::Literal::new_directional_language_tagged_literal_unchecked(
                    text,
                    language,
                    if direction == "rtl" { BaseDirection::Rtl } else { BaseDirection::Ltr },
                )
            }
            None => oxrdf::Literal::new_language_tagged_literal_unchecked(text, &**tag),
        },
        (None, Some(datatype)) => {
            oxrdf::Literal::new_typed_literal(text, NamedNode::new_unchecked(&**datatype))
        }
        (None, None) => oxrdf::Literal::new_simple_literal(text),
    }
}

pub fn from_oxrdf(term: oxrdf::TermRef) -> Term {
    match term {
        oxrdf::TermRef::NamedNode(node) => Term::iri(node.as_str()),
        oxrdf::TermRef::BlankNode(node) => Term::Blank(node.as_str().into()),
        oxrdf::TermRef::Literal(literal) => {
            let language = literal.language().map(|language| match literal.direction() {
                Some(direction) => format!("{language}--{direction}").into(),
                None => language.into(),
            });
            let datatype = Some(literal.datatype().as_str())
                .filter(|&datatype| language.is_none() && datatype != iris::STRING)
                .map(Arc::from);
            Term::Literal(Arc::new(Literal { text: literal.value().into(), language, datatype }))
        }
        oxrdf::TermRef::Triple(triple) => Term::Triple(Arc::new(parts_from_oxrdf(triple))),
    }
}

pub fn parts_from_oxrdf(triple: &oxrdf::Triple) -> [Term; 3] {
    let oxrdf::TripleRef { subject, predicate, object } = triple.as_ref();
    [subject.into(), predicate.into(), object].map(from_oxrdf)
}
