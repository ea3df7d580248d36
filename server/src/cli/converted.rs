//! The commands that read data take RDF/XML and JSON-LD through these methods of [`Input`], which
//! print what a conversion leaves out.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::input::{Input, Refusal};
use super::outcome::{Failure, notify};
use super::report::Reporter;
use crate::convert::Format;
use crate::document::Reported;
use crate::syntax::{Severity, Syntax};
use crate::workspace::{
    Contents, Converted, DecodedText, ReadError, convert, format_of, read_head, read_source,
    syntax_of,
};

impl Input {
    /// Like [`Self::read`], but RDF/XML and JSON-LD come as Turtle or TriG that says the same.
    pub fn read_data(&self) -> Result<Result<(DecodedText, Syntax), Refusal>, Failure> {
        if self.has_syntax_flag || self.path.as_deref().and_then(syntax_of).is_some() {
            return Ok(self.read()?.map(|text| (text, self.syntax)));
        }
        let open = || {
            let reader: Box<dyn Read> = match &self.path {
                Some(path) => Box::new(File::open(path)?),
                None => Box::new(io::stdin()),
            };
            let mut contents = Contents::new(reader, self.path.as_deref())?;
            Ok((read_head(&mut contents)?, contents))
        };
        let (head, rest) = open().map_err(|error| self.unreadable(&error))?;
        let whole = head.chain(rest);
        match self.format(&head) {
            Some(format) => Ok(self.convert(format, whole)?.map(|converted| converted.turtle())),
            None => self.refusal(read_source(whole).map(|text| (text, self.syntax))),
        }
    }

    /// The format to convert from, if the input starts with `head`.
    pub fn format(&self, head: &[u8]) -> Option<Format> {
        // An empty file is valid Turtle, but under such a name it is likelier an export that failed.
        if head.is_empty() && self.path.as_deref().is_some_and(is_named_for_conversion) {
            notify("warning", &format!("{} is empty", self.name()));
        }
        format_of(head, self.path.as_deref()).filter(|_| !self.has_syntax_flag)
    }

    pub fn convert(
        &self,
        format: Format,
        contents: impl Read,
    ) -> Result<Result<Converted, Refusal>, Failure> {
        let mut converted = self.refusal(convert(format, contents, &self.base))?;
        if let Ok(Converted { source, warnings, .. }) = &mut converted {
            let warn = |diagnostic| Reported { diagnostic, severity: Severity::Warning };
            let warnings = warnings.drain(..).map(warn).collect();
            let _ = Reporter::on_stderr().report(&self.name(), source, warnings);
        }
        Ok(converted)
    }

    pub fn refusal<T>(&self, read: Result<T, ReadError>) -> Result<Result<T, Refusal>, Failure> {
        match read {
            Ok(source) => Ok(Ok(source)),
            Err(ReadError::Io(error)) => Err(self.unreadable(&error)),
            Err(ReadError::Refused(text, diagnostic)) => {
                Ok(Err((text, Reported { diagnostic: *diagnostic, severity: Severity::Error })))
            }
        }
    }
}

fn is_named_for_conversion(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["rdf", "owl", "xml", "jsonld", "json"].iter().any(|own| extension.eq_ignore_ascii_case(own))
}
