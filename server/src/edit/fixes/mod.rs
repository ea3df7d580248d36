//! Quick fixes, each sure or a guess. A slip brings those that its text shows; those that need
//! the prefixes, the vocabularies or other files are worked out on request.

mod directives;
mod evidence;
mod literals;
mod names;
mod prefixes;
mod removal;
mod slips;
#[cfg(test)]
mod tests;
mod words;

use crate::document::{ParsedSegment, Reported};
use crate::expand::Prefixes;
use crate::syntax::{Code, Diagnostic, Field, Fix, Kind, Node, Span, TextEdit};
use crate::workspace::{Context, diagnostics};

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
    parsed: &'a ParsedSegment,
    span: Span,
    /// The innermost one.
    node: Node<'a>,
}

impl Site<'_> {
    fn written(&self) -> String {
        self.context.document().slice(self.span)
    }

    fn prefixes(&self) -> &Prefixes {
        &self.parsed.expansion.scope_at(self.span.start).prefixes
    }
}

/// The fixes for one diagnostic of the context's file, the likeliest first. Only the first can be
/// sure, and only a sure one may be applied unasked.
pub fn fixes_for(context: &Context, diagnostic: &Diagnostic) -> Vec<Fix> {
    let find: fn(&Site) -> Option<Vec<Fix>> = match diagnostic.code {
        Code::UndefinedPrefix => prefixes::declare_or_replace,
        Code::UnusedPrefix => removal::remove_directive,
        Code::MistypedNamespace => directives::correct_namespace,
        Code::UnknownVersion | Code::VersionMismatch => directives::raise_version,
        Code::UnknownTerm | Code::DeprecatedTerm => names::replace_term,
        Code::BlankPredicate => names::give_iri,
        Code::IllTypedLiteral => literals::mend,
        Code::DuplicateTriple => removal::remove_triple,
        Code::ReifiesNonTriple => make_triple_term,
        Code::CommentTouchesName => names::join_or_part_comment,
        Code::BareWord if diagnostic.sure_fix().is_none() => words::mend_bare_word,
        Code::InvalidCharacter if diagnostic.fixes.is_empty() => words::mend_foreign_term,
        Code::MissingPredicate => words::add_type_keyword,
        Code::MissingSubject => words::continue_statement,
        _ => |_| None,
    };
    let (document, span) = (context.document(), diagnostic.span);
    let parsed = document.parsed(document.segment_at(span.start));
    let found =
        find(&Site { context, parsed: &parsed, span, node: parsed.tree.node_at(span.start) });
    let mut fixes = found.unwrap_or_else(|| diagnostic.fixes.clone());
    fixes.sort_by_key(|fix| !fix.is_sure());
    slips::confirm(context, diagnostic, fixes)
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
    Fix::sure(title, edits)
}
