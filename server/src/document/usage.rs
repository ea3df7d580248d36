//! The vocabulary that a segment uses or defines, kept so that completion needs no parsing.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Document, Part};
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
    terms: Box<str>,
    relations: Box<str>,
}

impl Usage {
    pub fn of(part: &Part) -> Self {
        let triples = &part.expansion.triples;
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
        for triple in triples {
            let Some(predicate) = triple.predicate.as_iri() else { continue };
            add(Use::Predicate(predicate));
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
        Self { terms: terms.into(), relations: relations.into() }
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
        let mut seen = FxHashSet::default();
        let lists = self.segments.iter().map(|placed| &*placed.segment.summary.usage.terms);
        lists.filter(move |&list| seen.insert(list)).flat_map(read)
    }

    /// The domains and superclasses that are stated.
    pub fn relations(&self) -> impl Iterator<Item = Use<'_>> {
        self.segments.iter().flat_map(|placed| read(&placed.segment.summary.usage.relations))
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
