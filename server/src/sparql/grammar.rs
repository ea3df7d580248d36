//! This module compiles `grammar.ebnf` into the steps that the automaton follows, once, when the
//! first query is read. With the grammar as data, the parser can say what may come next anywhere.

use std::iter::Peekable;
use std::sync::LazyLock;

use super::kind::{Kind, KindSet};

pub static GRAMMAR: LazyLock<Grammar> = LazyLock::new(|| compile(include_str!("grammar.ebnf")));

pub type StepId = u16;

pub struct Grammar {
    pub steps: Vec<Step>,
    /// For each step, the tokens that can be read first before its rule returns.
    pub first: Vec<KindSet>,
    /// For each step, whether its rule can return without reading a token.
    pub may_return: Vec<bool>,
    pub start: StepId,
}

#[derive(Clone, Copy)]
pub enum Step {
    Return,
    Read(Kind, StepId),
    Call {
        rule: StepId,
        next: StepId,
    },
    Jump(StepId),
    /// `wanted` is taken if it can start with the token.
    Choose {
        wanted: StepId,
        otherwise: StepId,
    },
    Open(Kind, StepId),
    Close(StepId),
}

const RETURN: StepId = 0;

enum Pattern<'a> {
    Symbol(&'a str),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Optional(Box<Self>),
    OneOrMore(Box<Self>),
    Node(&'a str, Box<Self>),
}

fn compile(text: &str) -> Grammar {
    let mut words = words(text).into_iter().peekable();
    let (mut names, mut bodies) = (Vec::new(), Vec::new());
    while let (Some(name), Some("=")) = (words.next(), words.next()) {
        let body = choice(&mut words);
        assert_eq!(words.next(), Some(";"), "the rule {name} has no end");
        names.push(name);
        bodies.push(match name.starts_with(char::is_uppercase) {
            true => Pattern::Node(name, Box::new(body)),
            false => body,
        });
    }
    // Rule number n starts at step n + 1.
    let mut compiler = Compiler { steps: vec![Step::Return; names.len() + 1], names };
    for (number, body) in bodies.iter().enumerate() {
        compiler.steps[number + 1] = Step::Jump(compiler.compile(body, RETURN));
    }
    analyse(compiler.steps)
}

fn words(text: &str) -> Vec<&str> {
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    let with_suffix = |word: &'_ str| word.len() > 1 && word.ends_with(['?', '*', '+', ':']);
    (lines.flat_map(str::split_whitespace))
        .flat_map(|word| {
            let (stem, suffix) = word.split_at(word.len() - usize::from(with_suffix(word)));
            [stem, suffix]
        })
        .filter(|word| !word.is_empty())
        .collect()
}

type Words<'a> = Peekable<std::vec::IntoIter<&'a str>>;

fn choice<'a>(words: &mut Words<'a>) -> Pattern<'a> {
    let mut alternatives = Vec::new();
    loop {
        alternatives.push(Pattern::Sequence(std::iter::from_fn(|| item(words)).collect()));
        if words.next_if_eq(&"|").is_none() {
            return Pattern::Choice(alternatives);
        }
    }
}

fn item<'a>(words: &mut Words<'a>) -> Option<Pattern<'a>> {
    let pattern = match words.next_if(|word| !matches!(*word, "|" | ")" | ";"))? {
        "(" => (choice(words), words.next()).0,
        name if words.next_if_eq(&":").is_some() => Pattern::Node(name, Box::new(item(words)?)),
        symbol => Pattern::Symbol(symbol),
    };
    Some(match words.next_if(|word| matches!(*word, "?" | "*" | "+")) {
        Some("?") => Pattern::Optional(Box::new(pattern)),
        Some("+") => Pattern::OneOrMore(Box::new(pattern)),
        Some(_) => Pattern::Optional(Box::new(Pattern::OneOrMore(Box::new(pattern)))),
        None => pattern,
    })
}

struct Compiler<'a> {
    steps: Vec<Step>,
    names: Vec<&'a str>,
}

impl Compiler<'_> {
    /// Gives the first step of `pattern`, whose last one leads to `next`.
    fn compile(&mut self, pattern: &Pattern, next: StepId) -> StepId {
        match pattern {
            Pattern::Symbol(symbol) => self.symbol(symbol, next),
            Pattern::Sequence(items) => {
                items.iter().rfold(next, |next, item| self.compile(item, next))
            }
            Pattern::Choice(alternatives) => {
                let starts = Vec::from_iter(alternatives.iter().map(|one| self.compile(one, next)));
                let either = |otherwise, wanted| self.add(Step::Choose { wanted, otherwise });
                starts.into_iter().rev().reduce(either).unwrap_or(next)
            }
            Pattern::Optional(inner) => {
                let wanted = self.compile(inner, next);
                self.add(Step::Choose { wanted, otherwise: next })
            }
            Pattern::OneOrMore(inner) => {
                let again = self.add(Step::Return);
                let wanted = self.compile(inner, again);
                self.steps[usize::from(again)] = Step::Choose { wanted, otherwise: next };
                wanted
            }
            Pattern::Node(name, inner) => {
                let close = self.add(Step::Close(next));
                let first = self.compile(inner, close);
                self.add(Step::Open(Kind::named(name).expect("a kind for each node"), first))
            }
        }
    }

    fn symbol(&mut self, symbol: &str, next: StepId) -> StepId {
        if let Some(number) = self.names.iter().position(|name| *name == symbol) {
            let rule = number as StepId + 1;
            // A call at the end of a rule is a jump, so that a long list leaves the stack flat.
            return if next == RETURN { rule } else { self.add(Step::Call { rule, next }) };
        }
        let spelled = |kind: &Kind| kind.spelling() == symbol.trim_matches('\'');
        let kind = Kind::named(symbol).or_else(|| Kind::TOKENS.iter().copied().find(spelled));
        self.add(Step::Read(kind.expect("a rule or a token for each symbol"), next))
    }

    fn add(&mut self, step: Step) -> StepId {
        self.steps.push(step);
        self.steps.len() as StepId - 1
    }
}

/// Works out what each step can start with, by going over them all until nothing changes.
fn analyse(steps: Vec<Step>) -> Grammar {
    let mut facts = vec![(KindSet::default(), false); steps.len()];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (number, step) in steps.iter().enumerate() {
            let of = |step: StepId| facts[usize::from(step)];
            let found = match *step {
                Step::Return => (KindSet::default(), true),
                Step::Read(kind, _) => (KindSet::of(kind), false),
                Step::Jump(next) | Step::Open(_, next) | Step::Close(next) => of(next),
                Step::Call { rule, next } if of(rule).1 => {
                    (of(rule).0.union(of(next).0), of(next).1)
                }
                Step::Call { rule, .. } => of(rule),
                Step::Choose { wanted, otherwise } => {
                    (of(wanted).0.union(of(otherwise).0), of(wanted).1 || of(otherwise).1)
                }
            };
            has_changed |= std::mem::replace(&mut facts[number], found) != found;
        }
    }
    let (first, may_return) = facts.into_iter().unzip();
    Grammar { steps, first, may_return, start: 1 }
}
