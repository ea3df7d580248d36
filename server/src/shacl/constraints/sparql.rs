//! `sh:sparql` wants a SELECT query to have no solutions for the focus node. This file also reads
//! and runs the queries of the components that a shapes graph declares.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::prelude::*;
use crate::query::{PreboundText, SHAPES_GRAPH, Solution};
use crate::shacl::graph::closure;
use crate::shacl::segment::Part;
use crate::shacl::violation::Mark;
use crate::shacl::vocabulary::{IMPORTS, SH};

pub const SPARQL: Component = Component::new("SPARQL", "sparql", read).repeatable();

pub struct ConstraintQuery {
    /// The `sh:select` or `sh:ask` that holds it.
    pub parameter: Parameter,
    pub text: PreboundText,
    /// For the pre-bound variables after `$this`, and after the `$value` of an ASK query.
    constants: Vec<Term>,
}

struct Sparql {
    node: Constant,
    query: ConstraintQuery,
    messages: Vec<Constant>,
}

fn read(reader: &Reader, shape: &Shape, parameter: Parameter) -> Compiled {
    let node = parameter.value();
    if reader.flag(node, "deactivated")? {
        return Ok(None);
    }
    let select = reader.optional(node, "select")?;
    let select =
        select.ok_or_else(|| parameter.problem("this SPARQL constraint has no sh:select"))?;
    let query = ConstraintQuery::read(reader, shape, select, &[])?;
    compiled(Sparql { node, query, messages: reader.messages(node)? })
}

impl Constraint for Sparql {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        self.query.check(run, focus, faults);
    }

    fn wants(&self, _: Wording) -> String {
        "no result from its query".to_owned()
    }

    fn query(&self) -> Option<&ConstraintQuery> {
        Some(&self.query)
    }

    fn source(&self) -> Option<Constant> {
        Some(self.node)
    }

    fn messages<'a>(&'a self, of_shape: &'a [Constant]) -> &'a [Constant] {
        if self.messages.is_empty() { of_shape } else { &self.messages }
    }
}

impl ConstraintQuery {
    /// `arguments` are the names of a component's parameters, each with the shape's value if it has one.
    pub fn read(
        reader: &Reader,
        shape: &Shape,
        parameter: Parameter,
        arguments: &[(&str, Option<Constant>)],
    ) -> Result<Self, Problem> {
        let is_ask = reader.shacl_name(parameter.predicate()) == Some("ask");
        let mut bound = vec!["this"];
        bound.extend(is_ask.then_some("value"));
        bound.extend(["shapesGraph", "currentShape"]);
        let mut constants = vec![Term::iri(SHAPES_GRAPH), reader.term(shape.node).clone()];
        let mut unbound = Vec::new();
        for &(name, value) in arguments {
            if value.is_some() { &mut bound } else { &mut unbound }.push(name);
            constants.extend(value.map(|value| reader.term(value).clone()));
        }
        let text = PreboundText {
            query: with_path(reader, shape, parameter)?,
            prefixes: prefixes(reader, parameter.owner())?,
            is_ask,
            bound: bound.into_iter().map(str::to_owned).collect(),
            unbound: unbound.into_iter().map(str::to_owned).collect(),
        };
        Ok(Self { parameter, text, constants })
    }

    pub fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        // The query may read anything, but most of all the focus node's own triples.
        let _ = run.description(focus.node);
        let given = |run: &Run, nodes: &[Id]| -> Vec<Term> {
            nodes.iter().map(|&node| run.term(node)).chain(&self.constants).cloned().collect()
        };
        if !self.text.is_ask {
            for solution in run.solutions(self, given(run, &[focus.node])).into_iter().flatten() {
                faults.push(of_solution(run, focus, solution));
            }
            return;
        }
        for &value in &focus.values {
            let values = given(run, &[focus.node, value]);
            if run.solutions(self, values.clone()).is_some_and(|solutions| solutions.is_empty()) {
                let names = self.text.bound.iter().map(|name| name.as_str().into());
                faults.push(
                    run.fault(focus, value).with(Detail::Solution(names.zip(values).collect())),
                );
            }
        }
    }
}

fn of_solution(run: &mut Run, focus: &Focus, solution: Solution) -> Fault {
    let mut fault = Fault::lack(0).with(Detail::Solution(solution));
    let own = focus.shape.path.is_none().then(|| run.term(focus.node));
    fault.value = fault.binding("value").or(own).cloned();
    let graph = &run.data.graph;
    let [path, value] =
        ["path", "value"].map(|name| fault.binding(name).and_then(|term| graph.id(term)));
    if let (None, Some(value)) = (path, value.filter(|own| focus.values.binary_search(own).is_ok()))
    {
        fault.marks = run.marks(focus, value);
    }
    let names_value = fault.binding("value").is_some_and(|own| own != run.term(focus.node));
    if fault.marks.is_empty() && (path.is_some() || names_value) {
        let fits = |&(predicate, object): &(Id, Id)| {
            path.is_none_or(|path| path == predicate) && (!names_value || value == Some(object))
        };
        let mark = |(predicate, object)| Mark {
            triple: [focus.node, predicate, object],
            part: Part::Object,
        };
        fault.marks = run.description(focus.node).filter(fits).map(mark).collect();
    }
    fault
}

/// The query's text, with the shape's path in place of `$PATH`.
fn with_path(reader: &Reader, shape: &Shape, parameter: Parameter) -> Result<String, Problem> {
    /// Strings, IRIs and comments are matched too, so that what they hold is left alone.
    static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
        let strings =
            [r#"""""#, "'''", "\"", "'"].map(|mark| format!(r"{mark}(?s:\\.|[^\\])*?{mark}"));
        Regex::new(&format!(r"{}|<[^<>\s]*>|\\.|#.*|[$?]\w+", strings.join("|")))
            .expect("the pattern is valid")
    });
    let text = reader.string(parameter)?;
    let Some(path) = &shape.path else { return Ok(text.to_owned()) };
    let iri = |part| format!("<{}>", reader.term(part).as_iri().unwrap_or_default());
    let mut spelled = path.expression.spell(&iri);
    if path.predicate().is_none() {
        spelled = format!("({spelled})");
    }
    let replace = |token: &Captures| match &token[0] {
        "$PATH" | "?PATH" => spelled.clone(),
        other => other.to_owned(),
    };
    Ok(TOKEN.replace_all(text, replace).into_owned())
}

/// The declarations that `sh:prefixes/owl:imports*/sh:declare` leads to.
fn prefixes(reader: &Reader, owner: Constant) -> Result<BTreeMap<String, String>, Problem> {
    let imported = |node| reader.values_of(Constant(node), IMPORTS).map(|own| own.value().0);
    let holders = reader.values(owner, "prefixes").flat_map(|own| closure(own.value().0, imported));
    let mut prefixes = BTreeMap::new();
    for declaration in holders.flat_map(|holder| reader.values(Constant(holder), "declare")) {
        let part = |name: &str| {
            let lack = || declaration.problem(format!("this prefix declaration has no sh:{name}"));
            reader.optional(declaration.value(), name)?.ok_or_else(lack)
        };
        let (prefix, namespace) = (reader.string(part("prefix")?)?, part("namespace")?);
        let iri = reader.term(namespace.value()).as_literal();
        let iri = &*iri.ok_or_else(|| reader.must_be(namespace, "a literal of xsd:anyURI"))?.text;
        if prefixes.insert(prefix.to_owned(), iri.to_owned()).is_some_and(|other| other != iri) {
            return Err(
                namespace.problem(format!("the prefix {prefix}: is declared with two namespaces"))
            );
        }
    }
    // Shapes get this one by importing SHACL itself, which is not fetched.
    prefixes.entry("sh".to_owned()).or_insert_with(|| SH.to_owned());
    Ok(prefixes)
}
