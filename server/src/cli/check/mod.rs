//! `turtle12 check` reports the editor's diagnostics for files and folders.
//!
//! Files are checked one at a time and then dropped, apart from the few whose diagnostics depend on
//! the other files of the run, and those that `model.rs` reads ahead.

mod fix;
mod loaded;
mod model;
mod queries;
mod shapes;

use std::cell::Cell;
use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::input::{Input, ReadingFlags, StdinFlag};
use super::outcome::{Failure, Outcome, Status, counted, notify};
use super::report::{Format, ReportFlags, Reporter};
use crate::document::{Document, Reported};
use crate::lint::FactKey;
use crate::syntax::{Code, Severity};
use crate::workspace::File;
use fix::{Action, fix_files};
use loaded::Loaded;
use model::{RunModel, read_vocabularies};
use queries::QueryRun;
use shapes::Validation;

#[derive(clap::Args)]
pub struct Arguments {
    /// Files or folders; `-` is standard input
    #[arg(value_name = "PATH", required_unless_present_any = ["list_codes", "stdin_filepath"])]
    paths: Vec<PathBuf>,
    /// Make anything outside the W3C grammar an error
    #[arg(long)]
    strict: bool,
    /// Apply every sure fix, and report what is left
    #[arg(long)]
    fix: bool,
    /// Change nothing: print the sure fixes as a diff, and exit with 1 if there are any
    #[arg(long)]
    diff: bool,
    #[command(flatten)]
    report: ReportFlags,
    /// Print each diagnostic code with its default level, and stop
    #[arg(long, exclusive = true)]
    list_codes: bool,
    #[command(flatten)]
    stdin: StdinFlag,
    #[command(flatten)]
    reading: ReadingFlags,
}

pub fn run(arguments: &Arguments) -> Outcome {
    if arguments.list_codes {
        return list_codes();
    }
    let flags = arguments.report;
    if flags.statistics && matches!(flags.format, Format::Github | Format::Sarif) {
        return Err(Failure::new("`--statistics` is printed as text, or with `--format json`"));
    }
    let is_skipped = arguments.stdin.skip_if_excluded(arguments.fix && !arguments.diff)?;
    let inputs = match is_skipped {
        true => Vec::new(),
        false => arguments.stdin.inputs(&arguments.paths, &arguments.reading),
    };
    let has_pipe = is_skipped || inputs.iter().flatten().any(|input| input.path.is_none());
    let vocabularies = read_vocabularies(inputs.iter().flatten());
    let all = inputs.into_iter().map(|input| {
        let mut input = input?;
        input.settings.rules.is_strict |= arguments.strict;
        Loaded::read(input)
    });
    if !arguments.fix && !arguments.diff {
        return report(all, &vocabularies, Reporter::on_stdout(flags), flags.format);
    }
    let (mut all, least) = (all.collect(), flags.level.unwrap_or(Severity::Hint));
    let action = if arguments.diff { Action::ShowDiff } else { Action::Write };
    let has_diff = fix_files(&mut all, &vocabularies, action, least) > 0 && arguments.diff;
    // Standard output then holds a diff or the fixed text, and nothing else.
    let reporter = match arguments.diff || has_pipe {
        true => Reporter::new(flags, std::io::stderr()),
        false => Reporter::on_stdout(flags),
    };
    let status = report(all.into_iter(), &vocabularies, reporter, flags.format)?;
    Ok(if has_diff { status.max(Status::InputHasErrors) } else { status })
}

fn report(
    mut all: impl Iterator<Item = Result<Loaded, Failure>>,
    vocabularies: &[Arc<File>],
    mut reporter: Reporter,
    format: Format,
) -> Outcome {
    let (mut files, mut failures) = (0, Vec::new());
    let (model, ahead) = RunModel::new(vocabularies, &mut all);
    let mut batch = Batch { model, ..Batch::default() };
    let mut validation = Validation::default();
    let status = |reporter: &Reporter, failures: &[String]| match failures {
        [] => reporter.status(),
        _ => Status::Unusable,
    };
    for loaded in ahead.into_iter().chain(all) {
        loaded.iter().for_each(|loaded| validation.add(loaded));
        match loaded.and_then(|loaded| batch.check(loaded, &mut reporter)) {
            Ok(()) => files += 1,
            Err(Failure::ClosedPipe) => return Ok(status(&reporter, &failures)),
            Err(Failure::Unusable(message)) => {
                notify("error", &message);
                failures.push(message);
            }
        }
    }
    for failure in validation.finish(&mut reporter) {
        if let Failure::Unusable(message) = failure {
            notify("error", &message);
            failures.push(message);
        }
    }
    let written =
        batch.finish(vocabularies, &mut reporter).and_then(|()| Ok(reporter.finish(&failures)?));
    let writing = written.map_or_else(|failure| failure.report(), |()| Status::Fine);
    sum_up(&reporter, format, files);
    Ok(status(&reporter, &failures).max(writing))
}

fn sum_up(reporter: &Reporter, format: Format, files: usize) {
    if let hidden @ 1.. = reporter.hidden_failures() {
        let hidden = counted(hidden, "diagnostic");
        notify("error", &format!("`--fail-on` counts {hidden} that `--level` hides"));
    }
    if format == Format::Human && std::io::stderr().is_terminal() {
        let [errors, warnings] = [Severity::Error, Severity::Warning]
            .map(|severity| counted(reporter.count(|other| other == severity), severity.name()));
        notify("checked", &format!("{}, {errors}, {warnings}", counted(files, "file")));
    }
}

/// What the files of one run know of each other.
#[derive(Default)]
struct Batch {
    model: RunModel,
    queries: QueryRun,
    /// The parts of classic reifications, each with the first file that has it.
    parts: FxHashMap<FactKey, Rc<str>>,
    /// The files whose diagnostics depend on the others.
    waiting: Vec<(Input, Arc<Document>)>,
}

impl Batch {
    fn check(&mut self, loaded: Loaded, reporter: &mut Reporter) -> Result<(), Failure> {
        let Loaded { input, document, marked_encoding } = loaded;
        let name: Rc<str> = input.name().into();
        let document = match document.map_err(|refusal| *refusal) {
            Ok(document) => document,
            Err((text, reason)) => return Ok(reporter.report(&name, &text, vec![reason])?),
        };
        // The mark is not in the decoded text, so the document cannot report it.
        let level = marked_encoding.and(input.settings.rules.level(Code::ByteOrderMark));
        let diagnostic = crate::lint::byte_order_mark_warning(Default::default());
        let level = level.filter(|_| {
            document.query().is_none()
                && !document.ignores().covers(diagnostic.code, diagnostic.span)
        });
        let warning = level.map(|severity| Reported { diagnostic, severity });
        reporter.report(&name, document.text(), Vec::from_iter(warning))?;
        reporter.report(&name, document.text(), self.queries.check(&input, &document))?;
        for &part in document.shared_parts() {
            self.parts.entry(part).or_insert_with(|| Rc::clone(&name));
        }
        let must_wait = Cell::new(false);
        let mut reported = document.diagnostics_among(&input.settings.rules, usize::MAX, &|_| {
            must_wait.set(true);
            None
        });
        match must_wait.get() {
            true => self.waiting.push((input, document)),
            false => {
                self.model.check(&input, &document, &mut reported);
                reporter.report(&name, document.text(), reported)?;
            }
        }
        Ok(())
    }

    fn finish(
        mut self,
        vocabularies: &[Arc<File>],
        reporter: &mut Reporter,
    ) -> Result<(), Failure> {
        let other_file = |key| self.parts.get(&key).map(|name| name.to_string());
        for (input, document) in self.waiting {
            let mut reported =
                document.diagnostics_among(&input.settings.rules, usize::MAX, &other_file);
            self.model.check(&input, &document, &mut reported);
            reporter.report(&input.name(), document.text(), reported)?;
        }
        self.queries.finish(vocabularies, reporter)?;
        self.model.finish(reporter)
    }
}

fn list_codes() -> Outcome {
    let mut out = std::io::stdout().lock();
    for &code in Code::ALL {
        writeln!(out, "{}\t{}\t{}", code.name(), code.default_severity().name(), code.summary())?;
    }
    Ok(Status::Fine)
}
