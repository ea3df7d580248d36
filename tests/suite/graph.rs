//! These tests check `turtle12/graph`, the request from which the preview draws its graph.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use turtle12_tests::lsp::Client;

const URI: &str = "file:///fleet.trig";
const PREFIXES: &str =
    "PREFIX : <urn:x:>\nPREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n";

struct File {
    client: Client,
}

impl File {
    fn of(source: &str) -> Self {
        let mut client = Client::start();
        client.open(URI, &format!("{PREFIXES}{source}"));
        Self { client }
    }

    /// Also checks that every id is unique, and that every range leads somewhere.
    fn graph(&mut self, params: Value) -> Graph {
        let graph = Graph(self.client.request_on("turtle12/graph", URI, params));
        let items: Vec<&Value> = graph.list("nodes").iter().chain(graph.list("edges")).collect();
        let ids: BTreeSet<&str> = items.iter().map(|item| text(&item["id"])).collect();
        assert_eq!(ids.len(), items.len());
        for item in items.iter().take(50) {
            assert_ne!(self.client.slice(URI, &item["range"]), "", "{item}");
        }
        graph
    }

    fn whole(&mut self) -> Graph {
        self.graph(json!({"scope": "file"}))
    }

    fn offset(&self, part: &str) -> usize {
        self.client.text(URI).find(part).unwrap()
    }

    fn range(&self, part: &str) -> Value {
        json!(self.client.range(URI, self.offset(part)..self.offset(part) + part.len()))
    }

    fn statement(&mut self, part: &str, open: &[&str]) -> Graph {
        let position = self.range(part)["start"].clone();
        self.graph(json!({"scope": "statement", "position": position, "open": open}))
    }
}

struct Graph(Value);

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

impl Graph {
    fn list(&self, name: &str) -> &[Value] {
        self.0[name].as_array().unwrap()
    }

    fn find(&self, list: &str, field: &str, value: impl Into<Value>) -> &Value {
        let value = value.into();
        let found = self.list(list).iter().find(|item| item[field] == value);
        found.unwrap_or_else(|| panic!("no {list} with the {field} {value} in {}", self.0))
    }

    fn label(&self, list: &str, id: &Value) -> &str {
        text(&self.find(list, "id", id.clone())["label"])
    }

    fn edge(&self, edge: &Value) -> String {
        let [source, target] = ["source", "target"].map(|end| self.label("nodes", &edge[end]));
        let line = if edge["asserted"] == true { "--" } else { ".." };
        format!("{source} {line}{}{}{line}> {target}", text(&edge["label"]), count(edge))
    }

    /// A line for each node that has more than a name, each edge and each attachment.
    fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for node in self.list("nodes") {
            let rows = node["rows"].as_array().unwrap().iter();
            let rows: Vec<String> =
                rows.map(|row| format!("{} {}", text(&row["key"]), text(&row["value"]))).collect();
            let graph = node.get("graph").map(|id| format!(" in {}", self.label("graphs", id)));
            if !rows.is_empty() || graph.is_some() || node.get("count").is_some() {
                let (label, graph) = (text(&node["label"]), graph.unwrap_or_default());
                lines.push(format!("{label}{}{graph} [{}]", count(node), rows.join("; ")));
            }
        }
        lines.extend(self.list("edges").iter().map(|edge| self.edge(edge)));
        lines.extend(self.list("attachments").iter().map(|attachment| {
            let edge = self.edge(self.find("edges", "id", attachment["edge"].clone()));
            format!("{} on {edge}", self.label("nodes", &attachment["node"]))
        }));
        lines
    }

    fn ids(&self) -> BTreeSet<&str> {
        self.list("nodes").iter().chain(self.list("edges")).map(|item| text(&item["id"])).collect()
    }
}

fn count(item: &Value) -> String {
    item.get("count").map(|count| format!("({count})")).unwrap_or_default()
}

#[track_caller]
fn check(source: &str, expected: &[&str]) {
    assert_eq!(File::of(source).whole().lines(), expected);
}

#[test]
fn literals_and_types_are_inside_their_node() {
    check(
        ":tug :name \"Ant\"@en ; a :Boat ; :tows :raft, :raft ; :crew () . :tug :name \"Ant\"@en .",
        &[":tug [a :Boat; :name \"Ant\"@en; :crew ( )]", ":tug --:tows--> :raft"],
    );
}

#[test]
fn a_list_is_one_node_however_it_is_written() {
    check(
        ":tug :calls ( 1 :quay \"x\" ) .",
        &["_:b0 [1 1; 2 :quay; 3 \"x\"]", ":tug --:calls--> _:b0", "_:b0 --2--> :quay"],
    );
    check(
        "_:b rdf:rest rdf:nil ; rdf:first 2 . :l rdf:rest _:b ; rdf:first 1 .",
        &[":l [1 1; 2 2]"],
    );
}

#[test]
fn an_odd_list_loses_nothing() {
    check(
        ":l rdf:first 1 ; rdf:rest _:b . _:b rdf:first 2 ; rdf:rest rdf:nil ; :note 3 .",
        &[":l [1 1]", "_:b [1 2; :note 3]", ":l --rdf:rest--> _:b"],
    );
    check("_:a rdf:first 1 ; rdf:rest _:a .", &["_:a [rdf:first 1]", "_:a --rdf:rest--> _:a"]);
    check(
        ":l rdf:first 1, 2 ; rdf:rest rdf:nil .",
        &[":l [rdf:first 1; rdf:first 2; rdf:rest ( )]"],
    );
}

#[test]
fn a_reifier_hangs_on_its_edge_which_a_literal_then_gets_too() {
    check(
        ":tug :speed 9 ~ :log {| :by \"cook\" |} . << :tug :sinks :raft ~ :tale >> .",
        &[
            ":log [:by \"cook\"]",
            ":tug --:speed--> 9",
            ":tug ..:sinks..> :raft",
            ":log on :tug --:speed--> 9",
            ":tale on :tug ..:sinks..> :raft",
        ],
    );
}

#[test]
fn a_triple_term_is_a_node_on_its_edge() {
    check(
        ":cook :doubts <<( :tug a :Ship )>> .",
        &[
            ":tug ..a..> :Ship",
            ":cook --:doubts--> <<( :tug a :Ship )>>",
            "<<( :tug a :Ship )>> on :tug ..a..> :Ship",
        ],
    );
}

#[test]
fn a_box_holds_just_what_its_graph_says() {
    check(
        ":tug :p :o . :g { :tug :speed 9 . :r rdf:reifies <<( :tug :p :o )>> }",
        &[
            ":tug in :g [:speed 9]",
            ":o in :g []",
            ":r in :g []",
            ":tug --:p--> :o",
            ":tug ..:p..> :o",
            ":r on :tug ..:p..> :o",
        ],
    );
}

#[test]
fn an_edge_is_asserted_by_a_statement_that_is_not_drawn() {
    let filler = ":x :y :z .\n".repeat(1000);
    let mut file = File::of(&format!(":a :p :b .\n{filler}<< :a :p :b ~ :r >> ."));
    let graph = file.graph(json!({"scope": "selection", "range": file.range("<< :a :p")}));
    assert_eq!(graph.lines(), [":a --:p--> :b", ":r on :a --:p--> :b"]);
}

#[test]
fn ids_survive_new_blank_nodes_before_them() {
    let mut file =
        File::of(":a :p [ :q ( 1 [ :r 2 ] ) ], [] {| :s :t |} . [ :u 1 ] . [] { :a :b :c }");
    let before = file.whole();
    let start = file.offset(":a :p");
    file.client.edit(URI, start..start, ":new :p [ :q [] ], ( :x ) {| :s 1 |} . [ :v 2 ] .\n");
    assert!(before.ids().is_subset(&file.whole().ids()));
}

#[test]
fn a_statement_has_some_neighbours_and_more_can_be_opened() {
    let mut file = File::of(":a :p :b . :b :q [ :r :c ] . :c :s 1 . :d :t :c . :e :u :f .");
    let graph = file.statement(":p", &[]);
    assert_eq!(graph.lines(), [":a --:p--> :b", ":b --:q--> _:b0", "_:b0 --:r--> :c"]);
    let flags =
        |label| ["focused", "more"].map(|flag| graph.find("nodes", "label", label)[flag] == true);
    assert_eq!([flags(":b"), flags(":c")], [[true, false], [false, true]]);
    let opened = file.statement(":p", &["<urn:x:c>"]);
    assert_eq!(opened.0["triples"], 5);
    assert_eq!(opened.find("nodes", "label", ":c")["more"], false);
}

#[test]
fn a_hub_opens_a_part_at_a_time() {
    let spokes: String = (0..70).map(|number| format!(":s{number} :to :hub .\n")).collect();
    let mut file = File::of(&spokes);
    for (times, triples, has_more) in [(1, 40, true), (2, 70, false)] {
        let graph = file.graph(json!({"scope": "nodes", "open": vec!["<urn:x:hub>"; times]}));
        assert_eq!(graph.0["triples"], triples);
        assert_eq!(graph.find("nodes", "label", ":hub")["more"], has_more);
    }
}

#[test]
fn a_hidden_predicate_takes_its_reifiers_along_and_stays_listed() {
    let mut file = File::of(":a :p :b ~ :r ; :q :c ; :p 1 .");
    let graph = file.graph(json!({"scope": "file", "hide": ["<urn:x:p>"]}));
    assert_eq!(graph.lines(), [":a --:q--> :c"]);
    assert_eq!(
        graph.list("predicates")[0],
        json!({"name": "<urn:x:p>", "label": ":p", "count": 2})
    );
}

#[test]
fn the_property_graph_has_an_edge_for_each_reifier_and_counts_what_it_loses() {
    let mut file = File::of(
        ":alice a :Person ; :name \"Al\"@en, \"Alice\" ; :bought :lenny {| :date \"2024-06\" |} .\n\
         << :alice :bought :lenny >> :price 9.0 .",
    );
    let graph = file.graph(json!({"scope": "file", "propertyGraph": true}));
    let bought = ":alice --bought--> :lenny";
    assert_eq!(graph.lines(), [":alice [label Person; name [\"Al\", \"Alice\"]]", bought, bought]);
    let row = &graph.list("edges")[0]["rows"][0];
    assert_eq!([&row["key"], &row["value"]], ["date", "\"2024-06\""]);
    assert_eq!(file.client.slice(URI, &row["range"]), ":date \"2024-06\"");
    assert_eq!(graph.0["warnings"], json!(["language tags are left out of 1 value"]));

    let range = file.range("<< :alice :bought :lenny >>");
    let part = file.graph(json!({"scope": "selection", "range": range, "propertyGraph": true}));
    assert_eq!(part.lines(), [bought]);
    assert_eq!(part.list("edges")[0]["rows"][0]["value"], "9.0");
}

#[test]
fn what_is_too_large_is_cut_and_counted() {
    let objects: Vec<String> = (0..3000).map(|number| format!(":o{number}")).collect();
    let mut file = File::of(&format!(":a :p {} .", objects.join(", ")));
    let statement = file.statement(":o2500", &[]);
    assert_eq!([&statement.0["triples"], &statement.0["omitted"]], [400, 2600]);
    statement.find("nodes", "label", ":o2500");
    let all = json!({"start": {"line": 0, "character": 0}, "end": {"line": 9, "character": 0}});
    let selection = file.graph(json!({"scope": "selection", "range": all}));
    assert_eq!([&selection.0["triples"], &selection.0["omitted"]], [2000, 1000]);
}

#[test]
fn a_file_of_over_2000_triples_is_shown_as_its_classes() {
    let boat = |number| format!(":b{number} a :Boat ; :at [ a :Quay ] ; :crew {number} .\n");
    let mut file = File::of(&(0..500).map(boat).collect::<String>());
    assert_eq!(file.whole().list("nodes").len(), 1000);
    let start = file.offset(":b0");
    file.client.edit(URI, start..start, ":b0 a :Tug ; :tows :raft ; :pushes :raft .\n");
    let overview = file.whole();
    assert_eq!(overview.0["overview"], true);
    assert_eq!(
        overview.lines(),
        [
            ":Boat(500) [:crew 500]",
            ":Quay(500) []",
            ":Tug(1) [:crew 1]",
            "No class(1) []",
            ":Boat --:at(500)--> :Quay",
            ":Boat --:tows(2)--> No class",
            ":Tug --:tows(2)--> No class",
            ":Tug --:at(1)--> :Quay",
        ]
    );

    assert_eq!(overview.list("edges")[1]["predicates"], json!(["<urn:x:tows>", "<urn:x:pushes>"]));

    let last = file.graph(json!({"scope": "members", "class": "<urn:x:Boat>", "offset": 499}));
    assert_eq!(last.0["page"], json!({"offset": 499, "size": 24, "total": 500}));
    assert_eq!(
        last.lines(),
        [":b499 [a :Boat; :crew 499]", "_:b499 [a :Quay]", ":b499 --:at--> _:b499"]
    );
    let towing =
        json!({"scope": "members", "class": "<urn:x:Boat>", "predicates": ["<urn:x:tows>"]});
    assert_eq!(file.graph(towing).lines(), [":b0 [a :Tug; a :Boat]", ":b0 --:tows--> :raft"]);
    assert_eq!(file.graph(json!({"scope": "members"})).lines(), [":b0 --:tows--> :raft"]);
}

#[test]
fn classes_that_do_not_fit_are_a_group_and_a_further_page() {
    let mut file = File::of(&(0..15).map(|n| format!(":n{n} a :C{n} .\n")).collect::<String>());
    assert_eq!(
        file.graph(json!({"scope": "classes"})).list("nodes")[8]["label"],
        "7 other classes"
    );
    assert_eq!(file.graph(json!({"scope": "classes", "offset": 12})).lines()[0], ":C12(1) []");
}

#[test]
fn search_ranks_names_before_values() {
    let mut file =
        File::of(":raft :note \"A TUG tows it\" . :tugboat :p :tug . [] :q \"tug\" . :z :tugs 1 .");
    let found =
        file.client.request_on("turtle12/graph", URI, json!({"scope": "search", "text": "tug"}));
    let labels: Vec<&str> =
        Vec::from_iter(found["matches"].as_array().unwrap().iter().map(|own| text(&own["label"])));
    assert_eq!(labels, [":tug", ":tugboat", ":raft", "_:b0"]);
    assert_eq!(found["matches"][2]["value"], "\"A TUG tows it\"");
}

#[test]
fn bad_requests_are_refused_and_odd_text_is_drawn() {
    let nested = format!(":a :p {} 1 {} .", "<<( :s :p ".repeat(100), ")>>".repeat(100));
    let mut file = File::of(&format!("{nested}\n:b :q \"\u{202E}x\" ; :half"));
    let graph = file.whole();
    assert_eq!(graph.list("edges").len(), 9);
    assert_eq!(graph.lines()[0], ":b [:q \"\\u{202e}x\"]");
    for mut params in [json!({"scope": "all"}), json!({"scope": "nodes", "open": [":a"]})] {
        params["textDocument"] = json!({"uri": URI});
        assert_eq!(file.client.try_request("turtle12/graph", params).unwrap_err()["code"], -32602);
    }
    assert!(File::of("").statement("PREFIX", &[]).list("nodes").is_empty());
}
