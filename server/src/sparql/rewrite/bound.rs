//! This part of the rewrite finds the variables that every solution of a pattern binds. It errs
//! towards too few.

use rustc_hash::FxHashSet;

use super::triple_values::{
    TripleFunction, function_name, operands, table, terms_of_logic, unbracketed,
};
use crate::sparql::variables::{is_scope, name, selected, selects_all, target};
use crate::sparql::{Kind, Node};

pub fn always_bound(pattern: Node<'_>) -> FxHashSet<&str> {
    let mut bound = FxHashSet::default();
    match pattern.kind() {
        Kind::Triples => bound.extend(pattern.descendants().filter_map(name)),
        Kind::Variable => bound.extend(name(pattern)),
        Kind::ValuesBlock => {
            let (variables, rows) = table(pattern);
            for (column, variable) in variables.into_iter().enumerate() {
                let has_value = |cell: &Node| cell.kind() != Kind::Undef;
                if rows.iter().all(|row| row.get(column).is_some_and(has_value)) {
                    bound.extend(name(variable));
                }
            }
        }
        Kind::BindPattern | Kind::Alias if operands(pattern).next().is_some_and(never_fails) => {
            bound.extend(target(pattern).and_then(name));
        }
        Kind::FilterPattern => operands(pattern).for_each(|test| add_tested(test, &mut bound)),
        Kind::UnionPattern => {
            let branches = pattern.children_of(Kind::Group).map(always_bound);
            bound = branches.reduce(|all, next| &all & &next).unwrap_or_default();
        }
        kind if matches!(kind, Kind::Group | Kind::GraphPattern) || is_scope(pattern) => {
            bound.extend(pattern.children().flat_map(always_bound));
            if let Some(clause) =
                pattern.child(Kind::SelectClause).filter(|_| !selects_all(pattern))
            {
                bound.extend(clause.children_of(Kind::Alias).flat_map(always_bound));
                bound = &bound & &selected(clause).filter_map(name).collect();
            }
        }
        _ => {}
    }
    bound
}

fn never_fails(value: Node) -> bool {
    match function_name(value).as_deref() {
        Some("COUNT" | "NOW" | "UUID" | "STRUUID" | "RAND") => true,
        Some("BNODE") => operands(value).next().is_none(),
        Some("COALESCE") => operands(value).any(never_fails),
        _ if value.kind() == Kind::TripleTerm => {
            value.descendants().all(|inner| inner.kind() != Kind::Variable)
        }
        _ => value.kind().is_iri() || value.kind() == Kind::Literal,
    }
}

/// Adds the variables without which `test` is not true.
fn add_tested<'a>(test: Node<'a>, bound: &mut FxHashSet<&'a str>) {
    let test = unbracketed(test);
    if function_name(test).is_some_and(|name| name == "BOUND")
        || TripleFunction::called_by(test) == Some(TripleFunction::Test)
    {
        bound.extend(operands(test).filter_map(name));
    } else if test.kind() == Kind::Expression && test.child(Kind::Or).is_none() {
        let alone = terms_of_logic(test).into_iter().filter(|row| row.len() == 1);
        alone.for_each(|row| add_tested(row[0], bound));
    }
}
