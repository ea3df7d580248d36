//! A [`Term`] is one place of an expanded pattern. It keeps the author's spelling where there is one.

use std::rc::Rc;

use crate::expand::{Prefixes, iris};
use crate::sparql::{Kind, Node, variables};

#[derive(Clone)]
pub enum Term<'a> {
    /// A variable, an IRI, a label, a literal or a path.
    Written(Node<'a>),
    /// An IRI in the `rdf:` namespace that the expansion brings in.
    Rdf(&'static str),
    /// A blank node or a variable that the expansion brings in, as it is spelled.
    Added(Rc<str>),
    Triple(Rc<[Term<'a>; 3]>),
}

impl<'a> Term<'a> {
    pub fn as_triple(&self) -> Option<&Rc<[Self; 3]>> {
        match self {
            Self::Triple(parts) => Some(parts),
            _ => None,
        }
    }

    pub fn node(&self) -> Option<Node<'a>> {
        match self {
            Self::Written(node) => Some(*node),
            _ => None,
        }
    }

    /// The name, if it is a variable that the author wrote.
    pub fn variable(&self) -> Option<&'a str> {
        variables::name(self.node()?)
    }

    pub fn is_rdf(&self, iri: &str) -> bool {
        match self {
            Self::Written(node) => is_rdf(*node, iri),
            Self::Rdf(own) => *own == iri,
            _ => false,
        }
    }

    /// The length of the author's text in it, which is known without reading that text.
    pub fn written_bytes(&self) -> usize {
        match self {
            Self::Written(node) => node.span().len(),
            Self::Triple(parts) => parts.iter().map(Self::written_bytes).sum(),
            _ => 0,
        }
    }

    /// As a subject or an object.
    pub fn spell(&self, prefixes: &Prefixes) -> String {
        match self {
            Self::Written(node) => match node.kind() {
                Kind::A => spell_rdf(iris::TYPE, prefixes),
                Kind::Missing => "…".to_owned(),
                // After a predicate, spargebra would read a `+` as part of a property path.
                Kind::Literal if node.text().starts_with('+') => typed_number(node.text()),
                _ => without_gaps(*node),
            },
            Self::Rdf(iri) => spell_rdf(iri, prefixes),
            Self::Added(spelling) => spelling.to_string(),
            Self::Triple(parts) => format!("<<( {} )>>", Self::spell_triple(parts, prefixes)),
        }
    }

    pub fn spell_triple([subject, predicate, object]: &[Self; 3], prefixes: &Prefixes) -> String {
        let predicate = match predicate {
            Self::Written(node) if node.kind() == Kind::A => "a".to_owned(),
            Self::Rdf(iris::TYPE) => "a".to_owned(),
            other => other.spell(prefixes),
        };
        format!("{} {predicate} {}", subject.spell(prefixes), object.spell(prefixes))
    }
}

/// Whether `node` names `iri`, which is in the `rdf:` namespace. That prefix needs no declaration.
pub fn is_rdf(node: Node, iri: &str) -> bool {
    // A name can be asked about once for each of its objects, so a huge one is not resolved.
    const LONGEST: usize = 1024;
    if node.span().len() > LONGEST {
        return false;
    }
    match node.iri() {
        Some(own) => own == iri,
        None => node.text().strip_prefix("rdf:") == iri.strip_prefix(iris::RDF),
    }
}

fn spell_rdf(iri: &str, prefixes: &Prefixes) -> String {
    let local = &iri[iris::RDF.len()..];
    if prefixes.declaration("rdf").is_none_or(|own| own.is_some_and(|own| **own == *iris::RDF))
        && prefixes.splits(iri).all(|(name, rest)| name == "rdf" || rest != local)
    {
        return format!("rdf:{local}");
    }
    match prefixes.splits(iri).find(|(_, rest)| *rest == local) {
        Some((name, _)) => format!("{name}:{local}"),
        None => format!("<{iri}>"),
    }
}

fn typed_number(text: &str) -> String {
    let datatype = match (text.contains(['e', 'E']), text.contains('.')) {
        (true, _) => iris::DOUBLE,
        (false, true) => iris::DECIMAL,
        (false, false) => iris::INTEGER,
    };
    format!("\"{text}\"^^<{datatype}>")
}

/// A path or a literal can have line breaks and comments between its tokens.
fn without_gaps(node: Node) -> String {
    let mut text = String::new();
    for token in node.descendants().filter(|token| token.is_leaf()) {
        text.push_str(token.text());
    }
    text
}
