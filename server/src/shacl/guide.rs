//! A [`Guide`] reads shapes the other way round from validation: it tells completion, hover and
//! quick fixes which properties and values a node should have.

use rustc_hash::FxHashSet;

use super::parameters::{Parameter, Reader};
use super::path::Expression;
use super::shapes::{Constant, Rule, ShapeId, Shapes};
use super::vocabulary::SH;
use crate::expand::{Literal, Term};

#[derive(Clone, Copy)]
pub struct Guide<'a>(pub &'a Shapes);

/// A shape that applies to some node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Applied {
    pub shape: ShapeId,
    /// Whether it is only one of the choices of an `sh:or` or `sh:xone`, or is for only some values.
    pub is_choice: bool,
}

impl Applied {
    pub fn certain(shape: ShapeId) -> Self {
        Self { shape, is_choice: false }
    }
}

impl<'a> Guide<'a> {
    /// These shapes and all that they pass their own focus node on to, each once. Of a property
    /// shape, only the shape itself is there.
    pub fn spread(self, shapes: impl IntoIterator<Item = Applied>) -> Vec<Applied> {
        self.closure(shapes, |outer| match self.0[outer.shape].path {
            Some(_) => Vec::new(),
            None => self.inner(outer),
        })
    }

    /// The shapes for the values of some property shapes.
    pub fn of_values(self, properties: &[Applied]) -> Vec<Applied> {
        self.spread(properties.iter().flat_map(|&property| self.inner(property)))
    }

    /// The shapes for the reifiers of their triples.
    pub fn of_reifiers(self, properties: &[Applied]) -> Vec<Applied> {
        self.spread(properties.iter().flat_map(|&own| self.nested(own, &["reifierShape"])))
    }

    /// Every shape that asks something of some node. One that is only under an `sh:not` does not.
    pub fn all(self) -> Vec<Applied> {
        let ids = (0..self.0.all.len() as u32).map(ShapeId);
        let stands_alone = |id: &ShapeId| {
            let shape = &self.0[*id];
            !shape.targets.is_empty() || shape.path.is_none() && shape.name == Some(shape.node)
        };
        self.closure(ids.filter(stands_alone).map(Applied::certain), |outer| {
            [self.inner(outer), self.nested(outer, &["reifierShape"])].concat()
        })
    }

    /// Those of `shapes` that constrain the objects of `predicate`.
    pub fn about(self, shapes: &[Applied], predicate: &Term) -> Vec<Applied> {
        let is_about = |own: &Applied| self.predicates(own.shape, false).contains(&predicate);
        shapes.iter().copied().filter(is_about).collect()
    }

    /// The predicates whose objects are values of the shape's path. With `or_first_steps`, also
    /// those that only lead to values.
    pub fn predicates(self, shape: ShapeId, or_first_steps: bool) -> Vec<&'a Term> {
        let mut waiting = Vec::from_iter(self.0[shape].path.as_ref().map(|path| &path.expression));
        let mut found = Vec::new();
        while let Some(expression) = waiting.pop() {
            match expression {
                Expression::Predicate(predicate) => found.push(self.0.term(*predicate)),
                Expression::Alternative(parts) => waiting.extend(parts.iter().rev()),
                Expression::Repeated(part, _) => waiting.push(part),
                Expression::Sequence(parts) if or_first_steps => waiting.extend(parts.first()),
                Expression::Sequence(_) | Expression::Inverse(_) => {}
            }
        }
        found
    }

    /// The shape's path, if that is one IRI.
    pub fn predicate(self, shape: ShapeId) -> Option<&'a Term> {
        Some(self.0.term(self.0[shape].path.as_ref()?.predicate()?))
    }

    /// Whether a node without the property cannot conform.
    pub fn is_required(self, property: Applied) -> bool {
        let Applied { shape, is_choice } = property;
        let is_counted = |name| self.counts(shape, name).any(|count| count > 0);
        !is_choice
            && self.predicate(shape).is_some()
            && (is_counted("minCount")
                || is_counted("qualifiedMinCount")
                || self.values(shape, "hasValue").next().is_some())
    }

    pub fn is_forbidden(self, property: Applied) -> bool {
        !property.is_choice && self.counts(property.shape, "maxCount").any(|count| count == 0)
    }

    /// Property shapes, and the node shapes for their values: all that constrain each value.
    pub fn for_each_value(self, properties: &[Applied]) -> Vec<Applied> {
        let of_nodes = self.of_values(properties).into_iter();
        let of_nodes = of_nodes.filter(|own| self.0[own.shape].path.is_none());
        properties.iter().copied().chain(of_nodes).collect()
    }

    /// The values that `shapes` name with `sh:hasValue` or `sh:in`, less those that an `sh:in` of
    /// another one rules out. Each comes with its shape.
    pub fn listed_values(self, shapes: &[Applied]) -> Vec<(&'a Term, ShapeId)> {
        let reader = self.reader();
        let (mut listed, mut limits) = (Vec::new(), Vec::new());
        for &Applied { shape, is_choice } in shapes {
            listed.extend(self.parameters(shape, "hasValue").map(|own| (own.value(), shape)));
            for list in self.parameters(shape, "in") {
                let members = reader.list(list).unwrap_or_default();
                let members = members.iter().map(|member| member.value());
                listed.extend(members.clone().map(|member| (member, shape)));
                limits.extend((!is_choice).then(|| FxHashSet::from_iter(members)));
            }
        }
        let mut seen = FxHashSet::default();
        listed.retain(|(value, _)| {
            limits.iter().all(|limit| limit.contains(value)) && seen.insert(*value)
        });
        listed.into_iter().map(|(value, shape)| (self.0.term(value), shape)).collect()
    }

    /// Whether they allow no other values than the listed ones.
    pub fn lists_all_values(self, shapes: &[Applied]) -> bool {
        shapes.iter().any(|own| !own.is_choice && self.values(own.shape, "in").next().is_some())
    }

    /// The values of the constraint `sh:name`, unless that is deactivated.
    pub fn values(self, shape: ShapeId, name: &'a str) -> impl Iterator<Item = &'a Term> {
        self.parameters(shape, name).map(move |own| self.0.term(own.value()))
    }

    /// The values of a property that is no constraint, such as `sh:description`.
    pub fn notes(self, shape: ShapeId, name: &str) -> Vec<&'a Term> {
        let values = self.reader().values(self.0[shape].node, name);
        values.map(|own| self.0.term(own.value())).collect()
    }

    /// The language ranges of `sh:languageIn`.
    pub fn languages(self, shape: ShapeId) -> Vec<&'a Literal> {
        let lists = self.parameters(shape, "languageIn").flat_map(|own| self.reader().list(own));
        lists.flatten().filter_map(|own| Some(&**self.0.term(own.value()).as_literal()?)).collect()
    }

    /// Sorts property shapes by `sh:order`, and then as they are written.
    pub fn sort(self, properties: &mut Vec<Applied>) {
        let key = |own: Applied| {
            let order = self.notes(own.shape, "order").into_iter();
            let order = order.filter_map(|order| order.as_literal()?.text.parse().ok()).next();
            let path = self.reader().values(self.0[own.shape].node, "path").next();
            (order.unwrap_or(f64::INFINITY), path.and_then(|path| self.0.place(path)), own)
        };
        let mut keyed = Vec::from_iter(properties.drain(..).map(key));
        keyed.sort_by(|left, right| left.0.total_cmp(&right.0).then(left.1.cmp(&right.1)));
        properties.extend(keyed.into_iter().map(|(_, _, own)| own));
    }

    /// Such as `minCount`. `None` for a component that the shapes declare.
    pub fn parameter_name(self, rule: &Rule) -> Option<&'a str> {
        self.0.term(rule.parameter.predicate()).as_iri()?.strip_prefix(SH)
    }

    /// The shapes that each value node of `outer` is held to.
    fn inner(self, outer: Applied) -> Vec<Applied> {
        let properties = self.0[outer.shape].properties.iter();
        let choices = Applied { is_choice: true, ..outer };
        (properties.map(|&shape| Applied { shape, ..outer }))
            .chain(self.nested(outer, &["node", "and"]))
            .chain(self.nested(choices, &["or", "xone", "qualifiedMinCount"]))
            .collect()
    }

    /// The shapes of the constraints that have one of these `names`.
    pub fn nested(self, outer: Applied, names: &[&str]) -> Vec<Applied> {
        let mut found = Vec::new();
        for rule in &self.0[outer.shape].rules {
            let Some(name) = self.parameter_name(rule).filter(|name| names.contains(name)) else {
                continue;
            };
            // After a qualified value shape come its siblings, which a value must not fit.
            let most = if name.starts_with("qualified") { 1 } else { usize::MAX };
            let shapes = rule.constraint.shapes().iter().take(most);
            found.extend(shapes.map(|&shape| Applied { shape, ..outer }));
        }
        found
    }

    /// A shape that is reached both as a choice and for certain counts as certain.
    fn closure(
        self,
        start: impl IntoIterator<Item = Applied>,
        next: impl Fn(Applied) -> Vec<Applied>,
    ) -> Vec<Applied> {
        let mut seen = FxHashSet::default();
        let mut found = Vec::from_iter(start.into_iter().filter(|&own| seen.insert(own)));
        let mut done = 0;
        while let Some(&outer) = found.get(done) {
            found.extend(next(outer).into_iter().filter(|&own| seen.insert(own)));
            done += 1;
        }
        found.retain(|own| !own.is_choice || !seen.contains(&Applied::certain(own.shape)));
        found
    }

    fn counts(self, shape: ShapeId, name: &'a str) -> impl Iterator<Item = usize> {
        self.parameters(shape, name).filter_map(move |own| self.reader().count(own).ok())
    }

    fn parameters(self, shape: ShapeId, name: &'a str) -> impl Iterator<Item = Parameter> {
        let rules = self.0[shape].rules.iter();
        rules.filter(move |rule| self.parameter_name(rule) == Some(name)).map(|rule| rule.parameter)
    }

    pub(super) fn term(self, constant: Constant) -> &'a Term {
        self.0.term(constant)
    }

    fn reader(self) -> Reader<'a> {
        Reader::new(&self.0.index.graph, &self.0.prefixes)
    }
}
