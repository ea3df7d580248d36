//! This module tells lints which terms a built-in vocabulary lacks, and what to write instead. A
//! suggestion may come from another vocabulary that has the name as written.

use super::terms::letters;
use super::{TermInfo, VOCABULARIES, Vocabulary, split};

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
    if let Some(info) = vocabulary.term(local) {
        return info.successor;
    }
    let elsewhere = || VOCABULARIES.iter().find_map(|other| other.term(local));
    let meant = match nearest(vocabulary, local) {
        Some((0 | 1, info)) => Some(info),
        further => elsewhere().or(further.map(|(_, info)| info)),
    };
    meant.map(|info| info.name)
}

/// Whether the unknown `iri` is one edit from exactly one term of its vocabulary, apart from letter
/// case, and no other vocabulary has it as written.
pub fn is_plain_typo(iri: &str) -> bool {
    let Some((vocabulary, local)) = split(iri) else { return false };
    let lower = local.to_ascii_lowercase();
    let within = |edits| {
        let terms =
            vocabulary.terms().filter(|info| info.local.len().abs_diff(local.len()) <= edits);
        terms
            .filter(|info| strsim::osa_distance(&info.local.to_ascii_lowercase(), &lower) <= edits)
            .count()
    };
    match within(0) {
        0 => within(1) == 1 && VOCABULARIES.iter().all(|other| other.term(local).is_none()),
        same_letters => same_letters == 1,
    }
}

/// With the number of edits, in which letter case does not count.
fn nearest(vocabulary: &'static Vocabulary, local: &str) -> Option<(usize, &'static TermInfo)> {
    let most_edits = if local.len() > 4 { 2 } else { 1 };
    let (lower, own_letters) = (local.to_ascii_lowercase(), letters(local));
    (vocabulary.terms())
        .filter(|info| {
            info.local.len().abs_diff(local.len()) <= most_edits
                && (info.letters ^ own_letters).count_ones() as usize <= 2 * most_edits
        })
        .map(|info| (strsim::osa_distance(&info.local.to_ascii_lowercase(), &lower), info))
        .filter(|&(edits, _)| edits <= most_edits)
        .min_by_key(|&(edits, info)| {
            (edits, info.is_deprecated, strsim::osa_distance(info.local, local), info.local)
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
