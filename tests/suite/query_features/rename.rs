//! These tests rename variables, and terms and namespaces that queries share with the data.

use serde_json::json;

use super::{Editor, FLEET, PREFIX};

impl Editor {
    /// Applies the edits, or gives the reason for the refusal.
    fn rename(&mut self, name: &str) -> Result<(), String> {
        let edit = self.try_ask("rename", json!({"newName": name}));
        let edit = edit.map_err(|refusal| refusal["message"].as_str().unwrap().to_owned())?;
        self.client.apply_workspace_edit(&edit);
        Ok(())
    }

    fn open_fleet_at(&mut self, word: &str) -> &mut Self {
        self.open("fleet.ttl", &FLEET.replacen(word, &format!("$0{word}"), 1))
    }

    fn warning(&mut self, part: &str) -> String {
        let message = self
            .client
            .wait_for("window/showMessage", |message| message.to_string().contains(part));
        message.to_string()
    }
}

#[test]
fn a_variable_is_renamed_in_its_scope_and_keeps_its_marks() {
    let mut editor = Editor::with(&[]);
    // `@` stands for the name where it must change.
    for shape in [
        "SELECT ?$0@ { $@ :p '?x' { SELECT ?y { ?x :p ?y , ?z } } FILTER NOT EXISTS { ?@ :q 1 } } ORDER BY ?@",
        "SELECT ?x { ?x :p ?z { SELECT ?y { ?$0@ :p ?y } } }",
        "SELECT ?@ { { SELECT * { { SELECT (1 AS ?$0@) { } } } } }",
        "DELETE { ?$0@ :p 1 } WHERE { ?@ :p 1 } ; DELETE WHERE { ?x :p ?z }",
        "SELECT ?$0@ { ?@ :p ?a ?@ . ?@ :q FILTER(?@ ",
    ] {
        editor.query(&shape.replace('@', "x")).rename("?z").unwrap();
        assert_eq!(
            editor.text("q.rq"),
            format!("{PREFIX}{}", shape.replace('@', "z").replace("$0", ""))
        );
    }
}

#[test]
fn a_clash_or_a_bad_name_is_refused() {
    let mut editor = Editor::with(&[]);
    for (source, name, reason) in [
        ("ASK { ?$0x :p $z }", "z", "already used on line 2"),
        ("ASK { ?$0x :p 1 { SELECT ?x { ?x :p ?z } } }", "z", "already used"),
        ("ASK { ?$0x :p 1 { SELECT * { ?z :p 1 } } }", "z", "already used"),
        ("ASK { ?z :p 1 { SELECT * { ?$0x :p 1 } } }", "z", "already used"),
        ("ASK { ?$0x :p 1 }", "my-name", "cannot name a variable"),
        ("ASK { ?$0x :p 1 }", "", "cannot name a variable"),
        ("ASK { _:$0a :p _:b }", "b", "already used"),
        ("PREFIX e$0x: <urn:x> ASK { ex:a rdfs:label 1 }", "rdfs", "already used"),
        ("ASK { ?x $0a 1 }", "b", "built into"),
        ("ASK { ?x :$0age 1 }", "depth", "would merge"),
        ("AS$0K { }", "b", "there is no variable"),
    ] {
        let refusal = editor.query(source).rename(name).unwrap_err();
        assert!(refusal.contains(reason), "{source}: {refusal}");
    }
}

#[test]
fn a_prefix_is_renamed_up_to_its_next_directive() {
    let mut editor = Editor::with(&[]);
    editor
        .open("q.ru", "PREFIX a: <urn:a> CLEAR GRAPH $0a:g ; PREFIX a: <urn:b> CLEAR GRAPH a:g")
        .rename("b")
        .unwrap();
    assert_eq!(
        editor.text("q.ru"),
        "PREFIX b: <urn:a> CLEAR GRAPH b:g ; PREFIX a: <urn:b> CLEAR GRAPH a:g"
    );
}

#[test]
fn a_term_is_renamed_in_open_and_closed_queries_whatever_their_prefixes() {
    let queries = [
        (
            "other.rq",
            "PREFIX h: <http://example.org/>\r\nPREFIX : <urn:x:>\r\nASK { '🌻' ^h:@/:runsTo ?q }",
        ),
        ("deep/full.SPARQL", "ASK { << ?f <http://example.org/@> ?q >> }"),
        ("base.ru", "BASE <http://example.org/> DELETE WHERE { ?f <@> ?q }"),
        ("supplied.rq", "ASK { ?f :@ ?q }"),
        ("broken.rq", "SELECT { ?f :@ ?q :@ :@ . FILTER( } :@"),
    ];
    let old = queries.map(|(name, text)| (name, text.replace('@', "runsTo")));
    let mut editor = Editor::with(&old.each_ref().map(|(name, text)| (*name, &**text)));
    editor.query("ASK { ?f :runsTo ?q }$0");
    editor.open_fleet_at("runsTo").rename("sailsTo").unwrap();
    for (name, text) in queries {
        assert_eq!(editor.text(name), text.replace('@', "sailsTo"));
    }
    assert_eq!(editor.text("q.rq"), format!("{PREFIX}ASK {{ ?f :sailsTo ?q }}"));

    editor.query("ASK { FILTER(?p<:$0sailsTo) }").rename("<urn:sails>").unwrap();
    assert_eq!(editor.text("q.rq"), format!("{PREFIX}ASK {{ FILTER(?p< <urn:sails>) }}"));
    assert_eq!(editor.text("fleet.ttl"), FLEET.replace(":runsTo", "<urn:sails>"));
}

#[test]
fn a_namespace_moves_in_queries_too() {
    let mut editor = Editor::with(&[
        ("turtle12.toml", "[prefixes]\nset = 'http://example.org/'"),
        (
            "declared.rq",
            "PREFIX h: <http://example.org/> ASK { h:gull <http://example.org/age> <urn:x> }",
        ),
        ("supplied.rq", "ASK { :gull set:age 1 }"),
    ]);
    editor.open_fleet_at("http://example").rename("urn:fleet:").unwrap();
    assert_eq!(
        editor.text("declared.rq"),
        "PREFIX h: <urn:fleet:> ASK { h:gull <urn:fleet:age> <urn:x> }"
    );
    assert_eq!(editor.text("supplied.rq"), "ASK { :gull <urn:fleet:age> 1 }");
}

#[test]
fn a_query_that_keeps_the_old_name_is_reported() {
    let mut editor = Editor::with(&[
        ("a.ttl", "PREFIX : <urn:other:>"),
        ("contested.rq", "ASK { ?f :runsTo ?q }"),
        ("deep.rq", &format!("{PREFIX}ASK {} :runsTo", "{".repeat(200))),
        ("quote.rq", &format!("{PREFIX}ASK {{ ?f :p 'open ; :runsTo ?q }}")),
        ("string.rq", "ASK { FILTER(STR(?p) = 'http://example.org/runsTo') }"),
        ("unrelated.rq", "ASK { FILTER(STR(?p) = 'http://example.org/runsToo' } # :runsTo"),
    ]);
    editor.folder.write("latin1.rq", b"ASK { ?f :runsTo '\xE9' }");
    editor.open_fleet_at("runsTo").rename("sailsTo").unwrap();
    assert!(editor.warning("leaves out").contains("latin1.rq"));
    let warning = editor.warning("may stay");
    for place in ["1 of `contested.rq`", "2 of `deep.rq`", "2 of `quote.rq`", "1 of `string.rq`"] {
        assert!(warning.contains(place), "{warning}");
    }
    assert!(!warning.contains("unrelated"), "{warning}");
}

#[test]
fn a_term_is_renamed_in_the_queries_of_shapes() {
    let shapes = r#"PREFIX sh: <http://www.w3.org/ns/shacl#>
<urn:o> sh:declare [ sh:prefix "h" ; sh:namespace "http://example.org/" ] .
[] sh:prefixes <urn:o> ; sh:select "SELECT $this {\n\t$this h:@ \"x\" }" ; sh:path <http://example.org/@> .
[] sh:ask """PREFIX h: <urn:other:> ASK { $this h:runsTo <http://example.org/@> }""" ."#;
    let mut editor = Editor::with(&[("shapes.ttl", &shapes.replace('@', "runsTo"))]);
    let references = json!({"context": {"includeDeclaration": true}});
    let found = editor.open_fleet_at("runsTo").try_ask("references", references).unwrap();
    assert_eq!(found.to_string().matches("shapes.ttl").count(), 3);
    editor.rename("sails(1)").unwrap();
    assert_eq!(
        editor.text("shapes.ttl"),
        shapes.replace("h:@", r"h:sails\\(1\\)").replace('@', "sails(1)")
    );

    editor.open_fleet_at("http://example").rename("urn:fleet:").unwrap();
    assert!(editor.warning("may stay").contains("line 3 of `shapes.ttl`"));
}

#[test]
fn a_ruby_file_is_not_taken_for_an_update() {
    let mut editor =
        Editor::with(&[("config.ru", "load 'app'\nset :age, 3"), ("other.ru", "set :age, 3")]);
    let edit = editor
        .open_fleet_at("age 40")
        .try_ask("rename", json!({"newName": "years"}))
        .unwrap()
        .to_string();
    assert!(edit.contains("fleet.ttl") && !edit.contains(".ru\""), "{edit}");
    assert!(editor.warning("may stay").contains("`other.ru` (the file may not be SPARQL)"));
}
