//! The session keeps the latest results of validation here. The tasks that publish diagnostics add
//! them to their own.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::sync::Arc;

use tokio::sync::watch;
use tower_lsp::lsp_types::{Diagnostic, DiagnosticRelatedInformation, Url};

use crate::lsp::convert::location;
use crate::lsp::positions::{Encoding, Positions};
use crate::shacl::{Defect, Finding};
use crate::syntax::Span;
use crate::workspace::{File, Location};

pub type ByFile = HashMap<Url, Validated>;

#[derive(Default)]
pub struct Validation {
    /// The values of `shapes` that the folders and the open files have.
    roots: watch::Sender<BTreeSet<Vec<PathBuf>>>,
    open: watch::Sender<ByFile>,
    closed: watch::Sender<ByFile>,
}

/// The results for one version of a file.
pub struct Validated {
    pub(super) file: Arc<File>,
    findings: Vec<(Finding, Diagnostic)>,
}

impl Validation {
    pub fn set_roots(&self, mut roots: BTreeSet<Vec<PathBuf>>) {
        roots.remove(&Vec::new());
        self.roots.send_replace(roots);
    }

    pub fn is_wanted(&self) -> bool {
        !self.roots.borrow().is_empty()
    }

    pub fn open_changes(&self) -> watch::Receiver<ByFile> {
        self.open.subscribe()
    }

    pub fn closed_changes(&self) -> watch::Receiver<ByFile> {
        self.closed.subscribe()
    }

    /// Waits until this version of an open file has been validated.
    pub async fn reaches(&self, file: &File) {
        let is_current = |all: &ByFile| all.get(&file.url).is_some_and(|own| own.is_of(file));
        let _ = self.open.subscribe().wait_for(is_current).await;
    }

    /// Until this version has been validated, it gets the results of the last one that was, moved
    /// along with the text, so that they do not flicker.
    pub fn of_open(&self, file: &File, encoding: Encoding) -> Vec<Diagnostic> {
        let all = self.open.borrow();
        let Some(validated) = all.get(&file.url).filter(|own| !own.findings.is_empty()) else {
            return Vec::new();
        };
        if validated.is_of(file) {
            return validated.diagnostics();
        }
        let (old, new) = (&validated.file.document, &file.document);
        let (head, tail) = new.unchanged_ends(old);
        let moved = |offset: usize| match old.text().len_bytes() - offset {
            _ if offset <= head => Some(offset),
            from_end => (from_end <= tail).then(|| new.text().len_bytes() - from_end),
        };
        let carried = validated.findings.iter().filter_map(|(finding, diagnostic)| {
            let Span { start, end } = finding.reported.diagnostic.span;
            let range = Positions::of(file, encoding).range(Span::new(moved(start)?, moved(end)?));
            Some(Diagnostic { range, ..diagnostic.clone() })
        });
        carried.collect()
    }

    /// What quick fixes may mend in this version of an open file, with where and how it is shown.
    pub fn defects(&self, file: &File) -> Vec<(Defect, Span, Diagnostic)> {
        let all = self.open.borrow();
        let validated = all.get(&file.url).filter(|own| own.is_of(file));
        let defect = |(finding, diagnostic): &(Finding, Diagnostic)| {
            Some((finding.defect.clone()?, finding.reported.diagnostic.span, diagnostic.clone()))
        };
        validated.into_iter().flat_map(|own| &own.findings).filter_map(defect).collect()
    }

    pub fn of_closed(&self, file: &File) -> Vec<Diagnostic> {
        let all = self.closed.borrow();
        all.get(&file.url)
            .filter(|own| own.is_of(file))
            .map(Validated::diagnostics)
            .unwrap_or_default()
    }

    pub(super) fn roots(&self) -> BTreeSet<Vec<PathBuf>> {
        self.roots.borrow().clone()
    }

    pub(super) fn set_open(&self, results: ByFile) {
        self.open.send_replace(results);
    }

    pub(super) fn set_closed(&self, results: ByFile) {
        self.closed.send_if_modified(|old| {
            !(std::mem::replace(old, results).is_empty() && old.is_empty())
        });
    }
}

impl Validated {
    pub(super) fn new(file: &Arc<File>) -> Self {
        Self { file: file.clone(), findings: Vec::new() }
    }

    pub(super) fn add(&mut self, findings: Vec<Finding>, encoding: Encoding) {
        let related = |(place, message): &(Location, String)| DiagnosticRelatedInformation {
            location: location(place, encoding),
            message: message.clone(),
        };
        for finding in findings {
            let diagnostic = Diagnostic {
                related_information: Some(finding.related.iter().map(related).collect()),
                ..Positions::of(&self.file, encoding).diagnostic(finding.reported.clone())
            };
            self.findings.push((finding, diagnostic));
        }
    }

    fn is_of(&self, file: &File) -> bool {
        Arc::ptr_eq(&self.file.document, &file.document)
    }

    fn diagnostics(&self) -> Vec<Diagnostic> {
        self.findings.iter().map(|(_, diagnostic)| diagnostic.clone()).collect()
    }
}
