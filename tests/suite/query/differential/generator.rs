//! This generator makes random data and queries, over so few terms that they often match.

use super::algebra::{Expression, Name, Path, Pattern, Term, atom};
use super::evaluator::Graph;

pub const VARIABLES: [Name; 4] = ["?a", "?b", "?c", "?d"];
const IRIS: [Name; 3] = [":p", ":q", ":g"];
const PREDICATES: [Name; 2] = [":p", ":q"];
const LITERALS: [Name; 7] = ["1", "01", "1.0", "2", "\"lit\"", "true", "false"];

pub struct Generator {
    random: fastrand::Rng,
    /// SPARQL leaves open what `BIND`, `MINUS`, subqueries and paths of length zero do with the
    /// variables that `EXISTS` fills in, so none is put there.
    is_in_exists: bool,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self { random: fastrand::Rng::with_seed(seed), is_in_exists: false }
    }

    pub fn graph(&mut self) -> Graph {
        (0..self.random.usize(1..10)).map(|_| self.triple(2, true)).collect()
    }

    pub fn pattern(&mut self, depth: u8) -> Pattern {
        let Some(deeper) = depth.checked_sub(1) else { return self.leaf() };
        let inner = Box::new(self.pattern(deeper));
        let taken = inner.in_scope();
        let free = VARIABLES.into_iter().find(|variable| !taken.contains(variable));
        match (self.random.u8(..if self.is_in_exists { 8 } else { 12 }), free) {
            (0, _) => Pattern::Join(inner, self.smaller(deeper)),
            (1, _) => Pattern::Union(inner, self.smaller(deeper)),
            (2, _) => {
                let test = self.random.bool().then(|| self.expression(1));
                Pattern::Optional(inner, self.smaller(deeper), test)
            }
            (3, _) => Pattern::Filter(inner, self.expression(2)),
            (4, _) => Pattern::Filter(inner, self.exists(deeper)),
            (5, _) => Pattern::Graph(atom(self.pick(&["?a", "?d", "?d", ":g", ":q"])), inner),
            (8, _) => Pattern::Minus(inner, self.smaller(deeper)),
            (9, Some(variable)) => Pattern::Bind(inner, self.expression(2), variable),
            (10, _) => {
                let variables = self.random.choose_multiple(VARIABLES, 2);
                Pattern::Select { inner, variables, is_distinct: self.random.bool() }
            }
            (11, Some(result)) => {
                let key =
                    Some(self.pick(&VARIABLES)).filter(|&key| key != result && self.random.bool());
                let of = self.random.bool().then(|| self.expression(1));
                Pattern::Count { inner, key, of, is_distinct: self.random.bool(), result }
            }
            _ => *inner,
        }
    }

    fn smaller(&mut self, depth: u8) -> Box<Pattern> {
        let depth = self.random.u8(..=depth);
        self.pattern(depth).into()
    }

    fn leaf(&mut self) -> Pattern {
        match self.random.u8(..12) {
            0 => Pattern::Triples(Vec::new()),
            1 | 2 => {
                let terms =
                    (0..3).map(|_| (self.random.u8(..5) > 0).then(|| self.object(1, false)));
                let terms = terms.collect();
                Pattern::Values(self.pick(&VARIABLES), terms)
            }
            3 | 4 if !self.is_in_exists => Pattern::Path(self.slot(0), self.path(2), self.slot(1)),
            choice => {
                let triple = |_| [self.slot(0), self.verb(), self.slot(2)];
                Pattern::Triples((0..if choice < 7 { 2 } else { 1 }).map(triple).collect())
            }
        }
    }

    /// Any term may stand as the subject of a triple term here, be it one that RDF forbids there.
    fn slot(&mut self, depth: u8) -> Term {
        match self.random.u8(..16) {
            0 => atom("[]"),
            1 => self.object(0, false),
            2..=6 if depth > 0 => {
                Term::Triple([self.slot(0), self.verb(), self.slot(depth - 1)].into())
            }
            _ => atom(self.pick(&VARIABLES)),
        }
    }

    fn verb(&mut self) -> Term {
        let names: &[Name] = if self.random.u8(..3) == 0 { &VARIABLES } else { &PREDICATES };
        atom(self.pick(names))
    }

    fn path(&mut self, depth: u8) -> Path {
        let Some(deeper) = depth.checked_sub(1) else { return Path::Link(self.pick(&PREDICATES)) };
        let inner = Box::new(self.path(deeper));
        match self.random.u8(..7) {
            0 => Path::Not(self.pick(&PREDICATES)),
            1 => Path::Inverse(inner),
            2 => Path::Sequence(inner, self.path(deeper).into()),
            3 => Path::Alternative(inner, self.path(deeper).into()),
            4 | 5 => Path::Repeated(inner, self.pick(&['*', '+', '?'])),
            _ => *inner,
        }
    }

    fn exists(&mut self, depth: u8) -> Expression {
        let was_in_exists = std::mem::replace(&mut self.is_in_exists, true);
        let exists = Expression::Exists(self.smaller(depth));
        self.is_in_exists = was_in_exists;
        if self.random.bool() { exists } else { Expression::Call("!", vec![exists]) }
    }

    fn expression(&mut self, depth: u8) -> Expression {
        let variable = Expression::Term(atom(self.pick(&VARIABLES)));
        match (depth.checked_sub(1), self.random.u8(..10)) {
            (None, 0..3) => Expression::Term(self.object(1, false)),
            (None, _) | (_, 0) => variable,
            (_, 1) => Expression::Call("BOUND", vec![variable]),
            (_, 2) => self.exists(0),
            (Some(deeper), 3..6) => {
                let operator = self.pick(&["=", "!=", "<", ">=", "&&", "||"]);
                Expression::Infix(
                    self.expression(deeper).into(),
                    operator,
                    self.expression(deeper).into(),
                )
            }
            (Some(deeper), _) => {
                let (name, arity) = self.pick(&[
                    ("!", 1),
                    ("isTRIPLE", 1),
                    ("SUBJECT", 1),
                    ("PREDICATE", 1),
                    ("OBJECT", 1),
                    ("COALESCE", 2),
                    ("sameTerm", 2),
                    ("IF", 3),
                    ("TRIPLE", 3),
                ]);
                Expression::Call(name, (0..arity).map(|_| self.expression(deeper)).collect())
            }
        }
    }

    fn triple(&mut self, depth: u8, is_data: bool) -> [Term; 3] {
        [self.node(is_data), atom(self.pick(&PREDICATES)), self.object(depth, is_data)]
    }

    fn node(&mut self, is_data: bool) -> Term {
        atom(if is_data && self.random.u8(..5) == 0 { "_:x" } else { self.pick(&IRIS) })
    }

    fn object(&mut self, depth: u8, is_data: bool) -> Term {
        match self.random.u8(..3) {
            0 if depth > 0 => Term::Triple(self.triple(depth - 1, is_data).into()),
            1 => atom(self.pick(&LITERALS)),
            _ => self.node(is_data),
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }
}
