//! The messages that start the server and keep it in step with the editor's text and settings.
//! These handlers interleave at every `.await`, so each changes the session before it waits.

use std::sync::Arc;

use tower_lsp::LanguageServer;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::client_support::ClientSupport;
use super::positions::ColumnUnit;
use super::publish::publish_diagnostics;
use super::registry::Server;
use super::validation::validate_workspace;
use super::workspace_diagnostics::publish_for_closed_files;

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let support = self.session.support.get_or_init(|| Arc::new(ClientSupport::new(&params)));
        self.session.configuration.initialize(&params, support);
        self.session.start_indexing()?;
        let mut capabilities = sync_capabilities(support);
        self.capabilities.iter().for_each(|advertise| advertise(&mut capabilities, support));
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        let server_info = Some(ServerInfo { name: "turtle12".to_owned(), version });
        Ok(InitializeResult { capabilities, server_info })
    }

    async fn initialized(&self, _: InitializedParams) {
        tokio::spawn(publish_for_closed_files(self.session.clone()));
        tokio::spawn(validate_workspace(self.session.clone()));
        let pull_settings = async {
            self.session.configuration.pull().await;
            self.session.reload_settings();
            self.session.configuration.mark_known();
        };
        futures::join!(pull_settings, self.session.watch_files());
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let changes = self.session.open(params.text_document);
        tokio::spawn(publish_diagnostics(self.session.clone(), changes));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.session.change(params);
    }

    async fn did_save(&self, _: DidSaveTextDocumentParams) {
        // Not every client reports a change to `turtle12.toml`.
        self.session.reload_settings();
        // Other documents may show this one's labels and triples.
        self.session.refresh_hints();
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.session.close(&params.text_document.uri);
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.session.configuration.change(params.settings).await;
        self.session.reload_settings();
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        self.session.files_changed(&params.changes);
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        self.session.configuration.change_folders(&params.event);
        self.session.reload_settings();
    }
}

/// The capabilities for keeping text and folders in step. Handlers add their own.
fn sync_capabilities(support: &ClientSupport) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let workspace_folders = Some(WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    });
    ServerCapabilities {
        position_encoding: Some(match support.encoding.unit {
            ColumnUnit::Utf8 => PositionEncodingKind::UTF8,
            ColumnUnit::Utf16 => PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(sync.into()),
        workspace: Some(WorkspaceServerCapabilities { workspace_folders, file_operations: None }),
        ..Default::default()
    }
}
