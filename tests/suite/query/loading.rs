//! A query sees the triples that `expand` prints, however the data was loaded.

use turtle12_tests::binary::turtle12;
use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::check_each;
use turtle12_tests::files::Scratch;

const EVERYTHING: &str = "CONSTRUCT WHERE { ?s ?p ?o }";

#[test]
fn a_file_of_many_batches_is_loaded_whole() {
    // The first is read in one pass, and the others as documents.
    let cases = [
        ("rdf12", "_:b1 <urn:p> [] ."),
        ("rdf12", "<urn:s> [ _:p => <urn:q> 1 ] _:p ."),
        ("classic", ""),
    ];
    let folder = Scratch::default();
    check_each(cases.iter().enumerate(), |(mode, ending)| {
        let text = catalogue::text(1, 900_000, Flavour::Reified) + ending;
        let path = folder.write("data.ttl", text);
        let lines = |arguments: &[&str]| {
            let run = turtle12(arguments.iter().copied()).arg(&path).args(["--reification", mode]);
            run.run().exits(0).stdout.lines().map(str::to_owned).collect::<Vec<_>>()
        };
        let (mut expanded, mut found) =
            (lines(&["expand", "--skolemize"]), lines(&["query", "-e", EVERYTHING, "--data"]));
        expanded.sort();
        expanded.dedup();
        found.sort();
        assert_eq!(found.len(), expanded.len());
        assert_eq!(found.iter().zip(&expanded).find(|(found, expanded)| found != expanded), None);
    });
}
