//! These repairs add, replace or remove one punctuation mark. Most slips are of this kind, so every
//! mark is tried at each of the last few tokens.

use super::candidate::Candidate;
use super::conventions::{are_alike, is_class_name};
use super::costs;
use super::{ErrorSite, Step, words};
use crate::syntax::lines::later_line_starts;
use crate::syntax::recognizer::Expect;
use crate::syntax::token::TokenKind::{self, *};
use crate::syntax::{Code, Diagnostic, Span, Syntax, quote};

const MARKS: [TokenKind; 18] = [
    Dot,
    Semicolon,
    Comma,
    CloseSquare,
    CloseRound,
    CloseAnnotation,
    CloseReified,
    CloseTripleTerm,
    CloseCurly,
    OpenSquare,
    OpenRound,
    OpenAnnotation,
    OpenReified,
    OpenTripleTerm,
    OpenCurly,
    Arrow,
    Carets,
    Tilde,
];

pub fn propose(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    let is_line_based = site.refused().before.recognizer.syntax.is_line_based();
    let marks = MARKS.into_iter().filter(|&mark| {
        !is_line_based || matches!(mark, Dot | Carets | OpenTripleTerm | CloseTripleTerm)
    });
    for (at, step) in site.recent(8) {
        let distance = (site.last() - at) as u32;
        for mark in marks.clone() {
            if let Some(cost) = insertion_cost(site, step, mark) {
                candidates.push(insertion(at, step, mark, cost + distance));
            }
            if let Some(cost) = replacement_cost(site, at, mark) {
                candidates.push(Candidate::lazy(
                    at,
                    step.token.span,
                    &[mark],
                    cost,
                    explain_mistyped,
                ));
            }
        }
        if distance < 2 && step.token.kind != End {
            let cost = if step.token.kind.is_separator() {
                costs::EXTRA_SEPARATOR
            } else {
                costs::EXTRA_TOKEN
            };
            candidates.push(Candidate::lazy(
                at,
                step.token.span,
                &[],
                cost + distance,
                explain_extra,
            ));
        }
    }
}

pub fn insertion(at: usize, step: Step, mark: TokenKind, cost: u32) -> Candidate {
    let leads = mark.is_opener() && mark != OpenCurly;
    let offset = if leads { step.token.span.start } else { step.before.cursor.offset };
    Candidate::lazy(at, Span::empty(offset), &[mark], cost, explain_missing)
}

fn insertion_cost(site: ErrorSite, Step { before, token }: Step, mark: TokenKind) -> Option<u32> {
    let is_mid_line = !token.starts_line() && token.kind != End;
    let is_in_graph_block = before.recognizer.in_graph && mark == CloseCurly;
    Some(match mark {
        Dot | Semicolon | Comma if before.previous.kind.is_separator() => return None,

        Comma if token.span.start == before.cursor.offset && !token.kind.is_opener() => {
            costs::DROPPED_COMMA_WITHOUT_SPACE
        }
        Dot | Semicolon if is_mid_line && before.has_predicate_per_line() => {
            costs::DROPPED_AGAINST_HABIT + u32::from(mark == Dot)
        }
        Dot if is_mid_line => costs::DROPPED_DOT_IN_LINE,
        Semicolon if is_mid_line => costs::DROPPED_SEMICOLON_IN_LINE,
        Dot | Semicolon => costs::DROPPED_AT_LINE_END,
        Comma if is_mid_line && before.previous.starts_line() && before.previous.kind.is_iri() => {
            let is_deeper = before.predicate.is_some_and(|predicate| {
                predicate.starts_line() && before.previous.column > predicate.column
            });
            let is_object = is_deeper && are_alike(before.object, token, site.lexer);
            if is_object { costs::DROPPED_COMMA } else { costs::DROPPED_COMMA_AFTER_FIRST_TERM }
        }
        Comma => costs::DROPPED_COMMA,
        OpenCurly if before.recognizer.syntax != Syntax::TriG => return None,
        OpenCurly if before.recognizer.is_between_units() => return None,
        // An indented directive is in the graph by mistake; the graph has not ended.
        _ if is_in_graph_block && token.kind.is_directive() && token.indent > 0 => return None,

        _ if is_in_graph_block
            && token.indent > 0
            && before.statement_indent.is_none_or(|indent| indent <= token.indent) =>
        {
            costs::GRAPH_ENDS_BEFORE_INDENTED_LINE
        }
        Carets if before.previous.span.end == token.span.start => costs::DROPPED_CARETS,
        Arrow | Carets | Tilde => costs::DROPPED_OPERATOR,
        _ if mark.is_closer() => costs::DROPPED_CLOSER,
        _ => costs::DROPPED_OPENER,
    })
}

fn replacement_cost(site: ErrorSite, at: usize, mark: TokenKind) -> Option<u32> {
    let token = site.history[at].token;
    let ends_properties = || {
        let next = site.tokens_from(at).nth(1);
        next.is_some_and(|next| next.kind.is_closer() || next.kind.is_separator())
    };
    let shares_character = || {
        let is_mark = matches!(token.kind, Stray | Bar | UnclosedIri | OpenCurly | OpenNamedCurly)
            || MARKS.contains(&token.kind);
        let text = site.text(token);
        is_mark && text.len() <= 3 && text.contains(|part| mark.spelling().contains(part))
    };
    match () {
        () if token.kind == mark || mark == OpenCurly => None,
        () if token.kind.is_separator() && mark == Semicolon && ends_properties() => None,

        () if token.kind == Dot && mark.is_separator() && is_before_empty_line(site, at) => {
            Some(costs::WRONG_DOT_BEFORE_EMPTY_LINE)
        }

        () if token.kind == Comma && mark.is_separator() && !site.next(at).starts_line() => {
            let before = site.history[at].before;
            let is_in_row = before.has_commas || before.has_predicate_per_line();
            let doubt = costs::COMMA_IN_ROW * u32::from(is_in_row);
            Some(costs::MISTYPED_MARK + doubt + costs::COMMA_FOR_DOT * u32::from(mark == Dot))
        }
        () if token.kind == Semicolon && mark == Comma && is_before_predicate_line(site, at) => {
            Some(costs::OBJECT_IN_PREDICATES_COLUMN)
        }
        () if token.kind.is_separator() && mark.is_separator() => Some(costs::MISTYPED_MARK),
        () if site.text(token) == ":" && mark.is_separator() => {
            (site.history[at].before.recognizer.settled() == Expect::AfterObject).then_some(
                if mark == Semicolon { costs::COLON_FOR_SEMICOLON } else { costs::MISTYPED_MARK },
            )
        }
        () if shares_character() => Some(costs::MISTYPED_MARK),
        () if token.kind.is_closer() && mark.is_closer() => Some(costs::WRONG_CLOSER),
        () => None,
    }
}

/// Whether the next line starts under the last predicate, with a name that could be another.
fn is_before_predicate_line(site: ErrorSite, at: usize) -> bool {
    let (Step { before, .. }, next) = (site.history[at], site.next(at));
    next.starts_line()
        && next.kind.is_iri()
        && !is_class_name(next, site.lexer)
        && !are_alike(before.object, next, site.lexer)
        && before.predicate.is_some_and(|predicate| next.column <= predicate.column)
}

fn is_before_empty_line(site: ErrorSite, at: usize) -> bool {
    let gap = Span::new(site.history[at].token.span.end, site.next(at).span.start);
    let gap = site.lexer.slice(gap);
    later_line_starts(gap)
        .any(|start| gap[start..].trim_start_matches([' ', '\t']).starts_with(['\n', '\r']))
}

pub fn explain_missing(site: ErrorSite, repair: &Candidate) -> Diagnostic {
    let step = site.history[repair.at];
    let mark = repair.tokens[0];
    let spelling = mark.spelling();
    let next = quote(site.text(step.token));
    let (code, message) = match mark {
        Dot if is_in_directive(site, repair.at) => {
            (Code::MissingDot, "this directive has no closing `.`".to_owned())
        }
        Dot => (Code::MissingDot, "this statement has no closing `.`".to_owned()),
        Semicolon => {
            (Code::MissingSemicolon, format!("a `;` is missing before the predicate {next}"))
        }
        Comma if looks_like_quad(site, repair.at) => (
            Code::MissingComma,
            format!("a `,` is missing before {next}; if that is a graph name, it needs a .nq file"),
        ),
        Comma => (Code::MissingComma, format!("a `,` is missing before the object {next}")),
        Arrow => (Code::MissingOperator, "a `=>` is missing after this name".to_owned()),
        Carets => (Code::MissingOperator, format!("a `^^` is missing before the datatype {next}")),
        Tilde => (Code::MissingOperator, format!("a `~` is missing before the reifier {next}")),
        _ => describe_missing_bracket(site, step, mark),
    };
    let text = match mark {
        Comma | Carets => spelling.to_owned(),
        _ if mark.is_opener() && mark != OpenCurly => format!("{spelling} "),
        _ => format!(" {spelling}"),
    };
    Diagnostic::new(code, repair.span, message).with_fix(
        format!("Add `{spelling}`"),
        repair.span,
        text,
    )
}

fn is_in_directive(site: ErrorSite, at: usize) -> bool {
    site.history[at].before.recognizer.expect == Expect::FinalDot
        && site.history[..at].iter().rev().take(3).any(|step| step.token.kind.is_directive())
}

fn looks_like_quad(site: ErrorSite, at: usize) -> bool {
    let is_full = |step: &Step| matches!(step.token.kind, Iri | BlankLabel);
    let statement =
        site.history[..at].iter().rposition(|step| step.before.recognizer.is_between_units());
    is_full(&site.history[at])
        && statement.is_some_and(|start| site.history[start..].iter().take(2).all(is_full))
}

fn explain_mistyped(site: ErrorSite, repair: &Candidate) -> Diagnostic {
    let written = site.history[repair.at].token;
    let (found, mark) = (site.text(written), repair.tokens[0]);
    let wanted = mark.spelling();
    let (code, message) = match (mark, mark.opener()) {
        (Dot, _) => {
            (Code::WrongSeparator, format!("this statement ends with `{found}` instead of `.`"))
        }
        (Semicolon, _) => (
            Code::WrongSeparator,
            format!("another predicate follows, so this `{found}` should be `;`"),
        ),
        (Comma, _) => (
            Code::WrongSeparator,
            format!("another object follows, so this `{found}` should be `,`"),
        ),
        (_, Some(opener)) => (
            Code::UnclosedBracket,
            format!("`{}` is closed with `{wanted}`, not `{found}`", opener.spelling()),
        ),
        _ if mark.is_opener() => (
            Code::UnopenedBracket,
            format!("this `{found}` should be `{wanted}`, to match its end"),
        ),
        _ => (Code::MissingOperator, format!("this `{found}` should be `{wanted}`")),
    };
    let title = format!("Replace `{found}` with `{wanted}`");
    Diagnostic::new(code, written.span, message).with_fix(title, written.span, wanted)
}

pub fn explain_extra(site: ErrorSite, repair: &Candidate) -> Diagnostic {
    let Step { before, token } = site.history[repair.at];
    let found = quote(site.text(token));
    let (code, message) = match (token.kind.opener(), token.kind.closer()) {
        (Some(opener), _) => {
            (Code::UnopenedBracket, format!("this {found} has no opening `{}`", opener.spelling()))
        }
        (_, Some(closer)) if repair.span == token.span => {
            (Code::UnclosedBracket, format!("this {found} has no closing `{}`", closer.spelling()))
        }
        _ if token.kind == Comma && before.recognizer.settled() == Expect::AfterObject => {
            (Code::MissingObject, "no object follows this `,`".to_owned())
        }
        _ if token.kind == Dot && before.recognizer.frame(site.frames).is_some() => (
            Code::WrongSeparator,
            "a `.` ends a statement, so it cannot stand inside brackets".to_owned(),
        ),
        _ if token.kind == Word => (
            Code::BareWord,
            format!("{found} has no `:` and does not belong here; text needs quotes"),
        ),
        _ if token.kind == Stray => return words::stray_character(site, token.span),
        _ => (
            Code::UnexpectedText,
            format!("{found} does not belong here: {}", expectation(before.recognizer.settled())),
        ),
    };
    let title = format!("Remove {}", quote(site.lexer.slice(repair.span)));
    Diagnostic::new(code, repair.span, message).with_fix(title, repair.span, "")
}

pub fn expectation(expect: Expect) -> &'static str {
    use Expect::*;
    match expect {
        Statement => "a statement starts with its subject",
        PrefixName => "a prefix such as `ex:` should follow",
        DirectiveIri => "an IRI between `<` and `>` should follow",
        VersionString => "a version such as `\"1.2\"` should follow, as a short string",
        FinalDot => "a `.` should follow",
        GraphLabel | Name => "an IRI or a blank node label should follow",
        GraphOpening => "a `{` should follow",
        NameSeparator => "a `=>` should follow the name",
        Datatype => "a datatype IRI should follow `^^`",
        EmptySquare => "only an empty `[]` can stand here",
        InnerSubject => "a subject should follow",
        Object | InnerObject => "an object should follow",
        FirstItem | Item => "a list holds only terms, with spaces between them",
        InnerEnd | InnerClose => "the triple is complete, so its closing bracket should follow",
        AfterObject => "after an object comes `,`, `;` or the end of the statement",
        _ => "a predicate should follow",
    }
}

fn describe_missing_bracket(
    site: ErrorSite,
    step: Step,
    mark: TokenKind,
) -> (Code, std::string::String) {
    let spelling = mark.spelling();
    match (mark.opener(), mark.closer()) {
        (Some(_), _) if step.before.recognizer.frame(site.frames).is_none() => {
            (Code::UnclosedGraph, "this graph block has no closing `}`".to_owned())
        }
        (Some(opener), _) => {
            let opener = opener.spelling();
            (
                Code::UnclosedBracket,
                format!("a `{spelling}` is missing here, to close the `{opener}`"),
            )
        }
        _ if mark == TokenKind::OpenCurly => {
            (Code::UnopenedBracket, "a `{` is missing after this graph name".to_owned())
        }
        (_, closer) => {
            let (next, closer) = (quote(site.text(step.token)), closer.unwrap_or(mark).spelling());
            let message =
                format!("a `{spelling}` is missing before {next}, to match the `{closer}`");
            (Code::UnopenedBracket, message)
        }
    }
}
