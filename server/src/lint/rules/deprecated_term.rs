use super::unknown_term::{replacement_name, write_replacement};
use crate::lint::Replacements;
use crate::lint::prelude::*;
use crate::syntax::Diagnostic;

declare_lint! {
    /// A term is deprecated.
    ///
    /// In the vocabularies that are known in full, that includes terms marked as archaic or
    /// superseded. A file that gives such a term an `rdfs:label` is exempt.
    ///
    /// [Your own files](diagnostics.md#lints-across-files) deprecate a term with `owl:deprecated true`,
    /// `owl:DeprecatedClass` or `owl:DeprecatedProperty`. They name its successor with
    /// `dcterms:isReplacedBy`, `dcterms:replaces`, `schema:supersededBy` or `obo:IAO_0100001`, or with
    /// an OWL equivalence in the same statement. Statements about a deprecated term are exempt, and
    /// so are pointers to it such as `rdfs:seeAlso`.
    ///
    /// Quick fix: writes its successor.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// PREFIX foaf: <http://xmlns.com/foaf/0.1/>
    /// :ada foaf:surname "Lovelace" .
    /// ```
    DeprecatedTerm, "deprecated-term", Info
}

impl Lint for DeprecatedTerm {
    fn rejects_term(_: &str, info: Option<&TermInfo>) -> bool {
        info.is_some_and(|info| info.is_deprecated)
    }

    fn message(context: &MessageContext) -> String {
        let advice = replacement_name(context).map(|name| format!("; use `{name}`"));
        format!("{} is deprecated{}", quote(context.written), advice.unwrap_or_default())
    }

    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        site.expansion.term(site.node)?.as_iri().filter(|iri| vocabulary::is_in_complete(iri))?;
        Some(vec![write_replacement(site)?.assuming(ASSUMPTION)])
    }
}

const ASSUMPTION: &str = "the data's readers know that term";

/// For a term that the author's own files deprecate, which `workspace/model` finds.
pub fn deprecated_term(span: Span, written: &str, successors: &Replacements) -> Diagnostic {
    let advice = if successors.names.is_empty() { "" } else { "; use " };
    let message = format!("{} is deprecated{advice}{}", quote(written), successors.listed());
    successors.offer(Diagnostic::new(DeprecatedTerm::CODE, span, message), ASSUMPTION)
}
