//! Finds RDF files on disk.

use std::path::{Component, Path, PathBuf};

use url::Url;

use crate::syntax::Syntax;

/// The RDF files under `folder`, by name, without hidden ones and those that ignore files exclude.
pub fn rdf_files(folder: &Path) -> impl Iterator<Item = Result<PathBuf, ignore::Error>> + use<> {
    let walk =
        ignore::WalkBuilder::new(folder).require_git(false).sort_by_file_name(Ord::cmp).build();
    walk.map(|entry| entry.map(ignore::DirEntry::into_path)).filter(|found| match found {
        Ok(path) => Syntax::from_path(path).is_some() && path.is_file(),
        Err(error) => error.is_io(),
    })
}

/// `root` if it is a file, or the RDF files under it. It was asked for, so ignore files do not apply.
pub fn vocabulary_files(root: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let mut walk = ignore::WalkBuilder::new(root);
    walk.standard_filters(false).hidden(true).sort_by_file_name(Ord::cmp);
    (walk.build().flatten())
        .filter(|entry| entry.depth() == 0 || Syntax::from_path(entry.path()).is_some())
        .map(ignore::DirEntry::into_path)
        .filter(|path| path.is_file())
}

pub fn path_of(url: &Url) -> Option<PathBuf> {
    url.to_file_path().ok().filter(|_| url.scheme() == "file")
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

/// The file's URL, spelled so that it is a valid IRI. Links are not followed.
pub fn file_url(path: &Path) -> Option<Url> {
    let mut absolute = PathBuf::new();
    for component in std::path::absolute(path).ok()?.components() {
        match component {
            Component::ParentDir => drop(absolute.pop()),
            _ => absolute.push(component),
        }
    }
    let mut url = Url::from_file_path(absolute).ok()?;
    let escapes = [("[", "%5B"), ("]", "%5D"), ("^", "%5E"), ("|", "%7C")];
    let path =
        escapes.iter().fold(url.path().to_owned(), |path, (from, to)| path.replace(from, to));
    url.set_path(&path);
    Some(url)
}
