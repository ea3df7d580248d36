//! This module compares and sorts numbers of any length, for the operators and `ORDER BY`. spareval
//! knows only integers of 64 bits and decimals of 18 places, and takes longer ones for no numbers.

use std::cmp::Ordering;

use oxrdf::Literal;

const INTEGER_TYPES: [&str; 13] = [
    "integer",
    "long",
    "int",
    "short",
    "byte",
    "nonNegativeInteger",
    "positiveInteger",
    "nonPositiveInteger",
    "negativeInteger",
    "unsignedLong",
    "unsignedInt",
    "unsignedShort",
    "unsignedByte",
];

#[derive(Clone, Copy)]
pub enum Number<'a> {
    /// A valid integer or decimal, as it was written.
    Exact(&'a str),
    Float(f32),
    Double(f64),
}

pub fn has_numeric_datatype(literal: &Literal) -> bool {
    xsd_name(literal).is_some_and(|name| {
        matches!(name, "decimal" | "float" | "double") || INTEGER_TYPES.contains(&name)
    })
}

fn xsd_name(literal: &Literal) -> Option<&str> {
    literal.datatype().as_str().strip_prefix("http://www.w3.org/2001/XMLSchema#")
}

impl<'a> Number<'a> {
    pub fn of(literal: &'a Literal) -> Option<Self> {
        let text = literal.value();
        match xsd_name(literal)? {
            "float" => Some(Self::Float(text.parse::<oxsdatatypes::Float>().ok()?.into())),
            "double" => Some(Self::Double(text.parse::<oxsdatatypes::Double>().ok()?.into())),
            name if name == "decimal" || INTEGER_TYPES.contains(&name) && !text.contains('.') => {
                let (whole, fraction) = digits(text);
                let mut all = whole.bytes().chain(fraction.bytes()).peekable();
                let is_valid = all.peek().is_some() && all.all(|byte| byte.is_ascii_digit());
                is_valid.then_some(Self::Exact(text))
            }
            _ => None,
        }
    }

    /// Promotes the two to one type, as XPath does. `None` if either is NaN.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Exact(left), Self::Exact(right)) => {
                Some(decimal_key(left).cmp(&decimal_key(right)))
            }
            (Self::Float(left), Self::Exact(right)) => left.partial_cmp(&right.parse().ok()?),
            (Self::Exact(left), Self::Float(right)) => {
                left.parse::<f32>().ok()?.partial_cmp(&right)
            }
            _ => self.to_double()?.partial_cmp(&other.to_double()?),
        }
    }

    /// A text that sorts as the number does. NaN comes first.
    pub fn sort_key(self) -> String {
        match self {
            Self::Exact(text) => decimal_key(text),
            Self::Float(value) => Self::Double(value.into()).sort_key(),
            Self::Double(value) if value.is_nan() => "0".to_owned(),
            Self::Double(f64::NEG_INFINITY) => "1".to_owned(),
            Self::Double(f64::INFINITY) => "5".to_owned(),
            Self::Double(value) => decimal_key(&value.to_string()),
        }
    }

    fn to_double(self) -> Option<f64> {
        match self {
            Self::Exact(text) => text.parse().ok(),
            Self::Float(value) => Some(value.into()),
            Self::Double(value) => Some(value),
        }
    }
}

/// The sign, then how many digits stand before the point, then the digits.
fn decimal_key(text: &str) -> String {
    let (whole, fraction) = digits(text);
    let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
    if whole.is_empty() && fraction.is_empty() {
        return "3".to_owned();
    }
    let magnitude = format!("{:010}{whole}{fraction}", whole.len());
    if !text.starts_with('-') {
        return format!("4{magnitude}");
    }
    // Inverted digits reverse the order. The last mark puts -0.1 after -0.11.
    let inverted: String =
        magnitude.bytes().map(|digit| char::from(b'9' - (digit - b'0'))).collect();
    format!("2{inverted}~")
}

/// What stands before and after the point, without the sign.
fn digits(text: &str) -> (&str, &str) {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    unsigned.split_once('.').unwrap_or((unsigned, ""))
}
