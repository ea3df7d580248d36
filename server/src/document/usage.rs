//! This module lists the predicates, classes and other vocabulary that a segment uses or defines,
//! so that completion needs no parsing.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::interning::intern;
use super::{Document, ParsedSegment};
use crate::expand::{Term, Triple, iris};

const DOMAINS: [&str; 4] = [
    "http://www.w3.org/2000/01/rdf-schema#domain",
    "https://schema.org/domainIncludes",
    "http://schema.org/domainIncludes",
    "http://purl.org/dc/dcam/domainIncludes",
];
const SUBCLASS_OF: &str = "http://www.w3.org/2000/01/rdf-schema#subClassOf";
const UNION_OF: &str = "http://www.w3.org/2002/07/owl#unionOf";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Use<'a> {
    Predicate(&'a str),
    Class(&'a str),
    Datatype(&'a str),
    Language(&'a str),
    Domain { property: &'a str, class: &'a str },
    Superclass { class: &'a str, parent: &'a str },
}

/// A line for each use: a letter for its kind, then its IRIs, which hold no white space.
pub struct Usage {
    terms: Arc<str>,
    relations: Arc<str>,
}

/// The lists of a document's segments that differ from each other.
pub struct DocumentUsage {
    terms: Box<[Arc<str>]>,
    relations: Box<[Arc<str>]>,
}

#[derive(Default)]
pub struct SeenUses<'a>(FxHashSet<&'a str>);

impl Usage {
    pub fn terms(&self) -> &Arc<str> {
        &self.terms
    }

    pub fn of(parsed: &ParsedSegment) -> Self {
        let triples = &parsed.expansion.triples;
        let mut seen = FxHashSet::default();
        let (mut terms, mut relations) = (String::new(), String::new());
        let mut add = |used| match used {
            _ if !seen.insert(used) => {}
            Use::Predicate(iri) => terms.extend(["P", iri, "\n"]),
            Use::Class(iri) => terms.extend(["C", iri, "\n"]),
            Use::Datatype(iri) => terms.extend(["T", iri, "\n"]),
            Use::Language(tag) => terms.extend(["L", tag, "\n"]),
            Use::Domain { property, class } => relations.extend(["D", property, " ", class, "\n"]),
            Use::Superclass { class, parent } => relations.extend(["S", class, " ", parent, "\n"]),
        };
        let mut unions = None;
        // Uses of one name share their text, and an address is much quicker to hash.
        let mut predicates = FxHashSet::default();
        for triple in triples {
            let Some(predicate) = triple.predicate.as_iri() else { continue };
            if predicates.insert(predicate.as_ptr()) {
                add(Use::Predicate(predicate));
            }
            match (triple.subject.as_iri(), &triple.object) {
                (_, Term::Literal(literal)) => {
                    let language = literal.language.as_deref().map(Use::Language);
                    let datatype = literal.datatype.as_deref().map(Use::Datatype);
                    language.or(datatype).into_iter().for_each(&mut add);
                }
                (_, Term::Iri(class)) if predicate == iris::TYPE => add(Use::Class(class)),
                (Some(class), Term::Iri(parent)) if predicate == SUBCLASS_OF => {
                    add(Use::Superclass { class, parent });
                }
                (Some(property), Term::Iri(class)) if DOMAINS.contains(&predicate) => {
                    add(Use::Domain { property, class });
                }
                (Some(property), union) if union.is_local() && DOMAINS.contains(&predicate) => {
                    let members = unions.get_or_insert_with(|| unions_in(triples)).remove(union);
                    members
                        .into_iter()
                        .flatten()
                        .for_each(|class| add(Use::Domain { property, class }));
                }
                _ => {}
            }
        }
        // In a fixed order, the lists of like segments are equal. Languages keep the file's order.
        let mut lines: Vec<&str> = terms.split_inclusive('\n').collect();
        lines.sort_by_key(|&line| if line.starts_with('L') { "" } else { line });
        Self { terms: intern(&lines.concat()), relations: intern(&relations) }
    }
}

/// The named members of each union that is written with brackets.
fn unions_in(triples: &[Triple]) -> FxHashMap<&Term, Vec<&str>> {
    let mut owners = FxHashMap::default();
    let mut unions: FxHashMap<&Term, Vec<&str>> = FxHashMap::default();
    for triple in triples {
        if triple.predicate.is_iri(UNION_OF) {
            owners.insert(triple.nodes[2], &triple.subject);
        } else if let Some(owner) = owners.get(&triple.nodes[0])
            && triple.predicate.is_iri(iris::FIRST)
        {
            unions.entry(owner).or_default().extend(triple.object.as_iri());
        }
    }
    unions
}

impl Document {
    /// The predicates, classes, datatypes and language tags in use, with repeats.
    pub fn used_terms(&self) -> impl Iterator<Item = Use<'_>> {
        self.usage().terms.iter().flat_map(|list| read(list))
    }

    /// Those of one segment.
    pub fn used_terms_in(&self, segment: usize) -> impl Iterator<Item = Use<'_>> {
        read(&self.segment(segment).summary.usage.terms)
    }

    /// The domains and superclasses that are stated.
    pub fn relations(&self) -> impl Iterator<Item = Use<'_>> {
        self.usage().relations.iter().flat_map(|list| read(list))
    }

    /// The used terms and the relations, less the lists of them that another document has shown.
    pub fn new_uses<'a>(&'a self, seen: &mut SeenUses<'a>) -> impl Iterator<Item = Use<'a>> {
        let lists = self.usage().terms.iter().chain(&self.usage().relations);
        lists.filter(|list| seen.0.insert(list)).flat_map(|list| read(list))
    }

    fn usage(&self) -> &DocumentUsage {
        let distinct = |list_of: fn(&Usage) -> &Arc<str>| {
            let lists =
                self.segments.iter().map(|segment| list_of(&segment.entry.segment.summary.usage));
            let (mut allocations, mut texts) = (FxHashSet::default(), FxHashSet::default());
            lists
                .filter(|list| allocations.insert(list.as_ptr()) && texts.insert(*list))
                .cloned()
                .collect()
        };
        self.usage.get_or_init(|| DocumentUsage {
            terms: distinct(|usage| &usage.terms),
            relations: distinct(|usage| &usage.relations),
        })
    }
}

fn read(lines: &str) -> impl Iterator<Item = Use<'_>> {
    lines.lines().filter_map(|line| {
        let (letter, rest) = line.split_at_checked(1)?;
        match letter {
            "P" => Some(Use::Predicate(rest)),
            "C" => Some(Use::Class(rest)),
            "T" => Some(Use::Datatype(rest)),
            "L" => Some(Use::Language(rest)),
            "D" => rest.split_once(' ').map(|(property, class)| Use::Domain { property, class }),
            _ => rest.split_once(' ').map(|(class, parent)| Use::Superclass { class, parent }),
        }
    })
}
