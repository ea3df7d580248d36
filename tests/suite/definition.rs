//! These tests go to definitions within one file. `$0` is the cursor, and `«` marks each target.

use turtle12_tests::lsp::Client;

const URI: &str = "file:///fleet.trig";

#[track_caller]
fn check(source: &str) {
    let source = format!("PREFIX : <http://example.org/>\n{source}");
    let mut client = Client::start();
    let cursor = client.open_at_cursor(URI, &source.replace('«', ""));
    let mut marked = client.text(URI).to_owned();
    let mut places = client.definitions(URI, cursor);
    places.sort_by_key(|(_, range)| std::cmp::Reverse(range.start));
    for (uri, range) in places {
        assert_eq!(uri, URI);
        marked.insert(client.encoding.offset(client.text(URI), range.start), '«');
    }
    assert_eq!(marked, source.replace("$0", ""));
}

#[test]
fn a_use_goes_to_where_the_name_is_given_and_not_to_its_statements() {
    for naming in [
        ":s :p [ «:n => :p :o ] .",
        ":s [ «:n | :p :o ] :o .",
        ":s :p ( «:n => :a ) .",
        ":s :p { «:n => :s :p :o } .",
        "<< «:n | :s :p :o >> .",
        "<< :s :p :o ~ «:n >> .",
        ":s :p :o ~ «:n {| :p :o |} .",
        "«:n { :s :p :o }",
        "GRAPH «:n { :s :p :o }",
    ] {
        check(&format!(":log :cites :$0n .\n{naming}\n:n :p :o ."));
    }
}

#[test]
fn a_name_that_is_given_several_times_goes_to_all_those_places() {
    let far = ":tug :at :pier .\n".repeat(2000);
    check(&format!(":s :p :o ~ «:n .\n{far}:log :cites :$0n .\n{far}<< «:n | :s :p :o2 >> ."));
}

#[test]
fn any_other_name_goes_to_the_statements_that_have_it_as_subject() {
    check("«:quay :depth 6 ; :length 90 .\n:ferry :at :qu$0ay .\n«:quay :near :pier .");
}

#[test]
fn a_naming_place_goes_to_the_statements_that_describe_it() {
    check(":ferry :at :quay ~ :cl$0aim .\n:log :cites :claim .\n«:claim :by :mate .");
}

#[test]
fn names_match_by_iri_however_they_are_spelled() {
    check(
        "PREFIX sea: <http://example.org/qu>\nBASE <http://example.org/a/b>
        «<http://example.org/quay> :p 1 . «sea:ay :p 2 . «<../\\u0071uay> :p 3 . :s :p :qu$0ay .
        PREFIX : <http://example.net/>\n:quay :p 4 .",
    );
}

#[test]
fn a_blank_label_matches_only_itself() {
    check(":ferry :at _:$0b0 , [ :p 1 ] . :tug :at [ «_:b0 => :p 2 ] . :b0 :p 3 .");
}

#[test]
fn a_prefix_goes_to_the_directive_in_force() {
    check(
        "PREFIX sea: <urn:one:>\n@prefix «sea: <urn:two:> .
        :ferry :at s$0ea:quay .\nPREFIX sea: <urn:three:>",
    );
}

#[test]
fn text_in_strings_and_comments_is_no_name() {
    check(":ferry :at :qu$0ay ; :note \"\"\"\n:quay :depth 6 .\"\"\" .\n# :quay :depth 6 .");
    check(":quay :note \":qu$0ay\" .");
}

#[test]
fn it_works_past_a_broken_statement() {
    check(":ferry :at :qu$0ay .\n:tug :at [ :p \"open .\n\n«:quay :depth 6 .");
}
