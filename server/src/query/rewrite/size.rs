//! This check runs before the rewrite, and refuses `SERVICE` and queries too large for the planner.

use spargebra::algebra::{Expression, GraphPattern, PropertyPathExpression};

use super::walk::{children, operands};

/// Planning recurses through the algebra, and is cubic in the number of patterns.
pub const MOST_PATTERNS: usize = 500;
pub const DEEPEST_EXPRESSION: usize = 1000;

pub enum Refusal {
    Service,
    TooManyPatterns,
    TooDeep,
}

pub fn check(pattern: &mut GraphPattern) -> Result<(), Refusal> {
    Counter::default().pattern(pattern, 0)
}

#[derive(Default)]
struct Counter {
    patterns: usize,
}

impl Counter {
    fn pattern(&mut self, pattern: &mut GraphPattern, depth: usize) -> Result<(), Refusal> {
        self.count(1)?;
        match pattern {
            GraphPattern::Service { .. } => return Err(Refusal::Service),
            GraphPattern::Bgp { patterns } => self.count(patterns.len())?,
            GraphPattern::Path { path, .. } => self.path(path)?,
            GraphPattern::OrderBy { expression: keys, .. } => self.count(keys.len())?,
            _ => {}
        }
        let (patterns, expressions) = children(pattern);
        patterns.into_iter().try_for_each(|inner| self.pattern(inner, depth))?;
        expressions.into_iter().try_for_each(|inner| self.expression(inner, depth + 1))
    }

    fn expression(&mut self, expression: &mut Expression, depth: usize) -> Result<(), Refusal> {
        if depth > DEEPEST_EXPRESSION {
            return Err(Refusal::TooDeep);
        }
        if let Expression::Exists(pattern) = expression {
            self.pattern(pattern, depth)?;
        }
        operands(expression).into_iter().try_for_each(|inner| self.expression(inner, depth + 1))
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

    fn count(&mut self, patterns: usize) -> Result<(), Refusal> {
        self.patterns += patterns;
        if self.patterns > MOST_PATTERNS { Err(Refusal::TooManyPatterns) } else { Ok(()) }
    }
}
