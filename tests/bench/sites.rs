//! This module finds the places in a file where the benchmark types and asks. No text comes twice.

use std::ops::RangeInclusive;

use turtle12_tests::lsp::Encoding;
use turtle12_tests::tokens::{self, Kind, Token};

/// How many statements are broken and mended, so that no text comes twice.
const STATEMENTS: usize = 20;

pub struct Sites {
    /// Statements in a row from the middle on.
    pub middle: Vec<Statement>,
    pub last: Statement,
    /// The most used prefix's directive.
    pub prefix: Option<Directive>,
}

/// The end of a statement that another follows, so that it needs its dot.
#[derive(Clone)]
pub struct Statement {
    pub dot: usize,
    /// The start of the token before the dot.
    pub object: usize,
    /// Inside the last prefixed name or IRI.
    pub name: usize,
    /// The start of the next statement.
    pub next: usize,
}

pub struct Directive {
    /// The start of the prefix.
    pub name: usize,
    /// The `>` of the IRI.
    pub iri_end: usize,
}

impl Sites {
    /// `None` if the text has too few statements.
    pub fn of(text: &str) -> Option<Self> {
        let (mut middle, mut last) = (Vec::new(), None);
        let mut before: [Option<Token>; 2] = [None, None];
        let mut name = 0;
        for token in tokens::significant(text) {
            if let [Some(object), Some(dot)] = before
                && dot.text == "."
                && token.text != "}"
            {
                let statement =
                    Statement { dot: dot.start, object: object.start, name, next: token.start };
                if dot.start >= text.len() / 2 && middle.len() < STATEMENTS {
                    middle.push(statement.clone());
                }
                last = Some(statement);
            }
            if token.kind == Kind::Iri || (token.kind == Kind::Word && token.text.contains(':')) {
                name = text.floor_char_boundary(token.end() - 1);
            }
            before = [before[1], Some(token)];
        }
        middle.first()?;
        Some(Self { middle, last: last?, prefix: most_used_prefix(text) })
    }
}

impl Statement {
    /// The lines on which an error about a dropped dot is correct.
    pub fn lines(&self, text: &str) -> RangeInclusive<usize> {
        let line = |offset| Encoding::Utf8.position(text, offset).line;
        line(self.object).saturating_sub(2)..=line(self.next) + 2
    }
}

fn most_used_prefix(text: &str) -> Option<Directive> {
    let head: Vec<_> = tokens::significant(text).take(10_000).collect();
    let is_keyword =
        |token: &Token| token.text.trim_start_matches('@').eq_ignore_ascii_case("prefix");
    let uses = |prefix: &str| head.iter().filter(|token| token.text.starts_with(prefix)).count();
    let directives = head.windows(3).filter(|tokens| is_keyword(&tokens[0]));
    let directive = directives.max_by_key(|tokens| uses(tokens[1].text))?;
    Some(Directive { name: directive[1].start, iri_end: directive[2].end() - 1 })
}
