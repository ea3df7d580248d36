//! Quick fixes. A slip brings its own; those for lints are worked out on request.

mod directives;
mod literals;
mod names;
mod removal;
#[cfg(test)]
mod tests;

use super::Context;
use super::diagnostics::diagnostics;
use crate::document::{Part, Reported};
use crate::syntax::{Code, Diagnostic, Field, Fix, Kind, Node, Span, TextEdit};

/// A long selection gets the fixes for this many diagnostics.
const MOST_MENDED: usize = 32;

/// The fixes for the diagnostics on the lines of `span`, the likeliest for each first.
pub fn fixes(context: &Context, span: Span) -> Vec<(Reported, Fix)> {
    let text = context.document().text();
    let lines = text.byte_to_line(span.start)..=text.byte_to_line(span.end);
    let mut near = diagnostics(context).reported;
    near.retain(|Reported { diagnostic, .. }| {
        text.byte_to_line(diagnostic.span.start) <= *lines.end()
            && text.byte_to_line(diagnostic.span.end) >= *lines.start()
    });
    near.sort_by_key(|reported| !reported.diagnostic.span.touches(span.start));
    (near.iter().take(MOST_MENDED))
        .flat_map(|reported| {
            let all = fixes_for(context, &reported.diagnostic);
            all.into_iter().map(|fix| (reported.clone(), fix))
        })
        .collect()
}

/// Where a diagnostic starts.
struct Site<'a> {
    context: &'a Context,
    part: &'a Part,
    span: Span,
    /// The innermost one.
    node: Node<'a>,
}

fn fixes_for(context: &Context, diagnostic: &Diagnostic) -> Vec<Fix> {
    let find: fn(&Site) -> Option<Vec<Fix>> = match diagnostic.code {
        Code::UndefinedPrefix => directives::declare,
        Code::UnusedPrefix => removal::remove_directive,
        Code::MistypedNamespace => directives::correct_namespace,
        Code::UnknownVersion | Code::VersionMismatch => directives::raise_version,
        Code::UnknownTerm | Code::DeprecatedTerm => names::replace_term,
        Code::BlankPredicate => names::give_iri,
        Code::IllTypedLiteral => literals::mend,
        Code::DuplicateTriple => removal::remove_triple,
        Code::ReifiesNonTriple => make_triple_term,
        _ => return Vec::from_iter(diagnostic.fix.clone()),
    };
    let (document, span) = (context.document(), diagnostic.span);
    let part = document.part(document.segment_at(span.start));
    find(&Site { context, part: &part, span, node: part.tree.node_at(span.start) })
        .unwrap_or_default()
}

/// From `<< s p o >>`, which stands for a reifier.
fn make_triple_term(site: &Site) -> Option<Vec<Fix>> {
    let is_plain = |part: Node| {
        part.kind() != Kind::ReifiedTriple && !matches!(part.field(), Field::Name | Field::Reifier)
    };
    (site.node.kind() == Kind::ReifiedTriple && site.node.children().all(is_plain)).then(|| {
        let brackets = [(site.span.start + 2, "("), (site.span.end - 2, ")")];
        let edits = brackets.map(|(offset, text)| TextEdit::new(Span::empty(offset), text));
        vec![fix("Make it a triple term", edits)]
    })
}

fn fix(title: impl Into<String>, edits: impl IntoIterator<Item = TextEdit>) -> Fix {
    Fix { title: title.into(), edits: edits.into_iter().collect() }
}
