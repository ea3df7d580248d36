//! A [`Path`] is the `sh:path` of a property shape. It is followed as an automaton, which visits
//! each node at most once in each state, so that no nesting of `*` and no cycle can make it slow.

use rustc_hash::FxHashSet;

use super::graph::{Id, Triple};
use super::parameters::{Parameter, Problem, Reader};
use super::run::Run;
use super::shapes::Constant;
use crate::expand::{Term, iris};

/// Parts that are shared count each time that they are used.
const MOST_PARTS: usize = 1000;

#[derive(Debug)]
pub enum Expression {
    Predicate(Constant),
    Inverse(Box<Expression>),
    Sequence(Vec<Expression>),
    Alternative(Vec<Expression>),
    Repeated(Box<Expression>, Repetition),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repetition {
    ZeroOrMore,
    OneOrMore,
    ZeroOrOne,
}

pub struct Path {
    pub expression: Expression,
    /// For each state, the states that it leads to, with or without a step in the graph.
    transitions: Vec<Vec<(Option<Step>, usize)>>,
}

#[derive(Clone, Copy)]
struct Step {
    predicate: Constant,
    is_inverse: bool,
}

const START: usize = 0;
const END: usize = 1;

impl Repetition {
    const ALL: [Self; 3] = [Self::ZeroOrMore, Self::OneOrMore, Self::ZeroOrOne];

    pub fn property(self) -> &'static str {
        ["zeroOrMorePath", "oneOrMorePath", "zeroOrOnePath"][self as usize]
    }
}

impl Path {
    pub fn read(reader: &Reader, parameter: Parameter) -> Result<Self, Problem> {
        let expression = Expression::read(reader, parameter, &mut 0)?;
        let mut transitions = vec![Vec::new(); 2];
        expression.connect(&mut transitions, [START, END], false);
        Ok(Self { expression, transitions })
    }

    pub fn predicate(&self) -> Option<Constant> {
        match self.expression {
            Expression::Predicate(predicate) => Some(predicate),
            _ => None,
        }
    }

    /// The value nodes, sorted.
    pub fn values(&self, run: &mut Run, focus: Id) -> Vec<Id> {
        match self.predicate() {
            Some(predicate) => run.objects(focus, run.node(predicate)).collect(),
            None => self.walk(run, focus, |_, _| {}),
        }
    }

    /// Like [`Self::values`]. `arrive` gets each node that a step reaches, and the step's triple.
    pub fn walk(&self, run: &mut Run, focus: Id, mut arrive: impl FnMut(Id, Triple)) -> Vec<Id> {
        let (mut waiting, mut values) = (vec![(START, focus)], Vec::new());
        let mut seen = FxHashSet::default();
        while let Some((state, node)) = waiting.pop() {
            values.extend((state == END).then_some(node));
            for &(step, next) in &self.transitions[state] {
                let mut reach = |other: Id| {
                    waiting.extend(seen.insert((next, other)).then_some((next, other)));
                };
                let Some(Step { predicate, is_inverse }) = step else {
                    reach(node);
                    continue;
                };
                let predicate = run.node(predicate);
                if is_inverse {
                    for subject in run.subjects(predicate, node) {
                        arrive(subject, [subject, predicate, node]);
                        reach(subject);
                    }
                } else {
                    for object in run.objects(node, predicate) {
                        arrive(object, [node, predicate, object]);
                        reach(object);
                    }
                }
            }
        }
        values.sort_unstable();
        values
    }
}

impl Expression {
    /// As SPARQL writes it.
    pub fn spell(&self, name: &dyn Fn(Constant) -> String) -> String {
        let operand = |inner: &Self| match inner {
            Self::Predicate(_) => inner.spell(name),
            _ => format!("({})", inner.spell(name)),
        };
        let joined = |parts: &[Self], mark| Vec::from_iter(parts.iter().map(operand)).join(mark);
        match self {
            Self::Predicate(predicate) => name(*predicate),
            Self::Inverse(inner) => format!("^{}", operand(inner)),
            Self::Sequence(parts) => joined(parts, "/"),
            Self::Alternative(parts) => joined(parts, "|"),
            Self::Repeated(inner, how) => operand(inner) + ["*", "+", "?"][*how as usize],
        }
    }

    fn read(reader: &Reader, path: Parameter, parts: &mut usize) -> Result<Self, Problem> {
        *parts += 1;
        if *parts > MOST_PARTS {
            let reason = format!("this path holds itself, or has more than {MOST_PARTS} parts");
            return Err(path.problem(reason));
        }
        let node = path.value();
        let mut members = |list: Parameter| -> Result<Vec<Self>, Problem> {
            match reader.list(list)? {
                members if members.len() < 2 => {
                    Err(list.problem("a list in a path must have at least two members"))
                }
                members => {
                    members.into_iter().map(|part| Self::read(reader, part, parts)).collect()
                }
            }
        };
        match reader.term(node) {
            term if term.is_iri(iris::NIL) => return members(path).map(Self::Sequence),
            Term::Iri(_) => return Ok(Self::Predicate(node)),
            Term::Blank(_) if reader.values_of(node, iris::FIRST).next().is_some() => {
                return members(path).map(Self::Sequence);
            }
            _ => {}
        }
        let mut properties = reader.properties(node);
        let only = properties.next().filter(|_| properties.next().is_none());
        match only.and_then(|inner| Some((reader.shacl_name(inner.predicate())?, inner))) {
            Some(("alternativePath", list)) => members(list).map(Self::Alternative),
            Some(("inversePath", inner)) => {
                Ok(Self::Inverse(Self::read(reader, inner, parts)?.into()))
            }
            Some((name, inner))
                if let Some(how) =
                    Repetition::ALL.into_iter().find(|how| how.property() == name) =>
            {
                Ok(Self::Repeated(Self::read(reader, inner, parts)?.into(), how))
            }
            _ => Err(path.problem(
                "a path must be an IRI, a list, or a blank node with just one of sh:inversePath, \
                 sh:alternativePath, sh:zeroOrMorePath, sh:oneOrMorePath and sh:zeroOrOnePath",
            )),
        }
    }

    /// Adds the states that lead from one of `ends` to the other along this path.
    fn connect(
        &self,
        transitions: &mut Vec<Vec<(Option<Step>, usize)>>,
        ends @ [from, to]: [usize; 2],
        is_inverse: bool,
    ) {
        let new_state = |transitions: &mut Vec<Vec<_>>| {
            transitions.push(Vec::new());
            transitions.len() - 1
        };
        match self {
            &Self::Predicate(predicate) => {
                transitions[from].push((Some(Step { predicate, is_inverse }), to));
            }
            Self::Inverse(inner) => inner.connect(transitions, ends, !is_inverse),
            Self::Alternative(parts) => {
                parts.iter().for_each(|part| part.connect(transitions, ends, is_inverse));
            }
            Self::Sequence(parts) => {
                let mut start = from;
                for done in 1..=parts.len() {
                    let end = if done == parts.len() { to } else { new_state(transitions) };
                    let part = &parts[if is_inverse { parts.len() - done } else { done - 1 }];
                    part.connect(transitions, [start, end], is_inverse);
                    start = end;
                }
            }
            Self::Repeated(inner, how) => {
                let [before, after] = [new_state(transitions), new_state(transitions)];
                transitions[from].push((None, before));
                transitions[after].push((None, to));
                transitions[from].extend((*how != Repetition::OneOrMore).then_some((None, to)));
                transitions[after]
                    .extend((*how != Repetition::ZeroOrOne).then_some((None, before)));
                inner.connect(transitions, [before, after], is_inverse);
            }
        }
    }
}
