//! SHACL validation, through `validate`, `check` and the editor.

mod command;
mod editor;
mod limits;
mod messages;
mod queries;
mod refusals;
mod reifiers;
mod w3c;
mod writing;

use turtle12_tests::binary::{Finding, Output, turtle12};
use turtle12_tests::files::{self, Scratch};

/// One line, so that a test's own text starts on line 2.
const PREFIXES: &str = "PREFIX : <http://example.org/> PREFIX sh: <http://www.w3.org/ns/shacl#> \
    PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> PREFIX owl: <http://www.w3.org/2002/07/owl#> \
    PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> \
    PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n";

const VESSEL_SHAPE: &str = ":VesselShape sh:targetClass :Vessel ;
    sh:property [ sh:path :name ; sh:minCount 1 ] ,
        [ sh:path :length ; sh:datatype xsd:integer ] ,
        [ sh:path :port ; sh:class :Port ] .";

/// A folder with `shapes.ttl`, `data.ttl`, and settings that name the former.
struct Project(Scratch);

impl Project {
    fn new(shapes: &str, data: &str) -> Self {
        let project = Self(Scratch::default());
        project
            .0
            .write("turtle12.toml", "shapes = ['shapes.ttl']\n[lints]\nunused-prefix = 'off'\n");
        project.write("shapes.ttl", shapes);
        project.write("data.ttl", data);
        project
    }

    fn write(&self, name: &str, statements: &str) {
        self.0.write(name, format!("{PREFIXES}{statements}\n"));
    }

    #[track_caller]
    fn run(&self, command: &str) -> Output {
        turtle12(command.split(' ')).folder(self.0.path()).run()
    }

    /// The marked text and the message of each result.
    #[track_caller]
    fn results(&self, flags: &str) -> Vec<(String, String)> {
        let findings = self
            .run(&format!("validate --shapes shapes.ttl --format json data.ttl{flags}"))
            .findings();
        findings.into_iter().map(|finding| (self.marked(&finding), finding.message)).collect()
    }

    fn marked(&self, finding: &Finding) -> String {
        let text = files::read(&self.0.path().join(&finding.path));
        let offset = |line: usize, column: usize| {
            let before: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
            before + text[before..].chars().take(column - 1).map(char::len_utf8).sum::<usize>()
        };
        text[offset(finding.line, finding.column)..offset(finding.end_line, finding.end_column)]
            .to_owned()
    }
}

/// The text that each result marks.
#[track_caller]
fn marks(shapes: &str, data: &str) -> Vec<String> {
    Project::new(shapes, data).results("").into_iter().map(|(marked, _)| marked).collect()
}
