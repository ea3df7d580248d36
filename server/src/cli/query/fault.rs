//! This module prints why a query gave no answer.

use std::io::{self, Write};

use annotate_snippets::{Level, Renderer};

use crate::cli::located::{LineColumn, Located};
use crate::cli::outcome::notify;
use crate::cli::report::with_excerpt;
use crate::document::Reported;
use crate::query::Error;
use crate::syntax::{Code, Diagnostic, Severity, Span};

pub fn report(name: &str, query: &str, error: Error) {
    match error {
        Error::Invalid { offset, message } => {
            report_at(Level::ERROR, name, query, Span::empty(offset), &message);
        }
        Error::Refused(message) => notify("error", &message),
        Error::Cancelled => notify("error", "the query was cancelled"),
    }
}

/// With the lines of `query` that `span` is in.
pub fn report_at(level: Level, name: &str, query: &str, span: Span, message: &str) {
    // Only the place is used: codes are for RDF files.
    let diagnostic = Diagnostic::new(Code::UnexpectedText, span, message);
    let reported = Reported { diagnostic, severity: Severity::Error };
    let located = Located::new(reported, &query.into(), LineColumn::FIRST);
    let text = with_excerpt(&Renderer::plain(), level.primary_title(message), name, &located, None);
    let _ = writeln!(io::stderr(), "{text}");
}

pub enum Stop {
    Query(Error),
    Output(io::Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Query(error)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
