//! What the triples of a segment claim: statements, lists and reifications.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::facts::About;
use super::units::Unit;
use super::{Detail, Fact, FactKey, Finding, Review, Subject};
use crate::expand::{Role, Term, Triple, iris};
use crate::syntax::{Code, Field, Kind, Node, NodeId, Span};

/// Tells of each triple whether a claim has its key, without a graph.
pub fn review(subject: &Subject, units: &[Unit], review: &mut Review) -> Vec<bool> {
    let triples = &subject.expansion.triples;
    let annotated = annotated_objects(subject);
    let forms: FxHashSet<&Term> = (triples.iter())
        .filter(|triple| triple.object.is_iri(iris::PROPOSITION_FORM))
        .filter_map(|triple| triple.predicate.is_iri(iris::TYPE).then_some(&triple.subject))
        .collect();
    let waived = forms.iter().filter_map(|form| name_of(form));
    review.waivers.extend(waived.map(|name| (Code::ReifiesNonTriple, name)));
    review.facts.reserve(triples.len());
    let mut is_claimed = vec![false; triples.len()];
    let mut rest = &triples[..];
    for unit in units {
        let count = rest.iter().take_while(|triple| triple.statement == unit.node.id()).count();
        let first = triples.len() - rest.len();
        let own = rest.split_off(..count).unwrap_or_default();
        excuse_if_broken(subject, unit, own, review);
        for (triple, is_claimed) in
            own.iter().zip(&mut is_claimed[first..]).filter(|_| !unit.has_slip)
        {
            let mut claimant = Claimant { subject, triple, review };
            *is_claimed =
                claimant.statement(annotated.contains(&triple.nodes[2])) && triple.graph.is_none();
            claimant.reification(&forms);
        }
    }
    is_claimed
}

struct Claimant<'a> {
    subject: &'a Subject<'a>,
    triple: &'a Triple,
    review: &'a mut Review,
}

impl<'a> Claimant<'a> {
    /// Says whether it claims the triple.
    fn statement(&mut self, is_annotated: bool) -> bool {
        let (triple, verb) = (self.triple, self.node(1));
        match verb.kind() {
            Kind::NamedList if triple.predicate.is_iri(iris::FIRST) => {
                if let Some(name) = verb.child(Field::Name).filter(|_| !triple.subject.is_local()) {
                    self.about_subject(About::List, name.span());
                }
            }
            _ if verb.field() == Field::Predicate && !triple.object.is_local() => {
                let fact = Fact::new(About::Triple, self.triple_key(), triple.span);
                // Repeating a triple is how to annotate it in another statement.
                self.add(if is_annotated { fact.repeatable() } else { fact });
                return true;
            }
            _ => {}
        }
        false
    }

    fn reification(&mut self, forms: &FxHashSet<&Term>) {
        let triple = self.triple;
        let part = match triple.predicate.as_iri() {
            Some(iris::SUBJECT) => About::Subject,
            Some(iris::PREDICATE) => About::Predicate,
            Some(iris::OBJECT) => About::Object,
            Some(iris::REIFIES) if triple.role != Role::Asserted => return self.reifier(),
            // The basic encoding puts a node in place of the triple term.
            Some(iris::REIFIES) if !forms.contains(&triple.object) => {
                let detail = name_of(&triple.object).map_or(Detail::None, Detail::Topic);
                let finding = Finding::new(Code::ReifiesNonTriple, self.node(2).span(), detail);
                return self.review.findings.push(finding);
            }
            _ => return,
        };
        self.about_subject(part, triple.span);
        let owner = self.node(0);
        let name = owner.child(Field::Name).or(owner.kind().is_name().then_some(owner));
        self.about_subject(About::Classic, name.map_or(triple.span, Node::span));
    }

    fn reifier(&mut self) {
        // A reifier without a name is made for its one triple.
        if self.triple.subject.is_local() && self.node(1).field() != Field::Predicate {
            return;
        }
        self.about_subject(About::Reifier, self.triple.span);
        if !self.triple.object.is_local() {
            self.add(Fact::new(About::Reified, self.triple_key(), self.triple.span));
        }
    }

    fn about_subject(&mut self, about: About, span: Span) {
        let key = FactKey::node(&self.triple.subject, self.triple.graph.as_ref());
        self.add(Fact::new(about, key, span));
    }

    fn add(&mut self, fact: Fact) {
        claims_for(&self.triple.subject, self.triple.graph.as_ref(), self.review).push(fact);
    }

    fn triple_key(&self) -> FactKey {
        FactKey::triple(self.triple.terms(), self.triple.graph.as_ref())
    }

    /// Where the subject, predicate or object comes from.
    fn node(&self, position: usize) -> Node<'a> {
        self.subject.tree.node(self.triple.nodes[position])
    }
}

fn claims_for<'a>(node: &Term, graph: Option<&Term>, review: &'a mut Review) -> &'a mut Vec<Fact> {
    match node.is_local() || graph.is_some_and(Term::is_local) {
        true => &mut review.local_facts,
        false => &mut review.facts,
    }
}

/// What a reification seems to lack may be in a triple that an error has cost.
fn excuse_if_broken(subject: &Subject, unit: &Unit, triples: &[Triple], review: &mut Review) {
    let term = |node| subject.expansion.term(node);
    let is_unresolved =
        |node: Node| node.kind().is_name() && subject.expansion.term(node).is_none();
    if !unit.has_slip && !unit.node.subtree().any(is_unresolved) {
        return;
    }
    let owners =
        unit.node.subtree().filter(|node| matches!(node.field(), Field::Subject | Field::Name));
    let written = owners.filter_map(term).map(|name| (name, unit.scope.graph.as_ref()));
    let stated = triples.iter().map(|triple| (&triple.subject, triple.graph.as_ref()));
    for (node, graph) in written.chain(stated) {
        let fact = Fact::new(About::Broken, FactKey::node(node, graph), Span::default());
        claims_for(node, graph, review).push(fact);
    }
}

fn annotated_objects(subject: &Subject) -> FxHashSet<NodeId> {
    let annotations = subject.tree.nodes().filter(|node| node.kind().is_annotation());
    let properties: FxHashSet<NodeId> =
        annotations.filter_map(|node| Some(node.parent()?.id())).collect();
    let properties = properties.into_iter().map(|id| subject.tree.node(id));
    let properties = properties.filter(|node| node.kind() == Kind::Property);
    let pairs =
        properties.flat_map(|property| property.children().zip(property.children().skip(1)));
    pairs.filter(|(_, next)| next.kind().is_annotation()).map(|(object, _)| object.id()).collect()
}

fn name_of(term: &Term) -> Option<Arc<str>> {
    match term {
        Term::Iri(name) | Term::Blank(name) => Some(name.clone()),
        _ => None,
    }
}
