use crate::lint::Replacements;
use crate::lint::prelude::*;
use crate::syntax::Diagnostic;

declare_lint! {
    /// A name reifies nothing, and is one slip away from a reifier's.
    ///
    /// What is said of it then belongs to no statement. The reifier may be in
    /// [another file](diagnostics.md#lints-across-files). A slip is as for `undefined-term`, so
    /// `:claim2` is none for `:claim1`. An object is not reported if some file describes it.
    ///
    /// Quick fix: writes the reifier's name.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :at :quay ~ :sighting1 .
    /// :sigthing1 :by :ada .
    /// ```
    UndefinedReifier, "undefined-reifier", Warning
}

/// `workspace/model` finds it, since a check sees only its own segment.
impl Lint for UndefinedReifier {}

pub fn undefined_reifier(span: Span, written: &str, meant: &Replacements) -> Diagnostic {
    let message = format!("{} reifies nothing; did you mean {}?", quote(written), meant.listed());
    meant.offer(Diagnostic::new(UndefinedReifier::CODE, span, message), "that reifier is meant")
}
