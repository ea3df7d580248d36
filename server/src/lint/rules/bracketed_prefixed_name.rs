use crate::expand::spell_local;
use crate::lint::prelude::*;

declare_lint! {
    /// A prefixed name is inside angle brackets.
    ///
    /// There it is an IRI as it stands, and the prefix is not expanded. This is reported if the
    /// prefix is declared, or if it is a common one whose vocabulary has the term. A prefix that is
    /// also an IRI scheme, such as `urn` or `geo`, always needs such a term.
    ///
    /// Quick fix: removes the brackets.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
    /// :ferry a <skos:Concept> .
    /// ```
    BracketedPrefixedName, "bracketed-prefixed-name", Warning
}

/// The schemes without `//` that occur in RDF data.
const SCHEMES: [&str; 26] = [
    "about", "ark", "arxiv", "cid", "data", "did", "dns", "doi", "file", "geo", "hdl", "http",
    "https", "info", "isbn", "jar", "jdbc", "mailto", "mid", "news", "sip", "sms", "tag", "tel",
    "urn", "uuid",
];

impl Lint for BracketedPrefixedName {
    fn check_node(checker: &mut Checker, node: Node) {
        if let Some((prefix, local)) = bracketed_name(node)
            && meant(prefix, local, checker.input.expansion.scope_at(node.span().start)).is_some()
        {
            checker.report(Self::CODE, node.span(), Detail::Topic(prefix.into()));
        }
    }

    fn message(context: &MessageContext) -> String {
        format!(
            "{} is taken as it stands, since `{}:` is not expanded inside angle brackets",
            quote(context.written),
            printable(context.detail.text())
        )
    }

    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        let (prefix, local) = bracketed_name(site.node)?;
        let scope = site.expansion.scope_at(site.span.start);
        let iri = meant(prefix, local, scope)?;
        let is_declared = scope.prefixes.declaration(prefix).is_some();
        let (name, mut edits) = match is_declared {
            true => (format!("{prefix}:{}", spell_local(local)?), Vec::new()),
            false => site.file.spell(site.span.start, &iri, prefix),
        };
        // Brackets need no space around them, but a name does.
        let (before, after) = site.file.neighbours(site.span);
        let gap = |next: &str, marks: &[char]| {
            if next.starts_with(|first: char| !first.is_whitespace() && !marks.contains(&first)) {
                " "
            } else {
                ""
            }
        };
        let is_last = after.strip_prefix('.').is_some_and(|rest| rest.trim().is_empty());
        let end = if is_last { "" } else { gap(&after, &[',', ';', ')', ']']) };
        edits.push(TextEdit::new(
            site.span,
            [gap(&before, &['^', '(', '[']), name.as_str(), end].concat(),
        ));
        let fix = Fix::sure(format!("Write `{}`", printable(&name)), edits);
        Some(vec![fix.sure_if(is_declared && !SCHEMES.contains(&prefix), "that term is meant")])
    }
}

/// The prefix and the local name, if `node` is an IRI that could be a prefixed name.
pub fn bracketed_name<'tree>(node: Node<'tree>) -> Option<(&'tree str, &'tree str)> {
    if node.kind() != Kind::Iri {
        return None;
    }
    let inside = node.text().strip_prefix('<')?.strip_suffix('>')?;
    let colon = inside.bytes().position(|byte| byte == b':')?;
    let (prefix, local) = (&inside[..colon], &inside[colon + 1..]);
    let is_local = !local.is_empty() && !local.starts_with('/') && !local.contains('\\');
    is_local.then_some((prefix, local))
}

fn meant(prefix: &str, local: &str, scope: &Scope) -> Option<String> {
    let is_term = |iri: &String| vocabulary::lookup(iri).is_some();
    let Some(declared) = scope.prefixes.declaration(prefix) else {
        return vocabulary::meanings(prefix).map(|start| [start, local].concat()).find(is_term);
    };
    // With `PREFIX ex: <ex:>`, the author writes IRIs of that scheme on purpose.
    let namespace = declared.filter(|own| own.split(':').next() != Some(prefix))?;
    Some(format!("{namespace}{local}")).filter(|iri| !SCHEMES.contains(&prefix) || is_term(iri))
}
