//! [`Syntax`] names the four languages that a file can be in, with their ids and extensions.

use std::path::Path;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    #[default]
    Turtle,
    TriG,
    NTriples,
    NQuads,
}

impl Syntax {
    pub const ALL: [Self; 4] = [Self::Turtle, Self::TriG, Self::NTriples, Self::NQuads];

    pub fn from_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.into_iter().find(|syntax| extension.eq_ignore_ascii_case(syntax.extension()))
    }

    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|syntax| syntax.id() == id)
    }

    /// The language id, which is also the value of `--syntax`.
    pub fn id(self) -> &'static str {
        ["turtle", "trig", "ntriples", "nquads"][self as usize]
    }

    pub fn extension(self) -> &'static str {
        ["ttl", "trig", "nt", "nq"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Turtle", "TriG", "N-Triples", "N-Quads"][self as usize]
    }

    pub fn is_line_based(self) -> bool {
        matches!(self, Self::NTriples | Self::NQuads)
    }
}
