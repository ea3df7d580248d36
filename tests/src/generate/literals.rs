//! This part of the generator writes literals in every spelling, each with its term.

use oxrdf::{BaseDirection, Literal, NamedNode};

use super::Writer;
use crate::dataset::{Term, XSD};

const BARE: [(&str, &[&str]); 4] = [
    ("integer", &["0", "42", "+007", "-1"]),
    ("decimal", &["2.50", ".5", "-0.0", "+.25"]),
    ("double", &["1e3", "1.E-2", "-.5e+07", "6.02E23"]),
    ("boolean", &["true", "false"]),
];

const PIECES: [&str; 24] = [
    "tide",
    "low water",
    " ",
    "\"",
    "\"\"\"",
    "'",
    "'''",
    "\\",
    "\n",
    "\r",
    "\r\n",
    "\t",
    "\u{8}\u{C}",
    "\0",
    "\u{1B}\u{7F}",
    " .\n:s :p :o .\n",
    "# no comment",
    "<<( {| [",
    "é",
    "🌻",
    "\u{2028}\u{85}",
    "שלום",
    "\u{FEFF}\u{FFFD}",
    "\u{10FFFF}",
];

impl Writer {
    pub(super) fn literal(&mut self) -> Term {
        let xsd = |local| NamedNode::new_unchecked(format!("{XSD}{local}"));
        if self.one_in(3) {
            let (datatype, spellings) = self.pick(&BARE);
            let spelling = self.pick(spellings);
            self.write(spelling);
            return Literal::new_typed_literal(spelling, xsd(datatype)).into();
        }
        let value = self.string();
        let literal = match self.rng.usize(..8) {
            0 | 1 => {
                let tag = self.pick(&["en", "en-GB", "zh-Hant-TW", "de-1996", "FR"]);
                self.write(format!("@{tag}"));
                Literal::new_language_tagged_literal(value, tag).unwrap()
            }
            2 => {
                let tag = self.pick(&["ar", "en-US"]);
                let direction = self.pick(&[BaseDirection::Ltr, BaseDirection::Rtl]);
                self.write(format!("@{tag}--{direction}"));
                Literal::new_directional_language_tagged_literal(value, tag, direction).unwrap()
            }
            3 => {
                self.write("^^");
                Literal::new_typed_literal(value, NamedNode::new_unchecked(self.iri().iri()))
            }
            4 => {
                self.write("^^");
                self.write("xsd:string");
                Literal::new_simple_literal(value)
            }
            _ => Literal::new_simple_literal(value),
        };
        literal.into()
    }

    /// Writes a string, and gives its value.
    fn string(&mut self) -> String {
        let value: String = (0..self.rng.usize(..4)).map(|_| self.pick(&PIECES)).collect();
        let delimiters = ["\"", "\"", "'", "\"\"\"", "'''"];
        let may_be_long = self.options.beyond_oxttl || !self.in_triple;
        let delimiter = self.pick(if may_be_long { &delimiters } else { &delimiters[..3] });
        let is_long = delimiter.len() == 3;
        let mut spelling = String::new();
        let mut bare_quotes = 0;
        for (at, character) in value.char_indices() {
            let is_quote = delimiter.starts_with(character);
            let must_escape = match character {
                '\\' => true,
                '\n' | '\r' => !is_long,
                _ => is_quote && (!is_long || bare_quotes == 2 || at + 1 == value.len()),
            };
            if must_escape || self.one_in(12) {
                spelling += &self.escape(character);
                bare_quotes = 0;
            } else {
                spelling.push(character);
                bare_quotes = if is_quote { bare_quotes + 1 } else { 0 };
            }
        }
        self.write(format!("{delimiter}{spelling}{delimiter}"));
        value
    }

    fn escape(&mut self, character: char) -> String {
        let code = u32::from(character);
        match "\t\u{8}\n\r\u{C}\"'\\".find(character) {
            Some(index) if !self.one_in(4) => format!("\\{}", &"tbnrf\"'\\"[index..=index]),
            _ if code > 0xFFFF || self.one_in(3) => format!("\\U{code:08X}"),
            _ => format!("\\u{code:04x}"),
        }
    }
}
