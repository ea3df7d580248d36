//! Misspelled names, IRIs and keywords, and characters that Turtle does not allow.

use super::candidate::Candidate;
use super::{Scene, Step};
use crate::syntax::characters::{describe, is_false_space, is_forbidden_in_iri, is_local_escape};
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::recognizer::Expect;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Code, Diagnostic, Span, TextEdit, quote};

pub fn propose(scene: Scene, candidates: &mut Vec<Candidate>) {
    let (at, Step { before, token }) = (scene.last(), scene.refused());
    for (at, step) in scene.recent(3) {
        propose_for_run(scene, at, candidates);
        if step.token.span.start > step.before.cursor.offset {
            break;
        }
    }
    match token.kind {
        TokenKind::UnclosedIri => propose_for_iri(scene, candidates),
        TokenKind::Stray => candidates.extend(foreign_comment(scene)),
        TokenKind::Word | TokenKind::LanguageTag => propose_keywords(scene, candidates),
        _ => {}
    }
    let follows_string = before.recognizer.expect == Expect::LiteralSuffix;
    if follows_string && token.kind == TokenKind::Word && token.span.start == before.cursor.offset {
        let diagnostic =
            Diagnostic::new(Code::InvalidLanguageTag, token.span, "a language tag starts with `@`")
                .with_fix("Add `@`", Span::empty(token.span.start), "@");
        candidates.push(Candidate::told(at, token.span, &[], 17, diagnostic));
    }
    if before.recognizer.expect == Expect::PrefixName {
        let is_named = matches!(token.kind, TokenKind::Word | TokenKind::A);
        let span = if is_named { token.span } else { Span::empty(token.span.start) };
        let colon = if is_named { ":" } else { ": " };
        let place = Span::empty(span.end);
        let diagnostic = Diagnostic::new(Code::InvalidDirective, span, "this prefix has no `:`")
            .with_fix("Add `:`", place, colon);
        candidates.push(Candidate::respelled(at, span, TokenKind::Namespace, 10, diagnostic));
    } else if token.kind == TokenKind::Word {
        propose_for_prose(scene, candidates);
    }
}

pub fn false_space(scene: Scene) -> Option<Candidate> {
    let token = scene.refused().token;
    let first = scene.text(token).chars().next().filter(|_| token.kind == TokenKind::FalseSpace)?;
    let message = format!("{} does not count as white space", describe(first));
    let visible = scene.text(token).chars().filter(|character| character.is_whitespace()).count();
    let diagnostic = Diagnostic::new(Code::InvalidCharacter, token.span, message);
    let diagnostic = match visible {
        0 => diagnostic.with_fix("Remove it", token.span, ""),
        _ => diagnostic.with_fix("Use an ordinary space", token.span, " ".repeat(visible)),
    };
    Some(Candidate::told(scene.last(), token.span, &[], 0, diagnostic))
}

pub fn dot_after_directive(dot: Span, directive_end: Cursor) -> Diagnostic {
    let message = "a directive without `@` takes no closing `.`";
    let gap = Span::new(directive_end.offset, dot.end);
    let removed = if gap.len() <= 2 { gap } else { dot };
    Diagnostic::new(Code::InvalidDirective, dot, message).with_fix("Remove `.`", removed, "")
}

/// Its fix depends on the declared prefixes, so the expander adds that.
pub fn bare_word(scene: Scene, span: Span) -> Diagnostic {
    let word = quote(scene.lexer.slice(span));
    let message =
        format!("{word} has no `:`; a name needs a prefix and a colon, and text needs quotes");
    Diagnostic::new(Code::BareWord, span, message)
}

pub fn stray_character(scene: Scene, span: Span) -> Diagnostic {
    let first = scene.lexer.slice(span).chars().next().unwrap_or_default();
    let message = format!("{} cannot stand outside a string, an IRI or a comment", describe(first));
    Diagnostic::new(Code::InvalidCharacter, span, message).with_fix("Remove it", span, "")
}

/// Reads everything from the step `at` up to a space as one mistyped term.
fn propose_for_run(scene: Scene, at: usize, candidates: &mut Vec<Candidate>) {
    let (token, refused) = (scene.history[at].token, scene.refused().token);
    let is_bad_tag = token.kind == TokenKind::LanguageTag || scene.text(token) == "@";
    let starts_term = is_bad_tag
        || matches!(token.kind, TokenKind::Word | TokenKind::Stray | TokenKind::Number)
        || (token.kind.is_name() && token.kind != TokenKind::Iri);
    if !starts_term {
        return;
    }
    // The bound keeps a long line without spaces from being read again at each slip in it.
    let run = scene.lexer.until(token.span.start, token.span.len() + 256, |next| {
        matches!(next, ' ' | '\t' | '\n' | '\r' | '"' | '<' | '^') || is_false_space(next)
    });
    let trimmed = run.trim_end_matches(['.', ';', ',', ']', '}', '|']);
    let bracketed = run.find('>').map(|end| &run[..=end]);
    let before_comma = run.split([',', ';', ')', '>']).next();
    for text in [bracketed, Some(trimmed), before_comma].into_iter().flatten() {
        let span = Span::new(0, text.len()).shifted(token.span.start);
        if span.end < refused.span.end || text.is_empty() {
            continue;
        }
        let is_iri = text.contains("://") || text.ends_with('>');
        candidates.push(match token.kind {
            _ if is_bad_tag
                && scene.history[at].before.recognizer.expect == Expect::LiteralSuffix =>
            {
                let message = format!("{} is not a language tag such as `@en-GB`", quote(text));
                let mut diagnostic = Diagnostic::new(Code::InvalidLanguageTag, span, message);
                if text.contains('_') {
                    diagnostic = diagnostic.with_fix("Use `-`", span, text.replace('_', "-"));
                }
                Candidate::told(at, span, &[], 11, diagnostic)
            }
            _ if is_iri => {
                Candidate::respelled(at, span, TokenKind::Iri, 11, unbracketed_iri(span, text))
            }
            TokenKind::Word => {
                Candidate::told(at, span, &[TokenKind::Iri], 12, bare_word(scene, span))
            }
            _ if at == scene.last() && token.kind != TokenKind::Stray => continue,
            _ => Candidate::told(at, span, &[TokenKind::Iri], 15, broken_term(token, span, text)),
        });
    }
}

fn foreign_comment(scene: Scene) -> Option<Candidate> {
    let Step { before, token } = scene.refused();
    let line = scene.lexer.rest_of_line(token.span.start);
    let stands_apart = token.starts_line() || token.span.start > before.cursor.offset;
    (stands_apart && line.starts_with("//")).then(|| {
        let [slashes, span] =
            [2, line.len()].map(|length| Span::new(0, length).shifted(token.span.start));
        let diagnostic =
            Diagnostic::new(Code::InvalidCharacter, slashes, "a comment starts with `#`, not `//`")
                .with_fix("Use `#`", slashes, "#");
        Candidate::told(scene.last(), span, &[], 10, diagnostic)
    })
}

fn unbracketed_iri(span: Span, text: &str) -> Diagnostic {
    let opening = TextEdit::new(Span::empty(span.start), "<");
    if text.ends_with('>') {
        return Diagnostic::new(Code::UnclosedIri, span, "this IRI has no opening `<`")
            .with_edits("Add `<`", vec![opening]);
    }
    Diagnostic::new(Code::UnclosedIri, span, "a full IRI stands between `<` and `>`")
        .with_edits("Add `<` and `>`", vec![opening, TextEdit::new(Span::empty(span.end), ">")])
}

fn broken_term(first: Token, span: Span, text: &str) -> Diagnostic {
    let valid = if first.kind == TokenKind::Stray { 0 } else { first.span.len().min(text.len()) };
    let culprit = text[valid..].chars().find(|&next| next != '.').unwrap_or('.');
    if !first.kind.is_name() {
        let message = format!("{} is neither a name nor a number; text needs quotes", quote(text));
        return Diagnostic::new(Code::InvalidCharacter, span, message);
    }
    let message = format!("{} cannot stand here in the name {}", describe(culprit), quote(text));
    let diagnostic = Diagnostic::new(Code::InvalidCharacter, span, message);
    let mended: String = text[valid..]
        .chars()
        .map(|next| match next {
            '\u{2010}'..='\u{2015}' => "-".to_owned(),
            _ if is_local_escape(next) && (next == culprit || !"_-.".contains(next)) => {
                format!("\\{next}")
            }
            _ => next.to_string(),
        })
        .collect();
    let whole = format!("{}{mended}", &text[..valid]);
    match Lexer::new(&whole).peek(Cursor::at(0)).span.len() == whole.len() {
        true => diagnostic.with_fix(format!("Write {}", quote(&whole)), span, whole),
        false => diagnostic,
    }
}

fn propose_for_iri(scene: Scene, candidates: &mut Vec<Candidate>) {
    let (at, token) = (scene.last(), scene.refused().token);
    let text = scene.text(token);
    let before_marks = text.trim_end_matches(['.', ';', ',', ')', ']']).len();
    for length in (before_marks..=text.len()).rev().take(4) {
        let span = Span::new(token.span.start, token.span.start + length);
        let diagnostic = Diagnostic::new(Code::UnclosedIri, span, "this IRI has no closing `>`")
            .with_fix("Add `>`", Span::empty(span.end), ">");
        candidates.push(Candidate::respelled(at, span, TokenKind::Iri, 10, diagnostic));
    }
    let rest = scene.lexer.rest_of_line(token.span.end);
    let Some((inside, _)) = rest.split_once('>').filter(|(inside, _)| !inside.contains('<')) else {
        return;
    };
    let span = Span::new(token.span.start, token.span.end + inside.len() + 1);
    let forbidden = inside.bytes().enumerate().filter(|&(_, byte)| is_forbidden_in_iri(byte));
    let edits = forbidden.map(|(offset, byte)| {
        TextEdit::new(Span::new(offset, offset + 1).shifted(token.span.end), format!("%{byte:02X}"))
    });
    let message = format!("an IRI cannot hold {}", describe(inside.chars().next().unwrap_or(' ')));
    let diagnostic = Diagnostic::new(Code::InvalidIri, span, message)
        .with_edits("Percent-encode it", edits.collect());
    candidates.push(Candidate::told(at, span, &[TokenKind::Iri], 11, diagnostic));
}

fn propose_keywords(scene: Scene, candidates: &mut Vec<Candidate>) {
    use TokenKind::*;
    let (at, token) = (scene.last(), scene.refused().token);
    let written = scene.text(token);
    if written.len() > 10 {
        return;
    }
    let keywords = [
        ("@prefix", AtPrefix),
        ("@base", AtBase),
        ("@version", AtVersion),
        ("PREFIX", Prefix),
        ("BASE", Base),
        ("VERSION", Version),
        ("true", Boolean),
        ("false", Boolean),
        ("a", A),
    ];
    for (keyword, kind) in keywords {
        let distance = strsim::osa_distance(&written.to_lowercase(), &keyword.to_lowercase());
        if distance <= usize::from(kind.is_directive()) {
            let code = if kind.is_directive() { Code::InvalidDirective } else { Code::BareWord };
            let message = format!("{} is not a keyword; did you mean `{keyword}`?", quote(written));
            let diagnostic = Diagnostic::new(code, token.span, message).with_fix(
                format!("Write `{keyword}`"),
                token.span,
                keyword,
            );
            candidates.push(Candidate::respelled(at, token.span, kind, 10, diagnostic));
        }
    }
}

/// Several words where an object belongs.
fn propose_for_prose(scene: Scene, candidates: &mut Vec<Candidate>) {
    let (at, Step { before, token }) = (scene.last(), scene.refused());
    let line = scene.lexer.rest_of_line(token.span.start);
    let text = line.trim_end().trim_end_matches(['.', ';', ',']).trim_end();
    if before.recognizer.settled() != Expect::Object
        || !text.contains(' ')
        || text.contains(['"', '\\'])
    {
        return;
    }
    let span = Span::new(0, text.len()).shifted(token.span.start);
    let edits = [span.start, span.end].map(|offset| TextEdit::new(Span::empty(offset), "\""));
    let diagnostic = Diagnostic::new(Code::MissingQuote, span, "this text needs quotes around it")
        .with_edits("Add quotes", edits.into());
    candidates.push(Candidate::respelled(at, span, TokenKind::String, 30, diagnostic));
}
