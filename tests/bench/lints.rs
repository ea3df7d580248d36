//! This part of the benchmark times the keystrokes that change what a file defines. They make the
//! lints that go by the author's own model do the most work.

use std::fmt::Write;

use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Failure, Setup};

use crate::editing::memory;
use crate::editor::{Editor, Expected};
use crate::measure::median;
use crate::servers::Server;
use crate::table::{Table, milliseconds};
use crate::{MEGABYTE, SEED};

const HEADER: &str = "PREFIX : <http://example.org/>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
";
/// Letters are typed after each of these, in the middle of the file.
const SITES: [&str; 4] = ["\"Label", ":Typed", ":used", "~ :claim"];
const MIDDLE: &str = ":Typed a owl:Class ; rdfs:label \"Label\" ; :used 1 ~ :claim .\n";
const TYPED: &str = "ByHandOneLetterAtATime";

pub fn run() {
    let header = ["", "Open", "A label", "A class", "A predicate", "A reifier", "Peak memory"];
    let mut table = Table::new("Typing in an ontology", &header);
    for megabytes in [1, 10] {
        let figures =
            figures(megabytes * MEGABYTE).unwrap_or_else(|failure| panic!("lints: {failure}"));
        table.row([format!("{megabytes} MB")].into_iter().chain(figures));
    }
    table.print();
}

fn figures(bytes: usize) -> Result<Vec<String>, Failure> {
    let (folder, mut text) = (Scratch::default(), ontology(bytes));
    let mut editor = Editor::start(&Server::ours(), &Setup::default())?;
    let open =
        editor.open(&folder.path().join("model.ttl"), text.clone(), &Expected::ThisVersion)?;
    let mut figures = vec![milliseconds(open)];
    for site in SITES {
        let start = text.find(site).expect("the site") + site.len();
        let type_letter =
            |at| editor.edit(start + at..start + at, &TYPED[at..=at], &Expected::ThisVersion);
        let times: Result<Vec<_>, _> = (0..TYPED.len()).map(type_letter).collect();
        figures.push(milliseconds(median(times?)));
        text.insert_str(start, TYPED);
    }
    figures.push(memory(&editor));
    Ok(figures)
}

/// Classes with names of their own. A few are deprecated, and a few axioms have a named reifier.
fn ontology(bytes: usize) -> String {
    let mut random = fastrand::Rng::with_seed(SEED);
    let (mut text, mut names) = (HEADER.to_owned(), vec!["Thing".to_owned()]);
    let mut middle = Some(MIDDLE);
    while text.len() < bytes {
        let name =
            format!("C{}", String::from_iter((0..random.usize(6..16)).map(|_| random.lowercase())));
        let parent = &names[random.usize(..names.len())];
        let reifier = if random.u8(..20) == 0 { format!(" ~ :why{name}") } else { String::new() };
        let status = if random.u8(..100) == 0 { "owl:deprecated true ; " } else { "" };
        let _ = writeln!(
            text,
            ":{name} a owl:Class ;\n    rdfs:subClassOf :{parent}{reifier} ;\n    {status}rdfs:comment \
             \"A kind of {parent} that is told from the others by being called {name}.\"@en .\n"
        );
        text.extend(middle.take_if(|_| text.len() > bytes / 2));
        names.push(name);
    }
    text
}
