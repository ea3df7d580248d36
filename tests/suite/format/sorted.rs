//! The sorted style gives one text for one set of triples, and one line for each.

use fastrand::Rng;
use turtle12_tests::dataset::Syntax;
use turtle12_tests::generate::{self, Language, Options};
use turtle12_tests::{check_each, files, tokens};

use super::formatted_in;

fn assert_for_any_order(text: &str, syntax: Syntax, seed: u64) {
    let words: Vec<&str> = tokens::significant(text).map(|token| token.text).collect();
    let shuffled = shuffle_statements(&words, &mut Rng::with_seed(seed));
    let [straight, shuffled] = [words.join(" "), shuffled]
        .map(|text| formatted_in("sorted", &format!("#\n{text}"), syntax));
    assert!(
        straight == shuffled,
        "{:?}",
        straight.lines().zip(shuffled.lines()).find(|(a, b)| a != b)
    );
}

#[test]
fn published_files_give_the_same_bytes_when_shuffled() {
    let Some(folder) = files::shared("real") else { return };
    check_each(files::rdf_files(&folder), |path| {
        assert_for_any_order(&files::read(&path), Syntax::of(&path), 1);
    });
}

#[test]
fn generated_documents_give_the_same_bytes_when_shuffled() {
    check_each((0..60).map(|seed| (format!("seed {seed}"), seed)), |seed: u64| {
        let options = Options::varied(seed, Language::BlankPredicates);
        let options = Options { syntax: Syntax::Turtle, redefinitions: false, ..options };
        assert_for_any_order(&generate::document(seed, options).text, Syntax::Turtle, seed);
    });
}

#[test]
fn a_new_triple_adds_one_line_and_changes_none() {
    let text = "<s> <m> 1, 3 ; <n> [ <q> 1 ] .";
    let before = formatted_in("sorted", text, Syntax::Turtle);
    for added in ["a <C>", "<m> 0", "<m> 2", "<m> 4", "<z> 1"] {
        let after = formatted_in("sorted", &format!("{text} <s> {added} ."), Syntax::Turtle);
        assert_eq!(
            after.split_once(&format!("    {added} ;\n")).map(|(a, b)| [a, b].concat()),
            Some(before.clone())
        );
    }
}

/// Shuffles the statements and graphs between directives, and the predicates and objects in each.
fn shuffle_statements(words: &[&str], rng: &mut Rng) -> String {
    let (mut done, mut statements, mut rest) = (Vec::new(), Vec::new(), words);
    while let Some(first) = rest.first() {
        let keyword = first.trim_start_matches('@').to_lowercase();
        if ["prefix", "base", "version"].contains(&&*keyword) {
            let length = 2 + usize::from(keyword == "prefix") + usize::from(first.starts_with('@'));
            rng.shuffle(&mut statements);
            done.append(&mut statements);
            done.push(rest[..length].join(" "));
            rest = &rest[length..];
        } else if rest.get(1) == Some(&"{") && *first != "(" {
            let length = 1 + term_length(&rest[1..]);
            statements
                .push(format!("{first} {{ {} }}", shuffle_statements(&rest[2..length - 1], rng)));
            rest = &rest[length..];
        } else {
            let (subject, length) = (term_length(rest), length_until(rest, "."));
            let properties = shuffle_properties(&rest[subject..length], rng);
            statements.push(format!("{} {properties} .", rest[..subject].join(" ")));
            rest = &rest[rest.len().min(length + 1)..];
        }
    }
    rng.shuffle(&mut statements);
    [done, statements].concat().join(" ")
}

fn shuffle_properties(words: &[&str], rng: &mut Rng) -> String {
    let mut properties = Vec::new();
    for property in split(words, ";") {
        let (predicate, objects) = property.split_at(term_length(property));
        let mut objects: Vec<String> =
            split(objects, ",").into_iter().map(|object| shuffle_object(object, rng)).collect();
        rng.shuffle(&mut objects);
        properties.push(format!("{} {}", predicate.join(" "), objects.join(" , ")));
    }
    rng.shuffle(&mut properties);
    properties.join(" ; ")
}

fn shuffle_object(words: &[&str], rng: &mut Rng) -> String {
    match words {
        ["[", inside @ .., "]"]
            if term_length(words) == words.len()
                && !matches!(inside.get(1), Some(&"=>" | &"|")) =>
        {
            format!("[ {} ]", shuffle_properties(inside, rng))
        }
        _ => words.join(" "),
    }
}

/// The parts that are not empty, between each `separator` outside brackets.
fn split<'a>(mut words: &'a [&'a str], separator: &str) -> Vec<&'a [&'a str]> {
    let mut parts = Vec::new();
    while !words.is_empty() {
        let length = length_until(words, separator);
        parts.extend((length > 0).then(|| &words[..length]));
        words = &words[words.len().min(length + 1)..];
    }
    parts
}

fn length_until(words: &[&str], separator: &str) -> usize {
    let mut length = 0;
    while words.get(length).is_some_and(|word| *word != separator) {
        length += term_length(&words[length..]);
    }
    length
}

/// The length of the first word, or of the brackets that it opens.
fn term_length(words: &[&str]) -> usize {
    let mut depth = 0;
    let last = words.iter().position(|word| {
        depth += i32::from(["[", "(", "{", "{|", "<<", "<<("].contains(word));
        depth -= i32::from(["]", ")", "}", "|}", ">>", ")>>"].contains(word));
        depth == 0
    });
    last.expect("balanced brackets") + 1
}
