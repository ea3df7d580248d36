//! This test checks that random queries on random data give what a plain evaluator gives. Each seed
//! makes one dataset and some queries. `TURTLE12_FUZZ=0..1000` chooses the seeds.

mod algebra;
mod evaluator;
mod generator;

use std::collections::BTreeMap;

use turtle12_tests::check_each;
use turtle12_tests::lsp::Client;

use super::{PREFIX, QUERY, URI, params, rows};
use algebra::{atom, joined};
use evaluator::{Evaluator, Graph, Row, order};
use generator::{Generator, VARIABLES};

const QUERIES_FOR_A_SEED: u8 = 20;
/// Well below the number of rows at which a reply is cut short.
const MOST_ROWS: usize = 2000;

#[test]
fn random_queries_give_what_a_plain_evaluator_gives() {
    let chosen = std::env::var("TURTLE12_FUZZ").unwrap_or("0..25".to_owned());
    let (first, end) = chosen.split_once("..").expect("a range of seeds");
    let seeds = first.parse::<u64>().unwrap()..end.parse().unwrap();
    let mut client = Client::start();
    let (mut asked, mut with_rows) = (0, 0);
    check_each(seeds.map(|seed| (seed, seed)), |seed| {
        let mut generator = Generator::new(seed);
        let default = generator.graph();
        let named = BTreeMap::from([":g", "_:x"].map(|name| (atom(name), generator.graph())));
        let blocks = named.iter().map(|(name, graph)| format!("{name} {}", block(graph)));
        let data = format!("{PREFIX}{}\n{}", block(&default), joined(blocks, "\n"));
        client.open(URI, &data);
        let evaluator = Evaluator { named: &named, active: &default, outer: &Row::new() };
        for number in 0..QUERIES_FOR_A_SEED {
            let pattern = generator.pattern(1 + number % 4);
            let expected = evaluator.rows(&pattern);
            if expected.len() <= MOST_ROWS {
                asked += 1;
                with_rows += usize::from(!expected.is_empty());
                let select = format!("SELECT {} {pattern}", VARIABLES.join(" "));
                let modifier = ["", "ORDER BY ?b", "", "", "LIMIT 2"][usize::from(number % 5)];
                check(&mut client, &data, &select, modifier, expected);
            }
        }
        client.close(URI);
    });
    assert!(with_rows * 3 > asked, "only {with_rows} of {asked} queries had rows");
}

fn block(graph: &Graph) -> String {
    format!("{{ {} }}", joined(graph.iter().map(|triple| joined(triple, " ")), " . "))
}

fn check(client: &mut Client, data: &str, select: &str, modifier: &str, mut expected: Vec<Row>) {
    let text = format!("{select} {modifier}");
    let context = format!("\n{data}\n{text}\n");
    let reply = client.try_request(QUERY, params(&text));
    let found = rows(&reply.unwrap_or_else(|error| panic!("{error}{context}")));
    let limit = if modifier.starts_with("LIMIT") { 2 } else { usize::MAX };
    let wanted: Vec<String> = expected.iter().map(spelled).collect();
    assert_eq!(found.len(), wanted.len().min(limit), "{context}{found:?}\n{wanted:?}");
    let matched = |found: &String| {
        let at = expected.iter().position(|row| spelled(row) == *found);
        expected.swap_remove(at.unwrap_or_else(|| panic!("{context}{found}\n{wanted:?}")))
    };
    let in_their_order: Vec<Row> = found.iter().map(matched).collect();
    if modifier.starts_with("ORDER") {
        let is_sorted =
            in_their_order.is_sorted_by(|first, next| match (first.get("?b"), next.get("?b")) {
                (Some(first), Some(next)) => order(first, next).is_le(),
                (first, _) => first.is_none(),
            });
        assert!(is_sorted, "{context}{found:?}");
    }
}

fn spelled(row: &Row) -> String {
    joined(VARIABLES.map(|name| row.get(name).cloned().unwrap_or(atom("-"))), " ")
}
