use crate::lint::prelude::*;

declare_lint! {
    /// The query in a string of a SHACL shape is not valid.
    ///
    /// This is `invalid-query` for the strings of `sh:select`, `sh:ask` and `sh:construct`. A slip
    /// there keeps its own code, such as `missing-dot`, but has the level of this lint and is
    /// ignored with it.
    ///
    /// ```turtle
    /// PREFIX sh: <http://www.w3.org/ns/shacl#>
    /// [] sh:select "SELECT $this (COUNT(*) AS ?count) { $this ?p ?o }" .
    /// ```
    EmbeddedQuery, "embedded-query", Warning
}

/// It is found by `workspace/queries`.
impl Lint for EmbeddedQuery {}
