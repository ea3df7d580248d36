//! These tests apply the action that upgrades all the classic reification of a file.

use fastrand::Rng;
use turtle12_tests::check_each;
use turtle12_tests::dataset::{Dataset, Quad, RDF, Term};

use super::rewrites::{URI, action, dataset, replace_text, resolving_client};
use super::sorted_comments;

const KIND: &str = "source.fromClassic";
const OWL: &str = "http://www.w3.org/2002/07/owl#";

fn prelude() -> String {
    format!("PREFIX : <urn:x:>\nPREFIX rdf: <{RDF}>\nPREFIX owl: <{OWL}>\n\n")
}

/// The text after the action, if that is offered.
fn upgraded(text: &str) -> Option<String> {
    let mut client = resolving_client();
    client.open(URI, &(prelude() + text));
    let offered = action(&mut client, 0, KIND)?;
    let resolved = client.request("codeAction/resolve", offered);
    client.apply_workspace_edit(&resolved["edit"]);
    Some(client.text(URI).replace(&prelude(), ""))
}

#[test]
fn an_axiom_becomes_an_annotation_with_its_comments() {
    let old = ":Ferry :under :Vessel .\n\n# From the register\n[ a owl:Axiom ;\n  \
               owl:annotatedSource :Ferry ;\n  owl:annotatedProperty :under ;\n  \
               owl:annotatedTarget :Vessel ;\n  :by :ada # checked\n] .\n\n:tug   :at :quay .\n";
    let new = ":Ferry\n    :under :Vessel {|\n        # From the register\n        \
               :by :ada # checked\n    |} .\n\n:tug   :at :quay .\n";
    assert_eq!(upgraded(old).unwrap(), new);
}

#[test]
fn parts_are_gathered_from_anywhere_and_an_unasserted_triple_stays_so() {
    let between = ":tug :at :sea .\n".repeat(1000);
    let old = format!(
        ":r rdf:object :o .\n{between}PREFIX : <urn:y:>\n<urn:x:r> rdf:predicate :p ; rdf:subject :s .\n"
    );
    let new = format!("<< <urn:y:s> <urn:y:p> :o ~ :r >> .\n{between}PREFIX : <urn:y:>\n");
    assert_eq!(upgraded(&old).unwrap(), new);
}

#[test]
fn what_cannot_be_upgraded_is_left_as_it_is() {
    let left = [
        ":a rdf:subject :s ; rdf:predicate :p .\n:b rdf:object :o .\n",
        ":a rdf:subject :s, :t ; rdf:predicate :p ; rdf:object :o .\n",
        ":a rdf:subject 1 ; rdf:predicate :p ; rdf:object :o .\n",
        ":a rdf:subject :s {| :by :ada |} ; rdf:predicate :p ; rdf:object :o .\n",
        "[] a owl:Axiom ; owl:annotatedSource :s ; owl:annotatedProperty :p ; \
         owl:annotatedTarget [ a :C ] .\n",
    ];
    for text in left {
        assert_eq!(upgraded(text), None, "{text}");
        let old = format!("{text}\n:r rdf:subject :s ; rdf:predicate :p ; rdf:object 1 .\n");
        assert_eq!(upgraded(&old).unwrap(), format!("{text}\n<< :s :p 1 ~ :r >> .\n"));
    }
}

/// Statements with a few reifications, whose parts are spread over them, and comments anywhere.
fn scattered(rng: &mut Rng) -> String {
    let mut statements = vec![":s :p :o , 1 ~ .".to_owned(), "_:s :p 'o' @en {| :q 2 |} .".into()];
    for number in 0..rng.usize(1..5) {
        let ([subject, predicate, object], class) = match rng.bool() {
            true => (["rdf:subject", "rdf:predicate", "rdf:object"], "rdf:Statement"),
            false => (
                ["owl:annotatedSource", "owl:annotatedProperty", "owl:annotatedTarget"],
                "owl:Axiom",
            ),
        };
        let mut pick = |choices: &[&str]| rng.choice(choices).unwrap().to_string();
        let mut properties = vec![
            format!("{subject} {}", pick(&[":s", ":s", "_:s", "[ ]"])),
            format!("{predicate} {}", pick(&[":p", ":p", ":p , :p"])),
            format!("{object} {}", pick(&[":o", "1", "'o' @en", "[ ]", "( )", "<<( :a :b 3 )>>"])),
            pick(&["a $", "a $", "a $ , :C", "a :C , $ , :D"]).replace('$', class),
        ];
        properties.extend(
            [":by [ a :Pilot ]", ":on 1 , 2 ;"]
                .map(String::from)
                .into_iter()
                .filter(|_| rng.bool()),
        );
        rng.shuffle(&mut properties);
        let unnamed = ["[ ] $ .", "[ $ ] .", "[ $ ] :q 1 .", ":a :q ( [ $ ] ) .", ":a :q [ $ ] ."];
        let named = [
            "N $ .",
            "N $ .",
            "[ N => $ ] .",
            "[ N => $ ] :q 1 .",
            ":a :q [ N => $ ] .",
            ":a :q { :g => N $ } .",
        ];
        let name = format!("{}:r{number}", if rng.bool() { "_" } else { "" });
        let (frames, size) = match rng.usize(..3) {
            0 => (&unnamed[..], properties.len()),
            1 => (&named[..], properties.len()),
            _ => (&named[..named.len() - 1], rng.usize(1..4)),
        };
        for chunk in properties.chunks(size) {
            statements.push(
                rng.choice(frames).unwrap().replace('N', &name).replace('$', &chunk.join(" ; ")),
            );
        }
    }
    rng.shuffle(&mut statements);
    let mut text = prelude();
    let density = rng.usize(3..40);
    for (index, token) in statements.join(" \n ").split(' ').enumerate() {
        text += token;
        text += &if rng.usize(..density) == 0 { format!(" # {index}\n") } else { " ".to_owned() };
    }
    text
}

/// What the upgrade must give, where every reification is complete.
fn expected(old: &Dataset) -> Dataset {
    let owl = |local| Term::Iri(format!("{OWL}{local}"));
    let vocabularies = [
        ["subject", "predicate", "object", "Statement"].map(Term::rdf),
        ["annotatedSource", "annotatedProperty", "annotatedTarget", "Axiom"].map(owl),
    ];
    let mut new = old.clone();
    for [subject, predicate, object, class] in &vocabularies {
        for quad in old.quads.iter().filter(|quad| quad.predicate == *subject) {
            let value = |part: &Term| {
                let is_it = |own: &&Quad| own.subject == quad.subject && own.predicate == *part;
                &old.quads.iter().find(is_it).unwrap().object
            };
            let object = Term::triple(&quad.object, value(predicate), value(object));
            new.quads.insert(Quad { predicate: Term::rdf("reifies"), object, ..quad.clone() });
        }
        let parts = [subject, predicate, object];
        new.quads.retain(|quad| !parts.contains(&&quad.predicate) && quad.object != *class);
    }
    new
}

#[test]
fn every_complete_reification_is_upgraded_and_all_else_is_kept() {
    let mut client = resolving_client();
    client.open(URI, "");
    check_each((0..200).map(|seed| (format!("seed {seed}"), seed)), |seed: u64| {
        let old = scattered(&mut Rng::with_seed(seed));
        replace_text(&mut client, URI, &old);
        let expected = expected(&dataset(&mut client, URI, "rdf12"));
        let offered = action(&mut client, 0, KIND).expect(&old);
        let resolved = client.try_request("codeAction/resolve", offered).expect(&old);
        client.apply_workspace_edit(&resolved["edit"]);
        let is_same = dataset(&mut client, URI, "rdf12").is_same(&expected);
        assert!(is_same, "{old}\nbecame\n{}", client.text(URI));
        assert_eq!(sorted_comments(client.text(URI)), sorted_comments(&old));
        assert_eq!(action(&mut client, 0, KIND), None);
    });
}
