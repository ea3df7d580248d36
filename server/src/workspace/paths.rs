//! This converts between paths and URLs, and tells whether two paths name the same file.

use std::path::{Component, Path, PathBuf};

use url::Url;

pub fn path_of(url: &Url) -> Option<PathBuf> {
    url.to_file_path().ok().filter(|_| url.scheme() == "file")
}

/// Whether `url` names a file or an unsaved draft. Editors use other schemes for copies of files,
/// such as git's old versions, which are no part of the workspace.
pub fn is_own_document(url: &Url) -> bool {
    matches!(url.scheme(), "file" | "untitled" | "buffer" | "inmemory")
}

/// The same for every path to one file, through links or in another letter case, saved yet or not.
pub fn identity(path: &Path) -> PathBuf {
    let below = |existing: &Path| {
        let mut real = existing.canonicalize().ok()?;
        real.extend(path.strip_prefix(existing).ok()?);
        Some(real)
    };
    path.ancestors().find_map(below).unwrap_or_else(|| path.to_owned())
}

/// Without `.` and `..`. Links are not followed. A path that cannot be made absolute stays relative.
pub fn absolute(path: &Path) -> PathBuf {
    let mut absolute = PathBuf::new();
    for component in std::path::absolute(path).as_deref().unwrap_or(path).components() {
        match component {
            Component::ParentDir => drop(absolute.pop()),
            _ => absolute.push(component),
        }
    }
    absolute
}

/// The file's URL, spelled so that it is a valid IRI. Links are not followed.
pub fn file_url(path: &Path) -> Option<Url> {
    let mut url = Url::from_file_path(absolute(path)).ok()?;
    let escapes = [("[", "%5B"), ("]", "%5D"), ("^", "%5E"), ("|", "%7C")];
    let path =
        escapes.iter().fold(url.path().to_owned(), |path, (from, to)| path.replace(from, to));
    url.set_path(&path);
    Some(url)
}
