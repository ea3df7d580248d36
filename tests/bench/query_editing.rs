//! This part of the benchmark times a keystroke in a 500-line query against one in 1 MB of Turtle.
//! That Turtle is also the workspace which the query's prefixes and terms are checked against.

use std::path::Path;
use std::time::Duration;

use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Failure, Setup};

use crate::editor::{Editor, Expected};
use crate::measure::median;
use crate::servers::Server;
use crate::sites::Sites;
use crate::table::{Table, milliseconds, ratio};
use crate::{MEGABYTE, SEED};

const LINES: usize = 500;

pub fn run() {
    let title = "A keystroke in a 500-line query";
    let mut table = Table::new(title, &["Edit", "Query", "1 MB of Turtle", "Query ÷ Turtle"]);
    let (folder, data) = (Scratch::default(), catalogue::text(SEED, MEGABYTE, Flavour::Plain));
    let path = folder.write("data.ttl", &data);
    let query = query(&data);
    let timed = |path: &Path, text| {
        keystrokes(&folder, path, text).unwrap_or_else(|failure| panic!("{failure}"))
    };
    let (in_turtle, in_query) =
        (timed(&path, data), timed(&folder.write("query.rq", &query), query));
    for (number, edit) in ["Deleting a dot", "Typing it again"].into_iter().enumerate() {
        let [query, turtle] = [&in_query, &in_turtle]
            .map(|times| median(times.iter().copied().skip(number).step_by(2)));
        table.row([
            edit.to_owned(),
            milliseconds(query),
            milliseconds(turtle),
            ratio(query, turtle),
        ]);
    }
    table.print();
}

/// The times of deleting and of typing, in turn.
fn keystrokes(folder: &Scratch, path: &Path, text: String) -> Result<Vec<Duration>, Failure> {
    let setup = Setup { folders: vec![folder.path().to_owned()], ..Setup::default() };
    let mut editor = Editor::start(&Server::ours(), &setup)?;
    let sites = Sites::of(&text).expect("enough statements");
    editor.open(path, text, &Expected::NoErrorIn(0..=usize::MAX))?;
    // The workspace is indexed meanwhile.
    std::thread::sleep(Duration::from_secs(2));
    editor.keystrokes(&sites.middle)
}

/// A union of groups with the usual kinds of pattern, over the terms of `data`.
fn query(data: &str) -> String {
    let namespace = data.split("lib: ").nth(1).and_then(|rest| rest.split_whitespace().next());
    let mut lines = vec![
        format!("PREFIX lib: {}", namespace.expect("the prefix `lib:`")),
        "SELECT * WHERE {".to_owned(),
    ];
    for n in 0.. {
        let group = format!(
            "  {}{{\n    ?book{n} a lib:Book .\n    ?book{n} lib:pages ?pages{n} .\n    \
             ?book{n} lib:cites/lib:price ?name{n} .\n    << ?book{n} lib:pages ?pages{n} >> lib:certainty ?sure{n} .\n    \
             ?book{n} lib:topics ?title{n} {{| lib:certainty ?source{n} |}}\n    OPTIONAL {{ ?book{n} lib:issued ?year{n} }}\n    \
             FILTER(?pages{n} > {n} && REGEX(?title{n}, \"^A\", \"i\"))\n    BIND(STRLEN(?name{n}) AS ?length{n})\n  }}",
            if n > 0 { "UNION " } else { "" }
        );
        lines.extend(group.lines().map(str::to_owned));
        if lines.len() >= LINES {
            break;
        }
    }
    lines.join("\n") + "\n}\n"
}
