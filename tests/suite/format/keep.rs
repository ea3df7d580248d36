//! The keep style changes little in published files, and yet mends what is put out of line.
//! With `--nocapture`, these tests print the figures of docs/formatting.md.

use fastrand::Rng;
use turtle12_tests::dataset::Syntax;
use turtle12_tests::files;
use turtle12_tests::tokens::{self, Kind, Token};

use super::formatted_in;

#[test]
fn published_files_hardly_change_and_lose_their_slips() {
    let Some(folder) = files::shared("real") else { return };
    let mut totals = [0; 5];
    for (name, path) in files::rdf_files(&folder) {
        let (text, syntax) = (files::read(&path), Syntax::of(&path));
        let tidy = formatted_in("keep", &text, syntax);
        let disturbed = disturb(&text, &mut Rng::with_seed(1));
        let mended = formatted_in("keep", &disturbed, syntax);
        let [text, tidy, disturbed, mended] =
            [&text, &tidy, &disturbed, &mended].map(|text| Vec::from_iter(text.lines()));
        assert_eq!([tidy.len(), mended.len()], [text.len(); 2]);
        let count = |test: &dyn Fn(usize) -> bool| (0..text.len()).filter(|&at| test(at)).count();
        let changed = count(&|at| tidy[at] != text[at]);
        let slips = count(&|at| disturbed[at] != text[at]);
        let restored = count(&|at| disturbed[at] != text[at] && mended[at] == text[at]);
        let harmed = count(&|at| disturbed[at] == text[at] && mended[at] != tidy[at]);
        let figures = [text.len(), changed, slips, restored, harmed];
        println!("{name}: lines, changed, disturbed, restored, harmed: {figures:?}");
        assert!(slips > 0 && 10 * restored >= 9 * slips, "{name}: {figures:?}");
        totals = std::array::from_fn(|index| totals[index] + figures[index]);
    }
    println!("all: {totals:?}");
    let [lines, changed, slips, _, harmed] = totals;
    assert!(100 * changed <= 3 * lines && 100 * harmed <= slips, "{totals:?}");
}

/// Changes the indentation of one line in twenty, and one gap in it or at its end.
fn disturb(text: &str, rng: &mut Rng) -> String {
    let tokens: Vec<Token> = tokens::all(text).collect();
    let gap = |left: &Token, right: &Token| &text[left.end()..right.start];
    let (mut result, mut copied) = (String::new(), 0);
    for line in tokens.chunk_by(|left, right| !gap(left, right).contains('\n')) {
        if rng.usize(..20) > 0 {
            continue;
        }
        let start = text[..line[0].start].trim_end_matches([' ', '\t']).len();
        let old = &text[start..line[0].start];
        let spaces = " ".repeat(rng.usize(1..5));
        let indentations =
            [format!("{old}{spaces}"), format!("{old}\t"), old[old.len() / 2..].to_owned()];
        result.extend([&text[copied..start], &indentations[rng.usize(..3)]]);
        let chosen = rng.usize(..line.len());
        result.push_str(&text[line[0].start..line[chosen].end()]);
        copied = line[chosen].end();
        match line.get(chosen + 1) {
            Some(next) if next.kind == Kind::Punctuation && copied < next.start && rng.bool() => {
                copied = next.start;
            }
            _ => result.push_str(&spaces),
        }
    }
    result + &text[copied..]
}
