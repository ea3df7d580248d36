//! The rewrite turns a parsed query's algebra into one on which spareval gives the answers that
//! SPARQL defines. Each submodule says which of the engine's faults it avoids. Whatever is added to
//! the query has a name with a space in it, so the query's own text cannot refer to it.

mod aggregates;
mod algebra;
mod expressions;
mod graphs;
mod paths;
mod size;
mod state;
mod triple_terms;
mod walk;

use std::mem;

use oxrdf::{Literal, Variable};
use spargebra::algebra::{Expression, Function, GraphPattern, OrderExpression};

use super::functions;
use algebra::{any_of, call, extend, fence, filter, in_scope, join, seal_ground_term, take};
use expressions::Need;
pub use size::{DEEPEST_EXPRESSION, MOST_PATTERNS, Refusal};
use state::{Rewriter, Scope};
pub use walk::{children, operands};

/// Gives warnings about the query.
pub fn rewrite(pattern: &mut GraphPattern) -> Result<Vec<String>, Refusal> {
    size::check(pattern)?;
    let mut rewriter = Rewriter::default();
    rewriter.pattern(pattern);
    Ok(rewriter.warnings)
}

const ROW: &str = "row";

impl Rewriter {
    fn pattern(&mut self, pattern: &mut GraphPattern) {
        match pattern {
            GraphPattern::Bgp { patterns } => *pattern = triple_terms::bgp(mem::take(patterns)),
            GraphPattern::Path { subject, path, object } => {
                *pattern = self.path(subject.clone(), path, object.clone());
            }
            GraphPattern::Values { bindings, .. } => {
                bindings.iter_mut().flatten().flatten().for_each(seal_ground_term);
            }
            GraphPattern::Join { left, right } => [left, right].into_iter().for_each(|side| {
                self.factor(side);
            }),
            GraphPattern::Lateral { left, right } => {
                self.factor(left);
                self.correlated(|rewriter| rewriter.factor(right));
            }
            GraphPattern::LeftJoin { left, right, expression } => {
                self.factor(left);
                self.factor(right);
                if let Some(test) = expression {
                    self.expression(test, Need::Value);
                }
            }
            GraphPattern::Union { left, right } => {
                self.pattern(left);
                self.pattern(right);
            }
            GraphPattern::Minus { left, right } => {
                *pattern = self.minus(mem::take(left), mem::take(right));
            }
            GraphPattern::Filter { expr, inner } => {
                self.pattern(inner);
                if is_volatile(expr) {
                    fence(inner);
                }
                self.expression(expr, Need::Value);
            }
            GraphPattern::Extend { inner, expression, .. } => {
                self.pattern(inner);
                self.assigned(inner, expression, Need::Term);
            }
            GraphPattern::OrderBy { inner, expression } => self.order(inner, expression),
            GraphPattern::Group { inner, variables, aggregates } => {
                *pattern =
                    self.group(mem::take(inner), mem::take(variables), mem::take(aggregates));
            }
            GraphPattern::Graph { name, inner } => {
                *pattern = self.graph(name.clone(), mem::take(inner));
            }
            GraphPattern::Project { inner, variables } => {
                self.pattern(inner);
                variables.extend(self.scope.graph.clone());
            }
            GraphPattern::Distinct { inner }
            | GraphPattern::Reduced { inner }
            | GraphPattern::Slice { inner, .. }
            | GraphPattern::Service { inner, .. } => self.pattern(inner),
        }
    }

    fn within(&mut self, scope: Scope, rewrite: impl FnOnce(&mut Self)) {
        let outer = mem::replace(&mut self.scope, scope);
        rewrite(self);
        self.scope = outer;
    }

    fn correlated(&mut self, rewrite: impl FnOnce(&mut Self)) {
        self.within(Scope { is_correlated: true, row: None, ..self.scope.clone() }, rewrite);
    }

    /// A side of a join. Rows that bind nothing copy no term, so they would multiply unseen by
    /// the budget.
    fn factor(&mut self, side: &mut GraphPattern) {
        self.pattern(side);
        if may_give_empty_rows(side) {
            self.bind(side, Literal::from(true).into());
        }
    }

    /// Rewrites an expression whose value is kept for each row of `rows`.
    fn assigned(&mut self, rows: &mut GraphPattern, expression: &mut Expression, need: Need) {
        let row = is_volatile(expression).then(|| self.row_variable(rows));
        self.within(Scope { row, ..self.scope.clone() }, |rewriter| {
            rewriter.expression(expression, need);
        });
    }

    /// Consecutive assignments work on the same row, so they share the variable.
    fn row_variable(&mut self, rows: &mut GraphPattern) -> Variable {
        match rows {
            GraphPattern::Extend { variable, .. } if is_hidden(variable, ROW) => variable.clone(),
            GraphPattern::Extend { inner, .. } => self.row_variable(inner),
            _ => {
                let row = self.hidden(ROW);
                fence(rows);
                extend(rows, row.clone(), Expression::FunctionCall(Function::BNode, Vec::new()));
                row
            }
        }
    }

    /// spareval's own order goes in circles (9, 10, "5", 9), so it is given texts to sort. Each is
    /// computed once: a key that changes during the sort, as `RAND()` does, would break it.
    fn order(&mut self, inner: &mut GraphPattern, keys: &mut [OrderExpression]) {
        self.pattern(inner);
        for OrderExpression::Asc(key) | OrderExpression::Desc(key) in keys {
            self.assigned(inner, key, Need::Value);
            *key = self.bind(inner, call(functions::SORT_KEY, vec![take(key)])).into();
        }
    }

    /// spareval counts the bindings of an outer row as shared by both sides, and so removes rows
    /// that have no variable in common with the right side.
    fn minus(&mut self, mut left: GraphPattern, mut right: GraphPattern) -> GraphPattern {
        let mut shared = in_scope(&left);
        let on_right = in_scope(&right);
        shared.retain(|variable| on_right.contains(variable));
        let binds_all = |side: &GraphPattern| matches!(side, GraphPattern::Bgp { .. });
        let may_be_disjoint = shared.is_empty() || !(binds_all(&left) && binds_all(&right));
        self.pattern(&mut left);
        self.pattern(&mut right);
        if self.scope.is_correlated && may_be_disjoint {
            // A row on the right gets a copy for each shared variable that it binds. The copy is
            // compatible only with rows on the left that bind this variable too.
            let marks: Vec<Variable> = (shared.iter())
                .map(|variable| self.bind(&mut left, Expression::Bound(variable.clone())))
                .collect();
            let only = |chosen| {
                let cell = |column| (column == chosen).then(|| Literal::from(true).into());
                (0..marks.len()).map(cell).collect()
            };
            let bindings = (0..marks.len()).map(only).collect();
            let copies = GraphPattern::Values { variables: marks.clone(), bindings };
            let both_bound = marks.into_iter().zip(shared).map(|(mark, variable)| {
                Expression::And(Expression::Bound(mark).into(), Expression::Bound(variable).into())
            });
            right = filter(join(right, copies), any_of(both_bound.collect()));
        }
        GraphPattern::Minus { left: left.into(), right: right.into() }
    }

    fn hidden(&mut self, purpose: &str) -> Variable {
        self.hidden_variables += 1;
        Variable::new_unchecked(format!("{purpose} {}", self.hidden_variables))
    }

    fn bind(&mut self, pattern: &mut GraphPattern, expression: Expression) -> Variable {
        let variable = self.hidden("value");
        extend(pattern, variable.clone(), expression);
        variable
    }
}

fn is_hidden(variable: &Variable, purpose: &str) -> bool {
    variable.as_str().split_once(' ').is_some_and(|(first, _)| first == purpose)
}

/// Whether it gives another value each time.
fn is_volatile(expression: &mut Expression) -> bool {
    use Function::{BNode, Rand, StrUuid, Uuid};
    matches!(expression, Expression::FunctionCall(BNode | Rand | StrUuid | Uuid, _))
        || walk::operands(expression).into_iter().any(is_volatile)
}

/// Whether there may be several rows that bind no variable. It errs towards yes.
fn may_give_empty_rows(pattern: &GraphPattern) -> bool {
    let binds_nothing = |pattern: &GraphPattern| {
        let mut has_variables = false;
        pattern.on_in_scope_variable(|_| has_variables = true);
        !has_variables
    };
    match pattern {
        GraphPattern::Bgp { .. }
        | GraphPattern::Path { .. }
        | GraphPattern::Extend { expression: Expression::Literal(_), .. } => false,
        GraphPattern::Values { bindings, .. } => {
            bindings.iter().any(|row| row.iter().all(Option::is_none))
        }
        GraphPattern::Union { left, right } => {
            [left, right].iter().any(|side| binds_nothing(side) || may_give_empty_rows(side))
        }
        GraphPattern::Join { left: inner, .. }
        | GraphPattern::LeftJoin { left: inner, .. }
        | GraphPattern::Lateral { left: inner, .. }
        | GraphPattern::Minus { left: inner, .. }
        | GraphPattern::Filter { inner, .. }
        | GraphPattern::Extend { inner, .. }
        | GraphPattern::Graph { inner, .. } => may_give_empty_rows(inner),
        _ => true,
    }
}
