use crate::lint::prelude::*;

declare_lint! {
    /// The parts of a classic reification are in different files.
    ///
    /// Neither file then makes sense alone. The other files are those of the workspace in the
    /// editor, and those of the same run in `check`.
    ///
    /// ```sh
    /// header='PREFIX : <http://example.org/> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>'
    /// echo "$header :fact rdf:subject :ferry ; rdf:predicate :at ." > one.ttl
    /// echo "$header :fact rdf:object :quay ." > two.ttl
    /// turtle12 check one.ttl two.ttl
    /// ```
    SplitReification, "split-reification", Warning
}

/// It is found as an `underspecified-reification`, since a check sees only its own file.
impl Lint for SplitReification {
    fn message(context: &MessageContext) -> String {
        let (mut clauses, nowhere) = super::underspecified_reification::missing_parts(context);
        clauses.extend(nowhere.iter().map(|name| format!("{name} is missing")));
        format!("this reification is split across files: {}", clauses.join(", and "))
    }
}
