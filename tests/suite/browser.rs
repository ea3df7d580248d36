//! These tests speak HTTP to the preview's server, as its page does and as nothing else may.

mod command;
mod file;
mod guards;
mod page;

const PREFIX: &str = "PREFIX : <urn:x:>\n";
