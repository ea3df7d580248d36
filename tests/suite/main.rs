//! Black-box tests: each runs the `turtle12` binary as a user or an editor would.

mod cases;
mod cli;
mod cli_settings;
mod completion;
mod definition;
mod docs;
mod edits;
mod format;
mod generated;
mod hover;
mod limits;
mod lints;
mod lsp_lifecycle;
mod lsp_settings;
mod lsp_sync;
mod neighbourhood;
mod preview;
mod query;
mod real;
mod saved_files;
mod slips;
mod to_turtle;
mod w3c;
mod workspace;
