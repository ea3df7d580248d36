//! These tests hold `check` and `expand` to what scripts rely on: exit statuses, formats and paths.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use turtle12_tests::binary::{self, Finding, Output, turtle12};
use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::dataset::{Dataset, Term};
use turtle12_tests::files::{self, Scratch};

const VALID: &str = "PREFIX : <urn:x:>\n:ferry :at :quay .\n";
const TRIPLE: &str = "<urn:x:ferry> <urn:x:at> <urn:x:quay> .\n";
const BROKEN: &str = "PREFIX : <urn:x:>\n:ferry :at :quay .\n:tug sea:at :pier .\n";
const GRAPH_BLOCK: &str = "<urn:g> { <urn:s> <urn:p> <urn:o> }\n";
const BLANK_PREDICATE: &str = "PREFIX : <urn:x:>\n:ferry [ _:hull => :note _:other ] 204 .\n";

fn on_text(arguments: &[&str], text: &str) -> Output {
    turtle12(arguments.iter().copied()).arg("-").stdin(text).run()
}

fn on_file(arguments: &[&str], name: &str, text: &str) -> Output {
    let folder = Scratch::default();
    folder.write(name, text);
    turtle12(arguments.iter().copied()).arg(name).folder(folder.path()).run()
}

#[test]
fn wrong_usage_exits_2_and_says_why_on_stderr() {
    for (arguments, cause) in [
        (&["frobnicate"][..], "frobnicate"),
        (&["expand"], "FILE"),
        (&["expand", "-", "--to", "nonsense"], "rdfxml"),
        (&["expand", "-", "--reification", "star"], "star"),
        (&["expand", "-", "--base", "not an iri"], "not an iri"),
        (&["check", "-", "--format", "yaml"], "yaml"),
        (&["check", "-", "--syntax", "n3"], "n3"),
        (&["check", "absent.ttl"], "absent.ttl"),
        (&["expand", "absent.ttl"], "absent.ttl"),
    ] {
        let output = turtle12(arguments.iter().copied()).run().exits(2);
        assert!(output.stderr.contains(cause), "{output:?}");
        assert_eq!(output.stdout, "");
    }
}

#[test]
fn version_and_help() {
    let version = turtle12(["--version"]).run().exits(0).stdout;
    assert_eq!(version.trim_end(), concat!("turtle12 ", env!("CARGO_PKG_VERSION")));
    let help = turtle12(["--help"]).run().exits(0).stdout;
    for command in ["lsp", "check", "expand", "fmt", "query"] {
        assert!(help.lines().any(|line| line.trim_start().starts_with(command)), "{help}");
    }
}

#[test]
fn valid_and_empty_input_exits_0() {
    for (text, triples) in [(VALID, TRIPLE), ("", ""), ("# Only a comment", "")] {
        assert_eq!(on_text(&["check", "--format=json"], text).exits(0).findings(), []);
        let output = on_text(&["expand"], text).exits(0);
        assert_eq!((output.stdout.as_str(), output.stderr.as_str()), (triples, ""));
    }
}

#[test]
fn expand_prints_what_parses_and_puts_errors_on_stderr() {
    let output = on_text(&["expand"], BROKEN).exits(1);
    assert_eq!(output.stdout, TRIPLE);
    assert!(output.stderr.contains("undefined-prefix"), "{output:?}");
}

#[test]
fn the_human_format_shows_the_line_and_a_caret() {
    let report = on_file(&["check"], "fleet.ttl", BROKEN).exits(1).stdout;
    assert!(report.contains("error[undefined-prefix]"), "{report}");
    assert!(report.contains("fleet.ttl:3:6"), "{report}");
    let mut lines = report.lines().skip_while(|line| !line.ends_with(":tug sea:at :pier ."));
    let (source, carets) = (lines.next().expect(&report), lines.next().expect(&report));
    assert_eq!(carets.find('^'), source.find("sea:"), "{report}");
    assert!(!report.contains('\u{1B}'), "colour on a pipe: {report:?}");
}

#[test]
fn control_characters_of_the_source_never_reach_the_terminal() {
    let text = "<urn:s> sea:p \"\u{1B}[2J\u{7}\u{9B}2J\" .\n<urn:s> <urn:p> \u{1B}[31m .\n";
    for arguments in [&["check"][..], &["check", "--format=github"], &["expand"]] {
        let output = on_text(arguments, text).exits(1);
        let report = if arguments == ["expand"] { &output.stderr } else { &output.stdout };
        assert!(!report.contains(['\u{1B}', '\u{7}', '\u{9B}']), "{report:?}");
    }
}

#[test]
fn the_json_format_counts_from_1() {
    let errors = on_file(&["check", "--format=json"], "fleet.ttl", BROKEN).errors();
    let [Finding { path, line, column, end_line, end_column, code, message, .. }] = &errors[..]
    else {
        panic!("{errors:#?}");
    };
    assert_eq!((path.as_str(), code.as_str()), ("fleet.ttl", "undefined-prefix"));
    assert_eq!((*line, *column, *end_line), (3, 6, 3));
    assert!([10, 12].contains(end_column), "the prefix or the name ends at {end_column}");
    assert!(message.contains("sea"), "{message}");
}

#[test]
fn the_github_format_is_one_escaped_command_a_finding() {
    let report = on_file(&["check", "--format=github"], "a,b%.ttl", BROKEN).exits(1).stdout;
    let [command] = report.lines().collect::<Vec<_>>()[..] else { panic!("{report}") };
    let (properties, message) = command.strip_prefix("::error ").unwrap().split_once("::").unwrap();
    for property in ["file=a%2Cb%25.ttl", "line=3", "col=6"] {
        assert!(properties.split(',').any(|found| found == property), "{command}");
    }
    assert!(message.contains("sea"), "{command}");
}

#[test]
fn check_reads_the_rdf_files_of_a_folder_and_no_others() {
    let folder = Scratch::default();
    for name in ["a.ttl", "deep/er/b.TRIG", "c.nt", "d.nq", "notes.txt", "page.html"] {
        folder.write(name, "<urn:s> <urn:p> .\n");
    }
    let errors = turtle12(["check", "--format=json"]).arg(folder.path()).run().errors();
    let mut names: Vec<_> = errors.iter().map(|error| files::name(error.path.as_ref())).collect();
    names.sort();
    assert_eq!(names, ["a.ttl", "b.TRIG", "c.nt", "d.nq"]);
}

#[test]
fn an_unreadable_file_does_not_hide_the_errors_of_the_others() {
    let output = on_file(&["check", "--format=json", "absent.ttl"], "fleet.ttl", BROKEN).exits(2);
    assert_eq!(output.findings().len(), 1);
    assert!(output.stderr.contains("absent.ttl"), "{output:?}");
}

#[test]
fn the_extension_picks_the_syntax_and_the_flag_overrides_it() {
    on_file(&["check"], "graphs.trig", GRAPH_BLOCK).exits(0);
    on_file(&["check"], "graphs.TriG", GRAPH_BLOCK).exits(0);
    on_file(&["check", "--syntax=trig"], "graphs.ttl", GRAPH_BLOCK).exits(0);
    for name in ["graphs.ttl", "graphs.unknown"] {
        let errors = on_file(&["check", "--format=json"], name, GRAPH_BLOCK).errors();
        assert!(matches!(&errors[..], [error] if error.message.contains(".trig")), "{errors:#?}");
    }
}

#[test]
fn line_based_syntaxes_refuse_what_only_turtle_has() {
    let quad = "<urn:s> <urn:p> <urn:o> <urn:g> .";
    assert_eq!(on_file(&["expand"], "data.nq", quad).exits(0).stdout.trim_end(), quad);
    on_file(&["check"], "data.nt", quad).exits(1);
    on_file(&["check"], "data.ttl", quad).exits(1);
    for text in [
        "PREFIX : <urn:x:>",
        "<urn:s> a <urn:o> .",
        "<urn:s> <urn:p> 1 .",
        "<urn:s> <urn:p> 'x' .",
        "<urn:s> <urn:p> \"\"\"x\"\"\" .",
        "<urn:s> <urn:p> <relative> .",
        "<urn:s> <urn:p> [] .",
        "<urn:s> <urn:p> <urn:o>, <urn:o2> .",
        "<urn:s> <urn:p> <urn:o> ; .",
        "<urn:s> <urn:p> <urn:o> ~ <urn:r> .",
        "<urn:s> <urn:p>\n<urn:o> .",
        "<urn:s> <urn:p> <urn:o> . <urn:s> <urn:p> <urn:o2> .",
    ] {
        on_file(&["check"], "data.ttl", text).exits(0);
        for name in ["data.nt", "data.nq"] {
            assert_eq!(on_file(&["check"], name, text).status, 1, "{name}: {text}");
        }
    }
}

#[test]
fn strict_refuses_each_named_form() {
    for statement in [
        ":s :p [ :n => :p :o ] .",
        ":s :p ( :n | :a ) .",
        ":s :p { :n => :s :p :o } .",
        "<< :n | :s :p :o >> :p :o .",
    ] {
        let text = format!("PREFIX : <urn:x:>\n{statement}\n");
        on_text(&["check"], &text).exits(0);
        let errors = on_text(&["check", "--strict", "--format=json"], &text).errors();
        assert!(matches!(errors[..], [Finding { line: 2, .. }]), "{statement}: {errors:#?}");
    }
}

#[test]
fn a_blank_predicate_keeps_its_label_and_gets_a_warning() {
    let printed = on_text(&["expand"], BLANK_PREDICATE).exits(0).stdout;
    assert!(printed.contains("<urn:x:ferry> _:hull \"204\""), "{printed}");
    let findings = on_text(&["check", "--format=json"], BLANK_PREDICATE).exits(0).findings();
    assert!(matches!(&findings[..], [finding] if finding.severity == "warning"), "{findings:#?}");
}

#[test]
fn skolemize_gives_a_blank_predicate_one_stable_iri_everywhere() {
    let arguments = ["expand", "--skolemize", "--base", "http://example.org/fleet"];
    let output = on_text(&arguments, BLANK_PREDICATE).exits(0);
    assert_eq!(output.stdout, on_text(&arguments, BLANK_PREDICATE).stdout);
    let dataset = output.dataset();
    let ferry = dataset.quads.iter().find(|quad| quad.subject == Term::Iri("urn:x:ferry".into()));
    let hull = &ferry.expect("the ferry").predicate;
    assert!(hull.iri().contains("/.well-known/genid/"), "{hull}");
    dataset.assert_same(&Dataset::from_nquads(&format!(
        "{hull} <urn:x:note> _:other .\n\
         <urn:x:ferry> {hull} \"204\"^^<http://www.w3.org/2001/XMLSchema#integer> ."
    )));
}

#[test]
fn basic_refuses_triple_terms_beside_proposition_forms() {
    let text = "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
        _:form a rdf:PropositionForm . <urn:s> <urn:p> <<( <urn:s> <urn:p> <urn:o> )>> .";
    on_text(&["expand"], text).exits(0);
    let output = on_text(&["expand", "--reification=basic"], text).exits(1);
    assert!(output.stderr.contains("PropositionForm"), "{output:?}");
}

#[test]
fn the_default_base_is_the_url_of_a_path_with_spaces_and_accents() {
    let folder = Scratch::default();
    let name = "my données/渡し船 #1.ttl";
    folder.write(name, "<> <urn:p> <../up> .");
    let output = turtle12(["expand", name]).folder(folder.path()).run().exits(0);
    assert_eq!(output.stdout, format!("<{}> <urn:p> <{}> .\n", folder.uri(name), folder.uri("up")));
    assert_eq!(on_file(&["check", "--format=json"], name, BROKEN).errors()[0].path, name);
}

#[test]
fn expand_ends_quietly_on_a_closed_pipe() {
    let folder = Scratch::default();
    let path = folder.write("large.ttl", catalogue::text(1, 500_000, Flavour::Plain));
    for format in ["nquads", "turtle"] {
        let mut command = Command::new(binary::path());
        command.args(["expand", "--to", format]).arg(&path);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert_eq!(output.status.code(), Some(0));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn expand_says_when_its_output_cannot_be_written() {
    let folder = Scratch::default();
    let mut command = Command::new(binary::path());
    command.arg("expand").arg(folder.write("fleet.ttl", VALID));
    let output = command.stdout(std::fs::File::create("/dev/full").unwrap()).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("No space left"), "{output:?}");
}
