//! These tests check `turtle12/neighbourhood`, the request from which the preview draws its graph.

use serde_json::{Value, json};
use turtle12_tests::lsp::{Client, Setup};

const URI: &str = "file:///fleet.trig";

struct Graph(Value);

impl Graph {
    /// Also checks that every id and range in it leads somewhere.
    fn at(source: &str, settings: Value, mut params: Value) -> Self {
        let setup = Setup { initialization_options: settings, ..Setup::default() };
        let mut client = Client::start_with(&setup);
        let cursor = client.open_at_cursor(URI, &format!("PREFIX : <urn:x:>\n{source}"));
        params["position"] = json!(client.range(URI, cursor..cursor).start);
        let graph = Self(client.request_on("turtle12/neighbourhood", URI, params));
        assert_eq!(graph.0["version"], client.version(URI));
        for item in graph.list("nodes").iter().chain(graph.list("edges")) {
            assert_ne!(client.slice(URI, &item["range"]), "", "{item}");
        }
        graph.list("edges").iter().for_each(|edge| drop(graph.spell(edge)));
        graph
    }

    fn of(source: &str) -> Self {
        Self::at(source, json!({}), json!({}))
    }

    fn list(&self, name: &str) -> &[Value] {
        self.0[name].as_array().unwrap()
    }

    fn find(&self, list: &str, id: &Value) -> &Value {
        let found: Vec<_> = self.list(list).iter().filter(|item| item["id"] == *id).collect();
        assert_eq!(found.len(), 1, "{list} with the id {id} in {}", self.0);
        found[0]
    }

    fn spell(&self, edge: &Value) -> String {
        let parts =
            [self.find("nodes", &edge["source"]), edge, self.find("nodes", &edge["target"])];
        parts.map(|part| part["label"].as_str().unwrap()).join(" ")
    }

    fn edges_with(&self, field: &str, value: impl Into<Value>) -> Vec<String> {
        let value = value.into();
        let edges = self.list("edges").iter().filter(|edge| edge[field] == value);
        let mut edges: Vec<_> = edges.map(|edge| self.spell(edge)).collect();
        edges.sort();
        edges
    }

    /// The kind of each attached node, and its edge.
    fn attachments(&self) -> Vec<String> {
        let spell = |attachment: &Value| {
            let kind = self.find("nodes", &attachment["node"])["kind"].as_str().unwrap();
            format!("{kind} of {}", self.spell(self.find("edges", &attachment["edge"])))
        };
        self.list("attachments").iter().map(spell).collect()
    }
}

#[test]
fn the_statement_is_focused_and_its_neighbours_are_not() {
    let graph = Graph::of(
        ":mate :steers :ferry .\n:ferry $0:at :quay ; :speed 12 .\n:quay :depth 6 .\n:tug :tows :barge .",
    );
    assert_eq!(graph.edges_with("focused", true), [":ferry :at :quay", ":ferry :speed 12"]);
    assert_eq!(graph.edges_with("focused", false), [":mate :steers :ferry", ":quay :depth 6"]);
    assert_eq!(graph.0["omitted"], 0);
}

#[test]
fn a_reifier_attaches_to_the_edge_that_it_describes() {
    let graph = Graph::of("$0:ferry :at :quay ~ :claim {| :by :mate |} .");
    assert_eq!(graph.edges_with("asserted", true), [":claim :by :mate", ":ferry :at :quay"]);
    assert_eq!(graph.attachments(), ["reifier of :ferry :at :quay"]);
}

#[test]
fn a_reified_triple_and_a_triple_term_are_unasserted_edges() {
    let graph = Graph::of("$0<< :ferry :at :quay >> :denies <<( :tug :at :pier )>> .");
    assert_eq!(graph.edges_with("asserted", false), [":ferry :at :quay", ":tug :at :pier"]);
    let mut attachments = graph.attachments();
    attachments.sort();
    assert_eq!(attachments, ["reifier of :ferry :at :quay", "triple of :tug :at :pier"]);
}

#[test]
fn it_is_the_same_in_every_mode() {
    let source = "$0:ferry :at :quay ~ :claim {| :denies <<( :tug :at :pier )>> |} .";
    for mode in ["classic", "occurrence", "basic"] {
        assert_eq!(
            Graph::at(source, json!({"reification": mode}), json!({})).0,
            Graph::of(source).0
        );
    }
}

#[test]
fn an_edge_knows_its_graph_and_iris_can_be_full() {
    let graph = Graph::at(":monday { $0:ferry :at :quay }", json!({}), json!({"iris": "full"}));
    let edges = graph.edges_with("graph", "<urn:x:monday>");
    assert_eq!(edges, ["<urn:x:ferry> <urn:x:at> <urn:x:quay>"]);
}

#[test]
fn the_limit_bounds_the_edges_and_the_rest_are_counted() {
    let objects: Vec<_> = (0..100).map(|number| number.to_string()).collect();
    let source = format!("$0:s :p {} .", objects.join(", "));
    for (params, edges) in [(json!({}), 40), (json!({"limit": 5}), 5)] {
        let graph = Graph::at(&source, json!({}), params);
        assert_eq!(graph.list("edges").len(), edges);
        assert_eq!(graph.0["omitted"], 100 - edges);
    }
}

#[test]
fn a_document_without_statements_has_an_empty_graph() {
    let graph = Graph::of("$0");
    assert_eq!((graph.list("nodes").len(), graph.list("edges").len()), (0, 0));
}
