//! These tests decode semantic tokens as an editor does, and check the text on which they land.

use serde_json::{Value, json};
use turtle12_tests::lsp::{Client, Encoding, Setup};

use super::PREFIX;

const URI: &str = "file:///fleet.ttl";

fn ask(client: &mut Client, kind: &str, params: Value) -> Value {
    client.request_on(&format!("textDocument/semanticTokens/{kind}"), URI, params)
}

fn numbers(data: &Value) -> Vec<usize> {
    serde_json::from_value(data.clone()).unwrap()
}

/// Each as its text, type and modifier.
fn decode(client: &Client, tokens: &Value) -> Vec<String> {
    let legend = &client.capabilities["semanticTokensProvider"]["legend"];
    let (mut line, mut start) = (0, 0);
    let decode_one = |token: &[usize]| {
        line += token[0];
        start = token[1] + if token[0] == 0 { start } else { 0 };
        let at = |character| json!({"line": line, "character": character});
        let text = client.slice(URI, &json!({"start": at(start), "end": at(start + token[2])}));
        let modifier = (token[4] == 1).then(|| &legend["tokenModifiers"][0]);
        let names = [&legend["tokenTypes"][token[3]]].into_iter().chain(modifier);
        names.fold(text.to_owned(), |shown, name| format!("{shown} {}", name.as_str().unwrap()))
    };
    numbers(&tokens["data"]).chunks(5).map(decode_one).collect()
}

fn in_range(client: &mut Client, wanted: &str) -> Vec<String> {
    let start = client.text(URI).find(wanted).unwrap();
    let range = client.range(URI, start..start + wanted.len());
    let tokens = ask(client, "range", json!({"range": range}));
    decode(client, &tokens)
}

#[test]
fn tokens_land_on_their_names_in_either_encoding() {
    let text =
        "\u{FEFF}PREFIX é: <urn:x:>\r\n<🌻> a é:Böot ;\r <p> '🌻'^^<t> ~ é:r .\n\né:r <p> 1 .";
    for encoding in [Encoding::Utf8, Encoding::Utf16] {
        let mut client = Client::start_with(&Setup { encoding, ..Setup::default() });
        client.open(URI, text);
        let full = ask(&mut client, "full", json!({}));
        let expected = [
            "é: namespace",
            "<🌻> variable",
            "é: namespace",
            "Böot class",
            "<p> property",
            "<t> type",
            "é:r decorator declaration",
            "é:r decorator",
            "<p> property",
        ];
        assert_eq!(decode(&client, &full), expected);
        assert_eq!(in_range(&mut client, "t> ~ é:r ."), expected[5..7]);
    }
}

#[test]
fn a_delta_turns_the_last_tokens_into_the_current_ones() {
    let mut client = Client::start();
    let filler = ":s :p :o .\n".repeat(400);
    client.open(URI, &format!("{PREFIX}:claim :by :me .\n{filler}{filler}"));
    let mut last = ask(&mut client, "full", json!({}));
    let middle = client.text(URI).len() - filler.len();
    let edits = [(0, ":a :b :c .\n"), (0, ""), (11, ""), (0, "\n\n"), (0, ":a :b :c ~ :claim .")];
    for (number, (removed, typed)) in edits.into_iter().enumerate() {
        client.edit(URI, middle..middle + removed, typed);
        let delta = ask(&mut client, "full/delta", json!({"previousResultId": last["resultId"]}));
        let mut data = numbers(&last["data"]);
        for edit in delta["edits"].as_array().unwrap() {
            let [start, count] =
                ["start", "deleteCount"].map(|key| edit[key].as_u64().unwrap() as usize);
            let inserted = numbers(&edit["data"]);
            // Only the last edit changes a token far away.
            assert!(inserted.len() <= 40 || number == edits.len() - 1, "{edit}");
            data.splice(start..start + count, inserted);
        }
        last = ask(&mut client, "full", json!({}));
        assert_eq!(data, numbers(&last["data"]), "after typing {typed:?}");
    }
    assert_eq!(in_range(&mut client, ":claim"), [":claim decorator"]);
    let unknown = ask(&mut client, "full/delta", json!({"previousResultId": "unknown"}));
    assert_eq!(unknown["data"], last["data"]);
}

#[test]
fn a_large_file_is_coloured_by_ranges() {
    let filler = format!("<s> <p> '{}' .\n", "x".repeat(64 * 1024)).repeat(20);
    let text = format!("{filler}<last> <p> 1 .");
    let mut client = Client::start();
    client.open(URI, &text);
    assert_eq!(numbers(&ask(&mut client, "full", json!({}))["data"]).len(), 16 * 2 * 5);

    let mut setup = Setup::default();
    setup.capabilities["textDocument"]["semanticTokens"] = json!({
        "requests": {"range": true, "full": true}, "serverCancelSupport": true,
        "tokenTypes": [], "tokenModifiers": [], "formats": ["relative"],
    });
    let mut client = Client::start_with(&setup);
    client.open(URI, &text);
    let params = json!({"textDocument": {"uri": URI}});
    let refusal = client.try_request("textDocument/semanticTokens/full", params).unwrap_err();
    assert_eq!(refusal["code"], -32802);
    assert_eq!(in_range(&mut client, "<last>"), ["<last> variable"]);

    // After one reply for the whole file, a refusal would leave its colours stale.
    client.edit(URI, 0..filler.len(), "");
    assert_eq!(numbers(&ask(&mut client, "full", json!({}))["data"]).len(), 2 * 5);
    client.edit(URI, 0..0, &filler);
    assert_eq!(numbers(&ask(&mut client, "full", json!({}))["data"]).len(), 16 * 2 * 5);
}
