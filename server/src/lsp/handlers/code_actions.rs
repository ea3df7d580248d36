//! The handler of code actions gathers quick fixes, rewrites and ready queries.

use std::sync::Arc;

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use super::{action_forms, browser, query, rewrites, run_query, shape_fixes};
use crate::edit::fix_all::fix_all;
use crate::edit::fixes::{diagnostics_near, fixes_for, ignore_fixes};
use crate::lsp::registry::{Priority, Registry, Request, Session};
use crate::syntax::Span;

const KINDS: [CodeActionKind; 2] = [CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL];
/// A larger file is fixed as a whole only for an editor that asks for that kind of action.
const MOST_FIXED_UNASKED: usize = 128 * 1024;

pub fn register(registry: &mut Registry) {
    registry.request("textDocument/codeAction", Priority::Normal, code_actions);
    registry.request("codeAction/resolve", Priority::Normal, rewrites::resolve);
    registry.advertise(|server, client| {
        let options = CodeActionOptions {
            code_action_kinds: Some([KINDS.into(), rewrites::kinds()].concat()),
            resolve_provider: Some(true),
            ..Default::default()
        };
        let takes_literals = action_forms::takes_literals(client);
        server.code_action_provider =
            Some(if takes_literals { options.into() } else { true.into() });
    });
}

async fn code_actions(
    session: Arc<Session>,
    params: CodeActionParams,
) -> Result<Option<CodeActionResponse>> {
    let (url, shared) = (params.text_document.uri.clone(), session.clone());
    session.on_document(&url, move |request| gather(&shared, request, params)).await
}

fn gather(
    session: &Session,
    request: &Request,
    params: CodeActionParams,
) -> Result<Option<CodeActionResponse>> {
    let only = &params.context.only;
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
    // Editors ask at every move of the cursor, so unasked it is offered only beside a sure fix.
    let is_handy = actions.iter().any(|action| action.is_preferred == Some(true))
        && request.context.document().text().len_bytes() <= MOST_FIXED_UNASKED;
    if is_wanted(&CodeActionKind::QUICKFIX) {
        // They come after a sure fix of the text, and before the comments that only ignore a lint.
        let sure = actions.iter().take_while(|action| action.is_preferred == Some(true)).count();
        actions.splice(sure..sure, shape_fixes::actions(session, request, &params));
    }
    if is_wanted(&CodeActionKind::SOURCE_FIX_ALL) && (only.is_some() || is_handy) {
        actions.extend(fix_all_action(request)?);
    }
    if request.context.query().is_none() {
        actions.extend(rewrites::actions(request, span, &is_wanted));
        actions.extend(query::actions(request, span));
    }
    actions.retain(|action| is_wanted(action.kind.as_ref().unwrap_or(&CodeActionKind::EMPTY)));
    let previewing = browser::action(request, &params);
    let usable = actions.into_iter().filter_map(|action| action_forms::for_client(request, action));
    let running = run_query::action(request, &params);
    Ok(Some(usable.chain(previewing.map(Into::into)).chain(running).collect()))
}

fn fix_all_action(request: &Request) -> Result<Option<CodeAction>> {
    let fixed = fix_all(&request.context).map_err(|_| Error::request_cancelled())?;
    Ok((!fixed.edits.is_empty()).then(|| CodeAction {
        title: format!("Apply all sure fixes ({})", fixed.applied.len()),
        kind: Some(CodeActionKind::SOURCE_FIX_ALL),
        edit: Some(request.workspace_edit(fixed.edits)),
        ..CodeAction::default()
    }))
}

fn quick_fixes(request: &Request, span: Span) -> Vec<CodeAction> {
    let (context, mut mending, mut ignoring) = (&request.context, Vec::new(), Vec::new());
    let near = diagnostics_near(context, span);
    for reported in &near {
        mending.extend(
            fixes_for(context, &reported.diagnostic).into_iter().map(|fix| (reported, fix)),
        );
        for fix in ignore_fixes(context.document(), &reported.diagnostic) {
            // One comment can serve several diagnostics of a line.
            if ignoring.iter().all(|(_, other)| *other != fix) {
                ignoring.push((reported, fix));
            }
        }
    }
    (mending.into_iter().chain(ignoring))
        .map(|(reported, fix)| CodeAction {
            is_preferred: Some(fix.is_sure()),
            title: fix.title,
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![request.positions().diagnostic(reported.clone())]),
            edit: Some(request.workspace_edit(fix.edits)),
            ..CodeAction::default()
        })
        .collect()
}
