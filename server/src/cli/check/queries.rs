//! This module gives `check` the diagnostics of queries, in files and in the strings of shapes.
//!
//! A query is checked against the data of the same run. That has been dropped by the end, so it is
//! read again, but only if some query needs more than its own file.

use std::path::PathBuf;
use std::sync::Arc;

use url::Url;

use crate::cli::input::Input;
use crate::cli::outcome::notify;
use crate::cli::report::Reporter;
use crate::document::{Cancel, Document, Reported, Watch};
use crate::syntax::Syntax;
use crate::workspace::{
    Context, File, Files, MOST_INDEXED_BYTES, file_url, has_queries, query_diagnostics, read_text,
};

#[derive(Default)]
pub struct QueryRun {
    /// The files whose queries depend on the others, each with its name.
    waiting: Vec<(String, Context)>,
    kept: Vec<Arc<File>>,
    dropped: Vec<DroppedFile>,
}

struct DroppedFile {
    path: PathBuf,
    syntax: Syntax,
    base: String,
    bytes: usize,
}

impl QueryRun {
    /// Gives the diagnostics of the file's queries, or leaves them for [`Self::finish`].
    pub fn check(&mut self, input: &Input, document: &Arc<Document>) -> Vec<Reported> {
        let file = || Some(Arc::new(File::new(url_of(input)?, document.clone())));
        match &input.path {
            _ if document.query().is_some() => {}
            Some(path) if path.is_file() && !has_queries(document) => {
                let (syntax, bytes) = (document.syntax(), document.text().len_bytes());
                self.dropped.push(DroppedFile {
                    path: path.clone(),
                    syntax,
                    base: input.base.clone(),
                    bytes,
                });
            }
            _ => self.kept.extend(file()),
        }
        let Some(file) = has_queries(document).then(file).flatten() else { return Vec::new() };
        let settings = Arc::new(input.settings.clone());
        let context =
            Context { file, workspace: Files::default(), settings, cancel: Cancel::default() };
        let (reported, needs_others) = query_diagnostics(&context, usize::MAX);
        if needs_others {
            self.waiting.push((input.name(), context));
            return Vec::new();
        }
        reported
    }

    pub fn finish(
        mut self,
        vocabularies: &[Arc<File>],
        reporter: &mut Reporter,
    ) -> std::io::Result<()> {
        if self.waiting.is_empty() {
            return Ok(());
        }
        self.dropped.sort_by_key(|file| file.bytes);
        let mut bytes = 0;
        for dropped in &self.dropped {
            bytes += dropped.bytes as u64;
            match (bytes <= MOST_INDEXED_BYTES).then(|| dropped.read()).flatten() {
                Some(file) => self.kept.push(Arc::new(file)),
                None => notify(
                    "warning",
                    &format!(
                        "queries are not checked against {}, which is beyond {} MiB of data or has changed",
                        dropped.path.display(),
                        MOST_INDEXED_BYTES >> 20
                    ),
                ),
            }
        }
        let workspace: Files = vocabularies
            .iter()
            .cloned()
            .chain(self.kept)
            .map(|file| (file.url.clone(), file))
            .collect();
        for (name, context) in self.waiting {
            let context = Context { workspace: workspace.clone(), ..context };
            reporter.report(
                &name,
                context.document().text(),
                query_diagnostics(&context, usize::MAX).0,
            )?;
        }
        Ok(())
    }
}

impl DroppedFile {
    fn read(&self) -> Option<File> {
        let watch = Watch { cancel: &Cancel::default(), progress: &|_, _| {} };
        let document =
            Document::open_read_only(read_text(&self.path).ok()?, self.syntax, &self.base, &watch);
        Some(File::new(file_url(&self.path)?, Arc::new(document.ok()?)))
    }
}

fn url_of(input: &Input) -> Option<Url> {
    file_url(input.name().as_ref())
}
