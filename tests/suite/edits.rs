//! These tests make seeded edits, after which every result must equal that of a fresh open.

use std::ops::Range;

use fastrand::Rng;
use serde_json::{Value, json};
use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::check_each;
use turtle12_tests::generate::{self, Language, Options};
use turtle12_tests::lsp::{Client, Encoding, Setup};

const ROUNDS: usize = 6;

/// Text that changes how all that follows it is read, or how positions are counted.
const PIECES: [&str; 36] = [
    "",
    ".",
    " .\n",
    ";",
    ",",
    "\"",
    "'",
    "\"\"\"",
    "'''",
    "\\",
    "#",
    "<",
    ">",
    "<<",
    ">>",
    "<<(",
    "[",
    "]",
    "(",
    ")",
    "{",
    "}",
    "{|",
    "|}",
    " ~ :r ",
    " => ",
    "\n",
    "\r",
    "\r\n",
    "\u{2028}",
    "🌻",
    " _:b0 ",
    "\nPREFIX : <urn:other:>\n",
    "\n@base <http://example.net/> .\n",
    "\n:g {\n",
    "\n:s :p [ :n => :q \"é\" ] .\n",
];

/// The nearest place before `offset` that a position can name.
fn boundary(text: &str, offset: usize) -> usize {
    let offset = text.floor_char_boundary(offset);
    offset - usize::from(text[..offset].ends_with('\r') && text[offset..].starts_with('\n'))
}

fn random_span(rng: &mut Rng, text: &str) -> Range<usize> {
    // Directives are at the start, and the end is where authors type.
    let start = match rng.usize(..8) {
        0 => rng.usize(..=text.len().min(200)),
        1 => text.len(),
        _ => rng.usize(..=text.len()),
    };
    let length = rng.choice([0, 0, 0, 1, 1, 5, 60, text.len() / 6]).unwrap();
    boundary(text, start)..boundary(text, start + length)
}

/// Sends one edit and sometimes its undoing, without waiting. Gives its place.
fn edit_at_random(rng: &mut Rng, client: &mut Client, uri: &str) -> usize {
    let text = client.text(uri).to_owned();
    let span = random_span(rng, &text);
    let new_text = match rng.usize(..5) {
        0 => &text[random_span(rng, &text)],
        _ => rng.choice(PIECES).unwrap(),
    };
    client.edit(uri, span.clone(), new_text);
    let typed = span.start..span.start + new_text.len();
    let can_undo =
        [typed.start, typed.end].iter().all(|&end| boundary(client.text(uri), end) == end);
    if can_undo && rng.usize(..3) == 0 {
        client.edit(uri, typed, &text[span.clone()]);
    }
    span.start
}

fn results(client: &mut Client, uri: &str, places: &[usize], mode: &str) -> Value {
    let diagnostics = client.diagnostics(uri).into_iter().map(|diagnostic| diagnostic.json);
    let mut results = json!({"diagnostics": diagnostics.collect::<Value>()});
    // Inside `json!`, the thousands of rows would be copied.
    results["expand"] = client.request_on("turtle12/expand", uri, json!({"reification": mode}));
    for method in ["textDocument/hover", "textDocument/definition", "turtle12/neighbourhood"] {
        results[method] =
            places.iter().map(|&place| client.request_at(method, uri, place)).collect();
    }
    results
}

/// The path to the first values that differ, and those values. Versions may differ.
fn first_difference(found: &Value, expected: &Value) -> Option<String> {
    match (found, expected) {
        _ if found == expected => None,
        (Value::Array(left), Value::Array(right)) => {
            (0..left.len().max(right.len())).find_map(|index| {
                Some(format!("[{index}]{}", first_difference(&found[index], &expected[index])?))
            })
        }
        (Value::Object(left), Value::Object(right)) => {
            let mut keys = left.keys().chain(right.keys().filter(|key| !left.contains_key(*key)));
            keys.find_map(|key| match key.as_str() {
                "version" => None,
                _ => Some(format!(".{key}{}", first_difference(&found[key], &expected[key])?)),
            })
        }
        _ => Some(format!(" is\n  {found}\nand on a fresh open\n  {expected}")),
    }
}

fn check(seed: u64, file_name: &str, text: &str) {
    let mut rng = Rng::with_seed(seed);
    let encoding = rng.choice([Encoding::Utf8, Encoding::Utf16]).unwrap();
    let start = || Client::start_with(&Setup { encoding, ..Setup::default() });
    let uri = format!("file:///edits/{file_name}");
    let mut edited = start();
    edited.open(&uri, text);
    for round in 0..ROUNDS {
        let edits = 0..rng.usize(1..4);
        let mut places: Vec<_> =
            edits.map(|_| edit_at_random(&mut rng, &mut edited, &uri)).collect();
        let text = edited.text(&uri).to_owned();
        places.extend([rng.usize(..=text.len()), rng.usize(..=text.len())]);
        places.iter_mut().for_each(|place| *place = boundary(&text, *place));
        let mode = rng.choice(["rdf12", "classic", "occurrence", "basic"]).unwrap();

        let mut fresh = start();
        fresh.open(&uri, &text);
        let [found, expected] =
            [&mut edited, &mut fresh].map(|client| results(client, &uri, &places, mode));
        if let Some(difference) = first_difference(&found, &expected) {
            panic!("in round {round}, results{difference}");
        }
    }
}

fn for_each(seeds: Range<u64>, check: impl Fn(u64)) {
    check_each(seeds.map(|seed| (format!("seed {seed}"), seed)), check);
}

#[test]
fn generated_documents() {
    for_each(0..12, |seed| {
        let varied = Options::varied(seed, Language::BlankPredicates);
        let options = Options { statements: 120, beyond_oxttl: true, ..varied };
        let document = generate::document(seed, options);
        check(seed, &format!("data.{}", document.syntax.extension()), &document.text);
    });
}

#[test]
fn catalogues_with_reifiers_or_in_one_graph_block() {
    for_each(100..112, |seed| {
        let flavour = [Flavour::Reified, Flavour::OneGraph][seed as usize % 2];
        check(seed, flavour.file_name(), &catalogue::text(seed, 24_000, flavour));
    });
}

#[test]
fn line_based_documents() {
    for_each(200..203, |seed| {
        let options = Options { statements: 50, ..Options::varied(seed, Language::Standard) };
        check(seed, "data.nq", &generate::document(seed, options).dataset.to_string());
    });
}
