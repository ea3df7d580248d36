//! This module tells the lexer what a broken token was meant to be, such as a string without its
//! closing quote. The parser then reads that, so the slip costs one error and upsets nothing else.

use super::kind::Kind;
use super::lexer::{Token, line_length, local_length, run};
use crate::syntax::characters::{
    describe, is_curly_quote, is_false_space, is_forbidden_in_iri, is_name_part,
};
use crate::syntax::{Code, Diagnostic, Span, quote};

/// How far a broken token is followed. It bounds the work on one very long line.
const LONGEST: usize = 1024;

pub struct Malformed {
    /// `None` if it is meant as white space.
    pub kind: Option<Kind>,
    pub length: usize,
    pub error: Diagnostic,
}

/// `token` is what the grammar finds there.
pub fn find(text: &str, token: Token, previous: Option<Token>) -> Option<Malformed> {
    let start = token.span.start;
    let rest = &text[start..];
    let line = || {
        let near = &rest[..rest.floor_char_boundary(LONGEST)];
        &near[..line_length(near)]
    };
    let next = &text[token.span.end..];
    match token.kind {
        Kind::Junk if rest.starts_with("\"\"\"") || rest.starts_with("'''") => {
            Some(unclosed_long_string(rest, start))
        }
        Kind::Junk if rest.starts_with(['"', '\'']) => Some(unclosed_string(line(), start)),
        Kind::Junk if rest.starts_with(is_curly_quote) => curly_string(line(), start),
        Kind::Junk if rest.starts_with(is_false_space) => Some(false_space(rest, start)),
        Kind::Less => broken_iri(line(), start, previous),
        Kind::Namespace if next.starts_with("//") => Some(bare_iri(line(), start)),
        Kind::PrefixedName | Kind::Namespace if next.starts_with(['\\', '%']) => {
            Some(broken_name(text, token))
        }
        Kind::Variable if next.strip_prefix('-').is_some_and(is_plain_word) => {
            Some(hyphenated_variable(rest, start))
        }
        _ => None,
    }
}

fn malformed(kind: Kind, length: usize, error: Diagnostic) -> Malformed {
    Malformed { kind: Some(kind), length, error }
}

/// `line` without the brackets and separators at its end, which are not part of a broken token.
fn without_ending(line: &str) -> &str {
    line.trim_end_matches([' ', '\t', '.', ';', ',', ')', '}', ']', '|', '>'])
}

fn unclosed_string(line: &str, start: usize) -> Malformed {
    let (mark, length) = (&line[..1], without_ending(line).len());
    let span = Span::new(start, start + length);
    let error = Diagnostic::new(Code::UnclosedString, span, "this string has no closing quote")
        .with_fix(format!("Add `{mark}`"), Span::empty(span.end), mark)
        .assuming("the string ends there");
    malformed(Kind::String, length, error)
}

fn unclosed_long_string(rest: &str, start: usize) -> Malformed {
    let message = format!("this string has no closing `{}`", &rest[..3]);
    let length = without_ending(&rest[..line_length(rest)]).len();
    malformed(
        Kind::String,
        length,
        Diagnostic::new(Code::UnclosedString, Span::new(start, start + 3), message),
    )
}

fn curly_string(line: &str, start: usize) -> Option<Malformed> {
    let open = line.chars().next()?.len_utf8();
    let inside = &line[open..][..line[open..].find(|next| is_curly_quote(next) || next == '"')?];
    let length = open + inside.len() + line[open + inside.len()..].chars().next()?.len_utf8();
    let span = Span::new(start, start + length);
    let error = Diagnostic::new(
        Code::CurlyQuote,
        span,
        "a string needs straight quotes, and these are curly",
    )
    .with_fix("Use straight quotes", span, format!("\"{inside}\""));
    Some(malformed(Kind::String, length, error))
}

fn false_space(rest: &str, start: usize) -> Malformed {
    let length = run(rest, is_false_space);
    let (span, first) = (Span::new(start, start + length), rest.chars().next().unwrap_or(' '));
    let message = format!("{} is not white space in SPARQL", describe(first));
    let error = Diagnostic::new(Code::InvalidCharacter, span, message).with_fix(
        "Write a plain space",
        span,
        " ".repeat(rest[..length].chars().count()),
    );
    Malformed { kind: None, length, error }
}

/// An IRI that lacks its `>`, or holds a character that it must not.
fn broken_iri(line: &str, start: usize, previous: Option<Token>) -> Option<Malformed> {
    let scheme = run(&line[1..], |next| next.is_ascii_alphabetic());
    // `?a <ex:b` is a comparison, so the text must look like nothing but an IRI.
    let is_declared = previous.is_some_and(|token| matches!(token.kind, Kind::Base | Kind::AtBase));
    if !is_declared && (scheme == 0 || !line[1 + scheme..].starts_with("://")) {
        return None;
    }
    let stop = 1 + line[1..].bytes().position(is_forbidden_in_iri).unwrap_or(line.len() - 1);
    let close = line[stop..].find(['<', '>']).map(|at| stop + at).filter(|&at| {
        line[at..].starts_with('>')
            && !line[at..].starts_with(">>")
            && !line[stop..at].contains(" ?")
    });
    let Some(close) = close else {
        let length = line[..stop].trim_end_matches(['.', ';', ',', ')']).len();
        let span = Span::new(start, start + length);
        let error = Diagnostic::new(Code::UnclosedIri, span, "this IRI has no closing `>`")
            .with_fix("Add `>`", Span::empty(span.end), ">");
        let error = if length == stop { error } else { error.assuming("the IRI ends there") };
        return Some(malformed(Kind::Iri, length, error));
    };
    let (span, wrong) = (Span::new(stop, stop + 1).shifted(start), line.as_bytes()[stop]);
    let message = format!("an IRI cannot hold {}", describe(wrong.into()));
    let error = Diagnostic::new(Code::InvalidIri, span, message)
        .with_fix(format!("Write `%{wrong:02X}`"), span, format!("%{wrong:02X}"))
        .assuming("it belongs to the IRI");
    Some(malformed(Kind::Iri, close + 1, error))
}

/// `http://example.org/a`, with one angle bracket or none.
fn bare_iri(line: &str, start: usize) -> Malformed {
    let stop = line.bytes().position(is_forbidden_in_iri).unwrap_or(line.len());
    let is_closed = line[stop..].starts_with('>') && !line[stop..].starts_with(">>");
    let iri =
        if is_closed { &line[..stop] } else { line[..stop].trim_end_matches(['.', ';', ',', ')']) };
    let span = Span::new(0, iri.len() + usize::from(is_closed)).shifted(start);
    let error = Diagnostic::new(Code::InvalidIri, span, "a full IRI needs `<` and `>` around it")
        .with_fix("Put it between `<` and `>`", span, format!("<{iri}>"));
    let error = if iri.len() == stop { error } else { error.assuming("the IRI ends there") };
    malformed(Kind::Iri, span.len(), error)
}

fn broken_name(text: &str, token: Token) -> Malformed {
    let mut end = token.span.end;
    while text[end..].starts_with(['\\', '%']) {
        end += 1 + local_length(&text[end + 1..]);
    }
    let message = match text[token.span.end..].starts_with('%') {
        true => "in a name, `%` needs two hexadecimal digits after it",
        false => "in a name, a backslash can escape only one of `_~.-!$&'()*+,;=/?#@%`",
    };
    let span = Span::new(token.span.start, end);
    malformed(Kind::PrefixedName, span.len(), Diagnostic::new(Code::InvalidName, span, message))
}

/// Whether `text` starts with a word that could not be the second operand of a subtraction.
fn is_plain_word(text: &str) -> bool {
    let text = &text[..text.floor_char_boundary(LONGEST)];
    let (word, after) = text.split_at(run(text, |next| next == '.' || is_name_part(next)));
    let first = &word[..run(word, |next| !matches!(next, '-' | '.'))];
    word.starts_with(char::is_alphabetic)
        && !after.starts_with(':')
        && !after.trim_start().starts_with('(')
        && !["true", "false", "not", "exists"]
            .iter()
            .any(|keyword| keyword.eq_ignore_ascii_case(first))
}

fn hyphenated_variable(rest: &str, start: usize) -> Malformed {
    let name = &rest[..1 + run(&rest[1..], is_name_part)];
    let (span, meant) = (Span::new(start, start + name.len()), name.replace('-', "_"));
    let error = Diagnostic::new(Code::InvalidName, span, "the name of a variable cannot hold `-`")
        .with_fix(format!("Write {}", quote(&meant)), span, meant)
        .assuming("it is one name");
    malformed(Kind::Variable, name.len(), error)
}
