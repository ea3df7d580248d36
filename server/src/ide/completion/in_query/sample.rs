//! This looks in the data for nodes that fit a query's clues, and notes their types and properties.
//! It runs at a keystroke, so it parses only the segments that may show a property not yet seen.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::clues::Clue;
use crate::document::{Cancelled, Document, Key, ParsedSegment, Use};
use crate::expand::{Role, Term, Triple, iris};
use crate::ide::Context;
use crate::vocabulary;
use crate::workspace::Origin;

const DOMAIN: &str = "http://www.w3.org/2000/01/rdf-schema#domain";
const RANGE: &str = "http://www.w3.org/2000/01/rdf-schema#range";

/// For each search, the most text that is parsed and the most segments that are considered.
const MOST_BYTES: usize = 512 * 1024;
const MOST_VISITS: usize = 20_000;
/// A segment can hold a property and a class that do not go together, so several are tried.
const SEGMENTS_FOR_A_PROPERTY: usize = 8;
/// This many of the nodes found are also looked up in other segments and files.
const MOST_FOLLOWED: usize = 12;

#[derive(Default)]
pub struct Sample {
    pub types: Vec<Term>,
    pub properties: Vec<Term>,
}

pub fn sample(context: &Context, clues: &[Clue]) -> Result<Sample, Cancelled> {
    let (mut types, mut properties) = (FxHashSet::default(), FxHashSet::default());
    let mut note = |parsed: &ParsedSegment, nodes: &FxHashSet<&Term>| {
        for triple in
            parsed.expansion.triples.iter().filter(|triple| nodes.contains(&triple.subject))
        {
            if triple.predicate.is_iri(iris::TYPE) {
                types.insert(triple.object.clone());
            } else if triple.role == Role::Asserted {
                properties.insert(triple.predicate.clone());
            }
        }
    };
    let (mut named, mut stated) = (Vec::new(), Vec::new());
    for clue in clues {
        context.cancel.check()?;
        stated.extend(clue.classes_without_data());
        let (Clue::Is(name)
        | Clue::InstanceOf(name)
        | Clue::SubjectOf(name)
        | Clue::ObjectOf(name)
        | Clue::Reifies(name)) = clue;
        for parsed in telling_segments(context, &[Key::mention(name)]) {
            let triples = &parsed.expansion.triples;
            stated
                .extend(triples.iter().filter_map(|triple| clue.class_stated_by(triple)).cloned());
            let nodes = Vec::from_iter(triples.iter().filter_map(|triple| clue.node_in(triple)));
            note(&parsed, &nodes.iter().copied().collect());
            named.extend(nodes.into_iter().filter(|node| node.as_iri().is_some()).cloned());
        }
    }
    context.cancel.check()?;
    named.dedup();
    let followed =
        FxHashSet::from_iter(named.iter().step_by(named.len().div_ceil(MOST_FOLLOWED).max(1)));
    let keys = Vec::from_iter(followed.iter().map(|node| Key::subject(node)));
    telling_segments(context, &keys).iter().for_each(|parsed| note(parsed, &followed));
    // The other types of a class's instances say little about the class.
    if clues.iter().any(|clue| matches!(clue, Clue::InstanceOf(_))) {
        types.clear();
    }
    Ok(Sample {
        types: stated.into_iter().chain(types).collect(),
        properties: properties.into_iter().collect(),
    })
}

fn telling_segments(context: &Context, keys: &[Key]) -> Vec<ParsedSegment> {
    let data =
        context.files().filter(|file| file.origin == Origin::Workspace).map(|file| &*file.document);
    let holders = data.flat_map(|document| {
        keys.iter()
            .flat_map(move |&key| document.holders(key).map(move |segment| (document, segment)))
    });
    let (mut tries, mut room) = (FxHashMap::<&str, usize>::default(), MOST_BYTES);
    let mut chosen: Vec<(&Document, usize)> = Vec::new();
    for (document, segment) in holders.take(MOST_VISITS) {
        let Some(rest) = room.checked_sub(document.segment_span(segment).len()) else { continue };
        let mut is_telling = false;
        for used in document.used_terms_in(segment) {
            if let Use::Predicate(iri) | Use::Class(iri) = used {
                let count = tries.entry(iri).or_default();
                is_telling |= *count < SEGMENTS_FOR_A_PROPERTY;
                *count += 1;
            }
        }
        if is_telling {
            chosen.push((document, segment));
            room = rest;
        }
    }
    chosen.into_par_iter().map(|(document, segment)| document.parse_segment(segment)).collect()
}

impl Clue {
    /// The node that `triple` shows to fit.
    fn node_in<'a>(&self, triple: &'a Triple) -> Option<&'a Term> {
        let Triple { subject, predicate, object, role, .. } = triple;
        match (self, role) {
            (Self::Is(name), _) => (subject == name).then_some(subject),
            (Self::InstanceOf(class), _) => {
                (object == class && predicate.is_iri(iris::TYPE)).then_some(subject)
            }
            (Self::SubjectOf(verb), _) => (predicate == verb).then_some(subject),
            (Self::ObjectOf(verb), _) => (predicate == verb).then_some(object),
            (Self::Reifies(verb), Role::Reifying(terms)) => (terms[1] == *verb).then_some(subject),
            (Self::Reifies(_), Role::Asserted) => None,
        }
    }

    fn class_stated_by<'a>(&self, triple: &'a Triple) -> Option<&'a Term> {
        let (verb, relation) = match self {
            Self::SubjectOf(verb) => (verb, DOMAIN),
            Self::ObjectOf(verb) => (verb, RANGE),
            _ => return None,
        };
        (triple.subject == *verb && triple.predicate.is_iri(relation)).then_some(&triple.object)
    }

    /// Those that the query states, or that a built-in vocabulary implies.
    fn classes_without_data(&self) -> Vec<Term> {
        let info = |verb: &Term| vocabulary::lookup(verb.as_iri()?);
        let names = match self {
            Self::InstanceOf(class) => return vec![class.clone()],
            Self::SubjectOf(verb) => info(verb).map(|info| info.domains),
            Self::ObjectOf(verb) => info(verb).map(|info| info.ranges),
            _ => None,
        };
        // Of several classes, a node need have only one, and everything is a resource.
        let only = names.filter(|names| {
            !names.contains(' ') && !matches!(*names, "rdfs:Resource" | "owl:Thing")
        });
        Vec::from_iter(only.and_then(vocabulary::expand).map(|iri| Term::iri(&iri)))
    }
}
