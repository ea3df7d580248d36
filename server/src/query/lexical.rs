//! Sealing keeps a literal in a query's results as it was written. spareval turns each literal that
//! passes through an expression or a triple term into its value, so `2.50` would come back as
//! `2.5`. To seal such a literal is to give it a datatype that spareval does not know. The query is
//! rewritten to unseal it wherever its value is needed.

use oxrdf::{Literal, NamedNode, Term};
use spareval::ExpressionTerm;

/// Put before the datatype. No IRI holds a space.
const SEAL: &str = "sealed ";

pub fn seal(term: Term) -> Term {
    map_literal(term, seal_literal)
}

pub fn unseal(term: Term) -> Term {
    map_literal(term, |literal| match literal.datatype().as_str().strip_prefix(SEAL) {
        Some(datatype) => retyped(&literal, datatype.to_owned()),
        None => literal,
    })
}

pub fn seal_literal(literal: Literal) -> Literal {
    if literal.language().is_some() || literal.datatype() == oxrdf::vocab::xsd::STRING {
        return literal;
    }
    match Term::from(ExpressionTerm::from(Term::from(literal.clone()))) {
        Term::Literal(canonical) if canonical == literal => literal,
        _ => retyped(&literal, format!("{SEAL}{}", literal.datatype().as_str())),
    }
}

fn retyped(literal: &Literal, datatype: String) -> Literal {
    Literal::new_typed_literal(literal.value(), NamedNode::new_unchecked(datatype))
}

fn map_literal(term: Term, change: fn(Literal) -> Literal) -> Term {
    match term {
        Term::Literal(literal) => change(literal).into(),
        Term::Triple(mut triple) => {
            triple.object = map_literal(triple.object, change);
            Term::Triple(triple)
        }
        other => other,
    }
}
