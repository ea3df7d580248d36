//! This table has the kinds of slip that the trials make, and where each can be made.

use std::ops::Range;

use super::Slip;
use super::habits::HABITS;
use crate::tokens::{self, Token};

pub(super) type Clues = &'static [&'static str];

pub struct Kind {
    pub name: &'static str,
    /// Whether a quick fix could know what the author meant.
    pub is_mend_evident: bool,
    make: fn(&Site) -> Option<Slip>,
}

const DOT_OR_SEMICOLON: Clues = &["`.`", "`;`"];
const QUOTE: Clues = &["quote", "`\"`", "`'`"];
const LONG_QUOTE: Clues = &["`\"\"\"`", "`'''`"];
const SQUARE: Clues = &["`[`", "`]`"];
const ROUND: Clues = &["`(`", "`)`"];
const BRACE: Clues = &["`{`", "`}`"];

/// Every kind: marks that are dropped or swapped, then the habits that people have.
pub fn all() -> impl Iterator<Item = &'static Kind> {
    MARKS.iter().chain(&HABITS)
}

static MARKS: [Kind; 20] = [
    evident("dropped `.`", |site| site.without(".", &["`.`"])),
    evident("dropped `;`", |site| site.without(";", &["`;`"])),
    evident("dropped `,`", |site| site.without(",", &["`,`"])),
    evident("dropped closing quote", |site| site.short_string()?.without_last(1, QUOTE)),
    evident("dropped opening quote", |site| {
        let start = site.short_string()?.token().start;
        Some(slip(start..start + 1, "", QUOTE))
    }),
    evident("dropped `]` or `)`", |site| site.without("]", SQUARE).or(site.without(")", ROUND))),
    evident("dropped `[` or `(`", |site| site.without("[", SQUARE).or(site.without("(", ROUND))),
    evident("dropped `>>` or `)>>`", |site| {
        site.without(">>", &["`>>`", "`<<`"]).or(site.without(")>>", &["`)>>`", "`<<(`"]))
    }),
    evident("dropped `|}`", |site| site.without("|}", &["`|}`", "`{|`"])),
    evident("`.` for `;`", |site| site.swapped(";", ".")),
    evident("`;` for `.`", |site| site.swapped(".", ";")),
    evident("unclosed `\"\"\"`", |site| site.long_string()?.without_last(3, LONG_QUOTE)),
    evident("unclosed `<`", |site| {
        site.of_kind(tokens::Kind::Iri)?.without_last(1, &["`<`", "`>`"])
    }),
    evident("unclosed `{`", |site| {
        let slip = site.without("}", BRACE)?;
        Some(Slip { anchor: site.opening_brace()?, ..slip })
    }),
    open("`\"\"\"` typed before an object", |site| {
        site.object()?.after_typing("\"\"\"", LONG_QUOTE)
    }),
    open("`{` typed before a statement", |site| {
        (site.before(1)?.text == "." && site.token().text != "}").then_some(())?;
        site.after_typing("{ ", BRACE)
    }),
    evident("dropped colon", |site| {
        let Token { start, text, .. } = *site.of_kind(tokens::Kind::Word)?.token();
        let colon = start + text.find(':').filter(|_| text.len() > 1)?;
        Some(slip(colon..colon + 1, "", &["colon", "`:`", "prefix"]))
    }),
    open("dropped object", |site| site.without(site.object()?.token().text, &["object"])),
    evident("curly quotes", |site| {
        let token = site.short_string()?.token();
        let curly = format!("“{}”", &token.text[1..token.text.len() - 1]);
        Some(slip(token.start..token.end(), &curly, &["curly", "typographic", "“"]))
    }),
    evident("no-break space", |site| {
        let start = site.token().start;
        let clues = &["no-break", "non-breaking", "U+00A0"];
        site.text[..start].ends_with(' ').then(|| slip(start - 1..start, "\u{A0}", clues))
    }),
];

impl Kind {
    /// Every slip of this kind in `text`, whose significant tokens are `tokens`.
    pub fn slips(&self, text: &str, tokens: &[Token]) -> Vec<Slip> {
        (0..tokens.len()).filter_map(|index| (self.make)(&Site { text, tokens, index })).collect()
    }
}

pub(super) const fn evident(name: &'static str, make: fn(&Site) -> Option<Slip>) -> Kind {
    Kind { name, is_mend_evident: true, make }
}

pub(super) const fn open(name: &'static str, make: fn(&Site) -> Option<Slip>) -> Kind {
    Kind { name, is_mend_evident: false, make }
}

pub(super) fn slip(span: Range<usize>, new_text: &str, clues: Clues) -> Slip {
    Slip { anchor: span.start, span, new_text: new_text.to_owned(), clues }
}

/// A token among its neighbours.
pub(super) struct Site<'a> {
    pub text: &'a str,
    tokens: &'a [Token<'a>],
    index: usize,
}

impl<'a> Site<'a> {
    pub fn token(&self) -> &Token<'a> {
        &self.tokens[self.index]
    }

    pub fn before(&self, distance: usize) -> Option<&Token<'a>> {
        self.tokens.get(self.index.checked_sub(distance)?)
    }

    pub fn after(&self, distance: usize) -> Option<&Token<'a>> {
        self.tokens.get(self.index + distance)
    }

    pub fn of_kind(&self, kind: tokens::Kind) -> Option<&Self> {
        (self.token().kind == kind).then_some(self)
    }

    pub fn long_string(&self) -> Option<&Self> {
        ["\"\"\"", "'''"].iter().any(|quote| self.token().text.starts_with(quote)).then_some(self)
    }

    pub fn short_string(&self) -> Option<&Self> {
        self.of_kind(tokens::Kind::String).filter(|site| site.long_string().is_none())
    }

    /// An object of one token, which is its predicate's only one.
    pub fn object(&self) -> Option<&Self> {
        let is_term =
            |token: &Token| token.kind != tokens::Kind::Punctuation && !token.text.starts_with('@');
        let is_last = matches!(self.tokens.get(self.index + 1)?.text, "." | ";" | "]" | "|}");
        let is_in_directive = self.before(2)?.text == "@prefix";
        (is_last && is_term(self.token()) && is_term(self.before(1)?) && !is_in_directive)
            .then_some(self)
    }

    fn opening_brace(&self) -> Option<usize> {
        let mut depth = 1;
        let opener = self.tokens[..self.index].iter().rev().find(|token| {
            depth += i32::from(token.text == "}") - i32::from(token.text == "{");
            depth == 0
        });
        opener.map(|token| token.start)
    }

    fn without(&self, text: &str, clues: Clues) -> Option<Slip> {
        let token = Some(self.token()).filter(|token| token.text == text)?;
        // Without a space the neighbours could become one token, which is a second slip.
        let gap = if self.text[token.end()..].starts_with(char::is_whitespace) { "" } else { " " };
        let anchor = self.before(1).map_or(token.start, Token::end);
        Some(Slip { anchor, ..slip(token.start..token.end(), gap, clues) })
    }

    fn without_last(&self, bytes: usize, clues: Clues) -> Option<Slip> {
        let token = self.token();
        Some(Slip { anchor: token.start, ..slip(token.end() - bytes..token.end(), "", clues) })
    }

    fn swapped(&self, text: &str, other: &str) -> Option<Slip> {
        let token = Some(self.token()).filter(|token| token.text == text)?;
        Some(slip(token.start..token.end(), other, DOT_OR_SEMICOLON))
    }

    pub fn after_typing(&self, typed: &str, clues: Clues) -> Option<Slip> {
        let start = self.token().start;
        Some(slip(start..start, typed, clues))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dataset::{Syntax, oracle_accepts};

    #[test]
    fn every_kind_can_make_valid_text_invalid() {
        let text = r#"PREFIX : <urn:x:> PREFIX owl: <http://www.w3.org/2002/07/owl#>
            PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX xsd: <urn:xsd:>
            :g { :s :p "a", """b""" {| :q ( 1 ) |} ; :r [ :p << :s :p :o >> ] . :s :p :o .
            :s a owl:Class ;
                rdfs:label "one two"@en ;
                :p <http://example.org/o>, "2026-03-14"^^xsd:date, 1, 2 ;
                :q "a \"b\" c", "\\d+" .
            }"#;
        assert!(oracle_accepts(text, Syntax::TriG));
        let tokens: Vec<_> = tokens::significant(text).collect();
        crate::check_each(all().map(|kind| (kind.name, kind)), |kind| {
            let slips = kind.slips(text, &tokens);
            assert!(slips.iter().any(|slip| !oracle_accepts(&slip.apply(text), Syntax::TriG)));
        });
    }
}
