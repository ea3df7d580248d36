//! Fits a query's algebra to spareval: see [`super::lexical`], [`super::ordering`] and
//! [`super::budget`] for why. Refuses what must not reach it.

use std::mem;

use oxrdf::{Literal, NamedNode, Variable};
use spargebra::algebra::{
    AggregateExpression, AggregateFunction, Expression, Function, GraphPattern, OrderExpression,
    PropertyPathExpression,
};
use spargebra::term::GroundTerm;

use super::functions;
use super::lexical::seal_literal;

/// Planning recurses through the algebra, and is cubic in the number of patterns.
pub const MOST_PATTERNS: usize = 500;
pub const DEEPEST_EXPRESSION: usize = 1000;

pub enum Refusal {
    Service,
    TooManyPatterns,
    TooDeep,
}

pub fn rewrite(pattern: &mut GraphPattern) -> Result<(), Refusal> {
    Rewriter::default().pattern(pattern)
}

/// What an operator wants of an operand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    Value,
    /// The term as it was written.
    Term,
}

#[derive(Default)]
struct Rewriter {
    patterns: usize,
    depth: usize,
    hidden_variables: usize,
}

impl Rewriter {
    fn pattern(&mut self, pattern: &mut GraphPattern) -> Result<(), Refusal> {
        self.count(1)?;
        match pattern {
            GraphPattern::Service { .. } => Err(Refusal::Service),
            GraphPattern::Bgp { patterns } => self.count(patterns.len()),
            GraphPattern::Path { path, .. } => self.path(path),
            GraphPattern::Values { bindings, .. } => {
                bindings.iter_mut().flatten().flatten().for_each(seal_ground_term);
                Ok(())
            }
            GraphPattern::Join { left, right } | GraphPattern::Lateral { left, right } => {
                self.product(left, right)
            }
            GraphPattern::LeftJoin { left, right, expression } => {
                self.product(left, right)?;
                expression.iter_mut().try_for_each(|test| self.expression(test, Need::Value))
            }
            GraphPattern::Union { left, right } | GraphPattern::Minus { left, right } => {
                self.pattern(left)?;
                self.pattern(right)
            }
            GraphPattern::Filter { expr, inner } => {
                self.pattern(inner)?;
                self.expression(expr, Need::Value)
            }
            GraphPattern::Extend { inner, expression, .. } => {
                self.pattern(inner)?;
                self.expression(expression, Need::Term)
            }
            GraphPattern::OrderBy { inner, expression } => self.order(inner, expression),
            GraphPattern::Group { inner, aggregates, .. } => {
                self.pattern(inner)?;
                aggregates.iter_mut().try_for_each(|(_, aggregate)| self.aggregate(aggregate))
            }
            GraphPattern::Graph { inner, .. }
            | GraphPattern::Project { inner, .. }
            | GraphPattern::Distinct { inner }
            | GraphPattern::Reduced { inner }
            | GraphPattern::Slice { inner, .. } => self.pattern(inner),
        }
    }

    fn count(&mut self, patterns: usize) -> Result<(), Refusal> {
        self.patterns += patterns;
        if self.patterns > MOST_PATTERNS { Err(Refusal::TooManyPatterns) } else { Ok(()) }
    }

    fn path(&mut self, path: &PropertyPathExpression) -> Result<(), Refusal> {
        use PropertyPathExpression::*;
        self.count(1)?;
        match path {
            NamedNode(_) | NegatedPropertySet(_) => Ok(()),
            Reverse(inner) | ZeroOrMore(inner) | OneOrMore(inner) | ZeroOrOne(inner) => {
                self.path(inner)
            }
            Sequence(left, right) | Alternative(left, right) => {
                self.path(left).and_then(|()| self.path(right))
            }
        }
    }

    /// Rows that bind nothing copy no term, so they would multiply unseen by the budget.
    fn product(
        &mut self,
        left: &mut GraphPattern,
        right: &mut GraphPattern,
    ) -> Result<(), Refusal> {
        for side in [left, right] {
            self.pattern(side)?;
            if may_give_empty_rows(side) {
                self.bind(side, Literal::from(true).into());
            }
        }
        Ok(())
    }

    /// Each key is computed once: one that changes during the sort, as `RAND()` does, breaks it.
    fn order(
        &mut self,
        inner: &mut GraphPattern,
        keys: &mut Vec<OrderExpression>,
    ) -> Result<(), Refusal> {
        self.pattern(inner)?;
        self.count(keys.len())?;
        for key in mem::take(keys) {
            let (direction, mut expression): (fn(_) -> _, _) = match key {
                OrderExpression::Asc(expression) => (OrderExpression::Asc, expression),
                OrderExpression::Desc(expression) => (OrderExpression::Desc, expression),
            };
            self.expression(&mut expression, Need::Value)?;
            let value = self.bind(inner, expression);
            let rank = self.bind(inner, call(functions::RANK, vec![value.clone()]));
            keys.extend([rank, value].map(direction));
        }
        Ok(())
    }

    /// Gives the variable, which no query can name.
    fn bind(&mut self, pattern: &mut GraphPattern, expression: Expression) -> Expression {
        self.hidden_variables += 1;
        let variable = Variable::new_unchecked(format!("hidden {}", self.hidden_variables));
        let inner = Box::new(mem::take(pattern));
        *pattern = GraphPattern::Extend { inner, variable: variable.clone(), expression };
        variable.into()
    }

    fn aggregate(&mut self, aggregate: &mut AggregateExpression) -> Result<(), Refusal> {
        let AggregateExpression::FunctionCall { name, expr, .. } = aggregate else { return Ok(()) };
        let custom = |name| AggregateFunction::Custom(NamedNode::new_unchecked(name));
        match name {
            AggregateFunction::Min => *name = custom(functions::MIN),
            AggregateFunction::Max => *name = custom(functions::MAX),
            AggregateFunction::Count | AggregateFunction::Sample => {}
            _ => return self.expression(expr, Need::Value),
        }
        self.expression(expr, Need::Term)
    }

    fn expression(&mut self, expression: &mut Expression, need: Need) -> Result<(), Refusal> {
        self.depth += 1;
        if self.depth > DEEPEST_EXPRESSION {
            return Err(Refusal::TooDeep);
        }
        if let Expression::Exists(pattern) = expression {
            self.pattern(pattern)?;
        }
        let compares_triples = compares_triples(expression);
        for (operand, need) in operands(expression, need) {
            self.expression(operand, need)?;
        }
        if compares_triples {
            compare_by_function(expression);
        }
        adapt(expression, need);
        self.depth -= 1;
        Ok(())
    }
}

/// Each with what is needed of it, if `need` is needed of the whole.
fn operands(expression: &mut Expression, need: Need) -> Vec<(&mut Expression, Need)> {
    use Expression::*;
    let (all, need): (Vec<&mut Expression>, Need) = match expression {
        NamedNode(_) | Literal(_) | Variable(_) | Bound(_) | Exists(_) => (Vec::new(), need),
        If(test, yes, no) => return vec![(test, Need::Value), (yes, need), (no, need)],
        Coalesce(options) => (options.iter_mut().collect(), need),
        SameTerm(left, right) => (vec![left, right], Need::Term),
        Or(left, right)
        | And(left, right)
        | Equal(left, right)
        | Greater(left, right)
        | GreaterOrEqual(left, right)
        | Less(left, right)
        | LessOrEqual(left, right)
        | Add(left, right)
        | Subtract(left, right)
        | Multiply(left, right)
        | Divide(left, right) => (vec![left, right], Need::Value),
        UnaryPlus(inner) | UnaryMinus(inner) | Not(inner) => (vec![inner], Need::Value),
        In(item, list) => (list.iter_mut().chain([&mut **item]).collect(), Need::Value),
        FunctionCall(function, arguments) => {
            let need = match function {
                Function::Triple | Function::Object => need,
                Function::Str | Function::Datatype => Need::Term,
                _ => Need::Value,
            };
            (arguments.iter_mut().collect(), need)
        }
    };
    all.into_iter().map(|operand| (operand, need)).collect()
}

/// Changes the expression itself, but not its operands.
fn adapt(expression: &mut Expression, need: Need) {
    match expression {
        Expression::Variable(_) if need == Need::Value => {
            *expression = call(functions::UNSEAL, vec![expression.clone()]);
        }
        Expression::Exists(_) => {
            let exists = mem::replace(expression, Literal::from(true).into());
            *expression = call(functions::METERED, vec![exists]);
        }
        Expression::Literal(literal) if need == Need::Term => {
            *literal = seal_literal(literal.clone());
        }
        Expression::FunctionCall(Function::Datatype, arguments) => {
            *expression = call(functions::DATATYPE, mem::take(arguments));
        }
        Expression::FunctionCall(Function::Replace, arguments) => {
            if let [text, _, replacement, ..] = &mut arguments[..] {
                *text = call(functions::REPLACEABLE, vec![text.clone(), replacement.clone()]);
            }
        }
        _ => {}
    }
}

fn sides(comparison: &mut Expression) -> Option<[&mut Expression; 2]> {
    use Expression::*;
    match comparison {
        Greater(left, right)
        | GreaterOrEqual(left, right)
        | Less(left, right)
        | LessOrEqual(left, right) => Some([left, right]),
        _ => None,
    }
}

fn compares_triples(expression: &mut Expression) -> bool {
    let may_be_triple = |side: &&mut Expression| {
        matches!(
            side,
            Expression::Variable(_)
                | Expression::If(..)
                | Expression::Coalesce(_)
                | Expression::FunctionCall(Function::Triple | Function::Object, _)
        )
    };
    sides(expression).is_some_and(|sides| sides.iter().all(may_be_triple))
}

/// Makes `a < b` into `compare(a, b) < 0`.
fn compare_by_function(comparison: &mut Expression) {
    if let Some([left, right]) = sides(comparison) {
        let take = |side: &mut Expression| mem::replace(side, Literal::from(0).into());
        *left = call(functions::COMPARE, vec![take(left), take(right)]);
    }
}

fn call(name: &str, arguments: Vec<Expression>) -> Expression {
    Expression::FunctionCall(Function::Custom(NamedNode::new_unchecked(name)), arguments)
}

fn seal_ground_term(term: &mut GroundTerm) {
    match term {
        GroundTerm::Literal(literal) => *literal = seal_literal(literal.clone()),
        GroundTerm::Triple(triple) => seal_ground_term(&mut triple.object),
        GroundTerm::NamedNode(_) => {}
    }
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
        | GraphPattern::Minus { left: inner, .. }
        | GraphPattern::Filter { inner, .. }
        | GraphPattern::Extend { inner, .. }
        | GraphPattern::Graph { inner, .. } => may_give_empty_rows(inner),
        _ => true,
    }
}
