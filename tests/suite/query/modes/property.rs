//! This test checks that generated queries about reifiers have the same answers in all four modes,
//! as they are written and as `expand` prints them. `TURTLE12_FUZZ=0..1000` chooses the seeds.

use serde_json::Value;
use turtle12_tests::check_each;
use turtle12_tests::lsp::Client;

use super::generator::Generator;
use super::{MODES, expand};
use crate::query::{PREFIX, QUERY, URI, params, rows};

const QUERIES_FOR_A_SEED: usize = 8;
const OF_SPARQL_12: [&str; 6] = ["<<", "TRIPLE(", "SUBJECT(", "PREDICATE(", "OBJECT(", "!!"];

#[test]
fn generated_queries_have_the_same_answers_in_every_mode() {
    let chosen = std::env::var("TURTLE12_FUZZ").unwrap_or("0..6".to_owned());
    let (first, end) = chosen.split_once("..").expect("a range of seeds");
    let seeds = first.parse::<u64>().unwrap()..end.parse().unwrap();
    let mut client = Client::start();
    let (mut asked, mut with_rows) = (0, 0);
    check_each(seeds.map(|seed| (seed, seed)), |seed| {
        let mut generator = Generator::new(seed);
        let data = generator.data();
        client.open(URI, &format!("{PREFIX}{data}"));
        for text in (0..QUERIES_FOR_A_SEED).map(|_| generator.query()) {
            let expected = answer(&mut client, &text, "rdf12");
            asked += 1;
            with_rows += usize::from(!expected.is_empty());
            for mode in MODES {
                let printed = expand(&text, mode).exits(0).stdout;
                let context = format!("{mode}\n{text}\n{printed}\n{data}");
                assert_eq!(answer(&mut client, &text, mode), expected, "{context}");
                assert_eq!(answer(&mut client, &printed, mode), expected, "printed for {context}");
                let lacking = match mode {
                    "classic" | "basic" => &OF_SPARQL_12[..],
                    _ => &["<< "],
                };
                let left =
                    lacking.iter().chain(&["~", "{|", "["]).find(|mark| printed.contains(*mark));
                assert_eq!(left, None, "{context}");
            }
        }
        client.close(URI);
    });
    assert!(with_rows * 3 > asked, "only {with_rows} of {asked} queries had rows");
}

/// The rows in order, each with the names of its variables in order.
fn answer(client: &mut Client, text: &str, mode: &str) -> Vec<Vec<String>> {
    let mut request = params(text);
    request["reification"] = mode.into();
    request["limit"] = 100_000.into();
    let reply = client.try_request(QUERY, request);
    let reply = reply.unwrap_or_else(|error| panic!("{error} under {mode}:\n{text}"));
    assert_eq!(reply["truncated"], false, "{text}");
    let variables = reply["variables"].as_array().unwrap();
    let named = |row: &String| {
        let cell = |(name, cell): (&Value, &str)| format!("{}={cell}", name.as_str().unwrap());
        let mut cells: Vec<String> = variables.iter().zip(row.split(' ')).map(cell).collect();
        cells.sort();
        cells
    };
    let mut all: Vec<Vec<String>> = rows(&reply).iter().map(named).collect();
    all.sort();
    all
}
