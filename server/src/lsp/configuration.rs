//! The editor's settings, laid over `turtle12.toml`.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde_json::Value;
use tower_lsp::Client;
use tower_lsp::lsp_types::{ConfigurationItem, InitializeParams, MessageType, Url};

use crate::workspace::{Problem, Settings, load_config};

const SECTION: &str = "turtle12";

pub struct Configuration {
    client: Client,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    root: Option<PathBuf>,
    locale: Option<String>,
    initial: Value,
    current: Value,
    /// Each problem is shown once.
    shown: HashSet<String>,
}

impl Configuration {
    pub fn new(client: Client) -> Self {
        Self { client, state: Mutex::default() }
    }

    pub fn initialize(&self, params: &InitializeParams) {
        let folder = params.workspace_folders.iter().flatten().map(|folder| &folder.uri).next();
        let mut state = self.state();
        state.root = folder.or(params.root_uri.as_ref()).and_then(|url| url.to_file_path().ok());
        state.locale = params.locale.as_deref().map(str::to_lowercase);
        let options = params.initialization_options.clone().unwrap_or_default();
        state.initial = options.get(SECTION).cloned().unwrap_or(options);
    }

    /// Takes the settings of a change notification, and says whether it held any.
    pub fn take_pushed(&self, settings: Value) -> bool {
        let section = settings.get(SECTION).cloned().unwrap_or(settings);
        let has_any = section.as_object().is_some_and(|table| !table.is_empty());
        self.state().current = section;
        has_any
    }

    pub async fn pull(&self) {
        let item = ConfigurationItem { scope_uri: None, section: Some(SECTION.to_owned()) };
        if let Some(section) =
            self.client.configuration(vec![item]).await.ok().and_then(|mut all| all.pop())
        {
            self.state().current = section;
        }
    }

    /// For a document, or for the workspace as a whole.
    pub fn settings_for(&self, url: Option<&Url>) -> Arc<Settings> {
        let mut state = self.state();
        let mut settings = Settings::default();
        settings.language = state.locale.clone().unwrap_or(settings.language);
        let path = url.filter(|url| url.scheme() == "file").and_then(|url| url.to_file_path().ok());
        let folder = path.as_deref().and_then(|path| path.parent()).or(state.root.as_deref());
        let mut problems =
            folder.map(|folder| load_config(folder, &mut settings)).unwrap_or_default();
        let root = state.root.clone().unwrap_or_default();
        for table in [&state.initial, &state.current] {
            // Clients keep settings of their own in the same section.
            let found = settings.apply(table, &root).into_iter();
            problems.extend(found.filter(|problem| matches!(problem, Problem::Invalid(_))));
        }
        for problem in problems {
            let message = format!("turtle12: {}", problem.message());
            if state.shown.insert(message.clone()) {
                let client = self.client.clone();
                tokio::spawn(
                    async move { client.show_message(MessageType::WARNING, message).await },
                );
            }
        }
        Arc::new(settings)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
