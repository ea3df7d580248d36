//! A [`Value`] is a literal as a property graph can hold it. What that leaves behind is counted in
//! [`Losses`], so that nothing goes in silence.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::expand::{Literal, Speller, Term, iris};
use crate::lint::{bounds, is_well_typed};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Boolean(bool),
    Integer(i64),
    /// Finite.
    Float(f64),
    String(Box<str>),
}

/// What a property graph has no place for.
#[derive(Default)]
pub struct Losses {
    /// Triples that were in a named graph.
    pub(super) graph_names: usize,
    language_tags: usize,
    /// Values that lost one of `datatypes`.
    typed_values: usize,
    datatypes: BTreeSet<Arc<str>>,
    unfit_numbers: usize,
    rounded_numbers: usize,
    mixed_lists: usize,
}

impl Losses {
    /// One sentence for each kind of loss that occurred.
    pub fn warnings(&self, speller: Speller) -> Vec<String> {
        const MOST_NAMED: usize = 5;
        let names = self.datatypes.iter().take(MOST_NAMED);
        let mut names: Vec<String> =
            names.map(|iri| speller.term(&Term::Iri(iri.clone()))).collect();
        names.extend((self.datatypes.len() > MOST_NAMED).then(|| "…".to_owned()));
        let datatypes = format!("datatypes ({}) are left out of", names.join(", "));
        let kinds = [
            ("graph names are left out of", self.graph_names, "triple", ""),
            ("language tags are left out of", self.language_tags, "value", ""),
            (&*datatypes, self.typed_values, "value", ""),
            ("strings stand for", self.unfit_numbers, "number", " beyond 64 bits, infinite or NaN"),
            ("digits are rounded off", self.rounded_numbers, "decimal", ""),
            ("every value is a string in", self.mixed_lists, "list", " of mixed types"),
        ];
        let sentence = |(before, count, noun, after): (&str, usize, &str, &str)| {
            let plural = if count == 1 { "" } else { "s" };
            (count > 0).then(|| format!("{before} {count} {noun}{plural}{after}"))
        };
        kinds.into_iter().filter_map(sentence).collect()
    }

    /// The values of one property. Neo4j stores only lists of one type.
    pub(super) fn values(&mut self, literals: &[Arc<Literal>]) -> Vec<Value> {
        let values: Vec<Value> = literals.iter().map(|literal| self.value(literal)).collect();
        let kind = std::mem::discriminant::<Value>;
        if values.windows(2).all(|pair| kind(&pair[0]) == kind(&pair[1])) {
            return values;
        }
        let as_float = |value: &Value| match *value {
            Value::Float(float) => Some(Value::Float(float)),
            Value::Integer(integer) if integer.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS => {
                Some(Value::Float(integer as f64))
            }
            _ => None,
        };
        values.iter().map(as_float).collect::<Option<_>>().unwrap_or_else(|| {
            self.mixed_lists += 1;
            literals.iter().map(|literal| Value::String(literal.text.clone())).collect()
        })
    }

    fn value(&mut self, literal: &Literal) -> Value {
        let (text, string) = (&*literal.text, || Value::String(literal.text.clone()));
        self.language_tags += usize::from(literal.language.is_some());
        let Some(datatype) = &literal.datatype else { return string() };
        let name = datatype.strip_prefix(iris::XSD).filter(|_| is_well_typed(text, datatype));
        let number = match name {
            Some("boolean") => return Value::Boolean(matches!(text, "true" | "1")),
            Some(name) if bounds(name).is_some() => text.parse().ok().map(Value::Integer),
            Some(name @ ("decimal" | "double" | "float")) => {
                let float = text.parse().ok().filter(|float: &f64| float.is_finite());
                let is_rounded = |float: f64| digits(&float.to_string()) != digits(text);
                self.rounded_numbers +=
                    usize::from(name == "decimal" && float.is_some_and(is_rounded));
                float.map(Value::Float)
            }
            _ => {
                self.typed_values += 1;
                self.datatypes.insert(datatype.clone());
                return string();
            }
        };
        self.unfit_numbers += usize::from(number.is_none());
        number.unwrap_or_else(string)
    }
}

/// The significant ones.
fn digits(decimal: &str) -> String {
    decimal.replace(['+', '-', '.'], "").trim_matches('0').to_owned()
}
