//! This module records facts about the triples, lists and reifications of a segment, for the lints
//! that need the whole document. The index looks triples up by the same facts, so they are recorded
//! whatever lints there are.

use rustc_hash::FxHashSet;

use super::checker::{Checker, TopLevel};
use super::facts::{Fact, FactKey, FactKind};
use crate::expand::{Role, Term, Triple, iris};
use crate::syntax::{Field, Kind, Node, NodeId, Span, Tree};

/// Also calls `visit` for each triple of a sound statement, and tells of each triple whether a
/// fact has its key, without a graph.
pub fn record(
    checker: &mut Checker,
    items: &[TopLevel],
    visit: impl Fn(&mut Checker, &Triple),
) -> Vec<bool> {
    let triples = &checker.input.expansion.triples;
    let annotated = annotated_objects(checker.input.tree);
    let mut has_fact = vec![false; triples.len()];
    let mut rest = &triples[..];
    for item in items {
        let count = rest.iter().take_while(|triple| triple.statement == item.node.id()).count();
        let first = triples.len() - rest.len();
        let own = rest.split_off(..count).unwrap_or_default();
        record_if_broken(checker, item, own);
        for (triple, has_fact) in own.iter().zip(&mut has_fact[first..]).filter(|_| !item.has_slip)
        {
            visit(checker, triple);
            let mut recorder = Recorder { triple, checker };
            *has_fact =
                recorder.statement(annotated.contains(&triple.nodes[2])) && triple.graph.is_none();
            recorder.reification();
        }
    }
    has_fact
}

struct Recorder<'a, 'input> {
    triple: &'a Triple,
    checker: &'a mut Checker<'input>,
}

impl<'input> Recorder<'_, 'input> {
    /// Says whether the triple itself became a fact.
    fn statement(&mut self, is_annotated: bool) -> bool {
        let (triple, verb) = (self.triple, self.node(1));
        match verb.kind() {
            Kind::NamedList if triple.predicate.is_iri(iris::FIRST) => {
                if let Some(name) = verb.child(Field::Name).filter(|_| !triple.subject.is_local()) {
                    self.about_subject(FactKind::List, name.span());
                }
            }
            _ if verb.field() == Field::Predicate && !triple.object.is_local() => {
                let fact = Fact::new(FactKind::Triple, self.triple_key(), triple.span);
                // Repeating a triple is how to annotate it in another statement.
                self.add(if is_annotated { fact.repeatable() } else { fact });
                return true;
            }
            _ => {}
        }
        false
    }

    fn reification(&mut self) {
        let triple = self.triple;
        let part = match triple.predicate.as_iri() {
            Some(iris::SUBJECT) => FactKind::Subject,
            Some(iris::PREDICATE) => FactKind::Predicate,
            Some(iris::OBJECT) => FactKind::Object,
            Some(iris::REIFIES) if triple.role != Role::Asserted => return self.reifier(),
            _ => return,
        };
        self.about_subject(part, triple.span);
        let owner = self.node(0);
        let name = owner.child(Field::Name).or(owner.kind().is_name().then_some(owner));
        self.about_subject(FactKind::Classic, name.map_or(triple.span, Node::span));
    }

    fn reifier(&mut self) {
        // A reifier without a name is made for its one triple.
        if self.triple.subject.is_local() && self.node(1).field() != Field::Predicate {
            return;
        }
        self.about_subject(FactKind::Reifier, self.triple.span);
        if !self.triple.object.is_local() {
            self.add(Fact::new(FactKind::Reified, self.triple_key(), self.triple.span));
        }
    }

    fn about_subject(&mut self, kind: FactKind, span: Span) {
        let key = FactKey::node(&self.triple.subject, self.triple.graph.as_ref());
        self.add(Fact::new(kind, key, span));
    }

    fn add(&mut self, fact: Fact) {
        facts_for(&self.triple.subject, self.triple.graph.as_ref(), self.checker).push(fact);
    }

    fn triple_key(&self) -> FactKey {
        FactKey::triple(self.triple.terms(), self.triple.graph.as_ref())
    }

    /// Where the subject, predicate or object comes from.
    fn node(&self, position: usize) -> Node<'input> {
        self.checker.input.tree.node(self.triple.nodes[position])
    }
}

fn facts_for<'a>(node: &Term, graph: Option<&Term>, checker: &'a mut Checker) -> &'a mut Vec<Fact> {
    match node.is_local() || graph.is_some_and(Term::is_local) {
        true => &mut checker.local_facts,
        false => &mut checker.facts,
    }
}

/// What a reification seems to lack may be in a triple that an error has cost.
fn record_if_broken(checker: &mut Checker, item: &TopLevel, triples: &[Triple]) {
    let expansion = checker.input.expansion;
    let term = |node| expansion.term(node);
    let is_unresolved = |node: Node| node.kind().is_name() && expansion.term(node).is_none();
    if !item.has_slip && !item.node.subtree().any(is_unresolved) {
        return;
    }
    let owners =
        item.node.subtree().filter(|node| matches!(node.field(), Field::Subject | Field::Name));
    let written = owners.filter_map(term).map(|name| (name, item.scope.graph.as_ref()));
    let stated = triples.iter().map(|triple| (&triple.subject, triple.graph.as_ref()));
    for (node, graph) in written.chain(stated) {
        let fact = Fact::new(FactKind::Broken, FactKey::node(node, graph), Span::default());
        facts_for(node, graph, checker).push(fact);
    }
}

fn annotated_objects(tree: &Tree) -> FxHashSet<NodeId> {
    let annotations = tree.nodes().filter(|node| node.kind().is_annotation());
    let properties: FxHashSet<NodeId> =
        annotations.filter_map(|node| Some(node.parent()?.id())).collect();
    let properties = properties.into_iter().map(|id| tree.node(id));
    let properties = properties.filter(|node| node.kind() == Kind::Property);
    let pairs =
        properties.flat_map(|property| property.children().zip(property.children().skip(1)));
    pairs.filter(|(_, next)| next.kind().is_annotation()).map(|(object, _)| object.id()).collect()
}
