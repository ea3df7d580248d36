//! Cycles, deep nesting and runaway patterns and queries all end.

use super::{Project, marks};

const LONG: usize = 5000;

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

#[test]
fn a_recursive_shape_holds_on_a_cycle_unless_something_refutes_it() {
    let shapes = ":S sh:targetSubjectsOf :next ; sh:property [ sh:path :next ; sh:node :S ], [ sh:path :bad ; sh:maxCount 0 ] .";
    let ring =
        lines(LONG, |at| format!(":n{at} :next :n{}, :n{} .", (at + 1) % LONG, at * 7 % LONG));
    assert_eq!(marks(shapes, &ring), [""; 0]);
    assert_eq!(
        marks(shapes, ":a :next :b . :b :next :a ; :bad 1 . :c :next :c ."),
        [":b", ":a", "1"]
    );
}

#[test]
fn recursion_through_negation_is_exact_on_data_without_cycles() {
    let shapes =
        ":Odd sh:targetNode :n0, :n1 ; sh:not [ sh:path :next ; sh:minCount 1 ; sh:node :Odd ] .";
    assert_eq!(marks(shapes, &lines(LONG, |at| format!(":n{at} :next :n{} .", at + 1))), [":n1"]);
}

#[test]
fn shapes_may_nest_deeply_and_share_their_parts() {
    let shapes = lines(LONG, |at| format!(":S{at} sh:and ( :S{0} :S{0} ) .", at + 1));
    let shapes = format!("{shapes} :S0 sh:targetNode 1, 2 . :S{LONG} sh:in ( 1 ) .");
    assert_eq!(marks(&shapes, ":a :p 1, 2 ."), ["2"]);
}

#[test]
fn a_property_shape_may_hold_itself() {
    let shapes = ":S sh:targetNode :n0 ; sh:path :next ; sh:nodeKind sh:IRI ; sh:property :S .";
    let ring = lines(LONG, |at| format!(":n{at} :next :n{}, :n0 .", (at + 1) % LONG));
    assert_eq!(marks(shapes, &format!("{ring} :n4000 :next 1 .")), ["1"]);
}

#[test]
fn cycles_of_classes_and_nested_stars_end() {
    let path = "[ sh:zeroOrMorePath ".repeat(200) + ":next" + &" ]".repeat(200);
    let shapes = format!(":S sh:targetClass :A ; sh:path {path} ; sh:class :A .");
    let data = ":A rdfs:subClassOf :B . :B rdfs:subClassOf :A . :a a :B ; :next :b . :b :next :a .";
    assert_eq!(marks(&shapes, data), [":b"]);
}

#[test]
fn a_runaway_pattern_stops_with_a_message_even_under_negation() {
    let pattern = r"sh:pattern '^((a|aa)+)\\1(?=b)'";
    for constraint in [pattern.to_owned(), format!("sh:not [ {pattern} ]")] {
        let shapes = format!(":S sh:targetObjectsOf :p ; {constraint} .");
        let project = Project::new(&shapes, &format!(":a :p '{}' .", "a".repeat(80)));
        let errors = project.run("validate data.ttl --format json").exits(1).errors();
        assert!(
            matches!(&errors[..], [own] if own.message.contains("was stopped at the")),
            "{errors:?}"
        );
    }
}

#[test]
fn a_runaway_query_stops_with_a_message() {
    let query = "SELECT $this { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o FILTER (?c + ?f + ?i + ?l + ?o < 0) }";
    let shapes = format!(":S sh:targetNode :a, :b, :c ; sh:sparql [ sh:select '{query}' ] .");
    let project = Project::new(&shapes, &lines(300, |at| format!(":n :p {at} .")));
    let errors = project.run("validate data.ttl --format json").errors();
    assert!(
        matches!(&errors[..], [own] if own.message.contains("was stopped at the")),
        "{errors:?}"
    );
}
