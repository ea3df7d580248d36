//! This part of the benchmark times the conversions of `expand`, at the usual size of a large
//! hand-kept file and at ten times that, so that a cost that outgrows the file shows.

use std::fs::{self, File};
use std::process::Command;

use turtle12_tests::binary;
use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::files::Scratch;

use crate::measure::Job;
use crate::table::{Table, megabytes, milliseconds, ratio};
use crate::{MEGABYTE, SEED};

/// The catalogue, the flags that make the input of it, the input's name, and the flags that are timed.
const CONVERSIONS: [(Flavour, &str, &str, &str); 8] = [
    (Flavour::Reified, "", "reified.ttl", "--to cypher"),
    (Flavour::Plain, "", "plain.ttl", "--to jsonld"),
    (Flavour::Plain, "", "plain.ttl", "--to rdfxml"),
    (Flavour::Plain, "--to jsonld", "plain.jsonld", "--to turtle"),
    (Flavour::Plain, "--to rdfxml", "plain.rdf", "--to turtle"),
    (
        Flavour::Reified,
        "--to turtle --reification classic",
        "classic.ttl",
        "--from classic --to turtle",
    ),
    (
        Flavour::Reified,
        "--to turtle --reification occurrence",
        "occurrence.ttl",
        "--from occurrence --to turtle",
    ),
    (Flavour::Reified, "--to turtle --reification basic", "basic.ttl", "--from basic --to turtle"),
];

pub fn run() {
    let header = ["Input", "Flags", "1 MB", "10 MB", "Growth", "Input at 10 MB", "Memory at 10 MB"];
    let mut table = Table::new("Conversions, by the size of the catalogue as Turtle", &header);
    for (flavour, making, name, flags) in CONVERSIONS {
        eprintln!("convert: {name} {flags}");
        let [(small, _), (large, bytes)] = [1, 10].map(|size| {
            let folder = Scratch::default();
            let source =
                folder.write("source.ttl", catalogue::text(SEED, size * MEGABYTE, flavour));
            let input = if making.is_empty() { source.clone() } else { folder.path().join(name) };
            if input != source {
                let mut command = Command::new(binary::path());
                command.arg("expand").arg(&source).args(making.split(' '));
                assert!(command.stdout(File::create(&input).unwrap()).status().unwrap().success());
            }
            let arguments: Vec<&str> = ["expand"].into_iter().chain(flags.split(' ')).collect();
            (Job::turtle12(&arguments, &input).cost(), fs::metadata(&input).unwrap().len())
        });
        table.row([
            name.to_owned(),
            format!("`{flags}`"),
            milliseconds(small.time),
            milliseconds(large.time),
            ratio(large.time, small.time),
            megabytes(bytes as usize),
            megabytes(large.memory),
        ]);
    }
    table.print();
}
