//! A segment's [`ModelSummary`] is what it adds to the author's model: the classes and properties
//! that it defines, uses or deprecates, and the names of its reifiers. The workspace's lints read
//! these lists, so that they parse only the segments in which they have something to report.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::interning::intern;
use super::keys::KeySet;
use super::name_uses::name_uses;
use super::usage::Usage;
use super::{Document, Key, ParsedSegment};
use crate::expand::{Role, Term, Triple, iris, local_name};
use crate::syntax::Field;
use crate::vocabulary::{self, LONGEST_NAME, Position};

pub struct ModelSummary {
    pub lists: ModelLists,
    /// A line for each [`stem`] of a subject or an object.
    pub stems: Arc<str>,
    /// Of [`Self::lists`].
    pub lists_hash: u64,
    /// Of all this and of the segment's keys.
    pub names_hash: u64,
    /// The terms that it deprecates and does not use, sorted.
    retired: Box<[u64]>,
}

/// Lines as in [`Usage`], of which the first list is the one that completion reads.
#[derive(Clone)]
pub struct ModelLists([Arc<str>; 2]);

#[derive(Clone, Copy)]
pub enum ModelFact<'a> {
    Uses(Position, &'a str),
    Defines(Position, &'a str),
    Deprecates(&'a str),
    Replaces { old: &'a str, new: &'a str },
    ReifierStem(&'a str),
}

/// A run of segments that versions of a document share, with the sums of their hashes.
pub struct ModelBlock {
    pub segments: std::ops::Range<usize>,
    pub lists_hash: u64,
    pub names_hash: u64,
}

impl ModelSummary {
    pub(super) fn of(parsed: &ParsedSegment, usage: &Usage, keys: &KeySet) -> Self {
        let mut lines = Lines::default();
        for statement in
            parsed.expansion.triples.chunk_by(|one, two| one.statement == two.statement)
        {
            lines.add_statement(statement);
        }
        let mut stems = Lines::default();
        let names = parsed.expansion.distinct_names(&parsed.tree);
        for node in names.filter(|node| node.field() != Field::Predicate) {
            parsed.expansion.name(node).into_iter().for_each(|name| stems.add_stem("", name));
        }
        let mut retired = lines.deprecated;
        if !retired.is_empty() {
            let is_retired = |name: &Term| retired.contains(&Key::mention(name).digest());
            let used = name_uses(parsed).filter(|own| own.relies_on_term(is_retired));
            let used = Vec::from_iter(used.map(|own| Key::mention(&own.name).digest()));
            used.iter().for_each(|hash| _ = retired.remove(hash));
        }
        let mut retired = Vec::from_iter(retired);
        retired.sort_unstable();
        let lists = [usage.terms().clone(), intern(&lines.text)];
        let lists_hash = xxh3_64_with_seed(lists[0].as_bytes(), xxh3_64(lists[1].as_bytes()));
        let seed = retired.iter().fold(keys.digest(), |sum, hash| sum.wrapping_add(*hash));
        Self {
            names_hash: xxh3_64_with_seed(stems.text.as_bytes(), seed),
            stems: intern(&stems.text),
            lists: ModelLists(lists),
            lists_hash,
            retired: retired.into(),
        }
    }
}

impl ModelLists {
    pub fn facts(&self) -> impl Iterator<Item = ModelFact<'_>> {
        self.0.iter().flat_map(|list| list.lines()).filter_map(|line| {
            let (letter, rest) = line.split_at_checked(1)?;
            Some(match letter {
                "P" => ModelFact::Uses(Position::Property, rest),
                "C" => ModelFact::Uses(Position::Class, rest),
                "p" => ModelFact::Defines(Position::Property, rest),
                "c" => ModelFact::Defines(Position::Class, rest),
                "x" => ModelFact::Deprecates(rest),
                "r" => ModelFact::ReifierStem(rest),
                "n" => rest.split_once(' ').map(|(old, new)| ModelFact::Replaces { old, new })?,
                _ => return None,
            })
        })
    }
}

/// A local name with `0` for each of its numbers, since no slip changes those. `None` for a name
/// that is too short to be misspelt, or that a program has made.
pub fn stem(name: &Term) -> Option<String> {
    let mut stem = String::new();
    write_stem(name, &mut stem).then_some(stem)
}

fn write_stem(name: &Term, out: &mut String) -> bool {
    const MOST_NUMBERS: usize = 3;
    let local = match name {
        Term::Iri(iri) => local_name(iri),
        Term::Blank(label) => label,
        _ => return false,
    };
    if local.len() > LONGEST_NAME {
        return false;
    }
    let (mut numbers, mut letters, mut is_in_number) = (0, 0, false);
    for next in local.chars() {
        let was_in_number = std::mem::replace(&mut is_in_number, next.is_ascii_digit());
        if !is_in_number {
            out.push(next);
            letters += 1;
        } else if !was_in_number {
            out.push('0');
            numbers += 1;
        }
    }
    letters >= 3 && numbers <= MOST_NUMBERS
}

#[derive(Default)]
struct Lines {
    text: String,
    seen: FxHashSet<u64>,
    /// The digests of the terms' mentions.
    deprecated: FxHashSet<u64>,
}

impl Lines {
    fn add_statement(&mut self, triples: &[Triple]) {
        let mut has_deprecation = false;
        for triple in triples {
            let Some(predicate) = triple.predicate.as_iri() else { continue };
            if triple.role != Role::Asserted {
                self.add_stem("r", &triple.subject);
            }
            let mut quoted = triple.object.as_triple();
            while let Some([_, verb, object]) = quoted.map(|parts| &**parts) {
                self.add_term("P", verb);
                self.add_object(verb.as_iri().unwrap_or_default(), object);
                quoted = object.as_triple();
            }
            // `Usage` has the types.
            if predicate != iris::TYPE {
                self.add_object(predicate, &triple.object);
            }
            match said_of_subject(predicate, &triple.object) {
                Some("x") => {
                    self.add_term("x", &triple.subject);
                    self.deprecated.insert(Key::mention(&triple.subject).digest());
                    has_deprecation = true;
                }
                Some(letter) => self.add_term(letter, &triple.subject),
                None if is_replaced_by(predicate) => {
                    self.add_successor(&triple.subject, &triple.object)
                }
                None if predicate == REPLACES => {
                    self.add_successor(&triple.object, &triple.subject)
                }
                None => {}
            }
        }
        // Beside a deprecation, an equivalent term is the one to use.
        for triple in triples.iter().filter(|_| has_deprecation) {
            if triple.predicate.as_iri().is_some_and(is_equivalence) {
                self.add_successor(&triple.subject, &triple.object);
            }
        }
    }

    fn add_object(&mut self, predicate: &str, object: &Term) {
        match object.as_iri().map(|_| Position::of_object(predicate)) {
            Some(Position::Class) => self.add_term("C", object),
            Some(Position::Property) => self.add_term("P", object),
            _ => {}
        }
    }

    /// The completely known vocabularies have lints of their own.
    fn add_term(&mut self, letter: &str, term: &Term) {
        if let Some(iri) = term.as_iri().filter(|iri| !vocabulary::is_in_complete(iri)) {
            self.add_line(&[letter, iri]);
        }
    }

    fn add_successor(&mut self, old: &Term, new: &Term) {
        if let (Some(old), Some(new)) = (old.as_iri(), new.as_iri()) {
            self.add_line(&["n", old, " ", new]);
        }
    }

    fn add_line(&mut self, parts: &[&str]) {
        self.add(|text| {
            text.extend(parts.iter().copied());
            true
        });
    }

    fn add_stem(&mut self, letter: &str, name: &Term) {
        self.add(|text| {
            text.push_str(letter);
            write_stem(name, text)
        });
    }

    /// Keeps the line that `write` adds, if that returns true and the line is new.
    fn add(&mut self, write: impl FnOnce(&mut String) -> bool) {
        let start = self.text.len();
        match write(&mut self.text) && self.seen.insert(xxh3_64(&self.text.as_bytes()[start..])) {
            true => self.text.push('\n'),
            false => self.text.truncate(start),
        }
    }
}

pub(super) const REPLACES: &str = "http://purl.org/dc/terms/replaces";

pub(super) fn is_replaced_by(predicate: &str) -> bool {
    matches!(
        predicate,
        "http://purl.org/dc/terms/isReplacedBy"
            | "http://schema.org/supersededBy"
            | "https://schema.org/supersededBy"
            | "http://purl.obolibrary.org/obo/IAO_0100001"
    )
}

pub(super) fn is_equivalence(predicate: &str) -> bool {
    matches!(
        predicate.strip_prefix(iris::OWL),
        Some("equivalentClass" | "equivalentProperty" | "sameAs")
    )
}

/// The letter of the line that a triple gives for its subject.
fn said_of_subject(predicate: &str, object: &Term) -> Option<&'static str> {
    if predicate == iris::TYPE {
        let (_, class) = object.as_iri()?.strip_prefix("http://www.w3.org/")?.split_once('#')?;
        return match class {
            "DeprecatedClass" | "DeprecatedProperty" => Some("x"),
            "Class" | "Datatype" => Some("c"),
            _ => class.ends_with("Property").then_some("p"),
        };
    }
    match predicate.strip_prefix(iris::RDFS).or_else(|| predicate.strip_prefix(iris::OWL))? {
        "subClassOf" => Some("c"),
        "subPropertyOf" | "domain" | "range" | "inverseOf" => Some("p"),
        "deprecated" => matches!(&*object.as_literal()?.text, "true" | "1").then_some("x"),
        _ => None,
    }
}

impl Document {
    /// Documents with the same one add the same to the model.
    pub fn model_hash(&self) -> u64 {
        self.segments.totals().lists_hash
    }

    pub fn model_blocks(&self) -> impl Iterator<Item = ModelBlock> {
        self.segments.blocks().map(|(segments, totals)| ModelBlock {
            segments,
            lists_hash: totals.lists_hash,
            names_hash: totals.names_hash,
        })
    }

    pub fn model_summary(&self, segment: usize) -> &ModelSummary {
        &self.segment(segment).summary.model
    }

    /// The digests of a segment's mentions, apart from terms that it names only to deprecate them.
    pub fn live_mentions(&self, segment: usize) -> impl Iterator<Item = u64> {
        let summary = &self.segment(segment).summary;
        summary.keys.mentions().filter(|hash| summary.model.retired.binary_search(hash).is_err())
    }

    /// The digests of the keys by which it describes, names or reifies something.
    pub fn description_digests(&self) -> impl Iterator<Item = u64> {
        let keys = self.segments.iter().flat_map(|own| own.entry.segment.summary.keys.iter());
        keys.filter(|key| key.is_description()).map(Key::digest)
    }
}
