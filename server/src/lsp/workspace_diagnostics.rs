//! One task keeps the errors of files that are not open in the editor's problem list. It reads what
//! the index has analysed, so it parses nothing, and it leaves out warnings, which would bury them.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use tower_lsp::lsp_types::{Diagnostic, DiagnosticSeverity, NumberOrString, Position, Range, Url};

use super::positions::Positions;
use super::problem_list::Problems;
use super::request::FAULT;
use super::session::Session;
use crate::document::Cancel;
use crate::syntax::{Code, Severity, printable};
use crate::workspace::{
    ClosedFile, Context, Settings, Unread, config_folder, diagnostics, path_of,
};

/// Editors slow down with long lists, and Neovim makes a buffer for each file.
const MOST_FILES: usize = 200;
const MOST_OF_ONE_FILE: usize = 20;
/// Lets a burst of changes, such as typing or a checkout, cost one update.
const BETWEEN_UPDATES: Duration = Duration::from_millis(200);

#[derive(Default)]
struct Update {
    problems: Problems,
    has_more_files: bool,
    /// Whether an edit to an open file can change them.
    depends_on_buffers: bool,
}

/// Runs for as long as the server does.
pub async fn publish_for_closed_files(session: Arc<Session>) {
    let mut changes = session.closed_file_changes.subscribe();
    let mut edits = session.workspace_changes.subscribe();
    let mut violations = session.validation.closed_changes();
    session.configuration.wait_until_known().await;
    loop {
        changes.mark_unchanged();
        edits.mark_unchanged();
        violations.mark_unchanged();
        session.workspace.schedule.caught_up().await;
        let shared = session.clone();
        let update =
            tokio::task::spawn_blocking(move || gather(&shared)).await.unwrap_or_else(|_| {
                session.configuration.warn_once(&format!("closed files are not checked: {FAULT}"));
                Update::default()
            });
        session.problem_list.replace(update.problems, &session.workspace).await;
        if update.has_more_files {
            session.configuration.warn_once(&format!(
                "more than {MOST_FILES} closed files have errors, and only the first are listed; \
                 `turtle12 check` lists all, and the setting `exclude` leaves files out"
            ));
        }
        tokio::time::sleep(BETWEEN_UPDATES).await;
        tokio::select! {
            _ = changes.changed() => {}
            _ = violations.changed() => {}
            _ = edits.changed(), if update.depends_on_buffers => {}
        }
    }
}

fn gather(session: &Session) -> Update {
    let (mut files, workspace) = (session.workspace.closed_files(), session.workspace.files());
    files.sort_unstable_by(|left, right| left.url.cmp(&right.url));
    let (mut update, mut cache) = (Update::default(), SettingsCache::default());
    let encoding = session.support().encoding;
    for ClosedFile { url, identity, content } in files {
        let settings = cache.settings_for(&url, session);
        let errors = match content {
            _ if !settings.workspace_diagnostics => continue,
            Err(unread) => vec![of_unread(unread)],
            Ok(file) => {
                let workspace = workspace.clone();
                let context = Context { file, workspace, settings, cancel: Cancel::default() };
                let mut all = diagnostics(&context);
                update.depends_on_buffers |= all.depend_on_workspace;
                let violations = session.validation.of_closed(&context.file);
                if all.reported.is_empty() && violations.is_empty() {
                    continue;
                }
                if all.reported.len() > MOST_OF_ONE_FILE {
                    all.reported.truncate(MOST_OF_ONE_FILE);
                    all.reported[MOST_OF_ONE_FILE - 1].diagnostic.message +=
                        " (open the file to see more errors)";
                }
                let positions = Positions::of(&context.file, encoding);
                let errors = all.reported.into_iter().map(|error| positions.diagnostic(error));
                errors.chain(violations).collect()
            }
        };
        if update.problems.len() == MOST_FILES {
            update.has_more_files = true;
            break;
        }
        update.problems.insert(url, (identity, errors));
    }
    update
}

fn of_unread(Unread { reason, line, code, .. }: Unread) -> Diagnostic {
    let start = Position::new(line.map_or(0, |line| line as u32 - 1), 0);
    // A file that the index has no room for may well be right.
    let is_error = code != Some(Code::TooLarge);
    Diagnostic {
        range: Range::new(start, start),
        severity: Some(if is_error {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        code: code.map(|code| NumberOrString::String(code.name().to_owned())),
        source: Some("turtle12".to_owned()),
        message: printable(&format!("this file is not checked: {reason}")),
        ..Diagnostic::default()
    }
}

/// Reads each settings file once in an update.
#[derive(Default)]
struct SettingsCache {
    config_folders: HashMap<PathBuf, Option<PathBuf>>,
    by_config_folder: HashMap<Option<PathBuf>, Arc<Settings>>,
}

impl SettingsCache {
    /// With every code that is not an error turned off.
    fn settings_for(&mut self, url: &Url, session: &Session) -> Arc<Settings> {
        let mut folder = path_of(url).unwrap_or_default();
        folder.pop();
        let nearest = |folder: &PathBuf| config_folder(folder).map(PathBuf::from);
        let config = self.config_folders.entry(folder).or_insert_with_key(nearest).clone();
        let read = || {
            let mut settings = Arc::unwrap_or_clone(session.configuration.settings_for(Some(url)));
            let if_error =
                |code| settings.rules.level(code).filter(|&level| level == Severity::Error);
            settings.rules.levels = Code::ALL.iter().map(|&code| (code, if_error(code))).collect();
            Arc::new(settings)
        };
        self.by_config_folder.entry(config).or_insert_with(read).clone()
    }
}
