//! A [`Wording`] puts constraints and violations into words, in the prefixes of the file that is
//! being read. A message says what was found and then what is wanted.

use std::sync::{Arc, LazyLock};

use regex::{Captures, Regex};

use super::blank_nodes::written_label;
use super::graph::{Graph, Id};
use super::shapes::{Constant, Shape, ShapeId, Shapes};
use super::violation::{Detail, Violation};
use crate::expand::{BlankPrefix, Literal, Prefixes, Speller, Term, iris};
use crate::syntax::printable;

/// A longer list ends with the number of the others.
const MOST_LISTED: usize = 8;
/// How deep a description of a shape without a name goes into the shapes that it holds.
const DEEPEST_DESCRIPTION: usize = 2;

#[derive(Clone, Copy)]
pub struct Wording<'a> {
    pub shapes: &'a Shapes,
    prefixes: &'a Prefixes,
    depth: usize,
}

/// A violation, with the means to say what was found.
pub struct Found<'a> {
    pub words: Wording<'a>,
    pub violation: &'a Violation,
    pub data: &'a Graph,
}

impl<'a> Wording<'a> {
    pub fn new(shapes: &'a Shapes, prefixes: &'a Prefixes) -> Self {
        Self { shapes, prefixes, depth: 0 }
    }

    pub fn term(self, term: &Term) -> String {
        spell(term, self.prefixes)
    }

    pub fn constant(self, constant: Constant) -> String {
        self.term(self.shapes.term(constant))
    }

    /// Empty for a node shape.
    pub fn path(self, shape: &Shape) -> String {
        let path = shape.path.as_ref();
        path.map(|path| path.expression.spell(&|part| self.constant(part))).unwrap_or_default()
    }

    /// What it takes to conform to a shape: its name, or else its constraints.
    pub fn shape(self, id: ShapeId) -> String {
        let shape = &self.shapes[id];
        if shape.name == Some(shape.node) {
            return format!("a match for {}", self.constant(shape.node));
        }
        if self.depth >= DEEPEST_DESCRIPTION
            || shape.rules.is_empty() && shape.properties.is_empty()
        {
            return "a match for a nested shape".to_owned();
        }
        let inner = Self { depth: self.depth + 1, ..self };
        let own = shape.rules.iter().map(|rule| rule.constraint.wants(inner));
        let parts = own.chain(shape.properties.iter().map(|&property| inner.shape(property)));
        let all = listed(parts, shape.rules.len() + shape.properties.len(), "and");
        match shape.path {
            Some(_) => format!("{} ({all})", self.path(shape)),
            None => all,
        }
    }

    pub fn shapes(self, ids: &[ShapeId], conjunction: &str) -> String {
        listed(ids.iter().map(|&id| self.shape(id)), ids.len(), conjunction)
    }
}

impl Found<'_> {
    pub fn node(&self, node: Id) -> String {
        self.words.term(self.data.term(node))
    }

    pub fn focus(&self) -> String {
        self.node(self.violation.focus)
    }

    pub fn value(&self) -> String {
        self.violation.fault.value.as_ref().map(|value| self.words.term(value)).unwrap_or_default()
    }

    /// The result's path if it differs from the shape's.
    pub fn own_path(&self) -> Option<&Term> {
        match &self.violation.fault.detail {
            Detail::Predicate(predicate) => Some(self.data.term(*predicate)),
            _ => self.violation.fault.binding("path").filter(|path| path.as_iri().is_some()),
        }
    }

    pub fn path(&self) -> String {
        let shape = &self.words.shapes[self.violation.shape];
        self.own_path().map_or_else(|| self.words.path(shape), |path| self.words.term(path))
    }

    /// Such as ":ferry has :length 12".
    pub fn has_value(&self) -> String {
        let (focus, fault) = (self.focus(), &self.violation.fault);
        let own = self.data.term(self.violation.focus);
        match (self.path(), self.value()) {
            (_, value) if value.is_empty() => format!("found {focus}"),
            (path, value) if !path.is_empty() => format!("{focus} has {path} {value}"),
            _ if fault.value.as_ref() == Some(own) => format!("found {focus}"),
            (_, value) => format!("found {value} for {focus}"),
        }
    }

    /// Such as ":ferry has no :name".
    pub fn has_count(&self) -> String {
        let (focus, path) = (self.focus(), self.path());
        match self.violation.fault.count() {
            0 => format!("{focus} has no {path}"),
            1 => format!("{focus} has 1 value of {path}"),
            count => format!("{focus} has {count} values of {path}"),
        }
    }

    /// What was found, and what is wanted.
    pub fn generated_message(&self) -> String {
        let shapes = self.words.shapes;
        let constraint = &self.violation.rule(shapes).constraint;
        let name = shapes[self.violation.shape].name;
        let name = name.map_or("its shape".to_owned(), |name| self.words.constant(name));
        format!("{}; {name} wants {}", constraint.found(self), constraint.wants(self.words))
    }

    /// The messages that the shapes give, with the variables of a query filled in.
    pub fn authored_messages(&self) -> Vec<Literal> {
        static VARIABLE: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"\{[?$]([^{}\s]+)\}").expect("the pattern is valid"));
        let (shapes, fault) = (self.words.shapes, &self.violation.fault);
        if let Some(Term::Literal(message)) = fault.binding("message") {
            return vec![Literal::clone(message)];
        }
        let rule = self.violation.rule(shapes);
        let templates = rule.constraint.messages(&rule.messages).iter();
        let fill = |block: &Captures| match fault.binding(&block[1]) {
            Some(Term::Literal(literal)) => literal.text.to_string(),
            Some(term) => self.words.term(term),
            None => block[0].to_owned(),
        };
        (templates.filter_map(|&template| shapes.term(template).as_literal()))
            .map(|template| {
                let text = VARIABLE.replace_all(&template.text, &fill).into();
                Literal { text, ..Literal::clone(template) }
            })
            .collect()
    }

    /// The authored message in `language`, or else the one without a language, on one line.
    pub fn authored_message(&self, language: &str) -> Option<String> {
        fn primary(tag: &str) -> Option<&str> {
            tag.split('-').next()
        }
        let rank = |message: &Literal| match message.language.as_deref() {
            Some(tag) if tag == language => 0,
            Some(tag) if primary(tag) == primary(language) => 1,
            None => 2,
            Some(tag) => 3 + u8::from(primary(tag) != Some("en")),
        };
        let message = self.authored_messages().into_iter().min_by_key(rank)?;
        let line = Vec::from_iter(message.text.split_whitespace()).join(" ");
        (!line.is_empty()).then(|| printable(&line))
    }
}

/// Short, on one line, and with blank nodes as their author knows them.
pub fn spell(term: &Term, prefixes: &Prefixes) -> String {
    if matches!(term, Term::Blank(label) if written_label(label).is_none()) {
        return "[…]".to_owned();
    }
    let mut term = term.clone();
    term.replace(&|part| match part {
        Term::Blank(label) => Some(Term::Blank(written_label(label).unwrap_or("…").into())),
        _ => None,
    });
    printable(
        &Speller::turtle(prefixes.with_implied(), BlankPrefix::default()).shortened().term(&term),
    )
}

/// Such as "a, b or c". There are `count` items.
pub fn listed(items: impl Iterator<Item = String>, count: usize, conjunction: &str) -> String {
    let mut items: Vec<String> = items.take(MOST_LISTED).collect();
    items.extend((count > MOST_LISTED).then(|| format!("{} more", count - MOST_LISTED)));
    match items.pop() {
        Some(last) if items.is_empty() => last,
        Some(last) => format!("{} {conjunction} {last}", items.join(", ")),
        None => "nothing".to_owned(),
    }
}

/// Adds each of the `further` prefixes whose name and namespace are both new.
pub fn with_further(mut prefixes: Arc<Prefixes>, further: &Prefixes) -> Arc<Prefixes> {
    let known = prefixes.clone();
    for (name, namespace) in further.iter() {
        let is_named = known.splits(namespace).any(|(_, rest)| rest.is_empty());
        if known.declaration(name).is_none() && !is_named {
            prefixes = Arc::new(prefixes.with(name, Some(namespace.into())));
        }
    }
    prefixes
}

/// The IRI of a literal's datatype, also where the literal leaves it unsaid.
pub fn datatype_of(literal: &Literal) -> &str {
    match (&literal.datatype, &literal.language) {
        (Some(datatype), _) => datatype,
        (None, Some(tag)) if tag.contains("--") => iris::DIR_LANG_STRING,
        (None, Some(_)) => iris::LANG_STRING,
        (None, None) => iris::STRING,
    }
}
