//! The order of terms, for `<` on triple terms, `ORDER BY`, `MIN` and `MAX`.

use std::cmp::Ordering;

use oxrdf::{Literal, Term};
use spareval::{ExpressionTerm, QueryEvaluator};
use sparopt::algebra::Expression;

/// What `<` and its kin mean. `None` if the two cannot be compared.
pub fn compare(left: &Term, right: &Term) -> Option<Ordering> {
    match (left, right) {
        (Term::Literal(left), Term::Literal(right)) => compare_literals(left, right),
        (Term::Triple(_), Term::Triple(_)) => compare_parts(left, right, compare_literals),
        _ => (left == right).then_some(Ordering::Equal),
    }
}

/// Like [`compare`], but orders any two terms.
pub fn total_order(left: &Term, right: &Term) -> Ordering {
    let literals = |left: &Literal, right: &Literal| {
        let by_value = compare_literals(left, right);
        let ranks = || rank(&left.clone().into()).cmp(&rank(&right.clone().into()));
        Some(by_value.unwrap_or_else(|| ranks().then_with(|| left.value().cmp(right.value()))))
    };
    compare_parts(left, right, literals).unwrap_or(Ordering::Equal)
}

/// Sorts terms into classes whose members can be compared with each other.
///
/// spareval compares literals of different classes as text, which goes in circles: 9, 10, "5", 9.
pub fn rank(term: &Term) -> char {
    match ExpressionTerm::from(term.clone()) {
        ExpressionTerm::BlankNode(_) => 'a',
        ExpressionTerm::NamedNode(_) => 'b',
        ExpressionTerm::FloatLiteral(number) if number.is_nan() => 'c',
        ExpressionTerm::DoubleLiteral(number) if number.is_nan() => 'c',
        ExpressionTerm::IntegerLiteral(_)
        | ExpressionTerm::DecimalLiteral(_)
        | ExpressionTerm::FloatLiteral(_)
        | ExpressionTerm::DoubleLiteral(_) => 'd',
        ExpressionTerm::BooleanLiteral(_) => 'e',
        ExpressionTerm::DateTimeLiteral(_) => 'f',
        ExpressionTerm::DateLiteral(_) => 'g',
        ExpressionTerm::TimeLiteral(_) => 'h',
        ExpressionTerm::GYearLiteral(_) => 'i',
        ExpressionTerm::GYearMonthLiteral(_) => 'j',
        ExpressionTerm::GMonthLiteral(_) => 'k',
        ExpressionTerm::GMonthDayLiteral(_) => 'l',
        ExpressionTerm::GDayLiteral(_) => 'm',
        ExpressionTerm::DurationLiteral(_) => 'n',
        ExpressionTerm::YearMonthDurationLiteral(_) => 'o',
        ExpressionTerm::DayTimeDurationLiteral(_) => 'p',
        ExpressionTerm::StringLiteral(_)
        | ExpressionTerm::LangStringLiteral { .. }
        | ExpressionTerm::DirLangStringLiteral { .. }
        | ExpressionTerm::OtherTypedLiteral { .. } => 'q',
        ExpressionTerm::Triple(_) => 'r',
    }
}

fn compare_parts(
    left: &Term,
    right: &Term,
    literals: fn(&Literal, &Literal) -> Option<Ordering>,
) -> Option<Ordering> {
    match (left, right) {
        (Term::BlankNode(left), Term::BlankNode(right)) => Some(left.as_str().cmp(right.as_str())),
        (Term::NamedNode(left), Term::NamedNode(right)) => Some(left.as_str().cmp(right.as_str())),
        (Term::Literal(left), Term::Literal(right)) => literals(left, right),
        (Term::Triple(left), Term::Triple(right)) => {
            let subjects = total_order(&left.subject.clone().into(), &right.subject.clone().into());
            match subjects.then_with(|| left.predicate.as_str().cmp(right.predicate.as_str())) {
                Ordering::Equal => compare_parts(&left.object, &right.object, literals),
                decided => Some(decided),
            }
        }
        _ => Some(rank(left).cmp(&rank(right))),
    }
}

/// Asks spareval, which has no other way to call its comparison.
fn compare_literals(left: &Literal, right: &Literal) -> Option<Ordering> {
    let is_less = |left: &Literal, right: &Literal| {
        let [left, right] = [left, right].map(|side| Box::new(Expression::Literal(side.clone())));
        QueryEvaluator::new()
            .evaluate_effective_boolean_value_expression(&Expression::Less(left, right), [])
    };
    Some(match () {
        () if is_less(left, right)? => Ordering::Less,
        () if is_less(right, left)? => Ordering::Greater,
        () => Ordering::Equal,
    })
}
