//! This module reads files for validation and prints what it finds, for `validate` and `check`.

use std::collections::{BTreeSet, HashMap};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use url::Url;

use super::input::{Input, ReadingFlags};
use super::outcome::{Failure, notify};
use super::report::Reporter;
use crate::document::{Cancel, Document, Reported, Rules};
use crate::shacl::{Findings, Shapes, Source, Validator};
use crate::syntax::Severity;
use crate::workspace::{File, absolute, file_url, list_vocabularies, read_text, syntax_of};

/// The files of a run, each read once, whether it holds shapes, data or both.
#[derive(Default)]
pub struct ReadFiles {
    /// With their names for the user. A file that was refused has none.
    known: HashMap<Url, (String, Option<Arc<File>>)>,
    has_errors: bool,
    notes: BTreeSet<String>,
}

impl ReadFiles {
    /// Whether a file that [`Self::read`] has read has errors, which it has reported.
    pub fn have_errors(&self) -> bool {
        self.has_errors
    }

    /// Takes a file that the caller has read.
    pub fn add(&mut self, input: &Input, document: Option<Arc<Document>>) -> Option<Arc<File>> {
        let url = file_url(input.name().as_ref())?;
        let file = document.map(|document| Arc::new(File::new(url.clone(), document)));
        self.known.insert(url, (input.name(), file.clone()));
        file
    }

    /// `None` if it cannot be decoded.
    pub fn read(
        &mut self,
        input: &Input,
        reporter: &mut Reporter,
    ) -> Result<Option<Arc<File>>, Failure> {
        let name = input.name();
        let url = file_url(name.as_ref())
            .ok_or_else(|| Failure::new(format!("cannot locate `{name}`")))?;
        if let Some((_, file)) = self.known.get(&url) {
            return Ok(file.clone());
        }
        let (text, errors, file) = match input.read_data()? {
            Ok((source, syntax)) => {
                let document = Arc::new(input.analyse_as(&source, syntax));
                // Whatever level the user gave an error, it may have cost triples.
                let rules = Rules { levels: Default::default(), ..input.settings.rules.clone() };
                let mut errors = document.diagnostics(&rules, usize::MAX);
                errors.retain(|reported| reported.severity == Severity::Error);
                let may_be_converted = |path: &&Path| syntax_of(path).is_none() && path.is_file();
                let own_text = input.path.as_deref().filter(may_be_converted).map(read_text);
                let converted_from =
                    own_text.map(Result::unwrap_or_default).filter(|own| *own != source.text);
                let file = File { converted_from, ..File::new(url.clone(), document) };
                (source.text, errors, Some(Arc::new(file)))
            }
            Err((text, reason)) => (text, vec![reason], None),
        };
        self.has_errors |= !errors.is_empty();
        reporter.report(&name, &text, errors)?;
        self.known.insert(url, (name, file.clone()));
        Ok(file)
    }

    /// The shapes in the files that `roots` name or hold.
    pub fn read_shapes(
        &mut self,
        roots: &[PathBuf],
        flags: &ReadingFlags,
        reporter: &mut Reporter,
    ) -> Result<Arc<Shapes>, Failure> {
        let mut files: Vec<Arc<File>> = Vec::new();
        for root in roots {
            for path in files_at(root)? {
                files.extend(self.read(&Input::one(&path, flags)?, reporter)?);
            }
        }
        files.sort_by(|left, right| left.url.cmp(&right.url));
        files.dedup_by(|left, right| left.url == right.url);
        Ok(Arc::new(Shapes::compile(&files)))
    }

    /// Runs every constraint, and notes the imports that are missing.
    pub fn validate(&mut self, shapes: Arc<Shapes>, sources: Vec<Source>) -> Validator {
        let mut validator = Validator::default();
        validator.update(shapes, sources);
        validator.run_queries(&Cancel::default()).expect("nothing can cancel it");
        for note in validator.notes_on_imports() {
            if self.notes.insert(note.clone()) {
                notify("note", &note);
            }
        }
        validator
    }

    pub fn report(&self, findings: Findings, reporter: &mut Reporter) -> io::Result<()> {
        for (url, (file, findings)) in findings {
            let name = self.known.get(&url).map_or(url.as_str(), |(name, _)| name);
            let mut all: Vec<Reported> = findings.into_iter().map(|own| own.reported).collect();
            if let Some(own_text) = file.converted_from.as_ref().map(String::from) {
                for Reported { diagnostic, .. } in &mut all {
                    diagnostic.span = file.place_in_source(&own_text, diagnostic.span);
                }
            }
            reporter.report(
                name,
                file.converted_from.as_ref().unwrap_or(file.document.text()),
                all,
            )?;
        }
        Ok(())
    }
}

/// A folder without shapes is a failure, since all data would pass.
fn files_at(root: &Path) -> Result<Vec<PathBuf>, Failure> {
    if !root.is_dir() {
        return Ok(vec![root.to_owned()]);
    }
    let (files, problems) = list_vocabularies(&BTreeSet::from([root.to_owned()]));
    match problems.first() {
        Some(problem) => Err(Failure::new(format!("cannot read the shapes: {problem}"))),
        None if files.is_empty() => {
            Err(Failure::new(format!("found no shapes file in `{}`", root.display())))
        }
        None => Ok(files),
    }
}

/// A path from the settings, as short as the user would type it.
pub fn from_here(path: &Path) -> PathBuf {
    let (path, here) = (absolute(path), absolute(Path::new(".")));
    let below =
        path.strip_prefix(here).ok().filter(|rest| !["", "-"].map(Path::new).contains(rest));
    below.unwrap_or(&path).to_owned()
}
