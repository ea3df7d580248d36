//! This part of the benchmark times the preview's graph of a whole file: in Chromium, at 2,000
//! triples and ten times that, and the server's share alone on far larger files.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};
use turtle12_tests::binary::{self, turtle12};
use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::files::{Scratch, name, project, shared};
use turtle12_tests::lsp::{Failure, Setup};

use crate::editing::memory;
use crate::editor::{Editor, Expected};
use crate::measure::{median, repeat};
use crate::servers::Server;
use crate::sites::Sites;
use crate::table::{Table, count, milliseconds};
use crate::{MEGABYTE, SEED};

pub fn run() {
    in_chromium();
    let columns =
        ["File", "Overview", "After a keystroke", "A class's members", "Search", "Peak memory"];
    let mut table = Table::new("The server's share of the graph", &columns);
    for size in [1, 10, 50] {
        eprintln!("drawing: {size} MB");
        let cells =
            requests(size * MEGABYTE).unwrap_or_else(|failure| panic!("{size} MB: {failure}"));
        table.row([format!("{size} MB")].into_iter().chain(cells));
    }
    table.print();
}

fn in_chromium() {
    let folder = Scratch::default();
    let mut files: Vec<PathBuf> = Vec::new();
    for triples in [2_000, 20_000] {
        let mut rng = fastrand::Rng::with_seed(SEED);
        let mut any = || rng.usize(..triples / 2);
        let shapes = [
            ("catalogue", catalogue_of(triples)),
            ("one hub", edges(triples, |node| (node + 1, 0))),
            ("a tree", edges(triples, |node| (node + 1, node / 4))),
            ("separate pairs", edges(triples, |node| (2 * node, 2 * node + 1))),
            ("random edges", edges(triples, |_| (any(), any()))),
        ];
        files.extend(
            shapes.map(|(shape, text)| folder.write(&format!("{triples}/{shape}.ttl"), text)),
        );
    }
    files.extend(["real/prov.ttl", "real/schemaorg.ttl"].into_iter().filter_map(shared));

    let mut command = Command::new(project("tests/vscode/time-drawing"));
    command.args(&files).env("TURTLE12_BIN", binary::path()).stderr(Stdio::inherit());
    let output = command.output().expect("the script starts");
    assert!(output.status.success(), "the page could not be timed");
    let columns = ["File", "Triples", "Drawn", "Time", "CPU time of the page"];
    let mut table = Table::new("From opening the Graph tab to its picture", &columns);
    for (file, line) in files.iter().zip(String::from_utf8_lossy(&output.stdout).lines()) {
        let result: Value = serde_json::from_str(line).expect("a line of JSON for each file");
        let time = |field: &str| {
            let samples = result[field].as_array().expect("samples").iter();
            milliseconds(median(samples.filter_map(Value::as_f64).map(Duration::from_secs_f64)))
        };
        let triples = triples_in(&std::fs::read_to_string(file).expect("the file is there"));
        let drawn = result["summary"].as_str().expect("a summary").to_owned();
        table.row([name(file).into(), count(triples), drawn, time("seconds"), time("cpuSeconds")]);
    }
    table.print();
}

fn edges(triples: usize, ends: impl FnMut(usize) -> (usize, usize)) -> String {
    let lines = (0..triples).map(ends).map(|(from, to)| format!(":n{from} :linksTo :n{to} .\n"));
    format!("PREFIX : <http://example.org/>\n{}", lines.collect::<String>())
}

/// The longest catalogue that has no more than `triples`.
fn catalogue_of(triples: usize) -> String {
    let sizes: Vec<usize> = (0..triples).map(|step| step * 200).collect();
    let text = |bytes: usize| catalogue::text(SEED, bytes, Flavour::Reified);
    text(sizes[sizes.partition_point(|&bytes| triples_in(&text(bytes)) <= triples) - 1])
}

fn triples_in(text: &str) -> usize {
    turtle12(["expand", "-"]).stdin(text).run().stdout.lines().count()
}

fn requests(bytes: usize) -> Result<Vec<String>, Failure> {
    let (text, folder) = (catalogue::text(SEED, bytes, Flavour::Reified), Scratch::default());
    let sites = Sites::of(&text).expect("statements");
    let mut editor = Editor::start(&Server::ours(), &Setup::default())?;
    editor.open(&folder.path().join("catalogue.ttl"), text, &Expected::ThisVersion)?;
    let (first, overview) = editor.request("turtle12/graph", json!({"scope": "file"}))?;
    let mut times = vec![first];
    for params in [
        json!({"scope": "file"}),
        json!({"scope": "members", "class": overview["nodes"][0]["name"]}),
        json!({"scope": "search", "text": "harbour"}),
    ] {
        times.push(median(repeat(&sites.middle, |statement| {
            editor.break_and_mend(statement)?;
            Ok::<_, Failure>(editor.request("turtle12/graph", params.clone())?.0)
        })?));
    }
    Ok(times.into_iter().map(milliseconds).chain([memory(&editor)]).collect())
}
