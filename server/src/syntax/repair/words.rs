//! These repairs mend misspelled names and keywords, and characters that Turtle does not allow.

use super::candidate::Candidate;
use super::costs;
use super::{ErrorSite, Step, iris};
use crate::syntax::characters::{describe, is_false_space, is_local_escape};
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::recognizer::Expect;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Code, Diagnostic, Fix, Span, TextEdit, quote};

pub fn propose(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    let (at, Step { before, token }) = (site.last(), site.refused());
    for (at, step) in site.recent(3) {
        propose_for_run(site, at, candidates);
        if step.token.span.start > step.before.cursor.offset {
            break;
        }
    }
    if matches!(token.kind, TokenKind::Word | TokenKind::LanguageTag) {
        propose_keywords(site, candidates);
    }
    let follows_string = before.recognizer.expect == Expect::LiteralSuffix;
    if follows_string && token.kind == TokenKind::Word && token.span.start == before.cursor.offset {
        let primary = site.text(token).split('-').next().unwrap_or_default();
        let is_language =
            primary.len() == 2 && primary.bytes().all(|byte| byte.is_ascii_lowercase());
        // After a number, two letters are more likely a unit.
        let is_evident = is_language && site.text(before.previous).contains(char::is_alphabetic);
        let fix = Fix::sure("Add `@`", [TextEdit::new(Span::empty(token.span.start), "@")]);
        let diagnostic =
            Diagnostic::new(Code::InvalidLanguageTag, token.span, "a language tag starts with `@`")
                .with_fixes([fix.sure_if(is_evident, "this is a language")]);
        candidates.push(Candidate::new(at, token.span, &[], costs::DROPPED_AT_SIGN, diagnostic));
    }
    if before.recognizer.expect == Expect::PrefixName {
        let is_named = matches!(token.kind, TokenKind::Word | TokenKind::A);
        let span = if is_named { token.span } else { Span::empty(token.span.start) };
        let colon = if is_named { ":" } else { ": " };
        let place = Span::empty(span.end);
        let diagnostic = Diagnostic::new(Code::InvalidDirective, span, "this prefix has no `:`")
            .with_fix("Add `:`", place, colon);
        candidates.push(Candidate::respelled(
            at,
            span,
            TokenKind::Namespace,
            costs::PREFIX_WITHOUT_COLON,
            diagnostic,
        ));
    }
}

pub fn false_space(site: ErrorSite) -> Option<Candidate> {
    let token = site.refused().token;
    let first = site.text(token).chars().next().filter(|_| token.kind == TokenKind::FalseSpace)?;
    let message = format!("{} does not count as white space", describe(first));
    let visible = site.text(token).chars().filter(|character| character.is_whitespace()).count();
    let diagnostic = Diagnostic::new(Code::InvalidCharacter, token.span, message);
    let diagnostic = match visible {
        0 => diagnostic.with_fix("Remove it", token.span, ""),
        _ => diagnostic.with_fix("Use an ordinary space", token.span, " ".repeat(visible)),
    };
    Some(Candidate::new(site.last(), token.span, &[], costs::CERTAIN, diagnostic))
}

pub fn dot_after_directive(dot: Span, directive_end: Cursor) -> Diagnostic {
    let message = "a directive without `@` takes no closing `.`";
    let gap = Span::new(directive_end.offset, dot.end);
    let removed = if gap.len() <= 2 { gap } else { dot };
    Diagnostic::new(Code::InvalidDirective, dot, message).with_fix("Remove `.`", removed, "")
}

/// Its fixes depend on the prefixes and the names in use, so they are worked out on request.
fn bare_word(site: ErrorSite, span: Span) -> Diagnostic {
    let word = quote(site.lexer.slice(span));
    let message =
        format!("{word} has no `:`; a name needs a prefix and a colon, and text needs quotes");
    Diagnostic::new(Code::BareWord, span, message)
}

pub fn stray_character(site: ErrorSite, span: Span) -> Diagnostic {
    let first = site.lexer.slice(span).chars().next().unwrap_or_default();
    let message = format!("{} cannot stand outside a string, an IRI or a comment", describe(first));
    Diagnostic::new(Code::InvalidCharacter, span, message).with_fix("Remove it", span, "")
}

/// Reads everything from the step `at` up to a space as one mistyped term.
fn propose_for_run(site: ErrorSite, at: usize, candidates: &mut Vec<Candidate>) {
    let (token, refused) = (site.history[at].token, site.refused().token);
    let is_bad_tag = token.kind == TokenKind::LanguageTag || site.text(token) == "@";
    let starts_term = is_bad_tag
        || matches!(token.kind, TokenKind::Word | TokenKind::Stray | TokenKind::Number)
        || (token.kind.is_name() && token.kind != TokenKind::Iri);
    if !starts_term {
        return;
    }
    // The bound keeps a long line without spaces from being read again at each slip in it.
    let run = site.lexer.until(token.span.start, token.span.len() + 256, |next| {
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
                && site.history[at].before.recognizer.expect == Expect::LiteralSuffix =>
            {
                let message = format!("{} is not a language tag such as `@en-GB`", quote(text));
                let mut diagnostic = Diagnostic::new(Code::InvalidLanguageTag, span, message);
                if text.contains('_') {
                    diagnostic = diagnostic.with_fix("Use `-`", span, text.replace('_', "-"));
                }
                Candidate::new(at, span, &[], costs::MALFORMED_LANGUAGE_TAG, diagnostic)
            }
            _ if is_iri => iris::without_opening_bracket(at, span, text),
            TokenKind::Word => {
                Candidate::new(at, span, &[TokenKind::Iri], costs::BARE_WORD, bare_word(site, span))
            }
            // A closing bracket after a name is a slip of brackets.
            _ if text.trim_end_matches([')', ']', '}']).len() == token.span.len()
                && token.kind != TokenKind::Stray =>
            {
                continue;
            }
            _ if at == site.last() && token.kind != TokenKind::Stray => continue,
            _ => Candidate::new(
                at,
                span,
                &[TokenKind::Iri],
                costs::MALFORMED_TERM,
                broken_term(token, span, text),
            ),
        });
    }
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
            '%' => "%25".to_owned(),
            _ if is_local_escape(next) && (next == culprit || !"_-.".contains(next)) => {
                format!("\\{next}")
            }
            _ => next.to_string(),
        })
        .collect();
    let whole = format!("{}{mended}", &text[..valid]);
    match Lexer::new(&whole).peek(Cursor::at(0)).span.len() == whole.len() {
        true => {
            // A mark at the end of a name is as likely a stray keystroke, and a separator inside
            // it may part two terms.
            let is_inside = text.ends_with(|last: char| last.is_alphanumeric())
                || (culprit == '(' && text.ends_with(')'));
            let is_evident = is_inside && !text[valid..].contains([',', ';', '=', '@', '%']);
            let is_evident =
                is_evident || (is_inside && culprit == '%' && text.matches('%').count() == 1);
            let fix = Fix::sure(format!("Write {}", quote(&whole)), [TextEdit::new(span, whole)]);
            diagnostic.with_fixes([fix.sure_if(is_evident, "it is all one name")])
        }
        false => diagnostic,
    }
}

fn propose_keywords(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    use TokenKind::*;
    let (at, token) = (site.last(), site.refused().token);
    let written = site.text(token);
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
            candidates.push(Candidate::respelled(
                at,
                token.span,
                kind,
                costs::MISSPELLED_KEYWORD,
                diagnostic,
            ));
        }
    }
}
