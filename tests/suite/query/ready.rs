//! These tests run the queries that a code action on a reifier opens, which must find it again.

use serde_json::{Value, json};
use turtle12_tests::check_each;
use turtle12_tests::lsp::{Client, Setup};

use super::{PREFIX, QUERY, URI, params, rows};

fn queries_at(client: &mut Client, source: &str) -> Vec<String> {
    let offset = client.open_at_cursor(URI, &format!("{PREFIX}{source}"));
    let place = json!({"range": client.range(URI, offset..offset), "context": {"diagnostics": []}});
    let actions = client.request_on("textDocument/codeAction", URI, place);
    let commands = actions.as_array().unwrap().iter().map(|action| &action["command"]);
    let text = |command: &Value| {
        assert_eq!(command["arguments"][0]["uri"], URI);
        command["arguments"][0]["query"].as_str().unwrap().to_owned()
    };
    commands.filter(|command| command["command"] == "turtle12.openQuery").map(text).collect()
}

#[test]
fn the_queries_find_the_reifier_and_rebuild_its_triple_in_every_mode() {
    let cases = [
        (":s :p :o ~ :$0r .", ":s :p :o"),
        (":s :p :o {| :a$0 :b |} .", ":s :p :o"),
        ("<<$0 :s :p +007 >> :a :b .", ":s :p +007"),
        ("<< :$0r | :s :p :o >> :a :b .", ":s :p :o"),
        (":s :p :o ~ :r . :x :cites :$0r .", ":s :p :o"),
        (":g { _:x :p :o ~ _:$0r }", "_:x :p :o"),
        (r#":s :p "\" } #\n\\u0022" ~$0 ."#, r#":s :p "\" } #\n\\u0022""#),
        (r"PREFIX rdf: <urn:other:> rdf:s :p :o ~$0 :r .", "<urn:other:s> :p :o"),
    ];
    for mode in ["rdf12", "classic", "occurrence", "basic"] {
        let initialization_options = json!({"reification": mode});
        let mut client = Client::start_with(&Setup { initialization_options, ..Setup::default() });
        check_each(cases.map(|case| (format!("{mode}: {}", case.0), case)), |(source, triple)| {
            let other = ":other :q :z ~ :another .";
            let queries = queries_at(&mut client, &format!("{other}\n{source}"));
            let [exists, rebuild] = &queries[..] else { panic!("{queries:?}") };
            assert_eq!(client.request(QUERY, params(exists))["boolean"], true, "{exists}");
            assert_eq!(rows(&client.request(QUERY, params(rebuild))), [triple], "{rebuild}");
            client.open(URI, &format!("{PREFIX}{other}"));
            assert_eq!(client.request(QUERY, params(exists))["boolean"], false, "{exists}");
        });
    }
}

#[test]
fn there_is_none_away_from_a_reifier() {
    let mut client = Client::start();
    for source in [":$0s :p :o ~ :r .", ":s :p <<( :a :$0b :c )>> .", "$0"] {
        assert_eq!(queries_at(&mut client, source), [""; 0], "{source}");
    }
}
