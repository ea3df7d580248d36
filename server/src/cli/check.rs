//! `turtle12 check`.

use std::collections::HashSet;
use std::io::{IsTerminal, Write};
use std::path::PathBuf;

use super::input::{Input, ReadingFlags};
use super::outcome::{Failure, Outcome, Status, notify};
use super::report::{Format, Reporter};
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
    // A broken settings file fails every file under it, in the same words.
    let mut failures = HashSet::new();
    for input in Input::all(&arguments.paths, &arguments.reading) {
        match input.and_then(|input| check(input, arguments.strict, &mut reporter)) {
            Ok(()) => files += 1,
            Err(Failure::ClosedPipe) => return Ok(status.max(reporter.status())),
            Err(Failure::Unusable(message)) if !failures.insert(message.clone()) => {}
            Err(failure) => status = failure.report(),
        }
    }
    status = reporter
        .finish()
        .map_or_else(|error| Failure::from(error).report(), |()| Status::Fine)
        .max(status);
    if files == 0 && status == Status::Fine {
        notify("warning", "found no .ttl, .trig, .nt or .nq file");
    } else if arguments.format == Format::Human && std::io::stderr().is_terminal() {
        let [errors, warnings] =
            [Severity::Error, Severity::Warning].map(|severity| reporter.count(severity));
        let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let summary =
            [counted(files, "file"), counted(errors, "error"), counted(warnings, "warning")];
        notify("checked", &summary.join(", "));
    }
    Ok(status.max(reporter.status()))
}

fn check(mut input: Input, is_strict: bool, reporter: &mut Reporter) -> Result<(), Failure> {
    input.settings.rules.is_strict |= is_strict;
    let (text, reported) = match input.read()? {
        Ok(source) => {
            let reported = input.analyse(&source).diagnostics(&input.settings.rules, usize::MAX);
            (source.text, reported)
        }
        Err((text, reason)) => (text, vec![reason]),
    };
    Ok(reporter.report(&input.name(), &text, reported)?)
}

fn list_codes() -> Outcome {
    let mut out = std::io::stdout().lock();
    for &code in Code::ALL {
        writeln!(out, "{}\t{}\t{}", code.name(), code.default_severity().name(), code.summary())?;
    }
    Ok(Status::Fine)
}
