//! These repairs mend values that are written bare, as other languages allow: text, dates, `NaN`
//! and N3's `=`.

use super::candidate::Candidate;
use super::conventions::{starts_with_suffix, takes_text};
use super::costs;
use super::{ErrorSite, Step};
use crate::syntax::recognizer::Expect;
use crate::syntax::token::TokenKind;
use crate::syntax::{Code, Diagnostic, Fix, Span, TextEdit, quote};

pub fn propose(site: ErrorSite, candidates: &mut Vec<Candidate>) {
    candidates.extend(equals_sign(site));
    for (at, step) in site.recent(4) {
        if step.before.expects_object() {
            candidates.extend(typed_value(site, at));
            propose_text(site, at, candidates);
        }
        if step.token.starts_line() {
            break;
        }
    }
}

/// The lexical form of a value that needs quotes and a datatype, and that datatype's name in XSD.
pub fn bare_value(text: &str) -> Option<(&str, &'static str)> {
    let special = [("NaN", "NaN"), ("INF", "INF"), ("+INF", "INF"), ("-INF", "-INF")]
        .into_iter()
        .chain([("Infinity", "INF"), ("+Infinity", "INF"), ("-Infinity", "-INF")])
        .find(|(written, _)| written.eq_ignore_ascii_case(text));
    if let Some((_, lexical)) = special {
        return Some((lexical, "double"));
    }
    let shape = text.get(..text.len().min(40))?.replace(|next: char| next.is_ascii_digit(), "0");
    let shapes =
        [("0000-00-00T00:00:00", "dateTime"), ("0000-00-00", "date"), ("00:00:00", "time")];
    shapes.into_iter().find_map(|(start, datatype)| {
        let rest = shape.strip_prefix(start)?;
        let zone =
            rest.strip_prefix(".0").map_or(rest, |fraction| fraction.trim_start_matches('0'));
        matches!(zone, "" | "Z" | "+00:00" | "-00:00").then_some((text, datatype))
    })
}

/// Its fix needs a prefix for the datatype, so it is worked out on request.
fn typed_value(site: ErrorSite, at: usize) -> Option<Candidate> {
    let start = site.history[at].token.span.start;
    let run = site.lexer.until(start, 48, |next| !next.is_alphanumeric() && !"+-:.".contains(next));
    let text = run.trim_end_matches('.');
    let (lexical, datatype) = bare_value(text)?;
    let span = Span::new(start, start + text.len());
    let (code, what) = match datatype {
        "double" => (Code::BareWord, "a number such as"),
        "time" => (Code::InvalidCharacter, "a time such as"),
        _ => (Code::InvalidCharacter, "a date such as"),
    };
    let message = format!(
        "{what} {} needs quotes and a datatype: `\"{lexical}\"^^xsd:{datatype}`",
        quote(text)
    );
    Some(Candidate::new(
        at,
        span,
        &[TokenKind::Iri],
        costs::VALUE_OF_ANOTHER_LANGUAGE,
        Diagnostic::new(code, span, message),
    ))
}

/// Its fix needs a prefix for OWL, so it is worked out on request.
fn equals_sign(site: ErrorSite) -> Option<Candidate> {
    let Step { before, token } = site.refused();
    (site.text(token) == "=" && before.expects_predicate()).then(|| {
        let message = "`=` is N3, not Turtle; write `owl:sameAs`";
        let diagnostic = Diagnostic::new(Code::InvalidCharacter, token.span, message);
        Candidate::new(
            site.last(),
            token.span,
            &[TokenKind::Iri],
            costs::VALUE_OF_ANOTHER_LANGUAGE,
            diagnostic,
        )
    })
}

/// Words without quotes, from the step `at` to a language tag, a datatype or the end of the line.
fn propose_text(site: ErrorSite, at: usize, candidates: &mut Vec<Candidate>) {
    let Step { before, token } = site.history[at];
    use TokenKind::{A, Boolean, Graph, Number, Word};
    if !(matches!(token.kind, Word | Number | A | Boolean | Graph) || token.kind.is_directive()) {
        return;
    }
    let start = token.span.start;
    let line = site.lexer.rest_of_line(start);
    let mut add = |text: &str, cost, is_evident: bool| {
        if text.is_empty() || text.contains(['"', '\\']) || text.contains("://") {
            return;
        }
        let span = Span::new(start, start + text.len());
        let edits = [span.start, span.end].map(|offset| TextEdit::new(Span::empty(offset), "\""));
        // A long sentence may mention a name, but in a few words a name is more likely a term.
        let is_sentence = text.split(' ').count() > 7 && !text.contains(" ;");
        let has_name =
            !is_sentence && text.split(' ').any(|word| word.trim_end_matches(':').contains(':'));
        let fix = Fix::sure("Add quotes", edits).sure_if(is_evident && !has_name, "it is all text");
        let diagnostic =
            Diagnostic::new(Code::MissingQuote, span, "this text needs quotes around it");
        let cost = if has_name { cost + costs::NAME_IN_TEXT } else { cost };
        candidates.push(Candidate::respelled(
            at,
            span,
            TokenKind::String,
            cost,
            diagnostic.with_fixes([fix]),
        ));
    };
    let is_suffix = |&(offset, _): &(usize, &str)| starts_with_suffix(&line[offset..]);
    if let Some((offset, _)) = line.match_indices(['@', '^']).find(is_suffix) {
        // A space before the suffix may or may not be part of the text.
        let text = line[..offset].trim_end();
        return add(text, costs::UNQUOTED_BEFORE_SUFFIX, text.len() == offset);
    }
    let text = line.trim_end().trim_end_matches(['.', ';', ',']).trim_end();
    if before.recognizer.settled() == Expect::Object
        && text.contains(' ')
        && token.kind == TokenKind::Word
    {
        let is_for_text =
            before.predicate.is_some_and(|predicate| takes_text(site.text(predicate)));
        add(text, costs::UNQUOTED_TEXT, is_for_text && !text.contains(['#', ',', ']']));
    }
}
