//! This module decides whether one local name is a slip for another, for the lints that cannot know
//! every name there is. One edit often makes another good name, as in `hasHeight` and `hasWeight`,
//! `asGML` and `asKML`, or `claim1` and `claim2`. Such pairs do not count.

use std::hash::BuildHasher;
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::words::{folded, words};

/// The likeliest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum NearMiss {
    /// Only letter case, `_` and `-` differ.
    Case,
    /// Two letters are swapped, or one is doubled or not. That seldom makes another word.
    Keystroke,
    /// A letter is added, dropped or replaced.
    Letter,
}

/// Longer names are made by programs, and comparing them would take long.
pub const LONGEST_NAME: usize = 64;

pub fn near_miss(written: &str, meant: &str) -> Option<NearMiss> {
    if written == meant || written.len().max(meant.len()) > LONGEST_NAME {
        return None;
    }
    let (own, other) = (letters(written), letters(meant));
    let (longer, shorter) = if own.len() < other.len() { (&other, &own) } else { (&own, &other) };
    let at = longer.iter().zip(shorter).take_while(|(one, two)| one.value == two.value).count();
    let agree_from = |in_longer: usize, in_shorter: usize| {
        let (one, two) = (longer.iter().skip(in_longer), shorter.iter().skip(in_shorter));
        one.map(|letter| letter.value).eq(two.map(|letter| letter.value))
    };
    if !numbers(written).eq(numbers(meant)) || longer.len() < 3 {
        return None;
    }
    let Some(&odd) = longer.get(at) else { return Some(NearMiss::Case) };
    // In a script without letter case, one character may be a whole word.
    if longer.len() < 4 || !odd.value.is_lowercase() {
        return None;
    }
    if longer.len() == shorter.len() {
        let other = shorter[at];
        let is_swap = longer.get(at + 1).is_some_and(|next| next.value == other.value)
            && shorter[at + 1].value == odd.value;
        if is_swap && agree_from(at + 2, at + 2) {
            return (odd.word_length.max(other.word_length) >= 3).then_some(NearMiss::Keystroke);
        }
        let is_inflection = odd.ends_word && is_ending(odd.value) && is_ending(other.value);
        let is_slip = odd.word_length >= 4 && !odd.starts_word && !is_inflection;
        return (is_slip && agree_from(at + 1, at + 1)).then_some(NearMiss::Letter);
    }
    if !agree_from(at + 1, at) || odd.word_length < 3 {
        return None;
    }
    if at > 0 && longer[at - 1].value == odd.value {
        return Some(NearMiss::Keystroke);
    }
    // `manager` is no slip for `manage`, but `authors` is one for `author`.
    let is_derived =
        own.len() > other.len() && odd.ends_word && odd.value != 's' && is_ending(odd.value);
    (!odd.starts_word && !is_derived).then_some(NearMiss::Letter)
}

/// The ASCII letters that a name has, in either case. It rules out most pairs of names at once.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct LetterSet(u32);

impl LetterSet {
    pub fn of(name: &str) -> Self {
        let bit = |byte: u8| u32::from(byte.is_ascii_alphabetic()) << (byte % 32);
        Self(name.bytes().fold(0, |bits, byte| bits | bit(byte)))
    }

    /// One slip takes away at most one letter, and adds at most one.
    pub fn may_be_near(self, other: Self) -> bool {
        (self.0 ^ other.0).count_ones() <= 2
    }
}

#[derive(Clone, Copy)]
struct Letter {
    value: char,
    starts_word: bool,
    ends_word: bool,
    word_length: u8,
}

fn letters(name: &str) -> SmallVec<[Letter; 32]> {
    let mut all = SmallVec::new();
    for word in words(name) {
        let length = word.chars().count();
        all.extend(folded(word).enumerate().map(|(at, value)| Letter {
            value,
            starts_word: at == 0,
            ends_word: at + 1 == length,
            word_length: length as u8,
        }));
    }
    all
}

/// The runs of digits in `name`.
pub fn numbers(name: &str) -> impl Iterator<Item = &str> {
    name.split(|letter: char| !letter.is_ascii_digit()).filter(|run| !run.is_empty())
}

/// These tell `employer` from `employee`, and `creates` from `created`.
fn is_ending(letter: char) -> bool {
    matches!(letter, 'd' | 'e' | 'n' | 'r' | 's')
}

/// Finds the names that a given one narrowly misses, without a look at the others. Two names that
/// are one edit apart become equal when at most one character is dropped from each, so a name is
/// entered under each such form.
#[derive(Default)]
pub struct NearMissIndex(HashTable<(u64, Arc<str>)>);

impl NearMissIndex {
    pub fn insert(&mut self, name: &Arc<str>) {
        for hash in forms(name) {
            self.0.insert_unique(hash, (hash, name.clone()), |entry| entry.0);
        }
    }

    pub fn remove(&mut self, name: &str) {
        for hash in forms(name) {
            let found = self.0.find_entry(hash, |entry| entry.0 == hash && *entry.1 == *name);
            drop(found.map(|entry| entry.remove()));
        }
    }

    /// The likeliest first.
    pub fn missed_by(&self, written: &str) -> Vec<(NearMiss, Arc<str>)> {
        let mut found = Vec::new();
        for hash in forms(written) {
            let alike = self.0.iter_hash(hash).filter(|entry| entry.0 == hash);
            found.extend(
                alike.filter_map(|(_, name)| Some((near_miss(written, name)?, name.clone()))),
            );
        }
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// The hashes of `name` as it is, and without each of its letters in turn.
fn forms(name: &str) -> SmallVec<[u64; 32]> {
    const BASE: u64 = 0x9E37_79B9_7F4A_7C15;
    if name.len() > LONGEST_NAME {
        return SmallVec::new();
    }
    let letters: SmallVec<[char; 32]> = folded(name).collect();
    // Each hash is a polynomial in the letters, so it can be joined from a head and a tail.
    let mut heads: SmallVec<[u64; 32]> = SmallVec::new();
    let whole = letters.iter().fold(0, |head: u64, &letter| {
        heads.push(head);
        head.wrapping_mul(BASE).wrapping_add(letter.into())
    });
    let mut hashes = SmallVec::from_slice(&[FxBuildHasher.hash_one(whole)]);
    let (mut tail, mut weight) = (0u64, 1u64);
    for (&letter, head) in letters.iter().zip(heads).rev() {
        if !letter.is_ascii_digit() {
            hashes.push(FxBuildHasher.hash_one(head.wrapping_mul(weight).wrapping_add(tail)));
        }
        tail = tail.wrapping_add(weight.wrapping_mul(letter.into()));
        weight = weight.wrapping_mul(BASE);
    }
    hashes
}
