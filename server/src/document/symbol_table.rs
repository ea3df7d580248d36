//! This module stores a segment's symbols in a few allocations, since a workspace has millions of
//! them.
//!
//! Completion and symbol search read them all, so each symbol also records which letters it has.
//! Most are then ruled out without a look at their text.

use std::fmt::Write;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::interning::intern;
use crate::expand::{Term, local_name};
use crate::syntax::Span;

pub struct SymbolTable {
    rows: Box<[Row]>,
    /// Each row's local name, and then its [`Labels`].
    text: Box<str>,
    namespaces: Box<[Arc<str>]>,
}

struct Row {
    /// Of the name, from the start of the segment.
    span: Range<u32>,
    local_end: u32,
    labels_end: u32,
    /// [`BLANK`] for a blank node.
    namespace: u32,
    name_letters: Letters,
    label_letters: Letters,
    kind: SymbolKind,
    is_naming: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Class,
    Property,
    Reifier,
    Graph,
    List,
    Resource,
}

const BLANK: u32 = u32::MAX;

/// A named subject of a statement, or a naming place.
#[derive(Clone, Copy)]
pub struct Symbol<'a> {
    table: &'a SymbolTable,
    row: &'a Row,
    /// Where its local name starts in the table's text.
    start: u32,
}

/// The labels of a symbol. Each is its length, a space, its language tag, a space and its text.
#[derive(Clone, Copy)]
pub struct Labels<'a>(&'a str);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label<'a> {
    pub text: &'a str,
    pub language: Option<&'a str>,
}

/// A set of ASCII letters and digits, in either case. Some share a bit.
#[derive(Clone, Copy, Default)]
pub struct Letters(u32);

impl SymbolTable {
    pub fn iter(&self) -> impl Iterator<Item = Symbol<'_>> {
        self.rows.iter().scan(0, |start, row| {
            Some(Symbol { table: self, row, start: std::mem::replace(start, row.labels_end) })
        })
    }
}

#[derive(Default)]
pub struct SymbolTableBuilder<'a> {
    rows: Vec<Row>,
    text: String,
    numbers: FxHashMap<&'a str, u32>,
    namespaces: Vec<Arc<str>>,
}

impl<'a> SymbolTableBuilder<'a> {
    pub fn push(
        &mut self,
        (name, span): (&'a Term, Span),
        kind: SymbolKind,
        is_naming: bool,
        labels: impl Iterator<Item = Label<'a>>,
    ) {
        let (namespace, local) = match name {
            Term::Iri(iri) => {
                let (namespace, local) = iri.split_at(iri.len() - local_name(iri).len());
                let number = self.numbers.entry(namespace).or_insert_with(|| {
                    self.namespaces.push(intern(namespace));
                    self.namespaces.len() as u32 - 1
                });
                (*number, local)
            }
            Term::Blank(label) => (BLANK, &**label),
            _ => return,
        };
        self.text.push_str(local);
        let local_end = self.text.len() as u32;
        let mut label_letters = Letters::default();
        for Label { text, language } in labels {
            let _ = write!(self.text, "{}", text.len());
            self.text.extend([" ", language.unwrap_or_default(), " ", text]);
            label_letters.0 |= Letters::of(text).0;
        }
        self.rows.push(Row {
            span: span.start as u32..span.end as u32,
            local_end,
            labels_end: self.text.len() as u32,
            namespace,
            name_letters: Letters::of(local),
            label_letters,
            kind,
            is_naming,
        });
    }

    pub fn finish(mut self) -> SymbolTable {
        // These are copies, since shrinking in place may free nothing.
        SymbolTable {
            rows: self.rows.drain(..).collect(),
            text: self.text.as_str().into(),
            namespaces: self.namespaces.as_slice().into(),
        }
    }
}

impl<'a> Symbol<'a> {
    pub fn name(self) -> Term {
        match self.namespace() {
            Some(namespace) => Term::iri(&[namespace, self.local()].concat()),
            None => Term::Blank(self.local().into()),
        }
    }

    pub fn has_name(self, name: &Term) -> bool {
        match (name, self.namespace()) {
            (Term::Iri(iri), Some(namespace)) => iri.strip_suffix(self.local()) == Some(namespace),
            (Term::Blank(label), None) => **label == *self.local(),
            _ => false,
        }
    }

    /// What comes before the local name. `None` for a blank node.
    pub fn namespace(self) -> Option<&'a str> {
        self.table.namespaces.get(self.row.namespace as usize).map(|namespace| &**namespace)
    }

    /// The [`local_name`] of an IRI, or the label of a blank node.
    pub fn local(self) -> &'a str {
        &self.table.text[self.start as usize..self.row.local_end as usize]
    }

    /// Those that the same statement gives.
    pub fn labels(self) -> Labels<'a> {
        Labels(&self.table.text[self.row.local_end as usize..self.row.labels_end as usize])
    }

    pub fn kind(self) -> SymbolKind {
        self.row.kind
    }

    /// Whether this is a naming place rather than the subject of a statement.
    pub fn is_naming(self) -> bool {
        self.row.is_naming
    }

    /// False only if the local name lacks one of `letters`.
    pub fn name_may_have(self, letters: Letters) -> bool {
        letters.0 & !self.row.name_letters.0 == 0
    }

    /// False only if the labels together lack one of `letters`.
    pub fn labels_may_have(self, letters: Letters) -> bool {
        letters.0 & !self.row.label_letters.0 == 0
    }

    pub fn may_have(self, letters: Letters) -> bool {
        self.name_may_have(letters) || self.labels_may_have(letters)
    }

    pub(super) fn span(self) -> Span {
        Span::new(self.row.span.start as usize, self.row.span.end as usize)
    }
}

impl Labels<'_> {
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }
}

impl<'a> Iterator for Labels<'a> {
    type Item = Label<'a>;

    fn next(&mut self) -> Option<Label<'a>> {
        let (length, tagged) = self.0.split_once(' ')?;
        let (tag, texts) = tagged.split_once(' ')?;
        let text;
        (text, self.0) = texts.split_at(length.parse().ok()?);
        Some(Label { text, language: Some(tag).filter(|tag| !tag.is_empty()) })
    }
}

impl Letters {
    pub fn of(text: &str) -> Self {
        const BITS: [u32; 256] = {
            let (mut bits, mut number) = ([0; 256], 0);
            while number < 26 {
                // The last letters share the bits of the first, which leaves room for the digits.
                bits[b'a' as usize + number] = 1 << (number % 22);
                bits[b'A' as usize + number] = 1 << (number % 22);
                bits[b'0' as usize + number % 10] = 1 << (22 + number % 10);
                number += 1;
            }
            bits
        };
        let bits = |text: &str| text.bytes().fold(0, |bits, byte| bits | BITS[usize::from(byte)]);
        // These two are the only other characters whose lower case has an ASCII letter.
        let is_special = !text.is_ascii() && text.contains(['\u{130}', '\u{212A}']);
        Self(if is_special { bits(&text.to_lowercase()) } else { bits(text) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_and_label_comes_back_as_it_was() {
        let labels = [("3 en é\0", None), ("", Some("ar--rtl")), (" 1 ", Some("de")), ("", None)]
            .map(|(text, language)| Label { text, language });
        let names = [Term::iri("urn:x:a"), Term::Blank("b".into()), Term::iri("http://x/")];
        let mut builder = SymbolTableBuilder::default();
        for name in &names {
            builder.push((name, Span::default()), SymbolKind::Resource, false, labels.into_iter());
        }
        let table = builder.finish();
        assert_eq!(table.iter().map(Symbol::name).collect::<Vec<_>>(), names);
        assert!(table.iter().all(|symbol| symbol.labels().eq(labels)));
    }
}
