//! The functions that a rewritten query calls. Their names hold a space, so no query can.

use std::cmp::Ordering;

use oxrdf::{Literal, NamedNode, Term};
use spareval::{AggregateFunctionAccumulator, QueryEvaluator};

use super::budget::{reserve_text, spend};
use super::lexical::unseal;
use super::ordering::{compare, rank, total_order};

pub const UNSEAL: &str = "turtle12 unseal";
pub const DATATYPE: &str = "turtle12 datatype";
/// Gives -1, 0 or 1.
pub const COMPARE: &str = "turtle12 compare";
pub const RANK: &str = "turtle12 rank";
/// Gives the text of a `REPLACE`, unless the replacement could make it far too long.
pub const REPLACEABLE: &str = "turtle12 replaceable";
/// Gives its argument, and counts a step of work where no term may be copied.
pub const METERED: &str = "turtle12 metered";
pub const MIN: &str = "turtle12 min";
pub const MAX: &str = "turtle12 max";

type Function = fn(&[Term]) -> Option<Term>;

pub fn evaluator() -> QueryEvaluator {
    let functions: [(&str, Function); 6] = [
        (UNSEAL, |terms| Some(unseal(terms.first()?.clone()))),
        (DATATYPE, |terms| match unseal(terms.first()?.clone()) {
            Term::Literal(literal) => Some(literal.datatype().into_owned().into()),
            _ => None,
        }),
        (COMPARE, |terms| {
            Some(Literal::from(compare(terms.first()?, terms.get(1)?)? as i32).into())
        }),
        (RANK, |terms| Some(Literal::from(rank(terms.first()?).to_string()).into())),
        (REPLACEABLE, replaceable),
        (METERED, |terms| terms.first().cloned().inspect(|_| spend(0))),
    ];
    let mut evaluator = QueryEvaluator::new();
    for (name, function) in functions {
        evaluator = evaluator.with_custom_function(NamedNode::new_unchecked(name), function);
    }
    for (name, wanted) in [(MIN, Ordering::Less), (MAX, Ordering::Greater)] {
        evaluator = evaluator
            .with_custom_aggregate_function(NamedNode::new_unchecked(name), move || {
                Box::new(Extreme { wanted, best: None })
            });
    }
    evaluator
}

fn replaceable(terms: &[Term]) -> Option<Term> {
    let [Term::Literal(text), Term::Literal(replacement)] = terms else { return None };
    reserve_text((text.value().len() + 1).saturating_mul(replacement.value().len()));
    Some(text.clone().into())
}

/// `MIN` or `MAX`, comparing values but giving the term as it was written.
struct Extreme {
    wanted: Ordering,
    /// Unsealed, and as it came.
    best: Option<(Term, Term)>,
}

impl AggregateFunctionAccumulator for Extreme {
    fn accumulate(&mut self, term: Term) {
        let value = unseal(term.clone());
        if self.best.as_ref().is_none_or(|(best, _)| total_order(&value, best) == self.wanted) {
            self.best = Some((value, term));
        }
    }

    fn finish(&mut self) -> Option<Term> {
        self.best.take().map(|(_, term)| term)
    }
}
