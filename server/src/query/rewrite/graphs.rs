//! This part of the rewrite runs the pattern of `GRAPH` once for each graph. spareval only adds the
//! graph's name to each triple pattern inside. That is fast, and right for plain patterns. But a
//! subquery would then count across all graphs, `VALUES` would not bind the name, and a filter
//! would see the name too early.

use oxrdf::Variable;
use spargebra::algebra::{Expression, GraphPattern};
use spargebra::term::NamedNodePattern;

use super::algebra::{extend, filter, in_scope, join};
use super::state::{Rewriter, Scope};
use super::walk::{children, operands};

impl Rewriter {
    pub(super) fn graph(
        &mut self,
        name: NamedNodePattern,
        mut inner: GraphPattern,
    ) -> GraphPattern {
        let variable = match &name {
            NamedNodePattern::Variable(variable) => Some(variable.clone()),
            NamedNodePattern::NamedNode(_) => None,
        };
        if is_plain(&mut inner, variable.as_ref()) {
            self.pattern(&mut inner);
            return in_graph(name, inner);
        }
        let Some(variable) = variable else {
            let scope = Scope { graph: None, ..self.scope.clone() };
            self.within(scope, |rewriter| rewriter.pattern(&mut inner));
            return join(in_graph(name.clone(), GraphPattern::default()), in_graph(name, inner));
        };
        let current = self.hidden("graph");
        let scope = Scope { graph: Some(current.clone()), is_correlated: true, row: None };
        self.within(scope, |rewriter| rewriter.pattern(&mut inner));
        let each = GraphPattern::Lateral {
            left: in_graph(current.clone().into(), GraphPattern::default()).into(),
            right: in_graph(current.clone().into(), inner).into(),
        };
        let named = Expression::Coalesce(vec![variable.clone().into(), current.clone().into()]);
        let mut rows =
            filter(each, Expression::SameTerm(named.into(), Box::new(current.clone().into())));
        extend(&mut rows, variable, current.into());
        rows
    }
}

fn in_graph(name: NamedNodePattern, inner: GraphPattern) -> GraphPattern {
    GraphPattern::Graph { name, inner: inner.into() }
}

/// Whether each row comes from triples of one graph, and does not depend on when `name` is bound.
fn is_plain(pattern: &mut GraphPattern, name: Option<&Variable>) -> bool {
    let may_be_plain = match &*pattern {
        GraphPattern::Bgp { .. }
        | GraphPattern::Join { .. }
        | GraphPattern::Union { .. }
        | GraphPattern::Filter { .. } => true,
        GraphPattern::LeftJoin { right, .. } => {
            name.is_none_or(|name| !in_scope(right).contains(name))
        }
        GraphPattern::Extend { variable, .. } => name != Some(variable),
        _ => false,
    };
    let (patterns, expressions) = children(pattern);
    may_be_plain
        && patterns.into_iter().all(|inner| is_plain(inner, name))
        && !expressions.into_iter().any(|expression| may_read(expression, name))
}

fn may_read(expression: &mut Expression, name: Option<&Variable>) -> bool {
    match expression {
        Expression::Variable(variable) | Expression::Bound(variable) => name == Some(variable),
        Expression::Exists(_) => name.is_some(),
        _ => operands(expression).into_iter().any(|operand| may_read(operand, name)),
    }
}
