//! These tests check which files a folder gives a command, and that what is left out is named.

use std::path::Path;

use turtle12_tests::binary::turtle12;
use turtle12_tests::files::Scratch;

const BROKEN: &str = "<urn:s> <urn:p> .\n";

fn folder_with(files: &[(&str, &str)]) -> Scratch {
    let folder = Scratch::default();
    for (name, text) in files {
        folder.write(name, text);
    }
    folder
}

/// The files with errors, and what was said on standard error.
fn check(folder: &Path, paths: &[&str]) -> (Vec<String>, String) {
    let output = turtle12(["check", "--format=json"]).args(paths).folder(folder).run();
    (output.errors().into_iter().map(|error| error.path).collect(), output.stderr)
}

#[test]
fn a_gitignore_counts_only_up_to_the_root_of_the_repository() {
    // In a worktree or a submodule, `.git` is a file.
    for marker in ["clone/.git/HEAD", "clone/.git"] {
        let folder = folder_with(&[
            (".gitignore", "a.ttl\n"),
            (marker, ""),
            ("clone/.gitignore", "built.ttl\n"),
            ("clone/data/a.ttl", BROKEN),
            ("clone/data/b.ttl", BROKEN),
            ("clone/data/built.ttl", BROKEN),
        ]);
        for (start, rest) in [("clone/data", ""), ("clone", "data/"), ("", "clone/data/")] {
            let expected = ["a.ttl", "b.ttl"].map(|name| format!("./{rest}{name}"));
            assert_eq!(check(&folder.path().join(start), &["."]).0, expected, "from {start:?}");
        }
    }
}

#[test]
fn outside_a_repository_ignore_files_count_but_those_above_cannot_hide_everything() {
    let folder = folder_with(&[
        (".gitignore", "a.ttl\n"),
        ("some/a.ttl", BROKEN),
        ("some/b.ttl", BROKEN),
        ("all/a.ttl", BROKEN),
    ]);
    assert_eq!(check(folder.path(), &["."]).0, ["./some/b.ttl"]);
    assert_eq!(check(&folder.path().join("some"), &["."]).0, ["./b.ttl"]);
    assert_eq!(check(&folder.path().join("all"), &["."]).0, ["./a.ttl"]);
}

#[test]
fn each_folder_without_files_is_named_with_the_reason() {
    let folder = folder_with(&[
        ("full/a.ttl", ""),
        ("empty/notes.txt", ""),
        ("ignored/.gitignore", "*"),
        ("ignored/b.ttl", BROKEN),
    ]);
    for command in ["check", "fmt"] {
        let run = turtle12([command, "full", "empty", "ignored"]).folder(folder.path()).run();
        let said = run.exits(0).stderr;
        let [empty, ignored] = said.lines().collect::<Vec<_>>()[..] else { panic!("{said}") };
        assert!(empty.ends_with("found no .ttl, .trig, .nt or .nq file in `empty`"), "{said}");
        assert!(ignored.contains("an ignore file excludes") && ignored.contains("b.ttl"), "{said}");
    }
}

#[cfg(unix)]
#[test]
fn links_that_are_not_followed_are_named() {
    let folder = folder_with(&[("project/own/a.ttl", BROKEN), ("elsewhere/b.ttl", BROKEN)]);
    let project = folder.path().join("project");
    let links = [("far", "../elsewhere"), ("near", "own"), ("loop", "."), ("lost.ttl", "nowhere")];
    for (link, target) in links {
        std::os::unix::fs::symlink(target, project.join(link)).unwrap();
    }
    let (files, said) = check(&project, &["."]);
    assert_eq!(files, ["./own/a.ttl"]);
    let [far, lost] = said.lines().collect::<Vec<_>>()[..] else { panic!("{said}") };
    assert!(far.contains("./far, a link to a folder"), "{said}");
    assert!(lost.contains("./lost.ttl, which is a link to nothing"), "{said}");

    let (files, said) = check(&project, &[".", "far"]);
    assert_eq!(files, ["./own/a.ttl", "far/b.ttl"]);
    assert!(!said.contains("far"), "{said}");
}

#[test]
fn github_gets_paths_from_the_root_of_the_repository() {
    let assert_named = |folder: &Path, path: &str, expected: &str| {
        let output = turtle12(["check", "--format=github", path]).folder(folder).run().exits(1);
        assert!(output.stdout.starts_with(&format!("::error file={expected},")), "{output:?}");
    };
    let folder = folder_with(&[("data/a.ttl", BROKEN)]);
    let data = folder.path().join("data");
    assert_named(&data, ".", "a.ttl");
    folder.write(".git/HEAD", "");
    for path in [".", "./data", "data/../data//a.ttl", data.to_str().unwrap()] {
        assert_named(folder.path(), path, "data/a.ttl");
    }
    assert_named(&data, "a.ttl", "data/a.ttl");
}
