//! Violations in the editor.

use serde_json::json;
use turtle12_tests::files;
use turtle12_tests::lsp::{Client, Diagnostic, Setup};

use super::{Project, VESSEL_SHAPE};

const PUBLISH: &str = "textDocument/publishDiagnostics";

struct Editor {
    client: Client,
    project: Project,
}

impl Editor {
    fn start(project: Project) -> Self {
        let setup = Setup { folders: vec![project.0.path().to_owned()], ..Setup::default() };
        let mut editor = Self { client: Client::start_with(&setup), project };
        editor.open("data.ttl");
        editor
    }

    fn open(&mut self, name: &str) {
        self.client
            .open(&self.project.0.uri(name), &files::read(&self.project.0.path().join(name)));
    }

    fn replace(&mut self, name: &str, old: &str, new: &str) {
        let uri = self.project.0.uri(name);
        let start = self.client.text(&uri).find(old).unwrap();
        self.client.edit(&uri, start..start + old.len(), new);
    }

    /// Waits until the diagnostics from shapes mark just these texts.
    #[track_caller]
    fn expect(&mut self, name: &str, marks: &[&str]) -> Vec<Diagnostic> {
        let uri = self.project.0.uri(name);
        let (text, encoding) = (self.client.text(&uri).to_owned(), self.client.encoding);
        let of_shapes = |all: &[Diagnostic]| {
            Vec::from_iter(all.iter().filter(|own| own.code.contains("shape")).cloned())
        };
        of_shapes(&self.client.diagnostics_when(&uri, |all| {
            of_shapes(all)
                .iter()
                .map(|own| &text[encoding.span(&text, own.range)])
                .eq(marks.iter().copied())
        }))
    }
}

#[test]
fn a_violation_follows_typing_and_leads_to_its_constraint() {
    let mut editor = Editor::start(Project::new(VESSEL_SHAPE, ":ferry a :Vessel ; :length 12 ."));
    let lack = editor.expect("data.ttl", &[":ferry a :Vessel ; :length 12 ."]).remove(0);
    assert_eq!((lack.severity, &*lack.code), (1, "shape-violation"));
    assert_eq!(lack.message, ":ferry has no :name; :VesselShape wants at least 1");
    let place = &lack.json["relatedInformation"][0]["location"];
    assert_eq!(place["uri"], editor.project.0.uri("shapes.ttl"));
    assert_eq!(place["range"]["start"], json!({"line": 2, "character": 34}));
    editor.replace("data.ttl", "12", "'é𝄞' ; :name 'Ferry'");
    editor.expect("data.ttl", &["'é𝄞'"]);
    editor.replace("data.ttl", "'é𝄞'", "'x' # turtle12: ignore[shape-violation]\n, 'y'");
    editor.expect("data.ttl", &["'y'"]);
}

#[test]
fn editing_a_shape_or_another_file_updates_the_data() {
    let project =
        Project::new(VESSEL_SHAPE, ":tug a :Vessel ; :name 'Tug' ; :length 1.5 ; :port :quay .");
    project.write("ports.ttl", ":quay a :Port .");
    let mut editor = Editor::start(project);
    editor.expect("data.ttl", &["1.5"]);
    editor.open("ports.ttl");
    editor.replace("ports.ttl", ":Port", ":Pier");
    editor.expect("data.ttl", &["1.5", ":quay"]);
    editor.open("shapes.ttl");
    editor.replace("shapes.ttl", "xsd:integer", "xsd:decimal");
    editor.expect("data.ttl", &[":quay"]);
    editor.replace("shapes.ttl", "sh:class", "sh:clas");
    editor.expect("shapes.ttl", &["sh:clas :Port"]);
    editor.expect("data.ttl", &[]);
    editor.client.close(&editor.project.0.uri("shapes.ttl"));
    editor.expect("data.ttl", &["1.5", ":quay"]);
}

#[test]
fn a_closed_file_lists_its_violations_and_excluded_shapes_still_count() {
    let project = Project::new(VESSEL_SHAPE, ":tug a :Vessel ; :name 'Tug' .");
    project.write("closed.ttl", ":tug :length 'long' .");
    project.0.write("turtle12.toml", "shapes = ['shapes.ttl']\nexclude = ['shapes.ttl']");
    let mut editor = Editor::start(project);
    let closed = editor.project.0.uri("closed.ttl");
    editor.client.wait_for(PUBLISH, |own| {
        own["uri"] == closed && own["diagnostics"][0]["code"] == "shape-violation"
    });
    editor.replace("data.ttl", ":Vessel", ":Raft");
    editor.client.wait_for(PUBLISH, |own| own["uri"] == closed && own["diagnostics"] == json!([]));
}

#[test]
fn half_typed_text_causes_no_violations_and_hides_no_others() {
    let data = ":quay a :Port .\n:a a :Vessel ; :name 'A' ; :port :quay .\n:b a :Vessel ; :name 'B' ; :port :quay ; :length 0.5 .";
    let mut editor = Editor::start(Project::new(VESSEL_SHAPE, data));
    editor.expect("data.ttl", &["0.5"]);
    let slips = [
        ("a :Port .", "a  ."),
        ("a :Port .", "a no:Port ."),
        (":name 'A'", ":name  "),
        (":quay a", ":quay }}) ]] a"),
    ];
    for (number, (whole, half)) in slips.into_iter().enumerate() {
        // The new length shows that this version has been validated.
        let [old, new] = [number, number + 1].map(|length| format!("{length}.5"));
        editor.replace("data.ttl", whole, half);
        editor.replace("data.ttl", &old, &new);
        let uri = editor.project.0.uri("data.ttl");
        editor
            .client
            .diagnostics_when(&uri, |all| all.iter().any(|own| own.message.contains(&new)));
        editor.expect("data.ttl", &[&new]);
        editor.replace("data.ttl", half, whole);
    }
}

#[test]
fn syntax_errors_and_other_violations_do_not_wait_for_a_query() {
    let slow = "SELECT $this { $this <http://example.org/slow> 1 . ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l FILTER (STR($this) = CONCAT(STR(?c), STR(?f), STR(?i), STR(?l))) }";
    let quick =
        "SELECT $this ?value { $this <http://example.org/name> ?value FILTER (?value = \"Bad\") }";
    let shapes = format!(
        "{VESSEL_SHAPE} :VesselShape sh:sparql [ sh:select '{quick}' ], [ sh:select '{slow}' ] ."
    );
    let mut editor =
        Editor::start(Project::new(&shapes, ":tug a :Vessel ; :name 'Bad' ; :length 1 ."));
    editor.expect("data.ttl", &["'Bad'"]);
    let many = Vec::from_iter((1..300).map(|number| number.to_string())).join(", ");
    editor.replace("data.ttl", "'Bad'", &format!("'Tug' ; :slow {many}"));
    editor.expect("data.ttl", &[]);
    editor.replace("data.ttl", ":length 1 .", ":length 1.5 .\n:x :y .");
    editor.expect("data.ttl", &["1.5"]);
    assert!(
        editor
            .client
            .errors(&editor.project.0.uri("data.ttl"))
            .iter()
            .any(|own| own.code == "missing-object")
    );
}

#[test]
fn the_setting_can_come_and_go() {
    let mut editor = Editor::start(Project::new(VESSEL_SHAPE, ":tug a :Vessel ."));
    editor.expect("data.ttl", &[":tug a :Vessel ."]);
    for (settings, marks) in [("", &[][..]), ("shapes = ['.']", &[":tug a :Vessel ."])] {
        editor.project.0.write("turtle12.toml", settings);
        let change = json!({"uri": editor.project.0.uri("turtle12.toml"), "type": 2});
        editor.client.notify("workspace/didChangeWatchedFiles", json!({"changes": [change]}));
        editor.expect("data.ttl", marks);
    }
}

#[test]
fn a_new_violation_is_shown_even_beyond_the_limit() {
    let many: String = (0..300).map(|at| format!(":v{at} a :Vessel .\n")).collect();
    let mut editor = Editor::start(Project::new(VESSEL_SHAPE, &format!("{many}:v0 :length 12 .")));
    let uri = editor.project.0.uri("data.ttl");
    let shown = editor.client.diagnostics_when(&uri, |all| all.len() == 100);
    assert!(shown[99].message.ends_with("(and 200 more like it)"));
    editor.replace("data.ttl", ":length 12", ":length 1.2");
    editor.client.diagnostics_when(&uri, |all| all.iter().any(|own| own.message.contains("1.2")));
}

#[test]
fn broken_shapes_outside_the_workspace_are_announced() {
    let project = Project::new(":S sh:targetClass :C ; sh:js :f .", "");
    project.0.write("turtle12.toml", "shapes = ['shapes.ttl']\nexclude = ['shapes.ttl']");
    let warning = Editor::start(project).client.wait_for("window/showMessage", |_| true);
    assert!(warning["message"].as_str().unwrap().contains("shapes.ttl have errors"));
}
