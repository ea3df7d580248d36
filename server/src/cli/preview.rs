//! `turtle12 preview` shows a file in a browser, and follows it on disk until it is stopped.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::outcome::{Failure, Outcome, notify};
use crate::lsp::FilePreview;
use crate::syntax::Syntax;
use crate::workspace::{Problem, Settings, absolute, load_config, syntax_of};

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
    check_usable(&arguments.file)?;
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

fn check_usable(file: &Path) -> Result<(), Failure> {
    if file == Path::new("-") {
        return Err(Failure::new("`preview` follows a file, so it cannot read standard input"));
    }
    if syntax_of(file) == Some(Syntax::Sparql) {
        let name = file.display();
        return Err(Failure::new(format!("{name} is a query; `preview` shows a file of data")));
    }
    // Once the preview runs, a slip in the settings is only a warning, as it is in an editor.
    let problems =
        absolute(file).parent().map(|folder| load_config(folder, &mut Settings::default()));
    match problems.into_iter().flatten().find(|problem| matches!(problem, Problem::Invalid(_))) {
        Some(problem) => Err(Failure::new(problem.message())),
        None => Ok(()),
    }
}
