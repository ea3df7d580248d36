//! The W3C suite, judged by the content of the reports.

use std::path::Path;

use turtle12_tests::binary::turtle12;
use turtle12_tests::check_each;
use turtle12_tests::dataset::{Dataset, Quad, RDF, Term};
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::manifest::{MF, Manifest};

const SH: &str = "http://www.w3.org/ns/shacl#";
const SHT: &str = "http://www.w3.org/ns/shacl-test#";

#[test]
fn the_suite_passes() {
    let Some(folder) = files::shared("suites/shacl") else { return };
    let tests =
        files::rdf_files(&folder).filter(|(_, path)| !Manifest::read(path).entries().is_empty());
    check_each(tests.map(|(_, path)| (path.display().to_string(), path)), |path| run(&path));
}

#[test]
fn the_shapes_for_shapes_conform_to_themselves_and_find_a_bad_shape() {
    let Some(shapes) = files::shared("real/shacl-shacl.ttl") else { return };
    let validate = || turtle12(["validate", "--format=json", "--shapes"]).arg(&shapes);
    assert_eq!(validate().arg(&shapes).run().exits(0).findings(), []);
    let bad = format!("{}:S sh:path [ sh:inversePath ( :a ) ] ; sh:minCount 1 .", super::PREFIXES);
    let found = validate().arg("-").stdin(bad).run().errors();
    assert_eq!(Vec::from_iter(found.iter().map(|own| (own.line, own.column))), [(2, 1)]);
}

fn run(path: &Path) {
    let manifest = Manifest::read(path);
    for entry in manifest.entries() {
        let action = manifest.object(entry, &format!("{MF}action")).unwrap();
        let [shapes, data] = ["shapesGraph", "dataGraph"]
            .map(|role| manifest.file(action, &format!("{SHT}{role}")).unwrap());
        let output =
            turtle12(["validate", "--format=turtle", "--shapes"]).args([shapes, data]).run();
        let expected = manifest.object(entry, &format!("{MF}result")).unwrap();
        if *expected == Term::Iri(format!("{SHT}Failure")) {
            assert!(output.stderr.contains("invalid-shape"), "{output:?}");
            assert_eq!(output.exits(1).stdout, "");
            continue;
        }
        let report = Manifest::read(&Scratch::default().write("report.ttl", &output.stdout));
        let root = report.subject(&format!("{SH}conforms"));
        let mut actual = content(&report, root.unwrap_or_else(|| panic!("{}", output.stderr)));
        let expected = content(&manifest, expected);
        // A processor may add messages of its own.
        let is_message = |quad: &Quad| quad.predicate.iri().ends_with("resultMessage");
        if !expected.quads.iter().any(is_message) {
            actual.quads.retain(|quad| !is_message(quad));
        }
        actual.assert_same(&expected);
    }
}

/// The triples of a report, with each path as one term, since reports may share its parts or not.
fn content(graph: &Manifest, report: &Term) -> Dataset {
    const PROPERTIES: &str = "conforms result focusNode value resultPath resultSeverity \
        sourceShape sourceConstraint sourceConstraintComponent resultMessage";
    let mut dataset = Dataset::default();
    for subject in graph.objects(report, &format!("{SH}result")).iter().chain([report]) {
        for name in PROPERTIES.split(' ') {
            for object in graph.objects(subject, &format!("{SH}{name}")) {
                let object = if name == "resultPath" {
                    Term::Iri(spell_path(graph, object))
                } else {
                    object.clone()
                };
                let predicate = Term::Iri(format!("{SH}{name}"));
                dataset.quads.insert(Quad {
                    subject: subject.clone(),
                    predicate,
                    object,
                    graph: None,
                });
            }
        }
    }
    dataset
}

fn spell_path(graph: &Manifest, path: &Term) -> String {
    if let Term::Iri(iri) = path {
        return iri.clone();
    }
    let kinds = ["inverse", "alternative", "zeroOrMore", "oneOrMore", "zeroOrOne"];
    let properties = kinds
        .map(|kind| format!("{SH}{kind}Path"))
        .into_iter()
        .chain(["first", "rest"].map(|part| format!("{RDF}{part}")));
    properties
        .filter_map(|own| Some(format!("{own}({})", spell_path(graph, graph.object(path, &own)?))))
        .collect()
}
