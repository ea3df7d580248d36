//! This module says where a variable has a value, for the checks and the editor's features.
//!
//! A scope is a query, a subquery or one operation of an update. A subquery shares with the scope
//! around it only the variables that it selects.

use super::kind::Kind;
use super::tree::{Node, TemplateRole};

/// Without its `?` or `$`, which make no difference. `None` if the node is no variable.
pub fn name(node: Node<'_>) -> Option<&str> {
    (node.kind() == Kind::Variable).then(|| &node.text()[1..])
}

pub fn is_scope(node: Node) -> bool {
    use Kind::*;
    matches!(
        node.kind(),
        SelectQuery | SubSelect | ConstructQuery | DescribeQuery | AskQuery | Operation
    )
}

/// The innermost scope that is or holds `node`.
pub fn scope_around(node: Node<'_>) -> Option<Node<'_>> {
    node.ancestors().find(|&outer| is_scope(outer))
}

pub fn selects_all(query: Node) -> bool {
    query.child(Kind::SelectClause).is_some_and(|clause| clause.child(Kind::Star).is_some())
}

/// The variables that a `SelectClause` lists, alone or after `AS`.
pub fn selected(clause: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    clause.children().filter_map(|item| name(item).map(|_| item).or_else(|| target(item)))
}

/// The variable after `AS`, in an `Alias`, a `GroupKey` or a `BindPattern`.
pub fn target(node: Node<'_>) -> Option<Node<'_>> {
    node.child(Kind::As)?.later_siblings().next().filter(|next| next.kind() == Kind::Variable)
}

/// The uses that bring a variable into scope in a pattern, by the table in section 18.2.1 of
/// SPARQL 1.2. For a scope, they are those of its `WHERE` and `VALUES`. A name can come many times.
pub fn bound_by(pattern: Node<'_>) -> Vec<Node<'_>> {
    let mut found = Vec::new();
    add_bound(pattern, &mut found);
    found
}

/// Like [`bound_by`], but a subquery gives only what it selects.
pub(super) fn add_exposed<'a>(pattern: Node<'a>, found: &mut Vec<Node<'a>>) {
    match pattern.kind() == Kind::SubSelect && !selects_all(pattern) {
        true => found.extend(pattern.child(Kind::SelectClause).into_iter().flat_map(selected)),
        false => add_bound(pattern, found),
    }
}

fn add_bound<'a>(pattern: Node<'a>, found: &mut Vec<Node<'a>>) {
    use TemplateRole::{ConstructWhere, DeleteWhere};
    let is_variable = |node: &Node| node.kind() == Kind::Variable;
    match pattern.kind() {
        Kind::Triples => found.extend(pattern.descendants().filter(is_variable)),
        Kind::Template if matches!(pattern.template_role(), Some(ConstructWhere | DeleteWhere)) => {
            found.extend(pattern.descendants().filter(is_variable))
        }
        Kind::ValuesBlock => found.extend(pattern.children().filter(is_variable)),
        Kind::BindPattern => found.extend(target(pattern)),
        Kind::GraphPattern => {
            found.extend(pattern.child(Kind::Variable));
            pattern.children().for_each(|child| add_exposed(child, found));
        }
        Kind::Group
        | Kind::UnionPattern
        | Kind::OptionalPattern
        | Kind::LateralPattern
        | Kind::ServicePattern => pattern.children().for_each(|child| add_exposed(child, found)),
        _ if is_scope(pattern) => pattern.children().for_each(|child| add_exposed(child, found)),
        _ => {}
    }
}
