use crate::lint::prelude::*;

declare_lint! {
    /// One name is given to two lists.
    ///
    /// In one graph, that gives their first cell two values or two tails.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :calls ( :route => :quay :pier ) .
    /// :tug :calls ( :route => :dock :pier ) .
    /// ```
    RedefinedList, "redefined-list", Warning
}

impl Lint for RedefinedList {
    fn rejects_repeat(fact: &Fact, _: &impl Fn(FactKind) -> bool) -> bool {
        fact.kind() == FactKind::List
    }

    fn message(context: &MessageContext) -> String {
        format!("{} already names a list on line {}", quote(context.written), context.earlier_line)
    }
}
