//! This part of the benchmark times what editors ask after each edit, and how that delays typing.

use serde_json::{Value, json};
use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Failure, Setup};

use crate::editing::memory;
use crate::editor::{Editor, Expected};
use crate::measure::{median, repeat};
use crate::servers::Server;
use crate::sites::Sites;
use crate::table::{Table, milliseconds};
use crate::{MEGABYTE, SEED};

/// The lines on a screen.
const SCREEN: usize = 100;

#[derive(clap::Args)]
pub struct Options {
    /// Sizes of the generated files, in megabytes
    #[arg(long, value_delimiter = ',', default_value = "0.1,1,10,100")]
    sizes: Vec<f64>,
}

pub fn run(options: &Options) {
    let columns = [
        "File",
        "Outline",
        "Folding",
        "Tokens on screen",
        "Hints on screen",
        "Highlight",
        "Keystroke alone",
        "Keystroke during all five",
        "Peak memory",
    ];
    let mut table = Table::new("Requests that follow every keystroke", &columns);
    for size in &options.sizes {
        let (label, bytes) = (format!("{size} MB"), (size * MEGABYTE as f64) as usize);
        eprintln!("unasked: {label}");
        let cells = figures(bytes).unwrap_or_else(|failure| panic!("{label}: {failure}"));
        table.row([label].into_iter().chain(cells));
    }
    table.print();
}

fn figures(bytes: usize) -> Result<Vec<String>, Failure> {
    let (text, folder) = (catalogue::text(SEED, bytes, Flavour::Reified), Scratch::default());
    let sites = Sites::of(&text).expect("statements");
    let mut editor = Editor::start(&Server::ours(), &Setup::default())?;
    editor.open(&folder.path().join("catalogue.ttl"), text, &Expected::ThisVersion)?;
    let alone = median(editor.keystrokes(&sites.middle)?);

    let cursor = editor.position(sites.middle[0].name);
    let screen = json!({"start": cursor, "end": {"line": cursor.line + SCREEN, "character": 0}});
    let requests: [(&str, Value); 5] = [
        ("textDocument/documentSymbol", json!({})),
        ("textDocument/foldingRange", json!({})),
        ("textDocument/semanticTokens/range", json!({"range": screen})),
        ("textDocument/inlayHint", json!({"range": screen})),
        ("textDocument/documentHighlight", json!({"position": cursor})),
    ];
    let mut times = Vec::new();
    for (method, params) in &requests {
        times.push(median(repeat(&sites.middle, |statement| {
            editor.break_and_mend(statement)?;
            Ok(editor.request(method, params.clone())?.0)
        })?));
    }
    let during = repeat(&sites.middle, |statement| {
        editor.while_answering(&requests, |editor| editor.break_and_mend(statement))
    })?;
    times.extend([alone, median(during.concat())]);
    Ok(times.into_iter().map(milliseconds).chain([memory(&editor)]).collect())
}
