//! These custom functions stand in for spareval's own where those give wrong answers. The
//! [rewrite](super::rewrite) puts calls to them into a query, and [`evaluator`] registers them.
//! Each name holds a space, which no IRI may, so a user's query can never call or shadow one.

use std::cmp::Ordering;

use oxrdf::vocab::{rdf, xsd};
use oxrdf::{BlankNode, Literal, NamedNode, Term};
use spareval::QueryEvaluator;
use sparopt::algebra::Expression;
use xxhash_rust::xxh3::xxh3_128;

use super::budget::{reserve_text, spend};
use super::comparison::{equal, is_ordered};
use super::lexical::{seal, unseal};
use super::numbers::Number;
use super::ordering::sort_key;
use super::{accumulators, regex};

pub const UNSEAL: &str = "turtle12 unseal";
pub const DATATYPE: &str = "turtle12 datatype";
pub const SEALED_STRDT: &str = "turtle12 strdt";
pub const IS_NUMERIC: &str = "turtle12 is numeric";
/// Gives the same new blank node for the same arguments: a text, and perhaps a row's own node.
pub const BNODE: &str = "turtle12 bnode";
pub const SAME_TERM: &str = "turtle12 same term";
pub const EQUAL: &str = "turtle12 =";
pub const LESS: &str = "turtle12 <";
pub const LESS_OR_EQUAL: &str = "turtle12 <=";
pub const GREATER: &str = "turtle12 >";
pub const GREATER_OR_EQUAL: &str = "turtle12 >=";
pub const ADD: &str = "turtle12 +";
pub const SORT_KEY: &str = "turtle12 sort key";
/// Gives the text of a `REPLACE`, unless the replacement could make it far too long.
pub const REPLACEABLE: &str = "turtle12 replaceable";
/// Takes the other arguments of a `REPLACE`, and gives the replacement in the engine's syntax.
pub const REPLACEMENT: &str = "turtle12 replacement";
/// Gives its argument, and counts a step of work where no term may be copied.
pub const METERED: &str = "turtle12 metered";

type Function = fn(&[Term]) -> Option<Term>;

const FUNCTIONS: &[(&str, Function)] = &[
    (UNSEAL, |terms| Some(unseal(terms.first()?.clone()))),
    (DATATYPE, |terms| match unseal(terms.first()?.clone()) {
        Term::Literal(literal) => Some(literal.datatype().into_owned().into()),
        _ => None,
    }),
    (SEALED_STRDT, sealed_strdt),
    (IS_NUMERIC, |terms| {
        literal(matches!(terms.first()?, Term::Literal(value) if Number::of(value).is_some()))
    }),
    (BNODE, blank_node),
    (SAME_TERM, |terms| literal(terms.first()? == terms.get(1)?)),
    (EQUAL, |terms| literal(equal(terms.first()?, terms.get(1)?)?)),
    (LESS, |terms| ordered(terms, Ordering::is_lt)),
    (LESS_OR_EQUAL, |terms| ordered(terms, Ordering::is_le)),
    (GREATER, |terms| ordered(terms, Ordering::is_gt)),
    (GREATER_OR_EQUAL, |terms| ordered(terms, Ordering::is_ge)),
    (ADD, add),
    (SORT_KEY, |terms| literal(sort_key(terms.first()?))),
    (REPLACEABLE, replaceable),
    (REPLACEMENT, |terms| {
        let flags = terms.get(2).map_or(Some(""), string)?;
        literal(regex::replacement(string(terms.first()?)?, string(terms.get(1)?)?, flags)?)
    }),
    (METERED, |terms| terms.first().cloned().inspect(|_| spend(0))),
];

pub fn evaluator() -> QueryEvaluator {
    let mut evaluator = QueryEvaluator::new();
    for &(name, function) in FUNCTIONS {
        evaluator = evaluator.with_custom_function(NamedNode::new_unchecked(name), function);
    }
    accumulators::add_to(evaluator)
}

fn literal(value: impl Into<Literal>) -> Option<Term> {
    Some(value.into().into())
}

fn string(term: &Term) -> Option<&str> {
    match term {
        Term::Literal(literal) if literal.datatype() == xsd::STRING => Some(literal.value()),
        _ => None,
    }
}

fn ordered(terms: &[Term], test: fn(Ordering) -> bool) -> Option<Term> {
    literal(is_ordered(terms.first()?, terms.get(1)?, test)?)
}

/// XPath lets a duration stand on either side of a date, and spareval only on the right.
fn add(terms: &[Term]) -> Option<Term> {
    let [Term::Literal(left), Term::Literal(right)] = terms else { return None };
    [[left, right], [right, left]].into_iter().find_map(|operands| {
        let [first, second] = operands.map(|operand| Box::new(operand.clone().into()));
        QueryEvaluator::new().evaluate_expression(&Expression::Add(first, second), [])
    })
}

fn sealed_strdt(terms: &[Term]) -> Option<Term> {
    let [text, Term::NamedNode(datatype)] = terms else { return None };
    let needs_language = [rdf::LANG_STRING, rdf::DIR_LANG_STRING].contains(&datatype.as_ref());
    let typed = Literal::new_typed_literal(string(text)?, datatype.clone());
    (!needs_language).then(|| seal(typed.into()))
}

fn blank_node(terms: &[Term]) -> Option<Term> {
    let row = terms.get(1).map(Term::to_string).unwrap_or_default();
    let identity = format!("{row} {}", string(terms.first()?)?);
    Some(BlankNode::new_unchecked(format!("b{:032x}", xxh3_128(identity.as_bytes()))).into())
}

fn replaceable(terms: &[Term]) -> Option<Term> {
    let [Term::Literal(text), Term::Literal(replacement)] = terms else { return None };
    reserve_text((text.value().len() + 1).saturating_mul(replacement.value().len()));
    Some(text.clone().into())
}
