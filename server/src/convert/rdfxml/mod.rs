//! This module reads and writes RDF/XML.
//!
//! oxrdfxml knows the RDF/XML grammar, but leaves out much of XML: it expands entities without
//! bound, keeps CRLF in strings, and accepts a file that is cut short. So it is given plain XML,
//! which `normalize` makes.

mod entities;
mod normalize;
mod tag;
mod write;
mod xml;
mod xml_literal;

use oxrdf::GraphName;
use oxrdfxml::RdfXmlParser;

pub use write::write_rdfxml;

use super::Imported;
use super::format::fault;
use super::import::Importer;
use crate::syntax::{Diagnostic, Span, printable};

pub fn read(text: &str, base: &str) -> Result<Imported, Box<Diagnostic>> {
    let plain = normalize::normalize(text, base)?;
    let parser = RdfXmlParser::new().with_base_iri(base);
    let parser = parser.map_err(|error| fault(Span::empty(0), format!("bad base: {error}")))?;
    let mut triples = parser.for_slice(&plain.xml);
    let mut importer = Importer::default();
    while let Some(triple) = triples.next() {
        let fail = |message| fault(plain.source_of(triples.buffer_position() as usize), message);
        let triple = triple.map_err(|error| {
            let reason = error.to_string();
            let reason = printable(&reason[..reason.floor_char_boundary(200)]);
            fail(format!("this is not valid RDF/XML: {reason}"))
        })?;
        importer
            .add(triple.in_graph(GraphName::DefaultGraph))
            .map_err(|invalid| fail(invalid.to_string()))?;
    }
    plain.prefixes.iter().for_each(|(name, namespace)| importer.declare(name, namespace));
    Ok(Imported { dataset: importer.finish(), warnings: plain.warnings })
}
