//! These checks are the notes to SPARQL's grammar: where `AS` may bind, what a grouped query may
//! select, where aggregates stand, the shape of `VALUES`, and how far a blank node label reaches.

use rustc_hash::{FxHashMap, FxHashSet};

use super::invalid;
use crate::sparql::kind::Kind;
use crate::sparql::tree::{Node, QueryTree, TemplateRole};
use crate::sparql::variables::{add_exposed, bound_by, name, target};
use crate::syntax::{Diagnostic, quote};

pub fn check(tree: &QueryTree, found: &mut Vec<Diagnostic>) {
    let mut labels = Labels::default();
    for node in tree.root().descendants() {
        match node.kind() {
            Kind::Group => {
                check_binds(node, found);
                labels.check_group(node, found);
            }
            Kind::Template
                if node.parent().is_some_and(|owner| owner.kind() == Kind::Operation) =>
            {
                labels.check_template(node, found)
            }
            Kind::SelectQuery | Kind::SubSelect => check_selection(node, found),
            Kind::ValuesBlock => check_values(node, found),
            Kind::Aggregate | Kind::IriCall if is_aggregate(node) => {
                found.extend(check_aggregate(node))
            }
            _ => {}
        }
    }
}

fn check_binds(group: Node, found: &mut Vec<Diagnostic>) {
    if group.child(Kind::BindPattern).is_none() {
        return;
    }
    let (mut bound, mut added) = (FxHashSet::default(), Vec::new());
    for pattern in group.children() {
        let variable = target(pattern).filter(|&variable| bound.contains(&name(variable)));
        found.extend(variable.map(|variable| rebound(variable, "BIND")));
        add_exposed(pattern, &mut added);
        bound.extend(added.drain(..).map(name));
    }
}

fn rebound(variable: Node, keyword: &str) -> Diagnostic {
    invalid(
        variable,
        format!(
            "{} is bound already, and `{keyword}` needs a new variable",
            quote(variable.text())
        ),
    )
}

/// A function of a store's own is known to be one only by its `DISTINCT`.
pub fn is_aggregate(node: Node) -> bool {
    node.kind() == Kind::Aggregate
        || node.kind() == Kind::IriCall && node.child(Kind::Distinct).is_some()
}

/// The variables and aggregates of an expression, apart from those in an aggregate or a pattern.
fn operands<'a>(node: Node<'a>, found: &mut Vec<Node<'a>>) {
    match node.kind() {
        Kind::Group => {}
        _ if node.kind() == Kind::Variable || is_aggregate(node) => found.push(node),
        _ => node.children().for_each(|child| operands(child, found)),
    }
}

pub fn is_grouped(query: Node) -> bool {
    let mut all = Vec::new();
    query.children().for_each(|clause| operands(clause, &mut all));
    query.child(Kind::GroupClause).is_some() || all.into_iter().any(is_aggregate)
}

/// The variable that a part of `GROUP BY` gives, if it gives one.
fn group_variable(key: Node<'_>) -> Option<Node<'_>> {
    match key.kind() {
        Kind::Variable => Some(key),
        Kind::GroupKey | Kind::Bracketed => {
            target(key).or_else(|| group_variable(key.children().nth(1)?))
        }
        _ => None,
    }
}

fn check_selection(query: Node, found: &mut Vec<Diagnostic>) {
    let Some(clause) = query.child(Kind::SelectClause) else { return };
    let is_grouped = is_grouped(query);
    let visible = match is_grouped {
        true => {
            let keys = query
                .children_of(Kind::GroupClause)
                .flat_map(Node::children)
                .filter_map(group_variable);
            keys.chain(query.children_of(Kind::ValuesBlock).flat_map(bound_by)).collect()
        }
        false => bound_by(query),
    };
    let mut visible: FxHashSet<_> = visible.into_iter().map(name).collect();
    for item in clause.children() {
        let variable = target(item);
        if is_grouped && item.kind() == Kind::Star {
            found.push(invalid(
                item,
                "`SELECT *` cannot be used with `GROUP BY` or an aggregate; list the variables",
            ));
        }
        let mut used = Vec::new();
        if is_grouped {
            operands(item, &mut used);
        }
        used.retain(|&node| node.kind() == Kind::Variable && Some(node) != variable);
        for node in used.into_iter().filter(|&node| visible.insert(name(node))) {
            let message = format!(
                "{} is selected, but is neither grouped by nor aggregated; add it to `GROUP BY`, or use `SAMPLE`",
                quote(node.text())
            );
            found.push(invalid(node, message));
        }
        let is_new = visible.insert(name(variable.unwrap_or(item)));
        found.extend(variable.filter(|_| !is_new).map(|variable| rebound(variable, "AS")));
    }
}

fn check_aggregate(aggregate: Node) -> Option<Diagnostic> {
    let is_boundary = |&outer: &Node| {
        use Kind::*;
        is_aggregate(outer)
            || matches!(
                outer.kind(),
                Group | GroupClause | SelectClause | HavingClause | OrderClause
            )
    };
    let message = match aggregate.ancestors().skip(1).find(is_boundary)?.kind() {
        Kind::SelectClause | Kind::HavingClause | Kind::OrderClause => return None,
        Kind::Group | Kind::GroupClause => {
            "an aggregate can stand only in `SELECT`, `HAVING` or `ORDER BY`"
        }
        _ => "an aggregate cannot stand inside another; use a subquery",
    };
    Some(invalid(aggregate, message))
}

fn check_values(block: Node, found: &mut Vec<Diagnostic>) {
    let mut names = FxHashSet::default();
    let repeats =
        block.children_of(Kind::Variable).filter(|&variable| !names.insert(name(variable)));
    found.extend(repeats.map(|variable| {
        invalid(variable, format!("`VALUES` lists {} twice", quote(variable.text())))
    }));
    let wanted = block.children_of(Kind::Variable).count();
    for row in block.children_of(Kind::ValuesRow) {
        let count = row.children().count() - 2;
        if count != wanted {
            let message = format!(
                "this row needs a value or `UNDEF` for each variable: {wanted}, not {count}"
            );
            found.push(invalid(row, message));
        }
    }
}

/// For each blank node label, where the basic graph pattern or the `INSERT DATA` starts that has it.
#[derive(Default)]
struct Labels<'a> {
    in_patterns: FxHashMap<&'a str, usize>,
    in_data: FxHashMap<&'a str, usize>,
}

impl<'a> Labels<'a> {
    fn check_group(&mut self, group: Node<'a>, found: &mut Vec<Diagnostic>) {
        let mut start = group.span().start;
        for pattern in group.children() {
            match pattern.kind() {
                Kind::Triples => {
                    let reason =
                        "cannot be shared by two groups, or across another pattern; use a variable";
                    claim(&mut self.in_patterns, pattern, start, reason, found)
                }
                Kind::Dot | Kind::FilterPattern => {}
                _ => start = pattern.span().end,
            }
        }
    }

    fn check_template(&mut self, template: Node<'a>, found: &mut Vec<Diagnostic>) {
        if template.template_role() == Some(TemplateRole::InsertData) {
            let reason = "cannot be shared by two `INSERT DATA` operations";
            claim(&mut self.in_data, template, template.span().start, reason, found);
        }
    }
}

/// Gives the labels under `node` to `owner`, and reports those that another had.
fn claim<'a>(
    owners: &mut FxHashMap<&'a str, usize>,
    node: Node<'a>,
    owner: usize,
    reason: &str,
    found: &mut Vec<Diagnostic>,
) {
    for label in node.descendants().filter(|label| label.kind() == Kind::BlankLabel) {
        if owners.insert(label.text(), owner).is_some_and(|other| other != owner) {
            found.push(invalid(
                label,
                format!("the blank node label {} {reason}", quote(label.text())),
            ));
        }
    }
}
