//! The benchmark gives the figures in docs/performance.md. `tests/bench/run --help` has its parts.

mod commands;
mod conversions;
mod drawing;
mod editing;
mod editor;
mod lints;
mod measure;
mod queries;
mod query_editing;
mod servers;
mod shapes;
mod sites;
mod slips;
mod table;
mod unasked;
mod validation;
mod workspace;

use std::path::PathBuf;

use clap::{Parser, Subcommand};

/// The seed of every generated file.
const SEED: u64 = 12;
const MEGABYTE: usize = 1_000_000;

/// Measures turtle12, and prints Markdown tables. Without a part, it runs them all.
///
/// It measures $TURTLE12_BIN, else a release build of this checkout. Memory figures need Linux.
#[derive(Parser)]
#[command(name = "tests/bench/run")]
struct Arguments {
    #[command(subcommand)]
    part: Option<Part>,
}

#[derive(Subcommand)]
enum Part {
    /// Opening, keystrokes, requests and memory of language servers, side by side
    Editing(editing::Options),
    /// How many single slips get one error that names them, by kind
    Slips(slips::Options),
    /// Throughput and memory of `expand`, against serdi and oxttl
    Expand,
    /// Time and memory of the conversions of `expand`, at 1 MB and 10 MB
    Convert,
    /// The preview's graph of a whole file, in Chromium
    Drawing,
    /// How cost grows on awkward shapes of file
    Shapes,
    /// The outline, folding, tokens and hints that editors ask for after every edit
    Unasked(unasked::Options),
    /// Indexing a workspace of 1,000 files, and working in it
    Workspace,
    /// Typing the names of classes, predicates and reifiers in a large ontology
    Lints,
    /// `fmt` against `check`
    Fmt,
    /// Time and memory of `query` on 10 MB, against pyoxigraph
    Query,
    /// A keystroke in a 500-line query, against one in 1 MB of Turtle
    QueryEditing,
    /// `validate` on 10 MB against pySHACL and pyrudof, and a keystroke's violations there
    Validate(validation::Options),
    /// Runs a command, and prints what it cost
    #[command(hide = true)]
    Measure {
        #[arg(last = true, required = true)]
        command: Vec<PathBuf>,
    },
    /// Prints a Turtle file as N-Quads with oxttl
    #[command(hide = true)]
    Oxttl { file: PathBuf },
}

fn main() {
    match Arguments::parse().part {
        Some(part) => run(part),
        None => {
            for name in [
                "editing",
                "expand",
                "convert",
                "drawing",
                "shapes",
                "slips",
                "unasked",
                "workspace",
                "lints",
                "fmt",
                "query",
                "query-editing",
                "validate",
            ] {
                run(Arguments::parse_from(["bench", name]).part.expect("a part"));
            }
        }
    }
}

fn run(part: Part) {
    match part {
        Part::Editing(options) => editing::run(&options),
        Part::Slips(options) => slips::run(&options),
        Part::Expand => commands::expand(),
        Part::Convert => conversions::run(),
        Part::Drawing => drawing::run(),
        Part::Shapes => shapes::run(),
        Part::Unasked(options) => unasked::run(&options),
        Part::Workspace => workspace::run(),
        Part::Lints => lints::run(),
        Part::Fmt => commands::fmt(),
        Part::Query => queries::run(),
        Part::QueryEditing => query_editing::run(),
        Part::Validate(options) => validation::run(&options),
        Part::Measure { command } => measure::report_cost(&command),
        Part::Oxttl { file } => commands::expand_with_oxttl(&file),
    }
}
