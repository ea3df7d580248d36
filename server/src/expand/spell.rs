//! A [`Speller`] writes terms as Turtle or as canonical N-Quads.

use std::fmt::Write;

use super::{BlankPrefix, Literal, Prefixes, Term, Triple, iris};
use crate::syntax::characters::{byte_table, is_label_start, is_local_escape, is_name_part};
use crate::syntax::is_number;

#[derive(Clone, Copy)]
pub struct Speller<'a> {
    /// Without any, nothing is abbreviated.
    prefixes: Option<&'a Prefixes>,
    blank_prefix: BlankPrefix,
    /// In bytes.
    longest_string: usize,
}

impl<'a> Speller<'a> {
    pub fn canonical(blank_prefix: BlankPrefix) -> Self {
        Self { prefixes: None, blank_prefix, longest_string: usize::MAX }
    }

    pub fn turtle(prefixes: &'a Prefixes, blank_prefix: BlankPrefix) -> Self {
        Self { prefixes: Some(prefixes), blank_prefix, longest_string: usize::MAX }
    }

    /// For showing: long strings end in an ellipsis.
    pub fn shortened(self) -> Self {
        Self { longest_string: 160, ..self }
    }

    pub fn term(self, term: &Term) -> String {
        let mut out = String::new();
        self.write_term(term, &mut out);
        out
    }

    pub fn predicate(self, term: &Term) -> String {
        let mut out = String::new();
        self.write_predicate(term, &mut out);
        out
    }

    /// Subject, predicate and object, with spaces between.
    pub fn triple(self, terms: [&Term; 3]) -> String {
        let mut out = String::new();
        self.write_triple(terms, &mut out);
        out
    }

    /// A line of N-Quads.
    pub fn write_quad(self, triple: &Triple, out: &mut String) {
        self.write_terms(triple.terms(), triple.graph.as_ref(), out);
    }

    /// Like [`Self::write_quad`], for terms that have no source.
    #[inline]
    pub fn write_terms(self, terms: [&Term; 3], graph: Option<&Term>, out: &mut String) {
        self.write_triple(terms, out);
        if let Some(graph) = graph {
            out.push(' ');
            self.write_term(graph, out);
        }
        out.push_str(" .\n");
    }

    pub fn write_term(self, term: &Term, out: &mut String) {
        match term {
            Term::Iri(iri) => self.write_iri(iri, out),
            Term::Blank(label) => out.extend(["_:", label]),
            Term::Fresh(fresh) => {
                out.push_str("_:");
                self.blank_prefix.write(*fresh, out);
            }
            Term::Literal(literal) => self.write_literal(literal, out),
            Term::Triple(parts) => {
                out.push_str("<<( ");
                self.write_triple(parts.each_ref(), out);
                out.push_str(" )>>");
            }
        }
    }

    pub fn write_predicate(self, term: &Term, out: &mut String) {
        match self.prefixes {
            Some(_) if term.is_iri(iris::TYPE) => out.push('a'),
            _ => self.write_term(term, out),
        }
    }

    fn write_triple(self, [subject, predicate, object]: [&Term; 3], out: &mut String) {
        self.write_term(subject, out);
        out.push(' ');
        self.write_predicate(predicate, out);
        out.push(' ');
        self.write_term(object, out);
    }

    fn write_iri(self, iri: &str, out: &mut String) {
        // A path that would need escapes reads better in full.
        let shorten = |(prefix, local): (_, &str)| {
            Some((prefix, spell_local(local)?)).filter(|_| !local.contains(['/', '#']))
        };
        match self.prefixes.and_then(|prefixes| prefixes.splits(iri).find_map(shorten)) {
            Some((prefix, local)) => out.extend([prefix, ":", &local]),
            None => {
                out.push('<');
                out.push_str(iri);
                out.push('>');
            }
        }
    }

    fn write_literal(self, literal: &Literal, out: &mut String) {
        if self.prefixes.is_some() && is_bare(literal) {
            return out.push_str(&literal.text);
        }
        match literal.text.floor_char_boundary(self.longest_string) {
            cut if cut < literal.text.len() => {
                write_string(&format!("{}…", &literal.text[..cut]), out)
            }
            _ => write_string(&literal.text, out),
        }
        if let Some(language) = &literal.language {
            out.extend(["@", language]);
        } else if let Some(datatype) = &literal.datatype {
            out.push_str("^^");
            self.write_iri(datatype, out);
        }
    }
}

/// The local part of a prefixed name for this end of an IRI, escaped as needed, if there is one.
pub fn spell_local(local: &str) -> Option<String> {
    let mut spelled = String::with_capacity(local.len());
    for (offset, character) in local.char_indices() {
        let rest = &local.as_bytes()[offset + character.len_utf8()..];
        let is_plain = match character {
            ':' => true,
            '.' => offset > 0 && !rest.is_empty(),
            '%' => rest.get(..2).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit)),
            _ if offset == 0 => is_label_start(character),
            _ => is_name_part(character),
        };
        if !is_plain {
            spelled.push(is_local_escape(character).then_some('\\')?);
        }
        spelled.push(character);
    }
    Some(spelled)
}

/// Whether Turtle can write it without quotes.
pub fn is_bare(literal: &Literal) -> bool {
    let text = &*literal.text;
    let has_exponent = || text.contains(['e', 'E']);
    match literal.datatype.as_deref() {
        Some(iris::BOOLEAN) => matches!(text, "true" | "false"),
        Some(iris::INTEGER) => is_number(text) && !text.contains('.') && !has_exponent(),
        Some(iris::DECIMAL) => is_number(text) && text.contains('.') && !has_exponent(),
        Some(iris::DOUBLE) => is_number(text) && has_exponent(),
        _ => false,
    }
}

fn write_string(text: &str, out: &mut String) {
    out.push('"');
    let mut rest = text;
    // U+FFFE and U+FFFF start with the byte EF.
    const MAY_NEED_ESCAPE: [bool; 256] = byte_table!(0..0x20 | b'"' | b'\\' | 0x7F | 0xEF);
    let may_need_escape = |byte: u8| MAY_NEED_ESCAPE[usize::from(byte)];
    while let Some(found) = rest.bytes().position(may_need_escape) {
        out.push_str(&rest[..found]);
        let mut characters = rest[found..].chars();
        match characters.next().unwrap_or_default() {
            '\u{8}' => out.push_str("\\b"),
            '\t' => out.push_str("\\t"),
            '\n' => out.push_str("\\n"),
            '\u{C}' => out.push_str("\\f"),
            '\r' => out.push_str("\\r"),
            mark @ ('"' | '\\') => out.extend(['\\', mark]),
            other @ ('\0'..='\u{7F}' | '\u{FFFE}' | '\u{FFFF}') => {
                let _ = write!(out, "\\u{:04X}", u32::from(other));
            }
            other => out.push(other),
        }
        rest = characters.as_str();
    }
    out.push_str(rest);
    out.push('"');
}
