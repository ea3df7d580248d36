//! The document of an RDF/XML or JSON-LD file is Turtle that the editor never sees. This module
//! finds the place in the file itself to which go to definition should lead. The readers give no
//! positions, so it searches the text for the attribute or key that identifies the name.

use super::File;
use crate::expand::{Term, local_name};
use crate::syntax::Span;

impl File {
    /// Where `source` describes the name at `span` of the document, or else mentions it, or else starts.
    pub fn place_in_source(&self, source: &str, span: Span) -> Span {
        let parsed = self.document.parsed(self.document.segment_at(span.start));
        let name = parsed.expansion.name(parsed.tree.node_at(span.start));
        let Some(iri) = name.and_then(Term::as_iri) else { return Span::default() };
        let local = Some(local_name(iri)).filter(|local| !local.is_empty()).unwrap_or(iri);
        let values =
            source.match_indices(local).filter_map(|(at, _)| quoted_value(source, at, local));
        let rank = |value: &Span| {
            let written = &source[value.range()];
            let is_other = written.contains("://") && written != iri;
            (is_other, !is_identifier(source, *value))
        };
        values.min_by_key(rank).unwrap_or_default()
    }
}

/// The quoted text whose last part is `local`, which stands at `at`.
fn quoted_value(source: &str, at: usize, local: &str) -> Option<Span> {
    let (before, end) = (&source[..at], at + local.len());
    let quote = source[end..].chars().next().filter(|next| matches!(next, '"' | '\''))?;
    let start = before.rfind(quote).filter(|_| before.ends_with([quote, '/', '#', ':', ';']))?;
    Some(Span::new(start + 1, end))
}

fn is_identifier(source: &str, value: Span) -> bool {
    let key = source[..value.start - 1].trim_end();
    match key.strip_suffix('=') {
        Some(attribute) => ["about", "ID"].iter().any(|name| attribute.trim_end().ends_with(name)),
        None => {
            // An object with nothing but an `@id` only refers to the name.
            let key = key.trim_end_matches(':').trim_end();
            let before = key.strip_suffix("\"@id\"").or_else(|| key.strip_suffix("\"id\""));
            let is_last = source[value.end + 1..].trim_start().starts_with('}');
            before.is_some_and(|before| !(is_last && before.trim_end().ends_with('{')))
        }
    }
}
