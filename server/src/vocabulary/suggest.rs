//! This module tells lints which terms a built-in vocabulary lacks, and what to write instead.
//!
//! Each term that could be meant gets a cost: for the letters or the whole words in which it
//! differs, for being in another vocabulary, and for not fitting the position. The cheapest wins.

use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::near_miss::LONGEST_NAME;
use super::terms::{complete_vocabularies, letters};
use super::words::{folded, is_auxiliary, words};
use super::{Position, TermInfo, VOCABULARIES, Vocabulary, split};

/// Vocabularies that are used together, so that people forget which of them has a term.
const SIBLINGS: [&[&str]; 5] = [
    &["rdf", "rdfs", "owl"],
    &["skos", "rdfs", "skosxl"],
    &["dcterms", "dcat", "dcmitype"],
    &["foaf", "schema"],
    &["prov", "dcterms"],
];

/// By the number of edits, in which letter case does not count.
const EDITS: [usize; 4] = [0, 10, 23, 40];
const SAME_NAME_ELSEWHERE: usize = 21;
const SAME_NAME_IN_SIBLING: usize = 14;
const IN_SIBLING: usize = 7;
const WRONG_KIND: usize = 45;
const DEPRECATED: usize = 1;
/// For names that differ by whole words. The costs of those words come on top.
const OTHER_WORDS: usize = 16;
const AUXILIARY: usize = 2;
const PREPOSITION: usize = 4;
const MISSPELT_WORD: usize = 6;
const MISSING_WORD: usize = 10;
const SURPLUS_WORD: usize = 12;
const MOST_FOR_WORDS: usize = 14;

/// Whether `iri` looks like a term of a completely known vocabulary that has no such term.
pub fn is_unknown(iri: &str) -> bool {
    split(iri).is_some_and(|(vocabulary, local)| {
        // The namespace itself, and pages or files under it, are not terms.
        let is_page = local.is_empty() || local.contains(['/', '#', '?', '.']);
        vocabulary.is_complete
            && vocabulary.term(local).is_none()
            && !is_page
            && !is_member_property(vocabulary, local)
    })
}

/// The name of the successor of a deprecated term, or of the likely meaning of an unknown one.
pub fn replacement(iri: &str, position: Position) -> Option<&'static str> {
    type Answers = FxHashMap<(String, Position), Option<&'static str>>;
    const MOST_ANSWERS: usize = 4096;
    // The editor asks again after every keystroke, and a search compares thousands of names.
    static ANSWERS: LazyLock<Mutex<Answers>> = LazyLock::new(Mutex::default);
    let (vocabulary, local) = split(iri)?;
    if let Some(info) = vocabulary.term(local) {
        return info.successor;
    }
    if local.len() > LONGEST_NAME {
        return None;
    }
    let mut answers = ANSWERS.lock().unwrap_or_else(PoisonError::into_inner);
    if answers.len() == MOST_ANSWERS {
        answers.clear();
    }
    let search = || likeliest(vocabulary, local, position).map(|info| info.name);
    *answers.entry((iri.to_owned(), position)).or_insert_with(search)
}

/// Whether the unknown `iri` is one edit from exactly one term of its vocabulary, apart from letter
/// case, that term is its [`replacement`], and no other vocabulary has it as written.
pub fn is_plain_typo(iri: &str, position: Position) -> bool {
    let Some((vocabulary, local)) = split(iri) else { return false };
    let lower = local.to_ascii_lowercase();
    let within = |edits| -> Vec<&str> {
        (vocabulary.terms().filter(|info| info.local.len().abs_diff(local.len()) <= edits))
            .filter(|info| strsim::osa_distance(&info.local.to_ascii_lowercase(), &lower) <= edits)
            .map(|info| info.name)
            .collect()
    };
    let mut near = within(0);
    if near.is_empty() && complete_vocabularies().all(|other| other.term(local).is_none()) {
        near = within(1);
    }
    matches!(near[..], [only] if replacement(iri, position) == Some(only))
}

fn likeliest(
    own: &'static Vocabulary,
    local: &str,
    position: Position,
) -> Option<&'static TermInfo> {
    let is_sibling = |other: &&Vocabulary| {
        let has_both =
            |group: &&[&str]| group.contains(&own.prefix) && group.contains(&other.prefix);
        other.prefix != own.prefix && SIBLINGS.iter().any(has_both)
    };
    let written = Written::new(local);
    let fits = |info: &&TermInfo| position.admits(info.kind);
    let mut costs: Vec<(usize, &TermInfo)> = Vec::new();
    for info in own.terms() {
        // Three edits say little, unless the position narrows the choice.
        let edits = written.edits_to(info).filter(|&edits| edits < 3 || position != Position::Any);
        let cost = match edits {
            _ if fits(&info) => {
                edits.map(|edits| EDITS[edits]).into_iter().chain(written.words_to(info)).min()
            }
            Some(edits @ (0 | 1)) => Some(EDITS[edits] + WRONG_KIND),
            _ => None,
        };
        costs.extend(cost.map(|cost| (cost, info)));
    }
    for info in complete_vocabularies().filter_map(|other| other.term(local)) {
        costs.push((SAME_NAME_ELSEWHERE + if fits(&info) { 0 } else { WRONG_KIND }, info));
    }
    for info in VOCABULARIES.iter().filter(is_sibling).flat_map(Vocabulary::terms).filter(fits) {
        let cost = match written.edits_to(info) {
            Some(0) => Some(SAME_NAME_IN_SIBLING),
            Some(1) if local.len() > 4 => Some(OTHER_WORDS + MISSPELT_WORD + IN_SIBLING),
            _ => (written.words_to(info).filter(|&cost| cost < OTHER_WORDS + MISSING_WORD))
                .map(|cost| cost + IN_SIBLING),
        };
        costs.extend(cost.map(|cost| (cost, info)));
    }
    let rank = |&(cost, info): &(usize, &'static TermInfo)| {
        let cost = cost + if info.is_deprecated { DEPRECATED } else { 0 };
        let prefix = info.name.split(':').next();
        let table = VOCABULARIES.iter().position(|next| Some(next.prefix) == prefix);
        (cost, strsim::osa_distance(info.local, local), table, info.local)
    };
    costs.into_iter().min_by_key(rank).map(|(_, info)| info)
}

/// The unknown local name, prepared for many comparisons.
struct Written {
    lower: String,
    letters: u32,
    words: Vec<String>,
}

impl Written {
    fn new(local: &str) -> Self {
        let lower: String = folded(local).collect();
        let words = words(local).map(str::to_ascii_lowercase).collect();
        Self { letters: letters(&lower), lower, words }
    }

    /// `None` if they are too many for a name of this length.
    fn edits_to(&self, info: &TermInfo) -> Option<usize> {
        let starts_alike = info.local.get(..3).zip(self.lower.get(..3));
        let most = match self.lower.len() {
            ..=4 => 1,
            8.. if starts_alike.is_some_and(|(one, two)| one.eq_ignore_ascii_case(two)) => 3,
            _ => 2,
        };
        let may_be_near = info.local.len().abs_diff(self.lower.len()) <= most
            && (info.letters ^ self.letters).count_ones() as usize <= 2 * most;
        let count = || strsim::osa_distance(&String::from_iter(folded(info.local)), &self.lower);
        may_be_near.then(count).filter(|&edits| edits <= most)
    }

    /// The cost of the words that only one name has, whatever their order. `None` if it is too high.
    fn words_to(&self, info: &TermInfo) -> Option<usize> {
        let mut surplus: Vec<&str> = self.words.iter().map(String::as_str).collect();
        let (mut cost, mut shared, mut missing) = (0, 0, 0);
        for word in words(info.local) {
            let same = surplus.iter().position(|own| own.eq_ignore_ascii_case(word));
            match same.or_else(|| surplus.iter().position(|own| is_form_of(own, word))) {
                Some(at) => {
                    surplus.remove(at);
                    cost += if same.is_some() { 0 } else { MISSPELT_WORD };
                    shared += usize::from(filler_cost(word).is_none());
                }
                None => {
                    cost += filler_cost(word).unwrap_or(MISSING_WORD);
                    missing += 1;
                }
            }
        }
        cost += surplus.iter().map(|word| filler_cost(word).unwrap_or(SURPLUS_WORD)).sum::<usize>();
        if shared > 0 && cost <= MOST_FOR_WORDS {
            return Some(OTHER_WORDS + cost);
        }
        // Without capitals, as in `subclass`, the words show only in the other name.
        let kept = words(info.local).filter(|word| filler_cost(word).is_none());
        let is_run_together = missing > 1 && kept.flat_map(folded).eq(self.lower.chars());
        is_run_together
            .then(|| OTHER_WORDS + words(info.local).filter_map(filler_cost).sum::<usize>())
    }
}

/// `None` for a word that carries a meaning of its own.
fn filler_cost(word: &str) -> Option<usize> {
    const PREPOSITIONS: [&str; 9] = ["of", "by", "to", "from", "with", "in", "at", "on", "for"];
    match is_auxiliary(word) {
        true => Some(AUXILIARY),
        false => {
            PREPOSITIONS.iter().any(|known| known.eq_ignore_ascii_case(word)).then_some(PREPOSITION)
        }
    }
}

/// Whether one word is the other cut short, as `pref` is of `preferred`, or misspelt.
fn is_form_of(lower: &str, other: &str) -> bool {
    let same =
        lower.bytes().zip(other.bytes()).take_while(|(one, two)| *one == two.to_ascii_lowercase());
    let (same, shortest) = (same.count(), lower.len().min(other.len()));
    let is_misspelt = || {
        lower.len().abs_diff(other.len()) <= 1
            && strsim::osa_distance(lower, &other.to_ascii_lowercase()) == 1
    };
    same >= 3 && same == shortest || same > 0 && shortest > 4 && is_misspelt()
}

/// `rdf:_1`, `rdf:_2` and so on.
fn is_member_property(vocabulary: &Vocabulary, local: &str) -> bool {
    vocabulary.prefix == "rdf"
        && local.strip_prefix('_').is_some_and(|number| {
            number.starts_with(|first| matches!(first, '1'..='9'))
                && number.bytes().all(|byte| byte.is_ascii_digit())
        })
}
