//! These tests read files as people save them: in other encodings, or other formats named `.ttl`.

use turtle12_tests::binary::{Finding, turtle12};
use turtle12_tests::check_each;
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::Client;

const TEXT: &str = "PREFIX : <urn:x:>\r\n:café :sign \"🌻 渡し船\" .\r\n";

const OTHER_FORMATS: [(&str, &str); 5] = [
    (
        "RDF/XML",
        "<?xml version=\"1.0\"?>\n<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\">
          <rdf:Description rdf:about=\"urn:s\"/>\n</rdf:RDF>\n",
    ),
    ("RDF/XML", "<rdf:RDF\n  xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\">\n</rdf:RDF>\n"),
    ("JSON-LD", "{\n  \"@context\": {\"name\": \"urn:name\"},\n  \"@id\": \"urn:s\"\n}\n"),
    ("JSON-LD", "[\n  {\"@id\": \"urn:s\", \"urn:p\": [{\"@value\": 1.5}]}\n]\n"),
    ("HTML", "\n<!DOCTYPE html>\n<html>\n<body>\n<p>Not found. Try again.</p>\n</body>\n</html>\n"),
];

fn with_boms(text: &str) -> [(&'static str, Vec<u8>); 3] {
    let text = format!("\u{FEFF}{text}");
    [
        ("UTF-8", text.clone().into_bytes()),
        ("UTF-16LE", text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
    ]
}

/// Also checks that `expand` agrees that there are errors.
fn errors(bytes: impl AsRef<[u8]>) -> Vec<Finding> {
    let folder = Scratch::default();
    let path = folder.write("saved.ttl", bytes);
    turtle12(["expand"]).arg(&path).run().exits(1);
    turtle12(["check", "--format=json"]).arg(path).run().errors()
}

#[test]
fn a_file_with_a_bom_expands_like_a_clean_one() {
    let expected = "<urn:x:café> <urn:x:sign> \"🌻 渡し船\" .\n";
    check_each(with_boms(TEXT), |bytes| {
        let folder = Scratch::default();
        let path = folder.write("saved.ttl", &bytes);
        assert_eq!(turtle12(["expand"]).arg(path).run().exits(0).stdout, expected);
        assert_eq!(turtle12(["expand", "-"]).stdin(bytes).run().exits(0).stdout, expected);
    });
}

#[test]
fn a_bom_does_not_move_an_error() {
    let text = "<urn:é> sea:at <urn:o> .";
    check_each(with_boms(text), |bytes| {
        let errors = errors(bytes);
        assert!(matches!(errors[..], [Finding { line: 1, column: 9, .. }]), "{errors:#?}");
    });
}

#[test]
fn invalid_utf8_gets_one_error_with_the_place_and_the_likely_encoding() {
    let errors = errors(b"PREFIX : <urn:x:>\n:s :p \"caf\xE9\" .\n:s :p \"cr\xE8me\" .\n");
    let [Finding { line: 2, column: 11, message, .. }] = &errors[..] else { panic!("{errors:#?}") };
    assert!(message.contains("UTF-8"), "{message}");
    assert!(["1252", "Latin-1", "8859"].iter().any(|name| message.contains(name)), "{message}");
}

#[test]
fn invalid_utf8_is_found_far_into_a_file() {
    let text = "<urn:s> <urn:p> \"渡し船\" .\n".repeat(10_000);
    let errors = errors([text.as_bytes(), b"<urn:s> <urn:p> \"\xFF\" .\n"].concat());
    assert!(matches!(errors[..], [Finding { line: 10_001, column: 18, .. }]), "{errors:#?}");
}

#[test]
fn utf16_without_a_bom_gets_one_error_that_says_so() {
    let errors = errors(TEXT.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert!(matches!(&errors[..], [error] if error.message.contains("UTF-16")), "{errors:#?}");
}

#[test]
fn another_format_gets_one_error_that_names_it() {
    let mut client = Client::start();
    check_each(OTHER_FORMATS.map(|case| (case.1, case)), |(format, text)| {
        let printed = errors(text);
        assert!(matches!(&printed[..], [error] if error.message.contains(format)), "{printed:#?}");
        client.open("untitled:saved", text);
        let sent = client.diagnostics("untitled:saved");
        client.close("untitled:saved");
        assert!(matches!(&sent[..], [error] if error.message.contains(format)), "{sent:#?}");
    });
}

#[test]
fn turtle_that_starts_like_another_format_is_turtle() {
    for (syntax, text) in [
        ("turtle", "<html> <head> <body> ."),
        ("turtle", "<?xml> <p> <o> ."),
        ("turtle", "<rdf:RDF> <p> <o> ."),
        ("turtle", "[ <p> \"@context\" ] ."),
        ("trig", "{ <s> <p> \"@id\" }"),
    ] {
        turtle12(["check", "-", "--base=http://example.org/", "--syntax", syntax])
            .stdin(text)
            .run()
            .exits(0);
    }
}
