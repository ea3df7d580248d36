//! What each constraint marks and says.

use turtle12_tests::check_each;

use super::{Project, VESSEL_SHAPE, marks};

/// The constraints of a property shape for `:p`, the data, the marked text and the message.
#[rustfmt::skip]
const CASES: &[[&str; 4]] = &[
    ["sh:minCount 2", ":a :p 1 .", ":a :p 1 .", ":a has 1 value of :p; :S wants at least 2"],
    ["sh:maxCount 1", ":a :p 3, 1, 2 .", "1", ":a has 3 values of :p; :S wants at most 1"],
    ["sh:class :C", ":a :p :b, :c . :b a :D . :D rdfs:subClassOf :C .", ":c", ":a has :p :c; :S wants an instance of :C"],
    ["sh:datatype xsd:byte", ":a :p '300'^^xsd:byte .", "'300'^^xsd:byte", ":a has :p \"300\"^^xsd:byte; :S wants a valid xsd:byte"],
    ["sh:datatype rdf:langString", ":a :p 'x'@en, 'y'@ar--rtl .", "'y'@ar--rtl", ":a has :p \"y\"@ar--rtl; :S wants a valid rdf:langString"],
    ["sh:nodeKind sh:IRI", ":a :p :b, [ :q 1 ] .", "[ :q 1 ]", ":a has :p […]; :S wants an IRI"],
    ["sh:nodeKind sh:TripleTerm", ":a :p <<( :a :b :c )>>, _:x .", "_:x", ":a has :p _:x; :S wants a triple term"],
    ["sh:minExclusive 1", ":a :p 1.0, 1.5e0, 99999999999999999999999 .", "1.0", ":a has :p 1.0; :S wants more than 1"],
    ["sh:maxInclusive 1", ":a :p 1, '0' .", "'0'", ":a has :p \"0\"; :S wants no more than 1"],
    ["sh:minInclusive 'a'@en", ":a :p 'a'@en .", "'a'@en", ":a has :p \"a\"@en; :S wants no less than \"a\"@en"],
    ["sh:maxLength 1", ":a :p '𝄞', 12 .", "12", ":a has :p 12; :S wants at most 1 character"],
    ["sh:minLength 0", ":a :p '', :b, _:x .", "_:x", ":a has :p _:x; :S wants at least 0 characters"],
    ["sh:pattern '^[a-z-[b]] +$' ; sh:flags 'ix'", ":a :p 'AC', 'ab' .", "'ab'", ":a has :p \"ab\"; :S wants a match for the pattern \"^[a-z-[b]] +$\""],
    ["sh:languageIn ( 'EN' 'de' )", ":a :p 'x'@en-GB, 'y'@den .", "'y'@den", ":a has :p \"y\"@den; :S wants a text in @en or @de"],
    ["sh:uniqueLang true", ":a :p 'x'@en, 'y'@de, 'z'@EN, 'v', 'w' .", "'z'@EN", ":a has several values of :p in @en; :S wants at most one for each language"],
    ["sh:equals :q", ":a :p 1 ; :q 1, 2 .", "2", ":a has :q 2, which :p lacks; :S wants the same values as :q"],
    ["sh:disjoint :q", ":a :q 1 ; :p 1, 2 .", "1", ":a has :p 1; :S wants no value that :q has too"],
    ["sh:lessThan :q", ":a :p 1, 3 ; :q 2 .", "3", ":a has :p 3 and :q 2; :S wants less than :q"],
    ["sh:not [ sh:hasValue 2 ]", ":a :p 1, 2 .", "2", ":a has :p 2; :S wants anything but the value 2"],
    ["sh:or ( [ sh:class :C ] [ sh:in ( 1 ) ] )", ":a :p 1, 2 .", "2", ":a has :p 2; :S wants an instance of :C or 1"],
    ["sh:xone ( [ sh:minInclusive 1 ] [ sh:minInclusive 2 ] )", ":a :p 1, 2 .", "2", ":a has :p 2, which fits 2 of the choices; :S wants exactly one of no less than 1 and no less than 2"],
    ["sh:node :T", ":a :p :b .", ":b", ":a has :p :b; :S wants a match for :T (:b has no :q; :T wants at least 1)"],
    ["sh:and ( :T )", ":a :p :b .", ":b", ":a has :p :b; :S wants a match for :T (:b has no :q; :T wants at least 1)"],
    ["sh:qualifiedValueShape :T ; sh:qualifiedMaxCount 1", ":a :p :b, :c, :d . :b :q 1 . :d :q 1 .", ":d", ":a has 2 values of :p of the right kind; :S wants at most 1 that is a match for :T"],
    ["sh:closed true ; sh:ignoredProperties ( :q )", ":a :p :b . :b :q 1 ; :r 2 .", "2", ":b has :r 2; :S wants only the properties that it lists"],
    ["sh:hasValue 1", ":a :p 01 .", ":a :p 01 .", ":a has no :p 1; :S wants the value 1"],
    ["sh:in ( :x :y 'z' )", ":a :p :x, :z .", ":z", ":a has :p :z; :S wants :x, :y or \"z\""],
    ["sh:in () ; sh:message 'nein'@de, 'no\\n\\u001B!'@en", ":a :p 1 .", "1", "no \\u{1b}!"],
    ["sh:in () {| sh:message 'own' |} ; sh:class :C {| sh:deactivated true |}", ":a :p 1 .", "1", "own"],
];

#[test]
fn each_constraint_says_what_was_found_and_what_is_wanted() {
    check_each(CASES.iter().map(|case| (case[0], case)), |[constraints, data, marked, message]| {
        let shapes = format!(
            ":S sh:targetNode :a ; sh:property [ sh:path :p ; {constraints} ] .
             :T sh:property [ sh:path :q ; sh:minCount 1 ] ."
        );
        let expected = (marked.to_string(), message.to_string());
        assert_eq!(Project::new(&shapes, data).results(""), [expected]);
    });
}

#[test]
fn what_is_missing_marks_the_statement_that_gives_the_type() {
    let results = Project::new(VESSEL_SHAPE, ":ferry :length 3 .\n:ferry a :Vessel .").results("");
    let message = ":ferry has no :name; :VesselShape wants at least 1";
    assert_eq!(results, [(":ferry a :Vessel .".to_owned(), message.to_owned())]);
    let nested = ":x :owns [ a :Vessel ], [ :tug => a :Vessel ] .";
    assert_eq!(marks(VESSEL_SHAPE, nested), ["[ a :Vessel ]", "[ :tug => a :Vessel ]"]);
}

#[test]
fn a_value_is_marked_at_the_last_step_of_its_path() {
    let shape = |path: &str| format!(":S sh:targetNode :a ; sh:path {path} ; sh:in ( :a :b ) .");
    assert_eq!(marks(&shape("( :p :q )"), ":z :q 1 . :a :p :b . :b :q 2 ."), ["2"]);
    assert_eq!(marks(&shape("[ sh:inversePath :p ]"), ":c :p :a ."), [":c"]);
    assert_eq!(marks(&shape("[ sh:inversePath ( :p :q ) ]"), ":c :p :b . :b :q :a ."), [":c"]);
    assert_eq!(marks(&shape("[ sh:oneOrMorePath :p ]"), ":a :p :b . :b :p :a, :c ."), [":c"]);
}

#[test]
fn a_focus_node_is_marked_where_it_became_a_target() {
    let objects = ":S sh:targetObjectsOf :p ; sh:class :C .";
    let found = Project::new(objects, ":b :q 1 .\n:a :p :b .")
        .run("validate data.ttl --format json")
        .errors();
    assert_eq!(Vec::from_iter(found.iter().map(|own| (own.line, own.column))), [(3, 7)]);
    let absent = Project::new(":S sh:targetNode :gone ; sh:class :C .", "");
    let found = absent.run("validate data.ttl --format json").errors();
    assert_eq!((&*found[0].path, &*absent.marked(&found[0])), ("shapes.ttl", ":gone"));
}

#[test]
fn messages_use_the_prefixes_in_force_in_the_data() {
    let project = Project::new(VESSEL_SHAPE, "");
    let data = "PREFIX sea: <http://example.org/>\nsea:a a sea:Vessel .\nPREFIX sea: <urn:other:>";
    project.0.write("data.ttl", data);
    assert_eq!(project.results("")[0].1, "sea:a has no sea:name; sea:VesselShape wants at least 1");
}
