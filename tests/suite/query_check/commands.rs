//! These tests cover which queries the commands read, and what they check them against.

use turtle12_tests::binary::{Run, turtle12};
use turtle12_tests::check_each;
use turtle12_tests::files::{self, Scratch};

use super::{PREFIX, findings};

const DATA: &str = "PREFIX sea: <http://example.org/sea#>\nsea:ferry sea:captain sea:ada .\n";

fn run_in<'a>(folder: &Scratch, arguments: impl IntoIterator<Item = &'a str>) -> Run {
    turtle12(arguments).folder(folder.path())
}

fn codes(folder: &Scratch, paths: &[&str]) -> Vec<String> {
    let found = run_in(folder, ["check", "--format=json"]).args(paths).run().findings();
    found.iter().map(|finding| format!("{} {}", finding.severity, finding.code)).collect()
}

#[test]
fn a_query_is_checked_if_it_is_named_or_included() {
    let folder = Scratch::default();
    folder.write("data.ttl", DATA);
    for name in ["a.rq", "b.RU", "c.Sparql"] {
        folder.write(name, "ASK { ?s ?p }");
        assert_eq!(codes(&folder, &[name]), ["error missing-object"]);
    }
    run_in(&folder, ["check", "."]).run().exits(0);
    folder.write("turtle12.toml", "include = ['*.rq']");
    assert_eq!(codes(&folder, &["."]), ["error missing-object"]);
    for format in ["human", "concise", "github", "sarif"] {
        let output = run_in(&folder, ["check", "a.rq", "--format", format]).run().exits(1);
        assert!(output.stdout.contains("an object is missing"), "{output:?}");
    }
}

#[test]
fn a_query_is_never_formatted_or_read_as_data() {
    let folder = Scratch::default();
    folder.write("data.ttl", DATA);
    folder.write("turtle12.toml", "include = ['*.rq']");
    // This is also Turtle, which `fmt` would change.
    let text = "PREFIX   a:   <urn:a>";
    let path = folder.write("q.rq", text);
    assert!(run_in(&folder, ["fmt", "q.rq"]).run().exits(2).stderr.contains("it is SPARQL"));
    assert!(run_in(&folder, ["fmt", "."]).run().exits(0).stderr.contains("it is SPARQL"));
    assert_eq!(
        run_in(&folder, ["fmt", "--stdin-filepath=q.rq"]).stdin(text).run().exits(2).stdout,
        ""
    );
    assert_eq!(files::read(&path), text);
    folder.write("q.rq", "ASK {}");
    run_in(&folder, ["query", "--data=.", "q.rq"]).run().exits(0);
    let output = run_in(&folder, ["query", "--data=q.rq", "q.rq"]).run().exits(2);
    assert!(output.stderr.contains("cannot be read as data"), "{output:?}");
}

#[test]
fn the_data_of_the_run_supplies_prefixes_and_terms() {
    let folder = Scratch::default();
    folder.write("data.ttl", DATA);
    let query = "ASK { ?s sea:captian ?o ; sea:captain sea:bob ; sea:tonnage ?t }";
    let path = folder.write("a.rq", query);
    assert_eq!(codes(&folder, &["a.rq"]), ["error undefined-prefix"; 4]);
    assert_eq!(
        codes(&folder, &["a.rq", "data.ttl"]),
        ["warning implicit-prefix", "warning unknown-term"]
    );
    let output = run_in(&folder, ["check", "--fix", "a.rq", "data.ttl"]).run().exits(0);
    assert!(output.stdout.contains("did you mean `sea:captain`?"), "{output:?}");
    assert_eq!(files::read(&path), format!("PREFIX sea: <http://example.org/sea#>\n{query}"));

    folder.write(
        "new.ru",
        "PREFIX sea: <http://example.org/sea#> INSERT DATA { sea:ferry sea:captains 2 }",
    );
    assert_eq!(codes(&folder, &["new.ru", "data.ttl"]), [""; 0]);
}

#[test]
fn a_prefix_that_the_files_differ_on_has_no_sure_fix() {
    let folder = Scratch::default();
    folder.write("one.ttl", DATA);
    folder.write("two.ttl", DATA.replace("sea#", "ocean#"));
    let path = folder.write("q.rq", "ASK { ?s sea:captain ?o }");
    run_in(&folder, ["check", "--fix", "q.rq", "one.ttl", "two.ttl"]).run().exits(0);
    assert_eq!(files::read(&path), "ASK { ?s sea:captain ?o }");
}

#[test]
fn comments_and_levels_apply_to_a_query() {
    let folder = Scratch::default();
    let query = "SELECT ?a # turtle12: ignore[unbound-variable]\n{\n  # turtle12: ignore[unbound-variable]\n  \
                 FILTER(?b &&\n ?c)\n  FILTER(?d) # turtle12: ignore[unbound]\n}";
    folder.write("q.rq", query);
    assert_eq!(codes(&folder, &["q.rq"]), ["warning unbound-variable", "warning invalid-ignore"]);
    folder.write("turtle12.toml", "lints = { unbound-variable = 'error', invalid-ignore = 'off' }");
    assert_eq!(codes(&folder, &["q.rq"]), ["error unbound-variable"]);
    folder.write("q.rq", format!("{query}\n# turtle12: ignore-file[unbound-variable]"));
    assert_eq!(codes(&folder, &["q.rq"]), [""; 0]);
}

#[test]
fn input_past_the_limits_is_one_error() {
    let cases = [
        (format!("ASK {}", "{".repeat(100_000)), "too-deep"),
        (format!("ASK {{ FILTER{}1{} }}", "(".repeat(128), ")".repeat(128)), "too-deep"),
        (format!("ASK {{ {} }}", "?s ?p ?o . ".repeat(100_000)), "too-large"),
    ];
    for (text, code) in cases {
        assert_eq!(
            Vec::from_iter(findings("q.rq", &text).into_iter().map(|error| error.code)),
            [code]
        );
    }
}

#[test]
fn text_that_would_keep_a_parser_busy_is_judged() {
    let nested = |open: &str, close: &str| {
        format!("ASK {{ ?s ?p ?o FILTER({}?o{}) }}", open.repeat(120), close.repeat(120))
    };
    let valid = [
        nested("!REGEX(", ", 'a')"),
        nested(":f(", ")"),
        format!("ASK {{ FILTER({}true) }}", "!".repeat(50_000)),
        format!("ASK {{ FILTER({}1) }}", "1 + ".repeat(4_000)),
        format!("INSERT DATA {{ {} }}", ":s :p :o . ".repeat(20_000)),
    ];
    check_each(valid.iter().enumerate(), |text| {
        assert_eq!(findings("q.rq", &format!("{PREFIX}{text}")), [])
    });
    let invalid = ["( ] ", "?s ", "\"\n", "} ", "<http://", "a.", "OPTIONAL ?s ?p ?o "];
    check_each(invalid.map(|piece| (piece, piece)), |piece| {
        assert_eq!(
            findings("q.rq", &format!("ASK {{ {}", piece.repeat(3_000)))[0].severity,
            "error"
        );
    });
}
