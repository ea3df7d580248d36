//! These functions turn the leaves of a tree (IRIs, prefixed names and literals) into values for
//! the expander, or into diagnostics.

use std::sync::Arc;

use oxilangtag::LanguageTag;
use oxiri::{Iri, IriRef};

use super::backslashes;
use super::escapes::{BadEscape, unescape_iri, unescape_string};
use super::{Literal, Prefixes, Scope, Term, iris};
use crate::syntax::{
    Code, Diagnostic, Field, Fix, Kind, Node, Span, TextEdit, apply_edits, bare_value,
    percent_encoding, printable, quote,
};

/// `Err(None)` is a slip that has been reported already.
pub type Meaning<T> = Result<T, Option<Box<Diagnostic>>>;

fn problem<T>(diagnostic: Diagnostic) -> Meaning<T> {
    Err(Some(Box::new(diagnostic)))
}

pub fn iri(node: Node, scope: &Scope, buffer: &mut String) -> Meaning<Arc<str>> {
    match node.kind() {
        Kind::Iri => reference(node, scope),
        Kind::PrefixedName => prefixed_name(node, &scope.prefixes, buffer),
        _ => Err(None),
    }
}

/// Every name copies its namespace or base, so a huge one would cost the square of the file's size.
pub fn namespace(node: Node, iri: Arc<str>) -> Meaning<Arc<str>> {
    const MAX_BYTES: usize = 4096;
    if iri.len() <= MAX_BYTES {
        return Ok(iri);
    }
    let message = format!(
        "a prefix or base may stand for up to {MAX_BYTES} bytes, but this IRI has {}",
        iri.len()
    );
    problem(Diagnostic::new(Code::TooLarge, node.span(), message))
}

fn reference(node: Node, scope: &Scope) -> Meaning<Arc<str>> {
    let text = node.text();
    let written = unescape_iri(&text[1..text.len() - 1]).or_else(|bad| bad_escape(node, 1, bad))?;
    let reference = IriRef::parse(&*written).or_else(|error| invalid_iri(node, &error))?;
    if reference.is_absolute() {
        return Ok(written.as_ref().into());
    }
    let Some(base) = &scope.base else {
        let message = format!("{} is relative, but an absolute IRI is needed here", quote(text));
        return problem(Diagnostic::new(Code::InvalidIri, node.span(), message));
    };
    let resolved = base.resolve(&reference).or_else(|error| invalid_iri(node, &error))?;
    Ok(resolved.as_str().into())
}

fn prefixed_name(node: Node, prefixes: &Prefixes, buffer: &mut String) -> Meaning<Arc<str>> {
    let (prefix, local) = node.text().split_once(':').ok_or(None)?;
    let Some(declaration) = prefixes.declaration(prefix) else {
        let span = node.span_of(0..prefix.len() + 1);
        let message =
            format!("the prefix {} is not declared", quote(&node.text()[..=prefix.len()]));
        return problem(Diagnostic::new(Code::UndefinedPrefix, span, message).with_topic(prefix));
    };
    let namespace = declaration.ok_or(None)?;
    buffer.clear();
    buffer.push_str(namespace);
    // Most names only add plain characters to a valid IRI, and need no check.
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.');
    if namespace.ends_with(['/', '#']) && local.bytes().all(is_plain) {
        buffer.push_str(local);
    } else {
        buffer.extend(local.split('\\'));
        Iri::parse(buffer.as_str()).or_else(|error| invalid_iri(node, &error))?;
    }
    Ok(buffer.as_str().into())
}

fn invalid_iri<T>(node: Node, error: &oxiri::IriParseError) -> Meaning<T> {
    let reason = printable(&error.to_string());
    let message = format!("{} is not a valid IRI: {reason}", quote(node.text()));
    problem(Diagnostic::new(Code::InvalidIri, node.span(), message).with_fixes(encoding_fix(node)))
}

/// Percent-encodes what a full IRI cannot hold, if that makes it valid.
fn encoding_fix(node: Node) -> Option<Fix> {
    let inside = content(node, 1).filter(|_| node.kind() == Kind::Iri)?;
    let mut fix = percent_encoding(inside)?;
    IriRef::parse(apply_edits(inside, Span::new(0, inside.len()), &fix.edits)).ok()?;
    fix.edits.iter_mut().for_each(|edit| edit.span = edit.span.shifted(node.span().start + 1));
    Some(fix)
}

/// The text between the delimiters, unless a repair has changed it.
fn content(node: Node<'_>, delimiter: usize) -> Option<&str> {
    let text = node.text();
    let inside = delimiter..text.len().checked_sub(delimiter)?;
    let start = node.span().start;
    let as_written = Span::new(inside.start, inside.end).shifted(start);
    text.get(inside.clone()).filter(|_| node.span_of(inside) == as_written)
}

fn bad_escape<T>(node: Node, opening: usize, bad: BadEscape) -> Meaning<T> {
    let span = node.span_of(opening + bad.range.start..opening + bad.range.end);
    let mut fixes = match node.kind() {
        Kind::Iri => Vec::from_iter(encoding_fix(node)),
        _ => content(node, opening).map(backslashes::fixes).unwrap_or_default(),
    };
    if node.kind() != Kind::Iri {
        let edits = fixes.iter_mut().flat_map(|fix| &mut fix.edits);
        edits.for_each(|edit| edit.span = edit.span.shifted(node.span().start + opening));
    }
    problem(Diagnostic::new(Code::InvalidEscape, span, bad.message).with_fixes(fixes))
}

pub fn string(node: Node) -> Meaning<Box<str>> {
    let width = match node.kind() {
        Kind::String => 1,
        Kind::LongString => 3,
        _ => return Err(None),
    };
    let text = node.text();
    let content = unescape_string(&text[width..text.len() - width]);
    Ok(content.or_else(|bad| bad_escape(node, width, bad))?.into())
}

pub fn literal(node: Node, datatype: Option<Arc<str>>) -> Meaning<Term> {
    let text = string(node.child(Field::Value).ok_or(None)?)?;
    let language = node.child(Field::Language).map(language).transpose()?;
    if matches!(datatype.as_deref(), Some(iris::LANG_STRING | iris::DIR_LANG_STRING)) {
        let message =
            "this datatype comes from a language tag such as `@en`; write the tag instead";
        let span = node.child(Field::Datatype).unwrap_or(node).span();
        return problem(Diagnostic::new(Code::InvalidLanguageTag, span, message));
    }
    let datatype = datatype.filter(|datatype| &**datatype != iris::STRING);
    Ok(Term::Literal(Arc::new(Literal { text, language, datatype })))
}

fn language(node: Node) -> Meaning<Box<str>> {
    let written = &node.text()[1..];
    let (tag, direction) = written.split_once("--").unwrap_or((written, "ltr"));
    if let Some(message) = language_tag_fault(tag) {
        return problem(Diagnostic::new(Code::InvalidLanguageTag, node.span(), message));
    }
    if let Some(message) = direction_fault(direction) {
        let span = node.span_of(tag.len() + 3..node.text().len());
        let diagnostic = Diagnostic::new(Code::InvalidLanguageTag, span, message);
        return problem(match direction.to_ascii_lowercase().as_str() {
            lower @ ("ltr" | "rtl") => diagnostic.with_fix(format!("Write `{lower}`"), span, lower),
            _ => diagnostic,
        });
    }
    Ok(written.to_ascii_lowercase().into())
}

/// What is wrong with the text after `@`.
pub fn language_tag_fault(written: &str) -> Option<String> {
    let (tag, direction) = written.split_once("--").unwrap_or((written, "ltr"));
    let describe = |error| format!("{} is not a well-formed language tag: {error}", quote(tag));
    LanguageTag::parse(tag).err().map(describe).or_else(|| direction_fault(direction))
}

fn direction_fault(direction: &str) -> Option<String> {
    let message = || format!("the text direction is `ltr` or `rtl`, not {}", quote(direction));
    (!matches!(direction, "ltr" | "rtl")).then(message)
}

/// Adds a guess to a `bare-word` diagnostic, if `word` may be a prefixed name without its colon.
pub fn suggest_colon(diagnostic: &mut Diagnostic, word: &str, prefixes: &Prefixes) {
    let cuts = (0..word.len().min(64)).rev().filter(|&cut| word.is_char_boundary(cut));
    let cuts = cuts.filter(|&cut| !word[cut..].starts_with(['.', '-']));
    let mut declared = cuts.filter(|&cut| prefixes.declaration(&word[..cut]).is_some());
    let cut = if word.starts_with('_') { Some(1) } else { declared.next() };
    // Any word fits the empty prefix, so that says something only where there is no other.
    let cut = cut.filter(|&cut| cut > 0 || prefixes.iter().nth(1).is_none());
    if let Some(cut) = cut.filter(|_| bare_value(word).is_none()) {
        let name = quote(&format!("{}:{}", &word[..cut], &word[cut..]));
        diagnostic.message = format!("{} has no `:`; did you mean {name}?", quote(word));
        let colon = TextEdit::new(Span::empty(diagnostic.span.start + cut), ":");
        diagnostic
            .fixes
            .push(Fix::sure(format!("Write {name}"), [colon]).assuming("it is that name"));
    }
}
