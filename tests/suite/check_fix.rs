//! These tests hold what `check --fix` and `check --diff` write, print and leave alone.

use std::fs;

use turtle12_tests::binary::{Output, turtle12};
use turtle12_tests::files::{self, Scratch};

const BROKEN: &str = "PREFIX : <urn:x:>\nPREFIX old: <urn:old:>\n:a :b :c\n:d skos:note 'x' .\n";
const MENDED: &str = "PREFIX : <urn:x:>\nPREFIX skos: <http://www.w3.org/2004/02/skos/core#>\n\
                      :a :b :c .\n:d skos:note 'x' .\n";

fn check(folder: &Scratch, arguments: &str) -> Output {
    turtle12(["check"]).args(arguments.split(' ')).folder(folder.path()).run()
}

#[test]
fn sure_fixes_are_applied_until_none_is_left_and_listed() {
    let folder = Scratch::default();
    let path = folder.write("a.ttl", BROKEN);
    let output = check(&folder, "a.ttl --fix --format json").exits(0);
    assert_eq!((files::read(&path).as_str(), output.stdout.as_str()), (MENDED, "[]\n"));
    assert!(output.stderr.contains("fixed[missing-dot]: a.ttl:3: Add `.`"), "{output:?}");
    assert!(output.stderr.ends_with("3 sure fixes in 1 file\n"), "{output:?}");
    assert!(check(&folder, "a.ttl --fix").exits(0).stderr.contains("0 sure fixes"));
}

#[test]
fn a_diff_shows_them_and_changes_nothing() {
    let folder = Scratch::default();
    let path = folder.write("a.ttl", BROKEN);
    for flags in ["--diff", "--diff --fix"] {
        let diff = check(&folder, &format!("a.ttl {flags}")).exits(1).stdout;
        assert!(diff.starts_with("--- a.ttl\n") && diff.contains("\n+:a :b :c .\n"), "{diff}");
        assert!(!diff.contains("error"), "{diff}");
        assert_eq!(files::read(&path), BROKEN);
    }
    folder.write("a.ttl", MENDED);
    assert_eq!(check(&folder, "a.ttl --diff").exits(0).stdout, "");
}

#[test]
fn a_level_limits_what_is_fixed() {
    let folder = Scratch::default();
    let path = folder.write("a.ttl", BROKEN);
    check(&folder, ". --fix --level error").exits(0);
    let text = files::read(&path);
    assert!(text.contains("old:") && text.contains(":c ."), "{text}");
}

#[test]
fn the_encoding_and_line_ends_stay() {
    let utf16 = |text: &str| -> Vec<u8> {
        format!("\u{FEFF}{}", text.replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect()
    };
    let folder = Scratch::default();
    let path = folder.write("a.ttl", utf16(BROKEN));
    check(&folder, ". --fix").exits(0);
    assert_eq!(fs::read(path).unwrap(), utf16(MENDED));
}

#[test]
fn other_files_are_evidence_and_a_guess_is_left() {
    let folder = Scratch::default();
    let path = folder.write("a.ttl", "sea:a sea:b sea:c .\n");
    check(&folder, ". --fix").exits(1);
    assert_eq!(files::read(&path), "sea:a sea:b sea:c .\n");
    folder.write("z.ttl", "PREFIX sea: <urn:sea:>\nsea:a sea:b 1 .\n");
    check(&folder, ". --fix").exits(0);
    assert!(files::read(&path).contains("sea: <urn:sea:>"));
}

#[test]
fn standard_input_is_fixed_to_standard_output() {
    let run = |text: &str| turtle12(["check", "--fix", "-"]).stdin(text).run();
    assert_eq!(run(BROKEN).exits(0).stdout, MENDED);
    let left = run("<urn:a> <urn:b> .\n").exits(1);
    assert_eq!(left.stdout, "<urn:a> <urn:b> .\n");
    assert!(left.stderr.contains("missing-object"), "{left:?}");
}

#[test]
fn a_file_that_cannot_be_decoded_is_left_and_the_others_are_fixed() {
    let folder = Scratch::default();
    let latin = folder.write("a.ttl", b"<urn:a> <urn:b> '\xE9'");
    let other = folder.write("b.ttl", BROKEN);
    assert!(check(&folder, ". --fix").exits(1).stdout.contains("invalid-encoding"));
    assert_eq!(fs::read(latin).unwrap(), b"<urn:a> <urn:b> '\xE9'");
    assert_eq!(files::read(&other), MENDED);
}

#[test]
fn the_slip_cases_are_mended_or_left_untouched() {
    let (folder, cases) = (Scratch::default(), files::project("tests/cases/slips"));
    let mut names: Vec<String> = (fs::read_dir(&cases).unwrap())
        .filter_map(|entry| {
            Some(entry.ok()?.file_name().to_str()?.strip_suffix(".ttl")?.to_owned())
        })
        .collect();
    names.retain(|name| !name.ends_with(".fixed"));
    let original = |name: &str| files::read(&cases.join(format!("{name}.ttl")));
    for name in &names {
        folder.write(&format!("{name}.ttl"), original(name));
    }
    check(&folder, ". --fix").exits(1);
    let triples = |text: String| turtle12(["expand", "-"]).stdin(text).run().exits(0).dataset();
    for name in &names {
        let result = files::read(&folder.path().join(format!("{name}.ttl")));
        match fs::read_to_string(cases.join(format!("{name}.fixed.ttl"))) {
            Ok(fixed) => triples(result).assert_same(&triples(fixed)),
            Err(_) => assert_eq!(result, original(name), "{name}"),
        }
    }
}
