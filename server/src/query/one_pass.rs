//! Reads files into a dataset in one pass, for the command line.
//!
//! [`Dataset::load`] needs documents, so each file is parsed twice and linted besides. Most files
//! need none of what a document knows.

use std::sync::Arc;

use ropey::Rope;

use super::Dataset;
use super::builder::{Builder, File, Stretch};
use crate::document::{Piece, Rules, stream_and_map};
use crate::expand::{LabelStem, Scope, rewrite};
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
        let stem = LabelStem::avoiding(&text.to_string());
        let file = File::new(self.scopes.len(), self.file_count, stem);
        let (mut done, mut scope) = (0, None);
        let take = |pieces: Vec<Piece>| {
            let mut placed = Vec::new();
            for piece in pieces {
                check(&piece, rules)?;
                scope = Some(piece.part.expansion.last_scope().clone());
                let start = done;
                done += piece.text.len();
                placed.push((piece, start));
            }
            progress(done);
            Ok(placed)
        };
        let read = |pieces: Vec<(Piece, usize)>| {
            let mut stretch = Stretch::default();
            for (Piece { part, .. }, start) in pieces {
                let rows = rewrite(&part.expansion.triples, &[], rules.mode);
                stretch.add(&file, &rows, &part.tree, start);
            }
            stretch
        };
        stream_and_map(text.chunks().map(str::to_owned), syntax, base, take, read, |stretch| {
            self.builder.add([stretch]);
            Ok(())
        })?;
        self.scopes.push(scope.ok_or(NeedsDocument)?);
        Ok(self)
    }

    pub fn finish(self) -> (Dataset, Vec<Arc<Scope>>) {
        (self.builder.finish(Vec::new()), self.scopes)
    }
}

fn check(piece: &Piece, rules: &Rules) -> Result<(), NeedsDocument> {
    let has = |code| piece.diagnostics.iter().any(|diagnostic| diagnostic.code == code);
    // A blank predicate becomes an IRI in all of the file, so also in what has been read.
    if piece.is_broken() || has(Code::BlankPredicate) || rules.is_strict && has(Code::NonStandard) {
        return Err(NeedsDocument);
    }
    Ok(())
}
