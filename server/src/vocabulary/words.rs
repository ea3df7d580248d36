//! This module cuts a local name into its words. Suggestions and the lints that look for a near
//! miss compare names word by word.

/// The words of `name`: `hasISBN_13` has `has`, `ISBN` and `13`.
pub fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(['_', '-']).flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let word;
            (word, rest) = rest.split_at(first_word_length(rest));
            Some(word).filter(|word| !word.is_empty())
        })
    })
}

fn first_word_length(text: &str) -> usize {
    let mut letters = text.char_indices().peekable();
    let Some((_, mut previous)) = letters.next() else { return 0 };
    while let Some((offset, letter)) = letters.next() {
        let is_before_lower = letters.peek().is_some_and(|(_, next)| next.is_lowercase());
        let is_capital = letter.is_uppercase() && (!previous.is_uppercase() || is_before_lower);
        if is_capital || letter.is_ascii_digit() != previous.is_ascii_digit() {
            return offset;
        }
        previous = letter;
    }
    text.len()
}

/// The words that some authors put before a property's name, and others leave out.
pub const AUXILIARIES: [&str; 4] = ["has", "is", "was", "had"];

pub fn is_auxiliary(word: &str) -> bool {
    AUXILIARIES.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// The characters of `name` in lower case, without `_` and `-`.
pub fn folded(name: &str) -> impl Iterator<Item = char> {
    let lower = |letter: char| match letter.is_ascii() {
        true => letter.to_ascii_lowercase(),
        false => letter.to_lowercase().next().unwrap_or(letter),
    };
    name.chars().filter(|letter| !matches!(letter, '_' | '-')).map(lower)
}
