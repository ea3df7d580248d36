use crate::lint::prelude::*;

declare_lint! {
    /// A query uses a variable that nothing binds.
    ///
    /// The variable is selected, filtered, sorted by or put in a template, but no pattern, `AS` or
    /// `VALUES` in its scope gives it a value.
    ///
    /// Quick fix: writes the near name.
    ///
    /// ```sparql
    /// SELECT ?nmae { ?ship <http://example.org/name> ?name }
    /// ```
    UnboundVariable, "unbound-variable", Warning
}

/// It is found by `sparql/check`.
impl Lint for UnboundVariable {}
