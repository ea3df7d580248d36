//! This part of the generator writes names and directives. Some names look like keywords.

use super::Writer;
use super::layout::BREAK;
use crate::dataset::{Term, XSD};

/// Some look like keywords.
const PREFIXES: [&str; 10] =
    ["ex", "a", "true", "prefix", "GRAPH", "base", "e1", "p.q-r", "é", "𝔭"];

const LOCALS: [&str; 28] = [
    "ferry",
    "tug",
    "quay",
    "at",
    "near",
    "depth",
    "Vessel",
    "",
    "a",
    "true",
    "7",
    "1e3",
    "_x",
    "x-y",
    "x.y",
    "x..y",
    "x:y",
    ":",
    "x%20y",
    "%C3%A9",
    r"x\.",
    r"\-x",
    r"x\~\!\$\&\'\(\)",
    r"\*\+\,\;\=\@\_",
    r"x\/y\?z",
    "naïve·‿",
    "渡し船",
    "𝒇𐐷",
];

/// Some are what a program would choose for its own.
const LABELS: [&str; 12] =
    ["x", "y", "b0", "b1", "b2", "genid1", "0", "_", "a.b", "a-b", "é·", "𝒃"];

impl Writer {
    pub(super) fn prologue(&mut self) {
        if self.one_in(3) {
            let version = self.pick(&["\"1.2\"", "'1.2'"]);
            self.directive("version", &[version]);
        }
        self.directive("prefix", &["xsd:", &format!("<{XSD}>")]);
        self.prefix("");
        for prefix in PREFIXES {
            if self.one_in(3) {
                self.prefix(prefix);
            }
        }
    }

    pub(super) fn redefinition(&mut self) {
        match self.rng.usize(..3) {
            0 => {
                let (spelling, iri) = self.namespace(&["/"]);
                self.directive("base", &[&spelling]);
                self.base = iri;
            }
            1 => self.prefix(""),
            _ => {
                let prefix = self.pick(&PREFIXES);
                self.prefix(prefix);
            }
        }
    }

    /// An IRI or a blank node label.
    pub(super) fn name(&mut self) -> Term {
        if !self.one_in(5) {
            return self.iri();
        }
        let label = self.pick(&LABELS);
        self.write(format!("_:{label}"));
        Term::Blank(label.to_owned())
    }

    pub(super) fn iri(&mut self) -> Term {
        let (spelling, iri) = if self.one_in(4) { self.reference() } else { self.prefixed_name() };
        self.write(spelling);
        Term::Iri(iri)
    }

    fn prefixed_name(&mut self) -> (String, String) {
        // Half are from the first few, so that statements share names.
        let choices = if self.one_in(2) { &LOCALS[..7] } else { &LOCALS };
        let local = self.pick(choices);
        let (prefix, namespace) = self.rng.choice(&self.prefixes).unwrap();
        (format!("{prefix}:{local}"), format!("{namespace}{}", local.replace('\\', "")))
    }

    /// The base always ends in `/`, so most of these resolve by joining.
    fn reference(&mut self) -> (String, String) {
        let base = &self.base;
        let host = base.split('/').nth(2).unwrap();
        let choices = [
            ("", base.clone()),
            ("quay", format!("{base}quay")),
            ("#pier", format!("{base}#pier")),
            ("?tide=low&at=6", format!("{base}?tide=low&at=6")),
            ("./a/../b.c", format!("{base}b.c")),
            ("/top", format!("http://{host}/top")),
            ("//example.net/far", "http://example.net/far".to_owned()),
            (r"caf\u00E9\U0001F6A2", format!("{base}café🚢")),
            ("it's(1);2,3.", format!("{base}it's(1);2,3.")),
            ("urn:example:ferry", "urn:example:ferry".to_owned()),
            ("http://example.org/one/ferry", "http://example.org/one/ferry".to_owned()),
            ("http://example.org/🚢#x", "http://example.org/🚢#x".to_owned()),
        ];
        let (spelling, iri) = self.rng.choice(choices).unwrap();
        (format!("<{spelling}>"), iri)
    }

    fn prefix(&mut self, prefix: &'static str) {
        let (spelling, iri) = self.namespace(&["/", "#", "/term-"]);
        self.directive("prefix", &[&format!("{prefix}:"), &spelling]);
        self.prefixes.insert(prefix, iri);
    }

    fn namespace(&mut self, endings: &[&str]) -> (String, String) {
        let path = self.pick(&["one", "two", "trois-é"]).to_owned() + self.pick(endings);
        if self.one_in(3) {
            (format!("<{path}>"), format!("{}{path}", self.base))
        } else {
            (format!("<http://example.org/{path}>"), format!("http://example.org/{path}"))
        }
    }

    fn directive(&mut self, keyword: &str, arguments: &[&str]) {
        let (keyword, end) = match self.rng.usize(..5) {
            0 | 1 => (format!("@{keyword}"), "."),
            2 | 3 => (keyword.to_uppercase(), BREAK),
            _ => (keyword.replace('e', "E"), BREAK),
        };
        self.write(keyword);
        arguments.iter().for_each(|argument| self.write(*argument));
        self.write(end);
    }
}
