//! Turns the paths of a command line into files, and says what it leaves out.

use std::path::{Path, PathBuf};

use super::outcome::{Failure, notify};
use crate::workspace::{IgnoreFiles, Walk};

/// Each path that is no folder, and the RDF files under each that is.
pub fn files_of(paths: &[PathBuf]) -> Vec<Result<PathBuf, Failure>> {
    let (mut found, mut walk) = (Vec::new(), Walk::default());
    for path in paths {
        if !path.is_dir() || path == Path::new("-") {
            found.push(Ok(path.clone()));
            continue;
        }
        walk.add(path, IgnoreFiles::All);
        if walk.files.is_empty() && walk.errors.is_empty() {
            warn_of_empty(path);
        }
        found.extend(
            std::mem::take(&mut walk.errors).into_iter().map(|error| Err(Failure::new(error))),
        );
        found.extend(walk.files.drain(..).map(Ok));
    }
    // A link can lead anywhere, and `fmt` would rewrite the files there.
    for link in walk.unfollowed_links().map(|link| link.display()) {
        notify("warning", &format!("skipped {link}, a link to a folder; name it to have it read"));
    }
    for path in &walk.non_files {
        let what = if path.exists() { "not a regular file" } else { "a link to nothing" };
        notify("warning", &format!("skipped {}, which is {what}", path.display()));
    }
    found
}

fn warn_of_empty(folder: &Path) {
    let mut unfiltered = Walk::default();
    unfiltered.add(folder, IgnoreFiles::None);
    let reason = unfiltered.files.first().map_or(String::new(), |file| {
        format!(", apart from those that an ignore file excludes, such as {}", file.display())
    });
    let folder = folder.display();
    notify("warning", &format!("found no .ttl, .trig, .nt or .nq file in `{folder}`{reason}"));
}
