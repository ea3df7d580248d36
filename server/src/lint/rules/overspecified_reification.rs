use crate::lint::prelude::*;

declare_lint! {
    /// A classic reification has two subjects, predicates or objects.
    ///
    /// A node has two values for `rdf:subject`, `rdf:predicate` or `rdf:object` in one graph.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
    /// :fact rdf:subject :ferry, :tug ; rdf:predicate :at ; rdf:object :quay .
    /// ```
    OverspecifiedReification, "overspecified-reification", Warning
}

impl Lint for OverspecifiedReification {
    fn rejects_repeat(fact: &Fact, is_new: &impl Fn(FactKind) -> bool) -> bool {
        PARTS.contains(&fact.kind()) && is_new(FactKind::Triple)
    }

    fn message(context: &MessageContext) -> String {
        format!(
            "this reification has another value for this property on line {}, \
             but it can describe only one triple",
            context.earlier_line
        )
    }
}
