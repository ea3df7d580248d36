//! These repairs mend annotations that are written as in a property graph, or are cut off from
//! their triple.

use super::candidate::Candidate;
use super::costs;
use super::terms::extent;
use super::{ErrorSite, Step};
use crate::syntax::recognizer::{Expect, Outcome};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Code, Diagnostic, Fix, Span, TextEdit};

pub fn propose(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    candidates.extend(properties_in_braces(site));
    candidates.extend(name_inside_annotation(site));
    candidates.extend(separator_before_annotation(site));
}

/// `:a :p { :since 1998 } :b`, or the same with the braces after the object.
fn properties_in_braces(site: ErrorSite) -> Option<Candidate> {
    let (at, Step { before, token }) = (site.last(), site.refused());
    let braces = (token.kind == TokenKind::OpenCurly).then(|| extent(site, at))??;
    let inside = site.lexer.slice(braces).strip_prefix('{')?.strip_suffix('}')?;
    let is_annotation = reads_as_annotation(site, braces);
    if inside.ends_with('|') || inside.trim().is_empty() {
        return None;
    }
    let annotation = format!("{{|{inside}|}}");
    let title = "Write them as an annotation";
    let fix = match before.recognizer.settled() {
        Expect::AfterObject if is_annotation || !token.starts_line() => {
            Fix::sure(title, [TextEdit::new(braces, annotation)])
        }
        Expect::Object => {
            let later = site.tokens_from(at).skip_while(|next| next.span.start < braces.end);
            let later: Vec<Token> = later.take(4).collect();
            let length = match later[1].kind {
                _ if !later[0].kind.is_name() && !later[0].kind.is_literal() => return None,
                TokenKind::LanguageTag => 2,
                TokenKind::Carets => 3,
                _ => 1,
            };
            let gap = Span::new(braces.end, later[0].span.start);
            let has_comment = site.lexer.slice(gap).contains('#');
            let edits = [
                TextEdit::new(if has_comment { braces } else { braces.cover(gap) }, ""),
                TextEdit::new(Span::empty(later[length - 1].span.end), format!(" {annotation}")),
            ];
            let is_only_object = later[length].kind != TokenKind::Comma;
            Fix::sure(title, edits).sure_if(is_only_object, "they are about the first object only")
        }
        _ => return None,
    };
    let message = "edge properties in braces are not Turtle; \
                   write them as an annotation `{| … |}` after the object";
    let code = if before.expects_object() { Code::UnnamedGraph } else { Code::UnexpectedText };
    let diagnostic =
        Diagnostic::new(code, braces, message).with_fixes(is_annotation.then_some(fix));
    let cost = if is_annotation { costs::MISWRITTEN_ANNOTATION } else { costs::UNREADABLE_BRACES };
    Some(Candidate::new(at, braces, &[], cost, diagnostic))
}

/// Whether the `braces` at the refused token hold predicates and objects.
fn reads_as_annotation(site: ErrorSite, braces: Span) -> bool {
    let mut recognizer = site.refused().before.recognizer;
    let mut frames = recognizer.detach(site.frames);
    recognizer.expect = Expect::AfterObject;
    site.tokens_from(site.last()).take_while(|token| token.span.start < braces.end).all(|token| {
        let kind = match token.span {
            span if span.start == braces.start => TokenKind::OpenAnnotation,
            span if span.end == braces.end => TokenKind::CloseAnnotation,
            _ => token.kind,
        };
        recognizer.take(Token { kind, ..token }, &mut frames) == Outcome::Accepted
    })
}

/// `{| :name => … |}` or `{| ~ :name … |}`.
fn name_inside_annotation(site: ErrorSite) -> Option<Candidate> {
    let (opening, Step { before, token: opener }) =
        site.recent(3).skip(1).find(|(_, step)| step.token.kind == TokenKind::OpenAnnotation)?;
    let (first, second) = (site.history[opening + 1].token, site.next(opening + 1));
    let name = match (first.kind, second.kind) {
        (TokenKind::Tilde, name) if name.is_name() => second,
        (name, separator) if name.is_name() && separator.is_name_separator() => first,
        _ => return None,
    };
    let (span, name) = (first.span.cover(second.span), site.text(name));
    let spaces = site.lexer.until(span.end, 1, |next| next != ' ').len();
    let edits = [
        TextEdit::new(Span::empty(opener.span.start), format!("~ {name} ")),
        TextEdit::new(Span::new(span.start, span.end + spaces), ""),
    ];
    let has_reifier = before.recognizer.expect == Expect::ReifierName
        || (opening > 0
            && site.history[opening - 1].before.recognizer.expect == Expect::ReifierName);
    let fix = Fix::sure("Move the name before the block", edits)
        .sure_if(!has_reifier, "it is a second reifier");
    let message = "the name of an annotation stands before its block, after a `~`";
    let diagnostic = Diagnostic::new(Code::UnexpectedText, span, message).with_fixes([fix]);
    Some(Candidate::new(opening + 1, span, &[], costs::MISWRITTEN_ANNOTATION, diagnostic))
}

fn separator_before_annotation(site: ErrorSite) -> Option<Candidate> {
    let (at, Step { before, token }) = site.recent(2).nth(1)?;
    let is_annotation =
        matches!(site.refused().token.kind, TokenKind::OpenAnnotation | TokenKind::Tilde);
    let follows_object = before.recognizer.settled() == Expect::AfterObject;
    (is_annotation && follows_object && token.kind.is_separator()).then(|| {
        let mark = token.kind.spelling();
        let message = format!("this `{mark}` parts the annotation after it from its triple");
        let gap = Span::new(before.cursor.offset, token.span.end);
        let removed =
            if site.lexer.slice(gap).starts_with(' ') && gap.len() == 2 { gap } else { token.span };
        let diagnostic = Diagnostic::new(Code::WrongSeparator, token.span, message).with_fix(
            format!("Remove `{mark}`"),
            removed,
            "",
        );
        Candidate::new(at, token.span, &[], costs::MISWRITTEN_ANNOTATION, diagnostic)
    })
}
