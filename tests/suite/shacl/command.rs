//! The command `validate`, and the setting `shapes` in `check`.

use turtle12_tests::binary::turtle12;

use super::{PREFIXES, Project, VESSEL_SHAPE};

const FERRY: &str = ":ferry a :Vessel ; :name 'Ferry' ; :length 'long' .";

#[test]
fn check_reports_what_validate_does_but_only_with_the_setting() {
    let project = Project::new(VESSEL_SHAPE, FERRY);
    for format in ["human", "concise", "json", "github", "sarif"] {
        let validated = project
            .run(&format!("validate --shapes shapes.ttl data.ttl --format {format}"))
            .exits(1);
        assert!(validated.stdout.contains("shape-violation"), "{format}");
        assert_eq!(
            project.run(&format!("check data.ttl shapes.ttl --format {format}")).exits(1).stdout,
            validated.stdout
        );
    }
    project.0.write("turtle12.toml", "");
    project.run("check .").exits(0);
    assert!(project.run("validate data.ttl").exits(2).stderr.contains("--shapes"));
}

#[test]
fn the_data_graph_is_the_union_of_the_files_and_their_graphs() {
    let project = Project::new(VESSEL_SHAPE, ":tug a :Vessel ; :port :quay . _:b a :Vessel .");
    project.write("more.trig", ":g { :tug :name 'Tug' . :quay a :Port . _:b :name 'Another' }");
    let errors = project.run("validate data.ttl more.trig --format json").errors();
    assert_eq!(Vec::from_iter(errors.iter().map(|own| project.marked(own))), ["_:b a :Vessel ."]);
    assert_eq!(project.run("check more.trig data.ttl --format json").errors(), errors);
}

#[test]
fn only_a_violation_fails_unless_asked() {
    let shapes = ":S sh:targetNode :a ; sh:class :C ; sh:severity sh:Warning . :T sh:targetNode :a ; sh:in () ; sh:severity sh:Info .";
    let project = Project::new(shapes, ":a :p 1 .");
    let found = project.run("validate data.ttl --format json").exits(0).findings();
    assert_eq!(Vec::from_iter(found.iter().map(|own| &*own.severity)), ["warning", "info"]);
    assert!(
        project
            .run("validate data.ttl --format turtle")
            .exits(0)
            .stdout
            .contains("sh:conforms false")
    );
    project.run("validate data.ttl --format turtle --fail-on warning").exits(1);
}

#[test]
fn comments_and_levels_quiet_check_but_not_the_standard_report() {
    let project = Project::new(
        VESSEL_SHAPE,
        &format!("# turtle12: ignore[shape-violation]\n{FERRY}\n:tug a :Vessel ."),
    );
    assert_eq!(
        Vec::from_iter(project.run("check . --format json").errors().iter().map(|own| own.line)),
        [4]
    );
    assert_eq!(
        project.run("validate data.ttl --format turtle").stdout.matches("sh:focusNode").count(),
        2
    );
    for (level, count) in [("warning", 1), ("off", 0)] {
        let settings =
            format!("shapes = ['shapes.ttl']\nlints = {{ shape-violation = '{level}' }}");
        project.0.write("turtle12.toml", settings);
        let found = project.run("check . --format json --level warning").exits(0).findings();
        assert_eq!(found.iter().filter(|own| own.code == "shape-violation").count(), count);
        project.run("validate data.ttl").exits(1);
    }
}

#[test]
fn input_with_errors_gives_those_and_no_report() {
    for (shapes, data) in [(VESSEL_SHAPE, ":a :b ."), (":S sh:class .", FERRY)] {
        let project = Project::new(shapes, data);
        assert_eq!(
            project.run("validate data.ttl --format json").errors()[0].code,
            "missing-object"
        );
        assert_eq!(project.run("validate data.ttl --format turtle").exits(1).stdout, "");
        assert_eq!(project.run("check data.ttl --format json").errors()[0].code, "missing-object");
    }
}

#[test]
fn shapes_that_are_not_there_are_a_failure() {
    let project = Project::new(VESSEL_SHAPE, FERRY);
    project.0.write("empty/notes.txt", "");
    for path in ["gone.ttl", "empty"] {
        assert!(
            project
                .run(&format!("validate --shapes {path} data.ttl"))
                .exits(2)
                .stderr
                .contains(path)
        );
        project.0.write("turtle12.toml", format!("shapes = ['{path}']"));
        assert!(project.run("check data.ttl").exits(2).stderr.contains(path));
    }
}

#[test]
fn an_import_that_no_file_answers_is_noted_once() {
    let shapes = format!(":shapes owl:imports :far, :near, sh: . {VESSEL_SHAPE}");
    let project = Project::new(&shapes, ":near a owl:Ontology ; owl:imports :far .");
    let note = "note: no given file answers owl:imports <http://example.org/far>, and nothing is fetched\n";
    assert_eq!(project.run("validate data.ttl").exits(0).stderr, note);
}

#[test]
fn shapes_may_be_rdf_xml_or_json_ld_and_data_may_be_piped() {
    let project = Project::new(VESSEL_SHAPE, FERRY);
    let expected = project.run("check data.ttl --format json").errors();
    for (format, name) in [("rdfxml", "xml/shapes.rdf"), ("jsonld", "json/shapes.jsonld")] {
        project
            .0
            .write(name, project.run(&format!("expand shapes.ttl --to {format}")).exits(0).stdout);
        project
            .0
            .write("turtle12.toml", format!("shapes = ['{}']", name.split('/').next().unwrap()));
        assert_eq!(project.run("check data.ttl --format json").errors(), expected);
        let piped =
            turtle12(["validate", "--format=json", "--shapes", name, "-"]).folder(project.0.path());
        assert_eq!(
            piped.stdin(format!("{PREFIXES}{FERRY}")).run().errors()[0].message,
            expected[0].message
        );
    }
}
