//! `expand` reads its input twice. This quick first pass finds what must be known before the first
//! triple is written: that the text decodes, and which blank node labels are taken.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::PathBuf;

use crate::cli::input::Input;
use crate::cli::located::LineColumn;
use crate::cli::report::Reporter;
use crate::document::Reported;
use crate::expand::BlankPrefix;
use crate::syntax::{Diagnostic, Severity, Span};
use crate::workspace::{Chunks, Contents};

/// More of a pipe than this is kept in a temporary file.
const SPOOLED_IN_MEMORY: usize = 4 * 1024 * 1024;

trait Rewind: Read + Seek + Send {}
impl<T: Read + Seek + Send> Rewind for T {}

/// With its path, which tells whether it is gzipped.
pub struct Rereadable(Box<dyn Rewind>, Option<PathBuf>);

pub struct Prescan {
    pub blank_prefix: BlankPrefix,
    pub bytes: u64,
}

impl Rereadable {
    pub fn open(input: &Input) -> io::Result<Self> {
        let mut pipe: Box<dyn Read> = match input.path.as_ref().map(File::open).transpose()? {
            Some(file) if file.metadata()?.is_file() => {
                return Ok(Self(Box::new(file), input.path.clone()));
            }
            Some(file) => Box::new(file),
            None => Box::new(io::stdin()),
        };
        let mut spool = tempfile::spooled_tempfile(SPOOLED_IN_MEMORY);
        io::copy(&mut pipe, &mut spool)?;
        Ok(Self(Box::new(spool), input.path.clone()))
    }

    pub fn chunks(&mut self) -> io::Result<Chunks<impl Read + Send>> {
        self.contents().map(Chunks::new)
    }

    pub fn contents(&mut self) -> io::Result<Contents<impl Read + Send>> {
        self.0.rewind()?;
        Contents::new(&mut self.0, self.1.as_deref())
    }

    /// `None` if the file cannot be decoded, which is then reported.
    pub fn prescan(
        &mut self,
        input: &Input,
        reporter: &mut Reporter,
    ) -> io::Result<Option<Prescan>> {
        let mut prescan = Prescan { blank_prefix: BlankPrefix::default(), bytes: 0 };
        let mut chunks = self.chunks()?;
        let mut text = String::new();
        for chunk in &mut chunks {
            prescan.bytes += chunk.len() as u64;
            // A label that the last chunk cut short is read again, whole.
            let whole = text.trim_end_matches(['_', ':', 'b', 'g', 't']).len();
            text.replace_range(..whole, "");
            text.push_str(&chunk);
            prescan.blank_prefix = prescan.blank_prefix.max(BlankPrefix::avoiding(&text));
        }
        let Some(diagnostic) = chunks.finish()? else { return Ok(Some(prescan)) };
        self.contents()?.verify()?;
        let (last_lines, place) = self.ending()?;
        let diagnostic = Diagnostic { span: Span::empty(last_lines.len()), ..diagnostic };
        let reported = Reported { diagnostic, severity: Severity::Error };
        let _ = reporter.report_from(&input.name(), &last_lines.into(), place, vec![reported]);
        Ok(None)
    }

    /// The last of the text that can be decoded, and where that starts.
    fn ending(&mut self) -> io::Result<(String, LineColumn)> {
        const KEPT: usize = 1024;
        let (mut text, mut place) = (String::new(), LineColumn::FIRST);
        for chunk in self.chunks()? {
            text.push_str(&chunk);
            let done = text[..text.floor_char_boundary(text.len().saturating_sub(KEPT))]
                .trim_end_matches('\r')
                .len();
            place = place.after(&text[..done]);
            text.replace_range(..done, "");
        }
        Ok((text, place))
    }
}
