//! What the server holds between messages.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use tokio::sync::watch;
use tower_lsp::Client;
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, SemanticTokens, TextDocumentItem, Url};

use super::capabilities::ClientFlags;
use super::configuration::Configuration;
use super::positions::LineEnds;
use super::publish::publish_diagnostics;
use super::revision::Revision;
use crate::syntax::Syntax;
use crate::workspace::{Settings, Workspace, is_own_document};

pub struct Session {
    pub client: Client,
    pub flags: OnceLock<ClientFlags>,
    pub workspace: Arc<Workspace>,
    pub configuration: Configuration,
    /// Signals that the workspace has another version of some file.
    pub workspace_changes: watch::Sender<()>,
    open: Mutex<HashMap<Url, watch::Sender<OpenDocument>>>,
    /// The last of each open document, against which the next are sent as changes.
    sent_tokens: Mutex<HashMap<Url, Arc<SemanticTokens>>>,
}

#[derive(Clone)]
pub struct OpenDocument {
    pub revision: Arc<Revision>,
    pub settings: Arc<Settings>,
}

impl Session {
    pub fn new(client: Client) -> Self {
        Self {
            configuration: Configuration::new(client.clone()),
            client,
            flags: OnceLock::new(),
            workspace: Arc::default(),
            workspace_changes: watch::Sender::new(()),
            open: Mutex::default(),
            sent_tokens: Mutex::default(),
        }
    }

    pub fn flags(&self) -> ClientFlags {
        self.flags.get().copied().unwrap_or_default()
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

    pub fn open(self: &Arc<Self>, item: TextDocumentItem) {
        // This suffix marks a buffer in which an editor that otherwise would not ends lines at CR.
        let language = item.language_id.strip_suffix("+cr");
        let line_ends =
            if language.is_some() { LineEnds::Any } else { self.flags().encoding.line_ends };
        let language = language.unwrap_or(&item.language_id);
        let syntax = Syntax::from_path(item.uri.path().as_ref()).or(Syntax::from_id(language));
        let revision = Revision::first(
            item.uri.clone(),
            item.version,
            item.text.into(),
            syntax.unwrap_or_default(),
            line_ends,
        );
        let settings = self.configuration.settings_for(Some(&item.uri));
        let (sender, changes) =
            watch::channel(OpenDocument { revision: Arc::new(revision), settings });
        self.workspace.open(&item.uri);
        if let Some(replaced) = self.documents().insert(item.uri, sender) {
            replaced.borrow().revision.close();
        }
        self.update_roots();
        tokio::spawn(publish_diagnostics(self.clone(), changes));
    }

    pub fn change(&self, change: DidChangeTextDocumentParams) {
        if let Some(open) = self.documents().get(&change.text_document.uri) {
            let version = change.text_document.version;
            let next =
                open.borrow().revision.next(version, change.content_changes, self.flags().encoding);
            open.send_modify(|open| open.revision = Arc::new(next));
        }
    }

    pub fn close(&self, url: &Url) {
        if let Some(open) = self.documents().remove(url) {
            open.borrow().revision.close();
            self.workspace.close(url);
        }
        self.tokens().remove(url);
    }

    pub fn sent_tokens(&self, url: &Url) -> Option<Arc<SemanticTokens>> {
        self.tokens().get(url).cloned()
    }

    pub fn set_sent_tokens(&self, url: &Url, tokens: Arc<SemanticTokens>) {
        let mut sent = self.tokens();
        if self.document(url).is_some() {
            sent.insert(url.clone(), tokens);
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
        if has_changed {
            self.refresh_hints();
        }
    }

    /// Editors ask for inlay hints again by themselves only when the document changes.
    pub fn refresh_hints(&self) {
        if self.flags().refreshes_hints && !self.documents().is_empty() {
            let client = self.client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
    }

    fn tokens(&self) -> MutexGuard<'_, HashMap<Url, Arc<SemanticTokens>>> {
        self.sent_tokens.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn documents(&self) -> MutexGuard<'_, HashMap<Url, watch::Sender<OpenDocument>>> {
        self.open.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
