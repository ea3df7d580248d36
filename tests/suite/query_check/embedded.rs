//! These tests cover the queries in the strings of SHACL shapes.

use turtle12_tests::binary::turtle12;
use turtle12_tests::check_each;
use turtle12_tests::files::{self, Scratch};

use super::{findings, fixed, marked};

const HEADER: &str = "PREFIX sh: <http://www.w3.org/ns/shacl#>\nPREFIX : <http://example.org/>\n";
const NAMES: &str = ":names sh:declare [ sh:prefix 'ex' ; sh:namespace 'http://example.org/' ] .\n";

fn shape(property: &str) -> String {
    format!("{HEADER}{NAMES}:shape :captain :ada ; sh:prefixes :names ;\n  {property} .\n")
}

#[test]
fn a_fault_is_one_warning_at_its_place_in_the_string() {
    let cases = [
        (
            r#"sh:select "SELECT $this {\n\t$this ex:p \"\u00E9\U0001F33B\" , no:o }""#,
            "undefined-prefix",
            "no:",
        ),
        ("sh:select '''SELECT $this {\r\n  $this :captain ?o }'''", "undefined-prefix", ":"),
        (
            r#"sh:select "SELECT $this ?nm\u0061e { $this ex:p ?name }""#,
            "unbound-variable",
            r"?nm\u0061e",
        ),
        ("sh:ask 'ASK { FILTER($vaule > 1) }'", "unbound-variable", "$vaule"),
        ("sh:ask 'ASK { $this ex:captian ?o }'", "unknown-term", "ex:captian"),
        ("sh:ask 'ASK { FILTER(STRLEN() > 1) }'", "embedded-query", "STRLEN"),
        ("sh:construct 'ASK { }'", "embedded-query", "ASK"),
        ("sh:construct 'CONSTRUCT { $this ex:p 1 } WHERE { } }'", "unopened-bracket", "}"),
    ];
    check_each(cases.map(|case| (case.0, case)), |(property, code, place)| {
        let text = shape(property);
        let found = findings("shapes.ttl", &text);
        let [only] = &found[..] else { panic!("{found:#?}") };
        assert_eq!((&*only.severity, &*only.code, &*marked(&text, only)), ("warning", code, place));
    });
}

#[test]
fn what_shacl_binds_is_not_unbound() {
    let parameter = "sh:parameter [ sh:path :longest ] ; sh:validator [ sh:ask 'ASK { FILTER(?value < ?longest && $other) }' ]";
    let path = "sh:select 'SELECT $this ?value $currentShape { $this $PATH ?a ; $PATH/ex:p* ?b }'";
    for property in [parameter, path] {
        assert_eq!(findings("shapes.ttl", &shape(property)), []);
    }
}

#[test]
fn a_fix_is_written_with_the_escapes_of_its_string() {
    let text = shape(r#"sh:ask "ASK {\n  $this :captain “Ada”\n""#);
    let mended =
        shape(r#"sh:ask "PREFIX : <http://example.org/> ASK {\n  $this :captain \"Ada\"\n}\n""#);
    assert_eq!(fixed("shapes.ttl", &text), mended);
}

#[test]
fn prefixes_come_through_imports_and_from_the_other_files_of_the_run() {
    let folder = Scratch::default();
    let imports = |from, to| format!("{from} <http://www.w3.org/2002/07/owl#imports> {to} .\n");
    let query = ":shape sh:prefixes :own ; sh:ask 'ASK { $this ex:p foaf:Agent }' .\n";
    folder.write("a.ttl", format!("{HEADER}{}{query}", imports(":own", ":names")));
    folder.write("b.ttl", format!("{HEADER}{NAMES}{}", imports(":names", ":own")));
    let check = |path| {
        turtle12(["check", "--format=json", path]).folder(folder.path()).run().exits(0).findings()
    };
    let [only] = &check(".")[..] else { panic!("{:#?}", check(".")) };
    assert!(only.message.contains("`foaf:`"), "{only:?}");
    // What an ontology declares that is not at hand cannot be known.
    assert_eq!(check("a.ttl"), []);
}

#[test]
fn only_the_level_of_embedded_query_makes_check_fail() {
    let folder = Scratch::default();
    folder.write("shapes.ttl", shape("sh:ask 'ASK { ?s ?p }', 'ASK { FILTER(?x) }'"));
    let check = || turtle12(["check", "--format=json", "."]).folder(folder.path()).run();
    folder.write("turtle12.toml", "lints.unbound-variable = 'error'");
    assert_eq!(check().exits(0).findings().len(), 2);
    folder.write("turtle12.toml", "lints.embedded-query = 'error'");
    assert_eq!(check().exits(1).errors()[0].code, "missing-object");
    folder.write("turtle12.toml", "lints.embedded-query = 'off'");
    assert_eq!(check().exits(0).findings()[0].code, "unbound-variable");
}

#[test]
fn published_shapes_get_no_warning_in_their_strings() {
    let Some(folder) = files::shared("suites/shacl") else { return };
    let mut paths = files::find(&folder, &["ttl"]);
    paths
        .retain(|path| ["sh:select", "sh:ask"].iter().any(|name| files::read(path).contains(name)));
    assert!(paths.len() > 10);
    let mut found = turtle12(["check", "--format=json"]).args(paths).run().findings();
    let codes = ["embedded-query", "unbound-variable", "undefined-prefix", "unknown-term"];
    found.retain(|finding| codes.contains(&&*finding.code));
    assert_eq!(found, []);
}
