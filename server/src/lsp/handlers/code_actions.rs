//! Gathers quick fixes, rewrites and ready queries.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, WorkspaceEdit,
};

use super::{action_forms, query, rewrites};
use crate::edit::fixes::fixes;
use crate::lsp::convert;
use crate::lsp::request::Request;
use crate::lsp::session::Session;
use crate::syntax::{Span, TextEdit};

pub async fn code_actions(
    session: &Session,
    params: CodeActionParams,
) -> Result<Option<CodeActionResponse>> {
    let only = params.context.only;
    let handle = move |request: &Request| {
        if request.is_read_only() {
            return Ok(Some(Vec::new()));
        }
        let span = request.positions().span(params.range);
        let is_wanted = |kind: &CodeActionKind| {
            let is_under = |wanted: &CodeActionKind| {
                kind.as_str()
                    .strip_prefix(wanted.as_str())
                    .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            };
            only.as_ref().is_none_or(|only| only.iter().any(is_under))
        };
        let mut actions = quick_fixes(request, span);
        actions.extend(rewrites::actions(request, span, &is_wanted));
        actions.extend(query::actions(request, span));
        actions.retain(|action| is_wanted(action.kind.as_ref().unwrap_or(&CodeActionKind::EMPTY)));
        Ok(Some(
            actions
                .into_iter()
                .filter_map(|action| action_forms::for_client(request, action))
                .collect(),
        ))
    };
    session.on_document(&params.text_document.uri, handle).await
}

pub fn workspace_edit(request: &Request, edits: Vec<TextEdit>) -> WorkspaceEdit {
    convert::workspace_edit([(&*request.context.file, edits)], request.flags)
}

fn quick_fixes(request: &Request, span: Span) -> Vec<CodeAction> {
    (fixes(&request.context, span).into_iter())
        .map(|(reported, fix)| CodeAction {
            is_preferred: Some(fix.is_sure()),
            title: fix.title,
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![request.positions().diagnostic(reported)]),
            edit: Some(workspace_edit(request, fix.edits)),
            ..CodeAction::default()
        })
        .collect()
}
