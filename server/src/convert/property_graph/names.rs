//! This module names the labels, types and keys of a property graph. A name is the local name of
//! its IRI, or `prefix__local` where that is shared. No two terms get the same one.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::expand::{Prefixes, Term, local_name};
use crate::vocabulary::common_prefixes;

/// `terms` has no repeats. One that `is_reserved` has a local name that the mapping uses itself.
pub fn assign<'a>(
    terms: &[&'a Term],
    is_reserved: impl Fn(&Term) -> bool,
    prefixes: &Prefixes,
) -> FxHashMap<&'a Term, Arc<str>> {
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    terms.iter().for_each(|term| *uses.entry(split(term).1).or_default() += 1);
    let (plain, shared): (Vec<&Term>, Vec<&Term>) =
        terms.iter().partition(|term| uses[split(term).1] == 1 && !is_reserved(term));
    let mut names: FxHashMap<&Term, Arc<str>> =
        plain.into_iter().map(|term| (term, split(term).1.into())).collect();
    let mut taken: FxHashSet<Arc<str>> = names.values().cloned().collect();
    let mut made_up: FxHashMap<&str, usize> = FxHashMap::default();
    for term in shared {
        let (namespace, local) = split(term);
        let declared = prefixes.splits(namespace).find(|(_, rest)| rest.is_empty());
        let common = || common_prefixes().iter().find(|(_, known)| *known == namespace);
        let prefix = declared.or_else(|| common().copied()).map(|(prefix, _)| prefix.to_owned());
        let prefix = prefix.unwrap_or_else(|| {
            let next = made_up.len() + 1;
            format!("ns{}", made_up.entry(namespace).or_insert(next))
        });
        let mut name = format!("{prefix}__{local}");
        while !taken.insert(name.as_str().into()) {
            name.push('_');
        }
        names.insert(term, name.into());
    }
    names
}

/// The namespace and the local name, which is never empty.
pub fn split(term: &Term) -> (&str, &str) {
    match term {
        Term::Iri(iri) => {
            let iri = iri.trim_end_matches(['/', '#', ':']);
            iri.split_at(iri.len() - local_name(iri).len())
        }
        Term::Blank(label) => ("_:", label),
        _ => ("_:", "blank"),
    }
}
