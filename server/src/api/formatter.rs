//! This module formats a text for the library's callers, as `turtle12 fmt` does. The options pass
//! through the settings' own checks, so both accept the same values.

use serde_json::json;

use super::{Diagnostic, Error, Syntax, check_size, open};
use crate::document::{Cancel, Reported, Rules};
use crate::format::{Style, format};
use crate::runtime::on_own_thread;
use crate::workspace::{FormatSettings, Settings};

/// Relative IRIs are valid only with a base. No style respells them, or `file:` IRIs.
const BASE: &str = "file:///text";

/// How a [`Formatter`] lays out a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FormatStyle {
    /// One layout for every file, in the author's order and spelling.
    #[default]
    Compact,
    /// The author's own layout, with stray spaces and indentation mended.
    Keep,
    /// A line and a fixed place for each triple, for version control.
    Sorted,
}

/// One level of indentation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Indent {
    /// From 1 to 16 spaces.
    Spaces(usize),
    /// One tab.
    Tab,
}

/// Lays out valid text, and checks that the result has the same triples and comments.
///
/// ```
/// use turtle12::{FormatStyle, Formatter, Indent, Syntax};
///
/// let text = "<ferry> <speed> 9;<at> <quay>.";
/// let formatter = Formatter::new(Syntax::Turtle).with_indent(Indent::Spaces(2));
/// assert_eq!(formatter.format(text)?, "<ferry>\n  <speed> 9 ;\n  <at> <quay> .\n");
///
/// let sorter = formatter.with_style(FormatStyle::Sorted);
/// assert_eq!(sorter.format(text)?, "<ferry>\n  <at> <quay> ;\n  <speed> 9 ;\n.\n");
/// # Ok::<(), turtle12::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Formatter {
    syntax: Syntax,
    style: FormatStyle,
    indent: Option<Indent>,
    line_width: Option<usize>,
}

impl Formatter {
    /// A formatter with the compact style, four spaces and lines of 100 columns.
    pub fn new(syntax: Syntax) -> Self {
        Self { syntax, style: FormatStyle::default(), indent: None, line_width: None }
    }

    /// Lays out in `style`.
    pub fn with_style(self, style: FormatStyle) -> Self {
        Self { style, ..self }
    }

    /// Indents each level by `indent`. [`FormatStyle::Keep`] follows the text instead.
    pub fn with_indent(self, indent: Indent) -> Self {
        Self { indent: Some(indent), ..self }
    }

    /// Wraps lines at `columns`, from 1 to 100,000. Only [`FormatStyle::Compact`] wraps.
    pub fn with_line_width(self, columns: usize) -> Self {
        Self { line_width: Some(columns), ..self }
    }

    /// The formatted text, with the line ends of `text`.
    ///
    /// # Errors
    ///
    /// If the text has errors, an option is out of range, or the result fails its check.
    ///
    /// ```
    /// use turtle12::{Formatter, Syntax};
    ///
    /// let error = Formatter::new(Syntax::Turtle).format("<ferry> <at> <quay>").unwrap_err();
    /// assert_eq!(error.diagnostics()[0].code(), "missing-dot");
    /// ```
    ///
    /// # Panics
    ///
    /// If the system cannot start a thread.
    pub fn format(&self, text: &str) -> Result<String, Error> {
        let (settings, syntax) = (self.settings()?, self.syntax.internal());
        check_size(text).map_err(|too_large| refusal(vec![too_large], "it is too large"))?;
        on_own_thread(|| {
            let style = Style::new(settings, syntax, &text.into());
            format(text, syntax, BASE, style, &Cancel::default())
                .map_err(|why| refusal(self.diagnostics(text), why.reason()))
        })
    }

    fn settings(&self) -> Result<FormatSettings, Error> {
        let style = match self.style {
            FormatStyle::Compact => "compact",
            FormatStyle::Keep => "keep",
            FormatStyle::Sorted => "sorted",
        };
        let indent = self.indent.map(|indent| match indent {
            Indent::Spaces(count) => json!(count),
            Indent::Tab => json!("tab"),
        });
        // A null leaves its setting at the default.
        let table = json!({"style": style, "indent": indent, "lineWidth": self.line_width});
        let mut settings = Settings::default();
        match settings.apply(&json!({"format": table}), "".as_ref()).first() {
            Some(problem) => Err(Error::new(problem.message())),
            None => Ok(settings.format),
        }
    }

    fn diagnostics(&self, text: &str) -> Vec<Diagnostic> {
        let document = open(text, self.syntax, BASE);
        let convert = |Reported { diagnostic, severity }| {
            Diagnostic::new(diagnostic, severity, document.text())
        };
        document.diagnostics(&Rules::default(), usize::MAX).into_iter().map(convert).collect()
    }
}

fn refusal(diagnostics: Vec<Diagnostic>, reason: &str) -> Error {
    Error::among(diagnostics)
        .unwrap_or_else(|| Error::new(&format!("the text is not formatted: {reason}")))
}
