//! `# turtle12: ignore` comments, in `check` and in the editor.

use turtle12_tests::binary::turtle12;
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::Client;

const URI: &str = "file:///ignores/main.trig";
const HEADER: &str = "PREFIX : <http://example.org/>\n";
const DUPLICATE: &str = "duplicate-triple";

/// `IGNORE` stands for a comment that ignores duplicates. Lines count from after the header.
#[track_caller]
fn check(source: &str, expected: &[(usize, &str)]) {
    let text =
        format!("{HEADER}{source}").replace("IGNORE", "# turtle12: ignore[duplicate-triple]");
    let mut client = Client::start();
    for text in [text.replace('\n', "\r\n"), text.replace('\n', "\r"), text] {
        let printed = turtle12(["check", "-", "--format=json", "--syntax=trig"])
            .stdin(&text)
            .run()
            .findings();
        let printed = Vec::from_iter(printed.iter().map(|one| (one.line - 1, &*one.code)));
        assert_eq!(printed, expected, "{text}");
        client.open(URI, &text);
        let shown = client.diagnostics(URI);
        assert_eq!(
            Vec::from_iter(shown.iter().map(|one| (one.range.start.line, &*one.code))),
            expected
        );
        client.close(URI);
    }
}

#[test]
fn a_comment_after_text_covers_its_line() {
    check(
        ":a :b 1, 1 . :c :b 1, 1 ; IGNORE\n:d 1, 1 .\n:e :b 1, 1 .",
        &[(2, DUPLICATE), (3, DUPLICATE)],
    );
    check(":a :b 1, 1 . # turtle12: ignore[unused-prefix]", &[(1, DUPLICATE)]);
    check(":a :b \"\"\"x\ny\"\"\", \"\"\"x\ny\"\"\" . IGNORE", &[]);
}

#[test]
fn a_comment_alone_covers_what_comes_next() {
    check("  IGNORE a reason\n\n# More\n:a :b 1, 1 ;\n:c 1, 1 . :d :b 1, 1 .", &[(5, DUPLICATE)]);
    check(":a :b 1, 1 ;\nIGNORE\n:c 1, 1,\n1 ;\n:d 1, 1 .", &[(1, DUPLICATE), (5, DUPLICATE)]);
    check(":a :b 1,\nIGNORE\n1, 1,\n1 .", &[(4, DUPLICATE)]);
    check("IGNORE\n:g {\n:a :b 1, 1 .\n:c :b 1, 1 }\n:a :b 1, 1 .\nIGNORE", &[(5, DUPLICATE)]);
    check(
        "#turtle12:ignore [ duplicate-triple , blank-predicate, ]\n:a [ _:p => :q 1 ] 1, 1 .",
        &[],
    );
}

#[test]
fn a_file_comment_covers_the_file_from_anywhere() {
    let source = "PREFIX old: <urn:old:>\n:a :b 1, 1 .\n# turtle12: ignore-file[duplicate-triple]";
    check(source, &[(1, "unused-prefix")]);
}

#[test]
fn only_a_comment_that_starts_so_counts() {
    check(
        ":a :b 1, 1, 'IGNORE' .\n# :c :d :e . IGNORE\n:f :b 1, 1 .",
        &[(1, DUPLICATE), (3, DUPLICATE)],
    );
    check("# turtle12: fmt off\n:a :b 1 .\n# turtle12: fmt on, again", &[]);
}

#[test]
fn a_comment_without_effect_gets_a_warning_and_errors_stay() {
    check(
        ":a :b . # turtle12: ignore[missing-object]",
        &[(1, "missing-object"), (1, "invalid-ignore")],
    );
    check("# turtle12: ignore[odd, duplicate-triple]\n:a :b 1, 1 .", &[(1, "invalid-ignore")]);
    for (comment, clue) in [
        ("ignore-file[duplicate-tripel]", "did you mean `duplicate-triple`?"),
        ("ignore[undefined-prefix]", "only lints"),
        ("ignore", "no effect"),
        ("ignore[]", "no effect"),
        ("ignore[duplicate-triple", "no effect"),
        ("fmt of", "no effect"),
    ] {
        let run = turtle12(["check", "-", "--format=json"])
            .stdin(format!("\u{FEFF}# turtle12: {comment}"));
        let [found] = &run.run().exits(0).findings()[..] else { panic!("{comment}") };
        assert!(found.message.contains(clue), "{}", found.message);
    }
}

#[test]
fn ignored_findings_take_no_room_from_the_others() {
    let ignored = ":a :b 1 . # turtle12: ignore[duplicate-triple]\n".repeat(300);
    let mut client = Client::start();
    client.open(URI, &format!("{HEADER}{ignored}{}{ignored}", ":a :b 1 .\n".repeat(103)));
    let shown = client.diagnostics(URI);
    assert_eq!((shown.len(), shown[0].range.start.line), (100, 301));
    assert!(shown[99].message.ends_with("(and 3 more like it)"), "{}", shown[99].message);
}

#[test]
fn a_split_reification_is_ignored_by_its_own_code() {
    let rdf = "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>";
    let codes = |ignored: &str| {
        let folder = Scratch::default();
        let comment = format!("# turtle12: ignore-file[{ignored}-reification]\n{rdf}");
        folder
            .write("one.ttl", format!("{comment} <urn:r> rdf:subject 1 . <urn:s> rdf:object 1 ."));
        folder.write(
            "two.ttl",
            format!("{rdf} <urn:r> rdf:subject 1 ; rdf:predicate 1 ; rdf:object 1 ."),
        );
        let found =
            turtle12(["check", ".", "--format=json"]).folder(folder.path()).run().findings();
        Vec::from_iter(found.into_iter().map(|one| one.code))
    };
    assert_eq!(codes("split"), ["underspecified-reification"]);
    assert_eq!(codes("underspecified"), ["split-reification"]);
}

#[test]
fn a_byte_order_mark_can_be_ignored() {
    let text = "\u{FEFF}# turtle12: ignore-file[byte-order-mark]\n";
    let run = turtle12(["check", "-", "--strict", "--format=json"]).stdin(text).run();
    assert_eq!(run.findings(), []);
}

#[test]
fn the_quick_fixes_write_comments_that_work() {
    let mut client = Client::start();
    for (source, place, expected) in [
        (":a :b 1 ;\r\n\t:c 1, 1 .", "here", ":a :b 1 ;\r\n\tIGNORE\r\n\t:c 1, 1 ."),
        (":a :b 1 . :c :b 1, 1 .", "here", ":a :b 1 . \r\nIGNORE\r\n:c :b 1, 1 ."),
        (":g {\r\n  :a :b 1,\r\n 1 }", "here", ":g {\r\n  IGNORE\r\n  :a :b 1,\r\n 1 }"),
        (":a :b 1, 1 .", "in this file", ":a :b 1, 1 ."),
    ] {
        let header = HEADER.replace('\n', "\r\n");
        client.open(URI, &format!("{header}{source}"));
        let diagnostic = client.diagnostics(URI).remove(0);
        let fixes = client.quick_fixes(URI, &diagnostic);
        let title = format!("Ignore `{DUPLICATE}` {place}");
        let fix = fixes.iter().find(|fix| fix["title"] == title).unwrap();
        assert_eq!(fix["isPreferred"], false);
        client.apply_workspace_edit(&fix["edit"]);
        let first =
            if place == "here" { "" } else { "# turtle12: ignore-file[duplicate-triple]\r\n" };
        let expected = expected.replace("IGNORE", "# turtle12: ignore[duplicate-triple]");
        assert_eq!(client.text(URI), format!("{first}{header}{expected}"));
        assert_eq!(client.diagnostics(URI), []);
        client.close(URI);
    }
}

#[test]
fn what_is_ignored_is_not_fixed() {
    let kept = format!("{HEADER}PREFIX old: <urn:old:> # turtle12: ignore[unused-prefix]\n:a :b 1");
    let fixed = crate::fix_all::fixed(&mut Client::start(), &format!("{kept}, 1 ."));
    assert_eq!(fixed, format!("{kept} ."));
}

#[test]
fn an_ignored_blank_predicate_is_still_not_standard() {
    let text = format!("{HEADER}# turtle12: ignore-file[blank-predicate]\n:a [ _:p => :q 1 ] :b .");
    let output = turtle12(["fmt", "--standard", "-"]).stdin(text).run().exits(1);
    assert!(output.stderr.contains("`_:p`"), "{}", output.stderr);
}
