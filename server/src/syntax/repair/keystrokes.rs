//! These repairs mend slips of the fingers: a word typed twice, a stray letter, and a colon that is
//! mistyped or set apart.

use super::candidate::Candidate;
use super::costs;
use super::{ErrorSite, Step};
use crate::syntax::characters::{is_label_start, is_name_part};
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::recognizer::Expect;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Code, Diagnostic, Span, quote};

pub fn propose(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    for (at, step) in site.recent(4) {
        candidates.extend(repeated_word(site, at));
        candidates.extend(stray_letter(site, at));
        candidates.extend(colon_after_keyword(site, at));
        if step.before.recognizer.expect != Expect::PrefixName {
            candidates.extend(split_name(site, at));
            candidates.extend(colon_after_name(site, at));
            candidates.extend(hash_in_name(site, at));
        }
    }
}

fn repeated_word(site: ErrorSite, at: usize) -> Option<Candidate> {
    let Step { before, token } = site.history[at];
    let previous = before.previous;
    let is_word = token.kind.is_name()
        || token.kind.is_directive()
        || matches!(token.kind, TokenKind::A | TokenKind::LanguageTag | TokenKind::Carets);
    let meaning =
        |token: Token| if token.kind == TokenKind::A { "rdf:type" } else { site.text(token) };
    // In a list, a repeated item counts.
    let is_item = matches!(before.recognizer.settled(), Expect::Item);
    (is_word && !is_item && at > site.floor && meaning(token) == meaning(previous)).then(|| {
        let word = quote(site.text(token));
        let gap = Span::new(previous.span.end, token.span.end);
        let removed = if token.starts_line() { token.span } else { gap };
        let diagnostic =
            Diagnostic::new(Code::UnexpectedText, token.span, format!("{word} is written twice"))
                .with_fix(format!("Remove the second {word}"), removed, "");
        Candidate::new(at, token.span, &[], costs::REPEATED_WORD, diagnostic)
    })
}

/// One letter at either end of a line, as a missed shortcut leaves it.
fn stray_letter(site: ErrorSite, at: usize) -> Option<Candidate> {
    let step @ Step { before, token } = site.history[at];
    let letter = site.text(token);
    let is_glued = step.touches_previous() && before.previous.kind.is_separator();
    let is_letter = match token.kind {
        TokenKind::Word => letter.chars().count() <= 1 + usize::from(is_glued),
        TokenKind::A | TokenKind::Number => letter.len() == 1 && is_glued,
        _ => false,
    };
    let next = is_letter.then(|| site.next(at))?;
    let ends_line = next.starts_line() || next.kind == TokenKind::End;
    let follows_mark = before.previous.kind.is_separator() || before.recognizer.is_between_units();
    let is_at_edge =
        (ends_line && follows_mark) || (token.starts_line() && token.kind == TokenKind::Word);
    (is_at_edge && before.recognizer.settled() != Expect::Item).then(|| {
        let message = format!("this stray {} belongs to no name or string", quote(letter));
        let diagnostic = Diagnostic::new(Code::UnexpectedText, token.span, message).with_fix(
            format!("Remove {}", quote(letter)),
            token.span,
            "",
        );
        Candidate::new(at, token.span, &[], costs::STRAY_LETTER, diagnostic)
    })
}

/// `rdfs: label`, `rdfs :label`, `rdfs label`, `rdfs;label` and `;label`.
fn split_name(site: ErrorSite, at: usize) -> Option<Candidate> {
    let step @ Step { before, token } = site.history[at];
    let prefix = match token.kind {
        TokenKind::Namespace => site.text(token).trim_end_matches(':'),
        TokenKind::Word => site.text(token),
        TokenKind::Semicolon
            if !step.touches_previous() || before.previous.kind != TokenKind::Word =>
        {
            ""
        }
        _ => return None,
    };
    let after_prefix = token.span.start + prefix.len();
    let joint = site.lexer.until(after_prefix, 8, |next| !matches!(next, ' ' | '\t' | ':' | ';'));
    let joint_span = Span::new(after_prefix, after_prefix + joint.len());
    let rest =
        site.lexer.until(joint_span.end, 256, |next| !is_name_part(next) && !".:".contains(next));
    let local = rest.trim_end_matches('.');
    let name = format!("{prefix}:{local}");
    if !local.starts_with(is_label_start) || local.contains(':') || !is_name(&name) {
        return None;
    }
    // A subject, a word and a name that fill their line are three terms.
    let is_whole_triple = !token.starts_line()
        && before.previous.starts_line()
        && !before.expects_object()
        && site.lexer.rest_of_line(joint_span.end + local.len()).trim().is_empty();
    let (cost, code, fault) = match joint {
        " :" if is_whole_triple => return None,
        ";" => (costs::MISTYPED_COLON, Code::InvalidCharacter, "has a `;` in place of its `:`"),
        _ if joint.trim() == ":" => (
            if joint.starts_with(':') { costs::MISTYPED_COLON } else { costs::SPACE_BEFORE_COLON },
            Code::BareWord,
            "cannot have a space beside its `:`",
        ),
        " " if !before.expects_object() && local != "a" => {
            (costs::SPACE_FOR_COLON, Code::BareWord, "has a space in place of its `:`")
        }
        _ => return None,
    };
    let span = Span::new(token.span.start, joint_span.end + local.len());
    let diagnostic = Diagnostic::new(code, span, format!("the name {} {fault}", quote(&name)))
        .with_fix(format!("Write {}", quote(&name)), joint_span, ":");
    // A word that only may be a prefix must not be reported again as one that is not declared.
    Some(match token.kind {
        TokenKind::Namespace => {
            Candidate::respelled(at, span, TokenKind::PrefixedName, cost, diagnostic)
        }
        _ => Candidate::new(at, span, &[TokenKind::Iri], cost, diagnostic),
    })
}

/// `ex:Pump:` at the end of a line, where the colon is read as part of the name.
fn colon_after_name(site: ErrorSite, at: usize) -> Option<Candidate> {
    let Step { before, token } = site.history[at];
    let name = site.text(token).strip_suffix(':').filter(|name| is_name(name))?;
    let is_object = before.expects_object() || before.recognizer.expect == Expect::Datatype;
    is_object.then(|| {
        let colon = Span::new(token.span.start + name.len(), token.span.end);
        let message = "another predicate follows, so this `:` should be `;`";
        let diagnostic = Diagnostic::new(Code::WrongSeparator, colon, message).with_fix(
            "Replace `:` with `;`",
            colon,
            ";",
        );
        let mut candidate = Candidate::respelled(
            at,
            token.span,
            token.kind,
            costs::COLON_FOR_SEMICOLON_IN_NAME,
            diagnostic,
        );
        candidate.tokens.push(TokenKind::Semicolon);
        candidate
    })
}

/// `PREFIX: ex: <…>`, which is read as three terms.
fn colon_after_keyword(site: ErrorSite, at: usize) -> Option<Candidate> {
    let Step { before, token } = site.history[at];
    let is_keyword = before.recognizer.is_between_units()
        && site.text(token).eq_ignore_ascii_case("prefix:")
        && site.next(at).kind == TokenKind::Namespace;
    is_keyword.then(|| {
        let colon = Span::new(token.span.end - 1, token.span.end);
        let message = "no `:` follows the keyword `PREFIX`";
        let diagnostic = Diagnostic::new(Code::InvalidDirective, colon, message).with_fix(
            "Remove `:`",
            colon,
            "",
        );
        Candidate::respelled(
            at,
            token.span,
            TokenKind::Prefix,
            costs::COLON_AFTER_KEYWORD,
            diagnostic,
        )
    })
}

/// `:parts#slim`, where the rest of the line is read as a comment.
fn hash_in_name(site: ErrorSite, at: usize) -> Option<Candidate> {
    let token = site.history[at].token;
    let is_prefixed = matches!(token.kind, TokenKind::PrefixedName | TokenKind::Namespace);
    if !is_prefixed || site.lexer.ahead(token.span.end, 1) != "#" {
        return None;
    }
    let rest = site.lexer.until(token.span.end + 1, 256, |next| !is_name_part(next) && next != '.');
    let fragment = rest.trim_end_matches('.');
    let span = Span::new(token.span.start, token.span.end + 1 + fragment.len());
    let message = format!(
        "the `#` in {} starts a comment; inside a name it needs a backslash",
        quote(site.lexer.slice(span))
    );
    let diagnostic = Diagnostic::new(Code::InvalidCharacter, span, message).with_fix(
        "Write `\\#`",
        Span::empty(token.span.end),
        "\\",
    );
    // The comment must hold more of the statement than that word.
    let has_more = !site.lexer.rest_of_line(span.end).trim().is_empty();
    (!fragment.is_empty() && has_more)
        .then(|| Candidate::new(at, span, &[TokenKind::Iri], costs::HASH_IN_NAME, diagnostic))
}

fn is_name(text: &str) -> bool {
    let token = Lexer::new(text).peek(Cursor::at(0));
    token.kind == TokenKind::PrefixedName && token.span.len() == text.len()
}
