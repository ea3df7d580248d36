use crate::lint::prelude::*;
use crate::syntax::{Diagnostic, Place};

declare_lint! {
    /// The file starts with a byte order mark, in strict mode.
    ///
    /// turtle12 skips the mark, but other parsers refuse it. This is reported only with `--strict`
    /// or the `strict` setting, or if you give the code a level. An editor that hides the mark from
    /// the server gets no warning.
    ///
    /// Quick fix: removes it.
    ///
    /// ```sh
    /// printf '\357\273\277<urn:ferry> <urn:at> <urn:quay> .' | turtle12 check --strict -
    /// ```
    ByteOrderMark, "byte-order-mark", Warning
}

impl Lint for ByteOrderMark {
    const FIX_KEEPS_TRIPLES: bool = true;
    const NEEDS_STRICT: bool = true;
}

/// The warning for a segment that starts the file with a byte order mark.
pub fn byte_order_mark(text: &str, before: Place) -> Option<Diagnostic> {
    const MARK: char = '\u{FEFF}';
    (before == Place::FileStart && text.starts_with(MARK)).then(|| {
        let span = Span::new(0, MARK.len_utf8());
        byte_order_mark_warning(span).with_fix("Remove the mark", span, "")
    })
}

pub fn byte_order_mark_warning(span: Span) -> Diagnostic {
    let message = "this file starts with a byte order mark, which other parsers refuse";
    Diagnostic::new(Code::ByteOrderMark, span, message)
}
