//! These tests check what `turtle12 fmt` does to files, with its flags and exit statuses.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use turtle12_tests::binary::turtle12;
use turtle12_tests::files::{Scratch, project, read};

const UNTIDY: &str = "<ferry> <at> <quay>;<name> 'Åsa'.";
const TIDY: &str = "<ferry>\n    <at> <quay> ;\n    <name> 'Åsa' .\n";

#[test]
fn a_folder_is_formatted_in_place_and_in_silence() {
    let folder = Scratch::default();
    let paths = ["a.ttl", "deep/b.TRIG", "notes.txt"].map(|name| folder.write(name, UNTIDY));
    let output = turtle12(["fmt"]).arg(folder.path()).run().exits(0);
    assert_eq!(output.stdout + &output.stderr, "");
    assert_eq!(paths.map(|path| read(&path)), [TIDY, TIDY, UNTIDY]);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
}

#[test]
fn check_prints_a_diff_and_changes_nothing() {
    let folder = Scratch::default();
    let path = folder.write("a.ttl", "<a>  <b> '\u{1b}[2J' .\n");
    let output = turtle12(["fmt", "--check", "a.ttl"]).folder(folder.path()).run().exits(1);
    let diff =
        "--- a.ttl\n+++ a.ttl\n@@ -1 +1 @@\n-<a>  <b> '\\u{1b}[2J' .\n+<a> <b> '\\u{1b}[2J' .\n";
    assert_eq!(output.stdout, diff);
    assert_eq!(read(&path), "<a>  <b> '\u{1b}[2J' .\n");
    assert_eq!(turtle12(["fmt", "--check", "-"]).stdin(TIDY).run().exits(0).stdout, "");
}

#[test]
fn a_broken_file_is_left_with_the_reason_and_the_others_are_formatted() {
    let folder = Scratch::default();
    folder.write("turtle12.toml", "lints.missing-dot = 'off'");
    let (broken, valid) = (folder.write("a.ttl", "<a>  <b> <c>"), folder.write("b.ttl", UNTIDY));
    let output = turtle12(["fmt"]).arg(folder.path()).run().exits(1);
    assert!(output.stderr.contains("[missing-dot]"), "{}", output.stderr);
    assert_eq!([read(&broken), read(&valid)], ["<a>  <b> <c>", TIDY]);
    assert_eq!(turtle12(["fmt", "-"]).stdin("<a> <b>").run().exits(1).stdout, "");
}

#[test]
fn a_missing_file_is_status_2() {
    let folder = Scratch::default();
    let output = turtle12(["fmt", "absent.ttl"]).folder(folder.path()).run().exits(2);
    assert!(output.stderr.contains("absent.ttl"), "{}", output.stderr);
}

#[test]
fn links_are_followed_and_permissions_kept() {
    let folder = Scratch::default();
    let (target, link) = (folder.write("data/a.ttl", UNTIDY), folder.path().join("link.ttl"));
    fs::set_permissions(&target, Permissions::from_mode(0o664)).unwrap();
    symlink("data/a.ttl", &link).unwrap();
    turtle12(["fmt"]).arg(&link).run().exits(0);
    assert!(link.is_symlink());
    assert_eq!(read(&target), TIDY);
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o664);
}

#[test]
fn the_encoding_the_mark_and_the_line_ends_are_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let folder = Scratch::default();
    for (encode, line_end) in encodings.into_iter().zip(["\r\n", "\r", "\n"]) {
        let path = folder.write("a.ttl", encode(&format!("\u{FEFF}{UNTIDY}{line_end}")));
        turtle12(["fmt"]).arg(&path).run().exits(0);
        let expected = format!("\u{FEFF}{}", TIDY.replace('\n', line_end));
        assert_eq!(fs::read(&path).unwrap(), encode(&expected));
    }
}

#[test]
fn indent_and_width_are_settings() {
    let folder = Scratch::default();
    folder.write("turtle12.toml", "[format]\nindent = 'tab'\nlineWidth = 16");
    let output = turtle12(["fmt", "-"]).folder(folder.path()).stdin("<a> <b> [ <c> <d> ] .").run();
    assert_eq!(output.exits(0).stdout, "<a>\n\t<b> [\n\t\t<c> <d>\n\t] .\n");
}

#[test]
fn an_empty_file_stays_empty() {
    assert_eq!(turtle12(["fmt", "-"]).stdin("").run().exits(0).stdout, "");
}

#[test]
fn the_style_is_a_setting_that_the_flag_overrides() {
    let folder = Scratch::default();
    let run = |flags: &[&str]| {
        turtle12([&["fmt", "-"], flags].concat())
            .folder(folder.path())
            .stdin("<a> <b> 2,1.\n")
            .run()
    };
    folder.write("turtle12.toml", "format.style = 'sorted'");
    assert_eq!(run(&[]).exits(0).stdout, "<a>\n    <b> 1 ;\n    <b> 2 ;\n.\n");
    assert_eq!(run(&["--style", "compact"]).exits(0).stdout, "<a> <b> 2, 1 .\n");
    folder.write("turtle12.toml", "format.style = 'neat'");
    assert!(run(&[]).exits(2).stderr.contains("compact, keep or sorted"));
}

#[test]
fn the_examples_are_formatted() {
    assert_eq!(turtle12(["fmt", "--check"]).arg(project("examples")).run().exits(0).stdout, "");
}
