//! These tests check that commands obey the nearest `turtle12.toml`, and that flags override it.

use turtle12_tests::binary::{Output, turtle12};
use turtle12_tests::files::Scratch;

const REIFIED: &str = "PREFIX : <urn:x:>\n<< :ferry :at :quay ~ :claim >> .\n";
const NAMED: &str = "PREFIX : <urn:x:>\n:ferry :at [ :quay => :depth 6 ] .\n";
const UNUSED_PREFIX: &str = "PREFIX sea: <urn:x:>\n";

/// Runs on a file two folders below the settings.
fn run(settings: &str, arguments: &[&str], text: &str) -> Output {
    let folder = Scratch::default();
    folder.write("turtle12.toml", settings);
    turtle12(arguments.iter().copied()).arg(folder.write("a/b/data.ttl", text)).run()
}

#[test]
fn reification_applies_and_the_flag_overrides_it() {
    let settings = "reification = 'classic'";
    assert!(run(settings, &["expand"], REIFIED).exits(0).stdout.contains("#subject>"));
    let overridden = run(settings, &["expand", "--reification=rdf12"], REIFIED).exits(0);
    assert!(overridden.stdout.contains("#reifies>"), "{overridden:?}");
}

#[test]
fn strict_applies_and_the_flag_overrides_it() {
    run("strict = true", &["check"], NAMED).exits(1);
    run("strict = false", &["check"], NAMED).exits(0);
    run("strict = false", &["check", "--strict"], NAMED).exits(1);
}

#[test]
fn a_lints_level_sets_its_severity_and_the_exit_status() {
    for (level, status) in [("off", 0), ("hint", 0), ("info", 0), ("warning", 0), ("error", 1)] {
        let settings = format!("[lints]\nunused-prefix = '{level}'");
        let findings =
            run(&settings, &["check", "--format=json"], UNUSED_PREFIX).exits(status).findings();
        let severities: Vec<_> = findings.iter().map(|finding| finding.severity.as_str()).collect();
        assert_eq!(severities, Vec::from_iter(Some(level).filter(|&level| level != "off")));
    }
}

#[test]
fn each_file_gets_the_nearest_settings() {
    let folder = Scratch::default();
    folder.write("turtle12.toml", "strict = true");
    folder.write("drafts/turtle12.toml", "strict = false");
    folder.write("drafts/data.ttl", NAMED);
    folder.write("published/data.ttl", NAMED);
    let errors = turtle12(["check", "--format=json"]).arg(folder.path()).run().errors();
    assert!(matches!(&errors[..], [error] if error.path.contains("published")), "{errors:#?}");
}

#[test]
fn settings_above_the_current_folder_apply_to_a_relative_path_and_to_stdin() {
    let folder = Scratch::default();
    folder.write("turtle12.toml", "strict = true");
    let below = folder.write("below/data.ttl", NAMED).with_file_name("");
    turtle12(["check", "data.ttl"]).folder(&below).run().exits(1);
    turtle12(["check", "-"]).folder(&below).stdin(NAMED).run().exits(1);
}

#[test]
fn bad_settings_exit_2_and_name_the_file_and_the_cause() {
    for (settings, cause) in [
        ("reification = 'star'", "star"),
        ("strict = 'yes'", "yes"),
        ("[lints]\nunused-prefix = 'loud'", "loud"),
        ("strict = true\n[lints", "2"),
    ] {
        let stderr = run(settings, &["check"], REIFIED).exits(2).stderr;
        let (_, reason) = stderr.split_once("turtle12.toml").expect(&stderr);
        assert!(reason.contains(cause), "{stderr}");
    }
}

#[test]
fn an_unknown_key_gets_a_warning_and_the_others_still_apply() {
    for (unknown, name) in
        [("stirct = true", "stirct"), ("lints.unused-perfix = 'off'", "unused-perfix")]
    {
        let output =
            run(&format!("{unknown}\nreification = 'classic'"), &["expand"], REIFIED).exits(0);
        assert!(
            output.stderr.contains("turtle12.toml") && output.stderr.contains(name),
            "{output:?}"
        );
        assert!(output.stdout.contains("#subject>"), "{output:?}");
    }
}
