use crate::lint::prelude::*;

declare_lint! {
    /// A version directive names no known version.
    ///
    /// The known versions are `1.2`, `1.2-basic` and `1.1`.
    ///
    /// Quick fix: declares 1.2.
    ///
    /// ```turtle
    /// VERSION "2.0"
    /// ```
    UnknownVersion, "unknown-version", Warning
}

impl Lint for UnknownVersion {
    fn check_top_level(checker: &mut Checker, item: &TopLevel) {
        if item.node.kind() == Kind::VersionDirective
            && let Some(version) = &checker.input.expansion.scope_at(item.node.span().end).version
            && !VERSIONS.contains(&&**version)
            && let Some(label) = item.node.child(Field::Version)
        {
            checker.report(Self::CODE, label.span(), Detail::None);
        }
    }

    fn message(context: &MessageContext) -> String {
        let written = quote(context.written);
        format!("{written} is not a known version; use `\"1.2\"`, `\"1.2-basic\"` or `\"1.1\"`")
    }

    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        let edit = TextEdit::new(site.file.version_label()?, "\"1.2\"");
        Some(vec![
            Fix::sure("Declare version 1.2", [edit]).assuming("its readers know that version"),
        ])
    }
}

/// The labels that `VERSION` may have.
pub const VERSIONS: [&str; 3] = ["1.2", "1.2-basic", "1.1"];
