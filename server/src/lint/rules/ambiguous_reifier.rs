use crate::lint::prelude::*;

declare_lint! {
    /// A reifier has several triples, in classic mode.
    ///
    /// That is legal, and is reported only in the `classic` [mode](language.md#reification-modes),
    /// which cannot tell which subject goes with which object.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :at :quay ~ :fact .
    /// :tug :at :dock ~ :fact .
    /// ```
    AmbiguousReifier, "ambiguous-reifier", Warning
}

impl Lint for AmbiguousReifier {
    const ONLY_IN: Option<Mode> = Some(Mode::Classic);

    fn rejects_repeat(fact: &Fact, is_new: &impl Fn(FactKind) -> bool) -> bool {
        fact.kind() == FactKind::Reifier && is_new(FactKind::Reified)
    }

    fn message(context: &MessageContext) -> String {
        format!(
            "this reifier has another triple on line {}, \
             and the classic mode cannot tell their parts apart",
            context.earlier_line
        )
    }
}
