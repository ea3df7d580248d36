//! Strings with a quote that is dropped or of the wrong kind.

use super::Scene;
use super::candidate::Candidate;
use crate::syntax::characters::is_curly_quote;
use crate::syntax::lexer::is_escaped;
use crate::syntax::recognizer::Expect;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Code, Diagnostic, Span, TextEdit};

/// How far the other end of a long string is looked for.
const LONGEST_GUESSED: usize = 12 * 1024;

pub fn propose(scene: Scene, candidates: &mut Vec<Candidate>) {
    let mut is_on_refused_line = true;
    for (at, step) in scene.recent(10) {
        match step.token.kind {
            TokenKind::LongString | TokenKind::UnclosedLongString => {
                close_long_string(scene, at, candidates);
            }
            TokenKind::String | TokenKind::UnclosedString if is_on_refused_line => {
                close_short_string(scene, at, candidates);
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
            straighten(scene, at, candidates);
            open_string(scene, at, candidates);
        }
        is_on_refused_line &= !step.token.starts_line();
    }
}

fn close_short_string(scene: Scene, at: usize, candidates: &mut Vec<Candidate>) {
    let token = scene.history[at].token;
    let is_closed = token.kind == TokenKind::String;
    let content = Span::new(token.span.start + 1, token.span.end - usize::from(is_closed));
    let line = scene.lexer.slice(content);
    let ends = likely_ends(line, 12).into_iter().chain([line.trim_end().len()]);
    // `"red "green"` has lost the quote before the space.
    let cost = if !is_closed {
        10
    } else if line.ends_with(' ') {
        13
    } else {
        15
    };
    for end in ends {
        candidates.push(closing(scene, at, content.start + end, 1, cost));
    }
    if is_closed {
        escape_inner_quotes(scene, at, candidates);
    } else {
        close_wrapped_string(scene, at, candidates);
    }
}

/// A string that holds a pair of its own quotes.
fn escape_inner_quotes(scene: Scene, at: usize, candidates: &mut Vec<Candidate>) {
    let token = scene.history[at].token;
    let (quote, first) = (&scene.text(token)[..1], token.span.end - 1);
    let quotes: Vec<usize> = unescaped(scene.lexer.rest_of_line(first), quote).take(9).collect();
    for last in
        (2..quotes.len()).step_by(2).filter(|_| scene.refused().token.span.start == token.span.end)
    {
        let escape = |offset: &usize| TextEdit::new(Span::empty(first + offset), "\\");
        let message =
            format!("this `{quote}` ends the string; a quote inside it needs a backslash");
        let diagnostic = Diagnostic::new(Code::InvalidEscape, Span::new(first, first + 1), message)
            .with_edits("Escape the inner quotes", quotes[..last].iter().map(escape).collect());
        let span = Span::new(token.span.start, first + quotes[last] + 1);
        candidates.push(Candidate::respelled(at, span, TokenKind::String, 16, diagnostic));
    }
}

/// A short string whose text goes on over the next lines.
fn close_wrapped_string(scene: Scene, at: usize, candidates: &mut Vec<Candidate>) {
    let token = scene.history[at].token;
    let quote = &scene.text(token)[..1];
    let rest = scene.lexer.ahead(token.span.end, 1024);
    let Some(found) = unescaped(rest, quote).next() else { return };
    let span = Span::new(token.span.start, token.span.end + found + 1);
    let fence = quote.repeat(3);
    let message = format!(
        "this string has no closing `{quote}` on its line; to hold line breaks it needs `{fence}`"
    );
    let edits = [span.start, span.end - 1]
        .map(|offset| TextEdit::new(Span::new(offset, offset + 1), &fence));
    let diagnostic = Diagnostic::new(Code::UnclosedString, token.span, message)
        .with_edits(format!("Use `{fence}`"), edits.into());
    candidates.push(Candidate::respelled(at, span, TokenKind::LongString, 20, diagnostic));
}

fn close_long_string(scene: Scene, at: usize, candidates: &mut Vec<Candidate>) {
    let token = scene.history[at].token;
    let start = token.span.start + 3;
    let length = match token.kind {
        TokenKind::LongString => LONGEST_GUESSED.min(token.span.len() - 6),
        _ => LONGEST_GUESSED,
    };
    let mut offset = start;
    for line in scene.lexer.ahead(start, length).split_inclusive(['\n', '\r']).take(200) {
        for end in likely_ends(line, 4) {
            candidates.push(closing(scene, at, offset + end, 3, 14));
        }
        // As it is being typed, before the rest of its statement.
        if offset == start || !line.trim_end().is_empty() {
            for ending in [&[][..], &[TokenKind::Dot], &[TokenKind::Semicolon]] {
                let mut candidate = closing(scene, at, offset + line.trim_end().len(), 3, 14);
                candidate.tokens.extend_from_slice(ending);
                candidates.push(candidate);
            }
        }
        offset += line.len();
    }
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
fn closing(scene: Scene, at: usize, end: usize, width: usize, cost: u32) -> Candidate {
    let token = scene.history[at].token;
    let fence = &scene.text(token)[..width];
    let content = scene.lexer.slice(Span::new(token.span.start + width, end));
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
    let diagnostic = if scene.lexer.slice(mistyped).starts_with(is_curly_quote) {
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
    let diagnostic =
        diagnostic.with_fix(format!("Close the string with `{fence}`"), mistyped, fence);
    Candidate::respelled(at, span, kind_of(fence), cost, diagnostic)
}

fn open_string(scene: Scene, at: usize, candidates: &mut Vec<Candidate>) {
    let token = scene.history[at].token;
    let start = token.span.start;
    for fence in ["\"", "'", "\"\"\"", "'''"] {
        let is_long = fence.len() == 3;
        if is_long && !may_be_prose(scene, token) {
            continue;
        }
        let rest = match is_long {
            true => scene.lexer.ahead(start, LONGEST_GUESSED),
            false => scene.lexer.rest_of_line(start),
        };
        let written = rest.len() - rest.trim_start_matches(&fence[..1]).len();
        if written >= fence.len() {
            continue;
        }
        let Some(found) = unescaped(rest, fence).next() else { continue };
        let opening = Span::new(start, start + written);
        let message = format!("this string has no opening `{fence}`");
        let diagnostic = Diagnostic::new(Code::MissingQuote, token.span, message).with_fix(
            format!("Open the string with `{fence}`"),
            opening,
            fence,
        );
        let span = Span::new(start, start + found + fence.len());
        candidates.push(Candidate::respelled(at, span, kind_of(fence), 14, diagnostic));
    }
}

/// Saves the long search after slips that have nothing to do with quotes.
fn may_be_prose(scene: Scene, first: Token) -> bool {
    let refused = scene.refused().token.kind;
    refused.is_malformed()
        || refused.is_literal()
        || refused == TokenKind::A
        || first.kind.is_separator()
}

fn straighten(scene: Scene, at: usize, candidates: &mut Vec<Candidate>) {
    let token = scene.history[at].token;
    if !scene.text(token).starts_with(is_curly_quote) {
        return;
    }
    let start = token.span.start;
    let is_quote = |character| is_curly_quote(character) || character == '"';
    let line = scene.lexer.rest_of_line(start);
    let is_long = line.chars().take(3).filter(|&character| is_quote(character)).count() == 3;
    let (fence, rest) = match is_long {
        true => ("\"\"\"", scene.lexer.ahead(start, LONGEST_GUESSED)),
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
    for closing in later.filter_map(|(offset, _)| quotes_at(offset)).take(12) {
        let message =
            format!("this string has curly quotes; Turtle needs straight ones: `{fence}`");
        let edits = vec![TextEdit::new(opening, fence), TextEdit::new(closing, fence)];
        let span = opening.cover(closing);
        let diagnostic = Diagnostic::new(Code::CurlyQuote, opening, message)
            .with_edits("Use straight quotes", edits);
        candidates.push(Candidate::respelled(at, span, kind_of(fence), 8, diagnostic));
    }
}

fn unescaped<'a>(text: &'a str, fence: &'a str) -> impl Iterator<Item = usize> + 'a {
    let found = memchr::memchr_iter(fence.as_bytes()[0], text.as_bytes());
    found.filter(move |&offset| {
        text[offset..].starts_with(fence) && !is_escaped(text.as_bytes(), offset)
    })
}

fn kind_of(fence: &str) -> TokenKind {
    if fence.len() == 3 { TokenKind::LongString } else { TokenKind::String }
}
