//! This module reads and writes JSON-LD.
//!
//! oxjsonld does the expansion. JSON-LD drops whatever it cannot map without a word, and oxjsonld's
//! errors have no place, so both are made up for here.

mod locate;
mod survey;
mod write;

use oxjsonld::{JsonLdParser, JsonLdSyntaxError, SliceJsonLdParser};
use oxrdf::{BlankNode, NamedOrBlankNodeRef, TermRef};
use rustc_hash::FxHashSet;

pub use write::write_jsonld;

use super::Imported;
use super::format::fault;
use super::import::{Importer, Invalid, Unfit};
use crate::syntax::{Diagnostic, Span, printable, quote};

/// Each warning costs a search of the text.
const MOST_WARNINGS: usize = 100;
const NOT_FETCHED: &str = "turtle12 fetches nothing";

pub fn read(text: &str, base: &str) -> Result<Imported, Box<Diagnostic>> {
    let json = serde_json::from_str(text).map_err(|error| locate::syntax_error(text, &error))?;
    let survey =
        survey::survey(&json).map_err(|(key, reason)| fault(locate::key(text, key), reason))?;
    drop(json);
    let strict = JsonLdParser::new().with_base_iri(base);
    let strict = strict.map_err(|error| fault(Span::empty(0), format!("bad base: {error}")))?;
    let keywords = survey.false_keywords.into_iter();
    let mut dropped: Vec<Invalid> =
        keywords.map(|text| Invalid { text, kind: Unfit::Keyword }).collect();
    // A lenient parser lets through what a strict one drops, which shows what that is.
    let (mut importer, invalid, odd_labels) = import(&strict.clone().lenient(), text)?;
    if !invalid.is_empty() {
        // What lies under a dropped key goes with it, and only the strict parser knows what that is.
        importer = import(&strict, text)?.0;
        dropped.extend(invalid.into_iter().chain(odd_labels));
    }
    survey.prefixes.iter().for_each(|(name, namespace)| importer.declare(name, namespace));
    Ok(Imported { dataset: importer.finish(), warnings: warnings(dropped, text) })
}

/// Also gives what kept quads out, and the blank node labels that a strict parser would refuse.
fn import(
    parser: &JsonLdParser,
    text: &str,
) -> Result<(Importer, Vec<Invalid>, Vec<Invalid>), Box<Diagnostic>> {
    let (mut importer, mut invalid, mut odd_labels) = (Importer::default(), Vec::new(), Vec::new());
    for quad in quads(parser, text) {
        let quad = quad.map_err(|error| explain(&error, parser, text))?;
        for term in [NamedOrBlankNodeRef::from(&quad.subject).into(), quad.object.as_ref()] {
            if let TermRef::BlankNode(node) = term
                && BlankNode::new(node.as_str()).is_err()
            {
                odd_labels.push(Invalid { text: node.to_string(), kind: Unfit::Label });
            }
        }
        invalid.extend(importer.add(quad).err());
    }
    Ok((importer, invalid, odd_labels))
}

fn warnings(mut dropped: Vec<Invalid>, text: &str) -> Vec<Diagnostic> {
    let mut seen = FxHashSet::default();
    dropped.retain(|invalid| seen.insert(invalid.clone()));
    let warning = |invalid: &Invalid| {
        let span = match invalid.kind {
            Unfit::Keyword => locate::key(text, &invalid.text),
            _ => locate::string(text, &invalid.text),
        };
        let message = match invalid.kind {
            Unfit::Predicate if !invalid.text.contains(':') => {
                format!("{} is not defined in a context", quote(&invalid.text))
            }
            _ => invalid.to_string(),
        };
        *fault(span, format!("{message}, so JSON-LD leaves out what it says"))
    };
    let mut warnings: Vec<Diagnostic> = dropped.iter().take(MOST_WARNINGS).map(warning).collect();
    warnings.sort_by_key(|warning| warning.span.start);
    if dropped.len() > warnings.len() {
        let message =
            format!("{} more keys and names are left out", dropped.len() - warnings.len());
        warnings.push(*fault(Span::empty(text.trim_end().len()), message));
    }
    warnings
}

fn quads<'a>(parser: &JsonLdParser, text: &'a str) -> SliceJsonLdParser<'a> {
    parser.clone().for_slice(text).with_load_document_callback(|_, _| Err(NOT_FETCHED.into()))
}

fn explain(error: &JsonLdSyntaxError, parser: &JsonLdParser, text: &str) -> Box<Diagnostic> {
    let reason = error.to_string();
    let span = locate::first_failure(text, |part| {
        quads(parser, part).any(|quad| quad.is_err_and(|error| error.to_string() == reason))
    });
    // The error for a scoped context has another code, but quotes the loader's.
    let message = if reason.ends_with(NOT_FETCHED) {
        let url = text[span.range()].rsplit('"').nth(1).unwrap_or_default();
        let url = printable(&url[..url.floor_char_boundary(200)]);
        let advice = "put its definitions in the file's `@context`";
        format!("the remote context `{url}` is not fetched; {advice}")
    } else {
        let reason = printable(&reason[..reason.floor_char_boundary(200)]);
        format!("this is not valid JSON-LD: {reason}")
    };
    fault(span, message)
}
