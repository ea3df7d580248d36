//! A context is the snapshot of files and settings that a feature or a fix works on.

use std::sync::Arc;

use super::{File, Files, Settings};
use crate::document::{Cancel, Document};
use crate::expand::Term;
use crate::sparql::QueryTree;
use crate::syntax::Span;

/// What a feature may read. None of it changes while the feature runs.
#[derive(Clone)]
pub struct Context {
    pub file: Arc<File>,
    /// The RDF files. Only rename and references add the queries. May hold another version of `file`.
    pub workspace: Files,
    pub settings: Arc<Settings>,
    pub cancel: Cancel,
}

#[derive(Clone)]
pub struct Location {
    pub file: Arc<File>,
    pub span: Span,
}

impl Context {
    pub fn document(&self) -> &Document {
        &self.file.document
    }

    /// The tree of the current file, if that is a query.
    pub fn query(&self) -> Option<&QueryTree> {
        self.document().query()
    }

    /// The current file, then the others.
    pub fn files(&self) -> impl Iterator<Item = &Arc<File>> {
        let others = self.workspace.values().filter(|other| other.url != self.file.url);
        std::iter::once(&self.file).chain(others)
    }

    /// The files in which `name` means the same: a blank node label belongs to its own.
    pub fn files_sharing(&self, name: &Term) -> impl Iterator<Item = &Arc<File>> + use<'_> {
        self.files().take(if name.as_iri().is_some() { usize::MAX } else { 1 })
    }
}
