//! This part of the benchmark times `validate` against pySHACL and pyrudof, and then how long a
//! keystroke in the same data takes to update its violations.

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use turtle12_tests::binary::turtle12;
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::lsp::Setup;

use crate::editor::{Editor, Expected};
use crate::measure::{Job, median};
use crate::servers::Server;
use crate::table::{Table, count, figure, megabytes, milliseconds, ratio};
use crate::{MEGABYTE, SEED};

/// Each gets the shapes, the data and the number of our results, and fails if it finds another.
const PEERS: [(&str, &str); 2] = [
    (
        "pySHACL",
        "import os, sys, pyshacl, rdflib
_, report, _ = pyshacl.validate(sys.argv[2], shacl_graph=sys.argv[1])
os._exit(len(list(report.objects(None, rdflib.SH.result))) != int(sys.argv[3]))",
    ),
    (
        "pyrudof",
        "import os, sys, pyrudof
rudof = pyrudof.Rudof(pyrudof.RudofConfig())
rudof.read_data(sys.argv[2])
rudof.read_shacl(sys.argv[1])
os._exit(len(rudof.validate_shacl()) != int(sys.argv[3]))",
    ),
];

const KEYSTROKE_SITES: usize = 20;

#[derive(clap::Args)]
pub struct Options {
    /// The size of the data
    #[arg(long, default_value_t = 10)]
    megabytes: usize,
    /// Leave out pySHACL and pyrudof, which take a minute or more
    #[arg(long)]
    alone: bool,
}

pub fn run(options: &Options) {
    let folder = Scratch::default();
    let text = fleet(options.megabytes * MEGABYTE);
    let data = folder.write("data.ttl", &text);
    let shapes = folder.write("shapes.ttl", include_str!("fleet-shapes.ttl"));
    let arguments = ["validate", "--format=turtle", "--shapes", shapes.to_str().unwrap()];
    let results =
        turtle12(arguments).arg(&data).run().exits(1).stdout.matches("sh:focusNode").count();
    let ours = Job { status: 1, ..Job::turtle12(&arguments, &data) }.cost();
    let mut costs = vec![("turtle12", ours)];
    if !options.alone {
        let installed =
            Command::new(files::project("tests/bench/install-validators")).output().unwrap();
        assert!(installed.status.success(), "{}", String::from_utf8_lossy(&installed.stderr));
        let (python, results) = (String::from_utf8(installed.stdout).unwrap(), results.to_string());
        for (name, script) in PEERS {
            eprintln!("validate: {name}");
            let mut command = [python.trim_end(), "-c", script].map(OsStr::new).to_vec();
            command.extend([shapes.as_os_str(), data.as_os_str(), results.as_ref()]);
            costs.push((name, Job { command, status: 0 }.cost()));
        }
    }
    let title = format!("Validating {}, with {} results", megabytes(text.len()), count(results));
    let header = ["Validator", "Time", "÷ turtle12", "CPU time", "Peak memory", "÷ file"];
    let mut table = Table::new(&title, &header);
    for (name, cost) in costs {
        table.row([
            name.to_owned(),
            milliseconds(cost.time),
            ratio(cost.time, ours.time),
            milliseconds(cost.cpu_time),
            megabytes(cost.memory),
            format!("{}×", figure(cost.memory as f64 / text.len() as f64)),
        ]);
    }
    table.print();
    folder.write("turtle12.toml", "shapes = ['shapes.ttl']");
    keystrokes(&data, &text, ours.time);
}

/// Types a minus sign before a vessel's length and deletes it, all through the file.
fn keystrokes(data: &Path, text: &str, full_run: Duration) {
    const BEFORE: &str = ":length ";
    let setup = Setup { folders: vec![data.parent().unwrap().to_owned()], ..Setup::default() };
    let mut editor = Editor::start(&Server::ours(), &setup).unwrap();
    let opening = editor.open(data, text.to_owned(), &Expected::ErrorIn(0..=usize::MAX)).unwrap();
    let lengths = text.match_indices(BEFORE).map(|(at, _)| at + BEFORE.len());
    let valid: Vec<usize> = lengths.filter(|&at| !text[at..].starts_with('0')).collect();
    let mut edits = Vec::new();
    for &at in valid.iter().step_by(valid.len().div_ceil(KEYSTROKE_SITES)) {
        let line = editor.position(at).line;
        edits.push((at..at, "-", Expected::ErrorIn(line..=line)));
        edits.push((at..at + 1, "", Expected::NoErrorIn(line..=line)));
    }
    let times = editor.edit_each(edits).unwrap();
    let header = ["Step", "Time", "`validate` ÷ this"];
    let mut table = Table::new("Violations of that file in the editor", &header);
    for (step, time) in [
        ("Opening, until the first violations", opening),
        ("A keystroke that adds or mends one, median", median(times.clone())),
        ("The slowest of those", *times.iter().max().unwrap()),
    ] {
        table.row([step.to_owned(), milliseconds(time), ratio(full_run, time)]);
    }
    table.print();
    if let Some(memory) = editor.peak_memory() {
        println!("The server's peak memory is {}.\n", megabytes(memory));
    }
}

/// Turtle 1.1, which the peers read. About one node in a hundred has a fault.
fn fleet(bytes: usize) -> String {
    let rng = &mut fastrand::Rng::with_seed(SEED);
    let mut text = "@prefix : <http://example.org/fleet#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

:Ferry rdfs:subClassOf :Vessel .
"
    .to_owned();
    for at in 1.. {
        if text.len() >= bytes {
            break;
        }
        let [port, company, vessel] = [(); 3].map(|()| rng.usize(1..=at));
        let mut mostly =
            |right: String, wrong: &str| if rng.u8(..100) == 0 { wrong.to_owned() } else { right };
        let length = mostly((20 + at % 300).to_string(), "0");
        let code = mostly(format!("DE{at}"), "none");
        let postcode = mostly(format!("{:05}", at * 7 % 100_000), "12");
        let rank = mostly([":master", ":mate", ":cook"][at % 3].to_owned(), ":pirate");
        let arrival = mostly("18".to_owned(), "06");
        let weight = mostly((at % 900).to_string(), "-1");
        let passed = mostly("true".to_owned(), "\"yes\"");
        let (day, year, depth, seats) = (10 + at % 18, 1960 + at % 40, 5 + at % 30, 10 + at % 2000);
        text += &format!(
            r#"
:port{at} a :Port ;
    :label "Port {at}"@en , "Hafen {at}"@de ;
    :code "{code}" ;
    :depth {depth}.5 .

:company{at} a :Company ;
    :name "Shipping Line {at}" ;
    :address [ :street "{at} Harbour Road" ; :postcode "{postcode}" ] .

:vessel{at} a :Ferry ;
    :name "Heron {at}" ;
    :length {length} ;
    :seats {seats} ;
    :homePort :port{port} ;
    :owner :company{company} .

:sailor{at} a :Sailor ;
    :name "Sailor {at}" ;
    :born "{year}-03-{day}"^^xsd:date ;
    :rank {rank} ;
    :servesOn :vessel{vessel} .

:voyage{at} a :Voyage ;
    :vessel :vessel{vessel} ;
    :from :port{at} ;
    :to :port{next} ;
    :departs "2026-05-{day}T09:30:00Z"^^xsd:dateTime ;
    :arrives "2026-05-{day}T{arrival}:00:00Z"^^xsd:dateTime ;
    :carries [ :weight {weight} ] .

:inspection{at} a :Inspection ;
    :of :vessel{at} ;
    :passed {passed} .
"#,
            next = at / 2 + usize::from(at == 1),
        );
    }
    text
}
