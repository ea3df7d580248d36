//! This module reads and writes JSON-LD.
//!
//! oxjsonld does the expansion. JSON-LD drops whatever it cannot map without a word, and oxjsonld's
//! errors have no place, so both are made up for here.

mod locate;
mod survey;

use oxjsonld::{JsonLdErrorCode, JsonLdParser, JsonLdSyntaxError, SliceJsonLdParser};
use oxrdf::Quad;
use rustc_hash::FxHashSet;

use super::Imported;
use super::format::fault;
use super::import::{Importer, Invalid};
use crate::syntax::{Diagnostic, Span, printable, quote};

/// Each warning costs a search of the text.
const MOST_WARNINGS: usize = 100;

pub fn read(text: &str, base: &str) -> Result<Imported, Box<Diagnostic>> {
    let json = serde_json::from_str(text).map_err(|error| locate::syntax_error(text, &error))?;
    let mut importer = Importer::default();
    let dropped_keys = survey::survey(&json, &mut importer)
        .map_err(|(key, message)| fault(locate::key(text, key), message))?;
    let mut warnings = Vec::new();
    for (key, reason) in dropped_keys.iter().take(MOST_WARNINGS) {
        let message = format!("{} {reason}, so JSON-LD leaves it out", quote(key));
        warnings.push(*fault(locate::key(text, key), message));
    }
    let mut left_out = dropped_keys.len();
    drop(json);
    let parser = JsonLdParser::new().lenient().with_base_iri(base);
    let parser = parser.map_err(|error| fault(Span::empty(0), format!("bad base: {error}")))?;
    let mut seen: FxHashSet<Invalid> = FxHashSet::default();
    for quad in quads(&parser, text) {
        let quad: Quad = quad.map_err(|error| explain(&error, &parser, text))?;
        let Err(invalid) = importer.add(quad) else { continue };
        if seen.insert(invalid.clone()) {
            left_out += 1;
            if warnings.len() < MOST_WARNINGS {
                let (shown, kind) = (quote(&invalid.text), invalid.kind);
                let message = format!("{shown} is not a valid {kind}, so its triples are left out");
                warnings.push(*fault(locate::string(text, &invalid.text), message));
            }
        }
    }
    warnings.sort_by_key(|warning| warning.span.start);
    if left_out > warnings.len() {
        let message = format!("{} more keys and names are left out", left_out - warnings.len());
        warnings.push(*fault(Span::empty(text.trim_end().len()), message));
    }
    Ok(Imported { dataset: importer.finish(), warnings })
}

/// A lenient parser lets invalid names through, so that they can be warned of.
fn quads<'a>(parser: &JsonLdParser, text: &'a str) -> SliceJsonLdParser<'a> {
    parser.clone().for_slice(text).with_load_document_callback(|_, _| Err("not fetched".into()))
}

fn explain(error: &JsonLdSyntaxError, parser: &JsonLdParser, text: &str) -> Box<Diagnostic> {
    let reason = error.to_string();
    let span = locate::first_failure(text, |part| {
        quads(parser, part).any(|quad| quad.is_err_and(|error| error.to_string() == reason))
    });
    let message = match error.code() {
        Some(JsonLdErrorCode::LoadingRemoteContextFailed) => {
            let url = text[span.range()].rsplit('"').nth(1).unwrap_or_default();
            format!(
                "the remote context {} is not fetched; put its definitions in the file's `@context`",
                quote(url)
            )
        }
        _ => {
            let reason = printable(&reason[..reason.floor_char_boundary(200)]);
            format!("this is not valid JSON-LD: {reason}")
        }
    };
    fault(span, message)
}
