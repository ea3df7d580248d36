//! This reads what a query says about the subject at the cursor, anywhere in its scope.

use crate::expand::{Term, iris};
use crate::ide::common::query_names::QueryNames;
use crate::sparql::{Kind, Node, visibility};

/// Each clue costs a search of the data.
const MOST_CLUES: usize = 4;

pub enum Clue {
    Is(Term),
    InstanceOf(Term),
    SubjectOf(Term),
    ObjectOf(Term),
    /// It reifies a triple with this predicate.
    Reifies(Term),
}

/// `place` is a predicate or an object. If the subject's class or name is known, that is all.
pub fn about_subject(place: Node, names: &QueryNames) -> Vec<Clue> {
    let subject = place.ancestors().find_map(|node| match node.kind() {
        Kind::Triples | Kind::ReifiedTriple | Kind::TripleTerm => node.terms().next(),
        Kind::BlankNodeList | Kind::Annotation => Some(node),
        _ => None,
    });
    let Some(subject) = subject else { return Vec::new() };
    let uses = match subject.kind() {
        Kind::Variable => visibility::uses_of(subject).1,
        _ => vec![subject],
    };
    let mut clues = Vec::from_iter(names.term(subject).map(Clue::Is));
    for node in uses.into_iter().take(64) {
        add_clues(node, names, &mut clues);
    }
    let is_exact = |clue: &Clue| matches!(clue, Clue::Is(_) | Clue::InstanceOf(_));
    if clues.iter().any(is_exact) {
        clues.retain(is_exact);
    }
    clues.truncate(MOST_CLUES);
    clues
}

/// The predicate, if `place` is an object.
pub fn predicate_before(place: Node, names: &QueryNames) -> Option<Term> {
    let parent = place.parent()?;
    match parent.kind() {
        Kind::Object => predicate(parent.parent()?.terms().next()?, names),
        Kind::ReifiedTriple | Kind::TripleTerm if parent.terms().nth(2) == Some(place) => {
            predicate(parent.terms().nth(1)?, names)
        }
        _ => None,
    }
}

fn add_clues(node: Node, names: &QueryNames, clues: &mut Vec<Clue>) {
    let Some(parent) = node.parent() else { return };
    let owners = [Some(node), (parent.kind() == Kind::Triples).then_some(parent)];
    for property in owners.into_iter().flatten().flat_map(|owner| owner.children_of(Kind::Property))
    {
        match property.terms().next().and_then(|verb| predicate(verb, names)) {
            Some(verb) if verb.is_iri(iris::TYPE) => {
                let classes = property
                    .children_of(Kind::Object)
                    .filter_map(|object| names.term(object.terms().next()?));
                clues.extend(classes.map(Clue::InstanceOf));
            }
            verb => clues.extend(verb.map(Clue::SubjectOf)),
        }
    }
    let reified = match (node.kind(), parent.kind()) {
        (Kind::ReifiedTriple, _) => Some(node),
        (Kind::Annotation, _) => Some(parent),
        (_, Kind::Reifier) => parent.parent(),
        _ => None,
    };
    let object = reified.and_then(|triple| triple.terms().take(3).last());
    match object {
        Some(object) => clues.extend(predicate_before(object, names).map(Clue::Reifies)),
        None => clues.extend(predicate_before(node, names).map(Clue::ObjectOf)),
    }
}

/// A path counts only if it is `a/rdfs:subClassOf*` or the like, or one property repeated.
fn predicate(verb: Node, names: &QueryNames) -> Option<Term> {
    if verb.kind() != Kind::Path {
        return names.term(verb);
    }
    let first = names.term(verb.children().next()?)?;
    (first.is_iri(iris::TYPE) || verb.terms().count() == 1).then_some(first)
}
