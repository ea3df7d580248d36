//! This module tries the sure fix of a slip on the document, before it is offered as sure. A repair
//! knows only the tokens, so it may write a name whose prefix is not declared, or an IRI that is
//! not valid. The author would not have meant that.

use crate::document::{Edit, Watch};
use crate::expand::Mode;
use crate::syntax::{Code, Diagnostic, Fix, assumption_of};
use crate::workspace::Context;

/// `fixes`, in which the sure one has become a guess unless it leaves fewer errors.
pub fn confirm(context: &Context, diagnostic: &Diagnostic, fixes: Vec<Fix>) -> Vec<Fix> {
    // A new directive would have the whole file read again, and is backed by other evidence.
    let needs_trial = diagnostic.code.breaks_data() && diagnostic.code != Code::UndefinedPrefix;
    let confirm = |fix: Fix| {
        let holds = !needs_trial || !fix.is_sure() || leaves_fewer_errors(context, &fix);
        fix.sure_if(holds, assumption_of(diagnostic.code))
    };
    fixes.into_iter().map(confirm).collect()
}

fn leaves_fewer_errors(context: &Context, fix: &Fix) -> bool {
    let document = context.document();
    let (Some(first), Some(last)) = (fix.edits.first(), fix.edits.last()) else { return false };
    let mut text = document.text().clone();
    for edit in fix.edits.iter().rev() {
        let start = text.byte_to_char(edit.span.start);
        text.remove(start..text.byte_to_char(edit.span.end));
        text.insert(start, &edit.text);
    }
    let removed = first.span.cover(last.span);
    let inserted = removed.len() + text.len_bytes() - document.text().len_bytes();
    let watch = Watch { cancel: &context.cancel, progress: &|_, _| {} };
    let mended = document.edited(text, &[Edit { removed, inserted }], &watch);
    mended.is_ok_and(|mended| mended.error_count(Mode::Rdf12) < document.error_count(Mode::Rdf12))
}
