//! A listing is hover's short block of triples. It says whether each reified one is asserted.

use rustc_hash::FxHashSet;

use crate::document::{Document, ParsedSegment};
use crate::expand::{Mode, Role, Speller, Triple};
use crate::ide::common::markdown;

const MOST_LINES: usize = 20;
const MOST_REIFIED: usize = 4;

pub struct Listing<'a> {
    speller: Speller<'a>,
    mode: Mode,
    lines: Vec<String>,
    /// Each reified triple, and whether it is asserted.
    reified: Vec<(String, bool)>,
    pub left_out: usize,
}

impl<'a> Listing<'a> {
    pub fn new(speller: Speller<'a>, mode: Mode) -> Self {
        Self { speller, mode, lines: Vec::new(), reified: Vec::new(), left_out: 0 }
    }

    pub fn is_full(&self) -> bool {
        self.lines.len() >= MOST_LINES
    }

    pub fn add(
        &mut self,
        document: &Document,
        segment: usize,
        parsed: &ParsedSegment,
        is_wanted: impl Fn(&Triple) -> bool,
    ) {
        let rows = document.full_rows(segment, parsed, self.mode);
        let mut seen = FxHashSet::default();
        for row in
            rows.iter().filter(|row| is_wanted(row) && seen.insert((row.terms(), &row.graph)))
        {
            if self.is_full() {
                self.left_out += 1;
                continue;
            }
            let triple = self.speller.triple(row.terms());
            self.lines.push(match &row.graph {
                Some(graph) => format!("{} {{ {triple} }}", self.speller.term(graph)),
                None => format!("{triple} ."),
            });
        }
        for triple in parsed.expansion.triples.iter().filter(|triple| is_wanted(triple)) {
            if let Role::Reifying(about) = &triple.role
                && self.reified.len() < MOST_REIFIED
            {
                let status = (
                    self.speller.triple(about.each_ref()),
                    document.asserts(about, parsed, triple),
                );
                self.reified.extend((!self.reified.contains(&status)).then_some(status));
            }
        }
    }

    /// `None` if there are no triples.
    pub fn render(self, title: &str) -> Option<String> {
        let mut paragraphs = vec![title.to_owned(), markdown::turtle_block(&self.lines)];
        paragraphs.extend((self.left_out > 0).then(|| format!("and {} more", self.left_out)));
        paragraphs.extend(self.reified.iter().map(|(triple, is_asserted)| {
            let status = if *is_asserted { "asserted" } else { "not asserted" };
            format!("{} is **{status}** in this document.", markdown::code(triple))
        }));
        (!self.lines.is_empty()).then(|| paragraphs.join("\n\n"))
    }
}
