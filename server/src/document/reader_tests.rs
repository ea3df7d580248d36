//! These tests hold the two readers equal: tree-sitter, which parses what is being edited, and the
//! recognizer, which parses the rest.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use fastrand::Rng;

use super::properties::{BASE, assert_readers_agree};
use super::{Cancel, Document, Edit, Rules, Watch};
use crate::expand::{Mode, Term};
use crate::syntax::{Kind, Span, Syntax};

/// Each rule has its alternatives. A word in capitals that names a rule is replaced by one of them.
#[rustfmt::skip]
const RULES: &[(&str, &[&str])] = &[
    ("UNIT", &["TRIPLES .", "TRIPLES .", "TRIPLES .", "DIRECTIVE", "{ BODY }", "NAME { BODY }", "GRAPH NAME { BODY }",
        "GRAPH [] { BODY }", "NAME IRI TERM NAME ."]),
    ("DIRECTIVE", &["@prefix p: <p#> .", "PREFIX : <e/>", "@base <b/> .", "base <c/>", "VERSION '1.2'", "@version \"1.2\" ."]),
    ("BODY", &["", "TRIPLES", "TRIPLES . BODY"]),
    ("TRIPLES", &["NAME PROPERTIES", "NODE PROPERTIES", "[ PROPERTIES ]", "REIFIED", "[ NAME => PROPERTIES ]"]),
    ("PROPERTIES", &["VERB OBJECTS", "VERB OBJECTS ;", "VERB OBJECTS ; ; PROPERTIES"]),
    ("VERB", &["IRI", "IRI", "a", "[ NAME => PROPERTIES ]"]),
    ("OBJECTS", &["OBJECT", "OBJECT NOTE", "OBJECT NOTE NOTE , OBJECTS"]),
    ("NOTE", &["~", "~ NAME", "~ []", "{| PROPERTIES |}"]),
    ("OBJECT", &["TERM", "TERM", "NODE"]),
    ("NODE", &["[]", "[ PROPERTIES ]", "[ NAME => PROPERTIES ]", "[ NAME | PROPERTIES ]", "( )", "( OBJECT OBJECT )",
        "( NAME => OBJECT )", "{ NAME => BODY }", "REIFIED"]),
    ("REIFIED", &["<< NAME IRI TERM >>", "<< REIFIED a TERM ~ NAME >>", "<< NAME | [] IRI REIFIED >>", "<< NAME IRI TERM ~ >>"]),
    ("TERM", &["NAME", "LITERAL", "LITERAL", "<<( NAME IRI TERM )>>"]),
    ("NAME", &["IRI", "IRI", "_:b", "_:0.é"]),
    ("IRI", &[":a", "p:", "p:1.b\\-%20:c", "<i>", "<>", "<urn:x:\\u00E9>", "a:true"]),
    ("LITERAL", &["1", "-.5", "1.e+3", "true", "false", "''", "\"\\\"é\0\"", "'''a\n'b'''", "\"\"\"\"\"\"", "'a' @en",
        "'a'@ar--rtl", "'1' ^^ IRI"]),
];

fn generate(words: &str, depth: usize, rng: &mut Rng, text: &mut String) {
    const GAPS: [&str; 9] = [" ", " ", " ", " ", " ", "\n", "\r", "\t", " # é <\r\n"];
    for word in words.split(' ') {
        match RULES.iter().find(|(name, _)| *name == word) {
            // The first alternatives end the recursion.
            Some((_, choices)) if depth > 9 => generate(choices[0], depth, rng, text),
            Some((_, choices)) => generate(rng.choice(*choices).unwrap(), depth + 1, rng, text),
            None => text.extend([word, rng.choice(GAPS).unwrap()]),
        }
    }
}

/// The files of a folder in `../shared`, which only CI must have.
fn shared_files(folder: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared").join(folder);
    let entries = ignore::WalkBuilder::new(&folder).standard_filters(false).build().flatten();
    let files: Vec<PathBuf> = (entries.map(ignore::DirEntry::into_path))
        .filter(|path| Syntax::from_path(path).is_some())
        .collect();
    if files.is_empty() {
        assert!(std::env::var_os("CI").is_none(), "{} is missing", folder.display());
        eprintln!("skipped: {} is missing", folder.display());
    }
    files
}

fn assert_readers_agree_on(folder: &str) {
    for path in shared_files(folder) {
        let text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
        assert_readers_agree(&text, Syntax::from_path(&path).unwrap(), &path.display().to_string());
    }
}

#[test]
fn readers_agree_on_the_w3c_suites_and_the_cases() {
    assert_readers_agree_on("w3c");
    assert_readers_agree_on("cases");
}

#[test]
fn readers_agree_on_published_files() {
    assert_readers_agree_on("real");
}

#[test]
fn readers_agree_on_every_construct_whole_or_broken() {
    let mut kinds = BTreeSet::new();
    for seed in super::tests::seeds() {
        let (mut rng, mut text) = (Rng::with_seed(seed), String::new());
        generate("UNIT UNIT UNIT UNIT", 0, &mut rng, &mut text);
        for syntax in [Syntax::TriG, Syntax::Turtle, Syntax::NQuads] {
            kinds.extend(assert_readers_agree(&text, syntax, &format!("{text:?}")));
            super::tests::random_edit(&mut text, &mut rng);
        }
    }
    assert_eq!(kinds, (0..=Kind::Hole as u8).collect());
}

#[test]
fn readers_agree_on_any_character_in_any_token_escaped_or_not() {
    let quoted = ["'", "\"", "'''", "\"\"\""].map(|quote| (quote, quote));
    for (open, close) in
        [("<", ">"), (":a", "z"), ("_:a", "z"), ("1 #", "\n")].iter().chain(&quoted)
    {
        for character in ('\0'..='\u{A0}').chain(['\u{2028}', '\u{FEFF}', '\u{FFFF}', char::MAX]) {
            for escape in ["", "\\"] {
                let text = format!(":s :p {open}{escape}{character}{close} .");
                assert_readers_agree(&text, Syntax::Turtle, &format!("{text:?}"));
            }
        }
    }
}

#[test]
fn readers_agree_on_a_name_that_starts_a_segment_with_a_byte_order_mark() {
    let long = format!("<s> <p> <{}> .", "o".repeat(200));
    assert_readers_agree(&format!("{long}\u{FEFF}p:s <p> 1 ."), Syntax::Turtle, "the mark");
}

#[test]
fn a_keystroke_reuses_the_last_parse_of_its_segment() {
    let properties = "    :has [ :name \"a long enough string\" ; :size 12 ] ;\n".repeat(50);
    let mut text = format!("PREFIX : <{BASE}>\n:ferry\n{properties}    :at :quay .\n");
    let mut document = Document::read(&text, Syntax::Turtle, BASE);
    let watch = Watch { cancel: &Cancel::default(), progress: &|_, _| {} };
    let first = text.find(":quay").unwrap() + 1;
    let mut bytes_read = Vec::new();
    // The space breaks the statement, and the comma after it does not mend it.
    for (place, typed) in (first..).zip(["x", "y", " ", ","]) {
        text.insert_str(place, typed);
        let edit = Edit { removed: Span::empty(place), inserted: 1 };
        document = document.edited(text.as_str().into(), &[edit], &watch).unwrap();
        let segment = document.segment_span(document.segment_at(place));
        bytes_read.push(document.recent_parses.of_segment(segment).unwrap().bytes_read);
    }
    assert!(bytes_read[0] >= properties.len(), "{bytes_read:?}");
    assert!(bytes_read[1..].iter().all(|&read| read < properties.len() / 5), "{bytes_read:?}");
}

#[test]
fn a_read_only_document_answers_as_an_open_one() {
    let text = include_str!("../../../examples/tour.ttl").repeat(2) + "<s> <p> <once> .";
    let watch = Watch { cancel: &Cancel::default(), progress: &|_, _| {} };
    let read_only =
        Document::open_read_only(text.as_str().into(), Syntax::Turtle, BASE, &watch).unwrap();
    let open = Document::read(&text, Syntax::Turtle, BASE);
    let diagnostics = |document: &Document| document.diagnostics(&Rules::default(), usize::MAX);
    assert_eq!(diagnostics(&read_only), diagnostics(&open));
    assert_eq!(read_only.row_count(Mode::Basic), open.row_count(Mode::Basic));
    for parsed in (0..open.segment_count()).map(|segment| open.parsed(segment)) {
        for triple in &parsed.expansion.triples {
            if !triple.terms().into_iter().any(Term::is_local) {
                assert!(read_only.has_triple(triple.terms()) && open.has_triple(triple.terms()));
                assert!(!read_only.has_triple([&triple.subject, &triple.subject, &triple.object]));
            }
        }
    }
}
