use crate::lint::prelude::*;

declare_lint! {
    /// A prefix is declared again with another namespace.
    ///
    /// Equal names above and below then mean different things. Repeating a directive unchanged is
    /// fine.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :at :quay .
    /// PREFIX : <http://example.org/other/>
    /// :ferry :at :quay .
    /// ```
    RedefinedPrefix, "redefined-prefix", Warning
}

impl Lint for RedefinedPrefix {
    fn check_top_level(checker: &mut Checker, item: &TopLevel) {
        let Some((name, prefix, _, namespace)) = checker.prefix_directive(item) else { return };
        let earlier = item.scope.prefixes.declaration(prefix).flatten();
        if let Some(earlier) = earlier.filter(|earlier| &***earlier != namespace) {
            checker.report(Self::CODE, name.span(), Detail::Iri(earlier.clone()));
        }
    }

    fn message(context: &MessageContext) -> String {
        let (prefix, earlier) = (quote(context.written), printable(context.detail.text()));
        format!("the prefix {prefix} stood for `<{earlier}>` until here")
    }
}
