//! This part of the rewrite calls [`crate::query::functions`] where spareval's own are wrong. It
//! unseals a literal only where its value is needed, as [`crate::query::lexical`] explains.

use std::mem;

use oxrdf::Literal;
use oxrdf::vocab::xsd;
use spargebra::algebra::{Expression, Function};

use super::algebra::{any_of, call, take};
use super::state::Rewriter;
use super::walk::operands;
use crate::query::lexical::seal_literal;
use crate::query::numbers::has_numeric_datatype;
use crate::query::{functions, regex};

/// What an operator wants of an operand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Value,
    /// The term as it was written.
    Term,
}

impl Rewriter {
    pub(super) fn expression(&mut self, expression: &mut Expression, need: Need) {
        restore_sign(expression);
        spell_out_list(expression);
        if let Expression::Exists(pattern) = expression {
            self.correlated(|rewriter| rewriter.pattern(pattern));
        }
        if let Some(warning) = regex::warning(expression)
            && !self.warnings.contains(&warning)
        {
            self.warnings.push(warning);
        }
        let substitute = substitute(expression);
        let (first, rest) = needs(expression, need);
        for (position, operand) in operands(expression).into_iter().enumerate() {
            self.expression(operand, if position == 0 { first } else { rest });
        }
        match substitute {
            Some(name) => {
                *expression = call(name, operands(expression).into_iter().map(take).collect())
            }
            None => self.adapt(expression, need),
        }
    }

    /// Changes the expression itself, but not its operands.
    fn adapt(&self, expression: &mut Expression, need: Need) {
        *expression = match expression {
            Expression::Variable(_) if need == Need::Value => {
                call(functions::UNSEAL, vec![take(expression)])
            }
            Expression::Literal(literal) if need == Need::Term => {
                seal_literal(literal.clone()).into()
            }
            Expression::Exists(_) => call(functions::METERED, vec![take(expression)]),
            Expression::FunctionCall(Function::Datatype, arguments) => {
                call(functions::DATATYPE, mem::take(arguments))
            }
            Expression::FunctionCall(Function::IsNumeric, arguments) => {
                call(functions::IS_NUMERIC, mem::take(arguments))
            }
            Expression::FunctionCall(Function::StrDt, arguments) if need == Need::Term => {
                call(functions::SEALED_STRDT, mem::take(arguments))
            }
            // spareval takes the text for the label, and so finds the data's own blank nodes.
            Expression::FunctionCall(Function::BNode, arguments) if !arguments.is_empty() => {
                arguments.extend(self.scope.row.clone().map(Expression::from));
                call(functions::BNODE, mem::take(arguments))
            }
            Expression::FunctionCall(Function::Replace, arguments) if arguments.len() >= 3 => {
                let (text, replacement) = (take(&mut arguments[0]), arguments[2].clone());
                arguments[0] = call(functions::REPLACEABLE, vec![text, replacement]);
                arguments[2] = call(functions::REPLACEMENT, arguments[1..].to_vec());
                return;
            }
            _ => return,
        };
    }
}

/// What is needed of the first operand and of the others, if `need` is needed of the whole.
fn needs(expression: &Expression, need: Need) -> (Need, Need) {
    use Expression::{Coalesce, FunctionCall, If, SameTerm};
    match expression {
        If(..) => (Need::Value, need),
        Coalesce(_) | FunctionCall(Function::Triple | Function::Object, _) => (need, need),
        SameTerm(..) | FunctionCall(Function::Str | Function::Datatype, _) => {
            (Need::Term, Need::Term)
        }
        _ => (Need::Value, Need::Value),
    }
}

/// The parser reads `-1.50` as a negation of `1.50`, whose result would be written `-1.5`.
fn restore_sign(expression: &mut Expression) {
    let (sign, operand) = match &*expression {
        Expression::UnaryMinus(operand) => ('-', operand),
        Expression::UnaryPlus(operand) => ('+', operand),
        _ => return,
    };
    if let Expression::Literal(number) = &**operand
        && [xsd::INTEGER, xsd::DECIMAL, xsd::DOUBLE].contains(&number.datatype())
        && number.value().starts_with(|first: char| first == '.' || first.is_ascii_digit())
    {
        let text = format!("{sign}{}", number.value());
        *expression = Literal::new_typed_literal(text, number.datatype()).into();
    }
}

/// Makes `a IN (b, c)` into `a = b || a = c`, if that needs our `=`. It also mends `a IN ()`,
/// which spareval makes an error unless `a` has a truth value.
fn spell_out_list(expression: &mut Expression) {
    if let Expression::In(item, list) = expression
        && (list.is_empty() || list.iter().any(|other| needs_our_equality(item, other)))
    {
        let test = |other| Expression::Equal(item.clone(), Box::new(other));
        *expression = any_of(mem::take(list).into_iter().map(test).collect());
    }
}

/// The function of ours that takes the place of an operator.
fn substitute(expression: &Expression) -> Option<&'static str> {
    let is_computed = |side: &Expression| {
        !matches!(side, Expression::Variable(_) | Expression::NamedNode(_) | Expression::Literal(_))
    };
    Some(match expression {
        Expression::Less(..) => functions::LESS,
        Expression::LessOrEqual(..) => functions::LESS_OR_EQUAL,
        Expression::Greater(..) => functions::GREATER,
        Expression::GreaterOrEqual(..) => functions::GREATER_OR_EQUAL,
        Expression::Equal(left, right) if needs_our_equality(left, right) => functions::EQUAL,
        // The planner may swap the operands, and spareval cannot add a date to a duration.
        Expression::Add(left, right) if !is_number(left) && !is_number(right) => functions::ADD,
        // spareval compares two computed terms by value, so that time zones make no difference.
        Expression::SameTerm(left, right) if is_computed(left) && is_computed(right) => {
            functions::SAME_TERM
        }
        _ => return None,
    })
}

/// Whether a number, which may be long, can meet another literal.
fn needs_our_equality(left: &Expression, right: &Expression) -> bool {
    let may_be_number = |side: &Expression| match side {
        Expression::Literal(_) => is_number(side),
        Expression::FunctionCall(Function::Str | Function::Lang, _) => false,
        _ => true,
    };
    let sides = [left, right];
    !sides.iter().any(|side| matches!(side, Expression::NamedNode(_)))
        && sides.into_iter().any(may_be_number)
}

fn is_number(expression: &Expression) -> bool {
    matches!(expression, Expression::Literal(literal) if has_numeric_datatype(literal))
}
