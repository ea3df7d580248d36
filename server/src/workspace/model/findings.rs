//! This module turns the names that the model suspects into one document's diagnostics. It stops
//! at the limits, so a slip that is repeated through a large file costs only its first uses.

use super::Model;
use crate::document::{Document, Key, MOST_OF_ONE_TOPIC, NameUse, Reported, Rules};
use crate::expand::{Speller, Term, local_name};
use crate::lint::{Replacements, deprecated_term, undefined_reifier, undefined_term};
use crate::syntax::{Code, Diagnostic, Span};
use crate::vocabulary::{NearMiss, numbers};

pub const MODEL_LINTS: [Code; 3] =
    [Code::UndefinedTerm, Code::DeprecatedTerm, Code::UndefinedReifier];
const MOST_REPLACEMENTS: usize = 3;

#[derive(Clone, Copy)]
pub struct Limits {
    pub of_one_code: usize,
    pub of_one_name: usize,
}

impl Limits {
    pub const NONE: Self = Self { of_one_code: usize::MAX, of_one_name: usize::MAX };

    pub fn of_one_code(most: usize) -> Self {
        Self { of_one_code: most, of_one_name: MOST_OF_ONE_TOPIC }
    }
}

struct Suspect<'a> {
    name: Term,
    /// The likeliest first.
    meant: Vec<Term>,
    is_evident: bool,
    is_at_fault: Box<dyn Fn(&NameUse) -> bool + 'a>,
}

/// Tells whether any file holds a key.
type AnyFileHas<'a> = &'a dyn Fn(Key) -> bool;

impl Model {
    /// Adds the model's diagnostics for `document` to `reported`, and keeps that in order.
    pub fn report(
        &mut self,
        document: &Document,
        rules: &Rules,
        limits: Limits,
        any_file_has: AnyFileHas,
        reported: &mut Vec<Reported>,
    ) {
        let count = reported.len();
        for code in MODEL_LINTS {
            let Some(severity) = rules.level(code) else { continue };
            let (suspects, describe): (_, fn(Span, &str, &Replacements) -> Diagnostic) = match code
            {
                Code::UndefinedTerm => {
                    (self.undefined_terms(document, any_file_has), undefined_term)
                }
                Code::DeprecatedTerm => (self.deprecated_terms(document), deprecated_term),
                _ => (self.undefined_reifiers(document, any_file_has), undefined_reifier),
            };
            let (places, has_more) = places_of(&suspects, document, code, limits);
            for (span, suspect) in places {
                let written = document.slice(span);
                let diagnostic =
                    describe(span, &written, &spelled(suspect, document, span, &written));
                reported.push(Reported { diagnostic, severity });
            }
            if let Some(last) = reported.last_mut().filter(|_| has_more) {
                last.diagnostic.message += " (and more like it)";
            }
        }
        if reported.len() > count {
            reported.sort_by_key(|own| (own.diagnostic.span, own.diagnostic.code));
        }
    }

    /// False only if it has nothing to report of a document with these stems.
    pub fn may_report<'a>(&mut self, mut stems: impl Iterator<Item = &'a str>) -> bool {
        !self.deprecations.is_empty()
            || !self.terms.misspellings().is_empty()
            || stems.any(|stem| self.reifiers.is_near(stem))
    }

    fn undefined_terms(
        &mut self,
        document: &Document,
        any_file_has: AnyFileHas,
    ) -> Vec<Suspect<'_>> {
        let mut suspects = Vec::new();
        for found in self.terms.misspellings().iter() {
            let (name, position) = (found.name.clone(), found.position);
            // Whatever a file says of a term shows that the author knows it, and so defines it.
            if holds(document, Key::mention(&name)) && !is_described(&name, any_file_has) {
                let is_at_fault = Box::new(move |own: &NameUse| own.position == position);
                let (meant, is_evident) = (found.meant.clone(), found.is_evident);
                suspects.push(Suspect { name, meant, is_evident, is_at_fault });
            }
        }
        suspects
    }

    fn deprecated_terms(&mut self, document: &Document) -> Vec<Suspect<'_>> {
        let names = self.deprecations.mentioned_in(document);
        let deprecations = &self.deprecations;
        let suspect = |name| Suspect {
            meant: deprecations.successors(&name),
            name,
            is_evident: false,
            is_at_fault: Box::new(|own| own.relies_on_term(|topic| deprecations.contains(topic))),
        };
        names.into_iter().map(suspect).collect()
    }

    fn undefined_reifiers(
        &mut self,
        document: &Document,
        any_file_has: AnyFileHas,
    ) -> Vec<Suspect<'_>> {
        let mut suspects = Vec::new();
        for name in self.reifiers.suspects_in(document) {
            // A blank node's label means nothing in other files.
            let has = |key| holds(document, key) || name.as_iri().is_some() && any_file_has(key);
            let is_term = name.as_iri().is_some_and(|iri| self.terms.contains(iri));
            if is_term || has(Key::reifier(&name)) || has(Key::naming(&name)) {
                continue;
            }
            let mut near = self.reifiers.candidates_for(&name);
            near.retain(|(_, other)| has(Key::reifier(other)));
            let Some(&(miss, _)) = near.first() else { continue };
            // One letter makes `:sale` of `:salt`, so a type is then taken to show a thing of its own.
            let is_numbered = numbers(name.as_iri().map_or("0", local_name)).next().is_some();
            let is_plain_slip = miss < NearMiss::Letter || is_numbered;
            let is_described = has(Key::subject(&name));
            let is_at_fault = Box::new(move |own: &NameUse| match own.is_subject {
                true => is_plain_slip || !own.is_typed,
                false => !is_described,
            });
            let meant = near.into_iter().map(|(_, other)| other).collect();
            suspects.push(Suspect { name, meant, is_evident: false, is_at_fault });
        }
        suspects
    }
}

fn holds(document: &Document, key: Key) -> bool {
    document.holders(key).next().is_some()
}

fn is_described(name: &Term, any_file_has: AnyFileHas) -> bool {
    any_file_has(Key::subject(name)) || any_file_has(Key::naming(name))
}

/// The uses to report, in order, and whether the limits leave some out.
fn places_of<'a, 'model>(
    suspects: &'a [Suspect<'model>],
    document: &Document,
    code: Code,
    limits: Limits,
) -> (Vec<(Span, &'a Suspect<'model>)>, bool) {
    let ignores = std::cell::LazyCell::new(|| document.ignores());
    let (mut places, mut has_more) = (Vec::new(), false);
    let first_holder = |suspect: &Suspect| document.holders(Key::mention(&suspect.name)).next();
    let mut in_order =
        Vec::from_iter(suspects.iter().filter_map(|own| Some((first_holder(own)?, own))));
    in_order.sort_by_key(|(first, _)| *first);
    for (first, suspect) in in_order.into_iter().filter(|_| !ignores.in_file.contains(code)) {
        // Once a later use is known to be left out, no name from there on can change the result.
        if places.len() > limits.of_one_code {
            places.sort_by_key(|&(span, _): &(Span, _)| span);
            places.truncate(limits.of_one_code + 1);
            if places[limits.of_one_code].0.start < document.segment_span(first).start {
                break;
            }
        }
        let mut spans = document.holders(Key::mention(&suspect.name)).flat_map(|segment| {
            let start = document.segment_span(segment).start;
            document.with_name_uses(segment, |uses| {
                let own = uses
                    .iter()
                    .filter(|own| own.name == suspect.name && (suspect.is_at_fault)(own));
                let spans = own.map(|own| own.span.shifted(start));
                let heard = spans.filter(|&span| !ignores.covers(code, span));
                Vec::from_iter(heard.take(limits.of_one_name.saturating_add(1)))
            })
        });
        places.extend(spans.by_ref().take(limits.of_one_name).map(|span| (span, suspect)));
        has_more |= spans.next().is_some();
    }
    places.sort_by_key(|(span, _)| *span);
    has_more |= places.len() > limits.of_one_code;
    places.truncate(limits.of_one_code);
    (places, has_more)
}

/// What is meant, written as the author wrote the name at `span`.
fn spelled(suspect: &Suspect, document: &Document, span: Span, written: &str) -> Replacements {
    let prefixes = document.prefixes_at(span.start);
    let speller = match written.starts_with('<') {
        true => Speller::canonical(document.blank_prefix()),
        false => Speller::turtle(&prefixes, document.blank_prefix()),
    };
    let names = suspect.meant.iter().take(MOST_REPLACEMENTS).map(|name| speller.term(name));
    Replacements { names: names.collect(), is_evident: suspect.is_evident }
}
