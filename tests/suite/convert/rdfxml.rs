//! RDF/XML is read as people's tools save it, within bounds, and is written so that it reads back.

use turtle12_tests::binary::turtle12;
use turtle12_tests::dataset::RDF;
use turtle12_tests::files::Scratch;

use super::{assert_refused, assert_says, dataset_of, expand, with_prefixes};

/// A file whose third line is `properties`, which are about `:s`.
fn file(prolog: &str, properties: &str) -> String {
    format!(
        "{prolog}\n<rdf:RDF xmlns:rdf='{RDF}' xmlns='http://e.org/'>\
         <rdf:Description rdf:about='http://e.org/s'>\n{properties}\n</rdf:Description></rdf:RDF>\n"
    )
}

#[test]
fn xml_is_read_as_xml_says() {
    let doctype = "<!DOCTYPE rdf:RDF [ <!-- a > b --> <!ENTITY e 'http://e.org/'>\
                   <!ENTITY o \"&e;o\"> <!ENTITY unused SYSTEM 'unused.txt'> ]>";
    for (properties, expected) in [
        ("<p rdf:resource='&o;'/>", ":o"),
        ("<p resource='&o;'/>", ":o"),
        ("<p>a\r\nb\rc&#13;</p>", r#""a\nb\nc\r""#),
        ("<p> <![CDATA[<a>&]]>b<!-- c -->d</p>", r#"" <a>&bd""#),
        ("<p xmlns:e='&e;' e:q='a\nb&#10;'/>", r#"[ :q "a b\n" ]"#),
        ("<p rdf:type='&o;'/>", "[ a :o ]"),
        (
            "<p xml:lang='EN' rdf:parseType='Resource'><q xml:lang=''>a</q><q>b</q></p>",
            "[ :q 'a', 'b'@en ]",
        ),
        ("<p xml:base='&e;a/'><C xml:base='../b' rdf:about=''/></p>", ":b . :b a :C"),
        ("<p rdf:parseType='Collection'><C/></p>", "( [ a :C ] )"),
        ("<p rdf:parseType='Other'/>", "''^^rdf:XMLLiteral"),
        (
            "<p rdf:parseType='Literal'>a <b z='1' y='&lt;'><i/></b></p>",
            r#"'a <b xmlns="http://e.org/" y="&lt;" z="1"><i></i></b>'^^rdf:XMLLiteral"#,
        ),
    ] {
        let output = expand(file(doctype, properties), &[]).exits(0);
        output.dataset().assert_same(&dataset_of(&format!(":s :p {expected} .")));
    }
}

#[test]
fn encodings_and_byte_order_marks() {
    let text = |encoding| file(&format!("<?xml version='1.0' encoding='{encoding}'?>"), "<p>é</p>");
    let utf16 =
        |text: String, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let inputs: [Vec<u8>; 5] = [
        format!("\u{FEFF}{}", text("UTF-8")).into(),
        text("ISO-8859-1").chars().map(|character| character as u8).collect(),
        text("UTF-16").into(),
        utf16(format!("\u{FEFF}{}", text("UTF-16")), u16::to_le_bytes),
        utf16(text("UTF-16"), u16::to_be_bytes),
    ];
    for bytes in inputs {
        expand(bytes, &[]).exits(0).dataset().assert_same(&dataset_of(":s :p 'é' ."));
    }
    let latin1: Vec<u8> = text("UTF-8").chars().map(|character| character as u8).collect();
    assert_refused(expand(latin1, &[]), &["invalid-encoding", "-:3:4"]);
}

#[test]
fn errors_name_their_cause_and_place() {
    for (properties, words) in [
        ("<p>a</q>", ["well-formed", "-:3:5"]),
        ("<p rdf:about='o'/>", ["no `rdf:about`", "-:3:1"]),
        ("<p><C rdf:resource='o'/></p>", ["no `rdf:resource`", "-:3:4"]),
        ("<p>a & b</p>", ["&amp;", "-:3:6"]),
        ("<p>&nbsp;</p>", ["not declared", "-:3:4"]),
        ("<p/><x:q/>", ["prefix x", "-:3:5"]),
        ("<p/> stray <q/>", ["stray", "-:3:6"]),
        ("<p/><q rdf:resource='a b'/>", ["a b", "-:3:5"]),
        ("<p rdf:resource='a' rdf:resource='b'/>", ["duplicated", "-:3:1"]),
    ] {
        assert_refused(expand(file("", properties), &[]), &words);
    }
    let whole = file("", "<p>a</p>");
    assert_refused(expand(&whole[..whole.len() - 11], &[]), &["ends before `rdf:RDF`", "-:2:1"]);
    let owl = "<?xml version='1.0'?>\n<Ontology xmlns='http://www.w3.org/2002/07/owl#'/>";
    assert_refused(expand(owl, &[]), &["OWL/XML", "-:2:1"]);
    let dropped = expand(file("", "<p rdf:parseType='Triple'><C/></p>"), &[]).exits(0);
    assert_says(&dropped, &["warning", "rdf:version", "-:3:1"]);
}

#[test]
fn no_external_entity_is_read() {
    let folder = Scratch::default();
    folder.write("outside.txt", "outside-text");
    for subset in ["<!ENTITY e SYSTEM 'outside.txt'>", "<!ENTITY % e SYSTEM 'outside.txt'> %e;"] {
        folder.write("a.rdf", file(&format!("<!DOCTYPE r [{subset}]>"), "<p>&e;</p>"));
        let output = turtle12(["expand", "a.rdf"]).folder(folder.path()).run();
        assert!(!output.stderr.contains("outside-text"));
        assert_refused(output, &["external", "fetched"]);
    }
}

#[test]
fn entities_and_nesting_are_bounded() {
    let tenfold = |n: usize| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10));
    let laughs: String = (0..12).map(tenfold).collect();
    for (subset, text) in [
        (format!("<!ENTITY e0 'ha'>{laughs}"), "&e12;".to_owned()),
        (format!("<!ENTITY e0 ''>{laughs}"), "&e12;".to_owned()),
        (format!("<!ENTITY e '{}'>", "x".repeat(50_000)), "&e;".repeat(50_000)),
        ("<!ENTITY e '&e;'>".to_owned(), "&e;".to_owned()),
    ] {
        let input = file(&format!("<!DOCTYPE r [{subset}]>"), &format!("<p>{text}</p>"));
        assert_refused(expand(input, &[]), &["limit of entity expansion"]);
    }
    let nested = |depth| "<p><C>".repeat(depth) + &"</C></p>".repeat(depth);
    assert_refused(expand(file("", &nested(50_000)), &[]), &["nested more than"]);
    let turtle = expand(file("", &nested(500)), &["--to", "turtle"]).exits(0).stdout;
    assert_eq!(expand(turtle, &[]).exits(0).stdout.lines().count(), 1000);
}

#[test]
fn an_ontology_becomes_nested_turtle_and_can_be_queried() {
    let folder = Scratch::default();
    let properties = "<p><C><q rdf:parseType='Collection'><C/><C/></q></C></p>";
    folder.write("xml.owl", file("", properties));
    folder
        .write("turtle.owl", "<< <urn:xmlns> a <urn:o> ~ <http://e.org/t> >> <http://e.org/p> 1 .");
    folder.write("xml.ttl", file("", properties));
    let run = |arguments: &[&str]| turtle12(arguments.iter().copied()).folder(folder.path()).run();
    let expected = format!(
        "@prefix : <http://e.org/> .\n@prefix rdf: <{RDF}> .\n\n\
         :s :p [\n        a :C ;\n        :q ( [ a :C ] [ a :C ] )\n    ] .\n"
    );
    assert_eq!(run(&["expand", "xml.owl", "--to", "turtle"]).exits(0).stdout, expected);
    assert_eq!(run(&["expand", "turtle.owl"]).exits(0).stdout.lines().count(), 2);
    assert_says(&run(&["expand", "xml.ttl"]).exits(1), &["not-turtle"]);
    folder.write("empty.rdf", "");
    assert_says(&run(&["expand", "empty.rdf"]).exits(0), &["empty.rdf is empty"]);
    let query = "SELECT ?s { ?s :p [] } ORDER BY ?s";
    let both = run(&["query", "--data=xml.owl", "--data=turtle.owl", "--results=csv", "-e", query]);
    assert_eq!(both.exits(0).stdout, "s\r\nhttp://e.org/s\r\nhttp://e.org/t\r\n");
}

#[test]
fn what_is_written_reads_back() {
    let statements = r#"PREFIX xmlish: <http://e.org/x/> PREFIX ns1: <http://e.org/y/>
        _:1 a :C, rdf:Description, <urn:1> ; xmlish:p _:_1, "", " ", ""@en, "a\r\n<&]]>\"" ;
            ns1:p "x"@ar--rtl, ""^^:T ; <http://e.org/z/1a> <http://e.org/?a&b> ; rdf:_1 ( 1 ) .
        :s :p :o {| :q <<( :a a <<( _:1 :b "c"@en--ltr )>> )>> |} ."#;
    let written = expand(with_prefixes(statements), &["--to", "rdfxml"]).exits(0);
    assert_says(&written, &["warning", "--reification"]);
    expand(written.stdout, &[]).exits(0).dataset().assert_same(&dataset_of(statements));
}

#[test]
fn what_the_format_cannot_hold_is_an_error() {
    for (statements, cause) in [
        (":g { :s :p :o }", "named graph"),
        (":s <http://e.org/1> :o .", "<http://e.org/1>"),
        (":s rdf:li :o .", "part of the syntax"),
        (r#":s :p "\u0001" ."#, "U+0001"),
        (":s [ _:p => :q 1 ] :o .", "--skolemize"),
    ] {
        let output = expand(with_prefixes(statements), &["--syntax", "trig", "--to", "rdfxml"]);
        assert_refused(output, &["error[cannot-convert]", cause, "-:4:"]);
    }
}
