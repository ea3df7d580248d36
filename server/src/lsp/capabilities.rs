//! What the client can do, and what the server offers.

use tower_lsp::lsp_types::*;

use super::convert::Encoding;
use super::handlers::{completion, rewrites, semantic_tokens};

#[derive(Clone, Copy, Debug, Default)]
pub struct ClientFlags {
    pub encoding: Encoding,
    pub shows_progress: bool,
    pub gives_configuration: bool,
    pub watches_files: bool,
    pub takes_snippets: bool,
    pub resolves_action_edits: bool,
    pub takes_versioned_edits: bool,
    pub refreshes_hints: bool,
    pub nests_symbols: bool,
    pub most_folds: Option<usize>,
    /// Whether it can be refused the tokens of a whole file, and then asks for those on screen.
    pub falls_back_to_token_ranges: bool,
}

impl ClientFlags {
    pub fn new(capabilities: &ClientCapabilities) -> Self {
        let all = serde_json::to_value(capabilities).unwrap_or_default();
        let has = |path: &str| all.pointer(path).is_some_and(|flag| flag == true);
        let lists = |path: &str, item: &str| {
            all.pointer(path)
                .and_then(|list| list.as_array())
                .is_some_and(|list| list.iter().any(|next| next == item))
        };
        Self {
            encoding: if lists("/general/positionEncodings", "utf-8") {
                Encoding::Utf8
            } else {
                Encoding::Utf16
            },
            shows_progress: has("/window/workDoneProgress"),
            gives_configuration: has("/workspace/configuration"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            takes_versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            refreshes_hints: has("/workspace/inlayHint/refreshSupport"),
            nests_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            most_folds: (all.pointer("/textDocument/foldingRange/rangeLimit"))
                .and_then(|limit| limit.as_u64()?.try_into().ok()),
            falls_back_to_token_ranges: has("/textDocument/semanticTokens/serverCancelSupport")
                && (all.pointer("/textDocument/semanticTokens/requests/range"))
                    .is_some_and(|range| range == true || range.is_object()),
            takes_snippets: has("/textDocument/completion/completionItem/snippetSupport"),
            resolves_action_edits: lists(
                "/textDocument/codeAction/resolveSupport/properties",
                "edit",
            ),
        }
    }
}

pub fn server_capabilities(flags: ClientFlags) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let code_actions = CodeActionOptions {
        code_action_kinds: Some([vec![CodeActionKind::QUICKFIX], rewrites::kinds()].concat()),
        resolve_provider: Some(true),
        ..Default::default()
    };
    let rename = RenameOptions {
        prepare_provider: Some(true),
        work_done_progress_options: Default::default(),
    };
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    ServerCapabilities {
        position_encoding: Some(match flags.encoding {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(rename)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(semantic_tokens::options().into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        completion_provider: Some(completion::options()),
        code_action_provider: Some(code_actions.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        document_range_formatting_provider: Some(OneOf::Left(true)),
        ..Default::default()
    }
}
