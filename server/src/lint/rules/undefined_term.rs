use crate::lint::Replacements;
use crate::lint::prelude::*;
use crate::syntax::Diagnostic;

declare_lint! {
    /// A class or property is defined nowhere, and is close to one that is.
    ///
    /// The definitions are those of [your own files](diagnostics.md#lints-across-files), and of the built-in
    /// vocabularies that are [known in part](completion.md#vocabularies). A term is defined by its
    /// type, `rdfs:subClassOf`, `rdfs:subPropertyOf`, `rdfs:domain`, `rdfs:range` or `owl:inverseOf`.
    /// Any statement about the name, such as a label, ends the warning.
    ///
    /// Close means the same namespace and kind, and one slip: letter case, `_` or `-`, one letter,
    /// or a leading `has` or `is`. Names that differ in a number, a word's first letter or an ending
    /// such as that of `employer` and `employee` are not close. For a built-in vocabulary only the
    /// plainest slips count: case, swapped or doubled letters, and a letter missing inside a long name.
    ///
    /// Quick fix: writes the defined term.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// PREFIX owl: <http://www.w3.org/2002/07/owl#>
    /// :hasColour a owl:ObjectProperty .
    /// :ferry :hasColor :blue .
    /// ```
    UndefinedTerm, "undefined-term", Warning
}

/// `workspace/model` finds it, since a check sees only its own segment.
impl Lint for UndefinedTerm {}

pub fn undefined_term(span: Span, written: &str, meant: &Replacements) -> Diagnostic {
    let message = format!("{} is not defined; did you mean {}?", quote(written), meant.listed());
    meant.offer(Diagnostic::new(UndefinedTerm::CODE, span, message), "that term is meant")
}
