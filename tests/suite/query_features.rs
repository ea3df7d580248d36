//! These tests edit queries as an editor does, beside a folder of data.

mod completion;
mod navigation;
mod rename;
mod structure;

use serde_json::{Value, json};
use turtle12_tests::files::Scratch;
use turtle12_tests::lsp::{Client, Setup};

const PREFIX: &str = "PREFIX : <http://example.org/>\n";
const FLEET: &str = "PREFIX : <http://example.org/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
:Ferry rdfs:subClassOf :Vessel ; rdfs:label 'Ferry boat' .
:tonnage rdfs:domain :Vessel .
:depth rdfs:domain :Quay .
:runsTo rdfs:range :Quay .
:gull a :Ferry ; :runsTo :north {| :since 2020 |} ; rdfs:comment 'old' .
:north a :Quay ; :berths 3 .
:ann a :Pilot ; :age 40 .
";

struct Editor {
    client: Client,
    folder: Scratch,
    /// Of the document that was opened last, with the cursor's place in it.
    uri: String,
    offset: usize,
}

impl Editor {
    /// With `fleet.ttl` and `files` on disk, and read by the index.
    fn with(files: &[(&str, &str)]) -> Self {
        Self::set_up(files, Setup::default())
    }

    fn set_up(files: &[(&str, &str)], setup: Setup) -> Self {
        let folder = Scratch::default();
        for (name, text) in [("fleet.ttl", FLEET)].iter().chain(files) {
            folder.write(name, text);
        }
        let mut client =
            Client::start_with(&Setup { folders: vec![folder.path().to_owned()], ..setup });
        client.request("workspace/symbol", json!({"query": ""}));
        Self { client, folder, uri: String::new(), offset: 0 }
    }

    fn open(&mut self, name: &str, source: &str) -> &mut Self {
        self.uri = self.folder.uri(name);
        self.offset = self.client.open_at_cursor(&self.uri, source);
        self
    }

    fn query(&mut self, source: &str) -> &mut Self {
        self.open("q.rq", &format!("{PREFIX}{source}"))
    }

    fn try_ask(&mut self, method: &str, mut params: Value) -> Result<Value, Value> {
        params["textDocument"] = json!({"uri": self.uri});
        params["position"] =
            json!(self.client.encoding.position(self.client.text(&self.uri), self.offset));
        self.client.try_request(&format!("textDocument/{method}"), params)
    }

    fn ask(&mut self, method: &str) -> Value {
        self.try_ask(method, json!({})).unwrap()
    }

    fn text(&self, name: &str) -> &str {
        self.client.text(&self.folder.uri(name))
    }
}

#[test]
fn every_request_is_answered_at_every_stage_of_typing() {
    let whole = "\u{FEFF}prefix é: <urn:é#> # c\r\nSELECT (COUNT(*) AS $n) { ?é a é:🌻 ; :p/^:q? [ :r 'x'@en ] ~ ?r {| :s <<( ?a :b 1.5 )>> |} .\r\
        { SELECT * { << _:b :p ( 1 ) >> <urn:x> \"\"\"l\n\"\"\"^^:t } } FILTER NOT EXISTS { } FILTER(?a<:b) VALUES ?v { :a } } ORDER BY ?n";
    let mut editor = Editor::with(&[]);
    for (cut, character) in whole.char_indices().filter(|(cut, _)| !whole[..*cut].ends_with('\r')) {
        for rest in ["", &whole[cut + character.len_utf8()..]] {
            editor.open("q.rq", &format!("{}$0{rest}", &whole[..cut]));
            for method in [
                "completion",
                "hover",
                "definition",
                "documentHighlight",
                "documentSymbol",
                "foldingRange",
                "semanticTokens/full",
                "codeLens",
            ] {
                editor.ask(method);
            }
            match editor.try_ask("prepareRename", json!({})) {
                Err(refusal) => assert_eq!(refusal["code"], -32803, "{}", editor.text("q.rq")),
                Ok(offer) => assert_eq!(
                    editor.client.slice(&editor.uri, &offer["range"]),
                    offer["placeholder"]
                ),
            }
        }
    }
}

#[test]
fn queries_at_and_past_the_limits_are_answered() {
    let variables: String = (0..20_000).map(|number| format!("?v{number} ")).collect();
    let wide = format!(
        "SELECT * {{ {{ SELECT {variables} ?x {{ {} ?x :p ?$0x }} }} }}",
        "?x :p ?x .\n".repeat(20_000)
    );
    let deep = format!("ASK {} ?$0x", "{".repeat(70_000));
    let long = format!("ASK {{ ?$0x :p 1 }} #{}", "x".repeat(1 << 20));
    for (source, uses) in [(wide, 1000), (deep, 0), (long, 0)] {
        let mut editor = Editor::with(&[]);
        editor.query(&source);
        for method in
            ["completion", "definition", "documentSymbol", "foldingRange", "semanticTokens/full"]
        {
            editor.ask(method);
        }
        assert_eq!(editor.ask("documentHighlight").as_array().map_or(0, Vec::len), uses);
    }
}
