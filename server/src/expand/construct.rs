//! The bracketed construct under a cursor, and the triples that come from it.

use super::Triple;
use crate::syntax::{Field, Kind, Node, NodeId};

pub struct Construct<'tree> {
    pub node: Node<'tree>,
    /// For an annotation: the object that it follows.
    annotated: Option<NodeId>,
    /// For an annotation block: the `~` that names it.
    reifier: Option<NodeId>,
}

impl<'tree> Construct<'tree> {
    /// The innermost one that is or holds `node`.
    pub fn around(node: Node<'tree>) -> Option<Self> {
        let is_construct = |node: &Node| match node.kind() {
            // The reifier inside `<< >>` is only the name of that.
            Kind::Reifier | Kind::Anonymous => {
                node.field() != Field::Reifier && node.field() != Field::Name
            }
            Kind::PropertyList
            | Kind::Collection
            | Kind::NamedNode
            | Kind::NamedList
            | Kind::NamedGraph
            | Kind::ReifiedTriple
            | Kind::TripleTerm
            | Kind::AnnotationBlock => true,
            _ => false,
        };
        node.ancestors().find(is_construct).map(Self::new)
    }

    /// Any node, taken as a construct.
    pub fn new(node: Node<'tree>) -> Self {
        let (mut annotated, mut reifier) = (None, None);
        if node.kind().is_annotation() {
            let siblings = node.parent().into_iter().flat_map(Node::children);
            for earlier in siblings.take_while(|sibling| sibling.id() < node.id()) {
                annotated = (earlier.field() == Field::Object).then(|| earlier.id()).or(annotated);
                let names_block =
                    earlier.kind() == Kind::Reifier && node.kind() == Kind::AnnotationBlock;
                reifier = names_block.then(|| earlier.id());
            }
        }
        Self { node, annotated, reifier }
    }

    /// Whether `triple` comes from the construct, or is one in which the construct is a term.
    pub fn makes(&self, triple: &Triple) -> bool {
        let [subject, predicate, object] = triple.nodes;
        let is_inner_term =
            matches!(self.node.kind(), Kind::TripleTerm | Kind::Anonymous | Kind::ReifiedTriple)
                && self.outermost_triple().id() == object;
        let is_annotated =
            Some(object) == self.annotated && predicate < object && subject != object;
        let is_reifying = Some(object) == self.reifier;
        is_inner_term
            || is_annotated
            || is_reifying
            || triple.nodes.iter().any(|&id| self.node.contains(id))
    }

    /// The `<< >>` or `<<( )>>` whose triple the construct is a term of, or else itself.
    fn outermost_triple(&self) -> Node<'tree> {
        let mut node = self.node;
        while let Some(parent) = node.parent() {
            match parent.kind() {
                Kind::TripleTerm => node = parent,
                Kind::ReifiedTriple => return parent,
                _ => break,
            }
        }
        node
    }
}
