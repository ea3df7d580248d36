//! These rewrites turn the full IRI at the cursor into a prefixed name, and back.

use super::change::Change;
use super::source::{outer_statement, statement_of};
use super::{Offer, Site};
use crate::edit::Spelling;
use crate::expand::Speller;
use crate::format::is_compact;
use crate::syntax::{Kind, TextEdit, quote};

pub fn shorten(site: Site) -> Option<Offer> {
    let Site { source, node, .. } = site;
    let iri = source.parsed.expansion.name(node).filter(|_| node.kind() == Kind::Iri)?;
    match source.spell(iri, node) {
        full if full.starts_with('<') => shorten_with_new_prefix(site, iri.as_iri()?),
        name => Some(respell(site, format!("Shorten to {}", quote(&name)), name)),
    }
}

fn shorten_with_new_prefix<'a>(site: Site<'a>, iri: &str) -> Option<Offer<'a>> {
    let (name, directive) = Spelling::at(site.context, site.node.span().start).spell(iri, None);
    let edits = vec![directive?, kept_apart(site, &name)];
    Some(Offer::new(format!("Shorten to {}, and declare its prefix", quote(&name)), 0, || {
        Ok(edits)
    }))
}

pub fn spell_out(site: Site) -> Option<Offer> {
    let Site { source, node, .. } = site;
    let iri = source.parsed.expansion.name(node).filter(|_| node.kind() == Kind::PrefixedName)?;
    let full = Speller::canonical(source.document.blank_prefix()).term(iri);
    Some(respell(site, format!("Write {} as a full IRI", quote(node.text())), full))
}

/// So small a change does not impose the formatter's layout, but keeps it where it is in use.
fn respell(site: Site, title: String, spelling: String) -> Offer {
    let Site { source, node, context, .. } = site;
    let whole = outer_statement(node).unwrap_or(node).span();
    Offer::new(title, whole.len(), move || {
        let is_formatted = || is_compact(source.document, whole, site.style(), &context.cancel);
        match statement_of(node).filter(|_| is_formatted()) {
            Some(statement) => {
                let draft = source.edited(statement, node.span(), &spelling);
                site.edits_for(vec![Change::replacing(source, statement, draft)])
            }
            None => Ok(vec![kept_apart(site, &spelling)]),
        }
    })
}

/// With a space wherever `spelling` could run into its neighbour.
fn kept_apart(site: Site, spelling: &str) -> TextEdit {
    let (text, span) = (site.source.document.text(), site.node.span());
    let is_apart = |byte: Option<u8>, marks: &[u8]| {
        byte.is_none_or(|byte| byte.is_ascii_whitespace() || marks.contains(&byte))
    };
    let is_free_before = is_apart(text.bytes_at(span.start).prev(), b"([^,;");
    let is_free_after = match text.get_byte(span.end) {
        Some(b'.') => is_apart(text.get_byte(span.end + 1), b""),
        next => is_apart(next, b")],;"),
    };
    let [before, after] = [is_free_before, is_free_after].map(|free| if free { "" } else { " " });
    TextEdit::new(span, [before, spelling, after].concat())
}
