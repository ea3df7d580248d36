use crate::lint::prelude::*;

declare_lint! {
    /// A comment starts directly after a name, and may be meant as part of it.
    ///
    /// A `#` directly after a prefixed name or a blank node label starts a comment, so the rest of
    /// the line is not read. Inside a prefixed name it is written `\#`.
    ///
    /// Quick fix: escapes the `#`, or adds a space.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :deck#2 :area 40 ;
    ///     :open true .
    /// ```
    CommentTouchesName, "comment-touches-name", Warning
}

impl Lint for CommentTouchesName {
    fn check_node(checker: &mut Checker, node: Node) {
        let is_name = matches!(node.kind(), Kind::PrefixedName | Kind::BlankLabel);
        if is_name && checker.input.text.as_bytes().get(node.span().end) == Some(&b'#') {
            checker.report(Self::CODE, node.span(), Detail::None);
        }
    }

    fn message(context: &MessageContext) -> String {
        let name = quote(context.written);
        format!("the `#` after {name} starts a comment, so the rest of the line is not read")
    }

    /// The text is valid as it stands, so neither reading is sure.
    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        let insert = |text| [TextEdit::new(Span::empty(site.span.end), text)];
        let join = Fix::sure("Write `\\#`", insert("\\")).assuming("the `#` is part of the name");
        let part = Fix::sure("Add a space", insert(" ")).assuming("the `#` starts a comment");
        Some(if site.node.kind() == Kind::BlankLabel { vec![part] } else { vec![join, part] })
    }
}
