use crate::lint::prelude::*;

declare_lint! {
    /// A query uses a prefix that only turtle12 would supply.
    ///
    /// When turtle12 runs a query, it takes prefixes [from the data](queries.md#what-a-query-sees).
    /// A store would refuse the query. The data is the workspace in the editor, and the files of the
    /// same run in `check`.
    ///
    /// Quick fix: declares the prefix.
    ///
    /// ```sparql
    /// SELECT ?name { ?ship rdfs:label ?name }
    /// ```
    ImplicitPrefix, "implicit-prefix", Warning
}

/// It is found by `workspace/queries`.
impl Lint for ImplicitPrefix {}
