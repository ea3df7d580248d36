//! Quick fixes for diagnostics.

use super::Context;
use crate::document::Reported;
use crate::syntax::{Fix, Span};

/// The editor is sent at most this many diagnostics of one code.
pub const MOST_OF_ONE_CODE: usize = 100;

/// The fixes for the diagnostics on the lines of `span`, the likeliest for each first.
pub fn fixes(context: &Context, span: Span) -> Vec<(Reported, Fix)> {
    let text = context.document().text();
    let lines = text.byte_to_line(span.start)..=text.byte_to_line(span.end);
    let mut near = context.document().diagnostics(&context.settings.rules, MOST_OF_ONE_CODE);
    near.retain(|Reported { diagnostic, .. }| {
        text.byte_to_line(diagnostic.span.start) <= *lines.end()
            && text.byte_to_line(diagnostic.span.end) >= *lines.start()
    });
    near.sort_by_key(|reported| !reported.diagnostic.span.touches(span.start));
    near.into_iter()
        .filter_map(|reported| Some((reported.clone(), reported.diagnostic.fix?)))
        .collect()
}
