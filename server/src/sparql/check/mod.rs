//! These checks find what is wrong with a query from its text alone, with the fixes. What needs the
//! data or the settings, such as a prefix that is not declared, is left to `workspace`.

mod edits;
mod ignores;
mod judge;
mod scoping;
mod slips;
mod terms;
mod unbound;
mod wording;

pub use ignores::QueryIgnores;
pub use judge::{nested_too_deeply, refusal, spargebra_error, with_tight_calls};
pub use unbound::unbound_variables;

use super::kind::Kind;
use super::tree::{Node, QueryTree};
use crate::syntax::{Code, Diagnostic, Span};

impl QueryTree {
    /// The slips, and the rules of SPARQL that are broken, in order.
    pub fn errors(&self) -> Vec<Diagnostic> {
        let mut found = slips::diagnostics(self);
        terms::check_tokens(self, &mut found);
        // The shape of a repaired tree is a guess, and the slip is all that the author should hear.
        if self.is_well_formed() {
            terms::check_places(self, &mut found);
            scoping::check(self, &mut found);
        }
        found.sort_by_key(|error| error.span);
        found
    }

    /// Whether it has neither a query nor an operation. That is a valid update.
    pub fn is_empty(&self) -> bool {
        self.is_well_formed() && self.root().children().all(is_declaration)
    }

    /// The names whose prefix has no declaration before them.
    pub fn undeclared_names(&self) -> impl Iterator<Item = Node<'_>> {
        let body = self.root().children().find(|&child| !is_declaration(child));
        let prologue = Span::new(0, body.map_or(0, |body| body.span().start));
        // A slip among the declarations may have been in that of any prefix.
        let mut early = self
            .root()
            .descendants()
            .take_while(|node| node.span().end <= prologue.end || !node.is_leaf());
        let is_broken = early
            .any(|node| matches!(node.kind(), Kind::Missing | Kind::Skipped) && node.text() != ".");
        self.root().descendants().filter(move |node| {
            let is_undeclared =
                |prefix| self.scope_at(node.span().start).prefixes.declaration(prefix).is_none();
            !is_broken
                && node.prefix().is_some_and(is_undeclared)
                && !node.parent().is_some_and(is_declaration)
        })
    }
}

fn is_declaration(node: Node) -> bool {
    matches!(node.kind(), Kind::PrefixDecl | Kind::BaseDecl | Kind::VersionDecl)
}

fn invalid(node: Node, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::InvalidQuery, node.span(), message)
}
