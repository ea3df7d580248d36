//! `--from` reads an encoding of reification back, and `--to turtle` nests the result.

use turtle12_tests::binary::turtle12;
use turtle12_tests::dataset::{Dataset, Syntax, Term};
use turtle12_tests::files::Scratch;
use turtle12_tests::generate::{self, Language};
use turtle12_tests::{BASE, check_each};

use super::{assert_says, dataset_of, expand, with_prefixes};

/// Whether a reifier has two triples in one graph, which the classic encoding cannot hold.
fn has_shared_reifier(dataset: &Dataset) -> bool {
    let reifying = dataset.quads.iter().filter(|quad| quad.predicate == Term::rdf("reifies"));
    let mut seen = std::collections::BTreeSet::new();
    !reifying.into_iter().all(|quad| seen.insert((&quad.subject, &quad.graph)))
}

#[test]
fn encoding_and_decoding_in_any_order_gives_the_same_dataset() {
    let mut decoded = [0; 3];
    check_each(generate::documents(0..60, Language::NamedGraphs), |document| {
        let syntax = document.syntax.name();
        for (index, mode) in ["classic", "occurrence", "basic"].into_iter().enumerate() {
            if mode == "classic" && has_shared_reifier(&document.dataset) {
                continue;
            }
            let encoded =
                expand(&document.text, &["--syntax", syntax, "--reification", mode]).exits(0);
            decoded[index] += usize::from(!encoded.dataset().is_same(&document.dataset));
            let mut lines: Vec<&str> = encoded.stdout.split_inclusive('\n').collect();
            fastrand::Rng::with_seed(lines.len() as u64).shuffle(&mut lines);
            let arguments = ["--syntax", "nquads", "--from", mode, "--to", "turtle"];
            let turtle = expand(lines.concat(), &arguments).exits(0);
            assert_eq!(turtle.stderr, "");
            let read = Dataset::from_oracle(&turtle.stdout, Syntax::TriG, BASE);
            read.unwrap_or_else(|error| panic!("{error} in\n{}", turtle.stdout))
                .assert_same(&document.dataset);
        }
    });
    assert!(decoded.iter().all(|&count| count >= 10), "{decoded:?}");
}

#[test]
fn reifiers_are_written_as_annotations_and_reified_triples() {
    let statements = "\n:alice :bought :lenny ~ :sale ~ {| :date \"2024\" |} ;\n    \
                      :doubts << :lenny :at :quay >> ;\n    :says <<( :a :b 1 )>> .\n\n\
                      << :bob :bought :lenny >> :by :rumour .\n";
    for mode in ["classic", "occurrence", "basic"] {
        let encoded = expand(with_prefixes(statements), &["--reification", mode, "--to", "turtle"]);
        let decoded = expand(encoded.stdout, &["--from", mode, "--to", "turtle"]).exits(0).stdout;
        assert!(decoded.ends_with(statements), "{mode}:\n{decoded}");
    }
}

#[test]
fn nesting_keeps_circles_long_chains_and_broken_lists() {
    let chain: String =
        (0..60).map(|n| format!("_:c{n} :next _:c{} ; :n {n} .\n", n + 1)).collect();
    let notes: String = (0..40).map(|n| format!("_:r{n} :n {n} ~ _:r{} .\n", n + 1)).collect();
    for statements in [
        "_:a :p _:b . _:b :p _:a . _:c :p _:c .",
        "_:r :p :o ~ _:r . :a :p :o ~ :b . :b :p :o ~ :a .",
        ":s :p _:l . _:l rdf:first 1 ; rdf:rest _:m . _:m rdf:first 2 ; rdf:rest _:l .",
        ":s :p [ rdf:first 1 {| :q 2 |} ; rdf:rest () ], [ rdf:rest () ; rdf:first () ] .",
        ":s :p _:a . :g { _:a :p 1 } _:g { :s :p _:g . << :s :p _:a >> :q 1 }",
        ":s :p :o ~ _:r , :t ~ _:r . _:r :q 1 .",
        &chain,
        &notes,
    ] {
        let arguments = ["--syntax", "trig", "--from", "basic", "--to", "turtle"];
        let turtle = expand(with_prefixes(statements), &arguments).exits(0).stdout;
        let read = Dataset::from_oracle(&turtle, Syntax::TriG, BASE).expect(&turtle);
        read.assert_same(&dataset_of(statements));
    }
}

#[test]
fn what_is_incomplete_or_ambiguous_is_left_with_a_warning_at_its_place() {
    let form = |node: &str, object: &str| {
        format!(
            "{node} a rdf:PropositionForm ; rdf:propositionFormSubject :s ; \
             rdf:propositionFormPredicate :p ; rdf:propositionFormObject {object} ."
        )
    };
    for (mode, statements, reason) in [
        ("classic", ":r rdf:subject :s ; rdf:object :o .".into(), "no rdf:predicate"),
        ("classic", "[] a rdf:Statement .".into(), "incomplete"),
        ("classic", ":r rdf:subject :s ; rdf:predicate :p ; rdf:object 1, 2 .".into(), "ambiguous"),
        ("classic", ":r rdf:subject 1 ; rdf:predicate :p ; rdf:object 1 .".into(), "1 cannot be"),
        ("classic", ":r rdf:subject :s ; rdf:predicate [] ; rdf:object 1 .".into(), "cannot be"),
        (
            "classic",
            ":r rdf:subject :s ; rdf:predicate :p . :g { :r rdf:object 1 }".into(),
            "no rdf:",
        ),
        ("occurrence", ":r rdf:occurrenceOf :t .".into(), "not a triple term"),
        ("basic", form("_:f", "1"), "nothing refers to it"),
        ("basic", form("_:f", "_:f"), "holds itself"),
        ("basic", form(":f", "1") + ":r rdf:reifies :f .", "only a blank node"),
        ("basic", form("_:f", "1, 2") + ":r rdf:reifies _:f .", "ambiguous"),
        ("basic", form("_:f", "1 ; :by :ada") + ":r rdf:reifies _:f .", "also used"),
    ] {
        let output =
            expand(with_prefixes(&statements), &["--syntax", "trig", "--from", mode]).exits(0);
        output.dataset().assert_same(&dataset_of(&statements));
        assert_says(&output, &["warning[cannot-convert]", reason, "-:4:"]);
    }
}

#[test]
fn the_setting_does_not_undo_the_decoding_but_the_flag_encodes_again() {
    let folder = Scratch::default();
    folder.write("turtle12.toml", "reification = 'classic'");
    let classic = ":r a rdf:Statement ; rdf:subject :s ; rdf:predicate :p ; rdf:object :o .";
    folder.write("a.ttl", with_prefixes(classic));
    let run = |more: &[&str]| {
        let run = turtle12(["expand", "a.ttl", "--from", "classic"]).args(more);
        run.folder(folder.path()).run().exits(0).dataset()
    };
    run(&[]).assert_same(&dataset_of("<< :s :p :o ~ :r >> ."));
    let occurrence = dataset_of(":r rdf:occurrenceOf <<( :s :p :o )>> .");
    run(&["--reification", "occurrence"]).assert_same(&occurrence);
}
