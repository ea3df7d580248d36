//! An [`Expansion`] is what the expander makes of one segment: its triples, the term for each node
//! of the tree, and the prefixes in force at each place.

use std::sync::Arc;

use super::{Fresh, Scope, Term};
use crate::syntax::{Field, Kind, Node, NodeId, Span, Tree};

pub struct Expansion {
    /// In RDF 1.2, statement by statement. A triple comes before those nested in its object.
    pub triples: Vec<Triple>,
    /// How many [`Fresh::Node`]s were made.
    pub fresh_nodes: u64,
    /// What each node stands for. For the IRI of a directive, that is the resolved IRI.
    pub(super) terms: Vec<Option<Term>>,
    /// See [`Self::distinct_names`].
    pub(super) first_uses: Vec<NodeId>,
    /// Each is in force from an offset on. There is at least one.
    pub(super) scopes: Vec<(usize, Arc<Scope>)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Triple {
    pub subject: Term,
    pub predicate: Term,
    pub object: Term,
    pub graph: Option<Term>,
    pub role: Role,
    /// The source that made the triple.
    pub span: Span,
    /// Where its subject, predicate and object come from.
    pub nodes: [NodeId; 3],
    /// The outermost statement around it.
    pub statement: NodeId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    Asserted,
    /// Ties a reifier to this triple, or spells it out.
    Reifying(Arc<[Term; 3]>),
}

/// What a name is given to, at a place that gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    Node,
    List,
    Graph,
    Reifier,
}

pub fn naming_of(name: Node) -> Option<Naming> {
    if !matches!(name.field(), Field::Name | Field::Label) {
        return None;
    }
    match name.parent()?.kind() {
        Kind::NamedNode => Some(Naming::Node),
        Kind::NamedList => Some(Naming::List),
        Kind::NamedGraph | Kind::GraphBlock => Some(Naming::Graph),
        Kind::ReifiedTriple | Kind::Reifier => Some(Naming::Reifier),
        _ => None,
    }
}

impl Expansion {
    pub fn term(&self, node: Node) -> Option<&Term> {
        self.terms[node.id() as usize].as_ref()
    }

    /// The IRI or labelled blank node that `node` spells, unless it is part of a directive.
    pub fn name(&self, node: Node) -> Option<&Term> {
        self.term(node).filter(|_| node.kind().is_name() && node.field() != Field::Iri)
    }

    /// The nodes that spell a name, valid or not, in no order and without most repeats. Between two
    /// directives each spelling is there at least once. Work on names is several times less this way.
    pub fn distinct_names<'tree>(&self, tree: &'tree Tree) -> impl Iterator<Item = Node<'tree>> {
        self.first_uses.iter().map(|&id| tree.node(id))
    }

    pub fn scope_at(&self, offset: usize) -> &Arc<Scope> {
        let started = self.scopes.partition_point(|(start, _)| *start <= offset);
        &self.scopes[started.saturating_sub(1)].1
    }

    pub fn last_scope(&self) -> &Arc<Scope> {
        self.scope_at(usize::MAX)
    }

    /// Counts fresh nodes from `first`, for a segment that has that many before it.
    pub fn renumber(&mut self, first: u64) {
        if first == 0 || self.fresh_nodes == 0 {
            return;
        }
        let change = |term: &Term| match term {
            Term::Fresh(Fresh::Node(number)) => Some(Term::Fresh(Fresh::Node(first + number))),
            _ => None,
        };
        self.triples.iter_mut().for_each(|triple| triple.replace(&change));
        self.terms.iter_mut().flatten().for_each(|term| term.replace(&change));
    }
}

impl Triple {
    pub fn terms(&self) -> [&Term; 3] {
        [&self.subject, &self.predicate, &self.object]
    }

    /// See [`Term::replace`].
    pub fn replace(&mut self, change: &impl Fn(&Term) -> Option<Term>) {
        let terms = [&mut self.subject, &mut self.predicate, &mut self.object];
        terms.into_iter().chain(&mut self.graph).for_each(|term| term.replace(change));
        if let Role::Reifying(about) = &mut self.role {
            Arc::make_mut(about).iter_mut().for_each(|term| term.replace(change));
        }
    }
}
