//! These tests check that one slip gets one error. The benchmark scores a larger sample by kind.

mod cases;

use turtle12_tests::catalogue::{self, Flavour};
use turtle12_tests::lsp::Client;
use turtle12_tests::slips::{self, Outcome, Sampling};
use turtle12_tests::{check_each, files, tokens};

const URI: &str = "file:///fleet.trig";

/// Each has a slip on its first line, then what the message holds, then the text after the fix.
const SLIPS: [(&str, &str, &str); 14] = [
    (":ferry :at :quay", "`.`", ":ferry :at :quay ."),
    (":ferry :at :quay\n    :speed 12 .", "`;`", ":ferry :at :quay ; :speed 12 ."),
    (":ferry :name \"Mule\" \"Maultier\" .", "`,`", ":ferry :name \"Mule\", \"Maultier\" ."),
    (":ferry :at :quay .\n    :speed 12 .", "`;`", ":ferry :at :quay ; :speed 12 ."),
    (":ferry :at :quay ;", "`.`", ":ferry :at :quay ."),
    (":ferry :name \"Mule .", "`\"`", ":ferry :name \"Mule\" ."),
    (":ferry :name \"\"\"Mule .", "`\"\"\"`", ":ferry :name \"\"\"Mule\"\"\" ."),
    (":ferry :at <urn:quay .", "`>`", ":ferry :at <urn:quay> ."),
    (":ferry :at [ :depth 6 .", "`]`", ":ferry :at [ :depth 6 ] ."),
    (":ferry :stops ( :quay :pier .", "`)`", ":ferry :stops ( :quay :pier ) ."),
    (":log :denies << :ferry :at :quay .", "`>>`", ":log :denies << :ferry :at :quay >> ."),
    (":ferry :at :quay {| :by :mate .", "`|}`", ":ferry :at :quay {| :by :mate |} ."),
    (":ferry :name “Mule” .", "curly", ":ferry :name \"Mule\" ."),
    (":ferry :at\u{A0}:quay .", "no-break", ":ferry :at :quay ."),
];

#[test]
fn a_common_slip_gets_one_error_that_names_it_and_a_fix() {
    let among_others = |statement| {
        format!("PREFIX : <urn:x:>\n\n{statement}\n\n:tug :at :pier ;\n    :speed 9 .\n")
    };
    let spellings =
        |text: &str| tokens::all(text).map(|token| token.text).collect::<Vec<_>>().join(" ");
    check_each(SLIPS.map(|slip| (slip.0, slip)), |(slip, clue, mended)| {
        let mut client = Client::start();
        client.open(URI, &among_others(slip));
        let errors = client.errors(URI);
        let [error] = &errors[..] else { panic!("{errors:#?}") };
        assert!(error.range.start.line == 2 && error.message.contains(clue), "{error:#?}");
        let fixes = client.quick_fixes(URI, error);
        client.apply_workspace_edit(&fixes.first().expect("a quick fix")["edit"]);
        assert_eq!(spellings(client.text(URI)), spellings(&among_others(mended)));
    });
}

#[track_caller]
fn assert_95_in_100(outcomes: &[Outcome], passes: impl Fn(&Outcome) -> bool) {
    let failed: Vec<_> = outcomes.iter().filter(|outcome| !passes(outcome)).collect();
    let evidence: String = failed.iter().take(20).map(|outcome| format!("\n{outcome}")).collect();
    assert!(outcomes.len() >= 100, "only {} slips were tried", outcomes.len());
    assert!(
        failed.len() * 20 <= outcomes.len(),
        "{} of {}:{evidence}",
        failed.len(),
        outcomes.len()
    );
}

fn check(inputs: impl Iterator<Item = (String, String)>, per_file: usize) {
    let kinds: Vec<_> = slips::kinds().collect();
    let sampling = Sampling { seed: 1, per_file };
    let outcomes: Vec<_> =
        inputs.flat_map(|(name, text)| slips::run(&name, &text, &kinds, sampling)).collect();
    assert_95_in_100(&outcomes, Outcome::scores);
    assert_95_in_100(&outcomes, |outcome| outcome.keeps_neighbours);
    let wrong = outcomes.iter().filter(|outcome| outcome.prefers_wrong_fix());
    assert_eq!(wrong.map(Outcome::to_string).collect::<String>(), "");
}

#[test]
fn slips_in_our_files_get_one_error_and_cost_no_other_statement() {
    let examples = files::find(&files::project("examples"), &["ttl", "trig"]);
    let examples = examples.iter().map(|path| (files::name(path).to_owned(), files::read(path)));
    let generated = [Flavour::Reified, Flavour::OneGraph]
        .map(|flavour| (flavour.file_name().to_owned(), catalogue::text(1, 10_000, flavour)));
    check(examples.chain(generated), 4);
}

#[test]
fn slips_in_published_files_get_one_error_and_cost_no_other_statement() {
    let Some(folder) = files::shared("real") else { return };
    let texts = files::rdf_files(&folder).map(|(name, path)| (name, files::read(&path)));
    check(texts.filter(|(_, text)| text.len() < 120_000), 3);
}
