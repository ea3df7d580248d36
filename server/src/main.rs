//! The `turtle12` command. Each module uses only those listed before it in docs/architecture.md.

mod cli;
mod document;
mod expand;
mod format;
mod ide;
mod lint;
mod lsp;
mod query;
mod runtime;
mod syntax;
#[cfg(test)]
mod testing;
mod vocabulary;
mod workspace;

fn main() -> std::process::ExitCode {
    runtime::start(cli::run)
}
