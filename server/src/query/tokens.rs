//! This rough lexer reads a query for what spargebra does not tell: where things are, and how deep.

use std::collections::BTreeSet;

use crate::syntax::characters::{is_forbidden_in_iri, is_name_part};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SparqlToken<'a> {
    pub offset: usize,
    /// A string, an IRI, a word, `<<`, `>>` or any other one character.
    pub text: &'a str,
}

impl<'a> SparqlToken<'a> {
    pub fn end(self) -> usize {
        self.offset + self.text.len()
    }

    pub fn is_keyword(self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }

    /// Of a prefixed name, without the colon.
    pub fn prefix(self) -> Option<&'a str> {
        let is_name = self.text.starts_with(|first: char| first == ':' || first.is_alphabetic());
        Some(self.text.split_once(':').filter(|_| is_name)?.0)
    }
}

/// Without space and comments.
pub fn tokens(query: &str) -> Vec<SparqlToken<'_>> {
    let mut tokens = Vec::new();
    let mut offset = 0;
    while let Some(first) = query[offset..].chars().next() {
        let rest = &query[offset..];
        let length = match first {
            '#' => rest.find(['\n', '\r']).unwrap_or(rest.len()),
            '"' | '\'' => string_length(rest),
            '<' | '>' if rest[1..].starts_with(first) => 2,
            '<' => iri_length(rest).unwrap_or(1),
            '?' | '$' | '@' => {
                1 + rest[1..].find(|next| !is_name_part(next)).unwrap_or(rest.len() - 1)
            }
            _ if first == ':' || first != '-' && is_name_part(first) => word_length(rest),
            _ => first.len_utf8(),
        };
        if !matches!(first, '#' | ' ' | '\t' | '\n' | '\r') {
            tokens.push(SparqlToken { offset, text: &rest[..length] });
        }
        offset += length;
    }
    tokens
}

pub fn used_prefixes(query: &str) -> BTreeSet<&str> {
    tokens(query).iter().filter_map(|token| token.prefix()).collect()
}

/// The prefix and the IRI token of each `PREFIX`.
pub fn declarations<'a>(tokens: &[SparqlToken<'a>]) -> impl Iterator<Item = (&'a str, &'a str)> {
    let declarations = tokens.windows(3).filter(|three| three[0].is_keyword("PREFIX"));
    declarations.filter_map(|three| Some((three[1].prefix()?, three[2].text)))
}

/// Only the quote, if the string is not closed.
fn string_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_long = bytes.starts_with(&[bytes[0]; 3]);
    let quote = &bytes[..if is_long { 3 } else { 1 }];
    let mut at = quote.len();
    while let Some(&byte) = bytes.get(at).filter(|byte| is_long || !matches!(byte, b'\n' | b'\r')) {
        if bytes[at..].starts_with(quote) {
            return at + quote.len();
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    quote.len()
}

fn iri_length(text: &str) -> Option<usize> {
    let is_end = |byte| byte == b'>' || byte != b'\\' && is_forbidden_in_iri(byte);
    let end = 1 + text[1..].bytes().position(is_end)?;
    text[end..].starts_with('>').then_some(end + 1)
}

fn word_length(text: &str) -> usize {
    let mut is_escaped = false;
    let end = text.find(|next: char| {
        let belongs = is_escaped || is_name_part(next) || matches!(next, ':' | '.' | '%' | '\\');
        is_escaped = !is_escaped && next == '\\';
        !belongs
    });
    let word = &text[..end.unwrap_or(text.len())];
    // A dot may stand inside a prefixed name or a number, but does not end a keyword's statement.
    match word.find('.') {
        Some(dot) if !word.contains(':') => dot,
        _ => word.trim_end_matches('.').len(),
    }
}
