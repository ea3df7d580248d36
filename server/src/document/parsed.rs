//! A [`ParsedSegment`] is a segment's tree and triples. A document rebuilds one whenever a feature
//! needs more than the summary.

use std::sync::Arc;

use crate::expand::{Expansion, Scope, Term, expand, suggest_colon};
use crate::syntax::{Code, Diagnostic, Node, Scan, Syntax, Tree, check_dialect, parse};

/// One segment in full. Diagnostics, hover, the preview, `expand` and `query` all read this.
pub struct ParsedSegment {
    pub tree: Tree,
    pub expansion: Expansion,
}

impl ParsedSegment {
    /// What is wrong in the segment is not collected.
    pub(super) fn new(tree: Tree, scope: &Arc<Scope>) -> Self {
        Self { expansion: expand(&tree, scope, &mut Vec::new()), tree }
    }

    /// With everything that is wrong in the segment, in order. Spans count from its start.
    pub(super) fn checked(
        text: &str,
        scan: &Scan,
        (tree, failure): (Tree, Option<Diagnostic>),
        scope: &Arc<Scope>,
        syntax: Syntax,
    ) -> (Self, Vec<Diagnostic>) {
        let mut diagnostics = Vec::from_iter(failure);
        let parsed = Self { expansion: expand(&tree, scope, &mut diagnostics), tree };
        let mut of_dialect = Vec::new();
        check_dialect(&parsed.tree, syntax, scan.before, &mut of_dialect);
        if syntax.is_line_based() {
            // Prefixes cannot be declared here, and that is what the author needs to hear.
            diagnostics.retain(|diagnostic| diagnostic.code != Code::UndefinedPrefix);
        }
        diagnostics.append(&mut of_dialect);
        diagnostics.extend(crate::lint::byte_order_mark(text, scan.before));
        for mut diagnostic in scan.diagnostics.iter().cloned() {
            if diagnostic.code == Code::BareWord && diagnostic.fixes.is_empty() {
                let prefixes = &parsed.expansion.scope_at(diagnostic.span.start).prefixes;
                let word = &text[diagnostic.span.range()];
                suggest_colon(&mut diagnostic, word, prefixes);
            }
            diagnostics.push(diagnostic);
        }
        diagnostics.sort_by_key(|diagnostic| (diagnostic.span, diagnostic.code));
        (parsed, diagnostics)
    }

    /// The scope that a segment hands on, found without reading its statements.
    pub(super) fn scope_after(
        text: impl FnOnce() -> String,
        scan: &Scan,
        scope: &Arc<Scope>,
    ) -> Arc<Scope> {
        let Some(outline) = scan.outline() else { return scope.clone() };
        Self::new(parse(&text(), &outline, 0).0, scope).expansion.last_scope().clone()
    }

    /// Every IRI and blank node label outside directives, in order.
    pub fn names(&self) -> impl Iterator<Item = (Node<'_>, &Term)> {
        self.tree.nodes().filter_map(|node| Some((node, self.expansion.name(node)?)))
    }
}
