//! This module reads what SHACL gives a query from outside its string: the prefixes of
//! `sh:prefixes`, and the names of parameters. It parses only the segments that have them.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Data;
use crate::document::{Document, Key, ParsedSegment};
use crate::expand::{Term, local_name};

pub const SH: &str = "http://www.w3.org/ns/shacl#";
const IMPORTS: &str = "http://www.w3.org/2002/07/owl#imports";
const VERSION_IRI: &str = "http://www.w3.org/2002/07/owl#versionIRI";

/// A term, and the address of the document if it is a blank node, which means nothing in another.
type Resource = (usize, Term);

/// The objects of the few predicates that matter, by predicate and subject.
#[derive(Default)]
pub struct Shapes {
    objects: FxHashMap<&'static str, FxHashMap<Resource, Vec<Resource>>>,
    parameters: Vec<String>,
    has_other_files: bool,
}

/// What `sh:prefixes` leads to.
#[derive(Default)]
pub struct Declared {
    pub namespaces: BTreeMap<String, String>,
    /// Whether it also leads to an ontology that no file at hand describes.
    pub may_be_more: bool,
}

/// The segments of `document` that have a triple with `predicate`, and maybe a few more.
pub fn segments_with(document: &Document, predicate: &str) -> Vec<usize> {
    document.holders(Key::mention(&Term::iri(predicate))).collect()
}

impl Shapes {
    pub fn of(document: &Document) -> Self {
        let mut shapes = Self::default();
        shapes.add(document);
        shapes
    }

    /// From now on the other files count too.
    pub fn widen(&mut self, data: &Data) {
        if !std::mem::replace(&mut self.has_other_files, true) {
            data.other_files().for_each(|file| self.add(&file.document));
        }
    }

    fn add(&mut self, document: &Document) {
        let in_shacl = ["prefixes", "declare", "prefix", "namespace", "parameter"];
        let predicates = in_shacl.map(|name| (name, format!("{SH}{name}")));
        let predicates = Vec::from_iter(
            predicates
                .into_iter()
                .chain([("imports", IMPORTS.to_owned()), ("version", VERSION_IRI.to_owned())]),
        );
        let mut segments =
            Vec::from_iter(predicates.iter().flat_map(|(_, iri)| segments_with(document, iri)));
        segments.sort_unstable();
        segments.dedup();
        let parsed = Vec::from_iter(segments.into_iter().map(|segment| document.parsed(segment)));
        let mut parameters = FxHashSet::default();
        for triple in parsed.iter().flat_map(|parsed| &parsed.expansion.triples) {
            let Some((name, _)) = predicates.iter().find(|(_, iri)| triple.predicate.is_iri(iri))
            else {
                continue;
            };
            let [subject, object] =
                [&triple.subject, &triple.object].map(|term| resource(document, term));
            match *name {
                "parameter" => drop(parameters.insert(&triple.object)),
                // An import may name an ontology by its version.
                "version" => self
                    .objects
                    .entry("imports")
                    .or_default()
                    .entry(object)
                    .or_default()
                    .push(subject),
                name => {
                    self.objects.entry(name).or_default().entry(subject).or_default().push(object)
                }
            }
        }
        let described = parameters.iter().filter(|parameter| !parameter.is_local());
        let elsewhere: FxHashSet<usize> =
            described.flat_map(|parameter| document.holders(Key::subject(parameter))).collect();
        let parsed: Vec<Arc<ParsedSegment>> = parsed
            .iter()
            .cloned()
            .chain(elsewhere.into_iter().map(|segment| document.parsed(segment)))
            .collect();
        let path = format!("{SH}path");
        let triples = parsed.iter().flat_map(|parsed| &parsed.expansion.triples);
        let paths = triples.filter(|triple| {
            triple.predicate.is_iri(&path) && parameters.contains(&triple.subject)
        });
        self.parameters.extend(
            paths.filter_map(|triple| Some(local_name(triple.object.as_iri()?).to_owned())),
        );
    }

    /// The variables that a constraint component, a function or a target may pre-bind.
    pub fn parameters(&self) -> impl Iterator<Item = &str> {
        self.parameters.iter().map(String::as_str)
    }

    fn objects<'a>(&'a self, subject: &Resource, predicate: &str) -> &'a [Resource] {
        self.objects.get(predicate).and_then(|all| all.get(subject)).map_or(&[], Vec::as_slice)
    }

    /// For the query of `owner`, which is in `document`. Without `sh:prefixes`, every declaration counts.
    pub fn declared(&self, document: &Document, owner: &Term, data: &Data) -> Declared {
        let mut pending = self.objects(&resource(document, owner), "prefixes").to_vec();
        if pending.is_empty() {
            pending.extend(
                self.objects.get("declare").into_iter().flat_map(|all| all.keys().cloned()),
            );
        }
        let (mut declared, mut seen) = (Declared::default(), FxHashSet::default());
        while let Some(ontology) = pending.pop() {
            if !seen.insert(ontology.clone()) {
                continue;
            }
            let (declarations, imports) =
                (self.objects(&ontology, "declare"), self.objects(&ontology, "imports"));
            let is_described = || {
                data.context
                    .files()
                    .any(|file| file.document.holders(Key::subject(&ontology.1)).next().is_some())
            };
            declared.may_be_more |= self.has_other_files
                && declarations.is_empty()
                && imports.is_empty()
                && !is_described();
            for declaration in declarations {
                let text = |predicate| {
                    let (_, term) = self.objects(declaration, predicate).first()?;
                    Some(
                        term.as_iri()
                            .or(term.as_literal().map(|literal| &*literal.text))?
                            .to_owned(),
                    )
                };
                match text("prefix").zip(text("namespace")) {
                    Some((prefix, namespace)) => {
                        drop(declared.namespaces.insert(prefix, namespace))
                    }
                    None => declared.may_be_more = true,
                }
            }
            pending.extend_from_slice(imports);
        }
        declared
    }
}

fn resource(document: &Document, term: &Term) -> Resource {
    (if term.as_iri().is_some() { 0 } else { std::ptr::from_ref(document).addr() }, term.clone())
}
