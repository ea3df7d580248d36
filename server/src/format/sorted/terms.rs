//! This module gives each IRI and literal one spelling, for the sorted style, so that it does not
//! matter which tool wrote a file. What would tie the file to its folder stays as it is written,
//! and so does what some stores tell apart: `^^xsd:string`, and the case of a language tag.

use std::fmt::Write;

use super::prefixes::Declared;
use crate::expand::{Expansion, Term, iris, is_bare, spell_local};
use crate::format::Style;
use crate::syntax::characters::{is_false_space, is_unprintable};
use crate::syntax::{Field, Kind, Node};

#[derive(Clone, Copy)]
pub struct Spelling<'a> {
    pub prefixes: &'a Declared<'a>,
    /// The scheme of the file's own URL, with its colon.
    pub own_scheme: &'a str,
    pub style: Style,
}

impl Spelling<'_> {
    /// For a node that has no terms nested in it.
    pub fn of(self, node: Node, expansion: &Expansion) -> String {
        let is_turtle = !self.style.is_line_based;
        match (node.kind(), expansion.term(node)) {
            (Kind::Iri | Kind::PrefixedName, Some(Term::Iri(iri))) => {
                if is_turtle && node.field() == Field::Predicate && **iri == *iris::TYPE {
                    return "a".to_owned();
                }
                self.iri(node, iri)
            }
            (Kind::Literal, Some(Term::Literal(literal))) => {
                if is_turtle && is_bare(literal) {
                    return literal.text.to_string();
                }
                // Some parsers refuse triple quotes between `<<` and `>>`.
                let is_quoted = node.parent().is_some_and(|parent| {
                    matches!(parent.kind(), Kind::ReifiedTriple | Kind::TripleTerm)
                });
                let line_end = (is_turtle && !is_quoted).then_some(self.style.line_end);
                let mut text = string(&literal.text, line_end);
                if let Some(language) = node.child(Field::Language) {
                    text.push_str(language.text());
                } else if let Some(datatype) = node.child(Field::Datatype) {
                    text.extend(["^^", &self.of(datatype, expansion)]);
                }
                text
            }
            _ => node.text().to_owned(),
        }
    }

    /// A prefixed name where that needs no escapes.
    fn iri(self, node: Node, iri: &str) -> String {
        if is_relative(node) || iri.starts_with(self.own_scheme) {
            return node.text().to_owned();
        }
        let is_plain = |local: &str| spell_local(local).is_some_and(|spelled| spelled == local);
        let spelled = match self.prefixes.splits(iri).find(|(_, local)| is_plain(local)) {
            Some((prefix, local)) => [prefix, ":", local].concat(),
            None => ["<", iri, ">"].concat(),
        };
        // What cannot be seen keeps the escapes that it has.
        if !iri.is_ascii() && iri.contains(is_invisible) { node.text().to_owned() } else { spelled }
    }
}

/// A text that holds `line_end` gets triple quotes. Any other line end in it is escaped.
fn string(text: &str, line_end: Option<&str>) -> String {
    let line_end = line_end.filter(|line_end| text.contains(line_end));
    let (is_long, line_end) = (line_end.is_some(), line_end.unwrap_or_default());
    let quotes = if is_long { "\"\"\"" } else { "\"" };
    let mut out = String::with_capacity(text.len() + 2 * quotes.len());
    out.push_str(quotes);
    let mut characters = text.char_indices();
    while let Some((offset, character)) = characters.next() {
        let rest = &text[offset..];
        match character {
            '\n' | '\r' if is_long && rest.starts_with(line_end) => {
                out.push_str(line_end);
                characters.by_ref().take(line_end.len() - 1).for_each(drop);
            }
            '"' if is_long && rest.len() > 1 && !rest.starts_with("\"\"") => out.push('"'),
            '\t' if is_long => out.push('\t'),
            '"' | '\\' => out.extend(['\\', character]),
            ' '..='~' => out.push(character),
            '\t' => out.push_str("\\t"),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            _ if is_invisible(character) => {
                let _ = write!(out, "\\u{:04X}", u32::from(character));
            }
            _ => out.push(character),
        }
    }
    out + quotes
}

/// Whether `node` is an IRI in angle brackets that does not start with a scheme.
pub fn is_relative(node: Node) -> bool {
    let is_in_scheme =
        |character: char| character.is_ascii_alphanumeric() || "+-.".contains(character);
    node.kind() == Kind::Iri && !node.text()[1..].trim_start_matches(is_in_scheme).starts_with(':')
}

/// The ideographic space is ordinary in Chinese and Japanese text.
fn is_invisible(character: char) -> bool {
    is_unprintable(character) || is_false_space(character) && character != '\u{3000}'
}
