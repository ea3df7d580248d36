//! How the library tells its caller what is wrong. A diagnostic carries its own line and column, so
//! that it can be printed after the text is gone.

use std::fmt;
use std::ops::Range;

use ropey::Rope;

use crate::syntax;

/// How much a [`Diagnostic`] matters. An error is the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The text could be tidier.
    Hint,
    /// The author may want to know this.
    Info,
    /// The text is valid, but probably not what was meant.
    Warning,
    /// Quads may be missing or guessed.
    Error,
}

/// Something that is wrong at one place in a text.
///
/// ```
/// use turtle12::{Parser, Severity, Syntax};
///
/// let text = "<urn:x:ferry>\n    <urn:x:at> ex:quay .";
/// let parsed = Parser::new(Syntax::Turtle).parse(text);
/// let diagnostic = &parsed.diagnostics()[0];
/// assert_eq!((diagnostic.severity(), diagnostic.code()), (Severity::Error, "undefined-prefix"));
/// assert_eq!((diagnostic.line(), diagnostic.column()), (2, 16));
/// assert!(text[diagnostic.byte_range()].starts_with("ex:"));
/// assert!(diagnostic.to_string().starts_with("2:16: error[undefined-prefix]: "));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    code: &'static str,
    severity: syntax::Severity,
    message: String,
    byte_range: Range<usize>,
    line: usize,
    column: usize,
}

impl Diagnostic {
    pub(super) fn new(found: syntax::Diagnostic, severity: syntax::Severity, text: &Rope) -> Self {
        let line = text.byte_to_line(found.span.start);
        Self {
            code: found.code.name(),
            severity,
            message: found.message,
            byte_range: found.span.range(),
            line: line + 1,
            column: text.byte_to_char(found.span.start) - text.line_to_char(line) + 1,
        }
    }

    /// The stable name of this kind of diagnostic, such as `missing-dot`.
    pub fn code(&self) -> &str {
        self.code
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        match self.severity {
            syntax::Severity::Hint => Severity::Hint,
            syntax::Severity::Info => Severity::Info,
            syntax::Severity::Warning => Severity::Warning,
            syntax::Severity::Error => Severity::Error,
        }
    }

    /// What is wrong, for people. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Its place in the text. The range is empty where something is missing.
    pub fn byte_range(&self) -> Range<usize> {
        self.byte_range.clone()
    }

    /// The line on which it starts, from 1. LF, CRLF and CR each end a line.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column at which it starts, from 1, counted in `char`s.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { code, severity, message, line, column, .. } = self;
        write!(out, "{line}:{column}: {}[{code}]: {message}", severity.name())
    }
}

/// Why there are no quads, or no formatted text. It displays the first error in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(super) fn new(message: &str) -> Self {
        Self { message: message.to_owned(), diagnostics: Vec::new() }
    }

    /// `None` if there is no error among `diagnostics`.
    pub(super) fn among(mut diagnostics: Vec<Diagnostic>) -> Option<Self> {
        diagnostics.retain(|diagnostic| diagnostic.severity() == Severity::Error);
        let message = match &diagnostics[..] {
            [] => return None,
            [only] => only.to_string(),
            [first, others @ ..] => format!("{first} (and {} more)", others.len()),
        };
        Some(Self { message, diagnostics })
    }

    /// The errors in the text, in order. There are none if the cause lies elsewhere, such as in an
    /// option that is out of range.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
