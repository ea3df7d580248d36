//! `turtle12 preview` shows a file in a browser, and follows it on disk until it is stopped.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::outcome::{Failure, Outcome, notify};
use crate::lsp::FilePreview;

#[derive(clap::Args)]
pub struct Arguments {
    /// A Turtle, TriG, N-Triples or N-Quads file
    file: PathBuf,
    /// Listen on this port of 127.0.0.1 [default: a free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the page's address
    #[arg(long)]
    no_open: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    if arguments.file == Path::new("-") {
        return Err(Failure::new("`preview` follows a file, so it cannot read standard input"));
    }
    let port = arguments.port.unwrap_or(0);
    let preview = FilePreview::start(&arguments.file, port).map_err(Failure::new)?;
    writeln!(io::stdout(), "{}", preview.address)?;
    let name = arguments.file.display();
    notify("note", &format!("following {name}; press Ctrl+C to stop"));
    if !arguments.no_open {
        preview.open_browser(|error| {
            notify("warning", &format!("no browser was opened ({error}); open the address above"));
        });
    }
    preview.follow(|message| notify("warning", message))
}
