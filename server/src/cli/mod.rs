//! This layer is the command line. It parses the arguments, and has one module for each command.

mod check;
mod converted;
mod diff;
mod expand;
mod explain;
mod fmt;
mod folders;
mod input;
mod located;
mod outcome;
mod preview;
mod progress;
mod query;
mod report;
mod save;
mod shapes;
mod validate;
mod wildcards;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use outcome::{Failure, Outcome, Status};

/// Checks, expands, formats and queries RDF 1.2 Turtle, TriG, N-Triples and N-Quads.
#[derive(Parser)]
#[command(name = "turtle12", version, after_help = EXIT_STATUS)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const EXIT_STATUS: &str =
    "Exit status: 0 fine, 1 the input has errors, 2 wrong usage or a file that cannot be read.";

#[derive(Subcommand)]
enum Command {
    /// Run the language server
    Lsp {
        /// Use standard input and output, as it does anyway
        #[arg(long)]
        stdio: bool,
    },
    /// Report errors and warnings in files and folders
    Check(check::Arguments),
    /// Validate files and folders against SHACL shapes
    Validate(validate::Arguments),
    /// Print what a diagnostic code means, with an example
    Explain(explain::Arguments),
    /// Print the triples of a file
    Expand(expand::Arguments),
    /// Format files in place
    Fmt(fmt::Arguments),
    /// Run a SPARQL 1.2 query over files and folders
    Query(query::Arguments),
    /// Show a file in a browser, and follow its changes
    Preview(preview::Arguments),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

pub fn run() -> ExitCode {
    // Not given to clap, which would offer it in completions.
    if std::env::args_os().nth(1).is_some_and(|first| first == crate::query::DRY_RUN_ARGUMENT) {
        return crate::query::run_child();
    }
    crate::logging::start();
    outcome::exit_code(match Arguments::parse_from(wildcards::arguments()).command {
        Command::Lsp { .. } => match crate::lsp::serve() {
            Ok(code) => return code,
            Err(error) => Err(Failure::new(format!("cannot start the server: {error}"))),
        },
        Command::Check(arguments) => check::run(&arguments),
        Command::Validate(arguments) => validate::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Expand(arguments) => expand::run(&arguments),
        Command::Fmt(arguments) => fmt::run(&arguments),
        Command::Query(arguments) => query::run(&arguments),
        Command::Preview(arguments) => preview::run(&arguments),
        Command::Completions { shell } => print_completions(shell),
    })
}

fn print_completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "turtle12", &mut script);
    std::io::stdout().write_all(&script)?;
    Ok(Status::Fine)
}
