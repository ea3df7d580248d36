//! `turtle12 explain`.

use turtle12_tests::binary::turtle12;

#[test]
fn every_code_has_its_summary_and_an_example() {
    let listing = turtle12(["check", "--list-codes"]).run().exits(0).stdout;
    assert!(listing.contains("unused-prefix"));
    for line in listing.lines() {
        let [code, level, summary] = line.split('\t').collect::<Vec<_>>()[..] else { panic!() };
        let text = turtle12(["explain", code]).run().exits(0).stdout;
        assert!(text.starts_with(&format!("{code} ({level})\n\n{summary}\n\n")), "{text}");
        assert!(text.ends_with("\n```\n") && !text.contains("]("), "{text}");
    }
}

#[test]
fn an_unknown_code_is_wrong_usage_and_gets_the_nearest_names() {
    for (name, advice) in [
        ("unused_prefixes", "did you mean `unused-prefix`?"),
        ("version", "did you mean `unknown-version` or `version-mismatch`?"),
        ("E501", "--list-codes"),
        ("\u{1b}[2J", "`\\u{1b}[2J`"),
    ] {
        let output = turtle12(["explain", name]).run().exits(2);
        assert!(output.stdout.is_empty() && output.stderr.contains(advice), "{}", output.stderr);
    }
}
