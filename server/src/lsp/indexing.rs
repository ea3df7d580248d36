//! This ties the index to the editor: it shows progress, follows file events, and lets a request
//! wait for all files. An event only starts a pass over the disk, so a lost one does no harm.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use tokio::runtime::Handle;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{
    DidChangeWatchedFilesRegistrationOptions, FileChangeType, FileEvent, FileSystemWatcher,
    MessageType, Registration, WatchKind,
};

use super::progress::{PROGRESS_FROM_BYTES, Progress};
use super::request::in_background;
use super::session::Session;
use crate::document::Cancelled;
use crate::syntax::Syntax;
use crate::workspace::{
    CONFIG_FILE, CONVERTED_EXTENSIONS, File, Files, IndexEvent, has_converted_extension, path_of,
    start_indexing, syntax_of,
};

const WATCHES_FILES: &str = "/workspace/didChangeWatchedFiles/dynamicRegistration";
const IGNORE_FILES: [&str; 2] = [".gitignore", ".ignore"];

impl Session {
    pub fn start_indexing(self: &Arc<Self>) -> Result<()> {
        self.update_roots();
        // Even a client that watches files does not see vocabularies outside its folders.
        let pause = Duration::from_secs(if self.support().has(WATCHES_FILES) { 15 } else { 1 });
        let (session, runtime) = (self.clone(), Handle::current());
        let (mut progress, mut is_first) = (None, true);
        let mut unread = Vec::new();
        let observe = move |event| {
            let _inside = runtime.enter();
            match event {
                IndexEvent::Reading { done, total } if is_first || total >= PROGRESS_FROM_BYTES => {
                    let shown =
                        progress.get_or_insert_with(|| Progress::new(&session, "Indexing RDF"));
                    shown.report(done, total);
                }
                IndexEvent::Reading { .. } => {}
                IndexEvent::Unread(problem) => {
                    let (client, message) =
                        (session.client.clone(), format!("not indexed: {problem}"));
                    tokio::spawn(
                        async move { client.log_message(MessageType::WARNING, message).await },
                    );
                }
                IndexEvent::VocabularyProblem(problem) => session.configuration.warn_once(&problem),
                IndexEvent::SettingsChanged => {
                    let session = session.clone();
                    tokio::spawn(async move { session.reload_settings() });
                }
                IndexEvent::Finished { has_changed } => {
                    (progress, is_first) = (None, false);
                    let earlier = std::mem::replace(&mut unread, session.workspace.unread());
                    if has_changed || earlier != unread {
                        session.closed_file_changes.send_replace(());
                    }
                    if has_changed {
                        session.workspace_changes.send_replace(());
                        session.refresh_hints();
                    }
                }
            }
        };
        start_indexing(self.workspace.clone(), pause, observe).map_err(|error| Error {
            message: format!("cannot start the thread that indexes files: {error}").into(),
            ..Error::internal_error()
        })
    }

    pub async fn watch_files(&self) {
        // Editors disagree on what `[tT]` means, so each spelling is listed.
        let extensions =
            Syntax::ALL.map(Syntax::extension).into_iter().chain(Syntax::QUERY_EXTENSIONS);
        let rdf = Vec::from_iter(
            extensions.map(|extension| format!("*.{{{}}}", spellings(extension).join(","))),
        );
        let names = rdf.iter().map(String::as_str).chain(IGNORE_FILES).chain([CONFIG_FILE, "*.gz"]);
        let watcher = |glob: String, kind| FileSystemWatcher { glob_pattern: glob.into(), kind };
        let mut watchers: Vec<_> = names.map(|name| watcher(format!("**/{name}"), None)).collect();
        watchers.push(watcher(format!("**/*.{{{}}}", CONVERTED_EXTENSIONS.join(",")), None));
        // When a folder is moved or deleted, editors report only the folder.
        watchers.push(watcher("**/*".to_owned(), Some(WatchKind::Create | WatchKind::Delete)));
        let options = DidChangeWatchedFilesRegistrationOptions { watchers };
        let registration = Registration {
            id: "turtle12/files".to_owned(),
            method: "workspace/didChangeWatchedFiles".to_owned(),
            register_options: serde_json::to_value(options).ok(),
        };
        if self.support().has(WATCHES_FILES) {
            let _ = self.client.register_capability(vec![registration]).await;
        }
    }

    pub fn files_changed(&self, events: &[FileEvent]) {
        let mut changed = events.iter().filter_map(|event| Some((path_of(&event.uri)?, event.typ)));
        if changed.any(|(path, change)| may_matter(&path, change)) {
            self.workspace.schedule.request();
            self.reload_settings();
        }
    }

    /// Waits for the index, and gives its RDF files with the latest text of every open one.
    pub async fn indexed_files(&self) -> Result<Files> {
        self.workspace.schedule.caught_up().await;
        self.with_open(self.workspace.files(), |file| file.document.query().is_none()).await
    }

    /// Like [`Self::indexed_files`], with the queries too.
    pub async fn indexed_files_and_queries(&self) -> Result<Files> {
        self.workspace.schedule.caught_up().await;
        self.with_open(self.workspace.files().union(self.workspace.queries()), |_| true).await
    }

    async fn with_open(&self, mut files: Files, is_wanted: fn(&File) -> bool) -> Result<Files> {
        let (workspace, open) = (self.workspace.clone(), self.own_documents());
        in_background(move |cancel| {
            for document in open {
                cancel.check()?;
                let analysed = document.revision.analysed(&|_, _| {});
                let file = analysed.map_err(|Cancelled| Error::content_modified())?;
                if is_wanted(&file) {
                    files.insert(file.url.clone(), workspace.with_origin(file));
                }
            }
            Ok(files)
        })
        .await
    }

    /// Like [`Self::indexed_files`], but sees changes on disk that nobody has reported yet.
    pub async fn current_files(&self) -> Result<Files> {
        self.workspace.schedule.request();
        self.indexed_files().await
    }
}

/// `word` in every mixture of lower and upper case.
fn spellings(word: &str) -> Vec<String> {
    word.chars().fold(vec![String::new()], |starts, letter| {
        let both = |start: &String| {
            [letter, letter.to_ascii_uppercase()].map(|next| format!("{start}{next}"))
        };
        starts.iter().flat_map(both).collect()
    })
}

fn may_matter(path: &Path, change: FileChangeType) -> bool {
    let is_called = |name: &str| path.file_name().is_some_and(|own| own == name);
    let may_be_folder = change == FileChangeType::DELETED || path.is_dir();
    syntax_of(path).is_some()
        || has_converted_extension(path)
        || is_called(CONFIG_FILE)
        || IGNORE_FILES.into_iter().any(is_called)
        || may_be_folder && !path.iter().any(|part| part == ".git")
}
