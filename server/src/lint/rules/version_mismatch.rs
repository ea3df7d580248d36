use crate::lint::prelude::*;

declare_lint! {
    /// A construct is not in the declared version.
    ///
    /// A triple term, reified triple, reifier or annotation follows `VERSION "1.1"` or `VERSION
    /// "1.2-basic"`, or a text direction follows `VERSION "1.1"`.
    ///
    /// Quick fix: declares 1.2.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// VERSION "1.1"
    /// :ferry :at :quay {| :source :log |} .
    /// ```
    VersionMismatch, "version-mismatch", Warning
}

impl Lint for VersionMismatch {
    fn check_top_level(checker: &mut Checker, item: &TopLevel) {
        let Some(version) = &item.scope.version else { return };
        let is_too_new: fn(&Node) -> bool = match &**version {
            "1.1" => |node| makes_triple_term(node) || has_direction(node),
            "1.2-basic" => makes_triple_term,
            _ => return,
        };
        if let Some(node) = item.node.subtree().find(is_too_new) {
            checker.report(Self::CODE, node.span(), Detail::Topic(version.clone()));
        }
    }

    fn message(context: &MessageContext) -> String {
        let (written, version) = (quote(context.written), context.detail.text());
        format!("{written} needs version 1.2, but the version here is {version}")
    }

    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        super::unknown_version::UnknownVersion::fixes(site)
    }
}

fn makes_triple_term(node: &Node) -> bool {
    use Kind::*;
    matches!(node.kind(), TripleTerm | ReifiedTriple | Reifier | AnnotationBlock)
}

fn has_direction(node: &Node) -> bool {
    node.kind() == Kind::LanguageTag && node.text().contains("--")
}
