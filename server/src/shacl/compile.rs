//! The compiler turns the files of a shapes graph into [`Shapes`]. Whatever is ill-formed or not
//! supported becomes a problem at its place, and marks its shape as broken.

use std::sync::Arc;

use super::constraints::{COMPONENTS, Component, Constraint, DeclaredComponent, Scope};
use super::index::{Doubt, Index, Source};
use super::parameters::{Parameter, Problem, Reader};
use super::path::Path;
use super::shapes::{Constant, Rule, Shape, ShapeId, Shapes, Target};
use super::vocabulary::{
    COMPANIONS, OTHER_PROPERTIES, OWL_CLASS, RDFS_CLASS, TARGETS, UNSUPPORTED, sh,
};
use super::wording::with_further;
use crate::expand::{Mode, Prefixes, Term, iris};
use crate::workspace::File;

impl Shapes {
    pub fn compile(files: &[Arc<File>]) -> Self {
        let mut index = Index::default();
        let source = |file: &Arc<File>| Source { file: file.clone(), mode: Mode::Rdf12 };
        index.update(files.iter().map(source).collect());
        let prefixes = files.iter().fold(Arc::<Prefixes>::default(), |all, file| {
            with_further(all, &file.document.last_scope().prefixes)
        });
        let reader = Reader::new(&index.graph, &prefixes);
        let mut compiler = Compiler::new(&reader, &index);
        let mut all = Vec::new();
        while let Some(node) = reader.numbered(all.len()) {
            all.push(compiler.shape(node));
        }
        let problems = compiler.problems;
        hand_down_names(&mut all);
        hand_up_queries(&mut all);
        let has_targets = |id: &ShapeId| !all[id.0 as usize].targets.is_empty();
        let targeting = (0..all.len() as u32).map(ShapeId).filter(has_targets).collect();
        Self { index, prefixes, all, targeting, problems }
    }
}

struct Compiler<'a> {
    reader: &'a Reader<'a>,
    index: &'a Index,
    /// The instances of each class, sorted.
    node_shapes: Vec<Constant>,
    property_shapes: Vec<Constant>,
    /// The shapes that are classes too, and so target their own instances.
    classes: Vec<Constant>,
    declared: Vec<DeclaredComponent>,
    problems: Vec<Problem>,
}

/// What a shape, or an annotation on one of its constraints, says of the validation results.
#[derive(Clone, Default)]
struct Labels {
    severity: Option<Constant>,
    messages: Vec<Constant>,
}

impl<'a> Compiler<'a> {
    /// Numbers every node that is a shape by its own triples.
    fn new(reader: &'a Reader<'a>, index: &'a Index) -> Self {
        let [node_shapes, property_shapes, mut classes] =
            ["NodeShape", "PropertyShape", "ShapeClass"].map(|class| reader.instances(&sh(class)));
        let is_typed = |node: &Constant| {
            [&node_shapes, &property_shapes].iter().any(|all| all.binary_search(node).is_ok())
        };
        let all_classes = [RDFS_CLASS, OWL_CLASS].map(|class| reader.instances(class));
        classes.extend(all_classes.into_iter().flatten().filter(is_typed));
        classes.sort_unstable();
        let makes_shape = |name: &str| {
            TARGETS.contains(&name)
                || ["property", "target", "targetWhere"].contains(&name)
                || COMPONENTS.iter().any(|component| component.parameter == name)
        };
        let mut problems = Vec::new();
        for node in reader.graph.ids().map(Constant) {
            let mut is_shape = is_typed(&node) || classes.binary_search(&node).is_ok();
            for property in reader.properties(node) {
                let name = reader.shacl_name(property.predicate());
                is_shape |= name.is_some_and(makes_shape);
                if name == Some("entailment") {
                    problems.push(property.problem("no entailment regime is supported"));
                }
            }
            if is_shape {
                reader.number(node);
            }
        }
        let declared = DeclaredComponent::read_all(reader, &mut problems);
        Self { reader, index, node_shapes, property_shapes, classes, declared, problems }
    }

    fn shape(&mut self, node: Constant) -> Shape {
        let reader = self.reader;
        let known_problems = self.problems.len();
        let mut shape = Shape {
            node,
            name: reader.term(node).as_iri().map(|_| node),
            path: None,
            targets: Vec::new(),
            rules: Vec::new(),
            properties: Vec::new(),
            is_broken: false,
            needs_query: false,
        };
        // Half a shape can be stricter than the whole. Its syntax error is reported anyway.
        if self.index.is_in_doubt(Doubt::Subject(node.0)) {
            return Shape { is_broken: true, ..shape };
        }
        if self.note(reader.flag(node, "deactivated")) == Some(true) {
            return shape;
        }
        // Without its path, a property shape's constraints would be taken for the focus node's.
        if let Some(path) = self.note(self.path(node)) {
            shape.path = path;
            self.fill(&mut shape);
            self.problems.extend(self.undefined(node));
        }
        shape.is_broken = self.problems[known_problems..].iter().any(|problem| problem.is_fatal);
        shape
    }

    /// SHACL lets every node conform to a shape that nothing describes, but its name is likely a slip.
    fn undefined(&self, node: Constant) -> Option<Problem> {
        let (reader, graph) = (self.reader, self.reader.graph);
        reader.term(node).as_iri().filter(|_| graph.outgoing(node.0).is_empty())?;
        let mut uses =
            graph.incoming(node.0).iter().map(|own| Parameter([own.node, own.predicate, node.0]));
        let reference = uses.find(|own| {
            reader.shacl_name(own.predicate()).is_some()
                || reader.term(own.predicate()).is_iri(iris::FIRST)
        })?;
        let name = reader.spell(node);
        Some(
            reference
                .warning(format!("no file defines the shape {name}, so every node conforms to it")),
        )
    }

    fn path(&self, node: Constant) -> Result<Option<Path>, Problem> {
        let reader = self.reader;
        if let Some(path) = reader.optional(node, "path")? {
            if self.node_shapes.binary_search(&node).is_ok() {
                return Err(path.problem("a node shape cannot have an sh:path"));
            }
            return Path::read(reader, path).map(Some);
        }
        let is_typed = self.property_shapes.binary_search(&node).is_ok();
        let typing = reader.values_of(node, iris::TYPE).filter(|_| is_typed);
        match reader.uses("property", node).chain(typing).next() {
            Some(claim) => Err(claim.problem(match reader.properties(node).next() {
                Some(_) => "this property shape has no sh:path".to_owned(),
                None => format!("no file defines the property shape {}", reader.spell(node)),
            })),
            None => Ok(None),
        }
    }

    fn fill(&mut self, shape: &mut Shape) {
        let (reader, node) = (self.reader, shape.node);
        let labels = self.note(self.labels(node, Labels::default())).unwrap_or_default();
        shape.targets.extend(self.classes.binary_search(&node).map(|_| Target::Class(node)));
        for parameter in reader.properties(node) {
            if let Some(name) = reader.shacl_name(parameter.predicate()) {
                let outcome = self.add(shape, name, parameter, &labels);
                self.note(outcome);
            }
        }
        for number in 0..self.declared.len() {
            let component = &self.declared[number];
            let iri = reader.term(component.node).clone();
            let constraints = component.constraints(reader, shape);
            for (parameter, constraint) in self.note(constraints).into_iter().flatten() {
                let rule = self.rule(parameter, constraint, iri.clone(), &labels);
                shape.rules.extend(self.note(rule).flatten());
            }
        }
    }

    /// Adds what the property `sh:name` says.
    fn add(
        &self,
        shape: &mut Shape,
        name: &str,
        parameter: Parameter,
        labels: &Labels,
    ) -> Result<(), Problem> {
        let reader = self.reader;
        let written = || reader.spell(parameter.predicate());
        let is_query = || {
            let roles = ["sparql", "validator", "nodeValidator", "propertyValidator"];
            roles.iter().any(|role| reader.uses(role, shape.node).next().is_some())
        };
        match name {
            "targetNode" => {
                let value = parameter.value();
                let is_expression = |own: Parameter| reader.shacl_name(own.predicate()).is_some();
                if reader.term(value).as_iri().is_none()
                    && reader.properties(value).any(is_expression)
                {
                    return Err(reader.must_be(parameter, "an IRI or a literal"));
                }
                shape.targets.push(Target::Node(parameter));
            }
            "targetClass" => shape.targets.push(Target::Class(reader.iri(parameter)?)),
            "targetSubjectsOf" => shape.targets.push(Target::SubjectsOf(reader.iri(parameter)?)),
            "targetObjectsOf" => shape.targets.push(Target::ObjectsOf(reader.iri(parameter)?)),
            "property" => {
                if self.annotated(parameter, labels)?.is_some() {
                    shape.properties.push(reader.shape(parameter)?);
                }
            }
            "rule" => return Err(parameter.warning("rules are not run, so they add no triples")),
            "select" | "ask" if is_query() => {}
            "select" | "ask" => {
                return Err(parameter.problem("a shape's query must be inside its sh:sparql"));
            }
            _ if COMPANIONS.contains(&name) || OTHER_PROPERTIES.contains(&name) => {}
            _ if UNSUPPORTED.contains(&name) => {
                return Err(parameter.problem(format!("{} is not supported", written())));
            }
            _ => {
                let component = COMPONENTS.iter().find(|component| component.parameter == name);
                let component = component.ok_or_else(|| unknown(name, &written(), parameter))?;
                shape.rules.extend(self.built_in(component, shape, parameter, labels)?);
            }
        }
        Ok(())
    }

    fn built_in(
        &self,
        component: &Component,
        shape: &Shape,
        parameter: Parameter,
        labels: &Labels,
    ) -> Result<Option<Rule>, Problem> {
        let reader = self.reader;
        if component.scope == Scope::PropertyShapes && shape.path.is_none() {
            let name = reader.spell(parameter.predicate());
            return Err(
                parameter.problem(format!("{name} needs a property shape, with an sh:path"))
            );
        }
        if !component.may_repeat {
            reader.optional(shape.node, component.parameter)?;
        }
        let Some(constraint) = (component.read)(reader, shape, parameter)? else { return Ok(None) };
        let iri = Term::iri(&sh(&format!("{}ConstraintComponent", component.name)));
        self.rule(parameter, constraint, iri, labels)
    }

    /// `None` if it is deactivated.
    fn rule(
        &self,
        parameter: Parameter,
        constraint: Box<dyn Constraint>,
        component: Term,
        labels: &Labels,
    ) -> Result<Option<Rule>, Problem> {
        Ok(self.annotated(parameter, labels)?.map(|Labels { severity, messages }| Rule {
            needs_query: constraint.query().is_some(),
            constraint,
            parameter,
            component,
            severity: match severity {
                Some(severity) => self.reader.term(severity).clone(),
                None => Term::iri(&sh("Violation")),
            },
            messages,
        }))
    }

    /// The labels after those of the parameter's reifiers. `None` if one of them deactivates it.
    fn annotated(&self, parameter: Parameter, labels: &Labels) -> Result<Option<Labels>, Problem> {
        let (graph, mut labels) = (self.reader.graph, labels.clone());
        let triple = Term::Triple(Arc::new(parameter.0.map(|id| graph.term(id).clone())));
        if let Some((reifies, triple)) = graph.iri(iris::REIFIES).zip(graph.id(&triple)) {
            for reifier in graph.subjects(reifies, triple).map(Constant) {
                if self.reader.flag(reifier, "deactivated")? {
                    return Ok(None);
                }
                labels = self.labels(reifier, labels)?;
            }
        }
        Ok(Some(labels))
    }

    fn labels(&self, node: Constant, inherited: Labels) -> Result<Labels, Problem> {
        let reader = self.reader;
        let severity = reader.optional(node, "severity")?.map(|own| reader.iri(own)).transpose()?;
        let messages = reader.messages(node)?;
        Ok(Labels {
            severity: severity.or(inherited.severity),
            messages: if messages.is_empty() { inherited.messages } else { messages },
        })
    }

    fn note<T>(&mut self, outcome: Result<T, Problem>) -> Option<T> {
        outcome.map_err(|problem| self.problems.push(problem)).ok()
    }
}

fn unknown(name: &str, written: &str, parameter: Parameter) -> Problem {
    let parameters = COMPONENTS.iter().map(|component| component.parameter);
    let known =
        parameters.chain(["property"]).chain(TARGETS).chain(COMPANIONS).chain(OTHER_PROPERTIES);
    let near = known.filter(|known| known.len().abs_diff(name.len()) <= 2);
    let nearest = near.map(|known| (strsim::osa_distance(known, name), known)).min();
    let guess = nearest.filter(|(edits, _)| *edits <= 2);
    let guess = guess.map(|(_, known)| format!("; did you mean sh:{known}?")).unwrap_or_default();
    parameter.problem(format!("{written} is not a supported property of shapes{guess}"))
}

/// Gives each blank shape the name of the first shape that holds it.
fn hand_down_names(all: &mut [Shape]) {
    let mut named: Vec<usize> = (0..all.len()).rev().filter(|&at| all[at].name.is_some()).collect();
    while let Some(outer) = named.pop() {
        for ShapeId(inner) in Vec::from_iter(all[outer].nested()) {
            if all[inner as usize].name.is_none() {
                all[inner as usize].name = all[outer].name;
                named.push(inner as usize);
            }
        }
    }
}

/// Marks the shapes and rules from which a query can be reached.
fn hand_up_queries(all: &mut [Shape]) {
    let mut holders = vec![Vec::new(); all.len()];
    for (outer, shape) in all.iter().enumerate() {
        shape.nested().for_each(|inner| holders[inner.0 as usize].push(outer));
    }
    let has_query = |&at: &usize| all[at].rules.iter().any(|rule| rule.needs_query);
    let mut waiting: Vec<usize> = (0..all.len()).filter(has_query).collect();
    let mut needs_query = vec![false; all.len()];
    while let Some(shape) = waiting.pop() {
        needs_query[shape] = true;
        waiting.append(&mut holders[shape]);
    }
    for (shape, &needs) in all.iter_mut().zip(&needs_query) {
        shape.needs_query = needs;
        for rule in &mut shape.rules {
            rule.needs_query |=
                rule.constraint.shapes().iter().any(|id| needs_query[id.0 as usize]);
        }
    }
}
