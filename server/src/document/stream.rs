//! Reads a text of any length a batch of segments at a time, on all cores, and keeps none of it.

use std::sync::Arc;

use rayon::prelude::*;

use super::Part;
use super::build::first_scope;
use super::segmenter::{SEGMENT_BYTES, Segmenter};
use crate::expand::Scope;
use crate::syntax::{Diagnostic, Place, Scan, Syntax};

const BATCH_BYTES: usize = 256 * 1024;

/// One segment. Spans count from the start of `text`; fresh nodes count through the file.
pub struct Piece {
    pub text: String,
    pub part: Part,
    pub diagnostics: Vec<Diagnostic>,
}

impl Piece {
    /// Whether triples may be missing or guessed.
    pub fn is_broken(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.code.breaks_data())
    }
}

/// The pieces of some statements, read on the calling thread. Each counts its own fresh nodes.
pub fn read_in_scope(
    text: &str,
    syntax: Syntax,
    scope: &Arc<Scope>,
) -> impl Iterator<Item = Piece> {
    let mut segmenter = Segmenter::new(std::iter::once(text), syntax, Place::TopLevel);
    let mut scope = scope.clone();
    std::iter::from_fn(move || {
        let (text, scan) = segmenter.next(2 * SEGMENT_BYTES)?;
        let (part, diagnostics) = Part::checked(text, &scan, &scope, syntax);
        scope = part.expansion.last_scope().clone();
        Some(Piece { text: text.to_owned(), part, diagnostics })
    })
}

/// Gives the pieces to `take` in order, until that fails.
pub fn stream<Error: Send>(
    chunks: impl Iterator<Item = String> + Send,
    syntax: Syntax,
    base: &str,
    mut take: impl FnMut(Vec<Piece>) -> Result<(), Error> + Send,
) -> Result<(), Error> {
    let mut segmenter = Segmenter::new(chunks, syntax, Place::FileStart);
    let mut scope = first_scope(syntax, base);
    let mut cut_batch = || {
        let mut batch: Vec<(String, Scan, Arc<Scope>)> = Vec::new();
        let mut bytes = 0;
        while bytes < BATCH_BYTES
            && let Some((text, scan)) = segmenter.next(2 * SEGMENT_BYTES)
        {
            let after = Part::scope_after(|| text.to_owned(), &scan, &scope);
            bytes += text.len();
            batch.push((text.to_owned(), scan, std::mem::replace(&mut scope, after)));
        }
        batch
    };
    let (mut cut, mut expanded) = (cut_batch(), Vec::new());
    let mut first_fresh = 0;
    // Cutting, expanding and taking overlap, each a batch behind the one before.
    while !cut.is_empty() || !expanded.is_empty() {
        let expand = |(text, scan, scope): (String, Scan, Arc<Scope>)| {
            let (part, diagnostics) = Part::checked(&text, &scan, &scope, syntax);
            Piece { text, part, diagnostics }
        };
        let finish = || {
            let mut pieces: Vec<Piece> = expanded;
            for piece in &mut pieces {
                piece.part.expansion.renumber(first_fresh);
                first_fresh += piece.part.expansion.fresh_nodes;
            }
            take(pieces).map(|()| cut_batch())
        };
        let next;
        (next, expanded) = rayon::join(finish, || cut.into_par_iter().map(expand).collect());
        cut = next?;
    }
    Ok(())
}
