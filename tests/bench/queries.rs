//! This part of the benchmark times `query` as a whole process, also against pyoxigraph.

use std::ffi::OsStr;
use std::process::Command;

use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::files::{self, Scratch};

use crate::measure::Job;
use crate::table::{Table, megabytes, milliseconds, ratio};
use crate::{MEGABYTE, SEED};

/// Calls one of the store's methods for loading, and leaves without the time that freeing takes.
const LOAD_WITH_PYOXIGRAPH: &str = "\
import os, pathlib, sys, pyoxigraph
store, path = pyoxigraph.Store(), pathlib.Path(sys.argv[2])
getattr(store, sys.argv[1])(path=path, base_iri=path.as_uri())
os._exit(0 if store.query('ASK { ?s ?p ?o }') else 1)";

pub fn run() {
    loading();
    answering();
}

/// On Turtle 1.1, since pyoxigraph reads no named nodes. Each time is that of a whole process.
fn loading() {
    let installed =
        Command::new(files::project("tests/bench/install-pyoxigraph")).output().unwrap();
    assert!(installed.status.success(), "{}", String::from_utf8_lossy(&installed.stderr));
    let python = String::from_utf8(installed.stdout).unwrap();
    let header = [
        "Method of its store",
        "turtle12",
        "pyoxigraph",
        "Ours ÷ pyoxigraph",
        "turtle12 memory",
        "pyoxigraph memory",
    ];
    let mut table = Table::new("`query` loading 10 MB, against pyoxigraph in memory", &header);
    let folder = Scratch::default();
    let path = folder.write("input.ttl", catalogue::text(SEED, 10 * MEGABYTE, Flavour::Plain));
    for method in ["load", "bulk_load"] {
        eprintln!("query: beside pyoxigraph's {method}");
        let mut command =
            [python.trim_end(), "-c", LOAD_WITH_PYOXIGRAPH, method].map(OsStr::new).to_vec();
        command.push(path.as_os_str());
        let ask = Job::turtle12(&["query", "-e", "ASK { ?s ?p ?o }", "--data"], &path);
        let (ours, theirs) = ask.cost_beside(&Job { command, status: 0 });
        table.row([
            format!("`{method}`"),
            milliseconds(ours.time),
            milliseconds(theirs.time),
            ratio(ours.time, theirs.time),
            megabytes(ours.memory),
            megabytes(theirs.memory),
        ]);
    }
    table.print();
}

fn answering() {
    let title = "`query` on 10 MB with reifiers and named nodes, loading included";
    let mut table = Table::new(title, &["Query", "Time", "Peak memory"]);
    let folder = Scratch::default();
    let path = folder.write("input.ttl", catalogue::text(SEED, 10 * MEGABYTE, Flavour::Reified));
    for query in [
        "ASK { ?s ?p ?o }",
        "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }",
        "SELECT * { << ?book lib:pages ?pages >> lib:certainty ?c } ORDER BY ?c LIMIT 10",
    ] {
        eprintln!("query: {query}");
        let cost = Job::turtle12(&["query", "-e", query, "--data"], &path).cost();
        table.row([format!("`{query}`"), milliseconds(cost.time), megabytes(cost.memory)]);
    }
    table.print();
}
