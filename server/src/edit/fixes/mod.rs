//! This module finds a diagnostic's quick fixes, each sure or a guess. A slip brings those that its
//! text shows, and a lint has its own. The others need the prefixes, the vocabularies or other
//! files, so they are worked out here, on request.

mod evidence;
mod ignore;
mod insertion;
mod prefixes;
mod queries;
mod removal;
mod shapes;
mod site;
mod slips;
#[cfg(test)]
mod tests;
mod words;

use crate::document::{ParsedSegment, Reported};
use crate::lint::FixSite;
use crate::syntax::{Code, Diagnostic, Fix, Span};
use crate::workspace::{Context, diagnostics};
use site::Site;

pub use ignore::ignore_fixes;
pub use shapes::shape_fixes;

/// A long selection gets the fixes for this many diagnostics.
const MOST_MENDED: usize = 32;

/// The diagnostics on the lines of `span` that get quick fixes, those at its start first.
pub fn diagnostics_near(context: &Context, span: Span) -> Vec<Reported> {
    let text = context.document().text();
    let lines = text.byte_to_line(span.start)..=text.byte_to_line(span.end);
    let mut near = diagnostics(context).reported;
    near.retain(|Reported { diagnostic, .. }| {
        text.byte_to_line(diagnostic.span.start) <= *lines.end()
            && text.byte_to_line(diagnostic.span.end) >= *lines.start()
    });
    near.sort_by_key(|reported| !reported.diagnostic.span.touches(span.start));
    near.truncate(MOST_MENDED);
    near
}

/// The fixes for one diagnostic of the context's file, the likeliest first. Only the first can be
/// sure, and only a sure one may be applied unasked.
pub fn fixes_for(context: &Context, diagnostic: &Diagnostic) -> Vec<Fix> {
    if let Some(fixes) = queries::fixes_for(context, diagnostic) {
        return fixes;
    }
    let find: fn(&Site) -> Option<Vec<Fix>> = match diagnostic.code {
        Code::UndefinedPrefix => prefixes::declare_or_replace,
        Code::BareWord if diagnostic.sure_fix().is_none() => words::mend_bare_word,
        Code::InvalidCharacter if diagnostic.fixes.is_empty() => words::mend_foreign_term,
        Code::MissingPredicate => words::add_type_keyword,
        Code::MissingSubject => words::continue_statement,
        _ => |_| None,
    };
    let (document, span) = (context.document(), diagnostic.span);
    let parsed = document.parsed(document.segment_at(span.start));
    let (ParsedSegment { tree, expansion }, node) = (&*parsed, parsed.tree.node_at(span.start));
    let site = Site { context, parsed: &parsed, span, node };
    let found = match diagnostic.code.lint() {
        Some(lint) => (lint.fixes)(&FixSite { span, node, tree, expansion, file: &site }),
        None => find(&site),
    };
    let mut fixes = found.unwrap_or_else(|| diagnostic.fixes.clone());
    fixes.sort_by_key(|fix| !fix.is_sure());
    slips::confirm(context, diagnostic, fixes)
}
