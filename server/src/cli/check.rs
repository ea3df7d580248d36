//! `turtle12 check`.

use std::cell::Cell;
use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::input::{Input, ReadingFlags};
use super::outcome::{Failure, Outcome, Status, notify};
use super::report::{Format, Reporter};
use crate::document::Document;
use crate::lint::FactKey;
use crate::syntax::{Code, Severity};

#[derive(clap::Args)]
pub struct Arguments {
    /// Files or folders; `-` is standard input
    #[arg(value_name = "PATH", required_unless_present = "list_codes")]
    paths: Vec<PathBuf>,
    /// Make anything outside the W3C grammar an error
    #[arg(long)]
    strict: bool,
    /// How to print the diagnostics
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Print each diagnostic code with its default level, and stop
    #[arg(long, exclusive = true)]
    list_codes: bool,
    #[command(flatten)]
    reading: ReadingFlags,
}

pub fn run(arguments: &Arguments) -> Outcome {
    if arguments.list_codes {
        return list_codes();
    }
    let mut reporter = Reporter::on_stdout(arguments.format);
    let mut status = Status::Fine;
    let mut files = 0;
    let mut batch = Batch::default();
    for input in Input::all(&arguments.paths, &arguments.reading) {
        let check = |mut input: Input| {
            input.settings.rules.is_strict |= arguments.strict;
            batch.check(input, &mut reporter)
        };
        match input.and_then(check) {
            Ok(()) => files += 1,
            Err(Failure::ClosedPipe) => return Ok(status.max(reporter.status())),
            Err(failure) => status = failure.report(),
        }
    }
    status = batch
        .finish(&mut reporter)
        .map_or_else(|error| Failure::from(error).report(), |()| Status::Fine)
        .max(status);
    if arguments.format == Format::Human && std::io::stderr().is_terminal() {
        let [errors, warnings] =
            [Severity::Error, Severity::Warning].map(|severity| reporter.count(severity));
        let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let summary =
            [counted(files, "file"), counted(errors, "error"), counted(warnings, "warning")];
        notify("checked", &summary.join(", "));
    }
    Ok(status.max(reporter.status()))
}

/// What the files of one run know of each other.
#[derive(Default)]
struct Batch {
    /// The parts of classic reifications, each with the first file that has it.
    parts: FxHashMap<FactKey, Rc<str>>,
    /// The files whose diagnostics depend on the others.
    waiting: Vec<(Input, Document)>,
}

impl Batch {
    fn check(&mut self, input: Input, reporter: &mut Reporter) -> Result<(), Failure> {
        let name: Rc<str> = input.name().into();
        let document = match input.read()? {
            Ok(source) => {
                // The mark is not in the decoded text, so the document cannot report it.
                let level =
                    source.marked_encoding.and(input.settings.rules.level(Code::ByteOrderMark));
                let diagnostic = crate::lint::byte_order_mark_warning(Default::default());
                let warning =
                    level.map(|severity| crate::document::Reported { diagnostic, severity });
                reporter.report(&name, &source.text, warning)?;
                input.analyse(&source)
            }
            Err((text, reason)) => return Ok(reporter.report(&input.name(), &text, [reason])?),
        };
        for &part in document.shared_parts() {
            self.parts.entry(part).or_insert_with(|| Rc::clone(&name));
        }
        let must_wait = Cell::new(false);
        let reported = document.diagnostics_among(&input.settings.rules, usize::MAX, &|_| {
            must_wait.set(true);
            None
        });
        match must_wait.get() {
            true => self.waiting.push((input, document)),
            false => reporter.report(&name, document.text(), reported)?,
        }
        Ok(())
    }

    fn finish(self, reporter: &mut Reporter) -> std::io::Result<()> {
        let other_file = |key| self.parts.get(&key).map(|name| name.to_string());
        for (input, document) in self.waiting {
            let reported =
                document.diagnostics_among(&input.settings.rules, usize::MAX, &other_file);
            reporter.report(&input.name(), document.text(), reported)?;
        }
        reporter.finish()
    }
}

fn list_codes() -> Outcome {
    let mut out = std::io::stdout().lock();
    for &code in Code::ALL {
        writeln!(out, "{}\t{}\t{}", code.name(), code.default_severity().name(), code.summary())?;
    }
    Ok(Status::Fine)
}
