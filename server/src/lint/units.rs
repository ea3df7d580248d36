//! The statements and directives of a segment, and which of them can be trusted.

use crate::expand::{Expansion, Scope};
use crate::syntax::{Code, Diagnostic, Kind, Node, Span, Tree};

/// A segment to review. Spans count from its start.
pub struct Subject<'a> {
    pub text: &'a str,
    pub tree: &'a Tree,
    pub expansion: &'a Expansion,
    /// In order.
    pub diagnostics: &'a [Diagnostic],
    /// The text that was repaired or dropped, in whole statements and in order.
    pub repaired: &'a [Span],
}

/// A directive, an outermost statement or the label of a graph block.
pub(super) struct Unit<'a> {
    pub node: Node<'a>,
    /// In force just before it.
    pub scope: &'a Scope,
    /// Its reading is then a guess, and its error is all that the author should hear.
    pub has_slip: bool,
}

impl<'a> Subject<'a> {
    pub(super) fn units(&self) -> Vec<Unit<'a>> {
        let is_slip = |code: Code| code.breaks_data() && code != Code::UndefinedPrefix;
        let slips: Vec<usize> = (self.diagnostics.iter())
            .filter(|diagnostic| is_slip(diagnostic.code) && !diagnostic.span.is_empty())
            .map(|diagnostic| diagnostic.span.start)
            .collect();
        let unit = |node: Node<'a>| {
            let span = node.span();
            let slip = slips.get(slips.partition_point(|&start| start < span.start));
            let repair = self.repaired.partition_point(|repair| repair.end <= span.start);
            let has_slip = slip.is_some_and(|&start| start < span.end)
                || self.repaired.get(repair).is_some_and(|repair| repair.start <= span.start);
            Unit { node, scope: self.expansion.scope_at(span.start), has_slip }
        };
        let mut units = Vec::new();
        for node in self.tree.root().children() {
            match node.kind() {
                Kind::GraphBlock => units.extend(node.children().map(unit)),
                _ => units.push(unit(node)),
            }
        }
        units
    }
}
