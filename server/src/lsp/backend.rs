//! Routes each message to the session or to its handler.

use std::sync::Arc;

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;
use tower_lsp::{ClientSocket, LanguageServer, LspService};

use super::capabilities::{ClientFlags, server_capabilities};
use super::handlers::{
    action_forms, code_actions, completion, formatting, inlay_hints, lookup, preview, query,
    references, rewrites, semantic_tokens, structure, symbols,
};
use super::session::Session;

pub struct Backend(Arc<Session>);

pub fn service() -> (LspService<Backend>, ClientSocket) {
    LspService::build(|client| Backend(Arc::new(Session::new(client))))
        .custom_method("turtle12/expand", Backend::expand)
        .custom_method("turtle12/neighbourhood", Backend::neighbourhood)
        .custom_method("turtle12/query", Backend::query)
        .finish()
}

impl Backend {
    async fn expand(&self, params: preview::ExpandParams) -> Result<serde_json::Value> {
        preview::expand(&self.0, params).await
    }

    async fn neighbourhood(
        &self,
        params: preview::NeighbourhoodParams,
    ) -> Result<serde_json::Value> {
        preview::neighbourhood(&self.0, params).await
    }

    async fn query(&self, params: query::QueryParams) -> Result<serde_json::Value> {
        query::query(&self.0, params).await
    }

    async fn pull_settings(&self) {
        if self.0.flags().gives_configuration {
            self.0.configuration.pull().await;
        }
        self.0.reload_settings();
        self.0.configuration.mark_known();
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let flags = *self.0.flags.get_or_init(|| ClientFlags::new(&params));
        self.0.configuration.initialize(&params);
        if !flags.gives_configuration {
            self.0.configuration.mark_known();
        }
        self.0.start_indexing()?;
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        Ok(InitializeResult {
            capabilities: server_capabilities(flags),
            server_info: Some(ServerInfo { name: "turtle12".to_owned(), version }),
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        futures::join!(self.pull_settings(), self.0.watch_files());
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.0.open(params.text_document);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.0.change(params);
    }

    async fn did_save(&self, _: DidSaveTextDocumentParams) {
        // Not every client reports a change to `turtle12.toml`.
        self.0.reload_settings();
        // Other documents may show this one's labels and triples.
        self.0.refresh_hints();
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.0.close(&params.text_document.uri);
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.0.configuration.change(params.settings, self.0.flags()).await;
        self.0.reload_settings();
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        self.0.files_changed(&params.changes);
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        self.0.configuration.change_folders(&params.event);
        self.0.reload_settings();
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        lookup::hover(&self.0, params).await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        lookup::definition(&self.0, params).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        references::references(&self.0, params).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        references::prepare_rename(&self.0, params).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        references::rename(&self.0, params).await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        symbols::in_workspace(&self.0, params).await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        lookup::highlights(&self.0, params).await
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        symbols::in_document(&self.0, params).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        structure::folding(&self.0, params).await
    }

    async fn selection_range(
        &self,
        params: SelectionRangeParams,
    ) -> Result<Option<Vec<SelectionRange>>> {
        structure::selection(&self.0, params).await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        semantic_tokens::full(&self.0, params).await
    }

    async fn semantic_tokens_full_delta(
        &self,
        params: SemanticTokensDeltaParams,
    ) -> Result<Option<SemanticTokensFullDeltaResult>> {
        semantic_tokens::delta(&self.0, params).await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        semantic_tokens::range(&self.0, params).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        inlay_hints::inlay_hints(&self.0, params).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        completion::completion(&self.0, params).await
    }

    async fn completion_resolve(&self, item: CompletionItem) -> Result<CompletionItem> {
        completion::resolve(&self.0, item).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        code_actions::code_actions(&self.0, params).await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        rewrites::resolve(&self.0, action).await
    }

    async fn execute_command(
        &self,
        params: ExecuteCommandParams,
    ) -> Result<Option<serde_json::Value>> {
        action_forms::execute(&self.0, params).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        formatting::document(&self.0, params).await
    }

    async fn range_formatting(
        &self,
        params: DocumentRangeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        formatting::range(&self.0, params).await
    }
}
