//! This module knows the prefixes that most people use, for completion and fixes. It calls a
//! namespace mistyped only if it is close to a known one and is not known itself.

use std::sync::LazyLock;

use super::split;
use super::terms::complete_vocabularies;

/// Names and namespaces, by name.
pub fn common_prefixes() -> &'static [(&'static str, &'static str)] {
    static TABLE: LazyLock<Vec<(&str, &str)>> = LazyLock::new(|| {
        let rows = include_str!("table/generated/prefixes.tsv").lines().skip(1);
        rows.filter_map(|row| row.split_once('\t')).collect()
    });
    &TABLE
}

/// What two prefixes also stand for, about as often as for their namespace in the table.
pub fn second_meanings<'a>() -> impl Iterator<Item = (&'a str, &'a str)> {
    [("dc", "http://purl.org/dc/terms/"), ("geo", "http://www.w3.org/2003/01/geo/wgs84_pos#")]
        .into_iter()
}

/// The namespaces that a common prefix stands for, the usual one first.
pub fn meanings(prefix: &str) -> impl Iterator<Item = &'static str> {
    let other = second_meanings().filter(move |(name, _)| *name == prefix);
    namespace_of(prefix).into_iter().chain(other.map(|(_, namespace)| namespace))
}

/// The IRI of a name with a common prefix.
pub fn expand(name: &str) -> Option<String> {
    let (prefix, local) = name.split_once(':')?;
    Some(format!("{}{local}", namespace_of(prefix)?))
}

/// The well-known namespace that `written` narrowly misses, when it is declared as `prefix`.
pub fn intended_namespace(prefix: &str, written: &str) -> Option<&'static str> {
    const MOST_EDITS: usize = 2;
    let built_in = || complete_vocabularies().flat_map(|vocabulary| vocabulary.namespaces).copied();
    let common = common_prefixes().iter().map(|&(_, namespace)| namespace);
    if built_in().chain(common).any(|namespace| namespace == written) {
        return None;
    }
    let is_variant = |known: &&str| essence(known).eq_ignore_ascii_case(essence(written));
    let is_mistyped = |known: &&str| {
        known.len().abs_diff(written.len()) <= MOST_EDITS
            && strsim::osa_distance(known, written) <= MOST_EDITS
    };
    let usual = namespace_of(prefix);
    let near: Vec<&str> = match usual.and_then(split).filter(|(own, _)| own.is_complete) {
        Some((vocabulary, _)) => (vocabulary.namespaces.iter().copied())
            .filter(|known| is_variant(known) || is_mistyped(known))
            .collect(),
        // Without its last character, a namespace under another name may mean the ontology itself.
        None => (built_in().filter(|_| written.ends_with(['/', '#'])))
            .chain(usual)
            .filter(is_variant)
            .collect(),
    };
    near.into_iter().min_by_key(|known| strsim::osa_distance(known, written))
}

fn namespace_of(prefix: &str) -> Option<&'static str> {
    common_prefixes().iter().find(|(name, _)| *name == prefix).map(|&(_, namespace)| namespace)
}

/// Without the parts that people get wrong: the scheme, `www.` and the last character.
fn essence(namespace: &str) -> &str {
    let rest = namespace.split_once("://").map_or(namespace, |(_, rest)| rest);
    rest.strip_prefix("www.").unwrap_or(rest).trim_end_matches(['/', '#'])
}
