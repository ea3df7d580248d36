//! These aggregates replace spareval's `MIN`, `MAX`, `SUM` and `AVG` in a rewritten query. They get
//! [sealed](super::lexical) terms, so `DISTINCT` tells `1` from `01`, and `MIN` keeps the spelling.

use std::cmp::Ordering;

use oxrdf::{Literal, NamedNode, Term};
use spareval::{AggregateFunctionAccumulator, QueryEvaluator};
use sparopt::algebra::Expression;

use super::lexical::unseal;
use super::ordering::sort_key;

pub const MIN: &str = "turtle12 min";
pub const MAX: &str = "turtle12 max";
pub const SUM: &str = "turtle12 sum";
pub const AVG: &str = "turtle12 avg";

pub fn add_to(mut evaluator: QueryEvaluator) -> QueryEvaluator {
    for (name, wanted) in [(MIN, Ordering::Less), (MAX, Ordering::Greater)] {
        evaluator = evaluator
            .with_custom_aggregate_function(NamedNode::new_unchecked(name), move || {
                Box::new(Extreme { wanted, best: None })
            });
    }
    for name in [SUM, AVG] {
        evaluator = evaluator
            .with_custom_aggregate_function(NamedNode::new_unchecked(name), move || {
                Box::new(Total { is_average: name == AVG, sum: Some(0.into()), count: 0 })
            });
    }
    evaluator
}

struct Extreme {
    wanted: Ordering,
    /// The sort key, and the term as it came.
    best: Option<(String, Term)>,
}

impl AggregateFunctionAccumulator for Extreme {
    fn accumulate(&mut self, term: Term) {
        let key = sort_key(&unseal(term.clone()));
        if self.best.as_ref().is_none_or(|(best, _)| key.cmp(best) == self.wanted) {
            self.best = Some((key, term));
        }
    }

    fn finish(&mut self) -> Option<Term> {
        self.best.take().map(|(_, term)| term)
    }
}

struct Total {
    is_average: bool,
    /// `None` after an error.
    sum: Option<Literal>,
    count: i64,
}

impl AggregateFunctionAccumulator for Total {
    fn accumulate(&mut self, term: Term) {
        self.count += 1;
        self.sum = match (self.sum.take(), unseal(term)) {
            (Some(sum), Term::Literal(next)) => calculate(Expression::from(sum) + next.into()),
            _ => None,
        };
    }

    fn finish(&mut self) -> Option<Term> {
        let mut result = self.sum.take()?;
        if self.is_average && self.count > 0 {
            result = calculate(Expression::from(result) / Literal::from(self.count).into())?;
        }
        Some(result.into())
    }
}

fn calculate(expression: Expression) -> Option<Literal> {
    QueryEvaluator::new().evaluate_expression(&expression, [])?.try_into().ok()
}
