//! What the client can do, and what the server offers.

use serde_json::Value;
use tower_lsp::lsp_types::*;

use super::handlers::{action_forms, completion, rewrites, semantic_tokens};
use super::positions::{ColumnUnit, Encoding, LineEnds};

/// The names, in lower case, of clients whose editors end lines only at LF and CRLF.
const LF_ONLY_CLIENTS: [&str; 7] =
    ["neovim", "vim", "vim-lsp", "coc.nvim", "helix", "eglot", "emacs"];

#[derive(Clone, Copy, Debug, Default)]
pub enum Markup {
    Markdown,
    #[default]
    PlainText,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct ClientFlags {
    pub encoding: Encoding,
    pub shows_progress: bool,
    pub gives_configuration: bool,
    pub watches_files: bool,
    pub hover_markup: Markup,
    pub documentation_markup: Markup,
    pub takes_snippets: bool,
    /// Neovim inserts a completion only up to its first space, unless it is a snippet.
    pub cuts_completions_at_spaces: bool,
    /// Neovim replaces only the text before the cursor, whatever a completion's range.
    pub keeps_text_after_cursor: bool,
    /// Whether it knows the kinds of completions and symbols that came after the first 18.
    pub knows_later_item_kinds: bool,
    pub knows_later_outline_kinds: bool,
    pub knows_later_symbol_kinds: bool,
    pub prepares_renames: bool,
    /// Without this, a code action must be a command.
    pub takes_action_literals: bool,
    pub shows_disabled_actions: bool,
    pub applies_edits: bool,
    pub opens_queries: bool,
    pub resolves_action_edits: bool,
    pub takes_versioned_edits: bool,
    pub refreshes_hints: bool,
    pub nests_symbols: bool,
    pub most_folds: Option<usize>,
    /// Whether it can be refused the tokens of a whole file, and then asks for those on screen.
    pub falls_back_to_token_ranges: bool,
}

impl ClientFlags {
    /// `params` are as [`super::normalize`] leaves them.
    pub fn new(params: &InitializeParams) -> Self {
        let all = params.capabilities.experimental.as_ref().unwrap_or(&Value::Null);
        let name =
            params.client_info.as_ref().map_or(String::new(), |info| info.name.to_lowercase());
        let has = |path: &str| all.pointer(path).is_some_and(|flag| flag == true);
        let lists = |path: &str, item: &str| {
            all.pointer(path)
                .and_then(|list| list.as_array())
                .is_some_and(|list| list.iter().any(|next| next == item))
        };
        let is_list = |path: &str| all.pointer(path).is_some_and(Value::is_array);
        // The client lists the formats in the order in which it prefers them.
        let markup = |path: &str| {
            let formats = all.pointer(path).and_then(Value::as_array).into_iter().flatten();
            match formats
                .filter_map(Value::as_str)
                .find(|next| matches!(*next, "markdown" | "plaintext"))
            {
                Some("markdown") => Markup::Markdown,
                _ => Markup::PlainText,
            }
        };
        let unit = match lists("/general/positionEncodings", "utf-8") {
            true => ColumnUnit::Utf8,
            false => ColumnUnit::Utf16,
        };
        let line_ends =
            match params.initialization_options.as_ref().and_then(|all| all["lineEnds"].as_str()) {
                Some("lf") => LineEnds::Lf,
                None if LF_ONLY_CLIENTS.contains(&name.as_str()) => LineEnds::Lf,
                _ => LineEnds::Any,
            };
        let takes_action_literals = all
            .pointer("/textDocument/codeAction/codeActionLiteralSupport")
            .is_some_and(|support| !support.is_null());
        Self {
            encoding: Encoding { unit, line_ends },
            hover_markup: markup("/textDocument/hover/contentFormat"),
            documentation_markup: markup(
                "/textDocument/completion/completionItem/documentationFormat",
            ),
            cuts_completions_at_spaces: name == "neovim",
            keeps_text_after_cursor: name == "neovim",
            knows_later_item_kinds: is_list("/textDocument/completion/completionItemKind/valueSet"),
            knows_later_outline_kinds: is_list("/textDocument/documentSymbol/symbolKind/valueSet"),
            knows_later_symbol_kinds: is_list("/workspace/symbol/symbolKind/valueSet"),
            prepares_renames: has("/textDocument/rename/prepareSupport"),
            takes_action_literals,
            shows_disabled_actions: has("/textDocument/codeAction/disabledSupport"),
            applies_edits: has("/workspace/applyEdit"),
            opens_queries: lists("/experimental/commands", "turtle12.openQuery"),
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
            resolves_action_edits: takes_action_literals
                && lists("/textDocument/codeAction/resolveSupport/properties", "edit"),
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
        position_encoding: Some(match flags.encoding.unit {
            ColumnUnit::Utf8 => PositionEncodingKind::UTF8,
            ColumnUnit::Utf16 => PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if flags.prepares_renames {
            OneOf::Right(rename)
        } else {
            OneOf::Left(true)
        }),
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
        code_action_provider: Some(if flags.takes_action_literals {
            code_actions.into()
        } else {
            true.into()
        }),
        execute_command_provider: (!flags.takes_action_literals && flags.applies_edits).then(
            || ExecuteCommandOptions {
                commands: vec![action_forms::APPLY_EDIT.to_owned()],
                ..Default::default()
            },
        ),
        document_formatting_provider: Some(OneOf::Left(true)),
        document_range_formatting_provider: Some(OneOf::Left(true)),
        ..Default::default()
    }
}
