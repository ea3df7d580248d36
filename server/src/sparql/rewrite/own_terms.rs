//! This part of the rewrite tells a query for RDF 1.2 from one that is already written for a mode,
//! with that mode's own terms such as `rdf:subject`.

use rustc_hash::FxHashSet;

use super::Target;
use crate::expand::{Mode, iris};
use crate::sparql::expansion::{Purpose, is_rdf, part_predicates};
use crate::sparql::{Kind, Node, QueryTree, variables};

/// The nodes that name one of the mode's own terms, or hold one that does.
pub struct OwnTerms {
    holders: FxHashSet<(usize, Kind)>,
    /// The variables that an expression compares with one of them, or with `rdf:reifies`.
    pub filtered: FxHashSet<String>,
    target: Target,
}

impl OwnTerms {
    pub fn of(tree: &QueryTree, mode: Mode, target: Target) -> Self {
        let mut holders = FxHashSet::default();
        for name in tree.root().descendants().filter(|&node| is_own_term(node, mode)) {
            name.ancestors().take_while(|&outer| holders.insert(key(outer))).for_each(drop);
        }
        let mut filtered = FxHashSet::default();
        for row in tree.root().descendants().filter(|node| node.kind() == Kind::Expression) {
            if row.children().any(|operand| is_reifies(operand) || is_own_term(operand, mode)) {
                filtered.extend(row.children().filter_map(variables::name).map(str::to_owned));
            }
        }
        Self { holders, filtered, target }
    }

    pub fn are_in(&self, node: Node) -> bool {
        self.holders.contains(&key(node))
    }

    /// Whether `node` is a group of a `UNION` in which another group asks in the mode's terms. Such
    /// a query is meant for several modes, and a rewrite would find each reifier twice.
    pub fn excuses(&self, node: Node) -> bool {
        self.target == Target::Engine
            && node.kind() == Kind::Group
            && node.parent().is_some_and(|all| all.kind() == Kind::UnionPattern && self.are_in(all))
            && !self.are_in(node)
            && node.descendants().any(is_of_rdf12)
    }

    /// The nodes of `outer`, in order, without those of the groups that are excused.
    pub fn unexcused<'a>(&self, outer: Node<'a>) -> impl Iterator<Item = Node<'a>> {
        let mut resume = 0;
        outer.descendants().filter(move |&node| {
            if node.span().start >= resume && self.excuses(node) {
                resume = node.span().end;
            }
            node.span().start >= resume
        })
    }
}

fn key(node: Node) -> (usize, Kind) {
    (node.span().start, node.kind())
}

fn is_own_term(node: Node, mode: Mode) -> bool {
    node.kind().is_iri()
        && match mode {
            Mode::Rdf12 => false,
            Mode::Occurrence => is_rdf(node, iris::OCCURRENCE_OF),
            _ => part_predicates(mode).iter().any(|iri| is_rdf(node, iri)),
        }
}

pub fn is_reifies(node: Node) -> bool {
    node.kind().is_iri() && is_rdf(node, iris::REIFIES)
}

fn is_reifying_shorthand(node: Node) -> bool {
    matches!(node.kind(), Kind::ReifiedTriple | Kind::Reifier | Kind::Annotation)
}

fn is_of_rdf12(node: Node) -> bool {
    is_reifying_shorthand(node) || node.kind() == Kind::TripleTerm || is_reifies(node)
}

/// Whether the mode writes otherwise what `node`, which is part of a statement, stands for.
pub fn is_changed(node: Node, mode: Mode, own_terms: &OwnTerms) -> bool {
    let is_alone = |predicate: Node| {
        predicate.parent().is_some_and(|outer| match outer.kind() {
            Kind::Path => !own_terms.are_in(outer),
            kind => kind == Kind::Property,
        })
    };
    mode != Mode::Rdf12
        && (is_reifying_shorthand(node)
            || node.kind() == Kind::TripleTerm && !mode.has_triple_terms()
            || mode != Mode::Basic && is_reifies(node) && is_alone(node))
}

/// Whether a pattern of the query asks for triples that data in `mode` does not have.
pub fn asks_for_reifiers(tree: &QueryTree, mode: Mode, own_terms: &OwnTerms) -> bool {
    own_terms.unexcused(tree.root()).filter(|node| node.kind() == Kind::Triples).any(|statement| {
        statement.descendants().any(|node| is_changed(node, mode, own_terms))
            && Purpose::of(statement).matches()
    })
}

/// Whether the query speaks of reifiers or triple terms, in the words of any mode.
pub fn depends_on_mode(tree: &QueryTree) -> bool {
    tree.root().descendants().any(|node| {
        is_of_rdf12(node)
            || super::triple_values::TripleFunction::called_by(node).is_some()
            || Mode::ALL.into_iter().any(|mode| is_own_term(node, mode))
    })
}
