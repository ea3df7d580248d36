//! These repairs deal with terms that are missing, or stand where their kind may not. A placeholder
//! takes the term's place, and its triple is left out.

use smallvec::SmallVec;

use super::candidate::Candidate;
use super::conventions::is_class_name;
use super::costs;
use super::punctuation::{expectation, explain_extra, explain_missing};
use super::{ErrorSite, Step};
use crate::syntax::recognizer::{Expect, Outcome};
use crate::syntax::token::Token;
use crate::syntax::token::TokenKind::{self, *};
use crate::syntax::{Code, Diagnostic, Span, quote};

/// The most tokens that one misplaced term may have.
const LONGEST_TERM: usize = 2_000;
/// And the most levels, so that a text full of open brackets is not read ahead at each one.
const DEEPEST_TERM: usize = 12;

pub fn propose(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    propose_for_names(site, candidates);
    candidates.extend(missing_type_keyword(site));
    candidates.extend(missing_subject_line(site));
    let refused = site.refused().before.recognizer;
    let only_some_brackets_fit =
        matches!(refused.expect, Expect::EmptySquare | Expect::Name | Expect::NameSeparator);
    let opener = refused.frame(site.frames).filter(|_| only_some_brackets_fit);
    let is_out_of_place = |&at: &usize| {
        let around = site.history[at].before.recognizer.settled();
        !matches!(around, Expect::Statement | Expect::Object | Expect::Item | Expect::FirstItem)
    };
    for at in opener
        .and_then(|frame| site.step_of(frame.opener))
        .filter(is_out_of_place)
        .into_iter()
        .chain([site.last()])
    {
        propose_for_misplaced(site, at, candidates);
    }
    for (at, step) in site.recent(5) {
        let distance = (site.last() - at) as u32;
        let way_out = way_out(site, step, 12);
        let mut add = |tokens: &[TokenKind], cost| {
            let span = Span::empty(step.before.cursor.offset);
            candidates.push(Candidate::lazy(at, span, tokens, cost + distance, explain_unfinished));
        };
        let terms = way_out.iter().take_while(|kind| kind.is_iri() || kind.is_string()).count();
        for count in 1..=terms {
            add(&way_out[..count], costs::MISSING_TERMS + costs::EACH_MISSING_TERM * count as u32);
        }
        if step.before.recognizer.expect == Expect::AfterSemicolon {
            add(&[Iri], costs::MISSING_PREDICATE);
        }
        if (step.token.starts_line() || step.token.kind == End) && way_out.len() > 1 {
            add(&way_out, costs::UNFINISHED_STATEMENT);
            for length in (1..way_out.len()).take(4) {
                add(
                    &[&way_out[..length], &[Semicolon]].concat(),
                    costs::UNFINISHED_PROPERTY + length as u32,
                );
            }
        }
    }
    if refused.expect == Expect::Statement {
        let span = Span::empty(site.refused().token.span.start);
        candidates.push(Candidate::lazy(
            site.last(),
            span,
            &[Iri],
            costs::MISSING_SUBJECT,
            explain_unfinished,
        ));
    }
}

/// A class that stands alone where the first predicate belongs. Whether the name really is a class
/// depends on the vocabulary, so the fix is worked out on request.
fn missing_type_keyword(site: ErrorSite) -> Option<Candidate> {
    let (at, Step { before, token }) = site.recent(2).nth(1)?;
    let is_first = before.expects_predicate() && before.previous.kind != Semicolon;
    (is_first && is_class_name(token, site.lexer)).then(|| {
        let class = quote(site.text(token));
        let message = format!("a predicate, such as `a`, is missing before {class}");
        let diagnostic = Diagnostic::new(Code::MissingPredicate, token.span, message);
        Candidate::new(
            at,
            Span::empty(token.span.start),
            &[A],
            costs::DROPPED_TYPE_KEYWORD,
            diagnostic,
        )
    })
}

/// A statement whose first line is written like the later lines of others.
fn missing_subject_line(site: ErrorSite) -> Option<Candidate> {
    let (at, Step { before, token }) =
        site.recent(4).find(|(_, step)| step.before.recognizer.is_between_units())?;
    let is_outermost_line = || {
        let later = site.tokens_from(at).skip(1).take(12);
        let mut statement = later.take_while(|next| !matches!(next.kind, Dot | End));
        statement.find(|next| next.starts_line()).is_some_and(|next| next.indent > token.indent)
    };
    let is_indented = token.starts_line() && token.indent > 0 && !before.recognizer.in_graph;
    (token.kind == A || (token.kind.is_iri() && is_indented && !is_outermost_line())).then(|| {
        let message = format!(
            "no subject stands before the predicate {}; add it, or end the line above with `;`",
            quote(site.text(token))
        );
        let start = Span::empty(token.span.start);
        let diagnostic = Diagnostic::new(Code::MissingSubject, start, message);
        Candidate::new(at, start, &[Iri], costs::DROPPED_SUBJECT_LINE, diagnostic)
    })
}

/// The tokens that would end the unit at `step`, if there are at most `limit`.
pub fn way_out(site: ErrorSite, step: Step, limit: usize) -> SmallVec<[TokenKind; 8]> {
    let mut tokens = SmallVec::new();
    let mut recognizer = step.before.recognizer;
    let mut frames = recognizer.detach(site.frames);
    while !recognizer.is_between_units() && tokens.len() < limit {
        let kind = recognizer.way_out(&frames);
        tokens.push(kind);
        if recognizer.take(Token { kind, ..step.token }, &mut frames) != Outcome::Accepted {
            break;
        }
    }
    tokens
}

pub fn explain_unfinished(site: ErrorSite, repair: &Candidate) -> Diagnostic {
    let Step { before, token } = site.history[repair.at];
    if repair.tokens[0] == Dot || repair.tokens[0].is_closer() {
        let mut diagnostic = explain_missing(site, repair);
        if let Some(edit) = diagnostic.fixes.iter_mut().flat_map(|fix| &mut fix.edits).next() {
            let marks = repair.tokens.iter().take_while(|kind| !kind.is_iri());
            edit.text = marks.map(|kind| format!(" {}", kind.spelling())).collect();
        }
        return diagnostic;
    }
    let previous = quote(site.text(before.previous));
    let frame = before.recognizer.frame(site.frames).map(|frame| frame.opener.kind);
    let follows_name = before.previous.kind.is_name_separator();
    let (code, message) = match before.recognizer.settled() {
        Expect::FirstItem => (
            Code::EmptyNamedNode,
            "a named list needs an item: the empty list is `rdf:nil`, which cannot be renamed"
                .into(),
        ),
        Expect::Predicate if follows_name && token.kind == CloseSquare => (
            Code::EmptyNamedNode,
            "a named node needs a predicate and an object after its name".into(),
        ),
        Expect::Predicate if frame == Some(OpenAnnotation) && token.kind == CloseAnnotation => {
            (Code::MissingPredicate, "an annotation block needs a predicate and an object".into())
        }
        Expect::Statement | Expect::InnerSubject => {
            (Code::MissingSubject, "this triple has no subject".to_owned())
        }
        Expect::Object | Expect::InnerObject => {
            (Code::MissingObject, format!("an object is missing after {previous}"))
        }
        Expect::Predicate | Expect::InnerPredicate if repair.tokens.get(1) == Some(&Iri) => (
            Code::MissingPredicate,
            format!("a predicate and an object are missing after {previous}"),
        ),
        Expect::Predicate | Expect::InnerPredicate | Expect::AfterSemicolon => {
            (Code::MissingPredicate, format!("a predicate is missing after {previous}"))
        }
        expect @ (Expect::PrefixName | Expect::DirectiveIri | Expect::VersionString) => (
            Code::InvalidDirective,
            format!("this directive is unfinished: {}", expectation(expect)),
        ),
        expect => (
            Code::MissingObject,
            format!("something is missing after {previous}: {}", expectation(expect)),
        ),
    };
    let gap = Span::empty(repair.span.start);
    let diagnostic = Diagnostic::new(code, gap, message);
    if before.previous.kind == Comma && before.previous.span.len() == 1 {
        return diagnostic.with_fix("Remove the `,`", before.previous.span, "");
    }
    diagnostic
}

/// The term, or the brackets with their contents, that the step `at` starts.
pub fn extent(site: ErrorSite, at: usize) -> Option<Span> {
    let mut tokens = site.tokens_from(at).take(LONGEST_TERM).peekable();
    let first = tokens.next()?;
    let mut last = first;
    let mut depth = usize::from(first.kind.is_opener());
    while depth > 0 {
        last = tokens.next().filter(|token| token.kind != End && depth <= DEEPEST_TERM)?;
        depth = depth + usize::from(last.kind.is_opener()) - usize::from(last.kind.is_closer());
    }
    if first.kind.is_string() {
        if let Some(tag) = tokens.next_if(|token| token.kind == LanguageTag) {
            last = tag;
        } else if tokens.next_if(|token| token.kind == Carets).is_some() {
            last = tokens.next().filter(|token| token.kind.is_iri())?;
        }
    }
    Some(first.span.cover(last.span))
}

fn propose_for_misplaced(site: ErrorSite, at: usize, candidates: &mut Vec<Candidate>) {
    let Step { before, token } = site.history[at];
    if token.kind.is_directive() && before.recognizer.expect == Expect::Statement {
        let parts = site.tokens_from(at).skip(1).take(3);
        let is_part = |kind| matches!(kind, Namespace | Iri | String | Dot);
        let last = parts.take_while(|part| is_part(part.kind) && !part.starts_line()).last();
        let span = token.span.cover(last.unwrap_or(token).span);
        let message = "a directive cannot stand inside a graph; move it before the `{`";
        let diagnostic = Diagnostic::new(Code::InvalidDirective, span, message);
        return candidates.push(Candidate::new(
            at,
            span,
            &[],
            costs::DIRECTIVE_IN_GRAPH,
            diagnostic,
        ));
    }
    let is_term =
        token.kind.is_name() || token.kind.is_literal() || matches!(token.kind, A | Variable);
    let Some(span) = extent(site, at).filter(|_| is_term || token.kind.is_opener()) else {
        return;
    };
    let stand_in = match before.recognizer.expect {
        Expect::PrefixName => Namespace,
        Expect::VersionString => String,
        _ => Iri,
    };
    let after_object =
        matches!(before.recognizer.settled(), Expect::AfterObject | Expect::InnerEnd);
    if !after_object || before.recognizer.expect == Expect::ReifierName {
        let is_name = after_object && !token.starts_line();
        let cost = if is_name { costs::BAD_REIFIER_NAME } else { costs::MISPLACED_TERM };
        candidates.push(Candidate::lazy(at, span, &[stand_in], cost, explain_misplaced));
    }
    if span != token.span {
        candidates.push(Candidate::lazy(at, span, &[], costs::EXTRA_TERM, explain_extra));
    }
}

fn explain_misplaced(site: ErrorSite, repair: &Candidate) -> Diagnostic {
    let Step { before, token } = site.history[repair.at];
    let describe = |code, message: std::string::String| Diagnostic::new(code, repair.span, message);
    let is_named = token.kind == OpenNamedCurly
        || site.tokens_from(repair.at).nth(2).is_some_and(|third| third.kind.is_name_separator());
    let what = match token.kind {
        Variable => "a variable belongs in a query, and".to_owned(),
        BlankLabel => "a blank node".to_owned(),
        A => "`a` is only a predicate, and".to_owned(),
        OpenSquare if is_named => "a named node".to_owned(),
        OpenSquare => "a blank node `[ … ]`".to_owned(),
        OpenRound if is_named => "a named list".to_owned(),
        OpenRound => "a list".to_owned(),
        OpenNamedCurly => "a named graph".to_owned(),
        OpenReified => "a reified triple".to_owned(),
        OpenTripleTerm => "a triple term".to_owned(),
        OpenAnnotation => "an annotation block follows an object, and".to_owned(),
        OpenCurly => {
            let message = "a graph needs a name to be used as a term: `{ :name => … }`";
            return describe(Code::UnnamedGraph, message.into());
        }
        kind if kind.is_literal() => "a literal".to_owned(),
        _ => quote(site.text(token)),
    };
    let around = before.recognizer.frame(site.frames).map(|frame| frame.opener.kind.spelling());
    let place = match (before.recognizer.expect, before.recognizer.settled()) {
        (Expect::ReifierName, _) => return invalid_name(repair.span, token.kind),
        (_, Expect::Name | Expect::GraphLabel) => return invalid_name(repair.span, token.kind),
        (_, Expect::InnerSubject | Expect::InnerObject) if token.kind.is_opener() => {
            let closer = if around == Some("<<") { ">>" } else { ")>>" };
            let role = if token.kind == OpenTripleTerm { "be the subject" } else { "stand" };
            format!("{role} inside `{} {closer}`", around.unwrap_or_default())
        }
        (_, Expect::Statement) if token.kind == OpenTripleTerm => {
            "be a subject; a reified triple `<< … >>` can".to_owned()
        }
        (_, Expect::Statement | Expect::InnerSubject) => "be a subject".to_owned(),
        (_, Expect::Object | Expect::InnerObject | Expect::Item | Expect::FirstItem) => {
            "be an object".to_owned()
        }
        (_, Expect::Datatype) => "be a datatype".to_owned(),
        (_, expect @ (Expect::PrefixName | Expect::DirectiveIri | Expect::VersionString)) => {
            let found = quote(site.lexer.slice(repair.span));
            return describe(
                Code::InvalidDirective,
                format!("{}, not {found}", expectation(expect)),
            );
        }
        _ if token.kind == BlankLabel => {
            "be a predicate; use an IRI, or describe it in place with `[ _:name => … ]`".to_owned()
        }
        _ => "be a predicate".to_owned(),
    };
    describe(Code::MisplacedTerm, format!("{what} cannot {place}"))
}

fn invalid_name(span: Span, kind: TokenKind) -> Diagnostic {
    let what = match kind {
        Variable => "a variable",
        _ if kind.is_literal() => "a literal",
        _ => "this",
    };
    let message = format!("{what} cannot be a name; use an IRI or a blank node label");
    Diagnostic::new(Code::InvalidName, span, message)
}

fn propose_for_names(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    let Step { before, token } = site.refused();
    let frame = before.recognizer.frame(site.frames);
    let first_inside = frame.and_then(|frame| site.step_of(frame.opener)).map(|opener| opener + 1);
    if let Some(at) = first_inside.filter(|&at| at <= site.last() && at + 4 > site.last())
        && let Some(name) = extent(site, at)
        && let Some(separator) = site.tokens_from(at).find(|next| next.span.start >= name.end)
        && separator.kind.is_name_separator()
    {
        let kind = site.history[at].token.kind;
        if frame.is_some_and(|frame| frame.opener.kind == OpenTripleTerm) {
            let span = name.cover(separator.span);
            let message = "a triple term cannot have a name; a reified triple `<< name | … >>` can";
            let diagnostic = Diagnostic::new(Code::NamedTripleTerm, span, message);
            let diagnostic =
                diagnostic.with_fix("Remove the name", span, "").assuming("nothing refers to it");
            candidates.push(Candidate::new(at, span, &[], costs::MISPLACED_NAME, diagnostic));
        } else if !kind.is_name() && kind != Word {
            candidates.push(Candidate::new(
                at,
                name,
                &[Iri],
                costs::MISPLACED_NAME,
                invalid_name(name, kind),
            ));
        }
    }
    let is_inner = matches!(before.recognizer.settled(), Expect::InnerEnd | Expect::InnerClose);
    if token.kind == Tilde && is_inner {
        let name = site.tokens_from(site.last()).nth(1).filter(|name| name.kind.is_name());
        let span = token.span.cover(name.unwrap_or(token).span);
        let (code, message) = match frame.map(|frame| frame.opener.kind) {
            Some(OpenTripleTerm) => {
                (Code::NamedTripleTerm, "a triple term cannot have a reifier; a reified triple can")
            }
            _ => (Code::ReifierNamedTwice, "this reified triple has a name already"),
        };
        let diagnostic = Diagnostic::new(code, span, message)
            .with_fix("Remove this reifier", span, "")
            .assuming("nothing refers to it");
        candidates.push(Candidate::new(site.last(), span, &[], costs::MISPLACED_NAME, diagnostic));
    }
}
