//! This module finds the variables that a scope can see, for completion, references and rename.
//! It also counts those that a repair left out, since a half-typed line must be renamed too.

use super::kind::Kind;
use super::lexer::lex;
use super::tree::Node;
use super::variables::{is_scope, scope_around, selected, selects_all};

impl<'a> Node<'a> {
    /// The kind of the token that the author wrote here, whatever a repair made of it.
    pub fn written_kind(self) -> Kind {
        match self.kind() {
            Kind::Skipped | Kind::Missing => match lex(self.text()).tokens[..] {
                [only, _] => only.kind,
                _ => self.kind(),
            },
            _ if self.is_assumed() => Kind::Missing,
            kind => kind,
        }
    }

    /// Without its `?` or `$`. `None` unless the author wrote a variable here.
    pub fn variable_name(self) -> Option<&'a str> {
        self.text().strip_prefix(['?', '$']).filter(|_| self.written_kind() == Kind::Variable)
    }
}

/// The variables that are written in `scope`, and those that its subqueries select, with repeats.
pub fn visible_in(scope: Node<'_>) -> Vec<Node<'_>> {
    let mut found = Vec::new();
    walk(scope, &mut found, &|subquery, found| {
        found.extend(subquery.child(Kind::SelectClause).into_iter().flat_map(selected));
        selects_all(subquery)
    });
    found
}

/// The outermost scope in which `variable` is the same variable, and its uses there, in order.
pub fn uses_of(variable: Node<'_>) -> (Node<'_>, Vec<Node<'_>>) {
    let name = variable.variable_name();
    let passes_on = |subquery: Node| {
        let mut all = subquery.child(Kind::SelectClause).into_iter().flat_map(selected);
        selects_all(subquery) || all.any(|other| other.variable_name() == name)
    };
    let mut scopes = variable.ancestors().filter(|&outer| is_scope(outer));
    let scope = scopes.find(|&scope| scope.kind() != Kind::SubSelect || !passes_on(scope));
    let (scope, mut found) = (scope.unwrap_or(variable.tree().root()), Vec::new());
    walk(scope, &mut found, &|subquery, _| passes_on(subquery));
    found.retain(|other| other.variable_name() == name);
    (scope, found)
}

/// A use of the variable `name` that `variable` would become one with, if it had that name.
pub fn clash<'a>(variable: Node<'a>, name: &str) -> Option<Node<'a>> {
    let (outermost, uses) = uses_of(variable);
    let mut scopes = Vec::from_iter(uses.into_iter().filter_map(scope_around).chain([outermost]));
    scopes.sort_by_key(|scope| scope.span());
    scopes.dedup();
    scopes.into_iter().flat_map(visible_in).find(|other| other.variable_name() == Some(name))
}

/// Gathers the variables under `scope`, in those subqueries too that `enters` accepts.
fn walk<'a>(
    scope: Node<'a>,
    found: &mut Vec<Node<'a>>,
    enters: &dyn Fn(Node<'a>, &mut Vec<Node<'a>>) -> bool,
) {
    let mut resumes_at = 0;
    for node in scope.descendants().skip(1) {
        if node.span().start < resumes_at {
            continue;
        } else if node.kind() == Kind::SubSelect && !enters(node, found) {
            resumes_at = node.span().end;
        } else if node.is_leaf() && node.variable_name().is_some() {
            found.push(node);
        }
    }
}
