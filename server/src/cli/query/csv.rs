//! CSV results need two things that sparesults lacks: triple terms, and text that stays text in a
//! spreadsheet. This module adds them.

use std::sync::Arc;

use crate::cli::outcome::notify;
use crate::expand::{BlankPrefix, Literal, Speller, Term};
use crate::syntax::is_number;

pub struct Fields {
    is_exact: bool,
    apostrophes: usize,
}

impl Fields {
    pub fn new(is_exact: bool) -> Self {
        Self { is_exact, apostrophes: 0 }
    }

    /// A term that sparesults writes as `term` should be written.
    pub fn field(&mut self, term: Term) -> Term {
        let text = match &term {
            Term::Literal(literal) if !self.is_exact && is_formula(&literal.text) => {
                self.apostrophes += 1;
                format!("'{}", literal.text)
            }
            // sparesults quotes only literals, but an IRI may hold a comma too.
            Term::Iri(_) | Term::Triple(_) => spell(&term),
            _ => return term,
        };
        Term::Literal(Arc::new(Literal { text: text.into(), language: None, datatype: None }))
    }

    pub fn finish(self) {
        let fields = match self.apostrophes {
            0 => return,
            1 => "1 field".to_owned(),
            count => format!("{count} fields"),
        };
        let reason = "that a spreadsheet would run as a formula; `--exact` turns this off";
        notify("note", &format!("an apostrophe was put before {fields} {reason}"));
    }
}

fn spell(term: &Term) -> String {
    match term {
        Term::Iri(iri) => iri.to_string(),
        Term::Literal(literal) => format!("\"{}\"", literal.text.replace('"', "\"\"")),
        Term::Triple(parts) => format!("<<( {} )>>", parts.each_ref().map(spell).join(" ")),
        Term::Blank(_) | Term::Fresh(_) => Speller::canonical(BlankPrefix::default()).term(term),
    }
}

fn is_formula(text: &str) -> bool {
    const SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    text.starts_with(['\t', '\r']) || text.trim_start().starts_with(SIGNS) && !is_number(text)
}
