//! The lexer splits any text into tokens, and never fails: malformed text gets token kinds of its
//! own.
//!
//! It records how far it had to look ahead, which tells a document whether an edit can affect a
//! segment.

use std::cell::Cell;

use super::Span;
use super::characters::{
    is_ascii_name_part, is_false_space, is_forbidden_in_iri, is_label_start, is_local_escape,
    is_name_part, is_name_start,
};
use super::token::{Token, TokenKind};

pub struct Lexer<'text> {
    text: &'text str,
    is_whole: bool,
    reach: Cell<usize>,
}

/// A place between tokens.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    pub offset: usize,
    first_on_line: usize,
    indent: u16,
    at_line_start: bool,
}

impl Cursor {
    pub fn at(offset: usize) -> Self {
        Self { offset, first_on_line: offset, ..Self::default() }
    }

    pub fn at_line_start(offset: usize) -> Self {
        Self { at_line_start: true, ..Self::at(offset) }
    }

    /// At `offset`, which is at or after the start of `token`.
    pub fn on_line_of(token: Token, offset: usize, at_line_start: bool) -> Self {
        let along = usize::from(token.column - token.indent);
        let first_on_line = token.span.start.saturating_sub(along);
        Self { offset, first_on_line, indent: token.indent, at_line_start }
    }
}

/// No decision depends on more bytes than this after the end of a token's longest reading.
const LOOKAHEAD: usize = 4;
const TAB_WIDTH: u16 = 4;

impl<'text> Lexer<'text> {
    pub fn new(text: &'text str) -> Self {
        Self { text, is_whole: true, reach: Cell::new(0) }
    }

    /// For the start of a longer text.
    pub fn for_beginning(text: &'text str) -> Self {
        Self { is_whole: false, ..Self::new(text) }
    }

    /// Whether a result so far could differ on the whole text.
    pub fn wants_more(&self) -> bool {
        !self.is_whole && self.reach() > self.text.len()
    }

    /// The text from here on has had no effect on any result. Past the end if the end has.
    pub fn reach(&self) -> usize {
        self.reach.get()
    }

    pub fn text(&self) -> &'text str {
        self.text
    }

    pub fn slice(&self, span: Span) -> &'text str {
        &self.text[span.range()]
    }

    /// At most `length` bytes from `start`.
    pub fn ahead(&self, start: usize, length: usize) -> &'text str {
        self.look_at(start + length);
        &self.text[start..self.text.floor_char_boundary(start + length)]
    }

    /// At most `length` bytes from `start`, up to the first character that `is_end`.
    pub fn until(&self, start: usize, length: usize, is_end: fn(char) -> bool) -> &'text str {
        let near = &self.text[start..self.text.floor_char_boundary(start + length)];
        self.ahead(start, near.find(is_end).unwrap_or(near.len()))
    }

    /// The rest of the line from `start`, cut short if it is very long.
    pub fn rest_of_line(&self, start: usize) -> &'text str {
        const LONGEST: usize = 8 * 1024;
        let rest = &self.text[start..self.text.floor_char_boundary(start + LONGEST)];
        let length = memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len());
        self.ahead(start, length)
    }

    pub fn peek(&self, mut cursor: Cursor) -> Token {
        self.next(&mut cursor)
    }

    #[inline]
    pub fn next(&self, cursor: &mut Cursor) -> Token {
        let mut token = self.next_without_lookahead(cursor);
        if token.kind == TokenKind::OpenCurly && self.is_before_name(*cursor) {
            token.kind = TokenKind::OpenNamedCurly;
        }
        token
    }

    fn is_before_name(&self, mut cursor: Cursor) -> bool {
        let name = self.next_without_lookahead(&mut cursor).kind;
        if name.is_closer() || name.is_opener() {
            return false;
        }
        let separator = self.next_without_lookahead(&mut cursor).kind;
        separator.is_name_separator() || separator == TokenKind::CloseAnnotation
    }

    pub fn next_without_lookahead(&self, cursor: &mut Cursor) -> Token {
        let breaks = self.skip_trivia(cursor);
        let start = cursor.offset;
        let (kind, end) = self.token_at(start);
        self.look_at(end);
        cursor.offset = end;
        let along = u16::try_from(start - cursor.first_on_line).unwrap_or(u16::MAX);
        Token {
            kind,
            span: Span::new(start, end),
            breaks,
            indent: cursor.indent,
            column: cursor.indent.saturating_add(along),
        }
    }

    fn skip_trivia(&self, cursor: &mut Cursor) -> u8 {
        let bytes = self.text.as_bytes();
        let mut breaks = u8::from(std::mem::take(&mut cursor.at_line_start));
        let mut indent = if breaks > 0 { cursor.indent } else { 0 };
        let mut offset = cursor.offset;
        while let Some(byte) = bytes.get(offset) {
            match byte {
                b' ' => indent = indent.saturating_add(1),
                b'\t' => indent = indent.saturating_add(TAB_WIDTH),
                b'\r' if bytes.get(offset + 1) == Some(&b'\n') => {}
                b'\n' | b'\r' => (breaks, indent) = ((breaks + 1).min(2), 0),
                b'#' => {
                    let rest = &bytes[offset..];
                    offset += memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()) - 1;
                }
                _ => break,
            }
            offset += 1;
        }
        cursor.offset = offset;
        if breaks > 0 {
            (cursor.first_on_line, cursor.indent) = (offset, indent);
        }
        breaks
    }

    fn token_at(&self, start: usize) -> (TokenKind, usize) {
        use TokenKind::*;
        let (kind, length) = match &self.text.as_bytes()[start..] {
            [] => (End, 0),
            [b'<', b'<', b'(', ..] => (OpenTripleTerm, 3),
            [b'<', b'<', ..] => (OpenReified, 2),
            [b'<', ..] => return self.iri(start),
            [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => return self.long_string(start),
            [b'"' | b'\'', ..] => return self.string(start),
            [b'0'..=b'9', ..]
            | [b'.' | b'+' | b'-', b'0'..=b'9', ..]
            | [b'+' | b'-', b'.', b'0'..=b'9', ..] => return (Number, self.number_end(start)),
            [b'.', ..] => (Dot, 1),
            [b';', ..] => (Semicolon, 1),
            [b',', ..] => (Comma, 1),
            [b'[', ..] => (OpenSquare, 1),
            [b']', ..] => (CloseSquare, 1),
            [b'(', ..] => (OpenRound, 1),
            [b')', b'>', b'>', ..] => (CloseTripleTerm, 3),
            [b')', ..] => (CloseRound, 1),
            [b'>', b'>', ..] => (CloseReified, 2),
            [b'{', b'|', ..] => (OpenAnnotation, 2),
            [b'{', ..] => (OpenCurly, 1),
            [b'|', b'}', ..] => (CloseAnnotation, 2),
            [b'}', ..] => (CloseCurly, 1),
            [b'|', ..] => (Bar, 1),
            [b'~', ..] => (Tilde, 1),
            [b'^', b'^', ..] => (Carets, 2),
            [b'=', b'>', ..] => (Arrow, 2),
            [b'@', letter, ..] if letter.is_ascii_alphabetic() => return self.at_word(start),
            [b'_', b':', ..] if self.is(start + 2, is_label_start) => {
                return (BlankLabel, self.name_end(start + 2));
            }
            [b'?' | b'$', ..] if self.is(start + 1, is_label_start) => {
                return (Variable, self.name_end(start + 1));
            }
            // An escaped quote opens no string, even outside one.
            [b'\\', b'"' | b'\'', ..] | [b'-', b'>', ..] => (Stray, 2),
            _ => return self.name(start),
        };
        (kind, start + length)
    }

    fn iri(&self, start: usize) -> (TokenKind, usize) {
        let end = self.skip_bytes(start + 1, |byte| !is_forbidden_in_iri(byte));
        match self.byte(end) {
            b'>' => (TokenKind::Iri, end + 1),
            _ => (TokenKind::UnclosedIri, end),
        }
    }

    fn string(&self, start: usize) -> (TokenKind, usize) {
        let bytes = self.text.as_bytes();
        let quote = bytes[start];
        let mut offset = start + 1;
        loop {
            let rest = &bytes[offset..];
            let stop = offset + memchr::memchr3(quote, b'\n', b'\r', rest).unwrap_or(rest.len());
            if self.byte(stop) != quote {
                return (TokenKind::UnclosedString, stop);
            }
            if !is_escaped(bytes, stop) {
                return (TokenKind::String, stop + 1);
            }
            offset = stop + 1;
        }
    }

    fn long_string(&self, start: usize) -> (TokenKind, usize) {
        let bytes = self.text.as_bytes();
        let fence = &bytes[start..start + 3];
        let closing = memchr::memchr_iter(fence[0], &bytes[start + 3..])
            .map(|found| start + 3 + found)
            .find(|&offset| bytes[offset..].starts_with(fence) && !is_escaped(bytes, offset));
        match closing {
            Some(offset) => (TokenKind::LongString, offset + 3),
            None => {
                self.look_at(bytes.len());
                (TokenKind::UnclosedLongString, start + 3)
            }
        }
    }

    fn number_end(&self, start: usize) -> usize {
        let digits = |offset| self.skip_bytes(offset, |byte| byte.is_ascii_digit());
        let after_sign = |offset| offset + usize::from(matches!(self.byte(offset), b'+' | b'-'));
        let exponent = |offset| {
            let first = after_sign(offset + 1);
            (matches!(self.byte(offset), b'e' | b'E') && self.byte(first).is_ascii_digit())
                .then(|| digits(first))
        };
        let whole = digits(after_sign(start));
        if self.byte(whole) != b'.' {
            return exponent(whole).unwrap_or(whole);
        }
        let fraction = digits(whole + 1);
        exponent(fraction).unwrap_or(if fraction > whole + 1 { fraction } else { whole })
    }

    fn at_word(&self, start: usize) -> (TokenKind, usize) {
        let letters = |offset| self.skip_bytes(offset, |byte| byte.is_ascii_alphabetic());
        let mut end = letters(start + 1);
        while self.byte(end) == b'-' && self.byte(end + 1).is_ascii_alphanumeric() {
            end = self.skip_bytes(end + 1, |byte| byte.is_ascii_alphanumeric());
        }
        if self.text[end..].starts_with("--") && self.byte(end + 2).is_ascii_alphabetic() {
            end = letters(end + 2);
        }
        let kind = match &self.text[start + 1..end] {
            "prefix" => TokenKind::AtPrefix,
            "base" => TokenKind::AtBase,
            "version" => TokenKind::AtVersion,
            _ => TokenKind::LanguageTag,
        };
        (kind, end)
    }

    fn name(&self, start: usize) -> (TokenKind, usize) {
        let first = self.character(start);
        if !(is_name_start(first) || matches!(first, ':' | '_')) {
            return match is_false_space(first) {
                true => (TokenKind::FalseSpace, self.false_space_end(start)),
                false => (TokenKind::Stray, start + first.len_utf8()),
            };
        }
        let end = self.name_end(start);
        if self.byte(end) == b':' && first != '_' {
            let local_end = self.local_end(end + 1);
            return match local_end > end + 1 {
                true => (TokenKind::PrefixedName, local_end),
                false => (TokenKind::Namespace, local_end),
            };
        }
        if is_false_space(first) {
            return (TokenKind::FalseSpace, self.false_space_end(start));
        }
        // The length bound keeps `a.a.a.…` from being read again for each `a`.
        let word = &self.text[start..end];
        let head = word.split('.').next().filter(|_| word.len() < 64).unwrap_or(word);
        keyword(head).map_or((TokenKind::Word, end), |kind| (kind, start + head.len()))
    }

    fn false_space_end(&self, start: usize) -> usize {
        let rest = &self.text[start..];
        let run =
            rest.trim_start_matches(|character| character == ' ' || is_false_space(character));
        let length = rest.len() - run.len();
        self.look_at(start + length);
        start + rest[..length].trim_end_matches(' ').len()
    }

    /// Name characters, with dots among them but not last.
    fn name_end(&self, start: usize) -> usize {
        let mut end = self.skip_bytes(start, is_ascii_name_part);
        let mut offset = end;
        loop {
            let character = self.character(offset);
            offset += character.len_utf8();
            if is_name_part(character) {
                end = offset;
            } else if character != '.' {
                self.look_at(offset);
                return end;
            }
        }
    }

    fn local_end(&self, start: usize) -> usize {
        // The common characters are skipped at once. A hyphen cannot come first.
        let mut end = if self.byte(start) == b'-' {
            start
        } else {
            self.skip_bytes(start, is_ascii_name_part)
        };
        let mut offset = end;
        loop {
            let is_hex = |distance| self.byte(offset + distance).is_ascii_hexdigit();
            offset += match self.character(offset) {
                '.' if offset > start => {
                    offset += 1;
                    continue;
                }
                ':' => 1,
                '%' if is_hex(1) && is_hex(2) => 3,
                '\\' if self.is(offset + 1, is_local_escape) => 2,
                first if is_label_start(first) => first.len_utf8(),
                later if offset > start && is_name_part(later) => later.len_utf8(),
                _ => break,
            };
            end = offset;
        }
        self.look_at(offset);
        end
    }

    fn skip_bytes(&self, start: usize, is_wanted: impl Fn(u8) -> bool) -> usize {
        let rest = self.text.as_bytes().get(start..).unwrap_or_default();
        start + rest.iter().take_while(|&&byte| is_wanted(byte)).count()
    }

    fn is(&self, offset: usize, class: fn(char) -> bool) -> bool {
        class(self.character(offset))
    }

    /// NUL past the end.
    fn byte(&self, offset: usize) -> u8 {
        self.text.as_bytes().get(offset).copied().unwrap_or(0)
    }

    fn character(&self, offset: usize) -> char {
        match self.byte(offset) {
            byte if byte.is_ascii() => char::from(byte),
            _ => self.text[offset..].chars().next().unwrap_or_default(),
        }
    }

    fn look_at(&self, offset: usize) {
        self.reach.set(self.reach.get().max(offset + LOOKAHEAD));
    }
}

/// Whether `text` is one number, as Turtle writes them without quotes.
pub fn is_number(text: &str) -> bool {
    Lexer::new(text).token_at(0) == (TokenKind::Number, text.len())
}

/// Whether an odd number of backslashes stands before `offset`.
pub fn is_escaped(bytes: &[u8], offset: usize) -> bool {
    bytes[..offset].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1
}

fn keyword(word: &str) -> Option<TokenKind> {
    use TokenKind::*;
    match word {
        "a" => Some(A),
        "true" | "false" => Some(Boolean),
        _ => [("prefix", Prefix), ("base", Base), ("version", Version), ("graph", Graph)]
            .into_iter()
            .find_map(|(name, kind)| word.eq_ignore_ascii_case(name).then_some(kind)),
    }
}

/// The offsets of the `fence`s in `text` that no backslash escapes.
pub fn unescaped<'a>(text: &'a str, fence: &'a str) -> impl Iterator<Item = usize> + 'a {
    let found = memchr::memchr_iter(fence.as_bytes()[0], text.as_bytes());
    found.filter(move |&offset| {
        text[offset..].starts_with(fence) && !is_escaped(text.as_bytes(), offset)
    })
}
