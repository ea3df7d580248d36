//! JSON-LD is read without fetching or silence, and is written so that it reads back.

use std::net::TcpListener;

use turtle12_tests::check_each;
use turtle12_tests::generate::{self, Language};

use super::{assert_refused, assert_says, dataset_of, expand, with_prefixes};

/// A file whose second line is `members`, which are about `:s`.
fn file(members: &str) -> String {
    format!(
        "{{\"@context\": {{\"e\": \"http://e.org/\", \"p\": \"e:p\"}}, \"@id\": \"e:s\",\n{members}}}"
    )
}

#[test]
fn it_becomes_nested_turtle_with_its_prefixes() {
    let input = file(r#""p": {"@list": [1, {"p": true}]}, "@type": "e:C""#);
    let output = expand(format!("\u{FEFF}{input}"), &["--to", "turtle"]).exits(0);
    let expected = "@prefix e: <http://e.org/> .\n\ne:s a e:C ;\n    e:p ( 1 [ e:p true ] ) .\n";
    assert_eq!((&*output.stdout, &*output.stderr), (expected, ""));
}

#[test]
fn what_json_ld_drops_is_warned_of() {
    for (member, cause) in [
        (r#""name": {"@id": "e:t", "p": 2}"#, "`name` is not defined"),
        (r#""e:q": {"@id": "e:a b"}"#, "not a valid absolute IRI"),
        (r#""e:q": {"@value": "a", "@language": "en_GB"}"#, "not a valid language tag"),
        (r#""_:q": 2"#, "`_:q`"),
        (r#""@annotation": {"p": 2}"#, "`@annotation`"),
    ] {
        let output = expand(file(&format!("{member}, \"p\": 1")), &[]).exits(0);
        output.dataset().assert_same(&dataset_of(":s :p 1 ."));
        assert_says(&output, &["warning[cannot-convert]", cause, "-:2:"]);
    }
}

#[test]
fn errors_name_their_cause_and_place() {
    for (members, words) in [
        (r#""p": 1 "e:q": 2"#, ["not valid JSON:", "-:2:8"]),
        (r#""p": [{"@id": "e:a"}, {"@id": 5}, 2]"#, ["@id value must be a string", "-:2:24"]),
    ] {
        assert_refused(expand(file(members), &[]), &words);
    }
    let deep = "\"p\": {".repeat(50_000) + &"}".repeat(50_000);
    assert_refused(expand(file(&deep), &[]), &["nested more than"]);
    let chain: String = (0..50_000).map(|n| format!("\"t{n}\": \"t{}:a/\", ", n + 1)).collect();
    assert_refused(expand(format!("{{\"@context\": {{{chain}\"z\": null}}}}"), &[]), &["in turn"]);
}

#[test]
fn no_remote_context_is_fetched() {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/context", server.local_addr().unwrap());
    for context in [
        r#""$""#,
        r#"[{}, "$"]"#,
        r#"{"@import": "$"}"#,
        r#"{"p": {"@id": "a:p", "@context": "$"}}"#,
    ] {
        let input = format!("{{\"@context\": {}, \"p\": {{}}}}", context.replace('$', &url));
        assert_refused(expand(input, &[]), &["is not fetched", &url]);
    }
    server.set_nonblocking(true).unwrap();
    assert!(server.accept().is_err());
}

#[test]
fn generated_documents_read_back() {
    check_each(generate::documents(0..60, Language::NamedGraphs), |document| {
        let arguments = ["--syntax", document.syntax.name(), "--reification=basic", "--to=jsonld"];
        let written = expand(&document.text, &arguments).exits(0).stdout;
        expand(written, &["--from", "basic"]).exits(0).dataset().assert_same(&document.dataset);
    });
}

#[test]
fn a_name_is_not_shortened_to_one_that_means_something_else() {
    let statements = "PREFIX urn: <http://e.org/u/> PREFIX p: <http://e.org/p/> PREFIX q: <http://e.org/q_>
        <urn:s> :p urn:o, q:o, 007, 1 ; :\\@id p:a ; a :p, 'literal', _:c ; <http://e.org/a:b> p: .";
    let written = expand(with_prefixes(statements), &["--to", "jsonld"]).exits(0).stdout;
    expand(written, &[]).exits(0).dataset().assert_same(&dataset_of(statements));
}

#[test]
fn what_the_format_cannot_hold_is_an_error() {
    for (statements, flag) in [
        (":s :p :o {| :q 1 |} .", "--reification"),
        (":s :p <<( :a :b :c )>> .", "--reification"),
        (":s [ _:p => :q 1 ] :o .", "--skolemize"),
    ] {
        let output = expand(with_prefixes(statements), &["--to", "jsonld"]);
        assert_refused(output, &["error[cannot-convert]", flag, "-:4:"]);
    }
}
