//! This part of the benchmark shows whether cost grows only linearly with an awkward file's size.

use std::time::Duration;

use turtle12_tests::files::{self, Scratch};
use turtle12_tests::lsp::Setup;
use turtle12_tests::shapes::{self, Shape};

use crate::editor::{Editor, Expected};
use crate::measure::{Cost, Job};
use crate::servers::Server;
use crate::table::{Table, count, megabytes, milliseconds, ratio};

pub fn run() {
    let header = [
        "Shape",
        "`check`",
        "÷ a quarter of it",
        "Peak memory",
        "Open",
        "÷ a quarter of it",
        "Keystroke",
    ];
    let mut table = Table::new("Awkward shapes; linear cost is a ratio of 4 or less", &header);
    for shape in &shapes::ALL {
        let label = format!("{} {}", count(shape.size), shape.name);
        eprintln!("shapes: {label}");
        let [quarter, whole] = [shape.size / 4, shape.size].map(|size| figures(shape, size));
        table.row([
            label,
            milliseconds(whole.check.time),
            ratio(whole.check.time, quarter.check.time),
            megabytes(whole.check.memory),
            milliseconds(whole.open),
            ratio(whole.open, quarter.open),
            milliseconds(whole.keystroke),
        ]);
    }
    table.print();
}

struct Figures {
    check: Cost,
    open: Duration,
    keystroke: Duration,
}

fn figures(shape: &Shape, size: usize) -> Figures {
    let folder = Scratch::default();
    let path = folder.write("shape.ttl", (shape.text)(size));
    let status = i32::from((shape.triples)(size).is_none());
    let check = Job { status, ..Job::turtle12(&["check"], &path) }.cost();

    let text = files::read(&path);
    let middle = text.floor_char_boundary(text.len() / 2);
    let gap = middle + text[middle..].find([' ', '\n']).expect("white space");
    let mut editor = Editor::start(&Server::ours(), &Setup::default()).unwrap();
    let open = editor.open(&path, text, &Expected::ThisVersion).unwrap();
    let keystroke = editor.edit(gap..gap, " ", &Expected::ThisVersion).unwrap();
    Figures { check, open, keystroke }
}
