//! This part of the benchmark compares language servers on opening, typing, requests and memory.

use std::path::PathBuf;
use std::time::Duration;

use serde_json::{Value, json};
use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::lsp::{Failure, Setup};

use crate::editor::{Editor, Expected, Timed};
use crate::measure::{median, repeat};
use crate::servers::Server;
use crate::sites::Sites;
use crate::table::{BLANK, Table, megabytes, milliseconds, ratio};
use crate::{MEGABYTE, SEED};

/// The rows that an editor's preview asks for at once.
const PAGE: usize = 100;

#[derive(clap::Args)]
pub struct Options {
    /// Valid files to use in place of generated ones
    files: Vec<PathBuf>,
    /// Sizes of the generated files, in megabytes
    #[arg(long, value_delimiter = ',', default_value = "0.05,0.1,1,10,100")]
    sizes: Vec<f64>,
    /// A server on standard input and output, to use in place of Stardog's and swls
    #[arg(long = "server", value_name = "NAME=COMMAND")]
    servers: Vec<String>,
    /// Measure turtle12 alone
    #[arg(long, conflicts_with = "servers")]
    no_peers: bool,
}

pub fn run(options: &Options) {
    let peers = match options.servers.as_slice() {
        [] if !options.no_peers => Server::peers(),
        given => given.iter().map(|argument| Server::given(argument)).collect(),
    };
    let mut report = Report::new();
    for path in &options.files {
        let input = Input::new(files::name(path), files::name(path), files::read(path));
        report.add(&input, &peers);
    }
    let flavours = [
        ("Turtle 1.1", Flavour::Plain, peers.as_slice()),
        ("reifiers and named nodes", Flavour::Reified, &[]),
        ("TriG, one graph", Flavour::OneGraph, &[]),
    ];
    for (name, flavour, peers) in flavours.into_iter().filter(|_| options.files.is_empty()) {
        for size in &options.sizes {
            let text = catalogue::text(SEED, (size * MEGABYTE as f64) as usize, flavour);
            report
                .add(&Input::new(&format!("{name}, {size} MB"), flavour.file_name(), text), peers);
        }
    }
    [report.side_by_side, report.requests, report.slow_edits].iter().for_each(Table::print);
}

struct Input {
    label: String,
    path: PathBuf,
    text: String,
    sites: Sites,
    _folder: Scratch,
}

impl Input {
    fn new(label: &str, file_name: &str, text: String) -> Self {
        let folder = Scratch::default();
        let path = folder.write(file_name, &text);
        let sites = Sites::of(&text).unwrap_or_else(|| panic!("{label} has too few statements"));
        Self { label: label.to_owned(), path, text, sites, _folder: folder }
    }
}

struct Report {
    side_by_side: Table,
    requests: Table,
    slow_edits: Table,
}

impl Report {
    fn new() -> Self {
        let side_by_side = [
            "File",
            "Server",
            "Open",
            "Keystroke",
            "Slowest keystroke",
            "Peak memory",
            "Open ÷ ours",
            "Keystroke ÷ ours",
        ];
        let slow_edits = [
            "File",
            "Type `\"\"\"`",
            "Type `{`",
            "Edit a prefix's IRI",
            "Edit a prefix's name",
            "Reply meanwhile",
            "Peak memory after",
        ];
        Self {
            side_by_side: Table::new("Time to correct diagnostics", &side_by_side),
            requests: Table::new(
                "Requests after a keystroke",
                &["File", "Hover", "Definition", "Page of the preview"],
            ),
            slow_edits: Table::new(
                "The worst keystrokes, slowest of making and undoing",
                &slow_edits,
            ),
        }
    }

    fn add(&mut self, input: &Input, peers: &[Server]) {
        let label = || input.label.clone();
        let ours = self.add_ours(input).unwrap_or_else(|failure| panic!("{}: {failure}", label()));
        for peer in peers.iter().filter(|peer| input.text.len() <= peer.largest_file) {
            eprintln!("{}: {}", label(), peer.name);
            let cells = match open_and_type(peer, input) {
                Ok((figures, editor)) => {
                    let ratios =
                        [ratio(figures.open, ours.open), ratio(figures.keystroke, ours.keystroke)];
                    [figures.cells(&editor), ratios.into()].concat()
                }
                Err(Failure::TimedOut) => vec![format!("none in {} s", peer.patience.as_secs())],
                Err(failure) => vec![failure.to_string()],
            };
            self.side_by_side.row([label(), peer.name.clone()].into_iter().chain(cells));
        }
    }

    fn add_ours(&mut self, input: &Input) -> Result<Figures, Failure> {
        let (server, label) = (Server::ours(), || input.label.clone());
        eprintln!("{}: {}", label(), server.name);
        let (figures, mut editor) = open_and_type(&server, input)?;
        self.requests.row([label()].into_iter().chain(requests(&mut editor, &input.sites)?));
        self.side_by_side.row([label(), server.name].into_iter().chain(figures.cells(&editor)));
        self.slow_edits.row([label()].into_iter().chain(slow_edits(&mut editor, &input.sites)?));
        Ok(figures)
    }
}

struct Figures {
    open: Duration,
    keystroke: Duration,
    slowest_keystroke: Duration,
}

impl Figures {
    fn cells(&self, editor: &Editor) -> Vec<String> {
        let times = [self.open, self.keystroke, self.slowest_keystroke].map(milliseconds);
        times.into_iter().chain([memory(editor)]).collect()
    }
}

/// The file opens with a dot missing near its end, so that correct diagnostics prove it was read.
fn open_and_type(server: &Server, input: &Input) -> Result<(Figures, Editor), Failure> {
    let (dot, lines) = (input.sites.last.dot, input.sites.last.lines(&input.text));
    let mut last_editor = None;
    let opens = repeat(0..3, |_| {
        last_editor = None;
        let broken = [&input.text[..dot], &input.text[dot + 1..]].concat();
        let editor = last_editor.insert(Editor::start(server, &Setup::default())?);
        editor.open(&input.path, broken, &Expected::ErrorIn(lines.clone()))
    })?;
    let mut editor = last_editor.expect("one sample at least");
    editor.edit(dot..dot, ".", &Expected::NoErrorIn(lines))?;
    let keystrokes = editor.keystrokes(&input.sites.middle)?;
    let slowest_keystroke = *keystrokes.iter().max().expect("one sample at least");
    Ok((Figures { open: median(opens), keystroke: median(keystrokes), slowest_keystroke }, editor))
}

fn requests(editor: &mut Editor, sites: &Sites) -> Result<Vec<String>, Failure> {
    let (_, counts) = editor.request("turtle12/expand", json!({"limit": 0}))?;
    let middle_row = counts["total"].as_u64().expect("a total") / 2;
    let mut cells = Vec::new();
    for method in ["textDocument/hover", "textDocument/definition", "turtle12/expand"] {
        let answers = repeat(&sites.middle, |statement| {
            editor.break_and_mend(statement)?;
            let position = editor.position(statement.name);
            let params = match method {
                "turtle12/expand" => {
                    json!({"cursor": position, "offset": middle_row, "limit": PAGE})
                }
                _ => json!({"position": position}),
            };
            editor.request(method, params)
        })?;
        let is_empty = |result: &Value| {
            result.is_null() || *result == json!([]) || result["triples"] == json!([])
        };
        cells.push(match answers.iter().all(|(_, result)| is_empty(result)) {
            true => "no answer".to_owned(),
            false => milliseconds(median(answers.iter().map(|(time, _)| *time))),
        });
    }
    Ok(cells)
}

fn slow_edits(editor: &mut Editor, sites: &Sites) -> Result<Vec<String>, Failure> {
    let statement = &sites.middle[0];
    let mut edits = vec![(statement.object, "\"\"\""), (statement.next, "{")];
    edits
        .extend(sites.prefix.iter().flat_map(|prefix| [(prefix.iri_end, "x"), (prefix.name, "x")]));
    let mut cells = Vec::new();
    for (at, typed) in edits {
        let times = repeat(0..3, |_| type_and_undo(editor, at, typed))?;
        cells.push(milliseconds(median(times)));
    }
    if let Some(prefix) = &sites.prefix {
        cells.push(milliseconds(editor.reply_during_edit(prefix.iri_end..prefix.iri_end, "x")?));
    }
    cells.resize(5, BLANK.to_owned());
    cells.push(memory(editor));
    Ok(cells)
}

fn type_and_undo(editor: &mut Editor, at: usize, typed: &str) -> Timed {
    let typing = editor.edit(at..at, typed, &Expected::ThisVersion)?;
    Ok(typing.max(editor.edit(at..at + typed.len(), "", &Expected::ThisVersion)?))
}

pub fn memory(editor: &Editor) -> String {
    editor.peak_memory().map_or(BLANK.to_owned(), megabytes)
}
