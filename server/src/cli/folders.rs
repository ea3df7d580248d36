//! This module turns the paths of a command line into files, and says what it leaves out.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::outcome::{Failure, notify};
use crate::syntax::Syntax;
use crate::workspace::{CONFIG_FILE, IgnoreFiles, Selection, Walk, absolute};

/// What becomes of a file that is named, but that the setting `exclude` has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IfExcluded {
    /// With a warning. Hooks name every file that has changed, whatever the settings.
    Skip,
    Read,
}

/// Each path that is no folder, and the RDF files under each that is.
pub fn files_of(paths: &[PathBuf], if_excluded: IfExcluded) -> Vec<Result<PathBuf, Failure>> {
    let selection = Arc::new(Selection::default());
    let (mut found, mut walk) = (Vec::new(), Walk::new(selection.clone()));
    for path in paths {
        if !path.is_dir() || path == Path::new("-") {
            // A name that is mistyped stays an error.
            let may_skip =
                if_excluded == IfExcluded::Skip && path != Path::new("-") && path.exists();
            if !(may_skip && warn_if_excluded(path, &selection)) {
                found.push(Ok(path.clone()));
            }
            continue;
        }
        walk.add(path, IgnoreFiles::All);
        if walk.files.is_empty() && walk.errors.is_empty() {
            warn_of_empty(path, &selection);
        }
        warn_of_idle_include(path, &walk.files, &selection);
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

/// Says whether the setting `exclude` has `path`.
pub fn warn_if_excluded(path: &Path, selection: &Selection) -> bool {
    let Some(config) = selection.excluding_config(path) else { return false };
    tracing::debug!(?path, reason = "`exclude` has it", "skipped");
    notify("warning", &format!("skipped {}, which {} excludes", path.display(), config.display()));
    true
}

/// Its author may think that it narrows the files, or that it overrides an ignore file.
fn warn_of_idle_include(folder: &Path, files: &[PathBuf], selection: &Selection) {
    let root = absolute(folder);
    let added = files.iter().filter(|file| Syntax::from_path(file).is_none());
    let added: Vec<PathBuf> = added.map(|file| absolute(file)).collect();
    for include in selection.configs().into_values().filter_map(|settings| settings.files.include) {
        let is_idle =
            !include.is_empty() && added.iter().all(|file| include.covering(file).is_none());
        if is_idle && include.folder.starts_with(&root) {
            let config = include.folder.join(CONFIG_FILE);
            let message = format!(
                "{}: `include` adds no file to the .ttl, .trig, .nt and .nq files, which are read \
                 unless `exclude` or an ignore file has them",
                config.display()
            );
            notify("warning", &message);
        }
    }
}

fn warn_of_empty(folder: &Path, selection: &Selection) {
    let mut unfiltered = Walk::default();
    unfiltered.add(folder, IgnoreFiles::None);
    let reason = unfiltered.files.first().map_or(String::new(), |file| {
        let config = selection.excluding_config(file).map(|config| config.display().to_string());
        let cause = config.unwrap_or("an ignore file".to_owned());
        format!(", apart from those that {cause} excludes, such as {}", file.display())
    });
    let folder = folder.display();
    notify("warning", &format!("found no .ttl, .trig, .nt or .nq file in `{folder}`{reason}"));
}
