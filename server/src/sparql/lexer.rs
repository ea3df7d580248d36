//! The lexer cuts a query into tokens, by the longest match, for the parser and for `query`. It
//! never fails: a broken string or IRI is still one token, and [`super::malformed`] says why.

use super::functions::Function;
use super::kind::Kind;
use super::malformed;
use crate::syntax::characters::{
    is_forbidden_in_iri, is_label_start, is_local_escape, is_name_part, is_name_start,
};
use crate::syntax::{Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Default)]
pub struct Lexed {
    /// The last is [`Kind::End`].
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub errors: Vec<Diagnostic>,
}

pub fn lex(text: &str) -> Lexed {
    let mut lexed = Lexed::default();
    let mut offset = text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len();
    while let Some(&byte) = text.as_bytes().get(offset) {
        if matches!(byte, b' ' | b'\t' | b'\n' | b'\r') {
            offset += 1;
            continue;
        }
        let rest = &text[offset..];
        if byte == b'#' {
            lexed.comments.push(Span::new(0, line_length(rest)).shifted(offset));
            offset += line_length(rest);
            continue;
        }
        let previous = lexed.tokens.last().copied();
        let (mut kind, mut length) = token(rest, previous);
        let found = Token { kind, span: Span::new(offset, offset + length) };
        if let Some(broken) = malformed::find(text, found, previous) {
            lexed.errors.push(broken.error);
            length = broken.length;
            let Some(meant) = broken.kind else {
                offset += length;
                continue;
            };
            kind = meant;
        }
        lexed.tokens.push(Token { kind, span: Span::new(offset, offset + length) });
        offset += length;
    }
    lexed.tokens.push(Token { kind: Kind::End, span: Span::empty(text.len()) });
    lexed
}

pub(super) fn line_length(text: &str) -> usize {
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
}

/// The kind and the length of the token that starts `text`.
fn token(text: &str, previous: Option<Token>) -> (Kind, usize) {
    let first = text.chars().next().unwrap_or_default();
    let after = &text[first.len_utf8()..];
    let found = match first {
        '?' | '$' if after.starts_with(is_label_start) => {
            Some((Kind::Variable, 1 + run(after, is_word_part)))
        }
        '<' => iri_length(text).map(|length| (Kind::Iri, length)),
        '"' | '\'' => string_length(text).map(|length| (Kind::String, length)),
        '0'..='9' | '.' => number(text),
        '+' | '-' => number(after).map(|(_, length)| (Kind::SignedNumber, 1 + length)),
        '@' => tag(text, previous),
        '_' if after.strip_prefix(':').is_some_and(|label| label.starts_with(is_label_start)) => {
            Some((Kind::BlankLabel, 2 + dotted_length(&text[2..])))
        }
        _ if first == ':' || is_name_start(first) => Some(name(text, previous)),
        _ => None,
    };
    found.or_else(|| mark(text)).unwrap_or((Kind::Junk, first.len_utf8()))
}

pub(super) fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|next| !belongs(next)).unwrap_or(text.len())
}

fn is_word_part(character: char) -> bool {
    character != '-' && is_name_part(character)
}

/// Of a prefix or a label, which can hold dots but cannot end with one.
fn dotted_length(text: &str) -> usize {
    text[..run(text, |next| next == '.' || is_name_part(next))].trim_end_matches('.').len()
}

fn mark(text: &str) -> Option<(Kind, usize)> {
    let marks = &Kind::TOKENS[Kind::OpenBrace as usize..Kind::AtPrefix as usize];
    let first = text.as_bytes()[0];
    let fits =
        |kind: &&Kind| kind.spelling().as_bytes()[0] == first && text.starts_with(kind.spelling());
    marks.iter().filter(fits).map(|&kind| (kind, kind.spelling().len())).max_by_key(|found| found.1)
}

fn iri_length(text: &str) -> Option<usize> {
    let end = 1 + text[1..].bytes().position(is_forbidden_in_iri)?;
    text[end..].starts_with('>').then_some(end + 1)
}

/// `None` if it is not closed.
fn string_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let is_long = bytes.starts_with(&[bytes[0]; 3]);
    let quote = &bytes[..if is_long { 3 } else { 1 }];
    let mut at = quote.len();
    while let Some(&byte) = bytes.get(at).filter(|byte| is_long || !matches!(byte, b'\n' | b'\r')) {
        if byte == quote[0] && bytes[at..].starts_with(quote) {
            return Some(at + quote.len());
        }
        let escapes_next = byte == b'\\' && !matches!(bytes.get(at + 1), Some(b'\n' | b'\r'));
        at += 1 + usize::from(escapes_next);
    }
    None
}

fn number(text: &str) -> Option<(Kind, usize)> {
    let digits = |from: usize| text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let exponent = |from: usize| {
        let after = text[from..].strip_prefix(['e', 'E'])?;
        let start = text.len() - after.strip_prefix(['+', '-']).unwrap_or(after).len();
        (digits(start) > 0).then(|| start + digits(start))
    };
    let whole = digits(0);
    let has_point = text[whole..].starts_with('.');
    let fraction = if has_point { digits(whole + 1) } else { 0 };
    let mantissa = whole + usize::from(has_point) + fraction;
    match exponent(mantissa) {
        _ if whole + fraction == 0 => None,
        Some(end) => Some((Kind::Decimal, end)),
        None if fraction > 0 => Some((Kind::Decimal, mantissa)),
        None => Some((Kind::Integer, whole)),
    }
}

/// A language tag, or a directive of Turtle.
fn tag(text: &str, previous: Option<Token>) -> Option<(Kind, usize)> {
    let mut length = 1 + run(&text[1..], |next| next.is_ascii_alphabetic());
    let follows_string = previous.is_some_and(|token| token.kind == Kind::String);
    let directive = [Kind::AtPrefix, Kind::AtBase, Kind::AtVersion]
        .into_iter()
        .find(|kind| kind.spelling().eq_ignore_ascii_case(&text[..length]));
    if let Some(kind) = directive.filter(|_| !follows_string) {
        return Some((kind, length));
    }
    let part = |from: usize, dashes: &str, belongs: fn(&char) -> bool| {
        let length = run(text[from..].strip_prefix(dashes)?, |next| belongs(&next));
        (from > 1 && length > 0).then_some(dashes.len() + length)
    };
    while let Some(subtag) = part(length, "-", char::is_ascii_alphanumeric) {
        length += subtag;
    }
    length += part(length, "--", char::is_ascii_alphabetic).unwrap_or(0);
    (length > 1).then_some((Kind::LanguageTag, length))
}

/// A prefixed name or a word.
fn name(text: &str, previous: Option<Token>) -> (Kind, usize) {
    // No prefix is this long. The bound keeps `a.a.a.…` from being scanned once for each word.
    const LONGEST_PREFIX: usize = 1024;
    let is_after_word = previous.is_some_and(|token| {
        matches!(token.kind, Kind::Dot | Kind::MinusSign | Kind::SignedNumber)
    });
    let reach = if is_after_word { text.floor_char_boundary(LONGEST_PREFIX) } else { text.len() };
    let prefix = dotted_length(&text[..reach]);
    if let Some(local) = text[prefix..].strip_prefix(':') {
        return match local_length(local) {
            0 => (Kind::Namespace, prefix + 1),
            length => (Kind::PrefixedName, prefix + 1 + length),
        };
    }
    let word = &text[..run(text, is_word_part)];
    let whole = keyword(word).map(|kind| (kind, word.len()));
    whole.or_else(|| glued_keyword(word)).unwrap_or((Kind::Word, word.len()))
}

fn keyword(word: &str) -> Option<Kind> {
    let mut keywords = Kind::TOKENS[Kind::True as usize..].iter().copied();
    match word {
        "a" => Some(Kind::A),
        _ => keywords.find(|kind| kind.spelling().eq_ignore_ascii_case(word)).or_else(|| {
            let is_aggregate = Function::named(word)?.is_aggregate;
            Some(if is_aggregate { Kind::AggregateName } else { Kind::FunctionName })
        }),
    }
}

/// SPARQL needs no space in `ORDERBY` or `LIMIT10`.
fn glued_keyword(word: &str) -> Option<(Kind, usize)> {
    const LONGEST_KEYWORD: usize = 9;
    (3..=LONGEST_KEYWORD).rev().find_map(|length| {
        let (first, second) = word.split_at_checked(length)?;
        let kind = keyword(first)?;
        let is_glued = match kind {
            Kind::Limit | Kind::Offset => second.bytes().all(|byte| byte.is_ascii_digit()),
            _ => kind.is_keyword() && second.len() > 1 && keyword(second).is_some(),
        };
        is_glued.then_some((kind, length))
    })
}

pub(super) fn local_length(text: &str) -> usize {
    let (mut at, mut end) = (0, 0);
    while let Some(next) = text[at..].chars().next() {
        let after = &text[at + next.len_utf8()..];
        at += match next {
            '\\' if after.starts_with(is_local_escape) => 2,
            '%' if after.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2 => 3,
            '.' if at > 0 => 1,
            _ if next == ':' || is_label_start(next) || at > 0 && is_name_part(next) => {
                next.len_utf8()
            }
            _ => break,
        };
        if next != '.' {
            end = at;
        }
    }
    end
}
