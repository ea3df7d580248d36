//! The constraints on statements about statements, in every reification mode.

use super::Project;

const MODES: [&str; 4] = ["rdf12", "classic", "occurrence", "basic"];

#[test]
fn every_mode_finds_the_same_reifiers() {
    let shapes = ":S sh:targetNode :a ; sh:property [ sh:path :p ; sh:reifierShape :R ; sh:reificationRequired true ] ,
            [ sh:path :says ; sh:nodeKind sh:TripleTerm ; sh:reificationRequired true ] .
        :R sh:property [ sh:path :since ; sh:minCount 1 ; sh:datatype xsd:integer ] .";
    let data =
        ":a :p 1 {| :since 2020 |}, 2 {| :since 'then' |}, 3, 4, 5 ~ :r {| :since 1 |} ~ :bare .
        << :a :p 4 >> :since 2021 . << :a :q 3 >> :since 1 . << :b :p 3 >> :since 1 .
        :a :says <<( :a :p 3 )>> {| :since 1 |}, :nothing {| :since 1 |} .";
    let project = Project::new(shapes, data);
    for mode in MODES {
        let results = project.results(&format!(" --reification={mode}"));
        let marks = Vec::from_iter(results.iter().map(|(marked, _)| &**marked));
        assert_eq!(marks, ["2", "3", "5", ":nothing"], "{mode}");
        assert!(
            results[0].1.ends_with("has :since \"then\"; :R wants a valid xsd:integer)"),
            "{results:?}"
        );
        assert_eq!(
            results[1].1,
            ":a has :p 3 without a reifier; :S wants a reifier for each such triple"
        );
    }
}

#[test]
fn other_shapes_see_the_triples_of_the_mode() {
    let shapes =
        ":S sh:targetSubjectsOf rdf:subject ; sh:property [ sh:path :since ; sh:minCount 1 ] .";
    let project = Project::new(shapes, ":a :p 1 {| :by :me |} .");
    assert_eq!(project.results(""), []);
    assert_eq!(project.results(" --reification=classic")[0].0, "{| :by :me |}");
}

#[test]
fn the_report_has_the_value_node_and_the_reifier_component() {
    let shapes = ":S sh:targetNode :a ; sh:path :p ; sh:reificationRequired true .";
    let report =
        Project::new(shapes, ":a :p 1 .").run("validate data.ttl --format turtle").exits(1).stdout;
    assert!(
        report.contains("sh:value 1 ;") && report.contains("sh:ReifierShapeConstraintComponent")
    );
}
