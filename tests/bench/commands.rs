//! These parts of the benchmark time `expand` and `fmt`, each as a whole process.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;

use oxrdf::GraphNameRef;
use oxttl::{NQuadsSerializer, TurtleParser};
use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::files::{self, Scratch};

use crate::measure::{Cost, Job};
use crate::table::{Table, figure, megabytes, milliseconds, ratio};
use crate::{MEGABYTE, SEED};

pub fn expand() {
    let header =
        ["File", "Peer", "turtle12", "Peer's", "Time ÷ peer's", "CPU ÷ peer's", "Memory", "Peer's"];
    let mut table = Table::new("Throughput of `expand`, writing N-Quads", &header);
    let folder = Scratch::default();
    let generated = [1, 10, 50, 100].map(|size| {
        let text = catalogue::text(SEED, size * MEGABYTE, Flavour::Plain);
        (format!("Turtle 1.1, {size} MB"), folder.write(&format!("{size}.ttl"), text))
    });
    let real = files::shared("real/qudt-units.ttl").map(|path| (files::name(&path).into(), path));
    let bench = std::env::current_exe().unwrap();
    install_serdi();
    for (label, path) in generated.into_iter().chain(real) {
        eprintln!("expand: {label}");
        let serdi = ["serdi", "-b", "-i", "turtle", "-o", "nquads"].map(OsStr::new).to_vec();
        let oxttl = vec![bench.as_os_str(), "oxttl".as_ref()];
        for (name, mut command) in [("serdi", serdi), ("oxttl", oxttl)] {
            command.push(path.as_os_str());
            let peer = Job { command, status: 0 };
            let (ours, theirs) = Job::turtle12(&["expand"], &path).cost_beside(&peer);
            let size = fs::metadata(&path).unwrap().len() as f64 / MEGABYTE as f64;
            let speed = |cost: Cost| format!("{} MB/s", figure(size / cost.time.as_secs_f64()));
            table.row([
                label.clone(),
                name.to_owned(),
                speed(ours),
                speed(theirs),
                ratio(ours.time, theirs.time),
                ratio(ours.cpu_time, theirs.cpu_time),
                megabytes(ours.memory),
                megabytes(theirs.memory),
            ]);
        }
    }
    table.print();
}

fn install_serdi() {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("bench/install-serdi");
    assert!(Command::new(script).status().unwrap().success(), "serdi could not be installed");
}

pub fn expand_with_oxttl(path: &Path) {
    let parser = TurtleParser::new().with_base_iri(files::uri(path)).unwrap();
    // Straight to the file, past the line buffer of `Stdout`.
    let stdout = std::os::fd::AsFd::as_fd(&std::io::stdout()).try_clone_to_owned().unwrap();
    let output = BufWriter::with_capacity(1 << 16, File::from(stdout));
    let mut serializer = NQuadsSerializer::new().for_writer(output);
    for triple in parser.for_reader(File::open(path).unwrap()) {
        let triple = triple.unwrap();
        serializer.serialize_quad(triple.as_ref().in_graph(GraphNameRef::DefaultGraph)).unwrap();
    }
    serializer.finish().flush().unwrap();
}

pub fn fmt() {
    let columns = ["File", "Style", "`check`", "`fmt`", "Ratio"];
    let mut table = Table::new("`fmt` against `check`", &columns);
    let real = files::shared("real/qudt-units.ttl");
    let real = real.map(|path| (files::name(&path).to_owned(), files::read(&path)));
    let text = catalogue::text(SEED, 10 * MEGABYTE, Flavour::Reified);
    for (label, text) in real.into_iter().chain([("reifiers and named nodes, 10 MB".into(), text)])
    {
        eprintln!("fmt: {label}");
        let folder = Scratch::default();
        let path = folder.write("input.ttl", &text);
        let check = Job::turtle12(&["check"], &path).cost().time;
        for style in ["compact", "keep", "sorted"] {
            let job = Job::turtle12(&["fmt", "--style", style], &path);
            let fmt = job.cost_after(|| fs::write(&path, &text).unwrap()).time;
            let (check_time, fmt_time) = (milliseconds(check), milliseconds(fmt));
            table.row([label.clone(), style.to_owned(), check_time, fmt_time, ratio(fmt, check)]);
        }
    }
    table.print();
}
