use super::unknown_term::{replacement_name, write_replacement};
use crate::lint::prelude::*;

declare_lint! {
    /// A term of a built-in vocabulary is deprecated.
    ///
    /// That includes terms marked as archaic or superseded. A file that gives the term an
    /// `rdfs:label` is exempt.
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
        Some(vec![write_replacement(site)?.assuming("the data's readers know that term")])
    }
}
