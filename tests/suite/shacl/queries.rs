//! SPARQL constraints and the components that a shapes graph declares.

use super::{Project, marks};

const DECLARATION: &str =
    ": sh:declare [ sh:prefix '' ; sh:namespace 'http://example.org/'^^xsd:anyURI ] .";

#[track_caller]
fn select(query: &str, data: &str) -> Vec<String> {
    let shape = format!(
        ":S sh:targetClass :C ; :n 42 ; sh:sparql [ sh:prefixes : ; sh:select '''{query}''' ] ."
    );
    marks(&format!("{DECLARATION} {shape}"), data)
}

#[test]
fn this_is_bound_in_every_scope_and_for_each_node() {
    let data = ":a a :C ; :p 1 . :b a :C . [ a :C ; :p 2.50, 3 ] .";
    assert_eq!(
        select("SELECT $this { { FILTER (false) } UNION { FILTER ($this = :b) } }", data),
        [":b"]
    );
    assert_eq!(
        select("SELECT $this ?value { { FILTER bound($this) } $this :p ?value }", data),
        ["1", "2.50", "3"]
    );
    assert_eq!(select("SELECT $this { FILTER NOT EXISTS { $this :p ?any } }", data), [":b"]);
    assert_eq!(
        select("SELECT $this { OPTIONAL { $this :p ?v } FILTER (!bound(?v)) }", data),
        [":b"]
    );
    assert_eq!(
        select("SELECT $this ?value { $this :p ?value } ORDER BY ?value LIMIT 1", data),
        ["1", "2.50"]
    );
    let counted = "SELECT $this { { SELECT $this (COUNT(*) AS ?n) { $this :p ?v } GROUP BY $this } FILTER (?n = 1) }";
    assert_eq!(select(counted, data), [":a"]);
    assert_eq!(select("SELECT $this { FILTER (false) }", data), [""; 0]);
    assert_eq!(select("SELECT * {}", ":a a :C . :b a :C ."), [":a", ":b"]);
}

#[test]
fn the_shapes_graph_and_the_current_shape_are_bound() {
    let query = "SELECT $this ?value { FILTER bound($shapesGraph)
        GRAPH $shapesGraph { FILTER bound($currentShape) $currentShape :n ?value } $this :p ?value }";
    assert_eq!(select(query, ":a a :C ; :p 41, 42 ."), ["42"]);
    assert_eq!(select("SELECT $this { $currentShape :n ?any }", ":a a :C ."), [""; 0]);
}

#[test]
fn path_stands_for_any_path_but_not_in_a_string() {
    let shapes = ":S sh:targetNode :a ; sh:path ( :p [ sh:inversePath :q ] ) ; sh:sparql [
        sh:select 'SELECT $this ?value (\"<$PATH>\" AS ?message) { $this $PATH ?value }' ] .";
    let results = Project::new(shapes, ":a :p :b . :c :q :b .").results("");
    assert_eq!(results, [(":c".to_owned(), "<$PATH>".to_owned())]);
}

#[test]
fn a_declared_component_chooses_its_validator_and_fills_its_message() {
    let shapes = ":Kind rdfs:subClassOf sh:ConstraintComponent .
        :Most a :Kind ; sh:parameter [ sh:path :most ] ;
            sh:validator [ sh:ask 'ASK { FILTER ($value <= $most) }' ; sh:message '{$value} is over {?most}' ] ;
            sh:nodeValidator [ sh:message '{$this} says too much' ;
                sh:select 'SELECT $this { $this ?p ?o } GROUP BY $this HAVING (COUNT(*) > $most)' ] .
        :S sh:targetNode :a ; :most 1, 5 ; sh:property [ sh:path :p ; :most 2 ] .";
    let results = Project::new(shapes, ":a :p 2, 3 .").results("");
    let results = Vec::from_iter(results.iter().map(|(marked, message)| [&**marked, message]));
    assert_eq!(results, [[":a", ":a says too much"], ["3", "3 is over 2"]]);
}

#[test]
fn a_query_counts_inside_other_shapes() {
    let shapes = ":S sh:targetNode 1, 2 ; sh:not [ sh:sparql [ sh:select 'SELECT $this { FILTER ($this = 1) }' ] ] .";
    assert_eq!(marks(shapes, ":a :p 1, 2 ."), ["2"]);
}

#[test]
fn a_query_that_reads_a_half_typed_statement_reports_nothing() {
    let shapes = format!(
        "{DECLARATION} :S sh:targetSubjectsOf :port ; sh:sparql [ sh:prefixes : ;
            sh:select 'SELECT $this ?value {{ $this :port ?value FILTER NOT EXISTS {{ ?value a :Port }} }}' ] ."
    );
    let project = Project::new(&shapes, ":a :port :quay .\n:b :port :reef .\n:quay a .");
    let errors = project.run("check data.ttl --format json").errors();
    let violations = errors.iter().filter(|own| own.code == "shape-violation");
    let messages = Vec::from_iter(violations.map(|own| &*own.message));
    assert_eq!(messages, ["found :reef for :b; :S wants no result from its query"]);
}
