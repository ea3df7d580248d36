//! The manual's examples work, and it covers every diagnostic code and setting.
//!
//! A `turtle`, `trig`, `ntriples`, `nquads` or `sparql` fence is a whole file, and must have no error.
//!
//! In `docs/diagnostics.md`, the first such fence under a code's heading must give that code, by
//! default or with one of `FLAGS`. Where no one file can, an `sh` fence takes its place: it runs in
//! an empty folder, and must print the code.

use std::collections::BTreeSet;
use std::process::Command;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Parser, Tag, TagEnd};
use turtle12_tests::binary::{self, Output, Run, turtle12};
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::{BASE, check_each};

const DIAGNOSTICS: &str = "docs/diagnostics.md";
const SYNTAXES: [&str; 5] = ["turtle", "trig", "ntriples", "nquads", "sparql"];
const FLAGS: [&[&str]; 4] =
    [&[], &["--strict"], &["--reification=classic"], &["--reification=basic"]];
const SETTINGS: &[&str] = &[
    "workspaceDiagnostics",
    "include",
    "exclude",
    "reification",
    "strict",
    "lints",
    "unionDefaultGraph",
    "vocabularies",
    "shapes",
    "prefixes",
    "format.style",
    "format.indent",
    "format.lineWidth",
    "inlayHints.labels",
    "inlayHints.reifiers",
    "language",
];

struct Fence {
    /// The file and line.
    place: String,
    language: String,
    text: String,
    /// The diagnostic code whose example this is.
    code: Option<String>,
}

fn fences(page: &str) -> Vec<Fence> {
    let markdown = files::read(&files::project(page));
    let mut events = Parser::new(&markdown).into_offset_iter().peekable();
    let mut fences = Vec::new();
    let mut awaited_code = None;
    while let Some((event, span)) = events.next() {
        match event {
            Event::Start(Tag::Heading { level, .. }) if page == DIAGNOSTICS => {
                awaited_code = match events.peek() {
                    Some((Event::Code(code), _)) if level == HeadingLevel::H3 => {
                        Some(code.to_string())
                    }
                    _ => None,
                };
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))) => {
                let mut text = String::new();
                let inside = events.by_ref().map(|(event, _)| event);
                for event in inside.take_while(|event| *event != Event::End(TagEnd::CodeBlock)) {
                    if let Event::Text(piece) = event {
                        text += &piece;
                    }
                }
                let language = language.to_string();
                let code =
                    awaited_code.take_if(|_| language == "sh" || SYNTAXES.contains(&&*language));
                let place = format!("{page}:{}", markdown[..span.start].matches('\n').count() + 1);
                fences.push(Fence { place, language, text, code });
            }
            _ => {}
        }
    }
    fences
}

/// Each code with its default level.
fn codes() -> Vec<(String, String)> {
    let listing = turtle12(["check", "--list-codes"]).run().exits(0).stdout;
    let read = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
        [code, level, summary] if !summary.is_empty() => (code.to_owned(), level.to_owned()),
        _ => panic!("not a code, a level and a summary: {line:?}"),
    };
    listing.lines().map(read).collect()
}

fn check(fence: &Fence, flags: &[&str], folder: &Scratch) -> Output {
    let arguments = ["check", "-", "--format=json", "--base", BASE, "--syntax", &fence.language];
    turtle12(arguments).args(flags).folder(folder.path()).stdin(&fence.text).run()
}

fn run_script(script: &str, folder: &Scratch) -> String {
    let tools = Scratch::default();
    std::os::unix::fs::symlink(binary::path(), tools.path().join("turtle12")).unwrap();
    let mut shell = Command::new("sh");
    shell.env("PATH", format!("{}:{}", tools.path().display(), std::env::var("PATH").unwrap()));
    let output = Run::new(shell).args(["-c", script]).folder(folder.path()).run();
    output.stdout + &output.stderr
}

#[test]
fn every_example_passes_check() {
    let docs = files::find(&files::project("docs"), &["md"]);
    let root = files::project("");
    let pages = docs.iter().map(|path| path.strip_prefix(&root).unwrap().to_str().unwrap());
    let examples = pages.chain(["README.md"]).flat_map(fences);
    let examples =
        examples.filter(|fence| fence.code.is_none() && SYNTAXES.contains(&&*fence.language));
    let folder = Scratch::default();
    check_each(examples.map(|fence| (fence.place.clone(), fence)), |fence| {
        assert_eq!(check(&fence, &[], &folder).errors(), []);
    });
}

#[test]
fn exactly_the_codes_that_exist_have_a_heading_and_an_example() {
    let documented: BTreeSet<_> =
        fences(DIAGNOSTICS).into_iter().filter_map(|fence| fence.code).collect();
    let existing: BTreeSet<_> = codes().into_iter().map(|(code, _)| code).collect();
    assert!(existing.contains("missing-dot"), "{existing:?}");
    let unmatched: Vec<_> = existing.symmetric_difference(&documented).collect();
    assert!(unmatched.is_empty(), "only in the server or only in {DIAGNOSTICS}: {unmatched:?}");
}

#[test]
fn every_codes_example_gives_that_code() {
    let codes = codes();
    let examples =
        fences(DIAGNOSTICS).into_iter().filter_map(|fence| Some((fence.code.clone()?, fence)));
    check_each(examples, |fence| {
        let code = fence.code.clone().unwrap();
        let folder = Scratch::default();
        if fence.language == "sh" {
            let printed = run_script(&fence.text, &folder);
            return assert!(
                printed.contains(&format!("[{code}]")),
                "{}",
                binary::excerpt(&printed)
            );
        }
        if codes.contains(&(code.clone(), "off".to_owned())) {
            folder.write("turtle12.toml", format!("lints.{code} = 'warning'"));
        }
        let findings = |flags| check(&fence, flags, &folder).findings();
        let gives_code = FLAGS.into_iter().flat_map(findings).any(|finding| finding.code == code);
        assert!(gives_code, "{} gives {:#?}", fence.place, findings(&[]));
    });
}

#[test]
fn every_setting_is_documented() {
    let page = files::read(&files::project("docs/settings.md"));
    let missing: Vec<_> =
        SETTINGS.iter().filter(|name| !page.contains(&format!("`{name}`"))).collect();
    assert!(missing.is_empty(), "docs/settings.md lacks {missing:?}");
}
