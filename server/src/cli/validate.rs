//! `turtle12 validate` checks the union of some files against SHACL shapes. It prints the results
//! as `check` does, or as the standard validation report.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::input::{Input, ReadingFlags, one_of};
use super::outcome::{Failure, Outcome, Status, counted, notify};
use super::report::{Format, ReportFlags, Reporter};
use super::shapes::{ReadFiles, from_here};
use crate::document::Rules;
use crate::shacl::{Filter, Source, Validator};
use crate::syntax::Severity;

#[derive(clap::Args)]
pub struct Arguments {
    /// Files or folders of data; `-` is standard input
    #[arg(value_name = "DATA", required = true)]
    paths: Vec<PathBuf>,
    /// A file or folder of shapes; repeat it for more [default: the setting]
    #[arg(long, value_name = "PATH")]
    shapes: Vec<PathBuf>,
    /// How to print the results; `turtle` is the standard validation report
    #[arg(long, default_value = "human", value_parser = formats())]
    format: String,
    /// Show each result of this level or higher, and no others
    #[arg(long, value_parser = one_of(Severity::ALL, Severity::name))]
    level: Option<Severity>,
    /// Exit with 1 on a result of this level or higher [default: error]
    #[arg(long, value_name = "LEVEL", value_parser = one_of(Severity::ALL, Severity::name))]
    fail_on: Option<Severity>,
    #[command(flatten)]
    reading: ReadingFlags,
}

fn formats() -> PossibleValuesParser {
    let of_check = Format::value_variants().iter().filter_map(Format::to_possible_value);
    PossibleValuesParser::new(of_check.chain([PossibleValue::new("turtle")]))
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Arguments { level, fail_on, .. } = *arguments;
    let inputs = Input::all_named(&arguments.paths, &arguments.reading);
    let inputs = inputs.into_iter().collect::<Result<Vec<Input>, _>>()?;
    // `None` is the standard report, which has standard output to itself.
    let format = Format::from_str(&arguments.format, false).ok();
    let mut reporter = match format {
        // Unlike a lint's, no two results say the same, so none is folded.
        Some(format) => {
            let level = level.or(Some(Severity::Hint));
            Reporter::on_stdout(ReportFlags { format, level, fail_on, statistics: false })
        }
        None => Reporter::on_stderr(),
    };
    let mut files = ReadFiles::default();
    let outcome = validate(arguments, &inputs, &mut files, &mut reporter);
    let mut validator = match outcome {
        Ok(validator) => validator,
        Err(Failure::ClosedPipe) => return Ok(Status::InputHasErrors),
        Err(Failure::Unusable(message)) => {
            let _ = reporter.finish(std::slice::from_ref(&message));
            return Err(Failure::Unusable(message));
        }
    };
    let rules = Rules::default();
    let language = inputs.first().map_or("en", |input| &input.settings.language);
    let all = |_: &_| Some(Filter::all(&rules, language));
    let Some(validator) = &mut validator else {
        let _ = reporter.finish(&[]);
        notify("error", "nothing was validated, since the input has errors");
        return Ok(Status::InputHasErrors);
    };
    if validator.problems().any(|problem| problem.is_fatal) {
        let _ = files
            .report(validator.problem_findings(all), &mut reporter)
            .and_then(|()| reporter.finish(&[]));
        notify("error", "there is no report, since a shape cannot be run");
        return Ok(Status::InputHasErrors);
    }
    let (status, written) = if format.is_some() {
        let written = files
            .report(validator.findings(all), &mut reporter)
            .and_then(|()| reporter.finish(&[]));
        (reporter.status(), written)
    } else {
        let _ = files.report(validator.problem_findings(all), &mut reporter);
        let fails = validator.highest_level() >= Some(fail_on.unwrap_or(Severity::Error));
        let mut out = BufWriter::new(io::stdout().lock());
        let written = validator.write_report(&mut out).and_then(|()| out.flush());
        (if fails { Status::InputHasErrors } else { Status::Fine }, written)
    };
    if format == Some(Format::Human) && io::stderr().is_terminal() {
        let results = counted(reporter.count(|_| true), "result");
        notify(
            "validated",
            &format!("{}, {results}", counted(validator.focus_nodes(), "focus node")),
        );
    }
    Ok(status.max(written.map_or_else(|error| Failure::from(error).report(), |()| Status::Fine)))
}

/// `None` if a file has errors, which are then reported.
fn validate(
    arguments: &Arguments,
    inputs: &[Input],
    files: &mut ReadFiles,
    reporter: &mut Reporter,
) -> Result<Option<Validator>, Failure> {
    let first = inputs.first().ok_or_else(|| Failure::new("there is no data to validate"))?;
    let roots = match (&arguments.shapes[..], &first.settings.shapes) {
        ([], own) if own.is_empty() || inputs.iter().any(|input| input.settings.shapes != *own) => {
            return Err(Failure::new(
                "give `--shapes PATH`, or one `shapes` setting for all the data",
            ));
        }
        ([], own) => own.iter().map(|path| from_here(path)).collect(),
        (given, _) => given.to_vec(),
    };
    let mut sources = Vec::new();
    for input in inputs {
        let mode = input.settings.rules.mode;
        sources.extend(files.read(input, reporter)?.map(|file| Source { file, mode }));
    }
    sources.sort_by(|left, right| left.file.url.cmp(&right.file.url));
    // `--syntax` is for the data alone.
    let flags = ReadingFlags { base: arguments.reading.base.clone(), ..ReadingFlags::default() };
    let shapes = files.read_shapes(&roots, &flags, reporter)?;
    if files.have_errors() {
        return Ok(None);
    }
    if shapes.targeting.is_empty() && shapes.problems.is_empty() {
        notify("warning", "no shape has a target, so any data conforms");
    }
    Ok(Some(files.validate(shapes, sources)))
}
