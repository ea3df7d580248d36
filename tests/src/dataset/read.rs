//! This module reads datasets with oxttl, the tests' oracle. Blank predicates pass it as IRIs.

use std::path::Path;

use oxrdf::GraphName;
use oxttl::{NQuadsParser, NTriplesParser, TriGParser, TurtleParser, TurtleSyntaxError};

use super::{Dataset, Quad, Term};
use crate::{BASE, binary, files, tokens};

/// Takes a blank predicate past oxttl, as an IRI.
const BLANK_PREDICATE: &str = "urn:turtle12-tests:blank-predicate:";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    #[default]
    Turtle,
    TriG,
    NTriples,
    NQuads,
}

impl Syntax {
    pub const EXTENSIONS: [&str; 4] = ["ttl", "trig", "nt", "nq"];

    pub fn of(path: impl AsRef<Path>) -> Self {
        match files::extension(path.as_ref()) {
            "trig" => Self::TriG,
            "nt" => Self::NTriples,
            "nq" => Self::NQuads,
            _ => Self::Turtle,
        }
    }

    /// The language id, which is also the value of `--syntax`.
    pub fn name(self) -> &'static str {
        ["turtle", "trig", "ntriples", "nquads"][self as usize]
    }

    pub fn extension(self) -> &'static str {
        Self::EXTENSIONS[self as usize]
    }
}

impl Dataset {
    /// What oxttl reads in standard text.
    pub fn from_oracle(text: &str, syntax: Syntax, base: &str) -> Result<Self, TurtleSyntaxError> {
        let quads = parse(text, syntax, base).map(|quad| quad.map(Quad::from));
        Ok(Self { quads: quads.collect::<Result<_, _>>()? })
    }

    /// Reads rows of `turtle12/expand` that have full IRIs.
    #[track_caller]
    pub fn from_rows(rows: &[serde_json::Value]) -> Self {
        let read = |row: &serde_json::Value| {
            let [subject, predicate, object] =
                ["subject", "predicate", "object"].map(|field| row[field].as_str().unwrap());
            let triple = disguise_blank_predicates(&format!("{subject} {predicate} {object} ."));
            format!("{} {{ {triple} }}\n", row["graph"].as_str().unwrap_or(""))
        };
        let text: String = rows.iter().map(read).collect();
        Self::from_oracle(&text, Syntax::TriG, BASE)
            .unwrap_or_else(|error| panic!("not Turtle: {error}\n{}", binary::excerpt(&text)))
    }

    /// Reads N-Quads in which predicates may be blank.
    #[track_caller]
    pub fn from_nquads(text: &str) -> Self {
        match Self::from_oracle(&disguise_blank_predicates(text), Syntax::NQuads, BASE) {
            Ok(dataset) => dataset,
            Err(error) => panic!("not N-Quads: {error}\n{}", binary::excerpt(text)),
        }
    }
}

pub fn oracle_accepts(text: &str, syntax: Syntax) -> bool {
    parse(text, syntax, BASE).all(|quad| quad.is_ok())
}

type Parsed<T> = Result<T, TurtleSyntaxError>;

fn parse<'a>(
    text: &'a str,
    syntax: Syntax,
    base: &str,
) -> Box<dyn Iterator<Item = Parsed<oxrdf::Quad>> + 'a> {
    let text = text.trim_start_matches('\u{FEFF}');
    let quad = |triple: Parsed<oxrdf::Triple>| Ok(triple?.in_graph(GraphName::DefaultGraph));
    match syntax {
        Syntax::Turtle => {
            Box::new(TurtleParser::new().with_base_iri(base).unwrap().for_slice(text).map(quad))
        }
        Syntax::TriG => Box::new(TriGParser::new().with_base_iri(base).unwrap().for_slice(text)),
        Syntax::NTriples => Box::new(NTriplesParser::new().for_slice(text).map(quad)),
        Syntax::NQuads => Box::new(NQuadsParser::new().for_slice(text)),
    }
}

fn disguise_blank_predicates(text: &str) -> String {
    let mut disguised = String::new();
    let mut copied = 0;
    let mut before = ["", "."];
    for token in tokens::significant(text) {
        let follows_subject = matches!(before[0], "." | "<<(");
        if follows_subject && let Some(label) = token.text.strip_prefix("_:") {
            disguised += &text[copied..token.start];
            disguised += &format!("<{BLANK_PREDICATE}{label}>");
            copied = token.end();
        }
        before = [before[1], token.text];
    }
    disguised + &text[copied..]
}

impl From<oxrdf::Quad> for Quad {
    fn from(quad: oxrdf::Quad) -> Self {
        Self {
            subject: term(quad.subject),
            predicate: term(quad.predicate),
            object: term(quad.object),
            graph: match quad.graph_name {
                GraphName::NamedNode(node) => Some(term(node)),
                GraphName::BlankNode(node) => Some(term(node)),
                GraphName::DefaultGraph => None,
            },
        }
    }
}

impl From<oxrdf::Term> for Term {
    fn from(source: oxrdf::Term) -> Self {
        term(source)
    }
}

fn term(source: impl Into<oxrdf::Term>) -> Term {
    match source.into() {
        oxrdf::Term::NamedNode(node) => match node.as_str().strip_prefix(BLANK_PREDICATE) {
            Some(label) => Term::Blank(label.to_owned()),
            None => Term::Iri(node.into_string()),
        },
        oxrdf::Term::BlankNode(node) => Term::Blank(node.into_string()),
        oxrdf::Term::Literal(literal) => literal.into(),
        oxrdf::Term::Triple(triple) => Term::Triple(Box::new([
            term(triple.subject),
            term(triple.predicate),
            term(triple.object),
        ])),
    }
}
