//! These repairs mend strings with a quote too many, and quotes or backslashes that are meant as
//! text.

use super::ErrorSite;
use super::candidate::Candidate;
use super::conventions::is_prefixed_name;
use super::costs;
use crate::syntax::lexer::unescaped;
use crate::syntax::token::TokenKind;
use crate::syntax::{Code, Diagnostic, Fix, Span, TextEdit};

/// For the short string of the step `at`, which may end too early.
pub fn propose(site: ErrorSite, at: usize, candidates: &mut Vec<Candidate>) {
    let token = site.history[at].token;
    let (quote, start) = (&site.text(token)[..1], token.span.start);
    let line = site.lexer.rest_of_line(start);
    // The first opens the string, and the second ends it as it is written.
    let quotes: Vec<usize> = unescaped(line, quote).take(18).collect();
    for last in 2..quotes.len() {
        let (inner, end) = (&quotes[1..last], quotes[last]);
        let span = Span::new(start, start + end + 1);
        let (cost, mut diagnostic) =
            doubled(line, inner, end).unwrap_or_else(|| escaped(line, inner));
        diagnostic = diagnostic.shifted(start);
        candidates.push(Candidate::respelled(at, span, TokenKind::String, cost, diagnostic));
    }
}

/// `""text""`, with either end doubled or both, and `"say ""hi"" now"` as CSV writes it.
fn doubled(line: &str, inner: &[usize], end: usize) -> Option<(u32, Diagnostic)> {
    let one = |offset: usize| Span::new(offset, offset + 1);
    let is_at_edge = |&offset: &usize| offset == 1 || offset + 1 == end;
    if inner.iter().all(is_at_edge) && end > inner.len() + 1 {
        let message = "this string has doubled quotes; it needs one at each end";
        let edits = inner.iter().map(|&offset| TextEdit::new(one(offset), "")).collect();
        let diagnostic = Diagnostic::new(Code::UnexpectedText, one(inner[0]), message);
        let diagnostic = diagnostic.with_edits("Remove the extra quotes", edits);

        let is_unit =
            inner.len() == 1 && line[..inner[0]].ends_with(|last: char| last.is_ascii_digit());
        return Some(if is_unit {
            (costs::DOUBLED_QUOTE_AFTER_DIGIT, diagnostic.assuming("no quote is meant as text"))
        } else {
            (costs::DOUBLED_QUOTES, diagnostic)
        });
    }
    let are_pairs =
        inner.len().is_multiple_of(4) && inner.chunks(2).all(|pair| pair[0] + 1 == pair[1]);
    are_pairs.then(|| {
        let message = format!("a quote inside a string is written `\\{}`, not doubled", &line[..1]);
        let edits =
            inner.iter().step_by(2).map(|&offset| TextEdit::new(one(offset), "\\")).collect();
        let diagnostic = Diagnostic::new(Code::InvalidEscape, one(inner[0]), message);
        (costs::DOUBLED_QUOTES, diagnostic.with_edits("Escape the inner quotes", edits))
    })
}

fn escaped(line: &str, inner: &[usize]) -> (u32, Diagnostic) {
    let is_paired = inner.len().is_multiple_of(2);
    let opens = |&offset: &usize| {
        line[..offset].ends_with([' ', '(']) && !line[offset + 1..].starts_with(' ')
    };
    // Such a quote more likely ends its string, before a slip of another kind.
    let ends_term = |&offset: &usize| {
        let rest = &line[offset + 1..];
        rest.starts_with(['@', '^']) || rest.trim_start().starts_with(';') || rest.starts_with(" .")
    };
    let parts_strings = inner.windows(2).any(|pair| {
        let between = &line[pair[0] + 1..pair[1]];
        !opens(&pair[0])
            && (between.trim_matches([' ', ',']).is_empty()
                || between.split(' ').any(is_prefixed_name))
    });
    // After `href="`, a `#` hides the rest of the line, and the slip looks like a missing mark.
    let hides_rest = line[inner[0] + 1..].starts_with('#');
    let base = if hides_rest && is_paired {
        costs::QUOTE_BEFORE_HASH
    } else if is_paired {
        costs::PAIRED_INNER_QUOTES
    } else {
        costs::UNPAIRED_INNER_QUOTES
    };
    let cost = base
        + costs::INNER_QUOTE_ENDS_TERM * u32::from(inner.iter().any(ends_term) || parts_strings);
    let quote = &line[..1];
    let message = format!("this `{quote}` ends the string; a quote inside it needs a backslash");
    let edits = inner.iter().map(|&offset| TextEdit::new(Span::empty(offset), "\\"));
    // A quotation that opens and never closes may lack its own closing quote.
    let is_evident = cost == base && (is_paired || !inner.last().is_some_and(opens));
    let fix =
        Fix::sure("Escape the inner quotes", edits).sure_if(is_evident, "it is all one string");
    let place = Span::new(inner[0], inner[0] + 1);
    (cost, Diagnostic::new(Code::InvalidEscape, place, message).with_fixes([fix]))
}

/// `"C:\maps\"`, in which the last backslash of a path takes the closing quote.
pub fn final_backslash(site: ErrorSite, at: usize) -> Option<Candidate> {
    let token = site.history[at].token;
    let (text, start) = (site.text(token), token.span.start);
    let escaped_quote = format!("\\{}", &text[..1]);
    let last = text.find(&escaped_quote).filter(|_| text.matches(&escaped_quote).count() == 1)?;
    let path = &text[1..=last];
    if path.ends_with("\\\\") {
        return None;
    }
    let is_path = path.get(1..3) == Some(":\\") || path.matches('\\').count() > 1;
    let is_half_escaped = path.get(2..).is_some_and(|rest| rest.contains("\\\\"));
    let backslashes =
        path.match_indices('\\').filter(|&(offset, _)| !is_half_escaped || offset + 1 == last);
    let edits = backslashes.map(|(offset, _)| TextEdit::new(Span::empty(start + 1 + offset), "\\"));
    let fix =
        Fix::sure("Escape the backslashes", edits).sure_if(is_path, "they are part of the text");
    let message = "this backslash escapes the closing quote; write `\\\\` for a backslash";
    let diagnostic =
        Diagnostic::new(Code::UnclosedString, Span::new(last, last + 2).shifted(start), message);
    let span = Span::new(start, start + last + 2);
    let cost = if is_path { costs::BACKSLASH_ENDS_PATH } else { costs::BACKSLASH_ENDS_STRING };
    Some(Candidate::respelled(at, span, TokenKind::String, cost, diagnostic.with_fixes([fix])))
}

/// A long string that ends with four quotes.
pub fn fourth_quote(site: ErrorSite, at: usize) -> Option<Candidate> {
    let token = Some(site.history[at].token).filter(|token| token.kind == TokenKind::LongString)?;
    let (text, end) = (site.text(token), token.span.end);
    let quote = &text[..1];
    (site.lexer.ahead(end, 1) == quote).then(|| {
        let first = Span::new(end - 3, end - 2);
        let diagnostic = match unescaped(text, quote).count().is_multiple_of(2) {
            true => Diagnostic::new(
                Code::UnexpectedText,
                first,
                "this string ends with a quote too many",
            )
            .with_fix("Remove the extra quote", first, ""),
            false => Diagnostic::new(
                Code::InvalidEscape,
                first,
                "a quote at the end of a long string needs a backslash",
            )
            .with_fix("Escape the quote", Span::empty(first.start), "\\"),
        };
        Candidate::respelled(
            at,
            Span::new(token.span.start, end + 1),
            token.kind,
            costs::FOURTH_QUOTE,
            diagnostic,
        )
    })
}
