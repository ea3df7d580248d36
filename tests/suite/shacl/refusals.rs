//! A shape that is ill-formed or not supported is reported at its place, and is never a pass.

use turtle12_tests::check_each;

use super::Project;

/// What `:S` says besides its target, the marked text, and a part of the message.
#[rustfmt::skip]
const CASES: &[[&str; 3]] = &[
    ["sh:property [ sh:path :p ; sh:minCont 1 ]", "sh:minCont 1", "did you mean sh:minCount?"],
    ["sh:target [ a sh:SPARQLTarget ]", "sh:target [ a sh:SPARQLTarget ]", "sh:target is not supported"],
    ["sh:js :f", "sh:js :f", "not supported"],
    ["sh:memberShape :T", "sh:memberShape :T", "not supported"],
    ["sh:closed sh:ByTypes", "sh:closed sh:ByTypes", "true or false"],
    ["sh:class ( :A :B )", "sh:class ( :A :B )", "must be an IRI"],
    ["sh:targetNode [ sh:path :p ]", "sh:targetNode [ sh:path :p ]", "an IRI or a literal"],
    ["sh:targetClass 'C'", "sh:targetClass 'C'", "must be an IRI"],
    ["sh:minCount 1", "sh:minCount 1", "needs a property shape"],
    ["sh:path :p ; sh:minCount '1'", "sh:minCount '1'", "xsd:integer"],
    ["sh:path :p ; sh:maxCount -1", "sh:maxCount -1", "from 0 up"],
    ["sh:datatype :a, :b", ":b", "only one value"],
    ["sh:nodeKind sh:Iri", "sh:nodeKind sh:Iri", "sh:IRI"],
    ["sh:property [ sh:minCount 1 ]", "sh:property [ sh:minCount 1 ]", "has no sh:path"],
    ["sh:property :Gone", "sh:property :Gone", "no file defines"],
    ["a sh:NodeShape ; sh:path :p", "sh:path :p", "cannot have an sh:path"],
    ["sh:node [ sh:path :p ]", "sh:node [ sh:path :p ]", "needs a node shape"],
    ["sh:path 'p'", "sh:path 'p'", "a path must be"],
    ["sh:path ( :p )", "sh:path ( :p )", "at least two"],
    ["sh:path _:p . _:p sh:zeroOrMorePath _:p", "sh:zeroOrMorePath _:p", "holds itself"],
    ["sh:in :x", "sh:in :x", "must be a list"],
    ["sh:in _:l . _:l rdf:first 1 ; rdf:rest _:l", "sh:in _:l", "in a circle"],
    ["sh:or ( 1 )", "1", "must be a shape"],
    ["sh:pattern '('", "sh:pattern '('", "unclosed group"],
    ["sh:pattern 'a' ; sh:flags 'g'", "sh:flags 'g'", "letters"],
    ["sh:pattern '((a{999}){999}){999}'", "sh:pattern '((a{999}){999}){999}'", "limit of 32 MiB"],
    ["sh:path ( :p :q ) ; sh:reificationRequired true", "sh:reificationRequired true", "one IRI"],
    ["sh:entailment :RDFS", "sh:entailment :RDFS", "entailment"],
    ["sh:select 'SELECT $this {}'", "sh:select 'SELECT $this {}'", "inside its sh:sparql"],
    ["sh:sparql [ sh:ask 'ASK {}' ]", "sh:sparql [ sh:ask 'ASK {}' ]", "no sh:select"],
    ["sh:sparql [ sh:select 'ASK {}' ]", "sh:select 'ASK {}'", "must be a SELECT"],
    ["sh:sparql [ sh:select 'SELECT ?x { $this ?x ?y }' ]", "sh:select 'SELECT ?x { $this ?x ?y }'", "must return $this"],
    ["sh:sparql [ sh:select 'SELECT $this { $this no:p 1 }' ]", "sh:select 'SELECT $this { $this no:p 1 }'", "no:"],
    ["sh:sparql [ sh:select 'SELECT $this { SERVICE <a:b> {} }' ]", "sh:select 'SELECT $this { SERVICE <a:b> {} }'", "SERVICE"],
    ["sh:sparql [ sh:select 'SELECT $this { FILTER EXISTS { ?a ?b ?c MINUS { ?a ?b 1 } } }' ]", "sh:select 'SELECT $this { FILTER EXISTS { ?a ?b ?c MINUS { ?a ?b 1 } } }'", "MINUS"],
    ["sh:sparql [ sh:select 'SELECT $this { FILTER <a:f>($this) }' ]", "sh:select 'SELECT $this { FILTER <a:f>($this) }'", "no function"],
    ["sh:sparql [ sh:select 'SELECT $this (true AS ?failure) {}' ]", "sh:select 'SELECT $this (true AS ?failure) {}'", "signals a failure"],
    [":q 1 . :C a sh:ConstraintComponent ; sh:parameter [ sh:path :q ] ; sh:validator [ sh:ask 'ASK { BIND (1 AS ?value) }' ]", "sh:ask 'ASK { BIND (1 AS ?value) }'", "pre-bound ?value"],
    [":q 1 . :C a sh:ConstraintComponent ; sh:parameter [ sh:path :q ] ; sh:validator :js", "sh:validator :js", "sh:ask"],
];

#[test]
fn a_shape_that_cannot_be_run_gives_no_report() {
    check_each(CASES.iter().map(|case| (case[0], case)), |[shape, marked, reason]| {
        let project = Project::new(&format!(":S sh:targetNode :a ; {shape} ."), ":a :p 1 .");
        let errors = project.run("validate data.ttl --format json").errors();
        let [error] = &errors[..] else { panic!("{errors:#?}") };
        assert_eq!((&*error.code, &*project.marked(error)), ("invalid-shape", *marked));
        assert!(error.message.contains(reason), "{}", error.message);
        assert_eq!(project.run("validate data.ttl --format turtle").exits(1).stdout, "");
    });
}

#[test]
fn check_runs_the_rest_but_nothing_that_rests_on_a_broken_shape() {
    let shapes = ":S sh:targetNode :a ; sh:not [ sh:datatyp :D ] ; sh:class :C ; sh:closed true ;
        sh:property [ sh:pth :p ] .";
    let errors = Project::new(shapes, ":a :p 1 .").run("check data.ttl --format json").errors();
    let found = Vec::from_iter(errors.iter().map(|own| (&*own.path, &*own.code)));
    let invalid = ("shapes.ttl", "invalid-shape");
    assert_eq!(found, [("data.ttl", "shape-violation"), invalid, invalid]);
}

#[test]
fn what_runs_but_checks_nothing_gets_a_warning() {
    let project = Project::new(":S sh:targetNode :a ; sh:node :Gone ; sh:rule :R .", "");
    let output = project.run("validate data.ttl --format turtle").exits(0);
    assert!(output.stdout.contains("sh:conforms true"));
    assert!(
        output.stderr.contains("no file defines the shape :Gone")
            && output.stderr.contains("rules are not run")
    );
    let untargeted = Project::new(":S sh:class :C .", "").run("validate data.ttl").exits(0);
    assert!(untargeted.stderr.contains("no shape has a target"));
}

#[test]
fn a_deactivated_shape_may_say_anything() {
    Project::new(":S sh:targetNode :a ; sh:deactivated true ; sh:js :f .", "")
        .run("validate data.ttl")
        .exits(0);
}
