//! A [`Format`] is a syntax that is converted as a whole when it is read. The start of a file tells
//! which it is in, since an `.owl` or `.rdf` file often holds Turtle.

use std::panic::catch_unwind;

use super::{Dataset, jsonld, rdfxml};
use crate::syntax::{Code, Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    RdfXml,
    JsonLd,
}

pub struct Imported {
    pub dataset: Dataset,
    /// What the text says and the dataset does not hold.
    pub warnings: Vec<Diagnostic>,
}

impl Format {
    /// The format of a text that starts with `head`, unless that could be Turtle.
    pub fn recognise(head: &str, is_named_json: bool) -> Option<Self> {
        let head = head.trim_start();
        let (first, rest) = head.split_at_checked(1)?;
        let next = rest.trim_start();
        let is_json = match first {
            "<" => return starts_xml(rest).then_some(Self::RdfXml),
            "{" => is_named_json || next.starts_with('"') || next.trim_end() == "}",
            "[" => next.starts_with('{') || (is_named_json && next.trim_end() == "]"),
            _ => false,
        };
        is_json.then_some(Self::JsonLd)
    }

    pub fn title(self) -> &'static str {
        ["RDF/XML", "JSON-LD"][self as usize]
    }

    /// Reads `text`, up to its first error. Nothing else is opened or fetched.
    pub fn read(self, text: &str, base: &str) -> Result<Imported, Box<Diagnostic>> {
        let read = || match self {
            Self::RdfXml => rdfxml::read(text, base),
            Self::JsonLd => jsonld::read(text, base),
        };
        // Both libraries have states that they take to be unreachable.
        catch_unwind(read).unwrap_or_else(|_| {
            Err(fault(Span::empty(0), format!("the {} reader failed on this file", self.title())))
        })
    }
}

/// Whether what follows a `<` is markup rather than an IRI, which holds no space.
fn starts_xml(rest: &str) -> bool {
    let name = rest.split(|next: char| next == '>' || next.is_ascii_whitespace()).next();
    let (name, after) = rest.split_at(name.map_or(0, str::len));
    let tag = after.split('>').next().unwrap_or_default();
    matches!(name, "?xml" | "?xml-stylesheet" | "!DOCTYPE" | "!doctype" | "rdf:RDF")
        || name.starts_with("!--")
        || (!name.starts_with('<') && tag.contains("xmlns"))
}

pub(super) fn fault(span: Span, message: impl Into<String>) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(Code::CannotConvert, span, message))
}
