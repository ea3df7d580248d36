use crate::lint::prelude::*;

declare_lint! {
    /// A turtle12 comment is malformed, or names a code that cannot be ignored.
    ///
    /// A comment that starts with `turtle12:` must go on with `ignore[code, code]`,
    /// `ignore-file[code, code]`, `fmt off` or `fmt on`. Each code must be that of a lint, since
    /// errors cannot be [ignored](diagnostics.md#ignoring-a-lint). The comment's other codes still
    /// count.
    ///
    /// Quick fix: writes the likely code.
    ///
    /// ```turtle
    /// PREFIX sea: <http://example.org/sea#> # turtle12: ignore[unused-prefixes]
    /// ```
    InvalidIgnore, "invalid-ignore", Warning
}

impl Lint for InvalidIgnore {
    fn check_segment(checker: &mut Checker) {
        let LintInput { text, comments, .. } = checker.input;
        for comment in comments {
            if comment.names.is_empty() {
                checker.report(Self::CODE, comment.span, Detail::None);
            }
            for &span in &comment.names {
                let name = &text[span.range()];
                if Code::from_name(name).and_then(Code::lint).is_none() {
                    checker.report(Self::CODE, span, Detail::Topic(name.into()));
                }
            }
        }
    }

    fn message(context: &MessageContext) -> String {
        let Detail::Topic(name) = context.detail else {
            return "this comment has no effect; after `turtle12:`, write `ignore[code]`, \
                    `ignore-file[code]`, `fmt off` or `fmt on`"
                .to_owned();
        };
        if Code::from_name(name).is_some() {
            return format!("{} is an error, and only lints can be ignored", quote(name));
        }
        let guess = likely_lint(name).map(|code| format!("; did you mean `{code}`?"));
        format!("{} is not a diagnostic code{}", quote(name), guess.unwrap_or_default())
    }

    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        let code = likely_lint(&site.file.text(site.span))?;
        let fix = Fix::sure(format!("Write `{code}`"), [TextEdit::new(site.span, code)]);
        Some(vec![fix.assuming("that code is meant")])
    }
}

/// `None` for the code of an error, for a whole comment, and for several codes without commas.
fn likely_lint(name: &str) -> Option<&'static str> {
    let is_unknown = Code::from_name(name).is_none() && !name.contains(['#', ' ']);
    let nearest = Code::resembling(name).into_iter().find_map(Code::lint)?;
    is_unknown.then_some(nearest.name)
}
