//! This module finds the reifications that can be upgraded: those that have one subject, predicate
//! and object, wherever in the file each is written, and all of them plain terms.

use rustc_hash::FxHashMap;

use crate::edit::rewrites::source::{SegmentText, is_plain, without_comments};
use crate::expand::{Term, Triple, iris};
use crate::syntax::{Field, Kind, Node};

pub struct Vocabulary {
    pub parts: [&'static str; 3],
    /// The types that only say that a node reifies something, and so go with the parts.
    pub classes: &'static [&'static str],
    needs_class: bool,
}

macro_rules! owl {
    ($($local:literal),*) => { [$(concat!("http://www.w3.org/2002/07/owl#", $local)),*] };
}

pub const VOCABULARIES: [Vocabulary; 2] = [
    Vocabulary {
        parts: [iris::SUBJECT, iris::PREDICATE, iris::OBJECT],
        classes: &[iris::STATEMENT],
        needs_class: false,
    },
    Vocabulary {
        parts: owl!("annotatedSource", "annotatedProperty", "annotatedTarget"),
        classes: &owl!("Axiom", "Annotation"),
        needs_class: true,
    },
];

/// The index that stands for a class, after those of the three parts.
const CLASS: usize = 3;

pub struct Reification<'a> {
    pub triple: [&'a Term; 3],
    /// The same as text, for the place of the first part.
    pub spelled: String,
    /// The triples that go, in the order of the text.
    pub parts: Vec<Part<'a>>,
}

#[derive(Clone, Copy)]
pub struct Part<'a> {
    pub source: SegmentText<'a>,
    pub triple: &'a Triple,
    pub object: Node<'a>,
    /// The statement that says it, or the brackets if those are not a statement's subject.
    pub description: Node<'a>,
}

/// A triple of a vocabulary, with the indexes of that and of the part.
type Found<'a> = (SegmentText<'a>, &'a Triple, (usize, usize));

/// `sources` are in order, and include each one that has a part.
pub fn reifications<'a>(sources: impl Iterator<Item = SegmentText<'a>>) -> Vec<Reification<'a>> {
    let (mut groups, mut indexes) = (Vec::<Vec<Found>>::new(), FxHashMap::default());
    for source in sources {
        for triple in &source.parsed.expansion.triples {
            let Some(role) = role(triple) else { continue };
            let index = *indexes.entry((&triple.subject, &triple.graph)).or_insert(groups.len());
            groups.resize_with(groups.len().max(index + 1), Vec::new);
            groups[index].push((source, triple, role));
        }
    }
    groups.iter().filter_map(|group| reification(group)).collect()
}

fn role(triple: &Triple) -> Option<(usize, usize)> {
    let predicate = triple.predicate.as_iri()?;
    let class = triple.object.as_iri().filter(|_| predicate == iris::TYPE);
    VOCABULARIES.iter().enumerate().find_map(|(index, vocabulary)| {
        let is_class = class.is_some_and(|class| vocabulary.classes.contains(&class));
        let part = vocabulary.parts.iter().position(|&part| part == predicate);
        Some((index, part.or(is_class.then_some(CLASS))?))
    })
}

fn reification<'a>(group: &[Found<'a>]) -> Option<Reification<'a>> {
    let vocabulary = group[0].2.0;
    let with_role = |role| (0..group.len()).filter(move |&index| group[index].2.1 == role);
    let lacks_class = VOCABULARIES[vocabulary].needs_class && with_role(CLASS).next().is_none();
    if lacks_class || group.iter().any(|found| found.2.0 != vocabulary) {
        return None;
    }
    let parts = group.iter().map(|&(source, triple, _)| part(source, triple));
    let parts: Vec<Part> = parts.collect::<Option<_>>()?;
    let only = |role| {
        let mut stated = with_role(role).map(|index| parts[index]);
        let first = stated.next()?;
        stated.all(|other| other.triple.object == first.triple.object).then_some(first)
    };
    let values = [only(0)?, only(1)?, only(2)?];
    let triple = values.map(|value| &value.triple.object);
    if matches!(triple[0], Term::Literal(_) | Term::Triple(_)) || triple[1].as_iri().is_none() {
        return None;
    }
    let spelled = values.iter().map(|&value| spell(value, parts[0])).collect::<Option<_>>()?;
    Some(Reification { triple, spelled, parts })
}

/// `None` if the triple cannot be taken out alone, as when it has an annotation.
fn part<'a>(source: SegmentText<'a>, triple: &'a Triple) -> Option<Part<'a>> {
    let [_, verb, object] = triple.nodes.map(|id| source.parsed.tree.node(id));
    let property = object.parent().filter(|parent| parent.kind() == Kind::Property)?;
    let next = property.children().find(|sibling| sibling.id() > object.id());
    let is_alone = (is_plain(object)
        || triple.object.is_iri(iris::NIL) && object.kind() == Kind::Collection)
        && verb.children().next().is_none()
        && next.is_none_or(|next| !next.kind().is_annotation());
    let owner = property.parent()?;
    let description = if owner.field() == Field::Subject { owner.parent()? } else { owner };
    let kind = description.child(Field::Subject).unwrap_or(description).kind();
    let is_node =
        kind.is_name() || matches!(kind, Kind::Anonymous | Kind::PropertyList | Kind::NamedNode);
    (is_alone && is_node).then_some(Part { source, triple, object, description })
}

/// The object of `value` as it must be written at `place`, and a space.
fn spell(value: Part, place: Part) -> Option<String> {
    let (here, there) = (value.source.scope(value.object), place.source.scope(place.object));
    let is_alike = here.prefixes == there.prefixes && here.base == there.base;
    match value.object.kind() {
        Kind::Anonymous => Some("[] ".to_owned()),
        kind if is_alike && kind != Kind::Collection => Some(without_comments(value.object)),
        _ if value.triple.object.is_local() => None,
        _ => Some(place.source.spell(&value.triple.object, place.object) + " "),
    }
}
