//! Reads RDF 1.2 Turtle, TriG, N-Triples and N-Quads to [`oxrdf`] quads, and formats them.
//!
//! A [`Parser`] also reads named node expressions such as `[ :quay => :depth 6 ]`, spells out
//! reification in a chosen [mode](ReificationMode), and says what is wrong in [`Diagnostic`]s. A
//! [`Formatter`] lays text out as `turtle12 fmt` does.
//!
//! Each call works on a thread of its own that ends with it, so deep nesting cannot overflow the
//! caller's stack. The library sets no global allocator, and leaves rayon's global pool alone.

#![warn(missing_docs)]

// Each module uses only those listed before it in docs/architecture.md.

mod api;
mod cli;
mod convert;
mod document;
mod edit;
mod expand;
mod format;
#[cfg(any(test, fuzzing))]
pub mod fuzz_targets;
mod ide;
mod lint;
mod logging;
mod lsp;
mod picture;
mod query;
mod runtime;
mod shacl;
mod sparql;
mod syntax;
#[cfg(test)]
mod testing;
mod vocabulary;
mod workspace;

pub use api::{
    Diagnostic, Error, FormatStyle, Formatter, Indent, Parsed, Parser, ReificationMode, Severity,
    Syntax,
};
/// The version of `oxrdf` that the quads belong to.
pub use oxrdf;

/// Runs the example in the manual as a doc test.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct ManualPage;

/// The body of this package's binary. It is not for other programs: it takes over the process.
#[doc(hidden)]
pub fn run_command_line() -> std::process::ExitCode {
    // With nothing that calls them, the server and SPARQL are left out of the fuzzer's build.
    if cfg!(fuzzing) { std::process::ExitCode::FAILURE } else { runtime::start(cli::run) }
}
