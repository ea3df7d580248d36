//! The session is what the server holds between messages, shared by all handlers. Each open
//! document is a `watch` channel, so a reader sees only its newest revision.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use tokio::sync::watch;
use tower_lsp::Client;
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, SemanticTokens, TextDocumentItem, Url};

use super::browser::Previews;
use super::client_support::ClientSupport;
use super::configuration::Configuration;
use super::positions::LineEnds;
use super::problem_list::ProblemList;
use super::registry::Handlers;
use super::revision::Revision;
use super::validation::Validation;
use crate::syntax::{Syntax, printable};
use crate::workspace::{
    CONFIG_FILE, Roots, Settings, Workspace, absolute, file_url, is_own_document, syntax_of,
};

pub struct Session {
    pub client: Client,
    pub support: OnceLock<Arc<ClientSupport>>,
    pub workspace: Arc<Workspace>,
    pub configuration: Configuration,
    pub problem_list: ProblemList,
    pub validation: Validation,
    pub previews: Previews,
    pub handlers: Handlers,
    /// Signals that the workspace has another version of some file.
    pub workspace_changes: watch::Sender<()>,
    /// Signals that the errors of closed files may be others now.
    pub closed_file_changes: watch::Sender<()>,
    open: Mutex<HashMap<Url, watch::Sender<OpenDocument>>>,
}

#[derive(Clone)]
pub struct OpenDocument {
    pub revision: Arc<Revision>,
    pub settings: Arc<Settings>,
    /// The last ones sent, against which the next are sent as changes.
    pub sent_tokens: watch::Sender<Option<Arc<SemanticTokens>>>,
}

impl Session {
    pub fn new(client: Client, handlers: Handlers) -> Self {
        Self {
            configuration: Configuration::new(client.clone()),
            problem_list: ProblemList::new(client.clone()),
            client,
            validation: Validation::default(),
            previews: Previews::default(),
            handlers,
            support: OnceLock::new(),
            workspace: Arc::default(),
            workspace_changes: watch::Sender::new(()),
            closed_file_changes: watch::Sender::new(()),
            open: Mutex::default(),
        }
    }

    pub fn support(&self) -> Arc<ClientSupport> {
        self.support.get().cloned().unwrap_or_default()
    }

    pub fn document(&self, url: &Url) -> Option<OpenDocument> {
        self.documents().get(url).map(|open| open.borrow().clone())
    }

    /// The open documents that belong to the workspace.
    pub fn own_documents(&self) -> Vec<OpenDocument> {
        let documents = self.documents();
        let own = documents.iter().filter(|(url, _)| is_own_document(url));
        own.map(|(_, open)| open.borrow().clone()).collect()
    }

    /// The receiver follows the document until it is closed.
    pub fn open(&self, item: TextDocumentItem) -> watch::Receiver<OpenDocument> {
        // This suffix marks a buffer in which an editor that otherwise would not ends lines at CR.
        let language = item.language_id.strip_suffix("+cr");
        let line_ends =
            if language.is_some() { LineEnds::Any } else { self.support().encoding.line_ends };
        let language = language.unwrap_or(&item.language_id);
        let syntax = syntax_of(item.uri.path().as_ref()).or(Syntax::from_id(language));
        let revision = Revision::first(
            item.uri.clone(),
            item.version,
            item.text.into(),
            syntax.unwrap_or_default(),
            line_ends,
        );
        let settings = self.configuration.settings_for(Some(&item.uri));
        let (revision, sent_tokens) = (Arc::new(revision), Default::default());
        let (sender, changes) = watch::channel(OpenDocument { revision, settings, sent_tokens });
        self.workspace.open(&item.uri);
        if let Some(replaced) = self.documents().insert(item.uri, sender) {
            replaced.borrow().revision.close();
        }
        self.update_roots();
        self.previews.invalidate();
        changes
    }

    pub fn change(&self, change: DidChangeTextDocumentParams) {
        if let Some(open) = self.documents().get(&change.text_document.uri) {
            let version = change.text_document.version;
            let next = open.borrow().revision.next(
                version,
                change.content_changes,
                self.support().encoding,
            );
            open.send_modify(|open| open.revision = Arc::new(next));
            self.previews.wake();
        }
    }

    pub fn close(&self, url: &Url) {
        if let Some(open) = self.documents().remove(url) {
            open.borrow().revision.close();
            self.workspace.close(url);
            self.previews.wake();
        }
    }

    /// Reads each document's settings again, and publishes anew where they changed.
    pub fn reload_settings(&self) {
        let mut has_changed = false;
        for (url, open) in self.documents().iter() {
            let settings = self.configuration.settings_for(Some(url));
            has_changed |= open.send_if_modified(|open| {
                std::mem::replace(&mut open.settings, settings) != open.settings
            });
        }
        self.update_roots();
        self.closed_file_changes.send_replace(());
        if has_changed {
            self.refresh_hints();
            self.previews.invalidate();
        }
    }

    /// Points the index at the folders, and at the vocabularies that they and the open files name.
    pub fn update_roots(&self) {
        let folders = self.configuration.folders();
        let of_folders = (folders.iter()).map(|folder| {
            self.configuration.settings_for(file_url(&folder.join(CONFIG_FILE)).as_ref())
        });
        let of_documents = self.own_documents().into_iter().map(|open| open.settings);
        let (mut roots, mut shapes) = (Roots::default(), BTreeSet::new());
        for settings in of_folders.chain(of_documents) {
            roots.vocabularies.extend(settings.vocabularies.iter().cloned());
            shapes.insert(settings.shapes.clone());
        }
        for missing in roots.vocabularies.iter().filter(|path| !path.exists()) {
            let path = printable(&missing.display().to_string());
            self.configuration.warn_once(&format!("the vocabulary {path} does not exist"));
        }
        // Shapes outside the workspace are indexed as vocabularies are, and so are not data.
        roots.vocabularies.extend(shapes.iter().flatten().cloned());
        self.validation.set_roots(shapes);
        roots.vocabularies.extend(self.configuration.bundled_vocabularies());
        let overrides =
            |folder: &PathBuf| (absolute(folder), self.configuration.file_settings(folder));
        roots.overrides = folders.iter().map(overrides).collect();
        self.workspace.schedule.set_roots(Roots { folders, ..roots });
    }

    /// Editors ask for inlay hints again by themselves only when the document changes.
    pub fn refresh_hints(&self) {
        if self.support().has("/workspace/inlayHint/refreshSupport") && !self.documents().is_empty()
        {
            let client = self.client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
    }

    fn documents(&self) -> MutexGuard<'_, HashMap<Url, watch::Sender<OpenDocument>>> {
        self.open.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
