//! This part of the rewrite mends `GROUP BY` and the aggregates, and puts in our own accumulators.

use std::mem;

use oxrdf::{NamedNode, Variable};
use spargebra::algebra::{
    AggregateExpression, AggregateFunction, Expression, Function, GraphPattern,
};

use super::algebra::{extend, fence, in_scope, take};
use super::expressions::Need;
use super::state::Rewriter;
use crate::query::accumulators;

impl Rewriter {
    pub(super) fn group(
        &mut self,
        mut inner: GraphPattern,
        variables: Vec<Variable>,
        mut aggregates: Vec<(Variable, AggregateExpression)>,
    ) -> GraphPattern {
        let mut visible = in_scope(&inner);
        self.pattern(&mut inner);
        let distinct_rows = AggregateExpression::CountSolutions { distinct: true };
        if aggregates.iter().any(|(_, aggregate)| *aggregate == distinct_rows) {
            // Blank nodes, the steps of paths and hidden variables are no part of a row.
            visible.extend(self.scope.graph.clone());
            inner = GraphPattern::Project { inner: inner.into(), variables: visible };
        }
        let mut untagged = Vec::new();
        for (result, aggregate) in &mut aggregates {
            let AggregateExpression::FunctionCall { name, expr, distinct } = aggregate else {
                continue;
            };
            let need = choose_accumulator(name, *distinct);
            self.assigned(&mut inner, expr, need);
            match name {
                // spareval skips an error, as it should, only when it counts a variable.
                AggregateFunction::Count if !matches!(expr, Expression::Variable(_)) => {
                    *expr = self.bind(&mut inner, take(expr)).into();
                }
                // spareval keeps a language tag that all the texts share.
                AggregateFunction::GroupConcat { .. } => {
                    let tagged = self.hidden("text");
                    untagged.push((mem::replace(result, tagged.clone()), tagged));
                }
                _ => {}
            }
        }
        let mut groups = GraphPattern::Group { inner: inner.into(), variables, aggregates };
        if let Some(graph) = &self.scope.graph {
            // Grouping forgets the graph's name, and a projection brings it back.
            let mut variables = in_scope(&groups);
            variables.push(graph.clone());
            groups = GraphPattern::Project { inner: groups.into(), variables };
            fence(&mut groups);
        }
        for (result, tagged) in untagged {
            extend(
                &mut groups,
                result,
                Expression::FunctionCall(Function::Str, vec![tagged.into()]),
            );
        }
        groups
    }
}

/// Puts in one of ours where terms must be told apart by how they are written.
fn choose_accumulator(function: &mut AggregateFunction, is_distinct: bool) -> Need {
    let ours = match function {
        AggregateFunction::Min => accumulators::MIN,
        AggregateFunction::Max => accumulators::MAX,
        AggregateFunction::Sum if is_distinct => accumulators::SUM,
        AggregateFunction::Avg if is_distinct => accumulators::AVG,
        AggregateFunction::Count | AggregateFunction::Sample => return Need::Term,
        _ => return Need::Value,
    };
    *function = AggregateFunction::Custom(NamedNode::new_unchecked(ours));
    Need::Term
}
