//! The server's settings for a document are the editor's, laid over the nearest `turtle12.toml`.
//! Editors give theirs in three ways: at the start, in a notification, or when they are asked.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde_json::Value;
use tokio::sync::watch;
use tokio::time::timeout;
use tower_lsp::Client;
use tower_lsp::lsp_types::{
    ConfigurationItem, InitializeParams, MessageType, Url, WorkspaceFolder,
    WorkspaceFoldersChangeEvent,
};

use super::client_support::ClientSupport;
use crate::workspace::{FileSettings, Problem, Settings, load_config, path_of};

const SECTION: &str = "turtle12";

pub struct Configuration {
    client: Client,
    state: Mutex<State>,
    is_known: watch::Sender<bool>,
}

#[derive(Default)]
struct State {
    folders: Vec<PathBuf>,
    bundled_vocabularies: Vec<PathBuf>,
    locale: Option<String>,
    /// Whether the editor answers `workspace/configuration`.
    can_be_asked: bool,
    initial: Value,
    current: Value,
    /// Each problem is shown once.
    shown: HashSet<String>,
}

impl Configuration {
    pub fn new(client: Client) -> Self {
        Self { client, state: Mutex::default(), is_known: watch::Sender::default() }
    }

    pub fn initialize(&self, params: &InitializeParams, support: &ClientSupport) {
        let mut state = self.state();
        state.can_be_asked = support.has("/workspace/configuration");
        self.is_known.send_replace(!state.can_be_asked);
        state.folders = match params.workspace_folders.as_deref() {
            None | Some([]) => params.root_uri.iter().filter_map(path_of).collect(),
            Some(folders) => paths_of(folders).collect(),
        };
        state.locale = params.locale.as_deref().map(str::to_lowercase);
        let options = params.initialization_options.clone().unwrap_or_default();
        let bundled = options["bundledVocabularies"].as_array().into_iter().flatten();
        state.bundled_vocabularies = bundled.filter_map(Value::as_str).map(PathBuf::from).collect();
        state.initial = options.get(SECTION).cloned().unwrap_or(options);
    }

    pub fn folders(&self) -> Vec<PathBuf> {
        self.state().folders.clone()
    }

    pub fn change_folders(&self, change: &WorkspaceFoldersChangeEvent) {
        let mut state = self.state();
        state.folders.retain(|folder| paths_of(&change.removed).all(|removed| removed != *folder));
        state.folders.extend(paths_of(&change.added));
    }

    pub fn bundled_vocabularies(&self) -> Vec<PathBuf> {
        self.state().bundled_vocabularies.clone()
    }

    /// Follows a change notification. Some editors send every server's settings to each of them.
    pub async fn change(&self, settings: Value) {
        let can_be_asked = self.state().can_be_asked;
        let is_empty = |table: &Value| table.as_object().is_none_or(|table| table.is_empty());
        let ours = match settings.get(SECTION) {
            Some(section) => Some(section.clone()),
            None if settings.is_null() => None,
            None => (is_empty(&settings) || Settings::are_in(&settings)).then(|| settings.clone()),
        };
        match ours {
            Some(section) if !is_empty(&section) || !can_be_asked => self.set(section),
            _ if !can_be_asked => {}
            None if !settings.is_null() => {
                if let Some(section) = self.ask().await.filter(|section| !section.is_null()) {
                    self.set(section);
                }
            }
            _ => self.pull().await,
        }
    }

    fn set(&self, section: Value) {
        let keys: Vec<_> = section.as_object().into_iter().flat_map(|table| table.keys()).collect();
        tracing::debug!(?keys, "read settings from the editor");
        let state = &mut *self.state();
        // An editor may also send its settings at the start. That copy must not outlive a reset.
        forget_repeated(&mut state.initial, &section);
        state.current = section;
    }

    /// Ends [`Self::wait_until_known`].
    pub fn mark_known(&self) {
        self.is_known.send_replace(true);
    }

    /// Waits for the editor's first answer about settings, but not for an editor that gives none.
    pub async fn wait_until_known(&self) {
        const PATIENCE: Duration = Duration::from_secs(2);
        let _ = timeout(PATIENCE, self.is_known.subscribe().wait_for(|&is_known| is_known)).await;
        self.mark_known();
    }

    pub async fn pull(&self) {
        if self.state().can_be_asked
            && let Some(section) = self.ask().await
        {
            self.set(section);
        }
    }

    async fn ask(&self) -> Option<Value> {
        let item = ConfigurationItem { scope_uri: None, section: Some(SECTION.to_owned()) };
        self.client.configuration(vec![item]).await.ok()?.pop()
    }

    /// For a document, or for the workspace as a whole.
    pub fn settings_for(&self, url: Option<&Url>) -> Arc<Settings> {
        let state = self.state();
        let mut settings = Settings::default();
        settings.language = state.locale.clone().unwrap_or(settings.language);
        let path = url.and_then(path_of);
        let holds_path =
            |folder: &&PathBuf| path.as_ref().is_some_and(|path| path.starts_with(folder));
        let root = state.folders.iter().find(holds_path).or(state.folders.first());
        let folder = path.as_deref().and_then(|path| path.parent()).or(root.map(PathBuf::as_path));
        let mut problems =
            folder.map(|folder| load_config(folder, &mut settings)).unwrap_or_default();
        let root = root.cloned().unwrap_or_default();
        for table in [&state.initial, &state.current] {
            // Clients keep settings of their own in the same section.
            let found = settings.apply(table, &root).into_iter();
            problems.extend(found.filter(|problem| !matches!(problem, Problem::Unknown(_))));
        }
        drop(state);
        problems.iter().for_each(|problem| self.warn_once(problem.message()));
        Arc::new(settings)
    }

    /// The `include` and `exclude` that the editor gives, counted from a workspace `folder`.
    pub fn file_settings(&self, folder: &Path) -> FileSettings {
        let (state, mut settings) = (self.state(), Settings::default());
        for table in [&state.initial, &state.current] {
            settings.apply(table, folder);
        }
        settings.files
    }

    pub fn warn_once(&self, problem: &str) {
        let message = format!("turtle12: {problem}");
        if self.state().shown.insert(message.clone()) {
            let client = self.client.clone();
            tokio::spawn(async move { client.show_message(MessageType::WARNING, message).await });
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Takes each setting out of `table` that has the same value in `other`.
fn forget_repeated(table: &mut Value, other: &Value) {
    if let Some(table) = table.as_object_mut() {
        table.retain(|key, value| other[key] != *value);
        table.iter_mut().for_each(|(key, value)| forget_repeated(value, &other[key]));
    }
}

fn paths_of(folders: &[WorkspaceFolder]) -> impl Iterator<Item = PathBuf> {
    folders.iter().filter_map(|folder| path_of(&folder.uri))
}
