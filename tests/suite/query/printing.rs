//! These tests check how `query` prints results. The W3C tests cover most of JSON, XML and TSV.

use super::query;

const OBJECTS: &str = "SELECT ?o { :s :p ?o }";

#[test]
fn the_table_lines_up_and_escapes_control_characters() {
    let data = r#":ferry :name "渡し" ; :says "a\u001B[2J\nb" ."#;
    let printed = query(data, "SELECT ?o ?p { ?s ?p ?o }").run().exits(0).stdout;
    let expected = [
        r#"?o               ?p"#,
        r#"---------------  -----"#,
        r#""渡し"           :name"#,
        r#""a\u001B[2J\nb"  :says"#,
    ];
    assert_eq!(printed.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn ask_prints_in_each_format() {
    for (format, expected) in [
        ("json", "\"boolean\":true"),
        ("xml", "<boolean>true</boolean>"),
        ("csv", "true"),
        ("tsv", "true"),
    ] {
        let printed = query("", "ASK {}").args(["--results", format]).run().exits(0).stdout;
        assert!(printed.contains(expected), "{printed}");
    }
}

#[test]
fn a_triple_term_is_one_csv_field() {
    let data = r#":s :p <<( <urn:s> <urn:p> <<( _:x <urn:q> "a,b" )>> )>>, <urn:a,b> ."#;
    let printed = query(data, OBJECTS).arg("--results=csv").run().exits(0).stdout;
    assert_eq!(
        printed,
        "o\r\n\"<<( urn:s urn:p <<( _:x urn:q \"\"a,b\"\" )>> )>>\"\r\n\"urn:a,b\"\r\n"
    );
}

#[test]
fn csv_guards_formulas_unless_it_is_exact() {
    let data = ":s :p '=1+1', '@SUM(A1)', '-A1', -5, 'a=b' .";
    let guarded = query(data, OBJECTS).arg("--results=csv").run().exits(0);
    assert_eq!(guarded.stdout, "o\r\n'=1+1\r\n'@SUM(A1)\r\n'-A1\r\n-5\r\na=b\r\n");
    assert!(
        guarded.stderr.contains("3 fields") && guarded.stderr.contains("--exact"),
        "{guarded:?}"
    );
    let exact = query(data, OBJECTS).args(["--results=csv", "--exact"]).run().exits(0);
    assert_eq!((exact.stdout, &*exact.stderr), (guarded.stdout.replace('\'', ""), ""));
}

#[test]
fn xml_keeps_text_as_text_or_says_that_it_cannot() {
    let xml = |data| query(data, OBJECTS).arg("--results=xml").run();
    let printed = xml(r#":s :p "<b>\r" ."#).exits(0).stdout;
    assert!(printed.contains("&lt;b&gt;&#13;"), "{printed}");
    assert!(xml(r#":s :p "\u0001" ."#).exits(1).stderr.contains("U+0001"));
}
