//! Completion ranks a property by how near its domain is to the types of the subject.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::situation::Situation;
use crate::document::Use;
use crate::ide::Context;
use crate::ide::common::descriptions::describe;
use crate::vocabulary::{self, TermInfo};

/// The best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// The data gives it to nodes like the subject.
    Observed,
    /// For a class this many steps above a type of the subject.
    Fits(usize),
    Open,
    Other,
}

#[derive(Default)]
pub struct Domains<'a> {
    /// The subject's classes by [`identity`], with their steps above its types.
    classes: FxHashMap<String, usize>,
    /// For the properties that the known files give a domain, or that were observed.
    pub stated: FxHashMap<&'a str, Fit>,
}

impl<'a> Domains<'a> {
    pub fn of_subject(context: &'a Context, situation: &'a Situation) -> Self {
        let mut parents: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        let mut domains = Vec::new();
        for relation in context.files().flat_map(|file| file.document.relations()) {
            match relation {
                Use::Superclass { class, parent } => parents.entry(class).or_default().push(parent),
                Use::Domain { property, class } => domains.push((property, class)),
                _ => {}
            }
        }
        let described = situation.subject.iter().flat_map(|name| describe(context, name).types);
        let mut waiting: VecDeque<(String, usize)> = (described.chain(situation.types.clone()))
            .filter_map(|class| Some((class.as_iri()?.to_owned(), 0)))
            .collect();
        let mut result = Self::default();
        while let Some((class, steps)) = waiting.pop_front() {
            if result.classes.contains_key(identity(&class)) {
                continue;
            }
            result.classes.insert(identity(&class).to_owned(), steps);
            let built_in = vocabulary::lookup(&class).map_or("", |info| info.parents);
            let stated = parents.get(&*class).into_iter().flatten().map(|&iri| iri.to_owned());
            let above = built_in.split(' ').filter_map(vocabulary::expand).chain(stated);
            waiting.extend(above.map(|parent| (parent, steps + 1)));
        }
        for (property, class) in domains {
            let fit = result.fit(identity(class));
            result.stated.entry(property).and_modify(|best| *best = fit.min(*best)).or_insert(fit);
        }
        let observed = situation.observed.iter().filter_map(|property| property.as_iri());
        result.stated.extend(observed.map(|property| (property, Fit::Observed)));
        result
    }

    pub fn of_built_in(&self, info: &TermInfo) -> Fit {
        info.domains.split_whitespace().map(|class| self.fit(class)).min().unwrap_or(Fit::Open)
    }

    fn fit(&self, class: &str) -> Fit {
        match self.classes.get(class) {
            _ if self.classes.is_empty() || matches!(class, "rdfs:Resource" | "owl:Thing") => {
                Fit::Open
            }
            Some(&steps) => Fit::Fits(steps),
            None => Fit::Other,
        }
    }
}

/// A built-in class goes by its name in the table, which covers both schemes of Schema.org.
fn identity(class: &str) -> &str {
    vocabulary::lookup(class).map_or(class, |info| info.name)
}
