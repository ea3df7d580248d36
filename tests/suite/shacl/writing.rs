//! Completion, hover and quick fixes from shapes. `$0` is the cursor.

use serde_json::Value;
use turtle12_tests::lsp::{Client, Setup};

use super::{PREFIXES, Project};

const SHAPES: &str = r#"
:Ferry rdfs:subClassOf :Vessel . :Marina rdfs:subClassOf :Port .
:quay a :Port ; rdfs:label "Old Harbour" . :basin a :Marina . :quarry a :Pit .
:VesselShape sh:targetClass :Vessel ; sh:property
    [ sh:path :status ; sh:in ( "active" "laid up" :sunk 3 ) ],
    [ sh:path :port ; sh:class :Port ],
    [ sh:path :name ; sh:minCount 1 ; sh:datatype xsd:string ],
    [ sh:path :engine ; sh:node :EngineShape ],
    [ sh:path :captain ; sh:reifierShape :CommandShape ],
    [ sh:path :wings ; sh:maxCount 0 ] .
:EngineShape sh:property
    [ sh:path :spare ; sh:node :EngineShape ],
    [ sh:path :fuel ; sh:minCount 1 ; sh:in ( :diesel :wind ) ] .
:CommandShape sh:property [ sh:path :note ], [ sh:path :since ; sh:minCount 1 ; sh:datatype xsd:date ] .
:PortShape sh:targetClass :Port ; sh:property [ sh:path :depth ] .
:Buoy a rdfs:Class, sh:NodeShape ; sh:property [ sh:path :light ] .
[] sh:targetNode :ada ; sh:path :rank .
[] sh:targetSubjectsOf :tows ; sh:property [ sh:path :pull ] .
[] sh:targetObjectsOf :tows ; sh:or ( [ sh:path :weight ; sh:minCount 1 ] [ sh:path :volume ] ) .
"#;
const VESSEL: &str = ":name! :status :port :engine :captain";

struct Editor {
    client: Client,
    project: Project,
    uri: String,
}

impl Editor {
    fn start(shapes: &str) -> Self {
        Self::with_file(Project::new(shapes, ""), "data.ttl")
    }

    fn with_file(project: Project, name: &str) -> Self {
        let setup = Setup { folders: vec![project.0.path().to_owned()], ..Setup::default() };
        let (mut client, uri) = (Client::start_with(&setup), project.0.uri(name));
        let shapes = turtle12_tests::files::read(&project.0.path().join("shapes.ttl"));
        client.open(&project.0.uri("shapes.ttl"), &shapes);
        client.diagnostics(&project.0.uri("shapes.ttl"));
        client.open(&uri, "");
        Self { client, project, uri }
    }

    /// Replaces the whole text, and gives the cursor.
    fn write(&mut self, source: &str) -> usize {
        let length = self.client.text(&self.uri).len();
        self.client.edit(&self.uri, 0..length, &source.replace("$0", ""));
        source.find("$0").unwrap_or(0)
    }

    fn ask(&mut self, method: &str, statements: &str) -> Value {
        let cursor = self.write(&format!("{PREFIXES}{statements}"));
        self.client.request_at(method, &self.uri, cursor)
    }

    /// The items from shapes that head the list. A required one has a `!`.
    fn first_items(&mut self, statements: &str) -> String {
        let list = self.ask("textDocument/completion", statements);
        let shown = |item: &Value| {
            let detail = item["detail"].as_str()?;
            let reasons = ["required by ", "in ", "listed in ", "a :"];
            let reason = reasons.iter().position(|reason| detail.starts_with(reason))?;
            Some(format!("{}{}", item["label"].as_str()?, if reason == 0 { "!" } else { "" }))
        };
        Vec::from_iter(list["items"].as_array().unwrap().iter().map_while(shown)).join(" ")
    }

    fn hover(&mut self, statements: &str) -> String {
        self.ask("textDocument/hover", statements)["contents"]["value"].as_str().unwrap().to_owned()
    }

    /// The text after each fix of the first violation. A sure fix has a `!` in front.
    #[track_caller]
    fn fixed(&mut self, text: &str) -> Vec<String> {
        self.write("");
        self.client.diagnostics_when(&self.uri, |all| all.is_empty());
        self.write(text);
        let is_violation = |code: &str| code == "shape-violation";
        let all = self
            .client
            .diagnostics_when(&self.uri, |all| all.iter().any(|own| is_violation(&own.code)));
        let violation = all.iter().find(|own| is_violation(&own.code)).unwrap();
        let fixes = self.client.quick_fixes(&self.uri, violation);
        let apply = |fix: &Value| {
            let edit = &fix["edit"];
            let edits =
                edit["changes"].get(&self.uri).unwrap_or(&edit["documentChanges"][0]["edits"]);
            let edits: Vec<_> = serde_json::from_value(edits.clone()).unwrap();
            let mark = if fix["isPreferred"] == true { "!" } else { "" };
            format!("{mark}{}", self.client.encoding.apply(text, &edits))
        };
        fixes.iter().map(apply).collect()
    }

    /// In each case, `⟦old⇒new⟧` or `⟦new⟧` is what the only fix changes.
    #[track_caller]
    fn check_fixes(&mut self, cases: &[&str]) {
        for case in cases {
            let (mut before, mut after) = (PREFIXES.to_owned(), PREFIXES.to_owned());
            for (number, part) in case.split(['⟦', '⟧']).enumerate() {
                let same = if number % 2 == 0 { part } else { "" };
                let (old, new) = part.split_once('⇒').unwrap_or((same, part));
                before += old;
                after += new;
            }
            assert_eq!(self.fixed(&before), [after], "{case}");
        }
    }
}

#[test]
fn the_properties_of_the_subjects_shapes_come_first() {
    let mut editor = Editor::start(SHAPES);
    let cases = [
        (":x a :Vessel ; $0", VESSEL),
        (":x a :Ferry ;\n  :$0\n:y a :Buoy .", VESSEL),
        (":x a :Ferry\n  :$0", VESSEL),
        (":x $0 ; a :Vessel .", VESSEL),
        (":x a :Vessel .\n:y :p 1 .\n:x $0", VESSEL),
        ("_:x a :Vessel .\n_:x $0", VESSEL),
        (":g { :x a :Vessel ; $0", VESSEL),
        (":y :p [ a :Vessel ; $0", VESSEL),
        (":y :p [ :q 1 ; $0 ; a :Vessel ] .", VESSEL),
        ("[ a :Vessel ] $0", VESSEL),
        (":y :p [ :x => a :Vessel ; $0 ] .", VESSEL),
        (":x a :Vessel ; :status 3 ; $0", ":name! :port :engine :captain :status"),
        (":x a :Vessel ; :po$0", ":port"),
        (":x a :Vessel ; eng$0", ":engine"),
        (":x a :Buoy ; $0", ":light"),
        (":ada $0", ":rank"),
        (":x :tows :y ; $0", ":pull"),
        (":x :tows :y .\n:y $0", ":weight :volume"),
        (":x :tows [ $0", ":weight :volume"),
        (":x a :Vessel ; :engine [ $0", ":fuel! :spare"),
        (":x a :Vessel ; :engine [ $0 ] .", ":fuel! :spare"),
        (":x a :Vessel ; :engine [ :spare [ :spare [ :$0", ":fuel! :spare"),
        (":x a :Vessel ; :engine :e .\n:e :spare :e .\n:e $0", ":fuel! :spare"),
        (":x a :Vessel ; :port [ $0", ":depth"),
        (":x a :Vessel ; :captain :bo {| $0", ":since! :note"),
        (":x a :Vessel ; :captain :bo ~ :r {| :note 1 ; $0 |} .", ":since! :note"),
        (":x a :Vessel ; :captain :bo ~ :r .\n:r $0", ":since! :note"),
        (":x a :Vessel .\n<< :x :captain :bo >> $0", ":since! :note"),
        (":x a :Vessel ; :name 'X' {| $0", ""),
        (":x a :Vessel ; :other [ $0", ""),
        (":x a :Vessel ; :engine [ :fuel :wind ] ; :name 'X' .\n:y $0", ""),
        ("<< :x a :Vessel >> :p 1 .\n:x $0", ""),
    ];
    let found = cases.map(|(text, _)| (text, editor.first_items(text)));
    assert_eq!(found, cases.map(|(text, items)| (text, items.to_owned())));
}

#[test]
fn listed_values_and_instances_are_offered() {
    let mut editor = Editor::start(SHAPES);
    let cases = [
        (":x a :Vessel ; :status $0", r#""active" "laid up" :sunk 3"#),
        (":x a :Vessel ; :status 3, la$0", r#""laid up""#),
        (":x a :Vessel ; :status :$0", ":sunk"),
        (":x a :Vessel ; :status \"$0", r#""active" "laid up" 3"#),
        (":x a :Vessel ; :status 'laid u$0' .", r#""laid up""#),
        (":x a :Vessel ; :name \"$0", ""),
        (":x a :Vessel . # :x :status \"$0", ""),
        (":x a :Vessel ; :port $0", ":quay :basin"),
        (":x a :Vessel ; :port :qua$0", ":quay"),
        (":x a :Vessel ; :port harb$0", ":quay"),
        ("_:p a :Marina .\n:x a :Vessel ; :port _:$0", "_:p"),
        (":x a :Vessel ; :engine [ :fuel $0", ":diesel :wind"),
        (":x a :Buoy ; :status $0", ""),
    ];
    let found = cases.map(|(text, _)| (text, editor.first_items(text)));
    assert_eq!(found, cases.map(|(text, items)| (text, items.to_owned())));
    for (typed, replaced) in [("'ac$0ti'@en .", "'acti'@en"), ("'ac$0 ; :name 'X' .", "'ac")] {
        let list =
            editor.ask("textDocument/completion", &format!(":x a :Vessel ; :status {typed}"));
        let edit = &list["items"][0]["textEdit"];
        assert_eq!(editor.client.slice(&editor.uri, &edit["range"]), replaced);
        assert_eq!(edit["newText"], "\"active\"");
    }
}

#[test]
fn an_instance_is_found_far_into_a_large_file() {
    let ports = String::from_iter((0..5000).map(|number| format!(":port{number} a :Port .\n")));
    let text = format!(":x a :Vessel ; :port :zan$0 .\n{ports}:zanzibar a :Marina .");
    assert_eq!(Editor::start(SHAPES).first_items(&text), ":zanzibar");
}

#[test]
fn without_the_setting_shapes_help_with_nothing() {
    let project = Project::new(SHAPES, "");
    project.0.write("turtle12.toml", "");
    let mut editor = Editor::with_file(project, "data.ttl");
    assert_eq!(editor.first_items(":x a :Vessel ; $0"), "");
    assert!(!editor.hover(":x a :Vessel ; :na$0me 'X' .").contains("Shape"));
}

#[test]
fn hover_shows_the_constraints_for_the_subject() {
    let other = r#":BuoyShape sh:targetClass :Buoy ; sh:not [ sh:path :name ; sh:minLength 9 ] ;
        sh:property [ sh:path :name ; sh:pattern "^[*]`<b>" ; sh:severity sh:Warning ;
            sh:description "![x](y)\n# <i>" ] ."#;
    let mut editor = Editor::start(&format!("{SHAPES}{other}"));
    let vessel = editor.hover(":x a :Ferry ; :na$0me");
    let wanted = "`:VesselShape` on `:name`: **required**\n\n\
        - `sh:minCount`: at least 1\n- `sh:datatype`: a valid xsd:string";
    assert!(vessel.ends_with(wanted) && !vessel.contains("Buoy"), "{vessel}");
    let buoy = editor.hover("[ a :Buoy ; :na$0me 'B' ] .");
    for text in [r"\!\[x\](y) \# \<i\>", r"^\[\*\]\`\<b\>", "as a warning"] {
        assert!(buoy.contains(text) && !buoy.contains("Vessel"), "{text} in {buoy}");
    }
    let anywhere = editor.hover(":na$0me a rdf:Property .");
    assert!(anywhere.contains(wanted) && anywhere.contains(":BuoyShape"), "{anywhere}");
    assert!(!anywhere.contains("minLength"), "{anywhere}");
    assert!(editor.hover(":x :na$0me 'X' .").contains("for other nodes"));
    let annotated = editor.hover(":x a :Vessel ; :captain :bo {| :sin$0ce 1 |} .");
    assert!(annotated.contains("`:CommandShape` on `:since`: **required**"), "{annotated}");
}

#[test]
fn a_missing_property_is_added_in_the_layout_of_its_neighbours() {
    Editor::start(SHAPES).check_fixes(&[
        ":x a :Vessel⟦ ; :name \"\"⟧ .",
        ":x a :Vessel; :p 1⟦; :name \"\"⟧.",
        ":x\n\ta :Vessel⟦ ;\n\t:name \"\"⟧ .",
        ":x a :Vessel ;\n  :p 1⟦ ;\n  :name \"\"⟧ ;\n.",
        ":x a :Vessel\n  ; :p 1⟦\n  ; :name \"\"⟧\n  .",
        ":x a       :Vessel ;\n   :p      1⟦ ;\n   :name   \"\"⟧ .",
        ":x a :Vessel ;\n  :p 1⟦ . # one⇒ ; # one\n  :name \"\" .⟧\n",
        ":x a :Vessel ; :p 1 {| :q 2 |}⟦ ; :name \"\"⟧ .",
        ":g { :x a :Vessel⟦ ; :name \"\"⟧ }",
        ":y :p [ a :Vessel⟦ ; :name \"\"⟧ ] .",
        "[ :x => a :Vessel⟦ ; :name \"\"⟧ ] :p 1 .",
        ":x a :Vessel ; :name 'é𝄞' ; :captain :bo {| :note 1⟦ ; :since \"\"^^xsd:date⟧ |} .",
        ":x a :Vessel ; :name 'X' ; :captain :bo ~ :r⟦ {| :since \"\"^^xsd:date |}⟧ .",
        ":x a :Vessel ; :name 'X' ; :captain :bo ~⟦ {| :since \"\"^^xsd:date |}⟧ .",
        ":x a :Vessel ; :name 'X' ; :captain :bo .\n<< :x :captain :bo >>⟦ :since \"\"^^xsd:date⟧ .",
    ]);
}

#[test]
fn a_fix_writes_only_values_that_the_shape_names() {
    let shapes = "[] sh:targetClass :A ; sh:path :p ; sh:hasValue :v .
        [] sh:targetClass :B ; sh:path :p ; sh:minCount 2 ; sh:in (1 2 3) .
        [] sh:targetClass :C ; sh:path :p ; sh:minCount 1 ; sh:defaultValue 7 .
        [] sh:targetClass :D ; sh:path :p ; sh:minCount 1 ; sh:class :E .
        [] sh:targetClass :F ; sh:path :p ; sh:minCount 1 ; sh:languageIn ('*' 'de') .
        [] sh:targetClass :G ; sh:path [ sh:inversePath :p ] ; sh:minCount 1 .
        [] sh:targetObjectsOf :tows ; sh:path :p ; sh:minCount 1 .
        [] sh:targetClass :H ; sh:path :p ; sh:reificationRequired true ;
            sh:reifierShape [ sh:property [ sh:path :q ; sh:minCount 1 ] ] .";
    let mut editor = Editor::start(shapes);
    editor.check_fixes(&[
        ":x a :D⟦ ; :p []⟧ .",
        ":x a :F⟦ ; :p \"\"@de⟧ .",
        ":x :tows ⟦[]⇒[ :p \"\" ]⟧ .",
        ":x :tows :y . # why⟦\n:y :p \"\" .⟧\n",
        ":g {\n  :x :tows _:y⟦ .\n  _:y :p \"\" .⟧\n}",
        ":x a :H ; :p 1⟦ {| :q \"\" |}⟧ .",
    ]);
    let mut fixed = |statements: &str| {
        let all = editor.fixed(&format!("{PREFIXES}{statements}"));
        Vec::from_iter(all.iter().map(|text| text.replace(PREFIXES, "")))
    };
    assert_eq!(fixed(":x a :A ."), ["!:x a :A ; :p :v ."]);
    assert_eq!(fixed(":x a :B ; :p 2 ."), [":x a :B ; :p 2 ; :p 1 .", ":x a :B ; :p 2 ; :p 3 ."]);
    assert_eq!(fixed(":x a :C ."), [":x a :C ; :p 7 .", ":x a :C ; :p \"\" ."]);
    assert_eq!(fixed(":x a :G ."), [""; 0]);
    editor.project.write("data.ttl", ":x a :C .");
    editor.project.run("check --fix .").exits(1);
    let after = turtle12_tests::files::read(&editor.project.0.path().join("data.ttl"));
    assert!(after.ends_with(":x a :C .\n"), "{after}");
}

#[test]
fn a_fix_keeps_to_the_files_prefixes_line_ends_and_syntax() {
    let shapes = "[] sh:targetClass :A ; sh:path :p ; sh:minCount 1 ; sh:datatype xsd:date .";
    let head = "@prefix e: <http://example.org/> .\r\n";
    let xsd = "http://www.w3.org/2001/XMLSchema#";
    assert_eq!(
        Editor::start(shapes).fixed(&format!("{head}e:x\r\n  a e:A .\r\n")),
        [format!("{head}@prefix xsd: <{xsd}> .\r\ne:x\r\n  a e:A ;\r\n  e:p \"\"^^xsd:date .\r\n")]
    );
    let quad = "<urn:x> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://example.org/A> <urn:g> .\n";
    assert_eq!(
        Editor::with_file(Project::new(shapes, ""), "data.nq").fixed(quad),
        [format!("{quad}<urn:x> <http://example.org/p> \"\"^^<{xsd}date> <urn:g> .\n")]
    );
}

#[test]
fn a_value_near_a_listed_one_is_changed_to_it() {
    let mut editor = Editor::start(SHAPES);
    editor.check_fixes(&[
        ":x a :Vessel ; :name 'X' ; :status ⟦'Actve'⇒\"active\"⟧ .",
        ":x a :Vessel ; :name 'X' ; :status ⟦'sunk'@en⇒:sunk⟧ .",
        ":x a :Vessel ; :name 'X' ; :status ⟦'3'⇒3⟧ .",
        ":x a :Vessel ; :name 'X' ; :engine [ :fuel ⟦:deisel⇒:diesel⟧ ] .",
    ]);
    for far in ["4", "'afloat'"] {
        let text = format!("{PREFIXES}:x a :Vessel ; :name 'X' ; :status {far} .");
        assert_eq!(editor.fixed(&text), [""; 0]);
    }
}
