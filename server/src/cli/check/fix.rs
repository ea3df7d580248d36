//! `check --fix` applies the sure fixes to each file, and `check --diff` shows them.
//!
//! All files are read first, since they are evidence for each other's fixes, as in the editor. All
//! are fixed before any diagnostic is printed, so a reader that stops early leaves no work half done.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::Arc;

use super::loaded::Loaded;
use crate::cli::input::Input;
use crate::cli::outcome::{Failure, counted, notify};
use crate::cli::{diff, save};
use crate::document::{Cancel, Document};
use crate::edit::fix_all::{FixRecord, Fixed, fix_all};
use crate::syntax::{Code, Severity};
use crate::workspace::{Context, File, Files, file_url};

/// More fixes of one code in a file are summed up in one line.
const MOST_LISTED: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Write,
    ShowDiff,
}

/// Fixes the diagnostics of level `least` and higher, and returns how many. A file that is written
/// gets its new document, and one that cannot be is followed by the reason.
pub fn fix_files(
    files: &mut Vec<Result<Loaded, Failure>>,
    vocabularies: &[Arc<File>],
    action: Action,
    least: Severity,
) -> usize {
    let as_file = |loaded: &Loaded| {
        let url = file_url(loaded.input.name().as_ref())?;
        Some(Arc::new(File::new(url, loaded.document.as_ref().ok()?.clone())))
    };
    let own = files.iter().flatten().filter_map(as_file);
    let workspace: Files =
        vocabularies.iter().cloned().chain(own).map(|file| (file.url.clone(), file)).collect();
    let (mut fixes, mut changed_files, mut failures) = (0, 0, Vec::new());
    for loaded in files.iter_mut().flatten() {
        let Some(file) = as_file(loaded) else { continue };
        let mut settings = loaded.input.settings.clone();
        for &code in Code::ALL {
            if settings.rules.level(code).is_some_and(|level| level < least) {
                settings.rules.levels.insert(code, None);
            }
        }
        let (workspace, settings) = (workspace.clone(), Arc::new(settings));
        let context = Context { file, workspace, settings, cancel: Cancel::default() };
        let fixed = fix_all(&context).expect("nothing can cancel it");
        match carry_out(loaded, context.document(), &fixed, action) {
            Ok(0) => {}
            Ok(count) => (fixes, changed_files) = (fixes + count, changed_files + 1),
            Err(failure) => failures.push(Err(failure)),
        }
    }
    files.append(&mut failures);
    let summary = format!("{} in {}", counted(fixes, "sure fix"), counted(changed_files, "file"));
    notify(if action == Action::Write { "applied" } else { "would apply" }, &summary);
    fixes
}

/// Returns how many fixes were applied or shown.
fn carry_out(
    loaded: &mut Loaded,
    old: &Document,
    fixed: &Fixed,
    action: Action,
) -> Result<usize, Failure> {
    let (input, new) = (&loaded.input, || fixed.document.text().to_string());
    let (name, has_changed) = (input.name(), !fixed.applied.is_empty());
    for (FixRecord { line, title, .. }, reason) in &fixed.refused {
        notify("warning", &format!("{name}:{line}: the fix \"{title}\" is left out, as {reason}"));
    }
    if !fixed.is_complete {
        notify("warning", &format!("{name} has more fixes than one run applies; run it again"));
    }
    let bytes = || save::encode(&new(), loaded.marked_encoding);
    match (&input.path, action) {
        (None, Action::Write) => io::stdout().write_all(&bytes())?,
        _ if !has_changed => return Ok(0),
        (_, Action::ShowDiff) => match diff::print(&name, &old.text().to_string(), &new()) {
            // The exit status must still tell that there are fixes.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => return Err(error.into()),
            _ => return Ok(fixed.applied.len()),
        },
        (Some(_), Action::Write) if !input.may_write()? => return Ok(0),
        (Some(path), Action::Write) => {
            let cannot = |reason| Failure::new(format!("cannot write {name}: {reason}"));
            if path.is_file() && !is_unchanged(input, old)? {
                return Err(cannot("it has changed since it was read".to_owned()));
            }
            save::replace(path, &bytes()).map_err(|error| cannot(error.to_string()))?;
        }
    }
    list_applied(&name, &fixed.applied);
    loaded.document = Ok(fixed.document.clone());
    Ok(fixed.applied.len())
}

fn is_unchanged(input: &Input, old: &Document) -> Result<bool, Failure> {
    Ok(input.read()?.is_ok_and(|now| now.text == *old.text()))
}

fn list_applied(name: &str, applied: &[FixRecord]) {
    let mut counts: BTreeMap<Code, usize> = BTreeMap::new();
    applied.iter().for_each(|record| *counts.entry(record.code).or_default() += 1);
    counts.retain(|_, count| *count > MOST_LISTED);
    for FixRecord { code, title, line } in applied {
        if !counts.contains_key(code) {
            notify(&format!("fixed[{}]", code.name()), &format!("{name}:{line}: {title}"));
        }
    }
    for (code, count) in counts {
        notify(&format!("fixed[{}]", code.name()), &format!("{name}: {count} times"));
    }
}
