//! This module writes the standard validation report, as Turtle.

use std::cell::RefCell;
use std::io::{self, Write};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::findings::{Describer, file_of, placed};
use super::path::Expression;
use super::run::Run;
use super::shapes::Constant;
use super::validator::Validator;
use super::vocabulary::SH;
use super::wording::{Found, Wording, with_further};
use crate::expand::{BlankPrefix, Literal, Prefixes, Speller, Term};
use crate::syntax::Severity;

impl Validator {
    /// The highest level of any violation, ignored or not.
    pub fn highest_level(&self) -> Option<Severity> {
        let all = self.violations.values().flatten().chain(&self.query_violations);
        all.map(|violation| violation.rule(&self.shapes).level()).max()
    }

    /// The results are in the order of the text.
    pub fn write_report(&mut self, out: &mut impl Write) -> io::Result<()> {
        let Self { shapes, data, constants, memo, violations, query_violations, .. } = self;
        let own = Arc::new(Prefixes::default().with("sh", Some(SH.into())));
        let of_data = data.sources.iter().map(|source| &source.file.document.last_scope().prefixes);
        let prefixes =
            of_data.chain([&shapes.prefixes]).fold(own, |all, next| with_further(all, next));
        for (name, namespace) in prefixes.iter() {
            writeln!(out, "@prefix {name}: <{namespace}> .")?;
        }
        let placed = placed(
            shapes,
            data,
            constants,
            violations.values().flatten().chain(&*query_violations),
        );
        write!(out, "\n[] a sh:ValidationReport ;\n    sh:conforms {}", placed.is_empty())?;
        let writer = Writer { prefixes: &prefixes, labels: RefCell::default() };
        let constant = |constant: Constant| writer.term(shapes.term(constant));
        let mut describer =
            Describer { run: Run::new(shapes, data, constants, memo), prefixes: None };
        for (place, violation) in placed {
            let (shape, rule) = (&shapes[violation.shape], violation.rule(shapes));
            let in_message = describer.prefixes(file_of(place, shapes, data), place.span.start);
            let found =
                Found { words: Wording::new(shapes, &in_message), violation, data: &data.graph };
            let mut messages = found.authored_messages();
            if messages.is_empty() {
                let text = found.generated_message().into();
                messages.push(Literal { text, language: None, datatype: None });
            }
            let shape_path = || Some(in_turtle(&shape.path.as_ref()?.expression, &constant));
            let properties = [
                ("focusNode", Some(writer.term(data.graph.term(violation.focus)))),
                ("resultPath", found.own_path().map(|path| writer.term(path)).or_else(shape_path)),
                ("value", violation.fault.value.as_ref().map(|value| writer.term(value))),
                ("resultSeverity", Some(writer.term(&rule.severity))),
                ("sourceShape", Some(constant(shape.node))),
                ("sourceConstraint", rule.constraint.source().map(constant)),
                ("sourceConstraintComponent", Some(writer.term(&rule.component))),
            ];
            let messages = (messages.into_iter()).map(|message| {
                ("resultMessage", Some(writer.term(&Term::Literal(message.into()))))
            });
            write!(out, " ;\n    sh:result [\n        a sh:ValidationResult")?;
            for (name, value) in properties.into_iter().chain(messages) {
                if let Some(value) = value {
                    write!(out, " ;\n        sh:{name} {value}")?;
                }
            }
            write!(out, "\n    ]")?;
        }
        writeln!(out, " .")
    }
}

struct Writer<'a> {
    prefixes: &'a Prefixes,
    /// Blank nodes are numbered as they come, so that the same input gives the same report.
    labels: RefCell<FxHashMap<Arc<str>, usize>>,
}

impl Writer<'_> {
    fn term(&self, term: &Term) -> String {
        let mut term = term.clone();
        term.replace(&|part| {
            let Term::Blank(label) = part else { return None };
            let mut labels = self.labels.borrow_mut();
            let next = labels.len();
            Some(Term::Blank(format!("b{}", labels.entry(label.clone()).or_insert(next)).into()))
        });
        Speller::turtle(self.prefixes, BlankPrefix::default()).term(&term)
    }
}

fn in_turtle(path: &Expression, name: &dyn Fn(Constant) -> String) -> String {
    let list = |parts: &[Expression]| {
        format!("( {} )", Vec::from_iter(parts.iter().map(|part| in_turtle(part, name))).join(" "))
    };
    match path {
        Expression::Predicate(predicate) => name(*predicate),
        Expression::Inverse(inner) => format!("[ sh:inversePath {} ]", in_turtle(inner, name)),
        Expression::Sequence(parts) => list(parts),
        Expression::Alternative(parts) => format!("[ sh:alternativePath {} ]", list(parts)),
        Expression::Repeated(inner, how) => {
            format!("[ sh:{} {} ]", how.property(), in_turtle(inner, name))
        }
    }
}
