//! `sh:nodeKind` wants each value to be an IRI, a blank node, a literal or a triple term.

use super::prelude::*;
use crate::shacl::blank_nodes::stands_for_triple_term;

pub const NODE_KIND: Component = Component::new("NodeKind", "nodeKind", read);

const IRI: u8 = 1;
const BLANK_NODE: u8 = 2;
const LITERAL: u8 = 4;
const TRIPLE_TERM: u8 = 8;

const KINDS: [(&str, NodeKind); 7] = [
    ("IRI", NodeKind(IRI, "an IRI")),
    ("BlankNode", NodeKind(BLANK_NODE, "a blank node")),
    ("Literal", NodeKind(LITERAL, "a literal")),
    ("BlankNodeOrIRI", NodeKind(BLANK_NODE | IRI, "a blank node or an IRI")),
    ("BlankNodeOrLiteral", NodeKind(BLANK_NODE | LITERAL, "a blank node or a literal")),
    ("IRIOrLiteral", NodeKind(IRI | LITERAL, "an IRI or a literal")),
    ("TripleTerm", NodeKind(TRIPLE_TERM, "a triple term")),
];

/// The kinds that it allows, as bits and in words.
struct NodeKind(u8, &'static str);

fn read(reader: &Reader, _: &Shape, parameter: Parameter) -> Compiled {
    let name = reader.shacl_name(parameter.value());
    let Some((_, kind)) = KINDS.into_iter().find(|(own, _)| Some(*own) == name) else {
        let names = KINDS.iter().map(|(name, _)| format!("sh:{name}"));
        return Err(reader.must_be(parameter, &listed(names, KINDS.len(), "or")));
    };
    compiled(kind)
}

impl Constraint for NodeKind {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        run.require(focus, faults, |run, value| {
            let kinds = match run.term(value) {
                // The author wrote a triple term, and a store in this mode holds a blank node.
                term if stands_for_triple_term(term) => TRIPLE_TERM | BLANK_NODE,
                Term::Iri(_) => IRI,
                Term::Blank(_) | Term::Fresh(_) => BLANK_NODE,
                Term::Literal(_) => LITERAL,
                Term::Triple(_) => TRIPLE_TERM,
            };
            kinds & self.0 != 0
        });
    }

    fn wants(&self, _: Wording) -> String {
        self.1.to_owned()
    }
}
