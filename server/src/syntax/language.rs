//! [`Syntax`] names the languages that a file can be in, with their ids and extensions.

use std::path::Path;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    #[default]
    Turtle,
    TriG,
    NTriples,
    NQuads,
    /// A query or an update. It is not RDF, and the readers of this layer never get it.
    Sparql,
}

impl Syntax {
    pub const QUERY_EXTENSIONS: [&str; 3] = ["rq", "ru", "sparql"];
    /// The syntaxes of RDF.
    pub const ALL: [Self; 4] = [Self::Turtle, Self::TriG, Self::NTriples, Self::NQuads];
    pub const WITH_SPARQL: [Self; 5] =
        [Self::Turtle, Self::TriG, Self::NTriples, Self::NQuads, Self::Sparql];

    pub fn is_query_path(path: &Path) -> bool {
        let has =
            |extension| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension));
        Self::QUERY_EXTENSIONS.into_iter().any(has)
    }

    /// Of an RDF file.
    pub fn from_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.into_iter().find(|syntax| extension.eq_ignore_ascii_case(syntax.extension()))
    }

    pub fn from_id(id: &str) -> Option<Self> {
        Self::WITH_SPARQL.into_iter().find(|syntax| syntax.id() == id)
    }

    /// The language id, which is also the value of `--syntax`.
    pub fn id(self) -> &'static str {
        ["turtle", "trig", "ntriples", "nquads", "sparql"][self as usize]
    }

    pub fn extension(self) -> &'static str {
        ["ttl", "trig", "nt", "nq", "rq"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Turtle", "TriG", "N-Triples", "N-Quads", "SPARQL"][self as usize]
    }

    pub fn is_line_based(self) -> bool {
        matches!(self, Self::NTriples | Self::NQuads)
    }
}
