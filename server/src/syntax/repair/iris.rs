//! These repairs mend IRIs that lack an angle bracket, or hold a character that they may not.

use super::ErrorSite;
use super::candidate::Candidate;
use super::conventions::is_prefixed_name;
use super::costs;
use crate::syntax::characters::{describe, is_forbidden_in_iri, is_local_escape};
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::TokenKind;
use crate::syntax::{Code, Diagnostic, Fix, Span, TextEdit, quote};

pub fn propose(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    let (at, token) = (site.last(), site.refused().token);
    if token.kind != TokenKind::UnclosedIri {
        return;
    }
    let text = site.text(token);
    let before_marks = text.trim_end_matches(['.', ';', ',', ')', ']']).len();
    for length in (before_marks..=text.len()).rev().take(4).filter(|&length| length > 1) {
        let span = Span::new(token.span.start, token.span.start + length);
        let close = Fix::sure("Add `>`", [TextEdit::new(Span::empty(span.end), ">")]);
        let bracket = Span::new(span.start, span.start + 1);
        candidates.push(match &text[1..length] {
            name if is_prefixed_name(name) => stray_bracket(at, span, name, bracket, close),
            _ => {
                let diagnostic =
                    Diagnostic::new(Code::UnclosedIri, span, "this IRI has no closing `>`");

                let ends_in_mark = length > before_marks && !text[..length].ends_with(')');
                let cost = if ends_in_mark {
                    costs::UNCLOSED_IRI_ENDS_IN_MARK
                } else {
                    costs::UNCLOSED_IRI
                };
                Candidate::respelled(at, span, TokenKind::Iri, cost, diagnostic.with_fixes([close]))
            }
        });
    }
    candidates.extend(forbidden_characters(site));
}

/// For `text`, which holds `://` or ends with `>`.
pub fn without_opening_bracket(at: usize, span: Span, text: &str) -> Candidate {
    let opening = TextEdit::new(Span::empty(span.start), "<");
    let (message, fix) = match text.strip_suffix('>') {
        Some(name) if is_prefixed_name(name) => {
            let bracket = Span::new(span.end - 1, span.end);
            return stray_bracket(at, span, name, bracket, Fix::sure("Add `<`", [opening]));
        }
        Some(inside) => {
            let is_evident = inside.contains([':', '/', '#']);
            let fix = Fix::sure("Add `<`", [opening]).sure_if(is_evident, "it is a relative IRI");
            ("this IRI has no opening `<`", fix)
        }
        None => {
            let closing = TextEdit::new(Span::empty(span.end), ">");
            (
                "a full IRI stands between `<` and `>`",
                Fix::sure("Add `<` and `>`", [opening, closing]),
            )
        }
    };
    let diagnostic = Diagnostic::new(Code::UnclosedIri, span, message).with_fixes([fix]);
    Candidate::respelled(at, span, TokenKind::Iri, costs::MALFORMED_IRI, diagnostic)
}

/// A prefixed name with one angle bracket. With both, it would be another IRI.
fn stray_bracket(at: usize, span: Span, name: &str, bracket: Span, completion: Fix) -> Candidate {
    let mark = if bracket.start == span.start { "<" } else { ">" };
    let message =
        format!("the name {} has a stray `{mark}`; only a full IRI has brackets", quote(name));
    let diagnostic = Diagnostic::new(Code::UnclosedIri, span, message)
        .with_fix(format!("Remove `{mark}`"), bracket, "")
        .with_fixes([completion.assuming("it is a full IRI")]);
    Candidate::respelled(
        at,
        span,
        Lexer::new(name).peek(Cursor::at(0)).kind,
        costs::BRACKET_ON_PREFIXED_NAME,
        diagnostic,
    )
}

fn forbidden_characters(site: ErrorSite) -> Option<Candidate> {
    let token = site.refused().token;
    let (start, end) = (token.span.start + 1, token.span.end);
    let gap = site.lexer.until(end, 256, |next| !next.is_ascii_whitespace());
    let rest = match site.lexer.ahead(end + gap.len(), 1) {
        ">" => gap,
        _ => {
            site.lexer.rest_of_line(end).split_once('>').filter(|(rest, _)| !rest.contains('<'))?.0
        }
    };
    let inside = site.lexer.slice(Span::new(start, end + rest.len()));
    let culprit = inside
        .trim_ascii()
        .chars()
        .find(|&next| next.is_ascii() && is_forbidden_in_iri(next as u8));
    let message = match culprit {
        Some(culprit) => format!("an IRI cannot hold {}", describe(culprit)),
        None => "an IRI cannot start or end with a space or a line break".to_owned(),
    };
    let diagnostic = Diagnostic::new(Code::InvalidIri, Span::new(0, inside.len()), message)
        .with_fixes(percent_encoding(inside))
        .shifted(start);
    let span = Span::new(token.span.start, start + inside.len() + 1);
    let (at, diagnostic) = (site.last(), Diagnostic { span, ..diagnostic });
    Some(match culprit {
        None => {
            Candidate::respelled(at, span, TokenKind::Iri, costs::SPACE_AT_EDGE_OF_IRI, diagnostic)
        }
        Some(_) => Candidate::new(at, span, &[TokenKind::Iri], costs::MALFORMED_IRI, diagnostic),
    })
}

/// Trims `inside`, the text between `<` and `>`, and encodes what an IRI cannot hold. Spans count
/// from its start.
pub fn percent_encoding(inside: &str) -> Option<Fix> {
    let bytes = inside.as_bytes();
    let end = inside.trim_ascii_end().len();
    let start = end - inside.trim_ascii().len();
    let authority = inside.find("://").map_or(0, |scheme| scheme + 3);
    let path = inside[authority..].find(['/', '#', '?']).filter(|_| authority > 0);
    let path = path.map_or(if authority > 0 { end } else { 0 }, |length| authority + length);
    let fragment = inside.find('#');
    let byte_at = |offset: usize| bytes[..end].get(offset).copied().unwrap_or(0);
    let (mut edits, mut is_evident) = (Vec::new(), start < end);
    for offset in start..end {
        let (byte, next) = (bytes[offset], byte_at(offset + 1));
        let mut text = None;
        match byte {
            b'%' if next.is_ascii_hexdigit() && byte_at(offset + 2).is_ascii_hexdigit() => continue,
            // `%2` is more likely half an escape.
            b'%' => is_evident &= !next.is_ascii_digit(),
            b'\\' if matches!(next, b'u' | b'U') && byte_at(offset + 2).is_ascii_hexdigit() => {
                continue;
            }
            // It was to escape the next character, as in a string or a prefixed name.
            b'\\' if next == b'"' || is_local_escape(char::from(next)) => {
                text = Some(String::new())
            }
            b'\\' => is_evident = false,
            b'#' if fragment != Some(offset) => is_evident = false,
            b'[' | b']' if offset >= path => {}
            // Only a space between two words is plainly part of the name.
            b' ' => {
                let is_mark = |byte: u8| b" /#:.;".contains(&byte);
                is_evident &= !is_mark(bytes[offset - 1])
                    && !is_mark(next)
                    && !inside[offset..].contains("://");
            }
            b'"' => {
                is_evident &= inside.matches('"').count() > 1 || bytes[..offset].ends_with(b"\\")
            }
            _ if is_forbidden_in_iri(byte) => {
                is_evident &= byte > b' ' && !matches!(byte, b'{' | b'}')
            }
            _ => continue,
        }
        is_evident &= offset >= path && offset > start;
        let text = text.unwrap_or_else(|| format!("%{byte:02X}"));
        edits.push(TextEdit::new(Span::new(offset, offset + 1), text));
    }
    let title = match edits.iter().any(|edit| !edit.text.is_empty()) {
        true => "Percent-encode it",
        false if edits.is_empty() => "Remove the white space",
        false => "Remove the backslashes",
    };
    let trim = |span: Span| (!span.is_empty()).then(|| TextEdit::new(span, ""));
    let edits = trim(Span::new(0, start))
        .into_iter()
        .chain(edits)
        .chain(trim(Span::new(end, inside.len())));
    let fix = Fix::sure(title, edits).sure_if(is_evident, "it is all part of the IRI");
    (!fix.edits.is_empty()).then_some(fix)
}
