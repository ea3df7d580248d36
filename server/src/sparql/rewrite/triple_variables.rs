//! This part of the rewrite decides what becomes of a variable that holds a triple term, in a mode
//! that has none. It gets a variable for each of the three parts, in one of two ways:
//!
//! - It is **split** if it can only be a triple term. The parts then take its place everywhere.
//! - Under `basic`, it is **looked up** if the data binds it. It holds the node that stands for the
//!   triple term, and an `OPTIONAL` finds the parts.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::triple_values::{
    TripleFunction, built_from, equation, operands, passed_on, same_term_arguments, table,
    terms_of_logic, unbracketed,
};
use super::{Outcome, Rewriter, Target};
use crate::expand::{Mode, iris};
use crate::sparql::expansion::{Names, Pattern, Purpose, Term, expand};
use crate::sparql::variables::{is_scope, name, target};
use crate::sparql::{DEEPEST, Kind, Node};
use crate::syntax::quote;

pub type Parts<'a> = Rc<[Term<'a>; 3]>;

#[derive(Default)]
pub struct TripleVariables<'a> {
    pub split: FxHashMap<&'a str, Parts<'a>>,
    pub looked_up: FxHashMap<&'a str, Parts<'a>>,
    /// Those that are the object of `rdf:reifies` in a pattern.
    pub reified: FxHashSet<&'a str>,
    /// Those that may hold a blank node that stands for a triple term.
    stand_ins: FxHashSet<&'a str>,
    /// Those that may hold a triple term that the query has made, and are not split.
    made: FxHashSet<&'a str>,
}

impl<'a> TripleVariables<'a> {
    pub fn split_parts(&self, node: Node) -> Option<&Parts<'a>> {
        self.split.get(name(node)?)
    }

    pub fn looked_up_parts(&self, node: Node) -> Option<&Parts<'a>> {
        self.looked_up.get(name(node)?)
    }

    pub fn may_be_stand_in(&self, value: Node) -> bool {
        if TripleFunction::called_by(value) == Some(TripleFunction::Part(2)) {
            return value.descendants().any(|inner| inner.kind() == Kind::Variable);
        }
        name(value).is_some_and(|name| self.stand_ins.contains(name))
            || passed_on(value).any(|inner| self.may_be_stand_in(inner))
    }

    pub fn may_be_triple(&self, value: Node) -> bool {
        name(value).is_some_and(|name| self.made.contains(name) || self.split.contains_key(name))
            || built_from(value).is_some()
            || passed_on(value).any(|inner| self.may_be_triple(inner))
    }
}

/// How a variable gets a value at one place.
#[derive(Clone, Copy, PartialEq)]
enum Binding<'a> {
    /// As the object of `rdf:reifies`.
    Reified,
    /// As any other object, which may be a triple term.
    Object,
    /// As a subject, a predicate or a graph, or from `VALUES` without triple terms.
    Plain,
    /// From a `BIND` of a triple term, or `VALUES` with nothing else.
    Built {
        may_be_unbound: bool,
    },
    /// From `VALUES` with both triple terms and others.
    Mixed,
    Assigned(Node<'a>),
}

type Bindings<'a> = BTreeMap<&'a str, Vec<(Node<'a>, Binding<'a>)>>;

impl<'a> Rewriter<'a> {
    /// `scope` is a query or an operation. Its subqueries' variables are told apart only by name,
    /// which can refuse too much but never changes an answer.
    pub(super) fn survey(&mut self, scope: Node<'a>) -> Outcome<TripleVariables<'a>> {
        let mut found = TripleVariables::default();
        if self.mode.has_triple_terms() {
            return Ok(found);
        }
        let bindings = self.bindings(scope);
        for (&name, places) in &bindings {
            let has = |wanted: fn(Binding) -> bool| places.iter().any(|&(_, how)| wanted(how));
            let is_reified = has(|how| how == Binding::Reified);
            let is_matched = is_reified || has(|how| how == Binding::Object);
            let is_built = has(|how| matches!(how, Binding::Built { .. } | Binding::Mixed));
            found.reified.extend(is_reified.then_some(name));
            if is_reified && self.mode == Mode::Classic
                || is_built && (is_matched || self.target == Target::Store)
            {
                self.check_is_always_triple(places)?;
                found.split.insert(name, self.part_variables(name));
            } else {
                found.stand_ins.extend(is_matched.then_some(name));
                found.made.extend(is_built.then_some(name));
            }
        }
        follow_assignments(&bindings, &mut found);
        for (_, places) in bindings.iter().filter(|(name, _)| found.made.contains(*name)) {
            if let Some((node, _)) = places.iter().find(|(_, how)| is_in_data(*how)) {
                let variable = quote(node.text());
                let reason = format!(
                    "{variable} may hold a triple term that an expression gives, which \
                         the data has only as a blank node"
                );
                return Err(self.refusal(*node, reason));
            }
        }
        if self.mode == Mode::Basic {
            for name in self.taken_apart(scope, &found) {
                let is_assigned = |(_, how): &(Node, Binding)| matches!(how, Binding::Assigned(_));
                if found.stand_ins.contains(name)
                    && !found.looked_up.contains_key(name)
                    && !bindings[name].iter().any(is_assigned)
                {
                    found.looked_up.insert(name, self.part_variables(name));
                }
            }
        }
        Ok(found)
    }

    fn part_variables(&mut self, name: &str) -> Parts<'a> {
        let parts = ["subject", "predicate", "object"];
        Rc::new(parts.map(|part| self.names.like(&format!("?{name}_{part}"))))
    }

    fn bindings(&self, scope: Node<'a>) -> Bindings<'a> {
        let (mut bindings, mut labels) = (Bindings::new(), Names::default());
        let mut add = |node: Node<'a>, how| {
            name(node)
                .into_iter()
                .for_each(|name| bindings.entry(name).or_default().push((node, how)));
        };
        for node in self.own_terms.unexcused(scope) {
            match node.kind() {
                Kind::Triples if Purpose::of(node).matches() => {
                    for pattern in expand(node, &mut labels) {
                        each_binding(&pattern, &mut add);
                    }
                }
                Kind::GraphPattern | Kind::GraphTemplate => {
                    node.children_of(Kind::Variable).for_each(|graph| add(graph, Binding::Plain));
                }
                Kind::BindPattern | Kind::Alias | Kind::GroupKey => {
                    let (Some(value), Some(variable)) = (operands(node).next(), target(node))
                    else {
                        continue;
                    };
                    match node.kind() == Kind::BindPattern && built_from(value).is_some() {
                        true => add(variable, Binding::Built { may_be_unbound: false }),
                        false => add(variable, Binding::Assigned(value)),
                    }
                }
                Kind::ValuesBlock => {
                    let (variables, rows) = table(node);
                    for (column, variable) in variables.into_iter().enumerate() {
                        let cells = rows.iter().filter_map(|row| Some(row.get(column)?.kind()));
                        add(variable, binding_by(&cells.collect::<Vec<_>>()));
                    }
                }
                _ => {}
            }
        }
        bindings
    }

    fn check_is_always_triple(&self, places: &[(Node<'a>, Binding<'a>)]) -> Outcome<()> {
        // Where each group first makes the variable a triple term, in all of its solutions.
        let mut certain = FxHashMap::default();
        for &(node, how) in places {
            if matches!(how, Binding::Reified | Binding::Built { may_be_unbound: false }) {
                let start = group_of(node).map(|group| group.span().start);
                certain.entry(start).or_insert(node.span().start);
            }
        }
        let since = |group: Option<Node>| certain.get(&group.map(|group| group.span().start));
        for &(node, how) in places {
            let is_triple = match how {
                Binding::Reified | Binding::Built { .. } => true,
                Binding::Object => {
                    let around = group_of(node).and_then(Node::parent);
                    let outer = around.filter(|&around| !is_scope(around)).and_then(group_of);
                    since(group_of(node)).is_some()
                        || outer.is_some() && since(outer).is_some_and(|&at| at < node.span().start)
                }
                Binding::Plain | Binding::Mixed | Binding::Assigned(_) => false,
            };
            if !is_triple {
                let variable = quote(node.text());
                let reason = format!(
                    "{variable} holds a triple term, which takes three variables, but \
                         here it may hold another kind of term"
                );
                return Err(self.refusal(node, reason));
            }
        }
        Ok(())
    }

    /// The variables whose parts an expression needs.
    fn taken_apart(&self, scope: Node<'a>, found: &TripleVariables) -> Vec<&'a str> {
        let mut needed = Vec::new();
        for node in self.own_terms.unexcused(scope) {
            if TripleFunction::called_by(node).is_some_and(|called| called != TripleFunction::Build)
            {
                needed.extend(operands(node));
            }
            let mut pairs = Vec::from_iter(same_term_arguments(node));
            if node.kind() == Kind::Expression {
                pairs.extend(terms_of_logic(node).iter().filter_map(|row| Some(equation(row)?.0)));
            }
            pairs.retain(|pair| pair.iter().any(|&side| found.may_be_triple(side)));
            needed.extend(pairs.into_iter().flatten());
        }
        needed.into_iter().filter_map(|value| name(unbracketed(value))).collect()
    }
}

fn is_in_data(how: Binding) -> bool {
    matches!(how, Binding::Reified | Binding::Object)
}

fn each_binding<'a>(pattern: &Pattern<'a>, add: &mut impl FnMut(Node<'a>, Binding<'a>)) {
    let mut triple = &pattern.terms;
    let is_path = triple[1].node().is_some_and(|predicate| predicate.kind() == Kind::Path);
    let mut roles = [
        if is_path { Binding::Object } else { Binding::Plain },
        Binding::Plain,
        if triple[1].is_rdf(iris::REIFIES) { Binding::Reified } else { Binding::Object },
    ];
    loop {
        for (term, how) in triple.iter().zip(roles) {
            term.node().into_iter().for_each(|node| add(node, how));
        }
        let Some(inner) = triple[2].as_triple() else { return };
        (triple, roles) = (inner, [Binding::Plain, Binding::Plain, Binding::Object]);
    }
}

/// By the kinds of the cells in a column of `VALUES`.
fn binding_by<'a>(cells: &[Kind]) -> Binding<'a> {
    let has_others = cells.iter().any(|kind| !matches!(kind, Kind::TripleTerm | Kind::Undef));
    match (cells.contains(&Kind::TripleTerm), has_others) {
        (true, false) => Binding::Built { may_be_unbound: cells.contains(&Kind::Undef) },
        (true, true) => Binding::Mixed,
        (false, _) => Binding::Plain,
    }
}

/// The braces whose solutions `node` is joined with.
fn group_of(node: Node<'_>) -> Option<Node<'_>> {
    node.ancestors().find_map(|outer| match outer.kind() {
        Kind::Group | Kind::Template => Some(outer),
        _ => outer.child(Kind::Group).filter(|_| is_scope(outer)),
    })
}

/// A value flows forwards through `BIND`, and backwards only out of a query, so few rounds do.
fn follow_assignments<'a>(bindings: &Bindings<'a>, found: &mut TripleVariables<'a>) {
    let mut assignments = Vec::new();
    for (&name, places) in bindings {
        assignments.extend(places.iter().filter_map(|&(_, how)| match how {
            Binding::Assigned(value) => Some((name, value)),
            _ => None,
        }));
    }
    assignments.sort_by_key(|(_, value)| value.span().start);
    for _ in 0..DEEPEST {
        let mut has_grown = false;
        for &(name, value) in &assignments {
            has_grown |= found.may_be_stand_in(value) && found.stand_ins.insert(name);
            has_grown |= found.may_be_triple(value) && found.made.insert(name);
        }
        if !has_grown {
            return;
        }
    }
}
