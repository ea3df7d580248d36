//! These repairs mend strings with a quote that is dropped or of the wrong kind. Where the string
//! was meant to end is unknown, so each likely end is proposed.

use super::candidate::Candidate;
use super::conventions::{is_prefixed_name, starts_with_suffix};
use super::costs;
use super::{ErrorSite, inner_quotes};
use crate::syntax::characters::is_curly_quote;
use crate::syntax::lexer::{is_escaped, unescaped};
use crate::syntax::recognizer::Expect;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Code, Diagnostic, Fix, Span, TextEdit};

/// How far the other end of a long string is looked for.
const LONGEST_GUESSED: usize = 12 * 1024;

pub fn propose(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    let mut is_on_refused_line = true;
    for (at, step) in site.recent(10) {
        match step.token.kind {
            TokenKind::LongString | TokenKind::UnclosedLongString => {
                close_long_string(site, at, candidates);
                candidates.extend(inner_quotes::fourth_quote(site, at));
            }
            TokenKind::String | TokenKind::UnclosedString if is_on_refused_line => {
                close_short_string(site, at, candidates);
            }
            TokenKind::String if site.lexer.ahead(step.token.span.end, 1) == "#" => {
                inner_quotes::propose(site, at, candidates);
            }
            _ => {}
        }
        let takes_literal = matches!(
            step.before.recognizer.settled(),
            Expect::Object
                | Expect::InnerObject
                | Expect::Item
                | Expect::FirstItem
                | Expect::VersionString
        );
        if takes_literal && step.token.kind != TokenKind::End {
            straighten(site, at, candidates);
            open_string(site, at, candidates);
        }
        is_on_refused_line &= !step.token.starts_line();
    }
}

fn close_short_string(site: ErrorSite, at: usize, candidates: &mut Vec<Candidate>) {
    let token = site.history[at].token;
    let is_closed = token.kind == TokenKind::String;
    let content = Span::new(token.span.start + 1, token.span.end - usize::from(is_closed));
    let line = site.lexer.slice(content);
    let ends = likely_ends(line, 12).into_iter().chain([line.trim_end().len()]);

    let cost = if !is_closed {
        costs::UNCLOSED_STRING
    } else if line.ends_with(' ') {
        costs::CLOSED_BY_NEXT_STRING
    } else {
        costs::CLOSED_BY_LATER_QUOTE
    };
    for end in ends {
        candidates.push(closing(site, at, content.start + end, 1, cost));
    }
    if is_closed {
        inner_quotes::propose(site, at, candidates);
    } else {
        candidates.extend(inner_quotes::final_backslash(site, at));
        close_wrapped_string(site, at, candidates);
    }
}

/// A short string whose text goes on over the next lines.
fn close_wrapped_string(site: ErrorSite, at: usize, candidates: &mut Vec<Candidate>) {
    let token = site.history[at].token;
    let quote = &site.text(token)[..1];
    let rest = site.lexer.ahead(token.span.end, 4096);
    let fence = quote.repeat(3);
    // The text may hold pairs of quotes, which a long string allows.
    for (pairs, found) in unescaped(rest, quote).step_by(2).take(4).enumerate() {
        let typed = rest[found..].bytes().take(3).take_while(|&byte| byte == quote.as_bytes()[0]);
        let closing = Span::new(found, found + typed.count()).shifted(token.span.end);
        // Past the first quote, the text may be other statements.
        let is_like_turtle = rest[..found].split(['\n', '\r']).any(ends_like_turtle);
        if pairs > 0 && (closing.len() > 1 || is_like_turtle) {
            break;
        }
        let opening = Span::new(token.span.start, token.span.start + 1);
        let message = format!(
            "this string has no closing `{quote}` on its line; to hold line breaks it needs `{fence}`"
        );
        let edits = [opening, closing].map(|span| TextEdit::new(span, &fence));
        let diagnostic = Diagnostic::new(Code::UnclosedString, token.span, message)
            .with_edits(format!("Use `{fence}`"), edits.into());
        let span = opening.cover(closing);
        let cost = costs::SHORT_STRING_OVER_LINES + costs::SKIPPED_PAIR_OF_QUOTES * pairs as u32;
        candidates.push(Candidate::respelled(at, span, TokenKind::LongString, cost, diagnostic));
    }
}

fn close_long_string(site: ErrorSite, at: usize, candidates: &mut Vec<Candidate>) {
    let token = site.history[at].token;
    let start = token.span.start + 3;
    let length = match token.kind {
        TokenKind::LongString => LONGEST_GUESSED.min(token.span.len() - 6),
        _ => LONGEST_GUESSED,
    };
    let (mut offset, mut cost) = (start, costs::UNCLOSED_LONG_STRING);
    for line in site.lexer.ahead(start, length).split_inclusive(['\n', '\r']).take(200) {
        for end in likely_ends(line, 4) {
            candidates.push(closing(site, at, offset + end, 3, cost));
        }

        if ends_like_turtle(line) {
            cost = costs::LONG_STRING_HOLDS_TURTLE;
        }
        // As it is being typed, before the rest of its statement.
        if offset == start || !line.trim_end().is_empty() {
            for ending in [&[][..], &[TokenKind::Dot], &[TokenKind::Semicolon]] {
                let mut candidate = closing(site, at, offset + line.trim_end().len(), 3, cost);
                candidate.tokens.extend_from_slice(ending);
                candidates.push(candidate);
            }
        }
        offset += line.len();
    }
}

/// Prose has no space before its punctuation.
fn ends_like_turtle(line: &str) -> bool {
    [" ;", " .", " ,", "\";", "\"."].iter().any(|ending| line.trim_end().ends_with(ending))
}

/// The last places in `line` after which a statement could go on, in order.
fn likely_ends(line: &str, most: usize) -> Vec<usize> {
    let marks = line.rmatch_indices(['.', ';', ',', ']', ')', '|', '>', '~', '{', '}', '@', '^']);
    let mut ends: Vec<usize> =
        marks.take(most).map(|(at, _)| line[..at].trim_end().len()).collect();
    ends.reverse();
    ends
}

/// Ends the string of the step `at` at `end`, with `width` quotes.
fn closing(site: ErrorSite, at: usize, end: usize, width: usize, cost: u32) -> Candidate {
    let token = site.history[at].token;
    let fence = &site.text(token)[..width];
    let content = site.lexer.slice(Span::new(token.span.start + width, end));
    let kept = match content.strip_suffix(is_curly_quote) {
        Some(kept) if width == 1 && kept.matches(is_curly_quote).count() % 2 == 0 => kept,
        _ if width == 1 && content.matches(['"', '\'']).count() == 1 => content
            .strip_suffix(|last| matches!(last, '"' | '\'') && !fence.starts_with(last))
            .unwrap_or(content),
        _ if width == 1 => content,
        _ => content.trim_end_matches(&fence[..1]),
    };
    let kept = if is_escaped(kept.as_bytes(), kept.len()) && kept.len() < content.len() {
        &content[..=kept.len()]
    } else {
        kept
    };
    let mistyped = Span::new(end - (content.len() - kept.len()), end);
    let span = Span::new(token.span.start, end);
    let diagnostic = if site.lexer.slice(mistyped).starts_with(is_curly_quote) {
        let message = format!("this string is closed with a curly quote instead of `{fence}`");
        Diagnostic::new(Code::CurlyQuote, mistyped, message)
    } else {
        let has_lines = content.contains(['\n', '\r']);
        let (place, message) = match has_lines {
            true => (mistyped, format!("the long string that ends here has no closing `{fence}`")),
            false => (span, format!("this string has no closing `{fence}`")),
        };
        Diagnostic::new(Code::UnclosedString, place, message)
    };
    let fix =
        Fix::sure(format!("Close the string with `{fence}`"), [TextEdit::new(mistyped, fence)]);
    // Quotes that the author typed show where the string ends, unless they close an inner pair.
    let last_line = kept.rsplit(['\n', '\r']).next().unwrap_or(kept);
    let is_marked =
        !mistyped.is_empty() && (width == 1 || last_line.matches(&fence[..1]).count() % 2 == 0);
    let after = site.lexer.rest_of_line(end);
    let has_loose_space =
        after.trim().is_empty() || after.starts_with("  ") || after.starts_with(" @");
    let may_be_stray = match width {
        1 => is_prefixed_name(content),
        _ => {
            !content.contains(' ')
                || content
                    .split(' ')
                    .next()
                    .is_some_and(|word| word.contains(':') || word.parse::<f64>().is_ok())
                || content.starts_with(['"', '\''])
                || !mistyped.is_empty()
        }
    };
    let is_evident = is_marked || !(has_loose_space || may_be_stray || content.is_empty());
    let diagnostic = diagnostic.with_fixes([fix.sure_if(is_evident, "it ends here")]);
    let cost = cost
        - costs::SOME_QUOTES_TYPED * u32::from(is_marked && width == 3)
        - costs::SUFFIX_FOLLOWS * u32::from(starts_with_suffix(after));
    Candidate::respelled(at, span, kind_of(fence), cost, diagnostic)
}

fn open_string(site: ErrorSite, at: usize, candidates: &mut Vec<Candidate>) {
    let token = site.history[at].token;
    let start = token.span.start;
    for fence in ["\"", "'", "\"\"\"", "'''"] {
        let is_long = fence.len() == 3;
        if is_long && !may_be_prose(site, token) {
            continue;
        }
        let rest = match is_long {
            true => site.lexer.ahead(start, LONGEST_GUESSED),
            false => site.lexer.rest_of_line(start),
        };
        let written = rest.len() - rest.trim_start_matches(&fence[..1]).len();
        if written >= fence.len() {
            continue;
        }
        let Some(found) = unescaped(rest, fence).next() else { continue };
        let opening = Span::new(start, start + written);
        let message = format!("this string has no opening `{fence}`");
        let fix =
            Fix::sure(format!("Open the string with `{fence}`"), [TextEdit::new(opening, fence)]);
        // The quote after a name may be a stray one, and spaces before the text may be part of it.
        let gap = start - site.history[at].before.cursor.offset;
        let is_evident =
            !is_prefixed_name(&rest[..found]) && found > 0 && (gap != 2 || token.starts_line());
        let diagnostic = Diagnostic::new(Code::MissingQuote, token.span, message)
            .with_fixes([fix.sure_if(is_evident, "it starts here")]);
        let span = Span::new(start, start + found + fence.len());
        candidates.push(Candidate::respelled(
            at,
            span,
            kind_of(fence),
            costs::UNOPENED_STRING,
            diagnostic,
        ));
    }
}

/// Saves the long search after slips that have nothing to do with quotes.
fn may_be_prose(site: ErrorSite, first: Token) -> bool {
    let refused = site.refused().token.kind;
    refused.is_malformed()
        || refused.is_literal()
        || refused == TokenKind::A
        || first.kind.is_separator()
}

fn straighten(site: ErrorSite, at: usize, candidates: &mut Vec<Candidate>) {
    let token = site.history[at].token;
    if !site.text(token).starts_with(is_curly_quote) {
        return;
    }
    let start = token.span.start;
    let is_quote = |character| is_curly_quote(character) || character == '"';
    let line = site.lexer.rest_of_line(start);
    let is_long = line.chars().take(3).filter(|&character| is_quote(character)).count() == 3;
    let (fence, rest) = match is_long {
        true => ("\"\"\"", site.lexer.ahead(start, LONGEST_GUESSED)),
        false => ("\"", line),
    };
    let quotes_at = |offset: usize| {
        let run = rest[offset..].chars().take(fence.len()).take_while(|&next| is_quote(next));
        let (count, bytes) =
            run.fold((0, 0), |(count, bytes), next| (count + 1, bytes + next.len_utf8()));
        (count == fence.len()).then(|| Span::new(offset, offset + bytes).shifted(start))
    };
    let Some(opening) = quotes_at(0) else { return };
    let later = rest
        .match_indices(is_quote)
        .filter(|&(offset, _)| offset >= opening.len() && !is_escaped(rest.as_bytes(), offset));
    for (index, closing) in later.filter_map(|(offset, _)| quotes_at(offset)).take(12).enumerate() {
        let message =
            format!("this string has curly quotes; Turtle needs straight ones: `{fence}`");
        let edits = vec![TextEdit::new(opening, fence), TextEdit::new(closing, fence)];
        let span = opening.cover(closing);
        let diagnostic = Diagnostic::new(Code::CurlyQuote, opening, message)
            .with_edits("Use straight quotes", edits);
        let cost = costs::CURLY_QUOTES + costs::SKIPPED_CURLY_QUOTE * index.min(2) as u32;
        candidates.push(Candidate::respelled(at, span, kind_of(fence), cost, diagnostic));
    }
}

fn kind_of(fence: &str) -> TokenKind {
    if fence.len() == 3 { TokenKind::LongString } else { TokenKind::String }
}
