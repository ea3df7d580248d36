//! This evaluator is the oracle. It follows section 18 of SPARQL with nested loops and no plan.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::algebra::{Expression, Path, Pattern, Term, atom};

pub type Row = BTreeMap<String, Term>;
pub type Graph = BTreeSet<[Term; 3]>;

#[derive(Clone, Copy)]
pub struct Evaluator<'a> {
    pub named: &'a BTreeMap<Term, Graph>,
    pub active: &'a Graph,
    /// The row that `EXISTS` is testing.
    pub outer: &'a Row,
}

impl Evaluator<'_> {
    pub fn rows(self, pattern: &Pattern) -> Vec<Row> {
        let outer = vec![self.outer.clone()];
        match pattern {
            Pattern::Triples(triples) => triples.iter().fold(outer, |rows, wanted| {
                let found = self.active.iter().filter_map(|triple| matching(wanted, triple));
                join(&rows, &found.collect::<Vec<_>>())
            }),
            Pattern::Path(start, path, end) => join(&outer, &self.path_rows(start, path, end)),
            Pattern::Values(variable, terms) => join(
                &outer,
                &terms.iter().map(|term| row(variable, term.clone())).collect::<Vec<_>>(),
            ),
            Pattern::Join(left, right) => join(&self.rows(left), &self.rows(right)),
            Pattern::Union(left, right) => [self.rows(left), self.rows(right)].concat(),
            Pattern::Optional(left, right, test) => {
                let right = self.rows(right);
                let extended = |left: Row| {
                    let mut rows = join(std::slice::from_ref(&left), &right);
                    rows.retain(|row| test.iter().all(|test| self.truth(test, row) == Some(true)));
                    if rows.is_empty() { vec![left] } else { rows }
                };
                self.rows(left).into_iter().flat_map(extended).collect()
            }
            Pattern::Minus(left, right) => {
                let (mut rows, right) = (self.rows(left), self.rows(right));
                let removes = |other: &Row, row: &Row| {
                    merge(row, other).is_some() && row.keys().any(|key| other.contains_key(key))
                };
                rows.retain(|row| !right.iter().any(|other| removes(other, row)));
                rows
            }
            Pattern::Filter(inner, test) => self
                .rows(inner)
                .into_iter()
                .filter(|row| self.truth(test, row) == Some(true))
                .collect(),
            Pattern::Bind(inner, value, variable) => (self.rows(inner).iter())
                .filter_map(|old| merge(old, &row(variable, self.value(value, old))))
                .collect(),
            Pattern::Graph(wanted, inner) => (self.named.iter())
                .flat_map(|(name, active)| {
                    let named = matching(std::slice::from_ref(wanted), std::slice::from_ref(name));
                    join(&Self { active, ..self }.rows(inner), named.as_slice())
                })
                .collect(),
            Pattern::Select { inner, variables, is_distinct } => {
                let mut rows = self.rows(inner);
                rows.iter_mut().for_each(|row| row.retain(|key, _| variables.contains(&&**key)));
                distinct_if(*is_distinct, rows)
            }
            Pattern::Count { inner, key, of, is_distinct, result } => {
                let mut groups: BTreeMap<Row, Vec<Row>> = BTreeMap::new();
                if key.is_none() {
                    groups.insert(Row::new(), Vec::new());
                }
                for member in self.rows(inner) {
                    let group =
                        key.map(|key| row(key, member.get(key).cloned())).unwrap_or_default();
                    groups.entry(group).or_default().extend(match of {
                        Some(of) => self.value(of, &member).map(|value| row("", Some(value))),
                        None => Some(member),
                    });
                }
                let counted = |(mut group, members): (Row, _)| {
                    group
                        .insert(result.to_string(), atom(distinct_if(*is_distinct, members).len()));
                    group
                };
                groups.into_iter().map(counted).collect()
            }
        }
    }

    fn path_rows(self, start: &Term, path: &Path, end: &Term) -> Vec<Row> {
        let mut nodes: BTreeSet<&Term> = self.active.iter().flat_map(|[s, _, o]| [s, o]).collect();
        nodes.extend([start, end].into_iter().filter(|term| is_constant(term)));
        let wanted = [start.clone(), end.clone()];
        let pairs = nodes.into_iter().flat_map(|from| {
            self.steps(from, path, false).into_iter().map(move |to| [from.clone(), to])
        });
        pairs.filter_map(|pair| matching(&wanted, &pair)).collect()
    }

    fn steps(self, from: &Term, path: &Path, is_backwards: bool) -> Vec<Term> {
        let (near, far) = if is_backwards { (2, 0) } else { (0, 2) };
        match path {
            Path::Link(iri) | Path::Not(iri) => (self.active.iter())
                .filter(|triple| (triple[1].text() == *iri) == matches!(path, Path::Link(_)))
                .filter(|triple| triple[near] == *from)
                .map(|triple| triple[far].clone())
                .collect(),
            Path::Inverse(inner) => self.steps(from, inner, !is_backwards),
            Path::Sequence(first, second) => {
                let (first, second) = if is_backwards { (second, first) } else { (first, second) };
                // The middle is a variable, so it is a node of the graph.
                (self.steps(from, first, is_backwards).iter())
                    .filter(|&middle| {
                        self.active.iter().any(|[s, _, o]| s == middle || o == middle)
                    })
                    .flat_map(|middle| self.steps(middle, second, is_backwards))
                    .collect()
            }
            Path::Alternative(left, right) => {
                [left, right].map(|side| self.steps(from, side, is_backwards)).concat()
            }
            Path::Repeated(inner, mark) => {
                let mut reached = BTreeSet::new();
                let mut next = self.steps(from, inner, is_backwards);
                while let Some(node) = next.pop() {
                    if reached.insert(node.clone()) && *mark != '?' {
                        next.extend(self.steps(&node, inner, is_backwards));
                    }
                }
                reached.extend((*mark != '+').then(|| from.clone()));
                reached.into_iter().collect()
            }
        }
    }

    fn truth(self, test: &Expression, row: &Row) -> Option<bool> {
        let value = self.value(test, row)?;
        match kind(&value) {
            Kind::Number => Some(number(&value) != 0.0),
            Kind::Boolean | Kind::Text => Some(!matches!(value.text(), "false" | "\"\"")),
            _ => None,
        }
    }

    /// `None` is an error.
    fn value(self, expression: &Expression, row: &Row) -> Option<Term> {
        match expression {
            Expression::Term(term) => substituted(term, row),
            Expression::Exists(inner) => {
                Some(atom(!Evaluator { outer: row, ..self }.rows(inner).is_empty()))
            }
            Expression::Infix(left, operator @ ("&&" | "||"), right) => {
                let decisive = *operator == "||";
                match [self.truth(left, row), self.truth(right, row)] {
                    sides if sides.contains(&Some(decisive)) => Some(atom(decisive)),
                    [left, right] => left.and(right).map(atom),
                }
            }
            Expression::Infix(left, operator, right) => {
                let (left, right) = (self.value(left, row)?, self.value(right, row)?);
                Some(atom(match *operator {
                    "=" => order(&left, &right).is_eq(),
                    "!=" => order(&left, &right).is_ne(),
                    "<" => compare(&left, &right)?.is_lt(),
                    _ => compare(&left, &right)?.is_ge(),
                }))
            }
            Expression::Call(name, arguments) => {
                let value = |at: usize| self.value(&arguments[at], row);
                let part = |at: usize| match value(0)? {
                    Term::Triple(parts) => Some(parts[at].clone()),
                    Term::Atom(_) => None,
                };
                match *name {
                    "!" => Some(atom(!self.truth(&arguments[0], row)?)),
                    "BOUND" => Some(atom(value(0).is_some())),
                    "COALESCE" => value(0).or_else(|| value(1)),
                    "IF" => value(if self.truth(&arguments[0], row)? { 1 } else { 2 }),
                    "sameTerm" => Some(atom(value(0)? == value(1)?)),
                    "isTRIPLE" => Some(atom(kind(&value(0)?) == Kind::Triple)),
                    "TRIPLE" => triple([value(0)?, value(1)?, value(2)?]),
                    "SUBJECT" => part(0),
                    "PREDICATE" => part(1),
                    "OBJECT" => part(2),
                    _ => unreachable!("{name}"),
                }
            }
        }
    }
}

/// In the order of `ORDER BY`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Blank,
    Iri,
    Number,
    Boolean,
    Text,
    Triple,
}

fn kind(term: &Term) -> Kind {
    match term.text() {
        _ if term.is_blank() => Kind::Blank,
        _ if term.is_iri() => Kind::Iri,
        "<<(" => Kind::Triple,
        "true" | "false" => Kind::Boolean,
        text if text.starts_with('"') => Kind::Text,
        _ => Kind::Number,
    }
}

fn number(term: &Term) -> f64 {
    term.text().parse().unwrap()
}

pub fn order(left: &Term, right: &Term) -> Ordering {
    match (left, right) {
        (Term::Triple(left), Term::Triple(right)) => {
            (0..3).fold(Ordering::Equal, |so_far, at| so_far.then(order(&left[at], &right[at])))
        }
        _ if [kind(left), kind(right)] == [Kind::Number; 2] => {
            number(left).total_cmp(&number(right))
        }
        _ => (kind(left), left.text()).cmp(&(kind(right), right.text())),
    }
}

/// What `<` sees, with the extensions that `docs/queries.md` describes.
fn compare(left: &Term, right: &Term) -> Option<Ordering> {
    let is_literal = |term| (Kind::Number..Kind::Triple).contains(&kind(term));
    match (left, right) {
        (Term::Triple(first), Term::Triple(second)) if first[..2] == second[..2] => {
            let objects = [&first[2], &second[2]];
            let by_value = objects.iter().all(|object| is_literal(object))
                || objects.map(kind) == [Kind::Triple; 2];
            if by_value { compare(objects[0], objects[1]) } else { Some(order(left, right)) }
        }
        _ if kind(left) == kind(right) && (kind(left) > Kind::Iri || left == right) => {
            Some(order(left, right))
        }
        _ => None,
    }
}

fn triple(parts: [Term; 3]) -> Option<Term> {
    (kind(&parts[0]) <= Kind::Iri && parts[1].is_iri()).then(|| Term::Triple(parts.into()))
}

fn substituted(term: &Term, row: &Row) -> Option<Term> {
    match term {
        Term::Atom(text) if text.starts_with('?') => row.get(text).cloned(),
        Term::Atom(text) => (text != "[]").then(|| term.clone()),
        Term::Triple(parts) => {
            let [subject, predicate, object] = parts.each_ref().map(|part| substituted(part, row));
            triple([subject?, predicate?, object?])
        }
    }
}

fn is_constant(term: &Term) -> bool {
    substituted(term, &Row::new()).is_some()
}

fn matching(patterns: &[Term], terms: &[Term]) -> Option<Row> {
    patterns.iter().zip(terms).try_fold(Row::new(), |so_far, pair| match pair {
        (Term::Triple(patterns), Term::Triple(parts)) => {
            merge(&so_far, &matching(&**patterns, &**parts)?)
        }
        (Term::Atom(name), term) if name.starts_with('?') => {
            merge(&so_far, &row(name, Some(term.clone())))
        }
        (pattern, term) => (pattern == term || pattern.text() == "[]").then_some(so_far),
    })
}

fn row(variable: &str, value: Option<Term>) -> Row {
    value.map(|value| (variable.to_owned(), value)).into_iter().collect()
}

fn merge(left: &Row, right: &Row) -> Option<Row> {
    let agree = left.iter().all(|(key, value)| right.get(key).is_none_or(|other| other == value));
    agree.then(|| left.clone().into_iter().chain(right.clone()).collect())
}

fn join(left: &[Row], right: &[Row]) -> Vec<Row> {
    left.iter().flat_map(|left| right.iter().filter_map(|right| merge(left, right))).collect()
}

fn distinct_if(is_distinct: bool, mut rows: Vec<Row>) -> Vec<Row> {
    if is_distinct {
        rows.sort();
        rows.dedup();
    }
    rows
}
