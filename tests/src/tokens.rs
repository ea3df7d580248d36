//! This lexer splits valid Turtle or TriG for tests, which must not rely on the one under test.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: Kind,
    pub start: usize,
    pub text: &'a str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Comment,
    Iri,
    String,
    Punctuation,
    /// A prefixed name, blank label, number, keyword or language tag.
    Word,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

/// Longer ones come first.
const PUNCTUATION: [&str; 19] = [
    "<<(", ")>>", "<<", ">>", "{|", "|}", "^^", "=>", "(", ")", "[", "]", "{", "}", ".", ",", ";",
    "~", "|",
];

pub fn all(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches([' ', '\t', '\r', '\n', '\u{FEFF}']);
        let (kind, length) = first(rest)?;
        let token = Token { kind, start: text.len() - rest.len(), text: &rest[..length] };
        rest = &rest[length..];
        Some(token)
    })
}

/// All but the comments.
pub fn significant(text: &str) -> impl Iterator<Item = Token<'_>> {
    all(text).filter(|token| token.kind != Kind::Comment)
}

pub fn comments(text: &str) -> Vec<&str> {
    all(text).filter(|token| token.kind == Kind::Comment).map(|token| token.text).collect()
}

fn first(text: &str) -> Option<(Kind, usize)> {
    let punctuation = || PUNCTUATION.iter().find(|mark| text.starts_with(**mark));
    Some(match text.as_bytes() {
        [] => return None,
        [b'#', ..] => (Kind::Comment, text.find(['\n', '\r']).unwrap_or(text.len())),
        [b'"' | b'\'', ..] => (Kind::String, string_length(text)),
        [b'<', next, ..] if *next != b'<' => {
            (Kind::Iri, text.find('>').map_or(text.len(), |end| end + 1))
        }
        [b'.', b'0'..=b'9', ..] => (Kind::Word, word_length(text)),
        _ => match punctuation() {
            Some(mark) => (Kind::Punctuation, mark.len()),
            None => (Kind::Word, word_length(text)),
        },
    })
}

fn string_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let quote = &bytes[..if bytes.starts_with(&[bytes[0]; 3]) { 3 } else { 1 }];
    let mut at = quote.len();
    while at < bytes.len() {
        if bytes[at] == quote[0] && bytes[at..].starts_with(quote) {
            return at + quote.len();
        }
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    bytes.len()
}

fn word_length(text: &str) -> usize {
    let mut end = 0;
    let mut is_escaped = false;
    for (at, character) in text.char_indices() {
        let is_plain = at > 0 && !is_escaped;
        if is_plain && " \t\r\n<>\"'#()[]{},;~|^=@".contains(character) {
            break;
        }
        // A word may hold dots, but a last one ends the statement.
        if !(is_plain && character == '.') {
            end = at + character.len_utf8();
        }
        is_escaped = !is_escaped && character == '\\';
    }
    end
}

#[cfg(test)]
mod tests {
    #[test]
    fn splits_text_that_has_no_spaces() {
        let expected = [
            "<<",
            "<a#b>",
            r":c\.d.e",
            r#""""x"\"y""""#,
            "@en",
            "~",
            "_:r",
            ">>",
            ":p",
            "(",
            ".5",
            "''",
            ")",
            "{|",
            "a",
            "[",
            ":n",
            "=>",
            "]",
            "|}",
            ",",
            "1",
            ".",
            "# end",
        ];
        let text = expected.concat();
        assert_eq!(super::all(&text).map(|token| token.text).collect::<Vec<_>>(), expected);
    }
}
