//! These tests go from a query to its data and back.

use serde_json::{Value, json};

use super::{Editor, FLEET};

/// Each as `file:line:column`, from 1.
fn places(found: &Value) -> Vec<String> {
    let show = |place: &Value| {
        let name = place["uri"].as_str().unwrap_or("").rsplit('/').next().unwrap();
        let [line, column] =
            ["line", "character"].map(|field| place["range"]["start"][field].as_u64().unwrap() + 1);
        format!("{name}:{line}:{column}")
    };
    found.as_array().into_iter().flatten().map(show).collect()
}

fn references(editor: &mut Editor, with_declaration: bool) -> Vec<String> {
    places(
        &editor
            .try_ask("references", json!({"context": {"includeDeclaration": with_declaration}}))
            .unwrap(),
    )
}

#[test]
fn a_name_leads_to_the_turtle_that_describes_it() {
    let mut editor = Editor::with(&[]);
    for source in [
        "PREFIX x: <http://example.org/> ASK { ?f a x:Fe$0rry }",
        "ASK { ?f a :Ferry$0 ; ",
        "BASE <http://example.org/> ASK { << ?f a <F$0erry> >> }",
    ] {
        editor.open("q.rq", source);
        assert_eq!(places(&editor.ask("definition")), ["fleet.ttl:3:1"], "{source}");
        let hover = editor.ask("hover")["contents"]["value"].as_str().unwrap().to_owned();
        assert!(
            hover.starts_with("**Ferry boat**") && hover.contains("line 3 of `fleet.ttl`"),
            "{hover}"
        );
        assert_eq!(hover.contains("reifies"), source.contains("<<"), "{hover}");
    }
    editor.open("q.rq", "PREFIX ex: <urn:x>\nASK { e$0x:a ?p ?o }");
    assert_eq!(places(&editor.ask("definition")), ["q.rq:1:8"]);
}

#[test]
fn a_variable_is_followed_by_scope() {
    let mut editor = Editor::with(&[]);
    editor.query("SELECT ?$0x {\n{ SELECT ?y { ?x :p ?y } }\n{ SELECT ?x { $x :p 1 } }\n{ SELECT * { ?x :p 2 } }\n}");
    assert_eq!(references(&mut editor, true), ["q.rq:2:8", "q.rq:4:10", "q.rq:4:15", "q.rq:5:14"]);
    assert_eq!(references(&mut editor, false), ["q.rq:2:8", "q.rq:4:10", "q.rq:5:14"]);
    assert_eq!(places(&editor.ask("definition")), ["q.rq:4:15"]);
    assert_eq!(places(&editor.ask("documentHighlight")), [":2:8", ":4:10", ":4:15", ":5:14"]);
}

#[test]
fn references_to_a_term_cover_data_and_queries() {
    let mut editor =
        Editor::with(&[("closed.sparql", "ASK { ?f <http://example.org/runsTo>+ ?q }")]);
    editor.query("ASK { ?f :runs$0To ?q }");
    assert_eq!(
        references(&mut editor, true),
        ["q.rq:2:10", "fleet.ttl:6:1", "fleet.ttl:7:18", "closed.sparql:1:10"]
    );
    editor.open("fleet.ttl", &FLEET.replacen(":runsTo", ":$0runsTo", 1));
    assert_eq!(
        references(&mut editor, false),
        ["fleet.ttl:7:18", "closed.sparql:1:10", "q.rq:2:10"]
    );
}
