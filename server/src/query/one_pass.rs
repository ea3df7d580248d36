//! This loader reads files into a [`Dataset`] in one pass, for the command line. It saves the
//! second parse and the lints of [`Dataset::load`], and gives up on a file that needs a whole
//! document.

use std::sync::Arc;

use ropey::Rope;

use super::Dataset;
use super::builder::{Builder, File, QuadBatch};
use crate::document::{CheckedSegment, Rules, stream_and_map};
use crate::expand::{BlankPrefix, Scope, rewrite};
use crate::syntax::{Code, Syntax};

pub struct OnePassLoader {
    builder: Builder,
    file_count: usize,
    /// What is in force at the end of each file that has been read.
    scopes: Vec<Arc<Scope>>,
}

/// The file has errors to report, or triples that depend on the rest of it.
pub struct NeedsDocument;

impl OnePassLoader {
    pub fn new(file_count: usize) -> Self {
        Self { builder: Builder::default(), file_count, scopes: Vec::new() }
    }

    /// `progress` is told how many bytes are done.
    pub fn read(
        mut self,
        text: &Rope,
        syntax: Syntax,
        base: &str,
        rules: &Rules,
        progress: impl Fn(usize) + Sync,
    ) -> Result<Self, NeedsDocument> {
        if !rules.mode.has_triple_terms() {
            return Err(NeedsDocument);
        }
        let blank_prefix = BlankPrefix::avoiding(&text.to_string());
        let file = File::new(self.scopes.len(), self.file_count, blank_prefix);
        let (mut done, mut scope) = (0, None);
        let take = |segments: Vec<CheckedSegment>| {
            let mut placed = Vec::new();
            for segment in segments {
                check(&segment, rules)?;
                scope = Some(segment.parsed.expansion.last_scope().clone());
                let start = done;
                done += segment.text.len();
                placed.push((segment, start));
            }
            progress(done);
            Ok(placed)
        };
        let read = |segments: Vec<(CheckedSegment, usize)>| {
            let mut batch = QuadBatch::default();
            for (CheckedSegment { parsed, .. }, start) in segments {
                let rows = rewrite(&parsed.expansion.triples, &[], rules.mode);
                batch.add(&file, &rows, &parsed.tree, start);
            }
            batch
        };
        stream_and_map(text.chunks().map(str::to_owned), syntax, base, take, read, |batch| {
            self.builder.add([batch]);
            Ok(())
        })?;
        self.scopes.push(scope.ok_or(NeedsDocument)?);
        Ok(self)
    }

    pub fn finish(self) -> (Dataset, Vec<Arc<Scope>>) {
        (self.builder.finish(Vec::new()), self.scopes)
    }
}

fn check(segment: &CheckedSegment, rules: &Rules) -> Result<(), NeedsDocument> {
    let has = |code| segment.diagnostics.iter().any(|diagnostic| diagnostic.code == code);
    // A blank predicate becomes an IRI in all of the file, so also in what has been read.
    if segment.is_broken() || has(Code::BlankPredicate) || rules.is_strict && has(Code::NonStandard)
    {
        return Err(NeedsDocument);
    }
    Ok(())
}
