use crate::expand::Speller;
use crate::lint::prelude::*;

declare_lint! {
    /// A blank node is used as a predicate.
    ///
    /// That is generalized RDF, which standard stores refuse. `expand --skolemize` gives it an IRI
    /// without changing the file.
    ///
    /// Quick fix: gives the node an IRI, wherever it occurs.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry [ _:tows => :since 2020 ] :barge .
    /// ```
    BlankPredicate, "blank-predicate", Warning
}

/// The expander reports it, since `expand` and `query` must know of it and run no lints.
impl Lint for BlankPredicate {
    /// Replaces the label everywhere, by an unused name under `:` or else under the base.
    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        let blank = site.expansion.name(site.node)?;
        let Term::Blank(label) = blank else { return None };
        let scope = site.expansion.scope_at(site.span.start);
        let namespace = match scope.prefixes.declaration("").flatten() {
            Some(namespace) => namespace.to_string(),
            None => fragment_namespace(scope)?,
        };
        let is_free = |name: &Term| !site.file.is_mentioned(name);
        let suffixes =
            std::iter::once(String::new()).chain((2..).map(|number: u32| number.to_string()));
        let name = suffixes
            .map(|suffix| Term::iri(&format!("{namespace}{label}{suffix}")))
            .find(is_free)?;
        let iri = oxiri::Iri::parse(name.as_iri()?).ok()?.into_inner();
        let spell = |scope: &Scope| {
            let written = Speller::turtle(&scope.prefixes, site.file.blank_prefix()).term(&name);
            match fragment_namespace(scope).and_then(|own| iri.strip_prefix(&own)) {
                Some(fragment) if written.starts_with('<') => format!("<#{fragment}>"),
                _ => written,
            }
        };
        let edits = site.file.replace_name(blank, &spell)?;
        Some(vec![
            Fix::sure(format!("Give it the IRI {}", quote(&spell(scope))), edits)
                .assuming("that name suits it"),
        ])
    }
}

/// What `<#>` stands for.
fn fragment_namespace(scope: &Scope) -> Option<String> {
    Some(format!("{}#", scope.base.as_ref()?.as_str().split('#').next()?))
}
