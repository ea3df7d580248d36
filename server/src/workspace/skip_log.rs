//! This module logs the RDF files and the folders that a walk passes over, for a user who misses
//! one.
//!
//! The `ignore` crate does not report them, so each folder is listed a second time. That is done
//! only while the log is on.

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tracing::Level;

use super::gzip::syntax_of;
use super::selection::Selection;

/// The paths that one walk has yielded.
#[derive(Default)]
pub struct SkipLog(BTreeSet<PathBuf>);

impl SkipLog {
    pub fn note(&mut self, entry: &Result<ignore::DirEntry, ignore::Error>) {
        match entry {
            _ if !tracing::enabled!(Level::DEBUG) => {}
            Ok(entry) => drop(self.0.insert(entry.path().to_owned())),
            Err(error) => log_skipped("".as_ref(), &error.to_string()),
        }
    }

    /// `postponed` are folders that get a walk of their own.
    pub fn write(&self, postponed: &VecDeque<PathBuf>, selection: Option<&Selection>) {
        let folders = self.0.iter().filter(|path| !path.is_symlink());
        for entry in folders.filter_map(|path| path.read_dir().ok()).flatten().flatten() {
            let path = entry.path();
            let is_passed_over = !self.0.contains(&path) && !postponed.contains(&path);
            if is_passed_over && (syntax_of(&path).is_some() || path.is_dir()) {
                let reason = if entry.file_name().as_encoded_bytes().starts_with(b".") {
                    "it is hidden"
                } else if selection
                    .is_some_and(|selection| selection.excludes(&path, path.is_dir()))
                {
                    "`exclude` has it"
                } else {
                    "an ignore file has it"
                };
                log_skipped(&path, reason);
            }
        }
    }
}

/// Logs each path once, since the server walks its folders again and again.
pub fn log_skipped(path: &Path, reason: &str) {
    static LOGGED: Mutex<BTreeSet<(PathBuf, String)>> = Mutex::new(BTreeSet::new());
    let logged = || LOGGED.lock().unwrap_or_else(PoisonError::into_inner);
    if tracing::enabled!(Level::DEBUG) && logged().insert((path.to_owned(), reason.to_owned())) {
        tracing::debug!(?path, reason, "skipped");
    }
}
