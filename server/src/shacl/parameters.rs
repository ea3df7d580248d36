//! A [`Reader`] reads the values of parameters from the shapes graph, for the compiler and the
//! constraint components. A value of the wrong kind gives a [`Problem`] at its place.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Triple, distinct};
use super::shapes::{Constant, ShapeId};
use super::vocabulary::{SH, sh};
use super::wording::spell;
use crate::expand::{Prefixes, Term, iris};
use crate::lint::is_well_typed;

/// A triple of the shapes graph that gives a parameter its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter(pub Triple);

/// What is wrong with a shape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub parameter: Parameter,
    pub message: String,
    /// Whether the shape cannot be run. Otherwise this is a warning.
    pub is_fatal: bool,
}

pub struct Reader<'a> {
    pub graph: &'a Graph,
    pub prefixes: &'a Prefixes,
    /// The nodes that have been taken for shapes, in the order of their numbers and by node.
    shapes: RefCell<(Vec<Constant>, FxHashMap<Constant, ShapeId>)>,
}

impl Parameter {
    pub fn owner(self) -> Constant {
        Constant(self.0[0])
    }

    pub fn predicate(self) -> Constant {
        Constant(self.0[1])
    }

    pub fn value(self) -> Constant {
        Constant(self.0[2])
    }

    pub fn problem(self, message: impl Into<String>) -> Problem {
        Problem { parameter: self, message: message.into(), is_fatal: true }
    }

    pub fn warning(self, message: impl Into<String>) -> Problem {
        Problem { is_fatal: false, ..self.problem(message) }
    }
}

impl<'a> Reader<'a> {
    pub fn new(graph: &'a Graph, prefixes: &'a Prefixes) -> Self {
        Self { graph, prefixes, shapes: RefCell::default() }
    }

    pub fn term(&self, node: Constant) -> &'a Term {
        self.graph.term(node.0)
    }

    pub fn spell(&self, node: Constant) -> String {
        spell(self.term(node), self.prefixes)
    }

    /// What follows `sh:` in its IRI.
    pub fn shacl_name(&self, node: Constant) -> Option<&'a str> {
        self.term(node).as_iri()?.strip_prefix(SH)
    }

    pub fn properties(&self, node: Constant) -> impl Iterator<Item = Parameter> + use<'a> {
        let edges = distinct(self.graph.outgoing(node.0));
        edges.map(move |(predicate, value)| Parameter([node.0, predicate, value]))
    }

    /// The triples that have `node` as the value of `sh:name`.
    pub fn uses(&self, name: &str, node: Constant) -> impl Iterator<Item = Parameter> + use<'a> {
        let graph = self.graph;
        graph.iri(&sh(name)).into_iter().flat_map(move |predicate| {
            graph
                .subjects(predicate, node.0)
                .map(move |owner| Parameter([owner, predicate, node.0]))
        })
    }

    pub fn values_of(
        &self,
        node: Constant,
        iri: &str,
    ) -> impl Iterator<Item = Parameter> + use<'a> {
        let graph = self.graph;
        graph.iri(iri).into_iter().flat_map(move |predicate| {
            graph.objects(node.0, predicate).map(move |value| Parameter([node.0, predicate, value]))
        })
    }

    /// The values of `sh:name`.
    pub fn values(&self, node: Constant, name: &str) -> impl Iterator<Item = Parameter> + use<'a> {
        self.values_of(node, &sh(name))
    }

    /// The value of `sh:name`, which may not have two.
    pub fn optional(&self, node: Constant, name: &str) -> Result<Option<Parameter>, Problem> {
        let mut values = self.values(node, name);
        let first = values.next();
        values.next().map_or(Ok(first), |second| {
            Err(second
                .problem(format!("{} can have only one value", self.spell(second.predicate()))))
        })
    }

    /// Whether `sh:name` is there and is `true`.
    pub fn flag(&self, node: Constant, name: &str) -> Result<bool, Problem> {
        self.optional(node, name)?.map_or(Ok(false), |flag| self.boolean(flag))
    }

    /// The SHACL instances of a class, in the order in which the files first mention them.
    pub fn instances(&self, class: &str) -> Vec<Constant> {
        let all = self.graph.iri(class).into_iter().flat_map(|class| self.graph.instances(class));
        let mut all: Vec<Constant> = all.map(Constant).collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    pub fn must_be(&self, parameter: Parameter, wanted: &str) -> Problem {
        let is_member = self.term(parameter.predicate()).is_iri(iris::FIRST);
        let what = match is_member {
            true => "this member of the list".to_owned(),
            false => format!("the value of {}", self.spell(parameter.predicate())),
        };
        parameter.problem(format!("{what} must be {wanted}, not {}", self.spell(parameter.value())))
    }

    pub fn iri(&self, parameter: Parameter) -> Result<Constant, Problem> {
        let value = parameter.value();
        self.term(value).as_iri().map(|_| value).ok_or_else(|| self.must_be(parameter, "an IRI"))
    }

    pub fn string(&self, parameter: Parameter) -> Result<&'a str, Problem> {
        self.lexical_form(parameter, None).ok_or_else(|| self.must_be(parameter, "a plain string"))
    }

    /// SHACL asks for the term `true`, so `"1"^^xsd:boolean` switches nothing on.
    pub fn boolean(&self, parameter: Parameter) -> Result<bool, Problem> {
        let text = self.lexical_form(parameter, Some(iris::BOOLEAN));
        Ok(text.ok_or_else(|| self.must_be(parameter, "true or false"))? == "true")
    }

    pub fn count(&self, parameter: Parameter) -> Result<usize, Problem> {
        let is_negative = |text: &str| text.starts_with('-') && text.contains(|digit| digit > '0');
        let text = self.lexical_form(parameter, Some(iris::INTEGER));
        let text = text.filter(|text| !is_negative(text));
        let text = text.ok_or_else(|| self.must_be(parameter, "an xsd:integer from 0 up"))?;
        Ok(text.trim_start_matches('-').parse().unwrap_or(usize::MAX))
    }

    /// The values of `sh:message`.
    pub fn messages(&self, node: Constant) -> Result<Vec<Constant>, Problem> {
        let text = |message: Parameter| match self.term(message.value()) {
            Term::Literal(_) => Ok(message.value()),
            _ => Err(self.must_be(message, "a string")),
        };
        self.values(node, "message").map(text).collect()
    }

    /// The `rdf:first` of each cell.
    pub fn list(&self, parameter: Parameter) -> Result<Vec<Parameter>, Problem> {
        let (mut members, mut seen, mut cell) =
            (Vec::new(), FxHashSet::default(), parameter.value());
        while !self.term(cell).is_iri(iris::NIL) {
            let parts =
                [iris::FIRST, iris::REST].map(|iri| Vec::from_iter(self.values_of(cell, iri)));
            let fault = match (&parts[0][..], &parts[1][..]) {
                _ if !seen.insert(cell) => "this list runs in a circle",
                (&[first], &[rest]) => {
                    members.push(first);
                    cell = rest.value();
                    continue;
                }
                ([], []) if members.is_empty() => return Err(self.must_be(parameter, "a list")),
                _ => "each cell of this list must have one rdf:first and one rdf:rest",
            };
            return Err(parameter.problem(fault));
        }
        Ok(members)
    }

    pub fn shape(&self, parameter: Parameter) -> Result<ShapeId, Problem> {
        match self.term(parameter.value()) {
            Term::Iri(_) | Term::Blank(_) => Ok(self.number(parameter.value())),
            _ => Err(self.must_be(parameter, "a shape")),
        }
    }

    pub fn node_shape(&self, parameter: Parameter) -> Result<ShapeId, Problem> {
        if self.values(parameter.value(), "path").next().is_some() {
            let name = self.spell(parameter.predicate());
            return Err(
                parameter.problem(format!("{name} needs a node shape, and this has an sh:path"))
            );
        }
        self.shape(parameter)
    }

    pub fn shape_list(&self, parameter: Parameter) -> Result<Vec<ShapeId>, Problem> {
        self.list(parameter)?.into_iter().map(|member| self.shape(member)).collect()
    }

    /// Takes `node` for a shape, which the compiler will come to.
    pub fn number(&self, node: Constant) -> ShapeId {
        let (nodes, numbers) = &mut *self.shapes.borrow_mut();
        *numbers.entry(node).or_insert_with(|| {
            nodes.push(node);
            ShapeId(nodes.len() as u32 - 1)
        })
    }

    pub fn numbered(&self, number: usize) -> Option<Constant> {
        self.shapes.borrow().0.get(number).copied()
    }

    fn lexical_form(&self, parameter: Parameter, datatype: Option<&str>) -> Option<&'a str> {
        let literal = self.term(parameter.value()).as_literal()?;
        let is_valid = datatype.is_none_or(|datatype| is_well_typed(&literal.text, datatype));
        (literal.datatype.as_deref() == datatype && literal.language.is_none() && is_valid)
            .then_some(&*literal.text)
    }
}
