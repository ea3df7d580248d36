//! This part of the benchmark times indexing a large workspace, and typing in it meanwhile.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use turtle12_tests::PATIENCE;
use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::lsp::{Failure, Setup};

use crate::MEGABYTE;
use crate::editing::memory;
use crate::editor::{Editor, Expected};
use crate::measure::{median, repeat};
use crate::servers::Server;
use crate::sites::Sites;
use crate::table::{Table, milliseconds};

const FILES: usize = 1000;

/// Every file ends with a use of this name, so its references tell how far the index has come.
const COMMON_NAME: &str = ":catalogue";

pub fn run() {
    let mut table = Table::new("A workspace of 1,000 files and 100 MB", &["", "Measured"]);
    for (name, figure) in figures().unwrap_or_else(|failure| panic!("workspace: {failure}")) {
        table.row([name.to_owned(), figure]);
    }
    table.print();
}

fn figures() -> Result<Vec<(&'static str, String)>, Failure> {
    eprintln!("workspace");
    let folder = Scratch::default();
    let write = |number: usize| {
        let text = catalogue::text(number as u64, 100 * MEGABYTE / FILES, Flavour::Reified);
        let text = format!("{text}{COMMON_NAME} lib:holds :book{number}-0 .\n");
        folder.write(&format!("shelf-{}/books-{number}.ttl", number / 50), text)
    };
    let paths: Vec<_> = (0..FILES).map(write).collect();
    let text = files::read(&paths[0]);
    let sites = Sites::of(&text).expect("statements");
    let keystroke = |editor: &mut Editor| {
        editor.keystrokes(&sites.middle).map(|times| milliseconds(median(times)))
    };

    let mut alone = Editor::start(&Server::ours(), &Setup::default())?;
    alone.open(&paths[0], text.clone(), &Expected::ThisVersion)?;
    let mut figures = vec![("Keystroke with no workspace", keystroke(&mut alone)?)];
    drop(alone);

    let start = Instant::now();
    let setup = Setup { folders: vec![folder.path().to_owned()], ..Setup::default() };
    let mut editor = Editor::start(&Server::ours(), &setup)?;
    let open = editor.open(&paths[0], text.clone(), &Expected::ThisVersion)?;
    figures.push(("Open while indexing", milliseconds(open)));
    figures.push(("Keystroke while indexing", keystroke(&mut editor)?));

    let common = editor.position(text.rfind(COMMON_NAME).expect("the name") + 1);
    let references = json!({"position": common, "context": {"includeDeclaration": true}});
    while files_in(&editor.request("textDocument/references", references.clone())?.1) < FILES {
        if start.elapsed() > PATIENCE {
            return Err(Failure::TimedOut);
        }
        std::thread::sleep(Duration::from_millis(100));
    }
    figures.push(("Start to complete index", milliseconds(start.elapsed())));
    figures.push(("Keystroke after indexing", keystroke(&mut editor)?));

    let name = json!({"position": editor.position(sites.middle[0].name)});
    for (label, method, params) in [
        ("Hover", "textDocument/hover", name.clone()),
        ("Definition", "textDocument/definition", name.clone()),
        ("Completion", "textDocument/completion", name),
        ("References in every file", "textDocument/references", references),
        ("Workspace symbols", "workspace/symbol", json!({"query": "book999-12"})),
    ] {
        let answers = repeat(0..5, |_| editor.request(method, params.clone()))?;
        figures.push((label, milliseconds(median(answers.iter().map(|(time, _)| *time)))));
    }
    let query = "PREFIX lib: <http://example.org/library#>\nSELECT * { ?book a lib:Book ; lib:";
    editor.open(&folder.write("books.rq", query), query.to_owned(), &Expected::ThisVersion)?;
    let end = json!({"position": editor.position(query.len())});
    let answers = repeat(0..5, |_| editor.request("textDocument/completion", end.clone()))?;
    let time = median(answers.iter().map(|(time, _)| *time));
    figures.push(("Completion in a query, of a class's properties", milliseconds(time)));
    figures.push(("Peak memory", memory(&editor)));
    Ok(figures)
}

fn files_in(locations: &Value) -> usize {
    let locations = locations.as_array().into_iter().flatten();
    locations.map(|location| location["uri"].as_str()).collect::<HashSet<_>>().len()
}
