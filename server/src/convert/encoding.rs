//! This module reads the encodings of reification back to reifiers and triple terms, and writes
//! them for a whole dataset. What is incomplete or ambiguous is left as it is, with an objection.

use std::hash::Hash;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Dataset, Objection, Quad};
use crate::expand::{Mode, Numbering, Role, Speller, Term, Triple, iris, rewrite, term_uses};
use crate::syntax::Span;

/// Of triple terms. With the brackets around them, Turtle can still be read.
const DEEPEST: usize = 1000;

/// The properties that spell out a triple, and the class of a node that has them.
struct Vocabulary {
    parts: [&'static str; 3],
    class: &'static str,
}

const CLASSIC: Vocabulary =
    Vocabulary { parts: [iris::SUBJECT, iris::PREDICATE, iris::OBJECT], class: iris::STATEMENT };
const BASIC: Vocabulary = Vocabulary {
    parts: [iris::FORM_SUBJECT, iris::FORM_PREDICATE, iris::FORM_OBJECT],
    class: iris::PROPOSITION_FORM,
};

pub fn encode(dataset: Dataset, mode: Mode) -> Result<Dataset, Objection> {
    if mode == Mode::Rdf12 || dataset.quads.iter().all(|quad| quad.object.as_triple().is_none()) {
        return Ok(dataset);
    }
    if let Some(form) = dataset.quads.iter().find(|quad| mode == Mode::Basic && BASIC.types(quad)) {
        let message = "the basic encoding cannot hold both triple terms and the file's own \
                       rdf:PropositionForm nodes; read those with `--from basic`";
        return Err(Objection::new(form, message));
    }
    let triple = |quad: Quad| {
        let role = quad.reified().cloned().map_or(Role::Asserted, Role::Reifying);
        let (Quad { subject, predicate, object, graph }, span) = (quad, Span::empty(0));
        Triple { subject, predicate, object, graph, role, span, nodes: [0; 3], statement: 0 }
    };
    let triples: Vec<Triple> = dataset.quads.into_iter().map(triple).collect();
    let numbered = Numbering::default().number(&term_uses(&triples), mode);
    let quads = rewrite(&triples, &numbered, mode).into_owned().into_iter().map(Quad::from);
    Ok(Dataset::new(quads.collect(), dataset.prefixes, dataset.blank_prefix))
}

pub fn decode(dataset: &Dataset, mode: Mode) -> (Dataset, Vec<Objection>) {
    let predicates = dataset.quads.iter().map(|quad| &quad.predicate);
    let mut decoder = Decoder {
        speller: dataset.speller(),
        blank_predicates: predicates.filter(|term| term.as_iri().is_none()).collect(),
        objections: Vec::new(),
    };
    let quads = match mode {
        Mode::Rdf12 => dataset.quads.clone(),
        Mode::Occurrence => dataset.quads.iter().map(|quad| decoder.occurrence(quad)).collect(),
        Mode::Basic => decoder.triple_terms(&dataset.quads, &BASIC, |_| true),
        Mode::Classic => {
            let quads = decoder.triple_terms(&dataset.quads, &CLASSIC, has_triple_term_label);
            // Whatever is not a triple term may still be a reifier.
            decoder.objections.clear();
            decoder.reifiers(&quads)
        }
    };
    (Dataset::new(quads, dataset.prefixes.clone(), dataset.blank_prefix), decoder.objections)
}

/// The classic encoding spells a triple term as it does a reifier. Only the label that it gives
/// the blank node, such as `_:bt0`, tells them apart.
fn has_triple_term_label(node: &Term) -> bool {
    let Term::Blank(label) = node else { return false };
    let number =
        label.strip_prefix('b').and_then(|rest| rest.trim_start_matches('_').strip_prefix('t'));
    number.is_some_and(|number| number.parse::<u64>().is_ok())
}

impl Vocabulary {
    fn part(&self, quad: &Quad) -> Option<usize> {
        self.parts.iter().position(|part| quad.predicate.is_iri(part))
    }

    fn types(&self, quad: &Quad) -> bool {
        quad.predicate.is_iri(iris::TYPE) && quad.object.is_iri(self.class)
    }

    fn spells(&self, quad: &Quad) -> bool {
        self.part(quad).is_some() || self.types(quad)
    }

    /// The quads that spell out a triple, grouped by `key`, in the order of the file.
    fn groups<'a, Key: Hash + Eq>(
        &self,
        quads: &'a [Quad],
        key: impl Fn(&'a Quad) -> Key,
    ) -> Vec<Vec<&'a Quad>> {
        let (mut groups, mut indexes) = (Vec::new(), FxHashMap::default());
        for quad in quads.iter().filter(|quad| self.spells(quad)) {
            let index = *indexes.entry(key(quad)).or_insert_with(|| {
                groups.push(Vec::new());
                groups.len() - 1
            });
            groups[index].push(quad);
        }
        groups
    }
}

struct Decoder<'a> {
    speller: Speller<'a>,
    blank_predicates: FxHashSet<&'a Term>,
    objections: Vec<Objection>,
}

impl Decoder<'_> {
    fn object(&mut self, quad: &Quad, reason: &str) {
        let node = match &quad.subject {
            Term::Fresh(_) => "this blank node".to_owned(),
            node => format!("`{}`", self.speller.term(node)),
        };
        self.objections.push(Objection::new(quad, format!("{node} is left as it is: {reason}")));
    }

    fn occurrence(&mut self, quad: &Quad) -> Quad {
        if quad.predicate.is_iri(iris::OCCURRENCE_OF) {
            if quad.object.as_triple().is_some() {
                return Quad { predicate: Term::iri(iris::REIFIES), ..quad.clone() };
            }
            self.object(quad, "what it is an occurrence of is not a triple term");
        }
        quad.clone()
    }

    /// The triple that `group` spells out, or why it spells out none.
    fn triple(&self, group: &[&Quad], vocabulary: &Vocabulary) -> Result<[Term; 3], String> {
        let part = |index: usize| {
            let name = vocabulary.parts[index].replace(iris::RDF, "rdf:");
            let own = group.iter().filter(|quad| vocabulary.part(quad) == Some(index));
            let mut values = own.map(|quad| &quad.object);
            let value = values.next().ok_or_else(|| format!("it is incomplete, with no {name}"))?;
            let is_fit = match value {
                _ if index == 2 => true,
                Term::Iri(_) => true,
                Term::Blank(_) | Term::Fresh(_) => {
                    index == 0 || self.blank_predicates.contains(value)
                }
                _ => false,
            };
            match values.any(|other| other != value) {
                true => Err(format!("it is ambiguous, with more than one {name}")),
                false if is_fit => Ok(value.clone()),
                false => Err(format!("{} cannot be its {name}", self.speller.term(value))),
            }
        };
        Ok([part(0)?, part(1)?, part(2)?])
    }

    fn reifiers(&mut self, quads: &[Quad]) -> Vec<Quad> {
        let mut triples = FxHashMap::default();
        for group in CLASSIC.groups(quads, |quad| (&quad.subject, &quad.graph)) {
            match self.triple(&group, &CLASSIC) {
                Ok(triple) => {
                    drop(triples.insert((&group[0].subject, &group[0].graph), Arc::new(triple)))
                }
                Err(reason) => self.object(group[0], &reason),
            }
        }
        // Each part becomes the same quad, of which the dataset keeps one.
        let decode = |quad: &Quad| match triples.get(&(&quad.subject, &quad.graph)) {
            Some(triple) if CLASSIC.spells(quad) => Quad {
                predicate: Term::iri(iris::REIFIES),
                object: Term::Triple(triple.clone()),
                ..quad.clone()
            },
            _ => quad.clone(),
        };
        quads.iter().map(decode).collect()
    }

    /// Replaces the nodes that stand for triple terms. Such a node is the same in every graph.
    fn triple_terms(
        &mut self,
        quads: &[Quad],
        vocabulary: &Vocabulary,
        is_candidate: fn(&Term) -> bool,
    ) -> Vec<Quad> {
        let mut groups = vocabulary.groups(quads, |quad| &quad.subject);
        groups.retain(|group| is_candidate(&group[0].subject));
        let misplaced = places_of(&groups, quads, vocabulary);
        let mut forms = FxHashMap::default();
        for group in &groups {
            let node = &group[0].subject;
            let is_typed = group.iter().any(|quad| vocabulary.types(quad));
            let obstacle = match misplaced.get(node) {
                _ if node.as_iri().is_some() => {
                    Some("only a blank node can stand for a triple term")
                }
                _ if is_typed != (vocabulary.class == BASIC.class) => {
                    Some("it is incomplete, with no type rdf:PropositionForm")
                }
                Some(true) => Some("it is also used where a triple term cannot stand"),
                Some(false) => None,
                None => Some("nothing refers to it, and a triple term cannot stand alone"),
            };
            match (self.triple(group, vocabulary), obstacle) {
                (Ok(triple), None) => drop(forms.insert(node, triple)),
                (Ok(_), Some(reason)) => self.object(group[0], reason),
                (Err(reason), _) => self.object(group[0], &reason),
            }
        }
        let terms = nest(&forms);
        for group in &groups {
            if terms.get(&group[0].subject).is_some_and(Option::is_none) {
                self.object(
                    group[0],
                    &format!("it holds itself, or over {DEEPEST} others in turn"),
                );
            }
        }
        let term = |node: &Term| Some(terms.get(node)?.as_ref()?.0.clone());
        let kept = quads.iter().filter(|quad| term(&quad.subject).is_none());
        kept.map(|quad| match term(&quad.object) {
            Some(object) => Quad { object, ..quad.clone() },
            None => quad.clone(),
        })
        .collect()
    }
}

/// The nodes of `groups` that are used, and whether any use is one that a triple term cannot have.
fn places_of<'a>(
    groups: &[Vec<&'a Quad>],
    quads: &'a [Quad],
    vocabulary: &Vocabulary,
) -> FxHashMap<&'a Term, bool> {
    let nodes: FxHashSet<&Term> = groups.iter().map(|group| &group[0].subject).collect();
    let mut places = FxHashMap::default();
    for quad in quads.iter().filter(|_| !nodes.is_empty()) {
        let is_object =
            quad.object.as_triple().is_none() && !matches!(vocabulary.part(quad), Some(0 | 1));
        let terms = quad.leaves().chain(&quad.graph).enumerate();
        for (position, term) in terms.skip(usize::from(vocabulary.spells(quad))) {
            if nodes.contains(term) {
                *places.entry(term).or_default() |= !(position == 2 && is_object);
            }
        }
    }
    places
}

/// The triple term of each form, with its depth. It is `None` in a circle, or too deep.
fn nest<'a>(
    forms: &'a FxHashMap<&'a Term, [Term; 3]>,
) -> FxHashMap<&'a Term, Option<(Term, usize)>> {
    let mut terms: FxHashMap<&Term, Option<(Term, usize)>> = FxHashMap::default();
    for &start in forms.keys() {
        let (mut chain, mut node) = (Vec::new(), start);
        while let Some(form) = forms.get(node).filter(|_| !terms.contains_key(node)) {
            terms.insert(node, None);
            chain.push((node, form));
            node = &form[2];
        }
        let mut inner = terms.get(node).cloned().unwrap_or_else(|| Some((node.clone(), 0)));
        for (node, [subject, predicate, _]) in chain.into_iter().rev() {
            inner = inner.filter(|(_, depth)| *depth < DEEPEST).map(|(object, depth)| {
                (Term::Triple(Arc::new([subject.clone(), predicate.clone(), object])), depth + 1)
            });
            terms.insert(node, inner.clone());
        }
    }
    terms
}
