//! Terms that a built-in vocabulary lacks, and what to write instead.

use super::facts::letters;
use super::{Facts, VOCABULARIES, Vocabulary, split};

/// Whether `iri` looks like a term of a built-in vocabulary that has no such term.
pub fn is_unknown(iri: &str) -> bool {
    split(iri).is_some_and(|(vocabulary, local)| {
        // The namespace itself, and pages or files under it, are not terms.
        let is_page = local.is_empty() || local.contains(['/', '#', '?', '.']);
        vocabulary.term(local).is_none() && !is_page && !is_member_property(vocabulary, local)
    })
}

/// The name of the successor of a deprecated term, or of the likely meaning of an unknown one.
pub fn replacement(iri: &str) -> Option<&'static str> {
    let (vocabulary, local) = split(iri)?;
    if let Some(facts) = vocabulary.term(local) {
        return facts.successor;
    }
    let elsewhere = || VOCABULARIES.iter().find_map(|other| other.term(local));
    let meant = match nearest(vocabulary, local) {
        Some((0 | 1, facts)) => Some(facts),
        further => elsewhere().or(further.map(|(_, facts)| facts)),
    };
    meant.map(|facts| facts.name)
}

/// Whether the unknown `iri` is one edit from exactly one term of its vocabulary, apart from letter
/// case, and no other vocabulary has it as written.
pub fn is_plain_typo(iri: &str) -> bool {
    let Some((vocabulary, local)) = split(iri) else { return false };
    let lower = local.to_ascii_lowercase();
    let within = |edits| {
        let terms =
            vocabulary.terms().filter(|facts| facts.local.len().abs_diff(local.len()) <= edits);
        terms
            .filter(|facts| {
                strsim::osa_distance(&facts.local.to_ascii_lowercase(), &lower) <= edits
            })
            .count()
    };
    match within(0) {
        0 => within(1) == 1 && VOCABULARIES.iter().all(|other| other.term(local).is_none()),
        same_letters => same_letters == 1,
    }
}

/// With the number of edits, in which letter case does not count.
fn nearest(vocabulary: &'static Vocabulary, local: &str) -> Option<(usize, &'static Facts)> {
    let most_edits = if local.len() > 4 { 2 } else { 1 };
    let (lower, own_letters) = (local.to_ascii_lowercase(), letters(local));
    (vocabulary.terms())
        .filter(|facts| {
            facts.local.len().abs_diff(local.len()) <= most_edits
                && (facts.letters ^ own_letters).count_ones() as usize <= 2 * most_edits
        })
        .map(|facts| (strsim::osa_distance(&facts.local.to_ascii_lowercase(), &lower), facts))
        .filter(|&(edits, _)| edits <= most_edits)
        .min_by_key(|&(edits, facts)| {
            (edits, facts.is_deprecated, strsim::osa_distance(facts.local, local), facts.local)
        })
}

/// `rdf:_1`, `rdf:_2` and so on.
fn is_member_property(vocabulary: &Vocabulary, local: &str) -> bool {
    vocabulary.prefix == "rdf"
        && local.strip_prefix('_').is_some_and(|number| {
            number.starts_with(|first| matches!(first, '1'..='9'))
                && number.bytes().all(|byte| byte.is_ascii_digit())
        })
}
