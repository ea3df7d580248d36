//! This module reads the manifests of the W3C test suites, so that no list of tests is kept here.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::dataset::{Dataset, RDF, Syntax, Term};
use crate::files;

pub const MF: &str = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";

/// A test of an RDF syntax.
#[derive(Clone, Debug)]
pub struct SyntaxTest {
    /// The local name of its type, such as `TestTurtleEval`.
    pub kind: String,
    pub action: PathBuf,
    pub result: Option<PathBuf>,
    pub base: String,
}

/// Every test under `folder`. Manifests that only include others add none.
pub fn syntax_tests(folder: &Path) -> Vec<SyntaxTest> {
    let mut tests = Vec::new();
    for path in files::find(folder, &["ttl"]) {
        if files::name(&path) != "manifest.ttl" {
            continue;
        }
        let manifest = Manifest::read(&path);
        let base = manifest.own("assumedTestBase").expect("a base").iri();
        for entry in manifest.entries() {
            let file = |property| manifest.file(entry, &format!("{MF}{property}"));
            let action = file("action").expect("an action");
            let kind = manifest.object(entry, &format!("{RDF}type")).expect("a type").iri();
            tests.push(SyntaxTest {
                kind: kind.rsplit('#').next().unwrap().to_owned(),
                base: format!("{base}{}", files::name(&action)),
                result: file("result"),
                action,
            });
        }
    }
    tests
}

/// One manifest, as a graph to look things up in.
pub struct Manifest {
    objects: HashMap<(Term, Term), Vec<Term>>,
}

impl Manifest {
    pub fn read(path: &Path) -> Self {
        let dataset = Dataset::from_oracle(&files::read(path), Syntax::Turtle, &files::uri(path));
        let mut objects = HashMap::<_, Vec<_>>::new();
        for quad in dataset.unwrap().quads {
            objects.entry((quad.subject, quad.predicate)).or_default().push(quad.object);
        }
        Self { objects }
    }

    /// The tests in `mf:entries`, in order.
    pub fn entries(&self) -> Vec<&Term> {
        let (first, rest) = (format!("{RDF}first"), format!("{RDF}rest"));
        std::iter::successors(self.own("entries"), |cell| self.object(cell, &rest))
            .filter_map(|cell| self.object(cell, &first))
            .collect()
    }

    pub fn objects(&self, subject: &Term, predicate: &str) -> &[Term] {
        let key = (subject.clone(), Term::Iri(predicate.to_owned()));
        self.objects.get(&key).map_or(&[], Vec::as_slice)
    }

    pub fn object(&self, subject: &Term, predicate: &str) -> Option<&Term> {
        self.objects(subject, predicate).first()
    }

    /// Some subject that has `predicate`.
    pub fn subject(&self, predicate: &str) -> Option<&Term> {
        let wanted = Term::Iri(predicate.to_owned());
        self.objects.keys().find(|(_, own)| *own == wanted).map(|(subject, _)| subject)
    }

    /// The file that a property points at.
    pub fn file(&self, subject: &Term, predicate: &str) -> Option<PathBuf> {
        url::Url::parse(self.object(subject, predicate)?.iri()).ok()?.to_file_path().ok()
    }

    /// An `mf:` property that only the manifest itself has.
    fn own(&self, property: &str) -> Option<&Term> {
        let wanted = Term::Iri(format!("{MF}{property}"));
        self.objects.iter().find(|((_, predicate), _)| *predicate == wanted)?.1.first()
    }
}
