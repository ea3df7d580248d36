//! These tests hold what `check` shows, folds and fails on, in each format.

use serde_json::{Value, json};
use turtle12_tests::binary::{Output, turtle12};
use turtle12_tests::files::Scratch;

const UNUSED: &str = "PREFIX old: <urn:old:>\nPREFIX older: <urn:older:>\n";
const TRIPLE: &str = "<urn:a> <urn:b> <urn:c> .\n";

/// Four hints in two files, and eight warnings of which seven are in one file.
fn repository() -> Scratch {
    let folder = Scratch::default();
    folder.write("many.ttl", UNUSED.to_owned() + &TRIPLE.repeat(8));
    folder.write("one.ttl", UNUSED.to_owned() + &TRIPLE.repeat(2));
    folder
}

fn check(folder: &Scratch, arguments: &str) -> Output {
    turtle12(["check"]).args(arguments.split(' ')).folder(folder.path()).run()
}

fn excerpts(output: &Output) -> usize {
    output.stdout.matches("-->").count()
}

#[test]
fn hints_and_many_repeats_are_folded() {
    let output = check(&repository(), ".").exits(0);
    assert_eq!(excerpts(&output), 2, "{output:?}");
    assert!(output.stdout.contains("warning[duplicate-triple]: 6 more in ./many.ttl;"));
    assert!(output.stdout.ends_with("[unused-prefix]: 4 in 2 files; `--level hint` shows them\n"));
}

#[test]
fn errors_are_never_folded() {
    let folder = Scratch::default();
    folder.write("a.ttl", (0..9).map(|n| format!("<urn:a> <urn:b> '{n} .\n")).collect::<String>());
    assert_eq!(excerpts(&check(&folder, ".").exits(1)), 9);
}

#[test]
fn a_level_shows_all_from_there_up_in_every_format() {
    let folder = repository();
    for (level, count) in [("hint", 12), ("info", 8), ("warning", 8), ("error", 0)] {
        let run = |format| check(&folder, &format!(". --level {level} --format {format}")).exits(0);
        assert_eq!(excerpts(&run("human")), count);
        assert_eq!(run("human").stdout.contains("unused-prefix"), level == "hint");
        assert_eq!(run("json").findings().len(), count);
        assert_eq!(run("concise").stdout.lines().count(), count);
        assert_eq!(run("github").stdout.lines().count(), count);
    }
    assert_eq!(check(&folder, ". --format json").findings().len(), 12);
}

#[test]
fn what_fails_is_shown_or_counted() {
    let folder = repository();
    check(&folder, ". --fail-on error").exits(0);
    check(&folder, ". --fail-on warning").exits(1);
    assert_eq!(excerpts(&check(&folder, ". --fail-on hint").exits(1)), 6);
    let hidden = check(&folder, ". --fail-on warning --level error").exits(1);
    assert!(hidden.stdout.is_empty() && hidden.stderr.contains("8 diagnostics"), "{hidden:?}");
    check(&folder, ". --fail-on loud").exits(2);
}

#[test]
fn statistics_are_counts_alone() {
    let folder = repository();
    let text = check(&folder, ". --statistics").exits(0).stdout;
    assert_eq!(text, "8\twarning\tduplicate-triple\n4\thint\tunused-prefix\n");
    let rows = check(&folder, ". --statistics --format json --level warning").stdout;
    assert_eq!(
        serde_json::from_str::<Value>(&rows).unwrap(),
        json!([{"code": "duplicate-triple", "severity": "warning", "count": 8, "files": 2}])
    );
    check(&folder, ". --statistics --fail-on warning").exits(1);
    check(&folder, ". --statistics --format sarif").exits(2);
}

#[test]
fn concise_is_one_line_that_a_terminal_cannot_obey() {
    let folder = Scratch::default();
    folder.write("a\u{1B}\n.ttl", "<urn:é> <urn:b> <urn:c>");
    let text = check(&folder, ". --format concise").exits(1).stdout;
    assert!(text.ends_with(".ttl:1:24: error[missing-dot]: this statement has no closing `.`\n"));
    assert!(text.lines().count() == 1 && !text.contains('\u{1B}'), "{text:?}");
}

fn sarif_run(output: &Output) -> Value {
    let log: Value = serde_json::from_str(&output.stdout).unwrap();
    assert_eq!(log["version"], "2.1.0");
    log["runs"][0].clone()
}

#[test]
fn sarif_has_results_rules_and_unread_files() {
    let folder = Scratch::default();
    folder.write("dir/a é#.ttl", "PREFIX old: <urn:old:>\n<urn:🌻> <urn:b> <urn:c>");
    let run = sarif_run(&check(&folder, "./dir gone.ttl --format sarif").exits(2));
    let region = json!({"startLine": 2, "startColumn": 24, "endLine": 2, "endColumn": 24});
    assert_eq!(
        run["results"][1]["locations"][0]["physicalLocation"],
        json!({"artifactLocation": {"uri": "dir/a%20%C3%A9%23.ttl"}, "region": region})
    );
    let levels = [0, 1].map(|index| &run["results"][index]["level"]);
    assert_eq!(levels, ["note", "error"]);
    let rules = run["tool"]["driver"]["rules"].as_array().unwrap();
    for result in run["results"].as_array().unwrap() {
        assert!(rules.iter().any(|rule| rule["id"] == result["ruleId"]), "{result}");
    }
    assert_eq!(run["invocations"][0]["executionSuccessful"], false);
    assert!(run["invocations"][0].to_string().contains("gone.ttl"));
}

#[test]
fn sarif_of_a_clean_file_is_an_empty_run() {
    let output = turtle12(["check", "-", "--format=sarif"]).stdin(TRIPLE).run().exits(0);
    assert_eq!(sarif_run(&output)["results"], json!([]));
}

#[test]
fn quoted_text_is_no_link_or_placeholder_in_sarif() {
    let text = "<urn:a> <urn:b> '[x](y){0}'^^<http://www.w3.org/2001/XMLSchema#int> .";
    let output = turtle12(["check", "-", "--format=sarif"]).stdin(text).run();
    let message = &sarif_run(&output)["results"][0]["message"]["text"];
    assert!(message.as_str().unwrap().contains(r"\[x\](y){{0}}"), "{message}");
}

#[test]
fn standard_input_takes_the_name_syntax_and_settings_of_a_path() {
    let folder = Scratch::default();
    folder.write("sub/turtle12.toml", "strict = true\n[format]\nindent = 2\n");
    let on_disk = folder.write("sub/a.trig", "not read");
    let text = "<g> { <a> <b> [ <n> => <c> 1 ] }";
    let run =
        |arguments: &str| turtle12(arguments.split(' ')).folder(folder.path()).stdin(text).run();
    for dash in ["", " -"] {
        let found =
            run(&format!("check --format=json --stdin-filepath sub/a.trig{dash}")).findings();
        let found: Vec<_> = found.iter().map(|one| (&*one.path, &*one.code)).collect();
        assert_eq!(found, [("sub/a.trig", "non-standard")]);
        let formatted = run(&format!("fmt --stdin-filepath sub/a.trig{dash}")).exits(0);
        assert!(formatted.stdout.starts_with("<g> {\n  <a>"), "{formatted:?}");
    }
    run("fmt --stdin-filepath new/folder/a.trig").exits(0);
    run("check --stdin-filepath sub/a.trig sub").exits(2);
    assert_eq!(std::fs::read_to_string(on_disk).unwrap(), "not read");
}

#[test]
fn standard_input_under_an_excluded_path_passes_through() {
    let folder = Scratch::default();
    folder.write("turtle12.toml", "exclude = ['build/']");
    let run = |arguments: &[&str]| {
        let command = turtle12(arguments.iter().copied()).arg("--stdin-filepath=build/a.ttl");
        command.folder(folder.path()).stdin("<a>  <b> <c>").run().exits(0)
    };
    assert_eq!(run(&["fmt"]).stdout, "<a>  <b> <c>");
    assert_eq!(run(&["check", "--fix"]).stdout, "<a>  <b> <c>");
    let checked = run(&["check", "--format=json"]);
    assert!(checked.stdout == "[]\n" && checked.stderr.contains("excludes"), "{checked:?}");
}
