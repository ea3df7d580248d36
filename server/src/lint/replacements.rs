//! The lints that the workspace decides share these: the names to write instead of a suspect one,
//! and the fixes that write them.

use crate::syntax::{Diagnostic, Fix, TextEdit, printable};

pub struct Replacements {
    /// As they would be written, the likeliest first.
    pub names: Vec<String>,
    /// Whether there is just one, and it is surely meant.
    pub is_evident: bool,
}

impl Replacements {
    /// Such as "`:a` or `:b`".
    pub(super) fn listed(&self) -> String {
        Vec::from_iter(self.names.iter().map(|name| format!("`{}`", printable(name)))).join(" or ")
    }

    /// Gives `diagnostic` a fix for each. `assumption` is what a guess rests on.
    pub(super) fn offer(&self, diagnostic: Diagnostic, assumption: &str) -> Diagnostic {
        let span = diagnostic.span;
        diagnostic.with_fixes(self.names.iter().map(|name| {
            Fix::sure(format!("Write `{}`", printable(name)), [TextEdit::new(span, name)])
                .sure_if(self.is_evident, assumption)
        }))
    }
}
