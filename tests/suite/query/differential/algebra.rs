//! This small part of SPARQL's algebra is what the generator makes and the plain evaluator runs.

use std::collections::BTreeSet;
use std::fmt::{Display, Formatter, Result};

pub type Name = &'static str;

/// An atom is spelled as in Turtle. In a pattern it may also be a variable or `[]`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    Atom(String),
    Triple(Box<[Term; 3]>),
}

pub enum Path {
    Link(Name),
    Not(Name),
    Inverse(Box<Path>),
    Sequence(Box<Path>, Box<Path>),
    Alternative(Box<Path>, Box<Path>),
    /// With `*`, `+` or `?`.
    Repeated(Box<Path>, char),
}

pub enum Expression {
    Term(Term),
    Call(Name, Vec<Expression>),
    Infix(Box<Expression>, Name, Box<Expression>),
    Exists(Box<Pattern>),
}

pub enum Pattern {
    Triples(Vec<[Term; 3]>),
    Path(Term, Path, Term),
    Values(Name, Vec<Option<Term>>),
    Join(Box<Pattern>, Box<Pattern>),
    Union(Box<Pattern>, Box<Pattern>),
    Optional(Box<Pattern>, Box<Pattern>, Option<Expression>),
    Minus(Box<Pattern>, Box<Pattern>),
    Filter(Box<Pattern>, Expression),
    Bind(Box<Pattern>, Expression, Name),
    Graph(Term, Box<Pattern>),
    Select {
        inner: Box<Pattern>,
        variables: Vec<Name>,
        is_distinct: bool,
    },
    Count {
        inner: Box<Pattern>,
        key: Option<Name>,
        of: Option<Expression>,
        is_distinct: bool,
        result: Name,
    },
}

pub fn atom(text: impl ToString) -> Term {
    Term::Atom(text.to_string())
}

impl Term {
    pub fn text(&self) -> &str {
        match self {
            Self::Atom(text) => text,
            Self::Triple(_) => "<<(",
        }
    }

    pub fn is_iri(&self) -> bool {
        self.text().starts_with(':')
    }

    pub fn is_blank(&self) -> bool {
        self.text().starts_with("_:")
    }

    fn variables(&self) -> BTreeSet<&str> {
        match self {
            Self::Atom(text) => text.starts_with('?').then_some(&**text).into_iter().collect(),
            Self::Triple(parts) => parts.iter().flat_map(Self::variables).collect(),
        }
    }
}

impl Pattern {
    pub fn in_scope(&self) -> BTreeSet<&str> {
        match self {
            Self::Triples(triples) => triples.iter().flatten().flat_map(Term::variables).collect(),
            Self::Path(start, _, end) => &start.variables() | &end.variables(),
            Self::Values(variable, _) => [*variable].into(),
            Self::Join(left, right) | Self::Union(left, right) | Self::Optional(left, right, _) => {
                &left.in_scope() | &right.in_scope()
            }
            Self::Minus(inner, _) | Self::Filter(inner, _) => inner.in_scope(),
            Self::Bind(inner, _, variable) => &inner.in_scope() | &[*variable].into(),
            Self::Graph(name, inner) => &name.variables() | &inner.in_scope(),
            Self::Select { variables, .. } => variables.iter().copied().collect(),
            Self::Count { key, result, .. } => key.iter().copied().chain([*result]).collect(),
        }
    }
}

pub fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Atom(text) => f.write_str(text),
            Self::Triple(parts) => write!(f, "<<( {} )>>", joined(&**parts, " ")),
        }
    }
}

impl Display for Path {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Link(iri) => f.write_str(iri),
            Self::Not(iri) => write!(f, "(!{iri})"),
            Self::Inverse(inner) => write!(f, "(^{inner})"),
            Self::Sequence(first, second) => write!(f, "({first}/{second})"),
            Self::Alternative(left, right) => write!(f, "({left}|{right})"),
            Self::Repeated(inner, mark) => write!(f, "({inner}{mark})"),
        }
    }
}

impl Display for Expression {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Term(term) => term.fmt(f),
            Self::Call(name, arguments) => write!(f, "({name}({}))", joined(arguments, ", ")),
            Self::Infix(left, operator, right) => write!(f, "({left} {operator} {right})"),
            Self::Exists(pattern) => write!(f, "EXISTS {pattern}"),
        }
    }
}

/// Each pattern is a group of its own, so that the text has just the shape of the tree.
impl Display for Pattern {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let distinct = |is_distinct: &bool| if *is_distinct { "DISTINCT " } else { "" };
        let inside = match self {
            Self::Triples(triples) => joined(triples.iter().map(|terms| joined(terms, " ")), " . "),
            Self::Path(start, path, end) => format!("{start} {path} {end}"),
            Self::Values(variable, terms) => {
                let terms = terms.iter().map(|term| term.clone().unwrap_or(atom("UNDEF")));
                format!("VALUES {variable} {{ {} }}", joined(terms, " "))
            }
            Self::Join(left, right) => format!("{left} {right}"),
            Self::Union(left, right) => format!("{left} UNION {right}"),
            Self::Optional(left, right, test) => {
                let test = test.as_ref().map(|test| format!("FILTER({test})")).unwrap_or_default();
                format!("{left} OPTIONAL {{ {right} {test} }}")
            }
            Self::Minus(left, right) => format!("{left} MINUS {right}"),
            Self::Filter(inner, test) => format!("{inner} FILTER({test})"),
            Self::Bind(inner, value, variable) => format!("{inner} BIND({value} AS {variable})"),
            Self::Graph(name, inner) => format!("GRAPH {name} {inner}"),
            Self::Select { inner, variables, is_distinct } => {
                format!("SELECT {}{} {inner}", distinct(is_distinct), variables.join(" "))
            }
            Self::Count { inner, key, of, is_distinct, result } => {
                let of = of.as_ref().map_or("*".to_owned(), Expression::to_string);
                let count = format!("(COUNT({}{of}) AS {result})", distinct(is_distinct));
                match key {
                    Some(key) => format!("SELECT {key} {count} {inner} GROUP BY {key}"),
                    None => format!("SELECT {count} {inner}"),
                }
            }
        };
        write!(f, "{{ {inside} }}")
    }
}
