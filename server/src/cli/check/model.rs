//! This module gives `check` the lints that depend on what all files of the run and the
//! `vocabularies` define.
//!
//! A run of a few MB is read ahead, so that each file is reported once. In a larger one each file is
//! dropped after its own diagnostics, and is read again at the end if the model may fault it.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::loaded::Loaded;
use crate::cli::input::Input;
use crate::cli::outcome::{Failure, notify};
use crate::cli::report::Reporter;
use crate::document::{Cancel, Document, Key, Reported, Watch};
use crate::syntax::printable;
use crate::workspace::{
    File, Limits, MODEL_LINTS, Model, file_url, list_vocabularies, read_vocabulary,
};

const MOST_READ_AHEAD_BYTES: usize = 8 << 20;

/// The vocabularies that the inputs' settings name. One that cannot be read gets a warning.
pub fn read_vocabularies<'a>(inputs: impl Iterator<Item = &'a Input>) -> Vec<Arc<File>> {
    let roots: BTreeSet<_> =
        inputs.flat_map(|input| &input.settings.vocabularies).cloned().collect();
    let warn = |problem: &str| notify("warning", &printable(problem));
    for missing in roots.iter().filter(|root| !root.exists()) {
        warn(&format!("the vocabulary {} does not exist", missing.display()));
    }
    let (paths, unlisted) = list_vocabularies(&roots);
    unlisted.iter().for_each(|problem| warn(&format!("a vocabulary is not read: {problem}")));
    let watch = Watch { cancel: &Cancel::default(), progress: &|_, _| {} };
    let mut files = Vec::new();
    for (path, url) in paths.iter().filter_map(|path| Some((path, file_url(path)?))) {
        match read_vocabulary(path, &url, &watch) {
            Ok((file, problems)) => {
                problems.iter().for_each(|problem| warn(problem));
                files.push(Arc::new(file));
            }
            Err(unread) => warn(&format!("a vocabulary is not read: {}", unread.message())),
        }
    }
    files
}

#[derive(Default)]
pub struct RunModel {
    model: Model,
    kept: Vec<Arc<Document>>,
    /// Whether every file of the run is among those that are kept.
    is_complete: bool,
    /// The digests of what the dropped files describe.
    described: Vec<u64>,
    postponed: Vec<Postponed>,
}

enum Postponed {
    /// With the stems of its names.
    Dropped(Input, FxHashSet<Arc<str>>),
    /// Standard input and pipes cannot be read twice.
    Kept(Input, Arc<Document>),
}

impl RunModel {
    /// Reads ahead in `all`, and returns what it has read.
    pub fn new(
        vocabularies: &[Arc<File>],
        all: &mut impl Iterator<Item = Result<Loaded, Failure>>,
    ) -> (Self, Vec<Result<Loaded, Failure>>) {
        let mut run = Self::default();
        let (mut ahead, mut documents, mut bytes) = (Vec::new(), Vec::new(), 0);
        while bytes <= MOST_READ_AHEAD_BYTES
            && let Some(loaded) = all.next()
        {
            if let Ok(Loaded { document: Ok(document), .. }) = &loaded {
                bytes += document.text().len_bytes();
                documents.push(document.clone());
            }
            ahead.push(loaded);
        }
        run.is_complete = all.size_hint().1 == Some(0);
        let documents = documents.into_iter().filter(|_| run.is_complete);
        run.kept = vocabularies.iter().map(|file| file.document.clone()).chain(documents).collect();
        run.kept.iter().for_each(|document| run.model.add(document));
        (run, ahead)
    }

    /// Adds a file's lints to `reported`, or leaves them for [`Self::finish`].
    pub fn check(&mut self, input: &Input, document: &Arc<Document>, reported: &mut Vec<Reported>) {
        if self.is_complete {
            return self.report(input, document, reported);
        }
        self.model.add(document);
        self.described.extend(document.description_digests());
        if MODEL_LINTS.iter().all(|&code| input.settings.rules.level(code).is_none()) {
            return;
        }
        let segments = 0..document.segment_count();
        let stems = segments.map(|segment| document.model_summary(segment).stems.clone());
        self.postponed.push(match input.path.as_ref().is_some_and(|path| path.is_file()) {
            true => Postponed::Dropped(input.clone(), stems.collect()),
            false => Postponed::Kept(input.clone(), document.clone()),
        });
    }

    pub fn finish(mut self, reporter: &mut Reporter) -> Result<(), Failure> {
        self.described.sort_unstable();
        for postponed in std::mem::take(&mut self.postponed) {
            let (input, document) = match postponed {
                Postponed::Kept(input, document) => (input, document),
                Postponed::Dropped(input, stems) => {
                    if !self.model.may_report(stems.iter().flat_map(|list| list.lines())) {
                        continue;
                    }
                    let changed = format!("{} has changed since it was read", input.name());
                    let Loaded { input, document, .. } = Loaded::read(input)?;
                    (input, document.map_err(|_| Failure::new(changed))?)
                }
            };
            let mut reported = Vec::new();
            self.report(&input, &document, &mut reported);
            reporter.report(&input.name(), document.text(), reported)?;
        }
        Ok(())
    }

    fn report(&mut self, input: &Input, document: &Document, reported: &mut Vec<Reported>) {
        let any_file_has = |key: Key| {
            self.described.binary_search(&key.digest()).is_ok()
                || self.kept.iter().any(|other| other.holders(key).next().is_some())
        };
        let limits = Limits::of_one_code(usize::MAX);
        self.model.report(document, &input.settings.rules, limits, &any_file_has, reported);
    }
}
