//! `turtle12 expand` prints a SPARQL file with its shorthand spelled out, for data in the mode.

use std::io::{self, Write};

use annotate_snippets::Level;
use ropey::Rope;
use rustc_hash::FxHashSet;

use super::{Arguments, Output};
use crate::cli::input::Input;
use crate::cli::outcome::{Failure, Outcome, Status};
use crate::cli::query::report_at;
use crate::cli::report::Reporter;
use crate::document::Reported;
use crate::query::Prologue;
use crate::sparql::QueryTree;
use crate::sparql::rewrite::{Remark, Target, rewrite, with_prefixes_declared};
use crate::syntax::{Code, Diagnostic, Severity, quote};

pub fn run(arguments: &Arguments, input: &Input) -> Outcome {
    let name = input.name();
    if arguments.from.is_some() || arguments.skolemize || !matches!(arguments.to, Output::Nquads) {
        let message =
            format!("{name} is SPARQL, and `--to`, `--from` and `--skolemize` are for data");
        return Err(Failure::new(message));
    }
    let text = match input.read()? {
        Ok(source) => source.text,
        Err((text, reason)) => return refuse(&name, &text, vec![reason]),
    };
    let mut supplied = Prologue::from_scopes(std::iter::empty(), &input.settings.prefixes);
    supplied.base = Some(input.base.clone());
    let tree = QueryTree::parse(String::from(&text), supplied.scope());
    let errors = errors(&tree);
    if !errors.is_empty() {
        return refuse(&name, &text, errors);
    }
    let report =
        |level, Remark { span, message }| report_at(level, &name, tree.text(), span, &message);
    let rewritten = match rewrite(&tree, input.settings.rules.mode, Target::Store) {
        Ok(rewritten) => rewritten,
        Err(remark) => {
            report(Level::ERROR, remark);
            return Ok(Status::InputHasErrors);
        }
    };
    rewritten.warnings.into_iter().for_each(|warning| report(Level::WARNING, warning));
    let mut out = io::stdout().lock();
    if let Some(base) = &arguments.reading.base {
        writeln!(out, "BASE <{base}>")?;
    }
    out.write_all(with_prefixes_declared(&rewritten.text, &supplied.prefixes).as_bytes())?;
    out.flush()?;
    Ok(Status::Fine)
}

fn refuse(name: &str, text: &Rope, errors: Vec<Reported>) -> Outcome {
    let _ = Reporter::on_stderr().report(name, text, errors);
    Ok(Status::InputHasErrors)
}

/// The errors that `check` finds in the text alone, whatever level the user gave them.
fn errors(tree: &QueryTree) -> Vec<Reported> {
    let mut errors = tree.errors();
    // No data is read, so it cannot supply a prefix as it does for `query`.
    let mut seen = FxHashSet::default();
    for name in tree.undeclared_names().filter(|name| seen.insert(name.prefix())) {
        let prefix = quote(&format!("{}:", name.prefix().unwrap_or_default()));
        let message =
            format!("the prefix {prefix} is declared in neither the query nor the settings");
        errors.push(Diagnostic::new(Code::UndefinedPrefix, name.span(), message));
    }
    errors.sort_by_key(|error| error.span);
    errors
        .into_iter()
        .map(|diagnostic| Reported { diagnostic, severity: Severity::Error })
        .collect()
}
