//! This finds the RDF files under a folder, for the commands and the index, and notes what it
//! skips.

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};

use ignore::WalkBuilder;
use rustc_hash::FxHashSet;

use super::paths::identity;
use super::selection::Selection;
use super::skip_log::{SkipLog, log_skipped};
use super::vocabularies::has_converted_extension;
use crate::syntax::Syntax;

#[derive(Default)]
pub struct Walk {
    /// Without it, `include` and `exclude` do not count.
    selection: Option<Arc<Selection>>,
    /// Whether RDF/XML and JSON-LD files count too.
    takes_converted: bool,
    /// Sorted, without hidden ones.
    pub files: Vec<PathBuf>,
    /// The queries that `include` does not have.
    pub other_queries: Vec<PathBuf>,
    linked_folders: BTreeSet<PathBuf>,
    /// Named like RDF files, but links to nothing, pipes or the like.
    pub non_files: BTreeSet<PathBuf>,
    /// Why folders could not be listed.
    pub errors: BTreeSet<String>,
    /// The [`identity`] of each folder that the walk has been in.
    visited: FxHashSet<PathBuf>,
}

/// Which `.gitignore` and `.ignore` files count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IgnoreFiles {
    All,
    /// Those in the folder and below it.
    Inner,
    None,
}

impl Walk {
    pub fn new(selection: Arc<Selection>) -> Self {
        Self { selection: Some(selection), ..Self::default() }
    }

    pub fn with_converted() -> Self {
        Self { takes_converted: true, ..Self::default() }
    }

    /// Adds what is under `folder`, without following links to other folders.
    pub fn add(&mut self, folder: &Path, ignore_files: IgnoreFiles) {
        let count = self.files.len();
        self.add_tree(folder, ignore_files);
        // Outside a repository nothing bounds the ignore files above, which may be meant for
        // something else, such as a `*` in the home folder. They must not hide everything.
        if self.files.len() == count
            && ignore_files == IgnoreFiles::All
            && !is_in_repository(folder)
        {
            self.add_tree(folder, IgnoreFiles::Inner);
        }
        self.files[count..].sort();
    }

    /// The links to folders that the walk has not been in.
    pub fn unfollowed_links(&self) -> impl Iterator<Item = &PathBuf> {
        self.linked_folders.iter().filter(|link| !self.visited.contains(&identity(link)))
    }

    /// Adds what is under each linked folder, once. A link back up the tree is not followed.
    pub fn follow_links(&mut self, ignore_files: IgnoreFiles) {
        while let Some(link) = self.linked_folders.pop_first() {
            let target = identity(&link);
            let leads_up = identity(link.parent().unwrap_or(&link)).starts_with(&target);
            if !leads_up && !self.visited.contains(&target) {
                self.add(&link, ignore_files);
            } else {
                log_skipped(&link, "it links to a folder above it, or to one that is read already");
            }
        }
    }

    fn add_tree(&mut self, folder: &Path, ignore_files: IgnoreFiles) {
        let mut roots = VecDeque::from([folder.to_owned()]);
        while let Some(root) = roots.pop_front() {
            let (nested, repositories) = mpsc::channel();
            let in_repository = is_in_repository(&root);
            let mut builder = WalkBuilder::new(&root);
            builder.standard_filters(ignore_files != IgnoreFiles::None).hidden(true);
            builder.parents(ignore_files == IgnoreFiles::All);
            // Only when git is required does the walker stop ignore files at a repository's root.
            // So a repository inside a plain folder gets a walk of its own.
            let selection = self.selection.clone();
            builder.require_git(in_repository).filter_entry(move |entry| {
                if selection.as_ref().is_some_and(|selection| is_excluded(entry, selection)) {
                    return false;
                }
                let is_nested = !in_repository
                    && entry.file_type().is_some_and(|kind| kind.is_dir())
                    && is_repository(entry.path());
                !is_nested || nested.send(entry.path().to_owned()).is_err()
            });
            let real_root = identity(&root);
            let mut log = SkipLog::default();
            for entry in builder.build().inspect(|entry| log.note(entry)) {
                match entry {
                    Ok(entry) => self.note(entry, &root, &real_root),
                    Err(error) if error.is_io() => drop(self.errors.insert(error.to_string())),
                    // As in git, a pattern that makes no sense matches nothing.
                    Err(_) => {}
                }
            }
            roots.extend(repositories.try_iter());
            log.write(&roots, self.selection.as_deref());
        }
    }

    fn note(&mut self, entry: ignore::DirEntry, root: &Path, real_root: &Path) {
        let Some(kind) = entry.file_type() else { return };
        let (is_root, path) = (entry.depth() == 0, entry.into_path());
        if kind.is_dir() || is_root && path.is_dir() {
            self.visited.extend(path.strip_prefix(root).map(|below| real_root.join(below)));
        } else if kind.is_symlink() && path.is_dir() {
            self.linked_folders.insert(path);
        } else if self.includes(&path) {
            match path.is_file() {
                true => self.files.push(path),
                false => {
                    log_skipped(&path, "it is not a regular file");
                    self.non_files.insert(path);
                }
            }
        } else if Syntax::is_query_path(&path) {
            self.other_queries.extend(path.is_file().then_some(path));
        } else if super::gzip::syntax_of(&path).is_some() {
            log_skipped(&path, "it is gzipped, and `include` does not have it");
        }
    }

    fn includes(&self, path: &Path) -> bool {
        match &self.selection {
            Some(selection) => selection.includes(path),
            None => {
                Syntax::from_path(path).is_some()
                    || self.takes_converted && has_converted_extension(path)
            }
        }
    }
}

fn is_excluded(entry: &ignore::DirEntry, selection: &Selection) -> bool {
    let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
    selection.excludes(entry.path(), is_folder || entry.path_is_symlink() && entry.path().is_dir())
}

/// The root of the git repository that holds `path`.
pub fn repository_root(path: &Path) -> Option<PathBuf> {
    identity(&std::path::absolute(path).ok()?)
        .ancestors()
        .find(|folder| is_repository(folder))
        .map(Path::to_owned)
}

fn is_in_repository(folder: &Path) -> bool {
    repository_root(folder).is_some()
}

/// In a worktree or a submodule, `.git` is a file.
fn is_repository(folder: &Path) -> bool {
    folder.join(".git").exists()
}
