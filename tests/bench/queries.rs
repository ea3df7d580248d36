//! `query` on the command line.

use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::files::Scratch;

use crate::measure::Job;
use crate::table::{Table, megabytes, milliseconds};
use crate::{MEGABYTE, SEED};

pub fn run() {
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
