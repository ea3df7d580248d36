//! This module applies every sure fix to a file, for `check --fix` and the editor's `source.fixAll`.
//! One fix can uncover another, so it works in rounds, and verifies each before it keeps it.

mod batch;
mod changes;
#[cfg(test)]
mod tests;
mod verify;

use std::sync::Arc;

use ropey::Rope;
use rustc_hash::FxHashSet;

use crate::document::{Cancelled, Document, Watch};
use crate::syntax::{Code, Span, TextEdit, apply_edits};
use crate::workspace::{Context, File};
use batch::Chosen;
use changes::Changes;

/// Each attempt reads the whole text again. A file seldom needs more than five.
const MOST_ATTEMPTS: usize = 100;

/// What [`fix_all`] made of a file.
pub struct Fixed {
    /// The new text, analysed. It is the old one if nothing was applied.
    pub document: Arc<Document>,
    /// They turn the old text into the new one, and are in order.
    pub edits: Vec<TextEdit>,
    /// By line.
    pub applied: Vec<FixRecord>,
    /// The sure fixes that were left out, each with the reason.
    pub refused: Vec<(FixRecord, &'static str)>,
    /// False if sure fixes were left at the limit on rounds. Another run goes on with them.
    pub is_complete: bool,
}

#[derive(Debug)]
pub struct FixRecord {
    pub code: Code,
    pub title: String,
    /// Of the diagnostic in the old text, from 1.
    pub line: usize,
}

/// Applies the sure fixes of the diagnostics that the context's file reports, until none is left.
/// While the file has errors, only those are fixed.
pub fn fix_all(context: &Context) -> Result<Fixed, Cancelled> {
    fix_in_rounds(context, verify::harm)
}

fn fix_in_rounds(
    context: &Context,
    harm: impl Fn(&Document, &Document, &[Chosen]) -> Option<&'static str>,
) -> Result<Fixed, Cancelled> {
    let watch = Watch { cancel: &context.cancel, progress: &|_, _| {} };
    let (original, mut current) = (context.document(), context.clone());
    if !original.is_editable() {
        set_document(&mut current, original.with_text(original.text().clone(), &watch)?);
    }
    let (mut changes, mut applied, mut refused) = (Changes::default(), Vec::new(), Vec::new());
    let mut refused_at = FxHashSet::default();
    let (mut batch, mut attempts) = (Vec::new(), 0);
    loop {
        if batch.is_empty() {
            let is_refused = |code, offset| refused_at.contains(&(code, changes.origin(offset)));
            batch = batch::next(&current, is_refused)?;
        }
        if batch.is_empty() || attempts == MOST_ATTEMPTS {
            break;
        }
        attempts += 1;
        let mut edits = Vec::from_iter(batch.iter().flat_map(|chosen| chosen.fix.edits.clone()));
        edits.sort_by_key(|edit| edit.span);
        let old = current.document();
        let new = old.with_text(edited(old.text(), &edits), &watch)?;
        let record = |chosen: Chosen| FixRecord {
            code: chosen.code,
            title: chosen.fix.title,
            line: original.line_number(changes.origin(chosen.span.start)),
        };
        match harm(old, &new, &batch) {
            None => {
                applied.extend(batch.drain(..).map(record));
                changes = changes.followed_by(&edits);
                set_document(&mut current, new);
            }
            // Halving finds the fix that does the harm, and keeps the others.
            Some(_) if batch.len() > 1 => batch.truncate(batch.len() / 2),
            Some(reason) => {
                let chosen = batch.remove(0);
                refused_at.insert((chosen.code, changes.origin(chosen.span.start)));
                refused.push((record(chosen), reason));
            }
        }
    }
    applied.sort_by_key(|record| record.line);
    let document = current.file.document.clone();
    let edits = changes.edits(&document);
    Ok(Fixed { document, edits, applied, refused, is_complete: batch.is_empty() })
}

fn edited(text: &Rope, edits: &[TextEdit]) -> Rope {
    apply_edits(&text.to_string(), Span::new(0, text.len_bytes()), edits).into()
}

fn set_document(context: &mut Context, document: Document) {
    context.file = Arc::new(File::new(context.file.url.clone(), Arc::new(document)));
}
