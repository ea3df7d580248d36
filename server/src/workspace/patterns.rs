//! These are the values of the settings `include` and `exclude`: lines in `.gitignore` syntax,
//! which count from the folder of the file that gives them.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use crate::syntax::{printable, quote};

#[derive(Clone, Debug)]
pub struct Patterns {
    pub folder: PathBuf,
    lines: Vec<String>,
    /// Compiled when first needed, since settings are read far more often than folders are walked.
    matcher: Arc<OnceLock<Gitignore>>,
}

impl PartialEq for Patterns {
    fn eq(&self, other: &Self) -> bool {
        (&self.folder, &self.lines) == (&other.folder, &other.lines)
    }
}

impl Patterns {
    /// Takes the valid `lines`, and says what is wrong with the first that is not.
    pub fn new(folder: &Path, lines: &[&str]) -> (Self, Option<String>) {
        let (mut valid, mut fault) = (Vec::new(), None);
        for &line in lines {
            // In `.gitignore` syntax `./data` would match nothing, which nobody means.
            let (mark, rest) = line.strip_prefix('!').map_or(("", line), |rest| ("!", rest));
            let meant =
                rest.strip_prefix("./").map_or(line.to_owned(), |rest| format!("{mark}/{rest}"));
            let reason = match builder().add_line(None, &meant) {
                Err(error) => Some(printable(&error.to_string())),
                Ok(_) if rest.starts_with("../") => Some("it leads out of its folder".to_owned()),
                Ok(_) if has_windows_separator(rest) => {
                    Some("write `/` between folders".to_owned())
                }
                Ok(_) => None,
            };
            match reason {
                Some(reason) => fault = fault.or(Some(format!("{}: {reason}", quote(line)))),
                None => valid.push(meant),
            }
        }
        (Self { folder: folder.to_owned(), lines: valid, matcher: Arc::default() }, fault)
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// Whether they match the absolute `path` itself, whatever they say of the folders above it.
    pub fn matches(&self, path: &Path, is_folder: bool) -> bool {
        let below = path.strip_prefix(&self.folder);
        below.is_ok_and(|below| self.matcher().matched(below, is_folder).is_ignore())
    }

    /// The line that matches the absolute `path` of a file, or a folder above it.
    pub fn covering(&self, path: &Path) -> Option<&str> {
        let below = path.strip_prefix(&self.folder).ok()?;
        match self.matcher().matched_path_or_any_parents(below, false) {
            ignore::Match::Ignore(glob) => Some(glob.original()),
            _ => None,
        }
    }

    fn matcher(&self) -> &Gitignore {
        self.matcher.get_or_init(|| {
            let mut builder = builder();
            let added =
                self.lines.iter().try_for_each(|line| builder.add_line(None, line).map(drop));
            added.and_then(|()| builder.build()).unwrap_or_else(|error| {
                tracing::error!(folder = ?self.folder, %error, "patterns cannot be compiled");
                Gitignore::empty()
            })
        })
    }
}

fn builder() -> GitignoreBuilder {
    let mut builder = GitignoreBuilder::new(".");
    builder.allow_unclosed_class(false);
    builder
}

/// Before a letter, a backslash escapes nothing.
fn has_windows_separator(line: &str) -> bool {
    line.split('\\').skip(1).any(|after| after.starts_with(char::is_alphanumeric))
}
