//! These tests run `check` on the W3C's SPARQL syntax suites, as they are and with seeded slips.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use turtle12_tests::binary::{Finding, turtle12};
use turtle12_tests::dataset::RDF;
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::manifest::{MF, Manifest};

/// Each test's file, and whether it is valid.
fn syntax_tests(folder: &Path) -> Vec<(PathBuf, bool)> {
    let mut tests = Vec::new();
    for path in
        files::find(folder, &["ttl"]).iter().filter(|path| files::name(path) == "manifest.ttl")
    {
        let manifest = Manifest::read(path);
        for entry in manifest.entries() {
            let kind = manifest.object(entry, &format!("{RDF}type")).unwrap().iri();
            assert!(kind.contains("Syntax"), "{kind}");
            let action = manifest.file(entry, &format!("{MF}action")).unwrap();
            tests.push((action, kind.contains("Positive")));
        }
    }
    tests
}

fn errors_by_file<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> BTreeMap<PathBuf, Vec<Finding>> {
    let mut by_file: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for error in turtle12(["check", "--format=json"]).args(paths).run().errors() {
        by_file.entry(PathBuf::from(&error.path)).or_default().push(error);
    }
    by_file
}

#[test]
fn every_syntax_test_is_judged_rightly() {
    let Some(folder) = files::shared("suites/sparql") else { return };
    let tests = syntax_tests(&folder);
    assert!(tests.len() > 400, "{}", tests.len());
    let errors = errors_by_file(tests.iter().map(|(path, _)| path));
    let wrong = tests.iter().filter(|(path, is_valid)| *is_valid == errors.contains_key(path));
    let wrong = Vec::from_iter(wrong.map(|(path, _)| (path, errors.get(path))));
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_queries_of_the_evaluation_tests_have_nothing_to_report() {
    let Some(folder) = files::shared("w3c/sparql") else { return };
    let queries = files::find(&folder, &["rq", "ru"]);
    assert!(queries.len() > 30);
    assert_eq!(turtle12(["check", "--format=json"]).args(queries).run().findings(), []);
}

/// One word of `text` is dropped, doubled or misspelt.
fn with_slip(text: &str, random: &mut fastrand::Rng) -> Option<String> {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    let text = Vec::from_iter(lines).join("\n");
    let mut words = Vec::from_iter(text.split_inclusive([' ', '\n']).map(str::to_owned));
    let number = random.usize(..words.len().max(1));
    let word = words.get(number).filter(|word| !word.trim().is_empty())?.clone();
    let (own, gap) = word.split_at(word.trim_end().len());
    words[number] = match random.u8(..3) {
        0 => gap.to_owned(),
        1 => format!("{own} {word}"),
        _ if own.len() > 3 && own.bytes().all(|byte| byte.is_ascii_uppercase()) => {
            format!("{}{}", &word[..1], &word[2..])
        }
        _ => return None,
    };
    // A prefix that loses its declaration is an error at each use.
    (!own.ends_with(':')).then(|| words.concat())
}

#[test]
fn nearly_every_seeded_slip_gets_one_error() {
    let Some(folder) = files::shared("suites/sparql") else { return };
    let (scratch, mut random, mut paths) =
        (Scratch::default(), fastrand::Rng::with_seed(16), Vec::new());
    for (path, _) in syntax_tests(&folder).iter().filter(|(_, is_valid)| *is_valid) {
        let text = files::read(path);
        for slipped in (0..6).filter_map(|_| with_slip(&text, &mut random)) {
            paths.push(scratch.write(&format!("{}.sparql", paths.len()), slipped));
        }
    }
    let errors = errors_by_file(paths.iter());
    let several = Vec::from_iter(errors.iter().filter(|(_, errors)| errors.len() > 1));
    assert!(errors.len() > 500, "{}", errors.len());
    assert!(several.len() * 20 < errors.len(), "{} of {}", several.len(), errors.len());
}
