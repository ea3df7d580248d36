use crate::lint::prelude::*;

declare_lint! {
    /// A namespace narrowly misses a well-known one.
    ///
    /// The namespace differs from a well-known one in its scheme, `www.`, letter case or last
    /// character, or by a typo. Its names then match nobody else's.
    ///
    /// Quick fix: writes the usual namespace.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// PREFIX foaf: <https://xmlns.com/foaf/0.1/>
    /// :ada foaf:name "Ada" .
    /// ```
    MistypedNamespace, "mistyped-namespace", Warning
}

impl Lint for MistypedNamespace {
    fn check_top_level(checker: &mut Checker, item: &TopLevel) {
        let Some((_, prefix, iri, namespace)) = checker.prefix_directive(item) else { return };
        if let Some(intended) = vocabulary::intended_namespace(prefix, namespace) {
            checker.report(Self::CODE, iri.span(), Detail::Iri(intended.into()));
        }
    }

    fn message(context: &MessageContext) -> String {
        format!("this is not the usual namespace; did you mean `<{}>`?", context.detail.text())
    }

    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        let prefix = site.node.parent()?.child(Field::Name)?.prefix()?;
        let written = site.expansion.term(site.node)?.as_iri()?;
        let intended = format!("<{}>", vocabulary::intended_namespace(prefix, written)?);
        // Another year or version in a namespace may be meant.
        let digits = |iri: &str| iri.chars().filter(char::is_ascii_digit).collect::<String>();
        let is_evident = digits(written) == digits(&intended);
        let fix = Fix::sure(format!("Write `{intended}`"), [TextEdit::new(site.span, intended)]);
        Some(vec![fix.sure_if(is_evident, "the usual namespace is meant")])
    }
}
