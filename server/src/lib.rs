//! Reads and formats RDF 1.2 Turtle, TriG, N-Triples and N-Quads.

// Each module uses only those listed before it in docs/architecture.md.

mod cli;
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
mod query;
mod runtime;
mod syntax;
#[cfg(test)]
mod testing;
mod vocabulary;
mod workspace;

/// The body of this package's binary. It is not for other programs: it takes over the process.
#[doc(hidden)]
pub fn run_command_line() -> std::process::ExitCode {
    // With nothing that calls them, the server and SPARQL are left out of the fuzzer's build.
    if cfg!(fuzzing) { std::process::ExitCode::FAILURE } else { runtime::start(cli::run) }
}
