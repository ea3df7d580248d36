//! This module loads the files that a query reads.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::cli::input::{Input, Refusal};
use crate::cli::outcome::{Failure, Status, notify};
use crate::cli::progress::Progress;
use crate::cli::report::Reporter;
use crate::document::Rules;
use crate::expand::Scope;
use crate::query::{DataSource, Dataset, OnePassLoader, Prologue};
use crate::syntax::{Severity, Syntax};
use crate::workspace;

type Text = Result<(workspace::DecodedText, Syntax), Refusal>;

/// `None` if any file has errors, which are then reported.
pub fn load(
    inputs: &[Input],
    prefixes: &BTreeMap<String, String>,
) -> Result<Option<(Dataset, Prologue)>, Failure> {
    let texts = inputs.iter().map(Input::read_data).collect::<Result<Vec<Text>, _>>()?;
    if let Some((dataset, scopes)) = in_one_pass(inputs, &texts) {
        return Ok(Some((
            dataset,
            Prologue::from_scopes(scopes.iter().map(Arc::as_ref), prefixes),
        )));
    }
    Ok(documents(inputs, texts).map(|sources| {
        let dataset = Dataset::load(&sources, || Ok(())).expect("nothing can stop it");
        (dataset, Prologue::new(&sources, prefixes))
    }))
}

fn in_one_pass(inputs: &[Input], texts: &[Text]) -> Option<(Dataset, Vec<Arc<Scope>>)> {
    let mut loader = OnePassLoader::new(inputs.len());
    for (input, text) in inputs.iter().zip(texts) {
        let (workspace::DecodedText { text, .. }, syntax) = text.as_ref().ok()?;
        let progress = Progress::new(&input.name(), text.len_bytes() as u64);
        let show = |done| progress.set(done as u64);
        loader = loader.read(text, *syntax, &input.base, &input.settings.rules, show).ok()?;
    }
    Some(loader.finish())
}

/// `None` if any has errors, which are then reported.
fn documents(inputs: &[Input], texts: Vec<Text>) -> Option<Vec<DataSource>> {
    let mut reporter = Reporter::on_stderr();
    let mut sources = Vec::new();
    for (input, text) in inputs.iter().zip(texts) {
        let (text, errors) = match text {
            Ok((source, syntax)) => {
                let document = Arc::new(input.analyse_as(&source, syntax));
                // Whatever level the user gave an error, it may have cost triples.
                let rules = Rules { levels: Default::default(), ..input.settings.rules.clone() };
                let mut errors = document.diagnostics(&rules, usize::MAX);
                errors.retain(|reported| reported.severity == Severity::Error);
                sources.push(DataSource { document, base: input.base.clone(), mode: rules.mode });
                (source.text, errors)
            }
            Err((text, reason)) => (text, vec![reason]),
        };
        let _ = reporter.report(&input.name(), &text, errors);
    }
    if reporter.status() != Status::Fine {
        notify("error", "the query was not run, since the data has errors");
        return None;
    }
    Some(sources)
}
