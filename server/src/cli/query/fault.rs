//! Prints why a query gave no answer.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};

use crate::cli::located::{LineColumn, Located};
use crate::cli::outcome::notify;
use crate::document::Reported;
use crate::query::Error;
use crate::syntax::{Code, Diagnostic, Severity, Span, printable};

pub fn report(name: &str, query: &str, error: Error) {
    match error {
        Error::Invalid { offset, message } => {
            let _ = writeln!(io::stderr(), "{}", render(name, query, offset, &message));
        }
        Error::Refused(message) => notify("error", &message),
        Error::Cancelled => notify("error", "the query was cancelled"),
    }
}

fn render(name: &str, query: &str, offset: usize, message: &str) -> String {
    // Only the place is used: codes are for RDF files.
    let diagnostic = Diagnostic::new(Code::UnexpectedText, Span::empty(offset), message);
    let reported = Reported { diagnostic, severity: Severity::Error };
    let Located { start, excerpt, marked, .. } =
        Located::new(reported, &query.into(), LineColumn::FIRST);
    let snippet = Snippet::source(excerpt).line_start(start.line);
    let group = (Level::ERROR.primary_title(message))
        .element(Origin::path(printable(name)).line(start.line).char_column(start.column))
        .element(snippet.annotation(AnnotationKind::Primary.span(marked)));
    Renderer::plain().render(&[group])
}
