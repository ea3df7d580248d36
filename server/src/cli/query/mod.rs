//! `turtle12 query` runs a SPARQL query on files, and prints the answer.

mod csv;
mod data;
mod escaping;
mod fault;
mod results;
mod table;

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::input::{Input, ReadingFlags};
use super::outcome::{Failure, Outcome, Status, notify};
use super::report::Reporter;
use crate::document::Cancel;
use crate::query::{Query, Setup, supervised};
pub use fault::report_at;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("query").required(true))]
pub struct Arguments {
    /// A file with the query; `-` is standard input
    #[arg(group = "query")]
    query_file: Option<PathBuf>,
    /// The query itself
    #[arg(short = 'e', value_name = "TEXT", group = "query")]
    text: Option<String>,
    /// A file or folder to query; `-` is standard input. May be repeated
    #[arg(long, value_name = "PATH", required = true)]
    data: Vec<PathBuf>,
    /// How to print the results of SELECT and ASK. CONSTRUCT and DESCRIBE print N-Triples
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t)]
    results: results::Format,
    /// In CSV, put no apostrophe before text that a spreadsheet would run as a formula
    #[arg(long)]
    exact: bool,
    /// Read the named graphs too where a pattern is outside GRAPH [default: the setting, or false]
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    union_default_graph: Option<bool>,
    #[command(flatten)]
    reading: ReadingFlags,
}

struct QueryText {
    name: String,
    text: String,
    /// Without one, it is the data's.
    base: Option<String>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Some(query) = read_query(arguments)? else { return Ok(Status::InputHasErrors) };
    let inputs = Input::all_named(&arguments.data, &arguments.reading);
    let inputs = inputs.into_iter().collect::<Result<Vec<_>, _>>()?;
    let Some(first) = inputs.first() else {
        return Err(Failure::new("found no .ttl, .trig, .nt or .nq file to query"));
    };
    let Some((dataset, mut prologue)) = data::load(&inputs, &first.settings.prefixes)? else {
        return Ok(Status::InputHasErrors);
    };
    // The process ends after this, which frees the terms faster than dropping each of them.
    let dataset = ManuallyDrop::new(dataset);
    prologue.base = arguments.reading.base.clone().or(query.base.clone()).or(prologue.base);
    let setup = Setup {
        prologue: &prologue,
        modes: inputs.iter().map(|input| input.settings.rules.mode).collect(),
        has_union_default_graph: (arguments.union_default_graph)
            .unwrap_or(first.settings.union_default_graph),
        planning_time: Duration::MAX,
        cancel: &Cancel::default(),
    };
    let printed = supervised(|| {
        let parsed = Query::prepare(&query.text, &setup)?;
        let warnings = parsed.warnings().chain(parsed.warnings_on(&dataset));
        warnings.for_each(|warning| notify("warning", &warning));
        let has_matches = Cell::new(false);
        let answer = parsed.watch(parsed.run(&dataset)?, &has_matches);
        match results::print(answer, parsed.speller(), arguments) {
            Ok(()) if has_matches.get() => Ok(Ok(Status::Fine)),
            Ok(()) => {
                let note =
                    parsed.note_on_named_graphs(&dataset, "`--union-default-graph`", setup.cancel);
                note.iter().for_each(|note| notify("note", note));
                Ok(Ok(Status::Fine))
            }
            Err(fault::Stop::Output(error)) => Ok(Err(error.into())),
            Err(fault::Stop::Query(error)) => Err(error),
        }
    });
    printed.unwrap_or_else(|error| {
        fault::report(&query.name, &query.text, error);
        Ok(Status::InputHasErrors)
    })
}

/// `None` if the file cannot be decoded, which is then reported.
fn read_query(arguments: &Arguments) -> Result<Option<QueryText>, Failure> {
    let Some(path) = &arguments.query_file else {
        let text = arguments.text.clone().unwrap_or_default();
        return Ok(Some(QueryText { name: "query".to_owned(), text, base: None }));
    };
    if path == Path::new("-") && arguments.data.contains(path) {
        return Err(Failure::new("standard input cannot be both the query and the data"));
    }
    let input = Input::one(path, &arguments.reading)?;
    Ok(match input.read()? {
        Ok(source) => Some(QueryText {
            name: input.name(),
            text: source.text.into(),
            base: input.path.is_some().then_some(input.base),
        }),
        Err((text, reason)) => {
            let _ = Reporter::on_stderr().report(&input.name(), &text, vec![reason]);
            None
        }
    })
}
