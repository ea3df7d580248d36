//! These helpers give tests their files: the project's, the optional shared ones, and scratch ones.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use url::Url;

use crate::dataset::Syntax;

/// A path in the project.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

/// A path in `../shared`, which holds public test suites and published files.
///
/// Without that folder this says so and gives `None`, or panics if `CI` is set.
pub fn shared(path: &str) -> Option<PathBuf> {
    let found = project("..").join("shared").join(path).canonicalize().ok();
    if found.is_none() {
        assert!(std::env::var_os("CI").is_none(), "../shared/{path} is absent, and CI needs it");
        // `eprintln!` would be hidden when the test passes.
        writeln!(std::io::stderr(), "not run: ../shared/{path} is absent").ok();
    }
    found
}

/// The RDF files under `folder`, each named by its file name, for [`crate::check_each`].
pub fn rdf_files(folder: &Path) -> impl Iterator<Item = (String, PathBuf)> + use<> {
    find(folder, &Syntax::EXTENSIONS).into_iter().map(|path| (name(&path).to_owned(), path))
}

/// The files under `folder` that have one of `extensions`, sorted.
pub fn find(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}")) {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(find(&path, extensions));
        } else if extensions.contains(&extension(&path)) {
            found.push(path);
        }
    }
    found.sort();
    found
}

pub fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{path:?}: {error}"))
}

pub fn name(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or("")
}

pub fn extension(path: &Path) -> &str {
    path.extension().and_then(|name| name.to_str()).unwrap_or("")
}

pub fn uri(path: &Path) -> String {
    Url::from_file_path(path).expect("an absolute path").into()
}

/// A folder that is removed when dropped.
pub struct Scratch {
    path: PathBuf,
    _guard: tempfile::TempDir,
}

impl Default for Scratch {
    fn default() -> Self {
        // The default name starts with a dot, which would make it a hidden folder.
        let guard = tempfile::TempDir::with_prefix("turtle12-").unwrap();
        Self { path: guard.path().canonicalize().unwrap(), _guard: guard }
    }
}

impl Scratch {
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn uri(&self, name: &str) -> String {
        uri(&self.path.join(name))
    }

    /// Writes a file, and the folders that lead to it.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }
}
