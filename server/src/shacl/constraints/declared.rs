//! A shapes graph can declare constraint components of its own, with parameters and SPARQL
//! validators. A shape that has all the mandatory parameters of one gets a constraint.

use super::ConstraintQuery;
use super::prelude::*;
use crate::shacl::vocabulary::sh;
use crate::syntax::characters::{is_name_part, is_name_start};

/// Variables that mean something else in a validator.
const RESERVED_NAMES: [&str; 6] = ["this", "shapesGraph", "currentShape", "path", "PATH", "value"];

pub struct DeclaredComponent {
    pub node: Constant,
    parameters: Vec<Declaration>,
}

struct Declaration {
    predicate: Constant,
    /// Of its variable.
    name: String,
    is_optional: bool,
}

struct Declared {
    query: ConstraintQuery,
    arguments: Vec<Parameter>,
    messages: Vec<Constant>,
}

type Constraints = Vec<(Parameter, Box<dyn Constraint>)>;

impl DeclaredComponent {
    /// Those of SHACL itself are left out, since they are built in.
    pub fn read_all(reader: &Reader, problems: &mut Vec<Problem>) -> Vec<Self> {
        let nodes = reader.instances(&sh("ConstraintComponent")).into_iter();
        let all = nodes
            .filter(|&node| reader.shacl_name(node).is_none())
            .map(|node| Self::read(reader, node));
        all.filter_map(|own| own.map_err(|problem| problems.push(problem)).ok().flatten()).collect()
    }

    /// The constraints that `shape` has of this component.
    pub fn constraints(&self, reader: &Reader, shape: &Shape) -> Result<Constraints, Problem> {
        let mut given: Vec<Vec<Parameter>> = Vec::new();
        for Declaration { predicate, is_optional, .. } in &self.parameters {
            let values = reader.graph.objects(shape.node.0, predicate.0);
            let values: Vec<_> =
                values.map(|value| Parameter([shape.node.0, predicate.0, value])).collect();
            if values.is_empty() && !is_optional {
                return Ok(Vec::new());
            }
            given.push(values);
        }
        let combinations: Vec<Vec<Option<Parameter>>> = match &given[..] {
            [only] => only.iter().map(|&value| vec![Some(value)]).collect(),
            _ if let Some(second) = given.iter().find_map(|values| values.get(1)) => {
                let name = reader.spell(second.predicate());
                return Err(second.problem(format!("{name} can have only one value")));
            }
            _ => vec![given.iter().map(|values| values.first().copied()).collect()],
        };
        let mut constraints = Constraints::new();
        for values in combinations {
            let arguments: Vec<Parameter> = values.iter().flatten().copied().collect();
            let Some(&first) = arguments.first() else { continue };
            let query = self.query(reader, shape, first)?;
            let names = self.parameters.iter().map(|own| own.name.as_str());
            let named: Vec<_> =
                names.zip(values.iter().map(|own| own.map(Parameter::value))).collect();
            let mut messages = reader.messages(query.owner())?;
            if messages.is_empty() {
                messages = reader.messages(self.node)?;
            }
            let query = ConstraintQuery::read(reader, shape, query, &named)?;
            constraints.push((first, Box::new(Declared { query, arguments, messages })));
        }
        Ok(constraints)
    }

    /// `None` if it has no parameters, like a class of components.
    fn read(reader: &Reader, node: Constant) -> Result<Option<Self>, Problem> {
        let (mut parameters, mut last) = (Vec::<Declaration>::new(), None);
        for declaration in reader.values(node, "parameter") {
            let path = reader.optional(declaration.value(), "path")?;
            let path = path.ok_or_else(|| declaration.problem("this parameter has no sh:path"))?;
            let predicate = reader.iri(path)?;
            let name = variable_name(reader.term(predicate).as_iri().unwrap_or_default());
            let is_taken =
                RESERVED_NAMES.contains(&name) || parameters.iter().any(|own| own.name == name);
            if is_taken || oxrdf::Variable::new(name).is_err() {
                return Err(path.problem(format!("a parameter cannot have the variable ${name}")));
            }
            let is_optional = reader.flag(declaration.value(), "optional")?;
            parameters.push(Declaration { predicate, name: name.to_owned(), is_optional });
            last = Some(declaration);
        }
        match last {
            Some(last) if parameters.iter().all(|own| own.is_optional) => {
                Err(last.problem("a constraint component needs a parameter that is not optional"))
            }
            _ => Ok(last.map(|_| Self { node, parameters })),
        }
    }

    /// The `sh:select` or `sh:ask` of the validator that suits `shape`, which has `used` a parameter.
    fn query(&self, reader: &Reader, shape: &Shape, used: Parameter) -> Result<Parameter, Problem> {
        let (role, kind) = match shape.path {
            Some(_) => ("propertyValidator", "property"),
            None => ("nodeValidator", "node"),
        };
        let mut unsupported = None;
        for (role, form) in [(role, "select"), ("validator", "ask")] {
            for validator in reader.values(self.node, role) {
                match reader.optional(validator.value(), form)? {
                    Some(query) => return Ok(query),
                    None => unsupported.get_or_insert_with(|| {
                        validator.problem(format!(
                            "only a validator with an sh:{form} is supported here"
                        ))
                    }),
                };
            }
        }
        Err(unsupported.unwrap_or_else(|| {
            let name = reader.spell(self.node);
            used.warning(format!("this is not checked: {name} has no validator for {kind} shapes"))
        }))
    }
}

/// The longest XML name without a colon at the end of `iri`.
fn variable_name(iri: &str) -> &str {
    let start = iri.trim_end_matches(|last| is_name_part(last) || last == '.').len();
    iri[start..].trim_start_matches(|first| !is_name_start(first) && first != '_')
}

impl Constraint for Declared {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        self.query.check(run, focus, faults);
    }

    fn wants(&self, words: Wording) -> String {
        let argument = |own: &Parameter| {
            format!("{} {}", words.constant(own.predicate()), words.constant(own.value()))
        };
        listed(self.arguments.iter().map(argument), self.arguments.len(), "and")
    }

    fn query(&self) -> Option<&ConstraintQuery> {
        Some(&self.query)
    }

    fn messages<'a>(&'a self, of_shape: &'a [Constant]) -> &'a [Constant] {
        if of_shape.is_empty() { &self.messages } else { of_shape }
    }
}
